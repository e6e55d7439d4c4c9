"""Parts are shrunk by half the tolerance each, so that those which only touch slide past each other."""

import numpy as np

from hubasp.geometry.arrays import Floats, dots, lengths, sums_by, units
from hubasp.geometry.parts import Part

_FURTHEST = 4  # times as far as its faces: how far a sharp corner may move
_DAMPING = 1e-4
_SLIVER = 1e-6  # of a part's size: the normal of a thinner triangle is mostly rounding
_WIDE_OPEN = 0.02


def inward_steps(part: Part) -> Floats:
    """For each vertex, the step that takes all of its faces inwards by 1, or as nearly as any step can."""
    surface, corners = part.surface, part.surface.corners
    edges = np.roll(corners, -1, axis=1) - corners
    doubled = 2 * lengths(part.areas)
    angles = np.arctan2(doubled[:, None], -dots(edges, np.roll(edges, 1, axis=1)))
    angles[doubled < _SLIVER * part.size * lengths(edges).max(axis=1)] *= _DAMPING**2
    normals, count = units(part.areas), len(surface.vertices)
    terms = np.column_stack([(normals[:, :, None] * normals[:, None]).reshape(-1, 9), normals])
    sums = np.zeros((count, 12))  # the normal equations, with each face weighted by its angle there
    for corner in range(3):
        sums += sums_by(surface.triangles[:, corner], terms * angles[:, corner, None], count)
    matrices = sums[:, :9].reshape(-1, 3, 3) + _DAMPING * np.eye(3)
    steps = np.asarray(np.linalg.solve(matrices, -sums[:, 9:, None])[..., 0], np.float64)
    steps /= np.maximum(lengths(steps) / _FURTHEST, 1)[:, None]
    # Which side of an open surface is inside is a guess. At half the pace, a neighbour clears it either way.
    return steps / 2 if is_wide_open(part) else steps


def most_shrinking(part: Part) -> float:
    """How far a part may shrink: less than half its mean thickness, so that a shim stays whole."""
    return 0.4 * 2 * part.volume / float(lengths(part.areas).sum())


def is_wide_open(part: Part) -> bool:
    """Whether so much of the surface is open that its inside cannot be told."""
    return part.surface.open_share > _WIDE_OPEN
