"""Which parts touch, which overlap at rest, and which block each other along any direction."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from hubasp.geometry.arrays import Indices
from hubasp.geometry.axes import STANDARD, Axes
from hubasp.geometry.bits import members
from hubasp.geometry.parts import Part, Tell, near_pairs
from hubasp.geometry.sweep import Sweep

_BORROWED = 6  # axes that a part takes from those that it touches


class Interference:
    """A direction is swept when it is first asked for. Parts that overlap block each other in all."""

    def __init__(self, parts: Sequence[Part], tolerance: float, tell: Tell) -> None:
        self.count = len(parts)
        self.sweep = Sweep(parts, tolerance, tell)
        self.axes = Axes(parts, tolerance)
        tell("finding contacts", 0)
        near = near_pairs(parts, tolerance)
        is_overlap = self.sweep.overlapping(near)
        self.overlaps = near[is_overlap]
        self.touching = self._graph(np.vstack([self.overlaps, near[self.sweep.touching(near) & ~is_overlap]]))
        self.overlapping = self._graph(self.overlaps)
        self._blockers: dict[int, dict[int, int]] = defaultdict(dict)  # by direction, then by part

    def usual_axes(self, part: int) -> list[int]:
        """Also the foremost axes of what it touches: it may slide over a pin, or follow its neighbours."""
        borrowed = Counter(axis for own in members(self.touching[part]) for axis in self.axes.main[own][:1])
        own = [*STANDARD, *self.axes.main[part]]
        return list(dict.fromkeys([*own, *(axis for axis, _ in borrowed.most_common(_BORROWED))]))

    def spare_axes(self, part: int) -> list[int]:
        """Its lesser axes, and all the main ones of what it touches."""
        borrowed = Counter(axis for own in members(self.touching[part]) for axis in self.axes.main[own])
        spare = [*self.axes.spare(part), *(axis for axis, _ in borrowed.most_common(3 * _BORROWED))]
        return sorted(set(spare) - set(self.usual_axes(part)))

    def blockers(self, direction: int, parts: Iterable[int]) -> dict[int, int]:
        """By part, for these and perhaps others."""
        known, axis = self._blockers[direction], direction // 2
        if movers := [part for part in parts if part not in known]:
            along, against = ({part: self.overlapping[part] for part in movers} for _ in range(2))
            pairs = self.sweep.pairs_in_line(self.axes.vectors[axis], np.array(movers))
            for one, other in pairs[self.sweep.blocked(self.axes.vectors[axis], pairs)].tolist():
                if one in along:
                    along[one] |= 1 << other
                if other in against:
                    against[other] |= 1 << one
            self._blockers[2 * axis] |= along
            self._blockers[2 * axis + 1] |= against
        return known

    def _graph(self, pairs: Indices) -> list[int]:
        graph = [0] * self.count
        for one, other in pairs.tolist():
            graph[one] |= 1 << other
            graph[other] |= 1 << one
        return graph
