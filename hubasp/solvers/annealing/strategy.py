"""Where each descent starts, what it aims for, how hot it begins and how long it lasts."""

import numpy as np

from hubasp.solvers.annealing.anneal import Scalarisation
from hubasp.solvers.core.problem import Floats, Problem
from hubasp.solvers.objectives import typical_changes

# A deep descent melts the plan and finds new regions. A warm one improves the best plan for some weights.
# A filling one stays near any point of the front, and reaches those that no weighted sum prefers.
DEEP, WARM, FILLING = range(3)
_SHARE_OF_MOVES = np.array([0.6, 0.3, 0.1])
_LEAST_SWEEPS = (200, 100, 30)  # moves for each component
_SHARE_OF_PAST = (0.05, 0.005, 0.0)  # descents lengthen as the search goes on
_HEAT = ((0.15, 0.8), (0.03, 0.2), (0.04, 0.04))  # in typical steps of the coarsest objective
_LEAST_MOVES = 4_000
_FINAL_HEAT = 0.05  # in typical steps of the finest objective
_FINEST_STEP = 0.03  # as a share of the coarsest
_FOR_THE_FIRST = 0.1  # of the descents
_ON_AN_EDGE = 0.25  # of the others, which all but ignore one objective


class Strategy:
    def __init__(self, problem: Problem, rng: np.random.Generator, longest: float = np.inf) -> None:
        """`longest` bounds the moves of the first descents, so that several end within a short time limit."""
        self._problem, self._rng, self._longest = problem, rng, longest
        self._step = typical_changes(problem)
        self._extremes_to_open = rng.permutation(len(problem.objectives)).tolist()
        self._spent = np.zeros(len(_SHARE_OF_MOVES))

    def next_descent(self, points: Floats) -> tuple[int, Scalarisation]:
        """Choose a row of `points`, the front so far, to start from, and what to minimise from there."""
        rng, count = self._rng, points.shape[1]
        kind = DEEP if self._extremes_to_open else int((self._spent / _SHARE_OF_MOVES).argmin())
        weights = self._draw_mix(count) / np.maximum(np.ptp(points, axis=0), self._step)
        row = int(rng.integers(len(points)) if kind == FILLING else (points @ weights).argmin())

        steps = weights * self._step
        hottest = steps.max() * np.exp(rng.uniform(*np.log(_HEAT[kind])))
        coldest = min(hottest, _FINAL_HEAT * max(steps.min(), _FINEST_STEP * steps.max()))
        sweeps = _LEAST_SWEEPS[kind] * self._problem.size
        moves = int(max(_LEAST_MOVES, min(sweeps, self._longest), _SHARE_OF_PAST[kind] * self._spent.sum()))
        self._spent[kind] += moves
        bounds = points[row] if kind == FILLING else np.full(count, np.finfo(float).max)
        by_objective = np.zeros((2, len(self._problem.offset)))
        by_objective[:, self._problem.objectives] = weights, bounds
        return row, Scalarisation(by_objective[0], by_objective[1], float(hottest), float(coldest), moves)

    def _draw_mix(self, count: int) -> Floats:
        """Draw how much each objective counts. The first is favoured, as it decides the recommendation."""
        rng = self._rng
        if self._extremes_to_open:
            mix: Floats = np.eye(count)[self._extremes_to_open.pop()] + 0.05
        elif rng.random() < _FOR_THE_FIRST:
            mix = np.eye(count)[0] + 0.05 * rng.random(count) ** 2
        else:
            mix = rng.dirichlet(np.ones(count))
            if count > 2 and rng.random() < _ON_AN_EDGE:
                mix[rng.integers(count)] = 0.0
        return mix + 0.005
