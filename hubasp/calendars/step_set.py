"""A set that changes with time, such as the people who are present. A set is the bits of an integer."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import StepFunction, change_times


class StepSet:
    """Bit `n` is set while `functions[n]` is above 0. The set is empty before and after all `times`."""

    def __init__(self, functions: Sequence[StepFunction]) -> None:
        edges = [StepFunction.of_values(function.times, function.values > 0) for function in functions]
        self.times = change_times(edges)
        self._times = self.times.data  # as quick to bisect as a list
        # Row `n` holds up to `times[n]`.
        flips = np.zeros((len(self.times) + 1, len(edges) // 64 + 1), "<u8")
        for bit, function in enumerate(edges):
            flips[np.searchsorted(self.times, function.times) + 1, bit // 64] ^= np.uint64(1 << bit % 64)
        self._rows = rows = np.bitwise_xor.accumulate(flips)
        self._row = cache(lambda number: _as_set(rows[number]))

    def at(self, time: int) -> int:
        """The set at an instant."""
        return self._row(bisect_right(self._times, time))

    def steps(self, begin: int, end: int) -> Iterator[tuple[int, int, int]]:
        """The begin, the end and the set of each stretch without a change, from `begin` up to `end`."""
        number = bisect_right(self._times, begin)
        while begin < end:
            until = min(end, self._times[number]) if number < len(self._times) else end
            yield begin, until, self._row(number)
            begin, number = until, number + 1

    def throughout(self, begin: int, end: int) -> int:
        """Those that are in the set at every instant from `begin` up to `end`."""
        return _as_set(np.bitwise_and.reduce(self._between(begin, end)))

    def ever(self, begin: int, end: int) -> int:
        """Those that are in the set at some instant from `begin` up to `end`."""
        return _as_set(np.bitwise_or.reduce(self._between(begin, end)))

    def count(self, among: int) -> StepFunction:
        """How many of `among` are in the set."""
        words = np.frombuffer(among.to_bytes(8 * self._rows.shape[1], "little"), "<u8")
        used = np.flatnonzero(words)
        counts = np.bitwise_count(self._rows[1:, used] & words[used]).sum(axis=1)
        return StepFunction.of_values(self.times, counts)

    def _between(self, begin: int, end: int) -> NDArray[np.uint64]:
        return self._rows[bisect_right(self._times, begin) : bisect_left(self._times, end) + 1]


def _as_set(words: NDArray[np.uint64]) -> int:
    return int.from_bytes(words.tobytes(), "little")
