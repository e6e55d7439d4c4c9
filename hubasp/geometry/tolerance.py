"""The default tolerance, which follows from how far the facets stand out from the true faces."""

import numpy as np

from hubasp.geometry.arrays import dots, lengths, units
from hubasp.geometry.parts import Assembly, Part

_FLAT, _SHARP = np.radians(0.2), np.radians(40)  # facets of a curved face meet at an angle between these


def meshing_error(assembly: Assembly) -> float:
    return min(max(map(_bulge, assembly.parts)), assembly.meshing_error)


def default_tolerance(assembly: Assembly, error: float) -> float:
    """Twice the error, to two digits, but neither lost in rounding nor so large that it hides a lip."""
    diagonal = float(lengths(assembly.extent))
    most = np.clip(1.0, 3e-4 * diagonal, 5e-3 * diagonal)
    return float(f"{max(min(2 * error, most), 5e-5 * diagonal, 2 * rounding(assembly)):.2g}")


def rounding(assembly: Assembly) -> float:
    """Of coordinates in single precision, which is what mesh files hold."""
    return 2.0**-22 * max(float(np.abs(part.box).max()) for part in assembly.parts)


def _bulge(part: Part) -> float:
    """The facets of a hollow face stand out from it by their width times their angle, over eight.

    Those of a rounded face lie within the part, and overlap nothing.
    """
    sides = part.surface.hinges
    faces, corners, normals = sides // 3, part.surface.corners.reshape(-1, 3), units(part.areas)
    one, other = faces.T
    edges = corners[3 * one + (sides[:, 0] + 1) % 3] - corners[sides[:, 0]]
    sines = dots(np.cross(normals[other], normals[one]), units(edges))
    angles = np.arctan2(sines, dots(normals[one], normals[other]))
    is_bent = (angles > _FLAT) & (angles < _SHARP)
    # A curved face goes on bending on both sides of an edge; a crease between two planes does not.
    bends = np.bincount(faces[is_bent].ravel(), minlength=len(normals))
    nearby = bends + np.bincount(faces.ravel(), bends[faces[:, ::-1]].ravel(), len(normals))
    curved = is_bent & (nearby[faces] >= 3).all(axis=1)
    widths = 2 * lengths(part.areas)[faces[curved]].min(axis=1) / lengths(edges[curved])
    return float((widths * angles[curved]).max(initial=0)) / 8
