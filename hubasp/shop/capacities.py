"""When the plant works, what capacity each resource has then, and which members are present."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property, reduce
from itertools import chain, starmap
from operator import and_

import numpy as np

from hubasp.calendars.shift_times import ShiftTimes
from hubasp.calendars.shifts import AROUND_THE_CLOCK, WEEK, Periods, between, merge
from hubasp.calendars.step_function import Ints, StepFunction, change_times
from hubasp.calendars.step_set import StepSet
from hubasp.model.types import Calendar
from hubasp.shop.dated_time import DatedChanges, covering
from hubasp.shop.members import Members
from hubasp.shop.types import Resource, ResourceShift, Shop


class Capacities:
    """A shop's calendars from `begin` up to `end`, two Unix times. There is no capacity outside them.

    In `gaps`, where no work is expected, shifts are not laid out. There the plant counts as working and each
    resource as fully staffed, so only dated changes hold, and nothing is closed that is really open.
    """

    def __init__(self, shop: Shop, begin: int, end: int, gaps: Periods = ()) -> None:
        self.shop, self.begin, self.end, self.gaps = shop, begin, end, gaps
        self._shift_times = ShiftTimes(shop.calendar, begin, end, gaps)
        self.in_gap = StepFunction.of_periods(*np.reshape(gaps, (-1, 2)).T.clip(begin, end))
        shifts = self._shift_times.staffing(shop.calendar.shifts or AROUND_THE_CLOCK)
        self._extra = covering(shop.extra_shifts)
        parts = shifts, self._extra, self.in_gap
        times = np.unique(change_times(parts).clip(begin, end))
        self.working = StepFunction.of_values(
            times, sum(part.at(times) for part in parts) * (times < end) > 0
        )
        self.members = Members(shop)
        self.capacity: Mapping[str, StepFunction] = _ById(self)
        self._gap_errors, self._staffing = cache(self._find_gap_errors), cache(self._staffing_of)
        self._peak = cache(self._find_peak)

    @cached_property
    def plant(self) -> StepFunction:
        """1 while the plant works. Unlike `working`, this is exact in the gaps too."""
        return Capacities(self.shop, self.begin, self.end).working if self.gaps else self.working

    @cached_property
    def present(self) -> StepSet:
        """The members who are present, as a set of `members`."""
        return StepSet([self.capacity[id_] for id_ in self.members.ids])

    def present_in(self, periods: Iterable[tuple[int, int]]) -> int:
        """The members who are present all through each of the periods."""
        return reduce(and_, starmap(self.present.throughout, periods), self.members.everyone)

    def total_capacity(self, resource: str, begin: int, end: int) -> int:
        """The exact area under the capacity of a resource or a skill. Neither time may lie in a gap."""
        if members := self.shop.members_with.get(resource):
            return sum(self.total_capacity(id_, begin, end) for id_ in members)
        total = self.capacity[resource].total(begin, end)
        if self.gaps:
            weeks = self._weeks_in_gaps[0]
            total -= int(self._gap_errors(resource)[(begin <= weeks) & (weeks < end)].sum())
        return total

    def lay_out(self, resource: Resource) -> StepFunction:
        """A resource's capacity, from its shifts, the plant's shifts, its extra shifts and its outages."""
        staffed, dated = self._staffing(resource.shifts, resource.capacity), DatedChanges.of(resource)
        times = change_times([self.working, staffed, *dated, self.in_gap])
        usual = staffed.at(times)
        if self.gaps:
            usual[self.in_gap.at(times) > 0] = self._peak(resource.shifts, resource.capacity)
        values = dated.applied(usual, times, resource.is_member)
        return StepFunction.of_values(times, values * self.working.at(times))

    def _staffing_of(self, shifts: tuple[ResourceShift, ...], capacity: int) -> StepFunction:
        """What a resource's usual shifts give it, whether or not the plant works."""
        if not shifts:
            return StepFunction.of_periods([self.begin], [self.end], capacity)
        sizes = [capacity if shift.capacity is None else shift.capacity for shift in shifts]
        return self._shift_times.staffing(shifts, sizes)

    def _find_peak(self, shifts: tuple[ResourceShift, ...], capacity: int) -> int:
        """The most that a resource's usual shifts give it at any time at which the plant may work."""
        plant = Calendar(shifts=None if self.shop.extra_shifts else self.shop.calendar.shifts)
        sound = Resource("", capacity=capacity, shifts=shifts)
        return int(Capacities(Shop({}, (), calendar=plant), 0, WEEK).lay_out(sound).values.max(initial=0))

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
        dated = *DatedChanges.of(resource), self._extra
        changes = change_times(dated)
        varies = np.searchsorted(changes, weeks, "right") < np.searchsorted(changes, weeks + WEEK)
        keys = np.stack([kinds, *(function.at(weeks) for function in dated), weeks * varies])
        _, first, kind = np.unique(keys, axis=1, return_index=True, return_inverse=True)
        samples = [(week, week + WEEK) for week in weeks[first].tolist()]
        others = between(merge(samples), self.begin, self.end)
        exact = Capacities(replace(self.shop, resources=()), self.begin, self.end, tuple(others)).lay_out(
            resource
        )
        errors = [self.capacity[id_].total(*week) - exact.total(*week) for week in samples]
        return np.take(errors, kind)


class _ById(Mapping[str, StepFunction]):
    """By resource id or skill. A skill counts the members present. Each is laid out when first asked for."""

    def __init__(self, capacities: Capacities) -> None:
        self._capacities, self._shop = capacities, capacities.shop
        self._known: dict[str, StepFunction] = {}

    def __getitem__(self, id_: str) -> StepFunction:
        if id_ not in self._known:
            capacities, resource = self._capacities, self._shop.resource_by_id.get(id_)
            self._known[id_] = (
                capacities.lay_out(resource)
                if resource
                else capacities.present.count(capacities.members.able[id_])
            )
        return self._known[id_]

    def __iter__(self) -> Iterator[str]:
        return chain(self._shop.resource_by_id, self._shop.members_with)

    def __len__(self) -> int:
        return len(self._shop.resources) + len(self._shop.members_with)
