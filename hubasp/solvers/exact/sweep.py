"""The dynamic programme: every partial plan that might still add to the front, one length after another."""

from collections.abc import Generator
from functools import cached_property

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Ints, PlanArray, Problem, Wholes
from hubasp.solvers.exact.context import ProofContext
from hubasp.solvers.exact.costs import Costs, FixedPoint
from hubasp.solvers.exact.dominance import with_dominance_as_precedence
from hubasp.solvers.exact.extension import NO_ROOM, Tables, extend
from hubasp.solvers.exact.incumbents import Incumbents, index_incumbents
from hubasp.solvers.exact.lattice import MOST_SETS, Lattice, build_lattice
from hubasp.solvers.exact.layer import make_layer, make_root, origins, reuse, without_empty_states
from hubasp.solvers.exact.lookahead import prune
from hubasp.solvers.exact.order_bounds import bound_order
from hubasp.solvers.exact.size_estimate import expected_fillings, expected_sets
from hubasp.solvers.exact.states import make_states, open_states, pause_if_due

_MOST_STATES = 3e7  # by the guess; bounds keep all but a few from being made
_ALWAYS_TRIED = 16  # components
_MOST_STEPS = 10_000_000  # kept to trace the plans back
_MOST_WITH_GEOMETRY, _MOST_APPROACHES = 256, 3_000
_FEW_COMPONENTS, _FEW_FILLINGS = 13, 200
_MANY_COMPONENTS, _FEW_STATES = 40, 200_000


class SetSweep:
    """Solves one problem by going through its sets of placed components, from the empty to the full one."""

    def __init__(self, problem: Problem, context: ProofContext) -> None:
        self.problem, self._context = problem, context
        self.least_cycle, self.least_distance = 0.0, 0  # proven bounds, if there are any
        self.ways_to_tie = 1.0  # a guess at how many sets of ties go with one set of components
        self.values: Wholes = np.empty(0, np.int64)  # of the plans that `run` has returned
        self._lattice: Lattice | None = None
        self._indexed: tuple[Front, Incumbents] | None = None

    @cached_property
    def numbers(self) -> FixedPoint:
        """The problem's costs as whole numbers, with their errors."""
        return FixedPoint(self.problem)

    @cached_property
    def costs(self) -> Costs:
        return self.numbers.costs

    @property
    def hopeless(self) -> bool:
        """Whether the problem looks too large to be worth trying."""
        problem = self.problem
        if problem.geometry.binds:  # its sets are not estimated, but listed until they prove too many
            approaches = len(problem.geometry.direction)
            too_large = problem.size > _MOST_WITH_GEOMETRY or approaches > _MOST_APPROACHES
            return too_large or self._too_many(problem.size)
        return problem.size > _ALWAYS_TRIED and self._too_many(self._expected_sets)

    @property
    def quick(self) -> bool:
        """Whether the problem is small, or a long and narrow line on which branch and bound does badly."""
        size, fillings = self.problem.size, expected_fillings(self.problem)
        if size <= _FEW_COMPONENTS:
            return fillings <= _FEW_FILLINGS
        return size > _MANY_COMPONENTS and self._expected_sets * fillings <= _FEW_STATES

    @cached_property
    def _expected_sets(self) -> float:
        return expected_sets(with_dominance_as_precedence(self.problem))

    def _too_many(self, sets: float) -> bool:
        """Say whether this many sets would give more states than memory can hold."""
        states = sets * expected_fillings(self.problem) * self.ways_to_tie
        return self.problem.size > _ALWAYS_TRIED and (sets > MOST_SETS or states > _MOST_STATES)

    def enumerate_sets(self, wary: bool = False) -> Generator[None, None, bool]:
        """List the sets, as the first stage of `run`. False if they are too many, or look so if `wary`."""
        wary = wary or self.problem.geometry.binds
        self._lattice = self._lattice or (yield from build_lattice(self.problem, wary))
        if self._lattice and wary and self._too_many(len(self._lattice.depth)):
            self._lattice = None
        return self._lattice is not None

    def solve(self) -> Generator[None, None, PlanArray | None]:
        """Find the whole front in this problem's objectives. Return None if memory or precision fails."""
        found = yield from self.run()
        return None if found is None else self._context.best_of(self.problem, self.numbers, found)

    def run(self) -> Generator[None, None, PlanArray | None]:
        """Find the plans that make a whole front together with the known ones, or return None on failure."""
        problem, costs = self.problem, self.costs
        if not self.numbers.is_decisive(np.zeros(len(problem.objectives))):
            return None
        yield from self.enumerate_sets()
        lattice, self._lattice = self._lattice, None  # its memory goes when this ends
        if lattice is None:
            return None
        states = make_states(problem, costs)
        tables = Tables(costs, lattice, (yield from bound_order(problem, costs, lattice)), states)
        old = make_root(problem, self.numbers, self.least_cycle, self.least_distance)
        new, bound = make_layer(costs), np.zeros(len(problem.offset), np.int64)
        steps: list[Ints] = []
        for _ in range(problem.size):
            reached = yield from open_states(problem, costs, lattice, states, old.states)
            if reached is None:
                return None
            new, done = reuse(new, reached), 0
            while done < len(reached):
                done, tried = extend(problem, tables, self._incumbents(), old, new, done, bound)
                self._context.tried += tried
                if done == NO_ROOM:
                    return None
                yield from pause_if_due(states)
            if costs.load_count and problem.station_order != BY_SEQUENCE:
                yield from prune(tables, self._incumbents(), new)
            old, new = without_empty_states(new), old
            steps.append(origins(old))
            if sum(map(len, steps)) > _MOST_STEPS:
                return None
        self.values = old.values[: old.filled[0]].copy()
        return _trace_back(steps)

    def _incumbents(self) -> Incumbents:
        """Index the known plans, again whenever their front has changed."""
        if self._indexed is None or self._indexed[0] is not self._context.known:
            values = self._context.known_values(self.problem)
            self._indexed = self._context.known, index_incumbents(self.problem, self.numbers, values)
        return self._indexed[1]


def _trace_back(steps: list[Ints]) -> PlanArray:
    """Rebuild the finished plans from each layer's parents, components and stations."""
    rows = np.arange(len(steps[-1]))
    plans = np.empty((len(rows), 2, len(steps)), np.int16)
    for position in reversed(range(len(steps))):
        rows, components, stations = steps[position][rows].T
        plans[:, ORDER, position] = components
        plans[np.arange(len(rows)), STATION, components] = stations
    return plans
