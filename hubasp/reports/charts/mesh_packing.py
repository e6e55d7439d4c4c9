"""Meshes made small enough for a page. `static/assembly/meshes.js` unpacks them."""

import base64
import zlib
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.model.mesh import Mesh

Points = NDArray[np.float64]
_GRID = 2**16 - 1  # steps along a shape's longest side: 0.06 mm on a ring of 4 m
_MOST_FITS = 8  # shapes that a part is compared with, so that many near copies cost little


class _Shape(NamedTuple):
    vertices: Points  # about their mean
    step: float
    points: NDArray[np.int64]  # on the grid, in the order in which the corners first name them
    corners: NDArray[np.int64]


def pack_meshes(meshes: Sequence[Mesh]) -> tuple[list[int], dict[str, Any]]:
    """The number of each mesh's shape, and the data. Copies of a part share one shape.

    The product is moved and scaled to fit the unit sphere, where single precision is enough.
    """
    low = np.min([mesh.vertices.min(axis=0) for mesh in meshes], axis=0)
    high = np.max([mesh.vertices.max(axis=0) for mesh in meshes], axis=0)
    middle, radius = (low + high) / 2, float(np.linalg.norm(high - low)) / 2 or 1.0

    shapes: list[_Shape] = []
    alike: dict[tuple[object, ...], list[int]] = defaultdict(list)
    numbers, placements = [], []
    for mesh in meshes:
        mean = mesh.vertices.mean(axis=0)
        centred, triangles = mesh.vertices - mean, mesh.triangles
        candidates = alike[len(centred), hash(triangles.tobytes()), f"{np.square(centred).mean():.3e}"]
        for number in candidates[-_MOST_FITS:]:
            if (turn := _rotation(shapes[number], centred)) is not None:
                break
        else:
            number, turn = len(shapes), np.eye(3)
            candidates.append(number)
            shapes.append(_on_grid(centred, triangles))
        shape = shapes[number]
        origin = shape.vertices.min(axis=0) @ turn + mean - middle
        numbers.append(number)
        placements.append(np.vstack([turn * shape.step, origin]) / radius)

    # Neighbours in these lists are near each other, so their differences are small and compress well.
    points = np.diff(np.concatenate([shape.points for shape in shapes]), axis=0, prepend=0).T
    corners = np.diff(np.concatenate([shape.corners for shape in shapes]), prepend=0)
    return numbers, {
        "sizes": [[len(shape.points), len(shape.corners)] for shape in shapes],
        "placements": _compressed(np.array(placements, "<f4")),
        "points": _compressed(_zigzag(points.astype("<i2"))),
        "corners": _compressed(_zigzag(corners.astype("<i4"))),
    }


def _rotation(shape: _Shape, vertices: Points) -> Points | None:
    """The rotation that lays the shape on `vertices`, if there is one (Kabsch's method)."""
    left, _, right = np.linalg.svd(shape.vertices.T @ vertices)
    left[:, 2] *= np.sign(np.linalg.det(left @ right))
    turn: Points = left @ right
    return turn if np.abs(shape.vertices @ turn - vertices).max() <= 4 * shape.step else None


def _on_grid(vertices: Points, triangles: NDArray[Any]) -> _Shape:
    """A mesh with its vertices rounded to a grid, and those that then coincide joined."""
    step = float(np.ptp(vertices, axis=0).max()) / _GRID or 1.0
    points = np.rint((vertices - vertices.min(axis=0)) / step).astype(np.int64)
    named = triangles.ravel()
    keys = points @ [2**32, 2**16, 1]
    _, first_use, welded = np.unique(keys[named], return_index=True, return_inverse=True)
    order = np.argsort(first_use)
    return _Shape(vertices, step, points[named[first_use[order]]], np.argsort(order)[welded])


def _zigzag(values: NDArray[Any]) -> NDArray[Any]:
    """0, -1, 1, -2 become 0, 1, 2, 3, which leaves the high bytes empty."""
    folded: NDArray[Any] = (values << 1) ^ (values >> (8 * values.itemsize - 1))
    return folded


def _compressed(values: NDArray[Any]) -> str:
    """The numbers as base64 of zlib, with all their first bytes first, which compresses better."""
    planes = values.ravel().view(np.uint8).reshape(-1, values.itemsize).T
    return base64.b64encode(zlib.compress(planes.tobytes())).decode()
