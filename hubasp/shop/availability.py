"""When the plant works, what capacity each resource has then, and which instants are open for a task."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property
from itertools import chain

import numpy as np

from hubasp.calendars.open_time import ALWAYS, OpenTime
from hubasp.calendars.shift_times import ShiftTimes
from hubasp.calendars.shifts import AROUND_THE_CLOCK, WEEK, Periods, merge
from hubasp.calendars.step_function import Ints, StepFunction, change_times
from hubasp.model.types import Calendar
from hubasp.shop.types import Resource, Shop, unix
from hubasp.shop.workload import Needs, Task

SHORTEST_GAP = 8 * WEEK  # less than this is not worth leaving out
_NO_LIMIT = 2**40


class Availability:
    """A shop's calendars from `begin` up to `end`, two Unix times. Nothing is open outside them.

    In `gaps`, where no work is expected, shifts are not laid out. There the plant counts as working and each
    resource as fully staffed, so only outages hold, and nothing is closed that is really open.
    """

    def __init__(self, shop: Shop, begin: int, end: int, gaps: Periods = ()) -> None:
        self.shop, self.begin, self.end, self.gaps = shop, begin, end, gaps
        self._shift_times = ShiftTimes(shop.calendar, begin, end, gaps)
        self.in_gap = StepFunction.of_periods(*np.reshape(gaps, (-1, 2)).T.clip(begin, end))
        shifts = self._shift_times.staffing(shop.calendar.shifts or AROUND_THE_CLOCK)
        times = change_times([shifts, self.in_gap])
        self.working = StepFunction.of_values(times, shifts.at(times) + self.in_gap.at(times) > 0)
        self.capacity: Mapping[str, StepFunction] = _Capacities(self)
        self.open_for, self._open_in = cache(self._open_for), cache(self._open_in_all)
        self._levels, self._enough = cache(self._working_levels), cache(self._at_least)
        self._gap_errors = cache(self._find_gap_errors)

    @cached_property
    def plant(self) -> StepFunction:
        """1 while the plant works. Unlike `working`, this is exact in the gaps too."""
        return Availability(self.shop, self.begin, self.end).working if self.gaps else self.working

    def open_time(self, task: Task) -> OpenTime:
        """When the task can work, if no other task is in its way."""
        return ALWAYS if task.goes_on else self.open_for(task.needs)

    def earliest(self, task: Task, ready: int) -> tuple[int, int] | None:
        """The task's first start from `ready` on, and its end. None if the calendar runs out first."""
        return self.open_time(task).earliest(ready, task.duration, task.unbroken)

    def total_capacity(self, resource: str, begin: int, end: int) -> int:
        """The exact area under a resource's capacity. Neither `begin` nor `end` may lie in a gap."""
        total = self.capacity[resource].total(begin, end)
        if self.gaps:
            weeks = self._weeks_in_gaps[0]
            total -= int(self._gap_errors(resource)[(begin <= weeks) & (weeks < end)].sum())
        return total

    def _open_for(self, needs: Needs) -> OpenTime:
        """When the plant works, and each resource has at least the capacity that is needed."""
        ranks = ((id_, bisect_left(self._levels(id_), count)) for id_, count in needs)
        return self._open_in(tuple((id_, self._levels(id_)[rank - 1] + 1) for id_, rank in ranks if rank))

    def _open_in_all(self, needs: Needs) -> OpenTime:
        """When each of the resources has its count. Needs that are open alike share one object."""
        return OpenTime(*[self._enough(*need) for need in needs] or [self.working])

    def _working_levels(self, resource: str) -> list[int]:
        """The capacities that it has while the plant works. All counts between two are open alike."""
        times = change_times([self.working, self.capacity[resource]])
        return list(np.unique(self.capacity[resource].at(times)[self.working.at(times) > 0]).tolist())

    def _at_least(self, resource: str, count: int) -> StepFunction:
        """1 while the resource has at least `count`."""
        capacity = self.capacity[resource]
        return StepFunction.of_values(capacity.times, capacity.values >= count)

    def lay_out(self, resource: Resource) -> StepFunction:
        """A resource's capacity, from its shifts, the plant's shifts and its outages."""
        staffed = StepFunction.of_periods([self.begin], [self.end], resource.capacity)
        if resource.shifts:
            sizes = [resource.capacity if row.capacity is None else row.capacity for row in resource.shifts]
            staffed = self._shift_times.staffing(resource.shifts, sizes)
        outages = _outages(resource)
        times = change_times([self.working, staffed, outages, self.in_gap])
        values = staffed.at(times) * self.working.at(times)
        if self.gaps:
            values[self.in_gap.at(times) > 0] = self._peak(resource)
        return StepFunction.of_values(times, values.clip(max=_NO_LIMIT - outages.at(times)))

    def _peak(self, resource: Resource) -> int:
        """The most that it has in a week with no holiday and no outage."""
        usual = Shop({}, (), calendar=Calendar(shifts=self.shop.calendar.shifts))
        sound = Resource(resource.id, capacity=resource.capacity, shifts=resource.shifts)
        return int(Availability(usual, 0, WEEK).lay_out(sound).values.max(initial=0))

    @cached_property
    def _weeks_in_gaps(self) -> tuple[Ints, Ints]:
        """When each begins, and a number that is the same for weeks with the same shifts."""
        weeks = [week for gap in self.gaps for week in range(*gap, WEEK)]
        numbers: dict[object, int] = {}
        kinds = [numbers.setdefault(self._shift_times.kind_of_week(week), len(numbers)) for week in weeks]
        return np.array(weeks), np.array(kinds)

    def _find_gap_errors(self, id_: str) -> Ints:
        """By how much the area under `capacity` is too large, for each week in a gap.

        Only one week of each kind is laid out.
        """
        resource, (weeks, kinds) = self.shop.resource_by_id[id_], self._weeks_in_gaps
        outages = _outages(resource)
        varies = np.searchsorted(outages.times, weeks, "right") < np.searchsorted(outages.times, weeks + WEEK)
        keys = np.stack([kinds, outages.at(weeks), weeks * varies])
        _, first, kind = np.unique(keys, axis=1, return_index=True, return_inverse=True)
        samples = [(week, week + WEEK) for week in weeks[first].tolist()]
        others = _between(merge(samples), self.begin, self.end)
        exact = Availability(self.shop, self.begin, self.end, tuple(others)).lay_out(resource)
        errors = [self.capacity[id_].total(*week) - exact.total(*week) for week in samples]
        return np.take(errors, kind)


