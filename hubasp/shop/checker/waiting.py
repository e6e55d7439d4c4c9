"""What each task waited for. It follows from the times alone, whoever made them."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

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
        self.shortage = cache(self._find_shortage)

    def cause(self, task: Task) -> Cause | None:
        """What kept the task from starting sooner."""
        start, ready = self._timetable.spans[task][0], self.readiness(task)
        if start == ready.time:
            return ready.cause
        availability = self._timetable.availability
        possible = availability.earliest_in_plant(task, ready.time)
        if possible is None or possible == start:
            return Cause("calendar")
        last, until = self._last_shortage(task, possible)
        if task.previous_start is not None and start <= task.previous_start and not task.running:
            sooner = availability.earliest_in_plant(task, until)
            if sooner is not None and sooner < start:
                return Cause("previous")
        last = last or self._member_waited_for(task, possible)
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
        if task.fixed is not None:
            yield Readiness(task.fixed, Cause("fixed"))
        if link := timetable.last_link(task):
            earlier = link.earlier
            cause = (
                Cause("order", earlier.order.id)
                if link.reason == "order"
                else Cause("predecessor", earlier.id)
            )
            yield Readiness(timetable.ready_after(link), cause)
        yield Readiness(timetable.workload.release_of(order), Cause("release"))
        if task.id in order.arrivals:
            yield Readiness(unix(order.arrivals[task.id]), Cause("material", task.id))
        if occupant := self._occupant.get(order.id):
            yield Readiness(timetable.finish[occupant], Cause("bay", timetable.bays[order.id]), occupant)

    def _last_shortage(self, task: Task, possible: int) -> tuple[str | None, int]:
        """The need that was the last to be short before the task's start, and until when.

        It is None and `possible` if none was short after that. Of skills, the rarest counts.
        """
        timetable, start = self._timetable, self._timetable.spans[task][0]
        able = timetable.availability.members.able
        holdings = sorted(timetable.holdings(task), key=lambda held: able.get(held[0][0], 0).bit_count())
        last, until = None, possible
        for pool, count in holdings:
            if (time := self.shortage(pool, count).last_above_zero(start)) > until:
                last, until = pool[0], time
        if timetable.stints.get(task):
            worked = timetable.availability.working.last_above_zero(start)
            if worked > until and (need := self._short_at(task, worked - 1)):
                return need, worked
        return last, until

    def _short_at(self, task: Task, time: int) -> str | None:
        """A need that the free members could not have filled beside the others, had the task begun then."""
        timetable, members = self._timetable, self._timetable.availability.members
        (start, end), stints = timetable.spans[task], timetable.stints[task]
        free = timetable.free_at(time)
        if task.never_pauses:  # they would have had to stay to its end
            until = min(time + task.duration, end)
            pieces = [*timetable.availability.open_for(()).pieces(time, until)]
            free &= timetable.availability.present_in(pieces) & ~timetable.busy.ever(time, min(start, until))
        else:
            until = min(stint.end for stint in stints) if time + 1 == start else start
        if start < until:
            free &= members.set_of(stint.member for stint in stints) | ~timetable.busy.ever(start, until)
        short = members.short(members.needs_of(task.needs), free)
        return short[0][0] if short else None

    def _member_waited_for(self, task: Task, possible: int) -> str | None:
        """The need that was short when the task could first have started, or else whose member came last."""
        timetable, start = self._timetable, self._timetable.spans[task][0]
        if not (stints := timetable.stints.get(task)):
            return None
        bit, working = timetable.availability.members.bit, timetable.availability.working
        free = timetable.free_at(working.last_above_zero(start) - 1)
        late = (stint.need for stint in stints if stint.begin == start and not free & bit[stint.member])
        return self._short_at(task, possible) or next(late, None)

    def _find_shortage(self, pool: Pool, count: int) -> StepFunction:
        """1 while the plant works and has less than `count` of the resource or the skill to spare."""
        availability, load = self._timetable.availability, self._timetable.load[pool]
        plant, capacity = availability.working, availability.capacity[pool[0]]
        times = change_times([plant, capacity, load])
        short = plant.at(times) * (load.at(times) + count > capacity.at(times))
        return StepFunction.of_values(times, short)
