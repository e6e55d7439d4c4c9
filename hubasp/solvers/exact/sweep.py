"""The dynamic programme: every partial plan that might still add to the front, one length after another."""

from collections.abc import Generator
from functools import cached_property

import numpy as np

from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Floats, Ints, PlanArray, Problem
from hubasp.solvers.exact.costs import FixedPoint
from hubasp.solvers.exact.extension import NO_ROOM, Tables, extend
from hubasp.solvers.exact.incumbents import Incumbents, index_incumbents
from hubasp.solvers.exact.lattice import MOST_SETS, build_lattice
from hubasp.solvers.exact.layer import make_layer, make_root, origins, reuse, without_empty_states
from hubasp.solvers.exact.lookahead import prune
from hubasp.solvers.exact.order_bounds import bound_order
from hubasp.solvers.exact.size_estimate import expected_fillings, expected_sets
from hubasp.solvers.exact.states import make_states, open_states, pause_if_due

_MOST_STATES = 3e7  # by the guess; bounds keep all but a few from being made
_ALWAYS_TRIED = 16  # components
_MOST_TRAIL = 10_000_000


class Sweep:
    """`known` has the values of valid plans, and may be replaced whenever `run` pauses."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.tried = problem, 0
        self.least_cycle = 0.0  # a proven bound, if there is one
        self.known: Floats = np.empty((0, len(problem.objectives)))
        self._indexed: tuple[Floats, Incumbents] | None = None

    @cached_property
    def numbers(self) -> FixedPoint:
        return FixedPoint(self.problem)

    @property
    def hopeless(self) -> bool:
        if self.problem.size <= _ALWAYS_TRIED:
            return False
        sets = expected_sets(self.problem)
        return sets > MOST_SETS or sets * expected_fillings(self.problem) > _MOST_STATES

    def run(self) -> Generator[None, None, PlanArray | None]:
        """Plans that make a whole front together with the known ones; None if memory or precision fails."""
        problem, costs = self.problem, self.numbers.costs
        if not self.numbers.is_decisive(np.zeros(len(problem.objectives))):
            return None
        lattice = yield from build_lattice(problem)
        if lattice is None:
            return None
        states = make_states(problem, costs)
        tables = Tables(costs, lattice, (yield from bound_order(problem, costs, lattice)), states)
        old, new, bound = (
            make_root(problem, self.numbers, self.least_cycle),
            make_layer(costs),
            np.zeros(len(problem.offset), np.int64),
        )
        trail: list[Ints] = []
        for _ in range(problem.size):
            reached = yield from open_states(problem, costs, lattice, states, old.states)
            if reached is None:
                return None
            new, done = reuse(new, reached), 0
            while done < len(reached):
                done, tried = extend(problem, tables, self._incumbents(), old, new, done, bound)
                self.tried += tried
                if done == NO_ROOM:
                    return None
                yield from pause_if_due(states)
            if costs.load_count and problem.station_order != BY_SEQUENCE:
                yield from prune(tables, self._incumbents(), new)
            old, new = without_empty_states(new), old
            trail.append(origins(old))
            if sum(map(len, trail)) > _MOST_TRAIL:
                return None
        return _trace_back(trail)

    def _incumbents(self) -> Incumbents:
        if self._indexed is None or self._indexed[0] is not self.known:
            self._indexed = self.known, index_incumbents(self.problem, self.numbers, self.known)
        return self._indexed[1]


def _trace_back(trail: list[Ints]) -> PlanArray:
    rows = np.arange(len(trail[-1]))
    plans = np.empty((len(rows), 2, len(trail)), np.int16)
    for position in reversed(range(len(trail))):
        rows, components, stations = trail[position][rows].T
        plans[:, ORDER, position] = components
        plans[np.arange(len(rows)), STATION, components] = stations
    return plans
