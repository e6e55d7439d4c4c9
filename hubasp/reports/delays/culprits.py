"""Which orders and which outages are behind the waits for a resource or a skill."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.reports.delays.holdups import Holdup
from hubasp.reports.delays.supplies import Supplies
from hubasp.shop.checker.timetable import Pool
from hubasp.shop.types import Outage, Resource, unix


class Culprits:
    """Each method takes the holdups of one order by one obstacle, in the order of time."""

    def __init__(self, supplies: Supplies) -> None:
        self._supplies, self._timetable = supplies, supplies.timetable
        self._held = cache(self._held_in)
        self._outages = cache(lambda id_: _Outages(self._timetable.shop.resource_by_id[id_]))

    def orders(self, holdups: Sequence[Holdup]) -> Ints:
        """The orders that hold what is busy in the waits, the chief one first, as places in the shop."""
        needs, order = holdups[0].obstacle.needs, holdups[0].task.order
        ids = self._supplies.members.ids_of(self._supplies.able_for(needs)) or needs
        held = self._held(tuple(self._timetable.pool(id_, order) for id_ in ids))
        edges = np.concatenate([holdup.periods[:2].T for holdup in holdups]).ravel()
        waited = np.cumsum(np.diff(edges, prepend=0) * (np.arange(len(edges)) & 1))
        begins, ends, counts, orders, _ = held[
            :, held[4].searchsorted(edges[0]) : held[0].searchsorted(edges[-1])
        ]
        shares = np.bincount(
            orders, (np.interp(ends, edges, waited) - np.interp(begins, edges, waited)) * counts
        )
        return np.argsort(-shares, kind="stable")[: np.count_nonzero(shares)]

    def outages(self, holdups: Sequence[Holdup]) -> NDArray[np.object_]:
        """The outages that set the capacity of a resource in the waits, the earliest first."""
        [id_], instants = holdups[0].obstacle.needs, np.concatenate([holdup.periods[2] for holdup in holdups])
        return self._outages(id_).deciding(instants, self._timetable.availability.capacity[id_])

    def absentees(self, holdups: Sequence[Holdup]) -> Iterator[tuple[Resource, Outage]]:
        """Each member who could fill a need but has an outage in the waits, with that outage."""
        supplies, real = self._supplies, self._timetable.availability
        until: dict[str, int] = {}
        seen = ((time, holdup.obstacle.needs) for holdup in holdups for time in holdup.periods[2].tolist())
        for time, needs in seen:
            missed = supplies.able_for(needs) & supplies.sound.present.at(time) & ~real.present.at(time)
            for id_ in supplies.members.ids_of(missed):
                if time >= until.get(id_, time):
                    outage = self._outages(id_).deciding(np.array([time]), real.capacity[id_])[0]
                    until[id_] = unix(outage.end)
                    yield real.shop.resource_by_id[id_], outage

    def _held_in(self, pools: tuple[Pool, ...]) -> Ints:
        """Five rows, by begin: from when, until when, how many, the order's place, the last end so far."""
        rows = (
            np.array(sorted(row for pool in pools for row in self._holdings[pool]), np.int64).reshape(-1, 4).T
        )
        return np.vstack([rows, np.maximum.accumulate(rows[1])])

    @cached_property
    def _holdings(self) -> dict[Pool, list[tuple[int, ...]]]:
        """For each resource and member, every period in which an order holds some of it."""
        timetable, held = self._timetable, defaultdict[Pool, list[tuple[int, ...]]](list)
        place = {order.id: index for index, order in enumerate(timetable.shop.orders)}
        for task in timetable.spans:
            counted = [
                row for row in timetable.holdings(task) if row[0][0] not in self._supplies.members.able
            ]
            for piece, (pool, count) in product(timetable.pieces(task) if counted else (), counted):
                held[pool].append((*piece, count, place[task.order.id]))
            for stint in timetable.stints.get(task, ()):
                held[stint.member, None].append((stint.begin, stint.end, 1, place[task.order.id]))
        return held


class _Outages:
    """The outages of one resource, by start."""

    def __init__(self, resource: Resource) -> None:
        """Find, for each instant, the outage that leaves the least, and of those the one that ends last."""
        outages = sorted(resource.outages, key=attrgetter("start"))
        spans = [(unix(outage.start), unix(outage.end)) for outage in outages]
        self._outages, self._left = (
            np.fromiter(outages, object),
            np.array([-1, *(row.capacity for row in outages)]),
        )
        self._absences = np.flatnonzero([outage.absent or 0 for outage in outages])
        self._absent = np.array(spans)[self._absences].T
        times, segments = np.unique(np.ravel(spans), return_inverse=True)
        lowest, edges = np.zeros_like(times), segments.reshape(-1, 2).tolist()
        for place in sorted(range(len(outages)), key=lambda at: (-outages[at].capacity, spans[at][1])):
            if not outages[place].absent:
                lowest[slice(*edges[place])] = place + 1
        self._lowest = StepFunction.of_values(times, lowest)

    def deciding(self, instants: Ints, capacity: StepFunction) -> NDArray[np.object_]:
        """Those that set the capacity at one of the instants: the lowest limit, or else every absence."""
        numbers = self._lowest.at(instants)
        if len(self._absences):
            limited = self._left[numbers] == capacity.at(instants)
            first, last = np.sort(instants[~limited]).searchsorted(self._absent)
            numbers = np.append(numbers[limited], self._absences[first < last] + 1)
        return self._outages[np.flatnonzero(np.bincount(numbers)[1:])]
