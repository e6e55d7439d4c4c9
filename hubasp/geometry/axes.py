"""The lines along which parts may move: x, y and z, and each part's own axes.

Axis k gives two directions: 2k is along its vector, and 2k + 1 against it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubasp.geometry.arrays import SKEW, Floats, dots, lengths, units
from hubasp.geometry.parts import Part

STANDARD = (0, 1, 2)
_ALIKE = 2e-3  # radians
_CANDIDATES = 8
_LEAST_SHARE, _CROSS_SHARE = 0.05, 0.4  # of a part's area, that runs along or across a main axis


class PartAxes(NamedTuple):
    main: list[Floats]  # the foremost first
    spare: list[Floats]  # to try when nothing else moves


class Axes:
    """Parts with nearly the same axis share one, so that going from one to the other is no changeover."""

    def __init__(self, parts: Sequence[Part], tolerance: float) -> None:
        """Find each part's axes, and number the main ones."""
        self.vectors = np.eye(3)
        # Moving its own length along the shared axis, a part strays by a quarter of the tolerance at most.
        self._slack = [min(max(tolerance / (4 * part.size), 1e-6), _ALIKE) for part in parts]
        self._of_part = [axes_of(part) for part in parts]
        self._spare: dict[int, list[int]] = {}
        largest_first = sorted(range(len(parts)), key=lambda part: -parts[part].size)  # theirs are most exact
        self.main = {part: self._shared(part, self._of_part[part].main) for part in largest_first}

    def spare(self, part: int) -> list[int]:
        """The numbers of a part's lesser axes. They are numbered on demand, since few products need them."""
        if part not in self._spare:
            self._spare[part] = self._shared(part, self._of_part[part].spare)
        return self._spare[part]

    def _shared(self, part: int, vectors: list[Floats]) -> list[int]:
        """The number of each of a part's axes: that of a known axis that is near enough, or a new one."""
        axes = []
        for vector in vectors:
            alike = np.flatnonzero(1 - (self.vectors @ vector) ** 2 <= self._slack[part] ** 2)
            axes.append(int(alike[0]) if len(alike) else len(self.vectors))
            if not len(alike):
                self.vectors = np.vstack([self.vectors, vector * np.sign(vector @ SKEW[2])])
        return list(dict.fromkeys(axes))


def axes_of(part: Part) -> PartAxes:
    """The axis of a turned or extruded part, the three of a block, and those of its other faces and holes."""
    normals, areas = units(part.areas), lengths(part.areas)
    candidates = _most_voted(*_votes(part, normals, areas))
    cosines = np.abs(normals @ candidates.T)
    suits = (cosines < _ALIKE) | (cosines > 1 - _ALIKE**2)
    shares = areas @ suits / areas.sum()
    first = candidates[shares.round(3).argmax()] if shares.max() > _LEAST_SHARE else None
    if (turning := _symmetry_axis(normals, areas)) is not None:
        nearness = np.abs(candidates @ turning)
        first = candidates[nearness.argmax()] if nearness.max() > np.cos(0.01) else turning
    if first is None:
        return PartAxes([], list(candidates))
    # Its end faces lie along every line across it, and so speak for none.
    rest = areas * (np.abs(normals @ first) < 1 - _ALIKE**2)
    shares = rest @ suits / max(rest.sum(), 1e-300) * (np.abs(candidates @ first) < 1 - _ALIKE**2)
    further = [candidates[k] for k in np.argsort(-shares, kind="stable")[:2] if shares[k] > _CROSS_SHARE]
    # The facets of a turned part are all alike, and none is worth a try.
    return PartAxes([first, *further], list(candidates) if turning is None or further else [])


def _votes(part: Part, normals: Floats, areas: Floats) -> tuple[Floats, Floats]:
    """Vectors and their votes: each face votes for its normal, and each edge for its direction."""
    one, other = (part.surface.hinges // 3).T
    is_edge = dots(normals[one], normals[other]) < 1 - 1e-5
    edges = units(part.surface.hinge_vectors[is_edge])
    return np.vstack([normals, edges]), np.r_[areas, (areas[one] + areas[other])[is_edge] / 2]


def _most_voted(vectors: Floats, votes: Floats) -> Floats:
    """The few lines that have the most votes, where nearly equal vectors vote together."""
    vectors = vectors * np.sign(vectors @ SKEW[2])[:, None]
    cells = np.round(vectors / _ALIKE) @ [1, 2**11, 2**22]
    _, firsts, numbers = np.unique(cells, return_index=True, return_inverse=True)
    chosen: list[Floats] = []
    for seed in vectors[firsts[np.argsort(-np.bincount(numbers, votes), kind="stable")[:_CANDIDATES]]]:
        if seed.any() and all(seed @ axis < np.cos(2 * _ALIKE) for axis in chosen):
            # Squared, since the largest faces are also the most exact.
            chosen.append(units((votes**2 * (vectors @ seed > np.cos(_ALIKE))) @ vectors))
    return np.array(chosen)


def _symmetry_axis(normals: Floats, areas: Floats) -> Floats | None:
    """The axis around which the normals are spread evenly, as on a turned part, if there is one."""
    (low, middle, high), vectors = np.linalg.eigh((normals.T * areas) @ normals / areas.sum())
    below, above = middle - low, high - middle
    if max(below, above) < 0.02 or min(below, above) > 0.01 * max(below, above):
        return None
    return np.asarray(vectors[:, 0 if below > above else 2], np.float64)
