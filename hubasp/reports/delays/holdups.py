"""What stands in the way of a task that is ready, in each second that the plant works and it does not."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.reports.delays.supplies import Supplies, Supply
from hubasp.shop.workload import Task

ObstacleKind = Literal[
    "outage", "shift", "busy", "crew", "unbroken", "previous", "idle",
    "bay", "material", "release", "order", "fixed",
]  # fmt: skip
_BREAK, _FREE, _UNBROKEN = -1, 0, 1  # places in a list of obstacles; those of the resources follow
_Flags = NDArray[np.bool_]


class Obstacle(NamedTuple):
    """`id` is the order that is waited for or is in the bay, or the task that has late material or is fixed.

    `needs` is the resource or skill that is short, or several skills that are short only together.
    """

    kind: ObstacleKind
    id: str | None = None
    needs: tuple[str, ...] = ()


class Holdup(NamedTuple):
    """`seconds` are working time.

    A wait for a resource has `periods`, in three rows: their begins, their ends, and for each an instant at
    which the obstacle stands. That is after the period if it was too short for the task, or off shift
    in the middle of an absence.
    """

    obstacle: Obstacle
    task: Task
    until: int
    seconds: int
    periods: Ints = np.zeros((3, 0), np.int64)


def find_holdups(supplies: Supplies, ready: Mapping[Task, int]) -> Iterator[Holdup]:
    """The holdups of each task from the time at which it is `ready` to its end, so that pauses count too.

    Tasks that are alike are worked out together, since a thousand orders may wait through the same weeks.
    """
    spans, alike = supplies.timetable.spans, dict[object, tuple[list[Supply], list[Task]]]()
    for task, since in ready.items():
        if spans[task][1] - since > task.duration:
            drawn_on = supplies.of(task, since)
            work = task.duration, task.unbroken, task.unattended
            key = *work, *((supply.needs, supply.amount, id(supply.load)) for supply in drawn_on)
            alike.setdefault(key, (drawn_on, []))[1].append(task)
    for drawn_on, tasks in alike.values():
        moments = np.array([(ready[task], *spans[task]) for task in tasks]).T
        for holdup in _Waiting(supplies.timetable.availability.plant, drawn_on, moments).holdups(tasks):
            is_free = holdup.obstacle.kind in ("idle", "previous") and supplies.members.ids
            yield from _without_a_crew(supplies, holdup) if is_free else [holdup]


def _without_a_crew(supplies: Supplies, idle: Holdup) -> Iterator[Holdup]:
    """Split a wait with enough free members at each instant: in some periods, too few of them can stay."""
    columns = defaultdict(list)
    for column, begin in enumerate(idle.periods[0].tolist()):
        short = supplies.short_crew(idle.task, begin)
        columns[Obstacle("crew", needs=short) if short else idle.obstacle].append(column)
    for obstacle, of_obstacle in columns.items():
        begins, ends, _ = periods = idle.periods[:, of_obstacle]
        yield Holdup(obstacle, idle.task, int(ends[-1]), int((ends - begins).sum()), periods)


class _Waiting:
    """The time in which like tasks wait, cut into segments in which no capacity or load changes."""

    def __init__(self, plant: StepFunction, supplies: Sequence[Supply], moments: Ints) -> None:
        """`moments` has three rows: when each task is ready, when it starts, and when it ends."""
        window = moments.min(), moments.max()
        curves = [(supply.capacity, supply.staffed, supply.load) for supply in supplies]
        functions = [plant, *(function for of_supply in curves for function in of_supply)]
        inside = (function.times[slice(*function.times.searchsorted(window))] for function in functions)
        self._moments, self._edges = moments, np.unique(np.concatenate([moments.ravel(), *inside]))
        times = self._edges[:-1]

        self._is_open = self._is_staffed = works = plant.at(times) > 0
        # Where several obstacles stand at once, the later one here is named. Nobody can use a crane in an
        # hour without a crew, and so an outage costs nothing then.
        shortages: dict[ObstacleKind, dict[tuple[str, ...], _Flags]] = defaultdict(dict)
        for (needs, count, *_), of_supply in zip(supplies, curves, strict=True):
            capacity, staffed, load = (function.at(times) for function in of_supply)
            shortages["busy"][needs] = short = load + count > capacity
            shortages["outage"][needs] = (capacity < count) | (short & (load + count <= staffed))
            shortages["shift"][needs] = staffed < count
            self._is_open = self._is_open & (capacity >= count)
            self._is_staffed = self._is_staffed & (staffed >= count)
        self._obstacles, self._blame = [Obstacle("idle"), Obstacle("unbroken")], np.full(len(times), _FREE)
        for kind, of_kind in shortages.items():
            for needs, stands in of_kind.items():
                self._blame[stands] = len(self._obstacles)
                self._obstacles.append(Obstacle(kind, needs=needs))
        self._blame[~works] = _BREAK
        self._seen_at = np.arange(len(times))  # the segment in which each one's obstacle is seen to stand
        self._bridge_absences({supply.needs for supply in supplies if supply.of_members})

    def _bridge_absences(self, of_members: Collection[tuple[str, ...]]) -> None:
        """Put the time off shift down to an absence, if that takes away the shifts before and after."""
        away = [
            at
            for at, (kind, _, needs) in enumerate(self._obstacles)
            if kind == "outage" and needs in of_members
        ]
        if not away or not len(staffed := np.flatnonzero(self._is_staffed)):
            return
        is_missed = np.isin(self._blame, away) & ~self._is_open
        off = np.flatnonzero(~self._is_staffed & (self._blame != _BREAK))
        off = off[(staffed[0] < off) & (off < staffed[-1])]
        before, after = staffed[staffed.searchsorted(off) - 1], staffed[staffed.searchsorted(off)]
        bridged = is_missed[before] & is_missed[after]
        self._seen_at[off[bridged]] = after[bridged]
        self._blame = self._blame[self._seen_at]

    def holdups(self, tasks: Sequence[Task]) -> Iterator[Holdup]:
        """Put each segment of each task's wait down to one obstacle."""
        ready, start, end = self._edges.searchsorted(self._moments)
        is_stop = (self._blame != _FREE) & self._stops_it(tasks[0])
        stops = np.flatnonzero(is_stop)
        # From the last stop before its start, a task only pauses or idles. Later stops may be its own load.
        clear = np.maximum(ready, np.append(0, stops + 1)[stops.searchsorted(start)])
        segments, is_open = np.arange(len(is_stop)), self._is_open
        yield from self._sum(tasks, *self._blame_before_stops(tasks[0], stops), ready, clear)
        yield from self._sum(tasks, np.where(is_open, _BREAK, self._blame), segments, clear, end)
        yield from self._sum(tasks, np.where(is_open, _FREE, _BREAK), segments, clear, start)

    def _stops_it(self, task: Task) -> _Flags:
        """The segments in which an obstacle would keep the task from having started. In others, it pauses."""
        return self._blame != _BREAK if task.unattended else self._is_open | task.unbroken

    def _blame_before_stops(self, task: Task, stops: Ints) -> tuple[Ints, Ints]:
        """The obstacle of each segment, and the segment in which that obstacle stands.

        A free stretch that is too short for the task is put down to the stop that ends it. An outage is not
        blamed where a task that never pauses would not have fitted anyway.
        """
        source = np.arange(len(self._blame))
        self._move_to_next(
            source, self._blame == _FREE, stops, self._is_open | task.unattended, task.duration
        )
        if not task.never_pauses:
            return self._blame[source], source
        outages = [place for place, obstacle in enumerate(self._obstacles) if obstacle.kind == "outage"]
        is_outage, unstaffed = (
            np.isin(self._blame[source], outages),
            np.flatnonzero(~self._is_staffed & self._stops_it(task)),
        )
        self._move_to_next(source, is_outage, unstaffed, self._is_staffed | task.unattended, task.duration)
        too_near = (self._blame[source] == _BREAK) & (self._blame != _BREAK)
        return np.where(too_near, _UNBROKEN, self._blame[source]), source

    def _move_to_next(self, source: Ints, which: _Flags, stops: Ints, usable: _Flags, duration: int) -> None:
        """Point `source` at the next stop, for each segment that has less than `duration` until that stop."""
        segments = np.flatnonzero(which[: stops[-1] if len(stops) else 0])
        stop = stops[stops.searchsorted(segments)]
        worked = np.append(0, np.cumsum(np.diff(self._edges) * usable))
        short = worked[stop] - worked[segments] < duration
        source[segments[short]] = stop[short]

    def _sum(
        self, tasks: Sequence[Task], blame: Ints, source: Ints, since: Ints, until: Ints
    ) -> Iterator[Holdup]:
        """A holdup for each task and each obstacle in its segments, which run from `since` up to `until`."""
        for place in np.flatnonzero(np.bincount(blame + 1)[1:]).tolist() if (since < until).any() else ():
            segments = np.flatnonzero(blame == place)
            periods = self._edges[np.array([segments, segments + 1, self._seen_at[source[segments]]])]
            waited = np.append(0, np.cumsum(periods[1] - periods[0]))
            firsts, lasts = segments.searchsorted([since, until])
            for number in np.flatnonzero(firsts < lasts).tolist():
                task, first, last = tasks[number], firsts[number], lasts[number]
                obstacle, seconds = self._obstacles[place], int(waited[last] - waited[first])
                if (
                    place == _FREE
                    and not task.running
                    and (task.previous_start or 0) >= self._moments[1, number]
                ):
                    obstacle = Obstacle("previous")
                yield Holdup(obstacle, task, int(periods[1, last - 1]), seconds, periods[:, first:last])
