"""The proof as a subsolver: it sweeps each part of the problem, and puts their plans together."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.core.front import Front, non_dominated_rows
from hubasp.solvers.core.problem import FREE, ORDER, STATION, Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import rounded
from hubasp.solvers.core.run import StepResult, Subsolver
from hubasp.solvers.exact.costs import SUPPORTED
from hubasp.solvers.exact.parts import split
from hubasp.solvers.exact.sweep import Sweep
from hubasp.solvers.objectives import CYCLE_TIME, front_of, score_plans, unrounded_scores
from hubasp.solvers.rules import side_constraints

_MOST_PAIRS = 50_000
_POINTS_PER_SLICE = 200  # taking in a front costs time, so a large one is taken in less often


def prove(problem: Problem, known: Front) -> Subsolver | None:
    """None if the problem is unsupported or too large. Better fronts sent to it end it sooner."""
    if not set(problem.objectives) <= set(SUPPORTED) or side_constraints(problem):
        return None
    sweeps = [part and Sweep(part) for part in split(problem)]
    return None if any(sweep and sweep.hopeless for sweep in sweeps) else _Proof(problem, known).run(*sweeps)


class _Proof:
    """It keeps each point that has cut the search short, even if the fronts sent later are thinned."""

    def __init__(self, problem: Problem, known: Front) -> None:
        self._problem, self._known, self._tried = problem, known, 0

    def run(self, whole: Sweep | None, order: Sweep | None, stations: Sweep | None) -> Subsolver:
        problem = self._problem
        if whole and CYCLE_TIME in problem.objectives and len(problem.objectives) > 1:
            whole.least_cycle = yield from self._least_cycle()
        plans = yield from (self._solve(whole) if whole else self._solve_layers(order, stations))
        if plans is not None:
            yield StepResult(self._known.merge(front_of(problem, plans)), self._tried, proven=True)

    def _solve(self, sweep: Sweep) -> Generator[StepResult, Front, PlanArray | None]:
        """A whole front in the sweep's own objectives."""
        slices, shown, waited = sweep.run(), None, 0
        while True:
            if shown is not self._known:
                shown, sweep.known = self._known, self._known_values(sweep.problem)
            try:
                next(slices)
            except StopIteration as end:
                return None if end.value is None else self._best_of(sweep, end.value)
            finally:
                self._tried, sweep.tried = self._tried + sweep.tried, 0
            latest = yield StepResult(Front.empty(self._problem), self._tried)
            waited, self._tried = waited + 1, 0
            if waited * _POINTS_PER_SLICE > len(latest):
                self._known, waited = self._known.merge(latest), 0

    def _least_cycle(self) -> Generator[StepResult, Front, float]:
        """The best cycle time is cheap to prove alone, and no partial plan need hope for less."""
        alone = self._problem._replace(objectives=np.array([CYCLE_TIME], np.int32))
        sweep = Sweep(split(alone).stations or alone)
        best = None if sweep.hopeless else (yield from self._solve(sweep))
        return 0.0 if best is None else float(score_plans(alone, best)[0, 0])

    def _solve_layers(
        self, order: Sweep | None, stations: Sweep | None
    ) -> Generator[StepResult, Front, PlanArray | None]:
        """Every best order with every best choice of stations."""
        any_plan = self._known.plans[0][None]
        assignments = (yield from self._solve(stations)) if stations else any_plan
        if assignments is None or (not order and self._problem.station_order != FREE):
            return assignments  # in the order of their stations, which keeps every rule
        orders = (yield from self._solve(order)) if order else any_plan
        if orders is None or len(orders) * len(assignments) > _MOST_PAIRS:
            return None
        layers = np.broadcast_arrays(orders[:, None, ORDER], assignments[None, :, STATION])
        return np.stack(layers, axis=2).reshape(-1, 2, self._problem.size)

    def _known_values(self, part: Problem) -> Floats:
        columns = np.isin(self._problem.objectives, part.objectives)
        values = self._known.values[:, columns]
        return values if columns.all() else values[non_dominated_rows(values)]

    def _best_of(self, sweep: Sweep, found: PlanArray) -> PlanArray | None:
        """The non-dominated of the found and the known plans; None if rounding could hide a better one."""
        plans = np.concatenate([np.array(self._known.plans), found])
        values = unrounded_scores(self._problem._replace(objectives=sweep.problem.objectives), plans)
        decisive = sweep.numbers.is_decisive(values[len(self._known) :])
        return plans[non_dominated_rows(rounded(values))] if decisive else None
