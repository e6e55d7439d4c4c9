"""Pairs that overlap at rest, taken for threads or press fits. A screw's head still stops at its seat."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from hubasp.geometry.arrays import Flags, Indices
from hubasp.geometry.interference import Interference
from hubasp.geometry.parts import Part

_STEP = 1.5  # from one easing to the next


class Fits:
    """Each pair is swept with the least tolerance that clears it and lets it slide.

    Where none does, as for a screw with no hole, it may slide along the smaller part's foremost axis alone.
    """

    def __init__(self, interference: Interference, parts: Sequence[Part]) -> None:
        """Find the least easing of the tolerance at which each overlapping pair can slide."""
        self._interference, self._sweep, self._axes = interference, interference.sweep, interference.axes
        pairs = self._pairs = interference.overlaps
        smaller = [min(pair, key=lambda part: parts[part].volume) for pair in pairs.tolist()]
        self._slides = np.array([[*self._axes.main[part], -1][0] for part in smaller], np.intp)
        self._easings = np.zeros(len(pairs))  # 0 where none serves
        self._opened: dict[int, dict[int, int]] = {}  # by direction, then by part: those that let it go
        easing = _STEP
        while (trying := (self._easings == 0) & self._sweep.can_ease(pairs, easing)).any():
            trying[trying] = ~self._sweep.overlapping(pairs[trying], easing)
            self._easings[np.flatnonzero(trying)[self._can_slide(pairs[trying], easing)]] = easing
            easing *= _STEP

    def blockers(self, direction: int, parts: Iterable[int]) -> dict[int, int]:
        """What blocks each of the parts in a direction, less the overlapping parts that let it slide."""
        if direction not in self._opened:
            self._opened[direction] = self._open(direction)
        opened, known = self._opened[direction], self._interference.blockers(direction, parts := list(parts))
        return {part: known[part] & ~opened.get(part, 0) for part in parts}

    def _can_slide(self, pairs: Indices, easing: float) -> Flags:
        """Whether each pair comes apart along one of its usual axes, at this easing."""
        rows_by_axis = defaultdict(list)
        for row, pair in enumerate(pairs.tolist()):
            for axis in {axis for part in pair for axis in self._interference.usual_axes(part)}:
                rows_by_axis[axis].append(row)
        found = np.zeros(len(pairs), np.bool_)
        for axis, rows in rows_by_axis.items():
            both_ways = np.vstack([pairs[rows], pairs[rows, ::-1]])
            is_blocked = self._sweep.blocked(self._axes.vectors[axis], both_ways, easing)
            found[rows] |= ~is_blocked.reshape(2, -1).all(0)
        return found

    def _open(self, direction: int) -> dict[int, int]:
        """For each part, the overlapping parts that let it leave in this direction."""
        axis, opened = direction // 2, defaultdict[int, int](int)
        vector = self._axes.vectors[axis] * (-1) ** direction
        for easing in np.unique(self._easings).tolist():
            pairs = self._pairs[(self._easings == easing) & ((self._slides == axis) | (easing > 0))]
            pairs = np.vstack([pairs, pairs[:, ::-1]])
            for one, other in pairs[~self._sweep.blocked(vector, pairs, easing or 1)].tolist():
                opened[one] |= 1 << other
        return opened
