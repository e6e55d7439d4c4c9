"""The dynamic programme: every partial plan that might still add to the front, one length after another."""

from collections.abc import Generator
from functools import cached_property

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Ints, PlanArray, Problem, Wholes
from hubasp.solvers.exact.costs import Costs, FixedPoint
from hubasp.solvers.exact.extension import NO_ROOM, Tables, extend
from hubasp.solvers.exact.incumbents import Incumbents, index_incumbents
from hubasp.solvers.exact.lattice import MOST_SETS, Lattice, build_lattice
from hubasp.solvers.exact.layer import make_layer, make_root, origins, reuse, without_empty_states
from hubasp.solvers.exact.ledger import Ledger
from hubasp.solvers.exact.lookahead import prune
from hubasp.solvers.exact.order_bounds import bound_order
from hubasp.solvers.exact.parts import has_geometry
from hubasp.solvers.exact.rivals import with_rivals_in_turn
from hubasp.solvers.exact.size_estimate import expected_fillings, expected_sets
from hubasp.solvers.exact.states import make_states, open_states, pause_if_due

_MOST_STATES = 3e7  # by the guess; bounds keep all but a few from being made
_ALWAYS_TRIED = 16  # components
_MOST_TRAIL = 10_000_000
_MOST_WITH_GEOMETRY, _MOST_APPROACHES = 256, 3_000
_FEW_COMPONENTS, _FEW_FILLINGS = 13, 200
_MANY_COMPONENTS, _FEW_STATES = 40, 200_000


class Sweep:
    def __init__(self, problem: Problem, ledger: Ledger) -> None:
        self.problem, self._ledger = problem, ledger
        self.least_cycle, self.least_distance = 0.0, 0  # proven bounds, if there are any
        self.ways_to_tie = 1.0  # a guess at how many sets of ties go with one set of components
        self.values: Wholes = np.empty(0, np.int64)  # of the plans that `run` has returned
        self._lattice: Lattice | None = None
        self._indexed: tuple[Front, Incumbents] | None = None

    @cached_property
    def numbers(self) -> FixedPoint:
        return FixedPoint(self.problem)

    @cached_property
    def costs(self) -> Costs:
        return self.numbers.costs

    @property
    def hopeless(self) -> bool:
        problem = self.problem
        if has_geometry(problem):  # its sets are not estimated, but listed until they prove too many
            too_large = (
                problem.size > _MOST_WITH_GEOMETRY or len(problem.geometry.direction) > _MOST_APPROACHES
            )
            return too_large or self._too_many(problem.size)
        return problem.size > _ALWAYS_TRIED and self._too_many(self._expected_sets)

    @property
    def quick(self) -> bool:
        """Whether it is small, or a long and narrow line, on which branch and bound does badly."""
        size, fillings = self.problem.size, expected_fillings(self.problem)
        if size <= _FEW_COMPONENTS:
            return fillings <= _FEW_FILLINGS
        return size > _MANY_COMPONENTS and self._expected_sets * fillings <= _FEW_STATES

    @cached_property
    def _expected_sets(self) -> float:
        return expected_sets(with_rivals_in_turn(self.problem))

    def _too_many(self, sets: float) -> bool:
        states = sets * expected_fillings(self.problem) * self.ways_to_tie
        return self.problem.size > _ALWAYS_TRIED and (sets > MOST_SETS or states > _MOST_STATES)

    def enumerate_sets(self, wary: bool = False) -> Generator[None, None, bool]:
        """The first stage of `run`, if done ahead. False if they are too many, or look so if `wary`."""
        wary = wary or has_geometry(self.problem)
        self._lattice = self._lattice or (yield from build_lattice(self.problem, wary))
        if self._lattice and wary and self._too_many(len(self._lattice.depth)):
            self._lattice = None
        return self._lattice is not None

    def solve(self) -> Generator[None, None, PlanArray | None]:
        """A whole front in the sweep's own objectives; None if memory or precision fails."""
        found = yield from self.run()
        return None if found is None else self._ledger.best_of(self.problem, self.numbers, found)

    def run(self) -> Generator[None, None, PlanArray | None]:
        """Plans that make a whole front together with the known ones."""
        problem, costs = self.problem, self.costs
        if not self.numbers.is_decisive(np.zeros(len(problem.objectives))):
            return None
        yield from self.enumerate_sets()
        lattice, self._lattice = self._lattice, None  # its memory goes when this ends
        if lattice is None:
            return None
        states = make_states(problem, costs)
        tables = Tables(costs, lattice, (yield from bound_order(problem, costs, lattice)), states)
        old, new, bound = (
            make_root(problem, self.numbers, self.least_cycle, self.least_distance),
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
                self._ledger.tried += tried
                if done == NO_ROOM:
                    return None
                yield from pause_if_due(states)
            if costs.load_count and problem.station_order != BY_SEQUENCE:
                yield from prune(tables, self._incumbents(), new)
            old, new = without_empty_states(new), old
            trail.append(origins(old))
            if sum(map(len, trail)) > _MOST_TRAIL:
                return None
        self.values = old.values[: old.filled[0]].copy()
        return _trace_back(trail)

    def _incumbents(self) -> Incumbents:
        if self._indexed is None or self._indexed[0] is not self._ledger.known:
            values = self._ledger.known_values(self.problem)
            self._indexed = self._ledger.known, index_incumbents(self.problem, self.numbers, values)
        return self._indexed[1]


def _trace_back(trail: list[Ints]) -> PlanArray:
    rows = np.arange(len(trail[-1]))
    plans = np.empty((len(rows), 2, len(trail)), np.int16)
    for position in reversed(range(len(trail))):
        rows, components, stations = trail[position][rows].T
        plans[:, ORDER, position] = components
        plans[np.arange(len(rows)), STATION, components] = stations
    return plans
