"""Shares the work among the points of a front, and gives each the nearest plan that is found for it."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.front import Front, thin
from hubasp.solvers.core.nearness import Nearness, gaps, is_least
from hubasp.solvers.core.portfolio import EVALUATIONS_PER_ITERATION
from hubasp.solvers.core.problem import Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import LAST_DECIMAL
from hubasp.solvers.core.run import Run
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES
from hubasp.solvers.minimal_perturbation.attempts import Attempts, Slice
from hubasp.solvers.minimal_perturbation.patching import mixes
from hubasp.solvers.minimal_perturbation.subproblem import Subproblem, make_subproblem
from hubasp.solvers.objectives import score_plans

_LEAST_MOVES, _SWEEPS = 3_000, 40  # of a point's first descent; the latter for each component
_LONGEST = 40  # times the first
_PATIENCE = 24  # descents in a row without a nearer plan
_LEADERS = 3  # points that are likely to be recommended, which get half of the work
_MOST_NODES = 30_000_000  # for all points together, with `iterations`


@dataclass
class _Point:
    """What is known of the plans that have one set of values."""

    values: Floats
    plan: PlanArray
    gap: int
    tries: int = 0
    failures: int = 0
    tried_all: bool = False
    proven: bool = False


class _Attempt(NamedTuple):
    point: _Point | None  # None for a probe
    subproblem: Subproblem
    slices: Iterator[Slice]


class Settling:
    """Brings the plans of a front nearer to the previous plan. Without `repaired`, any values will do."""

    def __init__(self, problem: Problem, near: Nearness, run: Run, repaired: PlanArray | None) -> None:
        self._problem, self._near, self._run, self._repaired = problem, near, run, repaired
        self._attempts = Attempts(problem, near, run.request.seed)
        self._first_moves = max(_LEAST_MOVES, _SWEEPS * problem.size)
        self._points: dict[bytes, _Point] = {}
        self._listed: list[_Point] = []  # as in the front
        self._shown: list[_Point] = []  # those that thinning keeps
        self._front, self._started, self._probes_left = Front.empty(problem), 0, 0
        self._rng = np.random.default_rng(run.request.seed)
        self._moves_left = self._nodes_left = np.inf
        if run.iterations:
            least = REPEATABLE_SEARCHES * self._first_moves
            self._moves_left = max(least, run.iterations * EVALUATIONS_PER_ITERATION / 2)
            self._nodes_left = _MOST_NODES

    def settle(self, front: Front, over: Callable[[], bool], *, whole: bool) -> Front:
        """Return `front` with nearer plans, and with any new points unless it is known to be `whole`."""
        self._take(front)
        self._probes_left = 0 if whole or front.values.shape[1] == 1 else _PATIENCE
        at_once = REPEATABLE_SEARCHES if self._run.iterations else self._run.threads
        busy: list[_Attempt] = []
        with ThreadPoolExecutor(self._run.threads, "hubasp-steady") as pool:
            while not over():
                while len(busy) < at_once and (attempt := self._next_attempt()):
                    busy.append(attempt)
                if not busy:
                    break
                # All take a slice before any is recorded, so that threads cannot change the result.
                slices = list(pool.map(lambda attempt: next(attempt.slices, None), busy))
                busy = list(compress(busy, map(self._record, busy, slices)))
        return Front(self._front.values, [point.plan for point in self._listed])

    def _take(self, front: Front) -> None:
        """Work on this front from now on, and keep what is known of its points."""
        for values, plan, gap in zip(front.values, front.plans, gaps(self._near, front.plans), strict=True):
            self._points.setdefault(values.tobytes(), _Point(values, plan, int(gap), proven=is_least(gap)))
        self._front, self._listed = front, [self._points[values.tobytes()] for values in front.values]
        self._shown = []

    def _record(self, attempt: _Attempt, done: Slice | None) -> bool:
        """Take in one slice of an attempt, and say whether the attempt goes on."""
        point, subproblem, _ = attempt
        if done is None:
            return False
        self._moves_left -= done.moves
        self._nodes_left -= done.nodes
        if self._repaired is not None:  # before the search, they would use up its `iterations`
            self._run.evaluations += done.moves + done.nodes
        if point is None:
            if subproblem.gap[0] < min(other.gap for other in self._listed):
                self._offer(subproblem.plan.copy())
                self._probes_left = _PATIENCE
            return True
        if subproblem.gap[0] < point.gap:
            self._offer(subproblem.plan.copy())
        point.proven |= done.proven and subproblem.gap[0] >= point.gap
        return not (point.proven or done.proven) and any(point is other for other in self._listed)

    def _offer(self, plan: PlanArray) -> None:
        """Keep a plan if it is nearer than its point's plan, or if it adds a point to the front."""
        values = (self._front.values if self._repaired is None else score_plans(self._problem, plan[None]))[0]
        if point := self._points.get(values.tobytes()):
            if (gap := int(gaps(self._near, [plan])[0])) < point.gap:
                point.plan, point.gap, point.failures = plan, gap, 0
                point.proven |= is_least(gap)
        elif (front := self._front.merge(Front(values[None], [plan]))) is not self._front:
            self._take(front)

    def _next_attempt(self) -> _Attempt | None:
        """Start a probe, or a search for the point that has had the fewest tries. None if all is done."""
        self._started += 1
        leaders = self._leaders()
        if self._started % 3 == 0 and (probe := self._probe(leaders[0])):
            return probe
        if not self._shown:
            rows = thin(self._front.values, self._run.request.max_solutions) if self._front.plans[1:] else [0]
            self._shown = [self._listed[row] for row in rows]
        # On a small model, any point may turn out to be the nearest.
        others = [self._shown, self._listed if self._attempts.can_try_all else []]
        for group in (leaders, *others) if self._started % 2 else (others[0], leaders, others[1]):
            if open_ := [point for point in group if self._may_try_all(point) or self._may_anneal(point)]:
                return self._attempt(min(open_, key=lambda point: (point.tries, point.gap)))
        return None

    def _leaders(self) -> list[_Point]:
        """List the nearest points, and those whose values are most like the previous plan's."""
        nearest = sorted(self._listed, key=lambda point: point.gap)[:_LEADERS]
        if self._repaired is None or is_least(nearest[0].gap):
            return nearest[:1]
        return nearest + self._easiest_from(score_plans(self._problem, self._repaired[None])[0])

    def _easiest_from(self, values: Floats) -> list[_Point]:
        """List the points that a plan with these values must improve least to reach."""
        gain = (np.maximum(values - self._front.values, 0) / self._attempts.steps).sum(axis=1)
        return [self._listed[row] for row in gain.argsort(kind="stable")[:_LEADERS]]

    def _probe(self, nearest: _Point) -> _Attempt | None:
        """Start a descent to values that the front lacks. Any plan there joins it, and may be the nearest."""
        if self._repaired is None or is_least(nearest.gap) or min(self._probes_left, self._moves_left) <= 0:
            return None
        self._probes_left -= 1
        rng, values = self._rng, self._front.values
        before = score_plans(self._problem, self._repaired[None])[0]
        bounds = nearest.values + (before - nearest.values) * rng.uniform(-0.5, 1.5, len(before))
        bounds = np.maximum(bounds, values.min(axis=0))
        best_in = rng.integers(len(before))
        bounds[best_in] = values[:, best_in].max() + LAST_DECIMAL
        dominating = values[(values <= bounds).all(axis=1), best_in]
        bounds[best_in] = dominating.min(initial=bounds[best_in]) - LAST_DECIMAL
        subproblem = make_subproblem(self._problem, self._near, bounds, nearest.plan, nearest.gap)
        start = nearest.plan if rng.random() < 0.5 else self._repaired
        slices = self._attempts.anneal(subproblem, start, 3 * self._first_moves, strict=False)
        return _Attempt(None, subproblem, slices)

    def _may_try_all(self, point: _Point) -> bool:
        """Say whether branch and bound is still worth trying for this point."""
        return self._attempts.can_try_all and self._nodes_left > 0 and not (point.proven or point.tried_all)

    def _may_anneal(self, point: _Point) -> bool:
        """Say whether another descent is still worth trying for this point."""
        return self._moves_left > 0 and not point.proven and point.failures < _PATIENCE

    def _attempt(self, point: _Point) -> _Attempt:
        """Start a descent or branch and bound for one point."""
        if self._repaired is not None and not point.tries:
            for mix in mixes(self._problem, self._near, point.plan, self._repaired):
                self._offer(mix)
        subproblem = make_subproblem(self._problem, self._near, point.values, point.plan, point.gap)
        tries, point.tries = point.tries, point.tries + 1
        if self._may_try_all(point) and (tries > 1 or not self._may_anneal(point)):
            point.tried_all = True
            return _Attempt(point, subproblem, self._attempts.try_all(subproblem))
        point.failures += 1
        moves = int(self._first_moves * min(1 + tries / 2, _LONGEST))
        start, strict = self._start(point, tries % 4), tries % 4 == 0
        return _Attempt(point, subproblem, self._attempts.anneal(subproblem, start, moves, strict))

    def _start(self, point: _Point, kind: int) -> PlanArray:
        """Choose a descent's start: the point's plan, the previous one, or that of a nearer point."""
        if kind == 1 and self._repaired is not None:
            return self._repaired
        nearer = [other for other in self._listed if other.gap < point.gap] if kind == 2 else []
        if not nearer:
            return point.plan
        gains = np.maximum([other.values for other in nearer] - point.values, 0) / self._attempts.steps
        return nearer[int(gains.sum(axis=1).argmin())].plan
