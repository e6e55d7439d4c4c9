"""What stands in the way of a task that is ready, in each second that the plant works and it does not."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.workload import Task

ObstacleKind = Literal[
    "outage", "shift", "busy", "unbroken", "previous", "idle", "bay", "material", "release"
]
_BREAK, _FREE, _UNBROKEN = -1, 0, 1  # places in a list of obstacles; those of the resources follow
_NO_LOAD = StepFunction.of_periods([], [])
_Flags = NDArray[np.bool_]


class Obstacle(NamedTuple):
    """`id` is the resource, the component whose material is late, or the order that is in the bay."""

    kind: ObstacleKind
    id: str | None = None


class Holdup(NamedTuple):
    """`seconds` are working time.

    A wait for a resource has `periods`, in three rows: their begins, their ends, and for each an instant at
    which the obstacle stands. That is after the period if it was free, but too short for the task.
    """

    obstacle: Obstacle
    task: Task
    until: int
    seconds: int
    periods: Ints = np.zeros((3, 0), np.int64)


class _Need(NamedTuple):
    resource: str
    amount: int
    load: StepFunction


def find_holdups(timetable: Timetable, sound: Availability, ready: Mapping[Task, int]) -> Iterator[Holdup]:
    """The holdups of each task from the time at which it is `ready` to its end, so that pauses count too.

    `sound` is the shop's availability without its outages. Tasks that are alike are worked out together,
    since a thousand orders may wait through the same weeks.
    """
    alike: dict[object, tuple[list[_Need], list[Task]]] = {}
    for task, since in ready.items():
        if timetable.spans[task][1] - since > task.duration:
            needs = list(_needs(timetable, task, since))
            key = (
                task.duration,
                task.unbroken,
                *((need.resource, need.amount, id(need.load)) for need in needs),
            )
            alike.setdefault(key, (needs, []))[1].append(task)
    for needs, tasks in alike.values():
        moments = np.array([(ready[task], *timetable.spans[task]) for task in tasks]).T
        yield from _Waiting(timetable.availability, sound, needs, moments).holdups(tasks)


def _needs(timetable: Timetable, task: Task, ready: int) -> Iterator[_Need]:
    """What the task needs. A resource that each order has for itself has a load only if the wait meets it."""
    for pool, count in timetable.holdings(task):
        load = timetable.load[pool]
        is_unused = pool[1] is not None and not load.total(ready, timetable.spans[task][0])
        yield _Need(pool[0], count, _NO_LOAD if is_unused else load)


class _Waiting:
    """The time in which like tasks wait, cut into segments in which no capacity or load changes."""

    def __init__(
        self, real: Availability, sound: Availability, needs: Sequence[_Need], moments: Ints
    ) -> None:
        """`moments` has three rows: when each task is ready, when it starts, and when it ends."""
        curves = [(real.capacity[need.resource], sound.capacity[need.resource], need.load) for need in needs]
        window = moments.min(), moments.max()
        functions = [real.plant, *(function for of_need in curves for function in of_need)]
        inside = (function.times[slice(*function.times.searchsorted(window))] for function in functions)
        self._moments, self._edges = moments, np.unique(np.concatenate([moments.ravel(), *inside]))
        times = self._edges[:-1]

        self._is_open = works = real.plant.at(times) > 0
        self._is_staffed = works
        # Where several obstacles stand at once, the later one here is named. Nobody can use a crane in an
        # hour without a crew, and so an outage costs nothing then.
        shortages: dict[ObstacleKind, dict[str, _Flags]] = defaultdict(dict)
        for (resource, count, _), of_need in zip(needs, curves, strict=True):
            capacity, staffed, load = (function.at(times) for function in of_need)
            shortages["busy"][resource] = short = load + count > capacity
            shortages["outage"][resource] = (capacity < count) | (short & (load + count <= staffed))
            shortages["shift"][resource] = staffed < count
            self._is_open = self._is_open & (capacity >= count)
            self._is_staffed = self._is_staffed & (staffed >= count)
        self._obstacles, self._blame = [Obstacle("idle"), Obstacle("unbroken")], np.full(len(times), _FREE)
        for kind, of_kind in shortages.items():
            for resource, stands in of_kind.items():
                self._blame[stands] = len(self._obstacles)
                self._obstacles.append(Obstacle(kind, resource))
        self._blame[~works] = _BREAK

    def holdups(self, tasks: Sequence[Task]) -> Iterator[Holdup]:
        """Put each segment of each task's wait down to one obstacle."""
        ready, start, end = self._edges.searchsorted(self._moments)
        is_stop = (self._blame != _FREE) & (self._is_open | tasks[0].unbroken)
        stops = np.flatnonzero(is_stop)
        # From the last stop before its start, a task only pauses or idles. Later stops may be its own load.
        clear = np.maximum(ready, np.append(0, stops + 1)[stops.searchsorted(start)])
        segments, is_open = np.arange(len(is_stop)), self._is_open
        yield from self._sum(tasks, *self._blame_before_stops(tasks[0], stops), ready, clear)
        yield from self._sum(tasks, np.where(is_open, _BREAK, self._blame), segments, clear, end)
        yield from self._sum(tasks, np.where(is_open, _FREE, _BREAK), segments, clear, start)

    def _blame_before_stops(self, task: Task, stops: Ints) -> tuple[Ints, Ints]:
        """The obstacle of each segment, and the segment in which that obstacle stands.

        A free stretch that is too short for the task is put down to the stop that ends it. An outage is not
        blamed where an unbroken task would not have fitted anyway.
        """
        source = np.arange(len(self._blame))
        self._move_to_next(source, self._blame == _FREE, stops, self._is_open, task.duration)
        if not task.unbroken:
            return self._blame[source], source
        outages = [place for place, obstacle in enumerate(self._obstacles) if obstacle.kind == "outage"]
        is_outage, unstaffed = np.isin(self._blame[source], outages), np.flatnonzero(~self._is_staffed)
        self._move_to_next(source, is_outage, unstaffed, self._is_staffed, task.duration)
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
            periods = self._edges[np.array([segments, segments + 1, source[segments]])]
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