class _Capacities(Mapping[str, StepFunction]):
    """By resource id. Each is laid out when it is first asked for."""

    def __init__(self, availability: Availability) -> None:
        self._resources = resources = availability.shop.resource_by_id
        self._lay_out = cache(lambda id_: availability.lay_out(resources[id_]))

    def __getitem__(self, id_: str) -> StepFunction:
        return self._lay_out(id_)

    def __iter__(self) -> Iterator[str]:
        return iter(self._resources)

    def __len__(self) -> int:
        return len(self._resources)


def idle_gaps(busy: Iterable[tuple[int, int]], margin: int, begin: int, end: int) -> Periods:
    """The long stretches of whole weeks that are at least `margin` away from all `busy` periods."""
    weeks = {((first - margin) // WEEK, (last + margin) // WEEK + 1) for first, last in busy}
    near = merge((first * WEEK, last * WEEK) for first, last in weeks)
    return tuple(gap for gap in _between(near, begin, end) if gap[1] - gap[0] >= SHORTEST_GAP)


def _between(periods: Periods, begin: int, end: int) -> Iterator[tuple[int, int]]:
    """The stretches from `begin` up to `end` that none of the periods covers."""
    for first, last in chain(periods, [(end, end)]):
        if begin < min(first, end):
            yield begin, min(first, end)
        begin = max(begin, last)


def _outages(resource: Resource) -> StepFunction:
    """`_NO_LIMIT` less the capacity that outages leave, which makes 0 where there is none."""
    edges = np.array([(unix(outage.start), unix(outage.end)) for outage in resource.outages], np.int64)
    times = np.unique(edges)
    values = np.zeros_like(times)
    by_capacity = zip(resource.outages, np.searchsorted(times, edges).tolist(), strict=True)
    for outage, (first, last) in sorted(by_capacity, key=lambda pair: -pair[0].capacity):
        values[first:last] = _NO_LIMIT - outage.capacity
    return StepFunction.of_values(times, values)
