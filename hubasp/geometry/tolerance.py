"""The default tolerance, which follows from how far the facets stand out from the true faces.

Only the facets of a hollow face stand out: those of a rounded one lie within the part.
"""

import sys
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from hubasp.geometry.arrays import Flags, Floats, dots, lengths, sums_by, units
from hubasp.geometry.parts import Assembly, Part, near_pairs

_FLAT, _SHARP = np.radians(0.2), np.radians(40)  # facets of a curved face meet at an angle between these
_MOST_COMPARED = 600  # edges of each of two parts


class _Bends(NamedTuple):
    """Edges between the facets of curved faces."""

    middles: Floats
    along: Floats
    normals: Floats
    widths: Floats  # of the facets
    angles: Floats  # above zero where the face is hollow

    @property
    def bulges(self) -> Floats:
        """How far the facets at each edge stand out from the true face."""
        return self.widths * self.angles / 8

    def only(self, chosen: Flags, most: int = sys.maxsize) -> "_Bends":
        """The chosen bends, or an even sample of them if they are more than `most`."""
        rows = np.flatnonzero(chosen)
        return _Bends(*(column[rows[:: len(rows) // most + 1]] for column in self))


def meshing_error(assembly: Assembly) -> float:
    """How far facets stand out, at worst, where a pin meets its hole. Others count only a little."""
    parts, bends = assembly.parts, [_bends(part) for part in assembly.parts]
    worst = max(float(found.bulges.max(initial=0)) for found in bends)
    error = min(worst, 2.5e-4 * float(lengths(assembly.extent)), 0.25)
    pairs = near_pairs(parts, 0)
    pins = defaultdict(list)
    for hole, pin in np.vstack([pairs, pairs[:, ::-1]]).tolist():
        pins[hole].append(pin)
    for hole, nearby in pins.items():
        coarse = bends[hole].only(bends[hole].bulges > 1.01 * error)
        for pin in nearby if len(coarse.angles) and error < assembly.meshing_error else ():
            (low, high), reach = parts[pin].box, coarse.widths[:, None]
            is_near = ((coarse.middles > low - reach) & (coarse.middles < high + reach)).all(axis=1)
            if (is_near := is_near & (coarse.bulges > 1.01 * error)).any():
                rounded = bends[pin].only(bends[pin].angles < 0, _MOST_COMPARED)
                error = max(error, _mating_error(coarse.only(is_near, _MOST_COMPARED), rounded))
    return min(error, assembly.meshing_error)


def default_tolerance(assembly: Assembly, error: float) -> float:
    """Twice the error, to two digits, but neither lost in rounding nor so large that it hides a lip."""
    diagonal = float(lengths(assembly.extent))
    most = np.clip(1.0, 3e-4 * diagonal, 1e-2 * diagonal)
    return float(f"{max(min(2 * error, most), 5e-5 * diagonal, 2 * rounding(assembly)):.2g}")


def rounding(assembly: Assembly) -> float:
    """The rounding error of the product's coordinates in single precision, as mesh files hold them."""
    return 2.0**-22 * max(float(np.abs(part.box).max()) for part in assembly.parts)


def _bends(part: Part) -> _Bends:
    """Find the edges of a part that lie between the facets of curved faces."""
    surface, normals, edges = part.surface, units(part.areas), part.surface.hinge_vectors
    faces = surface.hinges // 3
    one, other = faces.T
    sines = dots(np.cross(normals[other], normals[one]), units(edges))
    angles = np.arctan2(sines, dots(normals[one], normals[other]))
    is_bent = (np.abs(angles) > _FLAT) & (np.abs(angles) < _SHARP)
    # A curved face goes on bending the same way on both sides of an edge, and a crease does not. Among the
    # bends at a triangle and its neighbours, the edge itself counts twice.
    squares = (units(edges)[:, :, None] * units(edges)[:, None]).reshape(-1, 9)
    bends = sums_by(faces.ravel(), np.repeat(squares * (angles * is_bent)[:, None], 2, axis=0), len(normals))
    nearby = bends + sums_by(one, bends[other], len(normals)) + sums_by(other, bends[one], len(normals))
    alike = dots(nearby[faces], squares[:, None]) * np.sign(angles)[:, None]
    curved = is_bent & (alike > 2.4 * np.abs(angles)[:, None]).all(axis=1)
    faces, edges = faces[curved], edges[curved]
    return _Bends(
        middles=surface.vertices[surface.triangles.ravel()[surface.hinges[curved, 0]]] + edges / 2,
        along=units(edges),
        normals=units(normals[faces].sum(axis=1)),
        widths=2 * lengths(part.areas)[faces].min(axis=1) / lengths(edges),
        angles=angles[curved],
    )


def _mating_error(hollow: _Bends, rounded: _Bends) -> float:
    """The largest bulge among the hollow edges that run beside a rounded edge and face it."""
    one, other = np.nonzero(np.abs(hollow.along @ rounded.along.T) > np.cos(0.02))
    apart, normals = rounded.middles[other] - hollow.middles[one], hollow.normals[one]
    bulges, widths = hollow.bulges[one], hollow.widths[one]
    mates = (
        (dots(normals, rounded.normals[other]) < -np.cos(_SHARP))
        & (np.abs(dots(apart, normals)) < 2 * bulges)
        & (np.abs(dots(apart, np.cross(normals, hollow.along[one]))) < 0.6 * widths)
        & (
            np.abs(np.log(-widths * rounded.angles[other] / (rounded.widths[other] * hollow.angles[one])))
            < 0.3
        )
    )
    return float(bulges[mates].max(initial=0))
