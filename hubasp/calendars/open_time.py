"""The time in which several conditions hold at once, such as that the plant works and the crane is there."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from math import inf

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hubasp.calendars.step_function import StepFunction
from hubasp.calendars.step_set import StepSet


class OpenTime:
    """The periods in which each of `conditions` is 1; their only other value is 0.

    They are worked out only where they are asked for, since every task may have other conditions.
    """

    def __init__(self, *conditions: StepFunction) -> None:
        self.conditions = conditions
        self._edges = [condition.times.data for condition in conditions]  # as quick to bisect as lists

    def at(self, times: ArrayLike) -> NDArray[np.bool_]:
        """Whether each of the times is open."""
        return np.array([condition.at(times) for condition in self.conditions]).all(axis=0)  # type: ignore[return-value]

    def pieces(self, begin: int, end: float = inf) -> Iterator[tuple[int, int]]:
        """The open periods from `begin` up to `end`."""
        while begin < end:
            until = end
            for edges in self._edges:
                first = bisect_right(edges, begin) // 2 * 2
                if first == len(edges):
                    return
                begin, until = max(begin, edges[first]), min(until, edges[first + 1])
            if begin < until:
                yield begin, (begin := int(until))

    def earliest(self, ready: int, duration: int, unbroken: bool) -> tuple[int, int] | None:
        """The start and the end of work that begins at `ready` or later. None if the calendar runs out."""
        if duration == 0:
            return ready, ready
        start, left, paused = None, duration, ready
        for begin, end in self.fragments(ready):
            if start is None or (unbroken and begin > paused):
                start, left = begin, duration
            if begin + left <= end:
                return start, begin + left
            left, paused = left - (end - begin), end
        return None

    def fragments(self, begin: int, end: float = inf) -> Iterator[tuple[int, int]]:
        """The same time as `pieces`, but one period may come in several parts."""
        return self.pieces(begin, end)


class StaffedTime(OpenTime):
    """Those parts of an open time in which the people who are `present` are enough."""

    def __init__(self, open_time: OpenTime, present: StepSet, are_enough: Callable[[int], bool]) -> None:
        super().__init__(*open_time.conditions)
        self._present, self._are_enough = present, are_enough

    def at(self, times: ArrayLike) -> NDArray[np.bool_]:
        """Whether each of the times is open."""
        enough = [self._are_enough(self._present.at(time)) for time in np.ravel(times).tolist()]
        is_open: NDArray[np.bool_] = super().at(times) & np.array(enough, bool).reshape(np.shape(times))
        return is_open

    def pieces(self, begin: int, end: float = inf) -> Iterator[tuple[int, int]]:
        """The open periods from `begin` up to `end`."""
        piece = None
        for first, last in self.fragments(begin, end):
            if piece and piece[1] < first:
                yield piece
            piece = piece[0] if piece and piece[1] == first else first, last
        if piece:
            yield piece

    def fragments(self, begin: int, end: float = inf) -> Iterator[tuple[int, int]]:
        """The open periods, cut wherever someone comes or goes."""
        for piece in super().pieces(begin, end):
            for first, last, people in self._present.steps(*piece):
                if self._are_enough(people):
                    yield first, last


ALWAYS = OpenTime(StepFunction.of_periods([-(2**60)], [2**60]))
