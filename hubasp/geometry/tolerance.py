"""The default tolerance, which follows from how far the facets stand out from the true faces."""

from typing import NamedTuple

import numpy as np

from hubasp.geometry.arrays import Flags, Floats, dots, lengths, units
from hubasp.geometry.parts import Assembly, Part, near_pairs

_FLAT, _SHARP = np.radians(0.2), np.radians(40)  # facets of a curved face meet at an angle between these
_LEAST_RADIUS, _RADIUS_STEP, _RADII = 0.01, 1.08, 256  # radii are told apart in steps, from 0.01 mm


class _Curves(NamedTuple):
    """By radius."""

    bulges: Floats  # how far the facets of its hollow faces stand out
    is_rounded: Flags  # whether it has a face that would fill such a hollow


def meshing_error(assembly: Assembly) -> float:
    """Only facets of a hollow face stand out, and they matter only where another part may fill it."""
    curves = [_curves(part) for part in assembly.parts]
    bulges, is_rounded = np.array([own.bulges for own in curves]), np.array([own.is_rounded for own in curves])
    error = 0.0
    for hollow, filling in (pairs := near_pairs(assembly.parts, 0)).T, pairs.T[::-1]:
        for part in np.unique(hollow):
            error = max(error, bulges[part, is_rounded[filling[hollow == part]].any(axis=0)].max(initial=0))
    return min(float(error), assembly.meshing_error)


def default_tolerance(assembly: Assembly, error: float) -> float:
    """Twice the error, to two digits, but neither lost in rounding nor so large that it hides a lip."""
    diagonal = float(lengths(assembly.extent))
    most = np.clip(1.0, 3e-4 * diagonal, 5e-3 * diagonal)
    return float(f"{max(min(2 * error, most), 5e-5 * diagonal, 2 * rounding(assembly)):.2g}")


def rounding(assembly: Assembly) -> float:
    """Of coordinates in single precision, which is what mesh files hold."""
    return 2.0**-22 * max(float(np.abs(part.box).max()) for part in assembly.parts)


def _curves(part: Part) -> _Curves:
    """A facet stands off from a curved face by its width times its angle, over eight."""
    faces, normals, edges = part.surface.hinges // 3, units(part.areas), part.surface.hinge_vectors
    one, other = faces.T
    sines = dots(np.cross(normals[other], normals[one]), units(edges))
    angles = np.arctan2(sines, dots(normals[one], normals[other]))  # above zero where it is hollow
    is_bent = (np.abs(angles) > _FLAT) & (np.abs(angles) < _SHARP)
    # A curved face goes on bending on both sides of an edge; a crease between two planes does not.
    bends = np.bincount(faces[is_bent].ravel(), minlength=len(normals))
    nearby = bends + np.bincount(faces.ravel(), bends[faces[:, ::-1]].ravel(), len(normals))
    curved = is_bent & (nearby[faces] >= 3).all(axis=1)
    widths = 2 * lengths(part.areas)[faces[curved]].min(axis=1) / lengths(edges[curved])
    angles, bulges, is_rounded = angles[curved], np.zeros(_RADII), np.zeros(_RADII, np.bool_)
    steps = np.log(np.maximum(widths / np.abs(angles), _LEAST_RADIUS) / _LEAST_RADIUS) / np.log(_RADIUS_STEP)
    radii = np.clip(steps.astype(np.intp), 1, _RADII - 2)
    np.maximum.at(bulges, radii, widths * angles / 8)
    is_rounded[radii[angles < 0, None] + [-1, 0, 1]] = True
    return _Curves(bulges, is_rounded)
