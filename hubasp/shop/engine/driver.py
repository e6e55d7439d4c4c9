"""From a settled request to a rechecked schedule."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from hubasp.calendars.shifts import WEEK
from hubasp.kernels.cores import settle_threads
from hubasp.kernels.jit import on_compile, search_clock
from hubasp.shop.checker.objectives import score
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document.workability import LONGEST, shop_warnings
from hubasp.shop.engine.bays import keep_bays
from hubasp.shop.engine.bounds import lower_bounds
from hubasp.shop.engine.dispatching import first_solutions, longest_paths
from hubasp.shop.engine.encoding import Encoding, finished_work, order_records
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.problem import (
    DRIFT,
    FINISH,
    MAKESPAN,
    NONE,
    Floats,
    Problem,
    Solution,
    copy_of,
    make_state,
)
from hubasp.shop.engine.proof import can_prove, prove
from hubasp.shop.engine.search import search
from hubasp.shop.engine.serial import evaluate
from hubasp.shop.engine.subsolver import Found, Known
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import OBJECTIVES, Shop
from hubasp.shop.workload import Workload
from hubasp.solvers.core.budget import Budget
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES, take_turns
from hubasp.validation.errors import Fault, InputError, show

WORK_PER_ITERATION = 10_000
_SLICE_WORK = 300_000
_CLOSING_PER_SET_UP = 2.0  # checking and writing out take about this many times as long as encoding


def schedule_request(
    shop: Shop,
    request: ScheduleRequest,
    threads: int | None,
    on_progress: Callable[[ScheduleProgress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Schedule:
    run = _Run(request, settle_threads(threads), on_progress, should_stop)
    with on_compile(partial(run.report, compiling=True)):
        run.begin(Workload(shop))
        run.improve()
        return run.write_out(run.best, run.proven)


class _Run(Budget):
    def __init__(
        self,
        request: ScheduleRequest,
        threads: int,
        on_progress: Callable[[ScheduleProgress], None] | None,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        super().__init__(request.time_limit, request.iterations, threads, search_clock(), should_stop)
        self._request, self._on_progress = request, on_progress
        self._work, self._set_up_seconds = 0, 0.0
        self._offsets: Floats | None = None
        self.proven = False

    def begin(self, workload: Workload) -> None:
        self._encoding, self.best = _encode(workload, self._request.objectives)
        self._problem = self._encoding.problem
        self._bounds = lower_bounds(self._encoding, self.best)
        self._set_up_seconds = self.seconds
        if self._on_progress:  # the engine leaves out what is the same in every schedule
            self._offsets = np.array([*score(self._timetable(self.best)).values()]) - self._hours(self.best)
        self.proven = _meets_bounds(self._problem, self.best.values, self._bounds)

    def improve(self) -> None:
        if self.proven:
            return
        problem, searches, slice_work = self._problem, self.threads, _SLICE_WORK
        if self.iterations:
            searches = REPEATABLE_SEARCHES
            slice_work = min(slice_work, self.iterations * WORK_PER_ITERATION // (20 * searches))
        known, tails = Known(self.best, 0.0), longest_paths(self._encoding)
        subsolvers = [
            search(problem, self._bounds, tails, known, (self._request.seed, number), slice_work)
            for number in range(searches)
        ]
        if can_prove(problem):
            subsolvers.insert(0, prove(problem, known, slice_work))
        take_turns(subsolvers, self, self._record)

    def _record(self, found: Found) -> Known | None:
        self._work += found.work
        self.iteration = self._work // WORK_PER_ITERATION
        if _is_better(self._problem, found.best.values, self.best.values):
            self.best = found.best
        self.proven = found.proven or _meets_bounds(self._problem, self.best.values, self._bounds)
        if self.proven:
            return None
        if self.iterations:  # the clock must play no part
            return Known(self.best, self._work / (self.iterations * WORK_PER_ITERATION))
        searched = self.seconds - self._set_up_seconds
        return Known(self.best, searched / (searched + max(self.seconds_left, 1e-6)))

    @property
    def closing_seconds(self) -> float:
        return _CLOSING_PER_SET_UP * self._set_up_seconds

    def report(self, compiling: bool = False) -> None:
        if not self._on_progress:
            return
        objectives, best = {}, getattr(self, "best", None)
        if best and self._offsets is not None:
            values = dict(zip(OBJECTIVES, (self._hours(best) + self._offsets).round(6).tolist(), strict=True))
            objectives = {name: values[name] for name in self._request.objectives}
        evaluations = self._work // max(1, len(best.sequence)) if best else 0
        so_far = partial(self.write_out, best)
        self._on_progress(ScheduleProgress(compiling, self.fraction, evaluations, objectives, so_far))

    def _hours(self, solution: Solution) -> Floats:
        return solution.values * self._encoding.tick / 3600

    def _timetable(self, solution: Solution) -> Timetable:
        state = make_state(self._problem)
        evaluate(self._problem, state, copy_of(solution))
        return self._encoding.decode(state)

    def write_out(self, solution: Solution, proven: bool = False) -> Schedule:
        timetable, workload = self._timetable(solution), self._encoding.workload
        if workload.shop.bays and workload.shop.previous and workload.shop.previous.orders:
            kept = keep_bays(workload, timetable.stays) or {}
            timetable = Timetable(workload, timetable.spans, {**timetable.bays, **kept})
        schedule = write_out(timetable, self._request.seed, shop_warnings(workload))
        return replace(schedule, outcome="optimal" if proven else "feasible", seconds=round(self.seconds, 3))


def _encode(workload: Workload, objectives: tuple[str, ...]) -> tuple[Encoding, Solution]:
    """With the best first solution, and a horizon at least twice as far as that reaches."""
    graph = Graph(workload)
    before = (task.previous_start - workload.start for task in graph.tasks if task.previous_start)
    reach = int(max(graph.release.max(initial=0), finished_work(workload).max(), max(before, default=0)))
    horizon = min(LONGEST, 2 * reach + 8 * WEEK)
    while True:
        encoding = Encoding(workload, graph, objectives, horizon)
        problem, best, finishes = encoding.problem, None, []
        state = make_state(problem)
        for solution in first_solutions(encoding):
            evaluate(problem, state, solution)
            finishes.append(order_records(problem.forward, state.memory)[:, FINISH] * encoding.tick)
            if best is None or _is_better(problem, solution.values, best.values):
                best, reach = solution, int(finishes[-1].max())
        assert best
        if 2 * reach <= horizon or (horizon == LONGEST and np.isfinite(best.values[MAKESPAN])):
            return encoding, best
        if horizon == LONGEST:
            last = int(finishes[0].argmax())
            message = (
                f"{show(workload.shop.orders[last].id)} cannot be finished within the limit of ten years; "
                "schedule fewer orders, or check the times, the shifts and the outages"
            )
            raise InputError([Fault(("orders", last), message)])
        horizon = min(LONGEST, 4 * max(reach, horizon))


def _is_better(problem: Problem, values: Floats, than: Floats) -> bool:
    for objective in problem.objectives.tolist():
        if abs(float(values[objective]) - float(than[objective])) > problem.tolerance:
            return bool(values[objective] < than[objective])
    return False


def _meets_bounds(problem: Problem, values: Floats, bounds: Floats) -> bool:
    """The least drift leaves a task only one start. If that is so for all, nothing else can differ."""
    for objective in problem.objectives:
        if values[objective] > bounds[objective] + problem.tolerance:
            return False
        if objective == DRIFT and (problem.previous[:, 0] == NONE).sum() == problem.running:
            break
    return True
