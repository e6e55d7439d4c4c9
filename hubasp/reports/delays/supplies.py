"""What a task draws on while it waits: resources, and the members who can fill its needs."""

from collections.abc import Iterator
from functools import cache, reduce
from itertools import combinations
from operator import or_
from typing import NamedTuple

from hubasp.calendars.step_function import StepFunction
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.workload import Needs, Task

_NO_LOAD = StepFunction.of_periods([], [])
_MOST_IN_ALL_MIXES = 6  # of more needs, only each one, each pair and all together are counted


class Supply(NamedTuple):
    """`amount` is asked of one resource, or of all members who can fill one of `needs`."""

    needs: tuple[str, ...]
    amount: int
    capacity: StepFunction
    staffed: StepFunction  # the capacity if there were no outages
    load: StepFunction
    of_members: bool = False


class Supplies:
    """`sound` is the shop's availability without its outages."""

    def __init__(self, timetable: Timetable, sound: Availability) -> None:
        self.timetable, self.sound, self.members = timetable, sound, timetable.availability.members
        self.curves, self._of_members = cache(self._find_curves), cache(self._find_of_members)

    def of(self, task: Task, ready: int) -> list[Supply]:
        """All that must have enough to spare. One that serves several needs comes before those for fewer."""
        timetable, found = self.timetable, [*self._of_members(self._member_needs(task))]
        for (id_, order), count in timetable.holdings(task):
            if id_ not in self.members.able:
                # Tasks of different orders can be explained together if their own resources are unused.
                load = timetable.load[id_, order]
                load = load if order is None or load.total(ready, timetable.spans[task][0]) else _NO_LOAD
                found.append(
                    Supply(
                        (id_,), count, timetable.availability.capacity[id_], self.sound.capacity[id_], load
                    )
                )
        return found

    def able_for(self, needs: tuple[str, ...]) -> int:
        """The set of members who can fill one of the needs. It is empty for a resource that is no member."""
        return reduce(or_, (self.members.able.get(id_, 0) for id_ in needs))

    def short_crew(self, task: Task, time: int) -> tuple[str, ...]:
        """The needs for which too few members could stay on the task, if it started at `time`.

        Whoever starts must stay until it ends or pauses, or until they leave. Those who would relieve them
        are not looked at.
        """
        timetable, availability = self.timetable, self.timetable.availability
        if not (needs := self._member_needs(task)):
            return ()
        if task.never_pauses:
            pieces = list(availability.open_for(()).pieces(time, time + task.duration))
            stretches = [(pieces, availability.present_in(pieces))]
        else:
            _, end = availability.earliest(task, time) or (time, time)
            pieces = list(timetable.open_time(task).pieces(time, end))
            stretches = [([piece], availability.present.at(piece[0])) for piece in pieces]
        for periods, able in stretches:
            if short := self.members.short(needs, able & ~self._called_away(task, periods, able)):
                return tuple(id_ for id_, _ in short)
        return ()

    def _called_away(self, task: Task, periods: list[tuple[int, int]], members: int) -> int:
        """Those of the members who have other work in the periods, before they leave."""
        timetable, busy = self.timetable, 0
        start = timetable.spans[task][0]
        crew = self.members.set_of(stint.member for stint in timetable.stints[task])
        for period in periods:
            for begin, end, present in timetable.availability.present.steps(*period):
                members &= present
                busy |= members & ~crew & timetable.busy.ever(begin, end)
                if begin < start:  # from then on, its crew is busy with the task itself
                    busy |= members & timetable.busy.ever(begin, min(end, start))
        return busy

    def _member_needs(self, task: Task) -> Needs:
        return self.members.needs_of(tuple((id_, count) for (id_, _), count in self.timetable.holdings(task)))

    def _find_of_members(self, needs: Needs) -> list[Supply]:
        """A supply for each mix of needs that share members. If each has enough, all needs can be filled."""
        return [
            Supply(
                tuple(id_ for id_, _ in mix),
                sum(count for _, count in mix),
                *self.curves(self.members.able_for(mix)),
                of_members=True,
            )
            for mix in _mixes(needs)
            if len(mix) == 1 or self.members.compete(mix)
        ]

    def _find_curves(self, members: int) -> tuple[StepFunction, StepFunction, StepFunction]:
        """How many of a set of members are present, how many would be without outages, and how many work."""
        sets = self.timetable.availability.present, self.sound.present, self.timetable.busy
        present, staffed, busy = (of_all.count(members) for of_all in sets)
        return present, staffed, busy


def _mixes(needs: Needs) -> Iterator[Needs]:
    """The subsets of the needs, the largest first."""
    for size in range(len(needs), 0, -1):
        if len(needs) <= _MOST_IN_ALL_MIXES or size in (1, 2, len(needs)):
            yield from combinations(needs, size)
