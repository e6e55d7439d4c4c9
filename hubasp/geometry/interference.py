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
        """Find which parts touch and which overlap."""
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
        """The axes that a part tries first: x, y, z, its main ones, and the foremost of what it touches."""
        borrowed = Counter(
            axis for other in members(self.touching[part]) for axis in self.axes.main[other][:1]
        )
        axes = [*STANDARD, *self.axes.main[part]]
        return list(dict.fromkeys([*axes, *(axis for axis, _ in borrowed.most_common(_BORROWED))]))

    def spare_axes(self, part: int) -> list[int]:
        """The axes that a locked part tries: its lesser ones, and the main ones of what it touches."""
        borrowed = Counter(axis for other in members(self.touching[part]) for axis in self.axes.main[other])
        spare = [*self.axes.spare(part), *(axis for axis, _ in borrowed.most_common(3 * _BORROWED))]
        return sorted(set(spare) - set(self.usual_axes(part)))

    def blockers(self, direction: int, parts: Iterable[int]) -> dict[int, int]:
        """The set that blocks each of these parts in a direction. Other parts may be included."""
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
        """For each part, the set of those that it is paired with."""
        graph = [0] * self.count
        for one, other in pairs.tolist():
            graph[one] |= 1 << other
            graph[other] |= 1 << one
        return graph
