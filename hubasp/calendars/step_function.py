"""A whole number that changes with time, such as a crew's size or how many of it are busy."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]


@dataclass(frozen=True)
class StepFunction:
    """`values[i]` holds from `times[i]` up to `times[i + 1]`. The last value is 0, and so is all before."""

    times: Ints
    values: Ints

    @staticmethod
    def of_periods(begins: ArrayLike, ends: ArrayLike, amounts: ArrayLike = 1) -> "StepFunction":
        """At each instant, the sum of the amounts of the periods that cover it."""
        first, last = np.asarray(begins, np.int64), np.asarray(ends, np.int64)
        times, index = np.unique(np.concatenate([first, last]), return_inverse=True)
        changes = np.zeros(len(times), np.int64)
        np.add.at(changes, index[: len(first)], amounts)
        np.subtract.at(changes, index[len(first) :], amounts)
        return StepFunction.of_values(times, changes.cumsum())

    @staticmethod
    def of_values(times: Ints, values: ArrayLike) -> "StepFunction":
        """Without the times at which nothing changes."""
        numbers = np.asarray(values, np.int64)
        changes = np.diff(numbers, prepend=0) != 0
        return StepFunction(times[changes], numbers[changes])

    def at(self, times: ArrayLike) -> Ints:
        return np.concatenate([[0], self.values])[np.searchsorted(self.times, times, "right")]

    def total(self, begin: int, end: int) -> int:
        """The area under it from `begin` up to `end`."""
        first, last = np.searchsorted(self.times, [begin, end], "right")
        near = slice(max(first - 1, 0), last + 1)
        return int(np.diff(self.times[near].clip(begin, max(begin, end))) @ self.values[near][:-1])

    def periods(self) -> tuple[list[int], list[int]]:
        """The begins and the ends of the stretches in which it is above 0."""
        edges = StepFunction.of_values(self.times, self.values > 0).times
        return edges[::2].tolist(), edges[1::2].tolist()


def change_times(functions: Iterable[StepFunction]) -> Ints:
    """All times at which any of them changes."""
    return np.unique(np.concatenate([np.zeros(0, np.int64), *(function.times for function in functions)]))
