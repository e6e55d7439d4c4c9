"""The time in which several conditions hold at once, such as that the plant works and the crane is there."""

from bisect import bisect_right
from collections.abc import Iterator
from math import inf

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hubasp.calendars.step_function import StepFunction


class OpenTime:
    """The periods in which each of `conditions` is 1; their only other value is 0.

    They are worked out only where they are asked for, since every task may have other conditions.
    """

    def __init__(self, *conditions: StepFunction) -> None:
        self._conditions = conditions
        self._edges = [condition.times.data for condition in conditions]  # as quick to bisect as lists

    def at(self, times: ArrayLike) -> NDArray[np.bool_]:
        """Whether each of the times is open."""
        return np.array([condition.at(times) for condition in self._conditions]).all(axis=0)  # type: ignore[return-value]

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
        start, left = None, duration
        for begin, end in self.pieces(ready):
            if start is None or unbroken:
                start, left = begin, duration
            if begin + left <= end:
                return start, begin + left
            left -= end - begin
        return None


ALWAYS = OpenTime(StepFunction.of_periods([-(2**60)], [2**60]))
