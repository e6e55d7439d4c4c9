"""What each task waited for. It follows from the times alone, whoever made them."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from hubasp.calendars.open_time import OpenTime
from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.checker.rules import last_of_earlier_steps
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.result import Cause
from hubasp.shop.workload import Task


class Readiness(NamedTuple):
    """From `time` on, only calendars and resources held a task up. Until then it waited for `cause`."""

    time: int
    cause: Cause | None  # None for the shop's start
    predecessor: Task | None = None
    occupant: str | None = None  # the order that was in its bay


class Waits:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._earlier_step = dict(last_of_earlier_steps(timetable))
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
            id_: until
            for id_, short in self.shortages(task)
            if (until := short.last_above_zero(start)) > possible
        }
        last = max(short_until, key=short_until.__getitem__, default=None)
        if task.previous_start is not None and start <= task.previous_start and not task.running:
            since = possible if last is None else short_until[last]
            if (self._plant.earliest(since, task.duration, task.unbroken) or (start,))[0] < start:
                return Cause("previous")
        return None if last is None else Cause("resource", last)

    def readiness(self, task: Task) -> Readiness:
        return max(self._conditions(task), key=lambda condition: condition.time)

    def shortages(self, task: Task) -> Iterator[tuple[str, StepFunction]]:
        """For each resource, the periods in which the plant works and has too little of it to spare."""
        for id_, count in task.needs if task.duration else ():
            yield id_, self._shortage(self._timetable.pool(id_, task.order), count)

    def _conditions(self, task: Task) -> Iterator[Readiness]:
        """Of those that are met at the same time, the first one counts."""
        timetable, order = self._timetable, task.order
        yield Readiness(timetable.workload.start, None)
        if task.is_fact:
            return
        for earlier in task.after:
            yield Readiness(timetable.end(earlier) + earlier.wait, Cause("predecessor", earlier.id), earlier)
        if last := self._earlier_step.get(task):
            yield Readiness(timetable.end(last), Cause("predecessor", last.id), last)
        yield Readiness(timetable.workload.release_of(order), Cause("release"))
        if task.id in order.material:
            yield Readiness(task.release, Cause("material", task.id))
        if occupant := self._occupant.get(order.id):
            yield Readiness(
                timetable.finish[occupant], Cause("bay", timetable.bays[order.id]), None, occupant
            )

    def _find_shortage(self, pool: Pool, count: int) -> StepFunction:
        availability, load = self._timetable.availability, self._timetable.load[pool]
        plant, capacity = availability.working, availability.capacity[pool[0]]
        times = change_times([plant, capacity, load])
        short = plant.at(times) * (load.at(times) + count > capacity.at(times))
        return StepFunction.of_values(times, short)
