"""Shares the work among the points of a front, and gives each the nearest plan that is found for it."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.front import Front, thin
from hubasp.solvers.core.nearness import Nearness, gaps, is_least
from hubasp.solvers.core.portfolio import EVALUATIONS_PER_ITERATION
from hubasp.solvers.core.problem import Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import LAST_DECIMAL
from hubasp.solvers.core.run import Run
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES
from hubasp.solvers.objectives import score_plans
from hubasp.solvers.steady.attempts import Attempts, Slice
from hubasp.solvers.steady.patching import mixes
from hubasp.solvers.steady.quest import Quest, make_quest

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
    point: _Point | None  # None for a scout
    quest: Quest
    slices: Iterator[Slice]


class Settling:
    """With `repaired`, it settles the run's front. Without, it repairs: any values will do."""

    def __init__(self, problem: Problem, near: Nearness, run: Run, repaired: PlanArray | None) -> None:
        self._problem, self._near, self._run, self._repaired = problem, near, run, repaired
        self._attempts = Attempts(problem, near, run.request.seed)
        self._first_moves = max(_LEAST_MOVES, _SWEEPS * problem.size)
        self._points: dict[bytes, _Point] = {}
        self._listed: list[_Point] = []  # as in the front
        self._shown: list[_Point] = []  # those that thinning keeps
        self._front, self._started, self._scouts_left = Front.empty(problem), 0, 0
        self._rng = np.random.default_rng(run.request.seed)
        self._moves_left = self._nodes_left = np.inf
        if run.iterations:
            least = REPEATABLE_SEARCHES * self._first_moves
            self._moves_left = max(least, run.iterations * EVALUATIONS_PER_ITERATION / 2)
            self._nodes_left = _MOST_NODES

    def settle(self, front: Front, over: Callable[[], bool], *, whole: bool) -> Front:
        """`front` with nearer plans, and with any new points found unless it is known to be `whole`."""
        self._take(front)
        self._scouts_left = 0 if whole or front.values.shape[1] == 1 else _PATIENCE
        lanes = REPEATABLE_SEARCHES if self._run.iterations else self._run.threads
        busy: list[_Attempt] = []
        with ThreadPoolExecutor(self._run.threads, "hubasp-steady") as pool:
            while not over():
                while len(busy) < lanes and (attempt := self._next_attempt()):
                    busy.append(attempt)
                if not busy:
                    break
                # All take a slice before any is recorded, so that threads cannot change the result.
                slices = list(pool.map(lambda own: next(own.slices, None), busy))
                busy = [own for own, done in zip(busy, slices, strict=True) if self._record(own, done)]
        return Front(self._front.values, [point.plan for point in self._listed])

    def _take(self, front: Front) -> None:
        for values, plan, gap in zip(front.values, front.plans, gaps(self._near, front.plans), strict=True):
            self._points.setdefault(values.tobytes(), _Point(values, plan, int(gap), proven=is_least(gap)))
        self._front, self._listed = front, [self._points[values.tobytes()] for values in front.values]
        self._shown = []

    def _record(self, attempt: _Attempt, done: Slice | None) -> bool:
        """Whether the attempt goes on."""
        point, quest, _ = attempt
        if done is None:
            return False
        self._moves_left -= done.moves
        self._nodes_left -= done.nodes
        if self._repaired is not None:  # before the search, they would use up its `iterations`
            self._run.evaluations += done.moves + done.nodes
        if point is None:
            if quest.gap[0] < min(own.gap for own in self._listed):
                self._offer(quest.plan.copy())
                self._scouts_left = _PATIENCE
            return True
        if quest.gap[0] < point.gap:
            self._offer(quest.plan.copy())
        point.proven |= done.proven and quest.gap[0] >= point.gap
        return not (point.proven or done.proven) and any(point is own for own in self._listed)

    def _offer(self, plan: PlanArray) -> None:
        values = (self._front.values if self._repaired is None else score_plans(self._problem, plan[None]))[0]
        if own := self._points.get(values.tobytes()):
            if (gap := int(gaps(self._near, [plan])[0])) < own.gap:
                own.plan, own.gap, own.failures = plan, gap, 0
                own.proven |= is_least(gap)
        elif (front := self._front.merge(Front(values[None], [plan]))) is not self._front:
            self._take(front)

    def _next_attempt(self) -> _Attempt | None:
        self._started += 1
        leaders = self._leaders()
        if self._started % 3 == 0 and (scout := self._scout(leaders[0])):
            return scout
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
        """The nearest points, and those whose values are most like the previous plan's."""
        nearest = sorted(self._listed, key=lambda point: point.gap)[:_LEADERS]
        if self._repaired is None or is_least(nearest[0].gap):
            return nearest[:1]
        return nearest + self._easiest_from(score_plans(self._problem, self._repaired[None])[0])

    def _easiest_from(self, values: Floats) -> list[_Point]:
        """The points that ask the least gain of a plan with these values."""
        gain = (np.maximum(values - self._front.values, 0) / self._attempts.steps).sum(axis=1)
        return [self._listed[row] for row in gain.argsort(kind="stable")[:_LEADERS]]

    def _scout(self, nearest: _Point) -> _Attempt | None:
        """A descent to where the front has no point yet. Any plan there joins it, and may be the nearest."""
        if self._repaired is None or is_least(nearest.gap) or min(self._scouts_left, self._moves_left) <= 0:
            return None
        self._scouts_left -= 1
        rng, values = self._rng, self._front.values
        before = score_plans(self._problem, self._repaired[None])[0]
        ceilings = nearest.values + (before - nearest.values) * rng.uniform(-0.5, 1.5, len(before))
        ceilings = np.maximum(ceilings, values.min(axis=0))
        best_in = rng.integers(len(before))
        ceilings[best_in] = values[:, best_in].max() + LAST_DECIMAL
        rivals = values[(values <= ceilings).all(axis=1), best_in]
        ceilings[best_in] = rivals.min(initial=ceilings[best_in]) - LAST_DECIMAL
        quest = make_quest(self._problem, self._near, ceilings, nearest.plan, nearest.gap)
        start = nearest.plan if rng.random() < 0.5 else self._repaired
        return _Attempt(None, quest, self._attempts.anneal(quest, start, 3 * self._first_moves, strict=False))

    def _may_try_all(self, point: _Point) -> bool:
        return self._attempts.can_try_all and self._nodes_left > 0 and not (point.proven or point.tried_all)

    def _may_anneal(self, point: _Point) -> bool:
        return self._moves_left > 0 and not point.proven and point.failures < _PATIENCE

    def _attempt(self, point: _Point) -> _Attempt:
        if self._repaired is not None and not point.tries:
            for mix in mixes(self._problem, self._near, point.plan, self._repaired):
                self._offer(mix)
        quest = make_quest(self._problem, self._near, point.values, point.plan, point.gap)
        tries, point.tries = point.tries, point.tries + 1
        if self._may_try_all(point) and (tries > 1 or not self._may_anneal(point)):
            point.tried_all = True
            return _Attempt(point, quest, self._attempts.try_all(quest))
        point.failures += 1
        moves = int(self._first_moves * min(1 + tries / 2, _LONGEST))
        start = self._start(point, tries % 4)
        return _Attempt(point, quest, self._attempts.anneal(quest, start, moves, strict=tries % 4 == 0))

    def _start(self, point: _Point, kind: int) -> PlanArray:
        """The point's own plan, the previous one, or that of a nearer point with much the same values."""
        if kind == 1 and self._repaired is not None:
            return self._repaired
        nearer = [own for own in self._listed if own.gap < point.gap] if kind == 2 else []
        if not nearer:
            return point.plan
        gains = np.maximum([own.values for own in nearer] - point.values, 0) / self._attempts.steps
        return nearer[int(gains.sum(axis=1).argmin())].plan
