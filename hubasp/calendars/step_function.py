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
        """Its value at each of the times."""
        values = self.values if len(self.values) else np.zeros(1, np.int64)
        return values[np.searchsorted(self.times, times, "right") - 1]  # the last stands for all before

    def total(self, begin: int, end: int) -> int:
        """The area under it from `begin` up to `end`."""
        first, last = np.searchsorted(self.times, [begin, end], "right")
        near = slice(max(first - 1, 0), last + 1)
        return int(np.diff(self.times[near].clip(begin, max(begin, end))) @ self.values[near][:-1])

    def highest_from(self, time: int) -> int:
        """Its highest value from an instant on."""
        return int(self.values[self.times > time].max(initial=int(self.at(time))))

    def less(self, other: "StepFunction") -> "StepFunction":
        """By how much it is above the other at each instant, or 0."""
        times = change_times([self, other])
        return StepFunction.of_values(times, (self.at(times) - other.at(times)).clip(0))

    def last_above_zero(self, end: int) -> int:
        """The latest time, up to `end`, until which it is above 0. It is -1 if there is none."""
        step = int(self.times.searchsorted(end)) - 1
        return -1 if step < 0 else end if self.values[step] else int(self.times[step])


def change_times(functions: Iterable[StepFunction]) -> Ints:
    """All times at which any of them changes."""
    return np.unique(np.concatenate([np.zeros(0, np.int64), *(function.times for function in functions)]))
