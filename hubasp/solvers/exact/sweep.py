"""The dynamic programme: every partial plan that might still add to the front, one length after another."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.exact.costs import whole_costs
from hubasp.solvers.exact.extension import NO_ROOM, extend
from hubasp.solvers.exact.incumbents import Incumbents, index_incumbents
from hubasp.solvers.exact.lattice import MOST_SETS, build_lattice
from hubasp.solvers.exact.layer import LAST_KIND, LOADS, PARENT, SEAT, STATE, Layer, make_layer
from hubasp.solvers.exact.order_bounds import bound_order
from hubasp.solvers.exact.reach import expected_fillings, expected_sets
from hubasp.solvers.exact.shops import first_shop, open_shops
from hubasp.solvers.problem import CYCLE_TIME, NONE, ORDER, STATION, Floats, Ints, PlanArray, Problem

_MOST_STATES = 3e8  # by the guess; bounds keep all but a few from being made
_MOST_TRAIL = 10_000_000
_WORTH_A_PAUSE = 20_000  # extensions


class Sweep:
    """`known` has the values of valid plans, and may be replaced whenever `run` pauses."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.tried = problem, 0
        self.known: Floats = np.empty((0, len(problem.objectives)))
        self._sets = expected_sets(problem)
        self._states = self._sets * expected_fillings(problem)
        self._indexed: tuple[Floats, Incumbents] | None = None

    @property
    def hopeless(self) -> bool:
        return self._sets > MOST_SETS or self._states > _MOST_STATES

    def run(self) -> Generator[None, None, PlanArray | None]:
        """Plans that make a whole front together with the known ones; None if memory does not allow it."""
        problem = self.problem
        lattice = yield from build_lattice(problem, self._sets)
        if lattice is None:
            return None
        self._costs = costs = whole_costs(problem)
        ahead = yield from bound_order(problem, costs, lattice)
        shops = first_shop(problem, costs, 8 * self._states)
        old, bound = self._root(), np.empty(len(problem.offset), np.int64)
        trail: list[Ints] = []
        for _ in range(problem.size):
            live = np.bincount(old.facts[: old.count[0], STATE] + 1)[1:].nonzero()[0].astype(np.int32)
            if not (yield from open_shops(problem, costs, lattice, shops, live)):
                return None
            new, done, paused_at = make_layer(costs.load_count, 8 * int(old.count[0])), 0, self.tried
            while done < old.count[0]:
                done, tried = extend(
                    problem, costs, lattice, ahead, shops, self._incumbents(), old, new, done, bound
                )
                self.tried += tried
                if done == NO_ROOM:
                    return None
                if done < old.count[0] or self.tried - paused_at > _WORTH_A_PAUSE:
                    yield
            old = new
            trail.append(old.facts[: old.count[0], PARENT : SEAT + 1].copy())
            if sum(map(len, trail)) > _MOST_TRAIL:
                return None
        return _trace_back(trail, (old.facts[: old.count[0], STATE] != NONE).nonzero()[0])

    def _root(self) -> Layer:
        problem, costs = self.problem, self._costs
        root = make_layer(costs.load_count, 1)
        root.count[0], root.facts[0], root.values[0] = 1, NONE, 0
        root.facts[0, [STATE, LAST_KIND, SEAT]] = 0, problem.last_kind, problem.last_station
        root.values[0, LOADS:] = costs.base_load[: costs.load_count]
        lightest = np.where(problem.allowed, costs.base_load, costs.base_load.max()).min(axis=1)
        root.values[0, CYCLE_TIME] = (lightest + costs.load).max()
        return root

    def _incumbents(self) -> Incumbents:
        if self._indexed is None or self._indexed[0] is not self.known:
            self._indexed = self.known, index_incumbents(self.problem, self._costs, self.known)
        return self._indexed[1]


def _trace_back(trail: list[Ints], rows: np.ndarray) -> PlanArray:
    plans = np.empty((len(rows), 2, len(trail)), np.int16)
    for position in reversed(range(len(trail))):
        rows, components, stations = trail[position][rows].T
        plans[:, ORDER, position] = components
        plans[np.arange(len(rows)), STATION, components] = stations
    return plans
