"""When the plant works, what capacity each resource has then, and which instants are open for a task."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property, partial, reduce
from itertools import chain, starmap
from operator import and_

import numpy as np

from hubasp.calendars.open_time import ALWAYS, OpenTime, StaffedTime
from hubasp.calendars.shift_times import ShiftTimes
from hubasp.calendars.shifts import AROUND_THE_CLOCK, WEEK, Periods, merge
from hubasp.calendars.step_function import Ints, StepFunction, change_times
from hubasp.calendars.step_set import StepSet
from hubasp.model.types import Calendar
from hubasp.shop.dated_time import DatedChanges, covering
from hubasp.shop.members import Members
from hubasp.shop.task import Needs, Task
from hubasp.shop.types import Resource, ResourceShift, Shop

SHORTEST_GAP = 8 * WEEK  # less than this is not worth leaving out


class Availability:
    """A shop's calendars from `begin` up to `end`, two Unix times. Nothing is open outside them.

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
        self.capacity: Mapping[str, StepFunction] = _Capacities(self)
        self.open_for, self._open_in = cache(self._open_for), cache(self._open_in_all)
        self._levels, self._enough = cache(self._working_levels), cache(self._at_least)
        self._gap_errors, self._staffing = cache(self._find_gap_errors), cache(self._staffing_of)
        self._peak = cache(self._find_peak)

    @cached_property
    def plant(self) -> StepFunction:
        """1 while the plant works. Unlike `working`, this is exact in the gaps too."""
        return Availability(self.shop, self.begin, self.end).working if self.gaps else self.working

    @cached_property
    def present(self) -> StepSet:
        """The members who are present, as a set of `members`."""
        return StepSet([self.capacity[id_] for id_ in self.members.ids])

    def present_in(self, periods: Iterable[tuple[int, int]]) -> int:
        """The members who are present all through each of the periods."""
        return reduce(and_, starmap(self.present.throughout, periods), self.members.everyone)

    def open_time(self, task: Task) -> OpenTime:
        """When the task can hold its needs, if no other task is in its way."""
        if task.goes_on:
            return self.open_for(()) if task.unattended else ALWAYS
        return self.open_for(task.needs)

    def earliest(self, task: Task, ready: int) -> tuple[int, int] | None:
        """The task's first start from `ready` on, and its end. None if the calendar runs out first."""
        if task.goes_on or not task.duration:
            return ready, ready + task.duration
        if task.unattended or (task.unbroken and self.members.needs_of(task.needs)):
            return next(self._spans_with_one_crew(task, ready), None)
        return self.open_for(task.needs).earliest(ready, task.duration, task.unbroken)

    def earliest_in_plant(self, task: Task, ready: int) -> int | None:
        """The task's first start from `ready` on, if it needed nothing but the plant."""
        duration = min(task.duration, 1) if task.unattended else task.duration
        span = self._plant_time.earliest(ready, duration, task.unbroken)
        return span[0] if span else None

    def total_capacity(self, resource: str, begin: int, end: int) -> int:
        """The exact area under the capacity of a resource or a skill. Neither time may lie in a gap."""
        if members := self.shop.members_with.get(resource):
            return sum(self.total_capacity(id_, begin, end) for id_ in members)
        total = self.capacity[resource].total(begin, end)
        if self.gaps:
            weeks = self._weeks_in_gaps[0]
            total -= int(self._gap_errors(resource)[(begin <= weeks) & (weeks < end)].sum())
        return total

    @cached_property
    def _plant_time(self) -> OpenTime:
        return OpenTime(self.plant)

    @cached_property
    def _surely_working(self) -> OpenTime:
        """When the plant works, outside the gaps."""
        return OpenTime(self.working.less(self.in_gap))

    def _spans_with_one_crew(self, task: Task, ready: int) -> Iterator[tuple[int, int]]:
        """Places for a task that never pauses, in which the same members can stay from start to end.

        It is enough to try each time at which something opens or someone comes.
        """
        needs, counted = self.members.needs_of(task.needs), self._counted(task.needs)
        able = self.members.able_for(needs)
        for begin, until in counted.pieces(ready):
            last = min(until, self.end - task.duration + 1) if task.unattended else until - task.duration + 1
            before = -1  # those who were there in the step before
            for start, _, people in self.present.steps(begin, last):
                is_new, before = start == begin or people & able & ~before, people
                if is_new and self._keeps_a_crew(task, start, counted, needs):
                    yield start, start + task.duration

    def _keeps_a_crew(self, task: Task, start: int, counted: OpenTime, needs: Needs) -> bool:
        """Whether a task that never pauses has its resources, and one set of members, from `start` on."""
        span, crew = (start, start + task.duration), self.present.at(start)
        for piece in self._surely_working.pieces(*span) if task.unattended else [span]:
            crew &= self.present.throughout(*piece)
            if next(counted.pieces(*piece), None) != piece or not self.members.can_fill(needs, crew):
                return False
        return self.members.can_fill(needs, crew)  # in a gap, there may have been no piece

    def _open_for(self, needs: Needs) -> OpenTime:
        """When the plant works, each resource has the capacity needed, and members could fill their needs."""
        filled = self.members.needs_of(needs)
        if not self.members.compete(filled):
            return self._counted(needs)
        return StaffedTime(self._counted(needs), self.present, partial(self.members.can_fill, filled))

    def _counted(self, needs: Needs) -> OpenTime:
        """When the plant works, and each need by itself could be met."""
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
        return int(Availability(Shop({}, (), calendar=plant), 0, WEEK).lay_out(sound).values.max(initial=0))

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
        others = _between(merge(samples), self.begin, self.end)
        exact = Availability(self.shop, self.begin, self.end, tuple(others)).lay_out(resource)
        errors = [self.capacity[id_].total(*week) - exact.total(*week) for week in samples]
        return np.take(errors, kind)


class _Capacities(Mapping[str, StepFunction]):
    """By resource id or skill. A skill counts the members present. Each is laid out when first asked for."""

    def __init__(self, availability: Availability) -> None:
        self._availability, self._shop = availability, availability.shop
        self._known: dict[str, StepFunction] = {}

    def __getitem__(self, id_: str) -> StepFunction:
        if id_ not in self._known:
            availability, resource = self._availability, self._shop.resource_by_id.get(id_)
            self._known[id_] = (
                availability.lay_out(resource)
                if resource
                else availability.present.count(availability.members.able[id_])
            )
        return self._known[id_]

    def __iter__(self) -> Iterator[str]:
        return chain(self._shop.resource_by_id, self._shop.members_with)

    def __len__(self) -> int:
        return len(self._shop.resources) + len(self._shop.members_with)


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
