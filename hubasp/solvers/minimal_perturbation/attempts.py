"""The ways to look for a nearer plan of given values, each cut into slices of some 10 ms."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.solvers.annealing.move_weights import MoveKind, make_move_weights
from hubasp.solvers.core.nearness import Nearness, is_least
from hubasp.solvers.core.problem import NONE, PlanArray, Problem
from hubasp.solvers.core.search_state import make_search_state
from hubasp.solvers.minimal_perturbation.descent import Descent, descend
from hubasp.solvers.minimal_perturbation.exhaustive import explore, make_tree
from hubasp.solvers.minimal_perturbation.subproblem import Subproblem
from hubasp.solvers.objectives import typical_changes
from hubasp.solvers.rules import GEOMETRIC, side_constraints

_SMALL = 16  # components, for which all plans may be tried
_NODES_PER_SLICE, _MOST_SLICES = 30_000, 100
_PLACES_PER_SLICE = 1_000_000  # a move measures the whole plan
_MOST_MOVES_PER_SLICE = 10_000
_HEAT, _SHIFT_COST = (0.15, 0.7), (0.003, 0.2)
_PRICE, _STRICT_PRICE = (0.1, 10.0), 1e5  # of a typical change of an objective, in moved components
# Whatever the objectives, nearness depends on both layers.
_ALWAYS = MoveKind.DRAG_STEP, MoveKind.DRAG_STEP, MoveKind.DRAG_BLOCK, MoveKind.EXCHANGE, MoveKind.RESTATION


class Slice(NamedTuple):
    moves: int = 0
    nodes: int = 0
    proven: bool = False  # no nearer plan is as good


class Attempts:
    """Starts searches for a nearer plan, each with random settings of its own."""

    def __init__(self, problem: Problem, near: Nearness, seed: int) -> None:
        self._problem, self._near, self._seed, self._made = problem, near, seed, 0
        moves = make_move_weights(problem)
        self._moves = moves._replace(kinds=np.append(moves.kinds, _ALWAYS).astype(np.int32))
        self.steps = typical_changes(problem)
        self.can_try_all = problem.size <= _SMALL and not side_constraints(problem, beyond=GEOMETRIC)

    def anneal(self, subproblem: Subproblem, start: PlanArray, moves: int, strict: bool) -> Iterator[Slice]:
        """Start a descent from `start`. A `strict` one never leaves the bounds, and must start in them."""
        problem, self._made = self._problem, self._made + 1
        rng = np.random.default_rng([self._seed, self._made])
        heat, shift_cost, price = np.exp(rng.uniform(*np.log([_HEAT, _SHIFT_COST, _PRICE]).T)).tolist()
        prices = np.zeros((2, len(problem.offset)))
        first_and_least = [_STRICT_PRICE] * 2 if strict else [price, _PRICE[0]]
        prices[:, problem.objectives] = np.outer(first_and_least, 1 / self.steps)
        descent = Descent(prices[0], prices[1], shift_cost, heat, moves)
        state = make_search_state(problem, make_rng(self._seed, self._made))
        state.plan[:] = start
        length = min(_MOST_MOVES_PER_SLICE, _PLACES_PER_SLICE // (self._near.shared + problem.size))

        def slices() -> Iterator[Slice]:
            """Make the moves, one slice at a time."""
            for done in range(0, moves, length):
                until = min(moves, done + length)
                descend(problem, self._near, self._moves, state, subproblem, descent, done, until)
                yield Slice(moves=until - done, proven=is_least(int(subproblem.gap[0])))

        return slices()

    def try_all(self, subproblem: Subproblem) -> Iterator[Slice]:
        """Search all plans by branch and bound, one slice at a time and up to a limit."""
        tree = make_tree(self._problem)
        for _ in range(_MOST_SLICES):
            nodes = explore(self._problem, self._near, tree, subproblem, _NODES_PER_SLICE)
            yield Slice(nodes=nodes, proven=bool(tree.depth[0] == NONE))
