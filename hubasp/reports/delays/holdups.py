"""What stands in the way of a task that is ready, in each second that the plant works and it does not."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.workload import Task

Kind = Literal["outage", "shift", "busy", "unbroken", "previous", "idle", "bay", "material", "release"]
_BREAK, _FREE, _UNBROKEN = -1, 0, 1  # places in a task's list of obstacles; its resources' follow


class Obstacle(NamedTuple):
    """`id` is the resource, the component whose material is late, or the order that is in the bay."""

    kind: Kind
    id: str | None = None


class Holdup(NamedTuple):
    """`seconds` are working time. `periods` has the begins and the ends of a wait for a resource."""

    obstacle: Obstacle
    task: Task
    until: int
    seconds: int
    periods: Ints = np.zeros((2, 0), np.int64)


class Holdups:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable

    @cached_property
    def without_outages(self) -> Availability:
        shop, real = self._timetable.shop, self._timetable.availability
        if not any(resource.outages for resource in shop.resources):
            return real
        sound = tuple(replace(resource, outages=()) for resource in shop.resources)
        return Availability(replace(shop, resources=sound), real.begin, real.end)

    def of_task(self, task: Task, ready: int) -> list[Holdup]:
        """From `ready` to its end, so that its pauses count too."""
        timetable, plant = self._timetable, self._timetable.availability.plant
        start, end = timetable.spans[task]
        if plant.total(ready, end) == task.duration:
            return []
        functions = [plant, *(function for id_, _ in task.needs for function in self._functions(task, id_))]
        inside = (own.times[slice(*np.searchsorted(own.times, [ready, end]))] for own in functions)
        edges = np.unique(np.concatenate([[ready, start, end], *inside]))
        times, lengths = edges[:-1], np.diff(edges)

        kept = task.previous_start is not None and start <= task.previous_start and not task.running
        obstacles = [Obstacle("previous" if kept else "idle"), Obstacle("unbroken")]
        blame = np.full(len(times), _FREE)
        for obstacle, stands in sorted(self._shortages(task, times), key=lambda pair: _RANKS[pair[0].kind]):
            blame[stands] = len(obstacles)
            obstacles.append(obstacle)
        blame[plant.at(times) == 0] = _BREAK
        is_open = timetable.availability.open_for(task.needs).function.at(times) > 0
        waiting = times < start
        _blame_short_gaps(task, blame[: waiting.sum()], lengths[waiting], is_open[waiting])
        blame[~waiting & is_open] = _BREAK  # it works

        found = []
        for index in np.unique(blame[blame != _BREAK]).tolist():
            periods = np.stack([times, edges[1:]])[:, blame == index]
            seconds = int(lengths[blame == index].sum())
            found.append(Holdup(obstacles[index], task, int(periods[1, -1]), seconds, periods))
        return found

    def users(self, holdups: Sequence[Holdup]) -> list[str]:
        """The orders that hold a busy resource during one order's waits for it; the chief one first."""
        obstacle, task = holdups[0].obstacle, holdups[0].task
        begins, ends, counts, orders = self._held[self._timetable.pool(obstacle.id or "", task.order)]
        periods = np.concatenate([holdup.periods for holdup in holdups], axis=1)
        waiting = StepFunction.of_periods(periods[0], periods[1])
        waited = np.append(0, np.cumsum(np.diff(waiting.times) * waiting.values[:-1]))
        shared = np.interp(ends, waiting.times, waited) - np.interp(begins, waiting.times, waited)
        shares = np.bincount(orders, shared * counts)
        ranked = np.argsort(-shares, kind="stable")[: np.count_nonzero(shares)]
        return [self._timetable.shop.orders[index].id for index in ranked.tolist()]

    def _functions(self, task: Task, id_: str) -> tuple[StepFunction, ...]:
        """The resource's capacity, what that would be with no outage, and its load."""
        if not task.duration:
            return ()
        timetable = self._timetable
        load = timetable.load[timetable.pool(id_, task.order)]
        return timetable.availability.capacity[id_], self.without_outages.capacity[id_], load

    def _shortages(self, task: Task, times: Ints) -> Iterator[tuple[Obstacle, NDArray[np.bool_]]]:
        for id_, count in task.needs if task.duration else ():
            capacity, staffed, load = (function.at(times) for function in self._functions(task, id_))
            short = load + count > capacity
            yield Obstacle("busy", id_), short
            yield Obstacle("shift", id_), staffed < count
            yield Obstacle("outage", id_), (staffed >= count) & (capacity < count)
            yield Obstacle("outage", id_), short & (load + count <= staffed)

    @cached_property
    def _held(self) -> dict[Pool, Ints]:
        """Four rows: from when, until when, how many, and the place of the order in the shop."""
        timetable, held = self._timetable, defaultdict(list)
        place = {order.id: index for index, order in enumerate(timetable.shop.orders)}
        for task in timetable.spans:
            for piece in timetable.pieces(task) if task.needs else ():
                for id_, count in task.needs:
                    held[timetable.pool(id_, task.order)].append((*piece, count, place[task.order.id]))
        return {pool: np.array(rows).T for pool, rows in held.items()}


# Where several obstacles stand at once, the highest is named. Nobody can use a crane in an hour without a
# crew, and so an outage costs nothing then.
_RANKS = {"busy": 0, "outage": 1, "shift": 2}


def _blame_short_gaps(task: Task, blame: Ints, lengths: Ints, is_open: NDArray[np.bool_]) -> None:
    """A free stretch that is too short for the task is put down to what ends it."""
    stops = np.flatnonzero((blame != _FREE) & (is_open | task.unbroken))
    free = np.flatnonzero(blame[: stops[-1] if len(stops) else 0] == _FREE)
    stop = stops[np.searchsorted(stops, free)]
    worked = np.append(0, np.cumsum(lengths * is_open))
    short = worked[stop] - worked[free] < task.duration
    blame[free[short]] = np.where(blame[stop] == _BREAK, _UNBROKEN, blame[stop])[short]
