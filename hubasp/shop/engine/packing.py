"""The needs of tasks and the capacities of resources, packed side by side into 64-bit words.

Each count lies under a guard bit. One subtraction tests a word: a guard is lost where too little is free.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

import numpy as np

from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.engine.memory import Ints
from hubasp.shop.engine.problem import PLANT
from hubasp.shop.workload import Needs, Task

_WORD_BITS = 63
_PLANT_GUARD = 2 * PLANT


class Packing:
    """Members are left out. What the tasks of `facts` hold is taken off beforehand, so they need nothing.

    If it holds a `per_order` resource, that of its order is packed by itself, like one that all orders share.
    """

    def __init__(self, facts: Timetable, tasks: Sequence[Task], availability: Availability) -> None:
        held, self._working = facts.load, availability.working
        resources = {row.id: row for row in facts.shop.resources if not row.is_member}
        apart = {order for _, order in held}

        @cache
        def pooled(needs: Needs, order: str | bool) -> tuple[tuple[Pool, int], ...]:
            return tuple(
                ((id_, str(order) if (id_, order) in held else None), count)
                for id_, count in needs
                if id_ in resources
            )

        self.holdings = [
            pooled(
                task.needs if task.duration and not task.goes_on else (),
                task.order.id in apart and task.order.id,
            )
            for task in tasks
        ]
        demand, largest = Counter[Pool](), Counter[Pool]()
        for holdings, alike in Counter(self.holdings).items():
            for pool, count in holdings:
                demand[pool], largest[pool] = demand[pool] + count * alike, max(largest[pool], count)
        self.capacity = {pool: availability.capacity[pool[0]] for pool in sorted(demand, key=lambda p: p[0])}
        self.left = self.capacity | {
            pool: self.capacity[pool].less(held[pool]) for pool in held & demand.keys()
        }
        self.changes = change_times(
            [self._working, availability.in_gap, *self.capacity.values(), *held.values()]
        )

        # More than all tasks need together is as good as no limit, and takes fewer bits.
        self._most = {
            pool: min(int(capacity.values.max(initial=largest[pool])), demand[pool])
            for pool, capacity in self.capacity.items()
        }
        self._place, self.guards = _places(self._most)
        words = {holdings: self._words(holdings) for holdings in set(self.holdings)}
        self.needs = np.array([words[holdings] for holdings in self.holdings], np.int64).reshape(
            -1, len(self.guards)
        )
        self.needs[:, 0] |= [PLANT * (not task.goes_on) for task in tasks] or 0
        self.shared_pools = {pool for pool in demand if pool[1] or not resources[pool[0]].per_order}
        self.shared, self.per_order = (
            self._mask(self.shared_pools),
            self._mask(demand.keys() - self.shared_pools),
        )

    def rows(self, counts: Mapping[Pool, StepFunction], instants: Ints) -> Ints:
        """A row of words, with their guards, for each instant; and then one in which every task fits."""
        rows = np.tile(self.guards, (len(instants), 1))
        rows[:, 0] |= PLANT * self._working.at(instants)
        for pool, count in counts.items():
            word, shift = self._place[pool]
            rows[:, word] |= count.at(instants).clip(max=self._most[pool]) << shift
        ample = self.guards | self.shared | self.per_order
        ample[0] |= PLANT
        return np.vstack([rows, ample])

    def _mask(self, pools: Iterable[Pool]) -> Ints:
        """The words in which all bits of the pools' counts are set."""
        return np.array(
            self._words((pool, 2 ** self._most[pool].bit_length() - 1) for pool in pools), np.int64
        )

    def _words(self, counts: Iterable[tuple[Pool, int]]) -> list[int]:
        """The counts, each shifted to its place."""
        words = [0] * len(self.guards)
        for pool, count in counts:
            word, shift = self._place[pool]
            words[word] |= count << shift
        return words


def _places(most: Mapping[Pool, int]) -> tuple[dict[Pool, tuple[int, int]], Ints]:
    """The word and the lowest bit of each pool, given its largest count; and the guards of each word."""
    places, guards, used = {}, [_PLANT_GUARD], _PLANT_GUARD.bit_length()
    for pool, count in most.items():
        width = count.bit_length()
        if used + width + 1 > _WORD_BITS:
            guards, used = [*guards, 0], 0
        places[pool] = len(guards) - 1, used
        guards[-1] |= 1 << (used + width)
        used += width + 1
    return places, np.array(guards, np.int64)
