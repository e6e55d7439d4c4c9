"""Which instants are open for a task, and where it fits if no other task is in its way."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, partial

import numpy as np

from hubasp.calendars.open_time import ALWAYS, OpenTime, StaffedTime
from hubasp.calendars.shifts import WEEK, Periods, between, merge
from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.capacities import Capacities
from hubasp.shop.task import Needs, Task
from hubasp.shop.types import Shop

SHORTEST_GAP = 8 * WEEK  # less than this is not worth leaving out


class Availability(Capacities):
    """A shop's capacities, and the open time of tasks that follows from them."""

    def __init__(self, shop: Shop, begin: int, end: int, gaps: Periods = ()) -> None:
        super().__init__(shop, begin, end, gaps)
        self.open_for, self._open_in = cache(self._open_for), cache(self._open_in_all)
        self._levels, self._enough = cache(self._working_levels), cache(self._at_least)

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


def idle_gaps(busy: Iterable[tuple[int, int]], margin: int, begin: int, end: int) -> Periods:
    """The long stretches of whole weeks that are at least `margin` away from all `busy` periods."""
    weeks = {((first - margin) // WEEK, (last + margin) // WEEK + 1) for first, last in busy}
    near = merge((first * WEEK, last * WEEK) for first, last in weeks)
    return tuple(gap for gap in between(near, begin, end) if gap[1] - gap[0] >= SHORTEST_GAP)
