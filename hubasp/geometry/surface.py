"""Triangles as a file gives them, made into a surface: joined at their corners, and all facing outwards."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hubasp.geometry.arrays import (
    SKEW,
    Flags,
    Floats,
    Indices,
    area_vectors,
    connected_labels,
    distinct_rows,
    dots,
    lengths,
    sums_by,
)

_SAME_POINT = 1e-7  # of the size: what single precision can tell apart
_MOST_CAVITIES = 1_000  # that are looked for, each among all the shells


@dataclass(frozen=True, eq=False)
class Surface:
    vertices: Floats
    triangles: Indices
    solids: Indices  # of each triangle; a cavity belongs to the solid around it
    hinges: Indices  # pairs of sides that are one edge; side 3t + k of triangle t starts at its corner k
    open_share: float  # of the edges, at which the surface ends

    def placed(self, matrix: Floats) -> "Surface":
        """The surface, moved by a 4 × 4 matrix."""
        moved = replace(self, vertices=self.vertices @ matrix[:3, :3].T + matrix[:3, 3])
        if np.linalg.det(matrix[:3, :3]) > 0:
            return moved
        # A mirror turns it inside out. Swapping the last two corners swaps the first and last sides.
        hinges = self.hinges + 2 - 2 * (self.hinges % 3)
        return replace(moved, triangles=self.triangles[:, [0, 2, 1]], hinges=hinges)

    @property
    def corners(self) -> Floats:
        """The three corners of each triangle."""
        return self.vertices[self.triangles]

    @property
    def hinge_vectors(self) -> Floats:
        """Along each hinge, as its first side runs."""
        starts, ends = _sides(self.triangles)
        return self.vertices[ends[self.hinges[:, 0]]] - self.vertices[starts[self.hinges[:, 0]]]

    def split(self) -> list["Surface"]:
        """A surface for each of its solids."""
        order = np.argsort(self.solids, kind="stable")
        groups = np.split(self.corners[order], np.flatnonzero(np.diff(self.solids[order])) + 1)
        return [surface for corners in groups if (surface := make_surface(corners))]


class _Edges(NamedTuple):
    hinges: Indices
    open_share: float


def make_surface(corners: Floats) -> Surface | None:
    """Make a surface from the three corners of each triangle. None if they have no area."""
    points = corners.reshape(-1, 3)
    if not len(points) or not (size := np.ptp(points, axis=0).max()):
        return None
    kept, numbers = distinct_rows(np.round((points - points[0]) / (size * _SAME_POINT)))
    vertices, triangles = points[kept], numbers.reshape(-1, 3)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    if not area_vectors(vertices[triangles]).any():
        return None
    vertices, triangles = _parted(vertices, _without_copies(triangles))
    if _edges(triangles).open_share:
        triangles = _wound_alike(vertices, triangles)
    triangles, solids = _facing_out(vertices, triangles)
    return Surface(vertices, triangles, solids, *_edges(triangles))


def joined(surfaces: Sequence[Surface]) -> Surface:
    """Join surfaces into one, in which each keeps its vertices and solids."""
    if len(surfaces) == 1:
        return surfaces[0]

    def shifted(arrays: list[Indices], sizes: list[int]) -> Indices:
        """Join arrays of indices, each raised by the sizes before it."""
        starts = np.cumsum([0, *sizes])
        return np.concatenate([array + start for array, start in zip(arrays, starts, strict=False)])

    counts = [len(surface.triangles) for surface in surfaces]
    return Surface(
        np.concatenate([surface.vertices for surface in surfaces]),
        shifted([surface.triangles for surface in surfaces], [len(surface.vertices) for surface in surfaces]),
        shifted([surface.solids for surface in surfaces], counts),
        shifted([surface.hinges for surface in surfaces], [3 * count for count in counts]),
        float(np.average([surface.open_share for surface in surfaces], weights=counts)),
    )


def _sides(triangles: Indices) -> tuple[Indices, Indices]:
    """The vertex at which each side of each triangle starts, and that at which it ends."""
    return triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()


def _edges(triangles: Indices) -> _Edges:
    """Pair the sides that are one edge, and find the share of edges at which the surface is open."""
    starts, ends = _sides(triangles)
    keys = np.minimum(starts, ends) * (starts.max() + 1) + np.maximum(starts, ends)
    order = np.argsort(keys, kind="stable")
    firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    twos = firsts[np.diff(firsts, append=len(keys)) == 2]
    balance = np.add.reduceat(np.sign(ends - starts)[order], firsts)
    return _Edges(np.stack([order[twos], order[twos + 1]], axis=1), float(np.mean(balance != 0)))


def _without_copies(triangles: Indices) -> Indices:
    """Keep one of each triangle, if the file has them all twice or once for each side."""
    kept, numbers = distinct_rows(np.sort(triangles, axis=1).astype(np.float64))
    return triangles[np.sort(kept)] if np.bincount(numbers).min() > 1 else triangles


def _parted(vertices: Floats, triangles: Indices) -> tuple[Floats, Indices]:
    """Give solids that touch their own vertices.

    Files list one solid after another, and a solid is complete where every edge so far has been run along
    both ways: there, a sum of random numbers that change sign with the way comes back to zero.
    """
    starts, ends = _sides(triangles)
    left, right = np.random.default_rng(0).integers(2**63, size=(2, len(vertices)), dtype=np.uint64)
    is_last = np.cumsum(left[starts] * right[ends] - left[ends] * right[starts])[2::3] == 0
    runs = np.cumsum(is_last) - is_last
    keys, numbers = np.unique(runs[:, None] * len(vertices) + triangles, return_inverse=True)
    return vertices[keys % len(vertices)], numbers.reshape(-1, 3)


def _wound_alike(vertices: Floats, triangles: Indices) -> Indices:
    """Turn over the triangles that face the other way than most of the patch that they are in."""
    first, second = _edges(triangles).hinges.T
    starts = triangles.ravel()
    # Node 2t is triangle t as it is, and node 2t + 1 is the same turned over.
    here, there = first // 3 * 2, second // 3 * 2 + (starts[first] == starts[second])
    labels = connected_labels(2 * len(triangles), np.r_[here, here ^ 1], np.r_[there, there ^ 1])
    areas = np.bincount(labels[::2], lengths(area_vectors(vertices[triangles])), len(labels))
    kept, turned = areas[labels[::2]], areas[labels[1::2]]
    is_wrong = (turned > kept) | ((turned == kept) & (labels[1::2] < labels[::2]))
    return np.where(is_wrong[:, None], triangles[:, ::-1], triangles)


def _facing_out(vertices: Floats, triangles: Indices) -> tuple[Indices, Indices]:
    """Turn over the shells that are inside out, but not the cavities. Also gives each triangle's solid."""
    labels = connected_labels(len(vertices), *_sides(triangles))
    shell_of_vertex = np.unique(labels, return_inverse=True)[1]
    shells, count = shell_of_vertex[triangles[:, 0]], shell_of_vertex.max() + 1
    centres = sums_by(shell_of_vertex, vertices, count) / np.bincount(shell_of_vertex)[:, None]
    corners = vertices[triangles]
    volumes = np.bincount(shells, dots(corners[:, 0] - centres[shells], area_vectors(corners)), count)
    solids = np.arange(count)
    if volumes.min() < 0 < volumes.max():
        low, high = np.full((count, 3), np.inf), np.full((count, 3), -np.inf)
        np.minimum.at(low, shell_of_vertex, vertices)
        np.maximum.at(high, shell_of_vertex, vertices)
        for shell in np.flatnonzero(volumes * volumes[np.abs(volumes).argmax()] < 0)[:_MOST_CAVITIES]:
            holds = (low < low[shell]).all(axis=1) & (high > high[shell]).all(axis=1)
            for outer in np.flatnonzero(holds & (volumes * volumes[shell] < 0)):
                if enclosed(corners[shells == outer] @ SKEW.T, corners[shells == shell][0] @ SKEW.T).all():
                    solids[shell] = outer
    is_inside_out = volumes[solids[shells]] < 0
    return np.where(is_inside_out[:, None], triangles[:, ::-1], triangles), solids[shells]


def enclosed(corners: Floats, points: Floats) -> Flags:
    """Whether each point is inside: a line through it along z then leaves the surface on both sides.

    Give them in the frame `SKEW`, where that line meets no edge.
    """
    (left, low), (right, high) = corners[..., :2].min(axis=1).T.copy(), corners[..., :2].max(axis=1).T.copy()
    found = np.zeros(len(points), np.bool_)
    for number, point in enumerate(points):
        near = corners[(left <= point[0]) & (point[0] <= right) & (low <= point[1]) & (point[1] <= high)]
        x, y, z = (near - point).transpose(2, 0, 1)
        weights = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - y[:, [1, 2, 0]] * x[:, [2, 0, 1]]
        facing = (weights > 0).all(axis=1).astype(np.intp) - (weights < 0).all(axis=1)
        is_ahead = dots(weights, z) * facing > 0
        found[number] = facing[is_ahead].sum() * facing[~is_ahead].sum() < 0
    return found
