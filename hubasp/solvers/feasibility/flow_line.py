"""Order and stations together, for a flow line with geometry.

The stations are filled from the last one backward, with the most urgent of the components that can come
off. Where one is left behind, it and those that held it become more urgent for the next round.
"""

from collections.abc import Callable

import numpy as np

from hubasp.solvers.core.ordering import Ordering, members, set_of
from hubasp.solvers.core.problem import ORDER, STATION, PlanArray, Problem
from hubasp.solvers.rules import repair_order
from hubasp.solvers.rules.station_order import usable_stations

_ROUNDS, _ROUNDS_PER_GUIDE = 150, 10


def fit_to_line(
    problem: Problem, ordering: Ordering, plan: PlanArray, interrupted: Callable[[], bool]
) -> PlanArray | None:
    """Make a valid plan from one whose order is valid but for the stations. Return None on failure."""
    usable, rng, plan = usable_stations(problem), np.random.default_rng(0), plan.copy()
    first, last = usable.argmax(axis=1), problem.station_count - 1 - usable[:, ::-1].argmax(axis=1)
    urgency = first + (plan[ORDER].argsort() + 1) / (problem.size + 1)
    guide = plan[ORDER].tolist()
    for rounds in range(min(_ROUNDS, 2 * problem.size)):
        if problem.geometry.connected and rounds % _ROUNDS_PER_GUIDE == 0:
            # The guide's contacts may run against the line, so others are tried.
            wish = (first + last + rng.random(problem.size)).argsort()
            if (other := repair_order(problem, wish, interrupted)) is not None:
                guide = other[ORDER].tolist()
        line = _Disassembly(ordering, guide, strictly=rounds % 2 == 0)
        ranked = np.argsort(-urgency, kind="stable")
        for station in reversed(range(problem.station_count)):
            taken = line.take(ranked[usable[ranked, station]].tolist(), problem.capacity[station])
            plan[STATION, taken] = station
            if stranded := set_of(np.flatnonzero(first >= station).tolist()) & line.on:
                break
        if line.strictly:
            guide = line.order()
        if not stranded:
            plan[ORDER] = line.order()
            return plan
        if interrupted():
            break
        pushed = list(members(line.holding(stranded, rng)))
        urgency[pushed] = np.maximum(urgency[pushed], station) + rng.uniform(0.5, 2, len(pushed))
    return None


class _Disassembly:
    """Takes a product apart, and keeps it in one piece.

    `strictly`, each component keeps a contact that is earlier in `guide`, as in peeling. That has no dead
    end, but may rule out every order that suits the stations.
    """

    def __init__(self, ordering: Ordering, guide: list[int], *, strictly: bool) -> None:
        self.strictly = strictly
        self._ordering, self._guide, self.on = ordering, guide, 0
        self._supports, self._off = [0] * len(guide), list[int]()
        for component in guide:
            self._supports[component] = ordering.touching[component] & self.on
            self.on |= 1 << component

    def order(self) -> list[int]:
        """Give the order of assembly. It is valid once all has come off, and with `strictly` at any time."""
        return [c for c in self._guide if self.on >> c & 1] + self._off[::-1]

    def take(self, wished: list[int], most: int) -> list[int]:
        """Take off up to `most`, each time the first of `wished` that can come off."""
        wished, before = [c for c in wished if self.on >> c & 1], len(self._off)
        for _ in range(most):
            free = (c for c in wished if self._ordering.is_free(c, self.on) and not self._resting_on(c))
            if (component := next(free, None)) is None:
                break
            wished.remove(component)
            self._off.append(component)
            self.on ^= 1 << component
        return self._off[before:]

    def holding(self, components: int, rng: np.random.Generator) -> int:
        """Add to some components the others that must come off to free them."""
        found = newest = components
        while newest:
            more = 0
            for c in members(newest):
                ways = [way & self.on & ~found for way in self._ordering.ways[c]]
                more |= min(ways, key=lambda way: way.bit_count() * rng.uniform(1, 2)) | self._resting_on(c)
            newest, found = more & ~found, found | more
        return found

    def _resting_on(self, component: int) -> int:
        """Find those that rest only on this component. If it is the first of all, one may replace it."""
        ordering, bit = self._ordering, 1 << component
        if not self.strictly:
            return ordering.cut_off(component, self.on)
        near = members(ordering.touching[component] & self.on & ordering.loose)
        resting = set_of(other for other in near if self._supports[other] & self.on == bit)
        is_first = ordering.loose & bit and not self._supports[component] & self.on
        return 0 if is_first and resting.bit_count() == 1 else resting
