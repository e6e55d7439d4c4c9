"""A collision test of a planned order, which shares no code and no method with the sweep.

manifold3d cuts the parts into slices across the way in. A slice of the moving part passes every slice that
lies further out, so the two must not overlap. Slices are taken between the heights of the vertices, so that
a thin lip has its own.
"""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from itertools import accumulate

import numpy as np
from manifold3d import CrossSection, Error, JoinType, Manifold, Mesh64

from hubasp import Model

_MOST_SLICES = 40


def collisions(
    model: Model, sequence: Iterable[str], directions: Iterable[str], tolerance: float
) -> list[tuple[str, str]]:
    """Each component that runs into one that is on by more than the tolerance, with that one."""

    @cache
    def slices(id_: str, direction: str) -> list[tuple[float, CrossSection]]:
        mesh = model.meshes[id_]
        points = mesh.vertices @ _turn(model.unit_vectors[direction])
        solid = Manifold(Mesh64(points, mesh.triangles.astype(np.uint64)))
        assert solid.status() == Error.NoError, f"{id_} is no closed solid"
        levels = np.unique(points[:, 2].round(3))
        middles = (levels[1:] + levels[:-1]) / 2
        thickest = middles[np.argsort(-np.diff(levels))[: _MOST_SLICES // 2]]
        spread = np.linspace(levels[0], levels[-1], _MOST_SLICES // 2 + 2)[1:-1]
        return [
            (height, solid.slice(height).simplify(tolerance / 100)) for height in sorted({*thickest, *spread})
        ]

    @cache
    def outline(id_: str, direction: str) -> np.ndarray:
        points = model.meshes[id_].vertices @ _turn(model.unit_vectors[direction])
        return np.array([points.min(axis=0), points.max(axis=0)])

    @cache
    def passed(id_: str, direction: str) -> tuple[list[float], list[CrossSection]]:
        """For the height of each slice, all that has gone through it when the part is out."""
        heights, sections = zip(*slices(id_, direction), strict=True)
        return list(heights), list(accumulate(sections, lambda a, b: (a + b).simplify(tolerance / 100)))

    def runs_into(moving: str, fixed: str, direction: str) -> bool:
        (low, high), (other_low, other_high) = outline(moving, direction), outline(fixed, direction)
        if (other_high <= low).any() or (high <= other_low)[:2].any():
            return False
        heights, shadows = passed(moving, direction)
        for height, section in slices(fixed, direction):
            if behind := bisect_left(heights, height - tolerance):
                common = shadows[behind - 1] ^ section
                if common.area() > tolerance**2 and common.offset(-0.55 * tolerance, JoinType.Miter).area():
                    return True
        return False

    order = list(sequence)
    return [
        (moving, fixed)
        for step, (moving, direction) in enumerate(zip(order, directions, strict=True))
        for fixed in order[:step]
        if runs_into(moving, fixed, direction)
    ]


def _turn(vector: tuple[float, ...]) -> np.ndarray:
    """A rotation whose last column is `vector`."""
    turn = np.linalg.svd([vector])[2][::-1].T.copy()
    turn[:, 2] = vector
    turn[:, 0] *= np.sign(np.linalg.det(turn))
    return turn
