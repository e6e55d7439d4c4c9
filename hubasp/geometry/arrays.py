"""Small operations on arrays that the geometry shares."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


def lengths(vectors: Floats) -> Floats:
    """The length of each vector along the last axis."""
    return np.asarray(np.sqrt(dots(vectors, vectors)))


def dots(first: Floats, second: Floats) -> Floats:
    """The dot product of each two vectors along the last axis."""
    return np.asarray(np.einsum("...i,...i", first, second))


def units(vectors: Floats) -> Floats:
    """Each vector scaled to length 1. A vector of no length stays as it is."""
    return vectors / np.maximum(lengths(vectors), 1e-300)[..., None]


def frame_of(vector: Floats) -> Floats:
    """A right-handed frame whose z is the unit `vector`, with x, y and z as its rows."""
    across = units(np.cross(np.eye(3)[np.abs(vector).argmin()], vector))
    return np.array([across, np.cross(vector, across), vector])


# Its z is square to no line that a designer would choose, yet near enough to z that boxes stay tight in it.
SKEW = frame_of(units(np.array([0.0531, 0.0217, 1])))


def area_vectors(corners: Floats) -> Floats:
    """Each triangle's normal, as long as its area."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def sums_by(labels: Indices, rows: Floats, count: int) -> Floats:
    """The sum of the rows that have each of `count` labels."""
    return np.stack([np.bincount(labels, column, count) for column in rows.T], axis=1).astype(np.float64)


def distinct_rows(rows: Floats) -> tuple[Indices, Indices]:
    """One index for each distinct row, and each row's number among those. Far quicker than `np.unique`."""
    order = np.lexsort(rows.T)
    ordered = rows[order]
    is_first = np.concatenate([[True], (ordered[1:] != ordered[:-1]).any(axis=1)])
    numbers = np.empty(len(rows), np.intp)
    numbers[order] = np.cumsum(is_first) - 1
    return order[is_first], numbers


def connected_labels(count: int, first: Indices, second: Indices) -> Indices:
    """For each node of a graph with these edges, the least node that it is connected to."""
    labels = np.arange(count)
    while (apart := labels[first] != labels[second]).any():
        first, second = labels[first[apart]], labels[second[apart]]
        np.minimum.at(labels, np.maximum(first, second), np.minimum(first, second))
        while ((further := labels[labels]) != labels).any():
            labels = further
    return labels
