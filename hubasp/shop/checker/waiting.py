"""What each task waited for. It follows from the times alone, whoever made them."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from hubasp.calendars.open_time import OpenTime
from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.result import Cause
from hubasp.shop.types import unix
from hubasp.shop.workload import Task


class Readiness(NamedTuple):
    """From `time` on, only calendars and resources held a task up. Until then it waited for `cause`."""

    time: int
    cause: Cause | None  # None for the shop's start
    occupant: str | None = None  # the order that was in its bay


class Waits:
    """Finds the cause of each task's wait in a timetable."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._occupant = {b: a for orders in timetable.orders_in_bay.values() for a, b in pairwise(orders)}
        self._plant = OpenTime(timetable.availability.plant)
        self._shortage = cache(self._find_shortage)

    def cause(self, task: Task) -> Cause | None:
        """What kept the task from starting sooner."""
        start, ready = self._timetable.spans[task][0], self.readiness(task)
        if start == ready.time:
            return ready.cause
        possible, _ = self._plant.earliest(ready.time, task.duration, task.unbroken) or (start, start)
        if possible == start:
            return Cause("calendar")
        short_until = {
            pool[0]: until
            for pool, count in self._timetable.holdings(task)
            if (until := self._shortage(pool, count).last_above_zero(start)) > possible
        }
        last = max(short_until, key=short_until.__getitem__, default=None)
        if task.previous_start is not None and start <= task.previous_start and not task.running:
            since = possible if last is None else short_until[last]
            if (self._plant.earliest(since, task.duration, task.unbroken) or (start,))[0] < start:
                return Cause("previous")
        return None if last is None else Cause("resource", last)

    def readiness(self, task: Task) -> Readiness:
        """The last of the task's conditions to be met; of those met at the same time, the first."""
        return max(self._conditions(task), key=lambda condition: condition.time)

    def _conditions(self, task: Task) -> Iterator[Readiness]:
        """All that the task has to wait for, but for calendars and resources."""
        timetable, order = self._timetable, task.order
        yield Readiness(timetable.workload.start, None)
        if task.has_begun:
            return
        if link := timetable.last_link(task):
            yield Readiness(timetable.ready_after(link), Cause("predecessor", link.earlier.id))
        yield Readiness(timetable.workload.release_of(order), Cause("release"))
        if task.id in order.arrivals:
            yield Readiness(unix(order.arrivals[task.id]), Cause("material", task.id))
        if occupant := self._occupant.get(order.id):
            yield Readiness(timetable.finish[occupant], Cause("bay", timetable.bays[order.id]), occupant)

    def _find_shortage(self, pool: Pool, count: int) -> StepFunction:
        """1 while the plant works and has less than `count` of the resource to spare."""
        availability, load = self._timetable.availability, self._timetable.load[pool]
        plant, capacity = availability.working, availability.capacity[pool[0]]
        times = change_times([plant, capacity, load])
        short = plant.at(times) * (load.at(times) + count > capacity.at(times))
        return StepFunction.of_values(times, short)
