"""When the plant works, what capacity each resource has then, and which instants are open for a task."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from hubasp.calendars.shift_times import ShiftTimes
from hubasp.calendars.shifts import AROUND_THE_CLOCK
from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.types import Resource, Shop, unix
from hubasp.shop.workload import Needs


class OpenTime:
    """The periods in which a task can work, if nothing else is in its way."""

    def __init__(self, is_open: StepFunction) -> None:
        self.function = is_open
        self.begins, self.ends = is_open.periods()
        self._worked_by = list(accumulate(e - b for b, e in zip(self.begins, self.ends, strict=True)))

    def pieces(self, begin: int, end: int) -> Iterator[tuple[int, int]]:
        """The open periods from `begin` up to `end`."""
        for period in range(
            bisect_right(self.ends, begin), bisect_left(self.begins, end) if end > begin else 0
        ):
            yield max(self.begins[period], begin), min(self.ends[period], end)

    def earliest(self, ready: int, duration: int, unbroken: bool) -> tuple[int, int] | None:
        """The first start from `ready` on, and its end. None if the calendar runs out first."""
        if duration == 0:
            return ready, ready
        for period in range(bisect_right(self.ends, ready), len(self.ends)):
            start = max(self.begins[period], ready)
            if start + duration <= self.ends[period]:
                return start, start + duration
            if not unbroken:
                worked = self._worked_by[period] - (self.ends[period] - start) + duration
                last = bisect_left(self._worked_by, worked)
                if last == len(self.ends):
                    break
                return start, self.ends[last] - (self._worked_by[last] - worked)
        return None


class Availability:
    """A shop's calendars from `begin` up to `end`, two Unix times. Nothing is open outside them."""

    def __init__(self, shop: Shop, begin: int, end: int) -> None:
        self.begin, self.end = begin, end
        self._shift_times = ShiftTimes(shop.calendar, begin, end)
        shifts = self._shift_times.staffing((shift, 1) for shift in shop.calendar.shifts or AROUND_THE_CLOCK)
        self.plant = StepFunction.of_values(shifts.times, shifts.values > 0)
        self.capacity = {resource.id: self._capacity(resource) for resource in shop.resources}
        self._levels = {id_: self._working_levels(own) for id_, own in self.capacity.items()}
        self._open: dict[Needs, OpenTime] = {}

    def open_for(self, needs: Needs) -> OpenTime:
        """The plant works, and each resource has at least the capacity that is needed."""
        if needs not in self._open:
            binding = tuple(self._binding(needs))
            if binding not in self._open:
                times = change_times([self.plant, *(self.capacity[id_] for id_, _ in binding)])
                enough = [self.capacity[id_].at(times) >= count for id_, count in binding]
                is_open = np.all([self.plant.at(times) > 0, *enough], axis=0)
                self._open[binding] = OpenTime(StepFunction.of_values(times, is_open))
            self._open[needs] = self._open[binding]
        return self._open[needs]

    def _binding(self, needs: Needs) -> Iterator[tuple[str, int]]:
        """The same open time in fewer words, so that thousands of tasks share a few calendars."""
        for id_, count in needs:
            levels = self._levels[id_]
            if level := bisect_left(levels, count):
                yield id_, levels[level - 1] + 1

    def _working_levels(self, capacity: StepFunction) -> list[int]:
        times = change_times([self.plant, capacity])
        return list(np.unique(capacity.at(times)[self.plant.at(times) > 0]).tolist())

    def _capacity(self, resource: Resource) -> StepFunction:
        staffed = StepFunction.of_periods([self.begin], [self.end], resource.capacity)
        if resource.shifts:
            sizes = (resource.capacity if own.capacity is None else own.capacity for own in resource.shifts)
            staffed = self._shift_times.staffing(zip(resource.shifts, sizes, strict=True))
        outages = np.array([(unix(own.start), unix(own.end)) for own in resource.outages], np.int64)
        times = np.union1d(change_times([self.plant, staffed]), outages)
        values = staffed.at(times) * self.plant.at(times)
        for outage, (first, last) in zip(resource.outages, np.searchsorted(times, outages), strict=True):
            values[first:last] = values[first:last].clip(max=outage.capacity)
        return StepFunction.of_values(times, values)
