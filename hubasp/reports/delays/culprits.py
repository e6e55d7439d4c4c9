"""Which orders and which outages are behind the waits for a resource."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import product
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.reports.delays.holdups import Holdup
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.types import unix


class Culprits:
    """Each method takes the holdups of one order by one resource, in the order of time."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._deciding = cache(self._deciding_outages)

    def orders(self, holdups: Sequence[Holdup]) -> Ints:
        """The orders that hold the resource in the waits, the chief one first, as places in the shop."""
        held = self._held[self._timetable.pool(holdups[0].obstacle.id or "", holdups[0].task.order)]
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
        """The outages that set the resource's capacity in the waits, the earliest first."""
        outages, deciding = self._deciding(holdups[0].obstacle.id)
        places = deciding.at(np.concatenate([holdup.periods[2] for holdup in holdups]))
        return outages[np.flatnonzero(np.bincount(places)[1:])]

    def _deciding_outages(self, resource: str) -> tuple[NDArray[np.object_], StepFunction]:
        """The outages by start, and at each instant the number from 1 of the one that leaves the least."""
        outages = sorted(self._timetable.shop.resource_by_id[resource].outages, key=attrgetter("start"))
        spans = [(unix(outage.start), unix(outage.end)) for outage in outages]
        times, segments = np.unique(np.ravel(spans), return_inverse=True)
        deciding, edges = np.zeros_like(times), segments.reshape(-1, 2).tolist()
        for place in sorted(range(len(outages)), key=lambda at: (-outages[at].capacity, spans[at][1])):
            deciding[slice(*edges[place])] = place + 1
        return np.fromiter(outages, object), StepFunction.of_values(times, deciding)

    @cached_property
    def _held(self) -> dict[Pool, Ints]:
        """Five rows, by begin: from when, until when, how many, the order's place, the last end so far."""
        timetable, held = self._timetable, defaultdict(list)
        place = {order.id: index for index, order in enumerate(timetable.shop.orders)}
        for task in timetable.spans:
            for piece, (pool, count) in product(timetable.pieces(task), timetable.holdings(task)):
                held[pool].append((*piece, count, place[task.order.id]))
        tables = {pool: np.array(sorted(rows)).T for pool, rows in held.items()}
        return {pool: np.vstack([rows, np.maximum.accumulate(rows[1])]) for pool, rows in tables.items()}
