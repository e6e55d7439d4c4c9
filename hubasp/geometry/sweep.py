"""What lies ahead of a part along a line. This is the one user of the kernels."""

from collections.abc import Sequence

import numpy as np

from hubasp.geometry import trees
from hubasp.geometry.arrays import SKEW, Flags, Floats, Indices, frame_of
from hubasp.geometry.parts import Part, Tell
from hubasp.geometry.shrinking import inward_steps, is_wide_open, most_shrinking
from hubasp.geometry.surface import enclosed

_LEAF = 4  # triangles at most
_EDGE_ON = 1e-3  # of the tolerance


class Sweep:
    """Pairs are rows of two part numbers. `easing` multiplies the tolerance."""

    def __init__(self, parts: Sequence[Part], tolerance: float, tell: Tell) -> None:
        """Work out how each part shrinks, and build a tree of boxes over its triangles."""
        self._parts, self._tolerance = parts, tolerance
        self._steps = []
        for done, part in enumerate(parts):
            tell("measuring", done / len(parts))
            self._steps.append(inward_steps(part))
        self._most_shrinking = np.array([most_shrinking(part) for part in parts])
        self._is_open = np.array([part.surface.open_share > 0 for part in parts])
        self._boxes = np.array([part.box for part in parts])
        self._forest = _plant(parts)
        self._stack, self._polygons = np.empty((128, 2), np.intp), np.empty((4, 24, 4))
        self.pairs_searched = 0

    def pairs_in_line(self, vector: Floats, movers: Indices) -> Indices:
        """The pairs, one of them a mover, in which the second's box may lie ahead of the first's."""
        frame = frame_of(vector)
        middles = self._boxes.mean(axis=1) @ frame.T
        halves = (self._boxes[:, 1] - self._boxes[:, 0]) @ np.abs(frame.T) / 2
        gaps = (np.abs(middles[movers, k, None] - middles[:, k]) for k in (0, 1))
        reaches = (halves[movers, k, None] + halves[:, k] for k in (0, 1))
        shadowed = np.logical_and(*map(np.less_equal, gaps, reaches))
        rows, others = np.nonzero(shadowed)
        pairs = np.column_stack([movers[rows], others])
        pairs = np.vstack([pairs, pairs[~np.isin(others, movers), ::-1]])
        one, other = pairs.T
        is_ahead = middles[other, 2] + halves[other, 2] >= middles[one, 2] - halves[one, 2]
        return np.asarray(pairs[(one != other) & is_ahead])

    def blocked(self, vector: Floats, pairs: Indices, easing: float = 1) -> Flags:
        """Whether the first, leaving along `vector`, runs into the second."""
        self._fit(frame_of(vector), pairs, self._is_open, easing)
        return self._search(pairs, 0.0, np.inf)

    def touching(self, pairs: Indices) -> Flags:
        """Whether the parts of each pair touch.

        Shrunk, such faces are a tolerance apart, and along one of the axes at most √3 of it.
        """
        found = np.zeros(len(pairs), np.bool_)
        for vector in np.eye(3):
            self._fit(frame_of(vector), pairs[~found], self._is_open, 1)
            for way in (pairs, pairs[:, ::-1]):
                found[~found] = self._search(way[~found], -self._tolerance, 2 * self._tolerance)
        return found

    def overlapping(self, pairs: Indices, easing: float = 1) -> Flags:
        """Whether each pair overlaps at rest: their surfaces cross, or one is buried in the other."""
        self._fit(SKEW, pairs, np.ones_like(self._is_open), easing)
        slack = 1e-6 * self._tolerance
        found = self._search(pairs, -slack, slack)
        spans, triangles, points = self._forest[:3]
        for inner, outer in (pairs.T, pairs.T[::-1]):
            margins = (self._boxes[inner] - self._boxes[outer]) * [[1], [-1]]
            may_be_buried = ~found & (margins >= -self._tolerance).all(axis=(1, 2))
            for part in np.unique(outer[may_be_buried]):
                if not is_wide_open(self._parts[part]):
                    rows = may_be_buried & (outer == part)
                    first, count = spans[part, trees.FIRST_TRIANGLE], spans[part, trees.TRIANGLES]
                    corners = points[triangles[first : first + count]]
                    found[rows] = enclosed(corners, points[spans[inner[rows], trees.FIRST_VERTEX]])
        return found

    def can_ease(self, pairs: Indices, easing: float) -> Flags:
        """Whether the smaller of the two can shrink that far."""
        return np.asarray(self._most_shrinking[pairs].min(axis=1) > self._tolerance * easing / 4)

    def _fit(self, frame: Floats, pairs: Indices, two_sided: Flags, easing: float) -> None:
        """Shrink the parts of these pairs, turn them into `frame`, and fit their boxes."""
        parts = np.unique(pairs)
        for part, (first, count) in zip(parts.tolist(), self._forest.spans[parts, :2].tolist(), strict=True):
            distance = min(self._tolerance * easing / 2, self._most_shrinking[part])
            shrunk = self._parts[part].surface.vertices + distance * self._steps[part]
            np.matmul(shrunk, frame.T, out=self._forest.points[first : first + count])
        trees.fit_boxes(self._forest, parts, two_sided, _EDGE_ON * self._tolerance)

    def _search(self, pairs: Indices, near: float, far: float) -> Flags:
        """Whether the second part of each pair lies from `near` to `far` ahead of the first."""
        found = np.zeros(len(pairs), np.bool_)
        pairs = np.ascontiguousarray(pairs)
        trees.find_in_line(self._forest, pairs, near, far, self._stack, self._polygons, found)
        self.pairs_searched += len(pairs)
        return found


def _plant(parts: Sequence[Part]) -> trees.Forest:
    """Build a tree for each part, in arrays that all share."""
    surfaces = [part.surface for part in parts]
    vertices = np.array([len(surface.vertices) for surface in surfaces])
    counts = np.array([len(surface.triangles) for surface in surfaces])
    leaves = 2 ** np.ceil(np.log2(np.maximum(counts / _LEAF, 1))).astype(np.intp)
    firsts = [np.cumsum(sizes) - sizes for sizes in (vertices, counts, 2 * leaves)]
    spans = np.column_stack([firsts[0], vertices, firsts[1], counts, firsts[2], leaves])
    triangles = np.concatenate(
        [surface.triangles + first for surface, first in zip(surfaces, firsts[0], strict=True)]
    )
    points = np.concatenate([surface.vertices for surface in surfaces])
    a, b, c = (points[column] for column in triangles.T)
    order = np.arange(len(triangles))
    keys = np.hstack([np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)])
    trees.sort_triangles(spans, keys, order)
    boxes = np.empty((2 * leaves.sum(), 2, 6))
    return trees.Forest(spans, triangles[order], points, np.empty(len(order), np.int8), boxes)
