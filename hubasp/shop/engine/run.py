"""One search for a schedule in progress: its best solution so far, and what it tells the caller."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.shop.checker.objectives import score
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document.workability import shop_warnings
from hubasp.shop.engine.bays import keep_bays
from hubasp.shop.engine.bounds import lower_bounds, meets_bounds
from hubasp.shop.engine.encoding import Encoding
from hubasp.shop.engine.problem import Floats, Solution, copy_of, make_state
from hubasp.shop.engine.serial import evaluate, is_better
from hubasp.shop.engine.subsolver import Found, Known
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import OBJECTIVES
from hubasp.solvers.core.budget import Budget

WORK_PER_ITERATION = 10_000
_CLOSING_PER_SET_UP = 2.5  # checking and writing out take about this many times as long as encoding
_CLOSING_SECONDS = 0.35  # allowed for that, after the time limit or a stop
_MOST_HELD_BACK = 0.3  # of the time limit, where it takes longer


class Run(Budget):
    def __init__(
        self,
        encoding: Encoding,
        first: Solution,
        request: ScheduleRequest,
        threads: int,
        started: float,
        on_progress: Callable[[ScheduleProgress], None] | None,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        super().__init__(request.time_limit, request.iterations, threads, started, should_stop)
        self.encoding, self.problem, self.request, self.best = encoding, encoding.problem, request, first
        self.bounds = lower_bounds(encoding, first)
        self.proven = meets_bounds(self.problem, first.values, self.bounds)
        self._on_progress, self._work = on_progress, 0
        self.halt = np.zeros(1, np.int64)
        self._set_up_seconds = self.seconds
        overrun = max(0.0, _CLOSING_PER_SET_UP * self._set_up_seconds - _CLOSING_SECONDS)
        self.reserved = min(overrun, _MOST_HELD_BACK * self.time_limit)

    @cached_property
    def _constants(self) -> Floats:
        """The engine leaves out what is the same in every schedule, such as lateness that is past."""
        return np.subtract([*score(self._timetable(self.best)).values()], self._hours(self.best))

    def over(self) -> bool:
        """A slice can take seconds in the largest shops, so those under way are broken off."""
        self.halt[0] = is_over = super().over()
        return is_over

    def record(self, found: Found) -> Known | None:
        """Count a slice of work, and keep what it found. None once the best is proven."""
        self._work += found.work
        self.iteration = self._work // WORK_PER_ITERATION
        if is_better(self.problem, found.best.values, self.best.values):
            self.best = found.best
        self.proven = found.proven or meets_bounds(self.problem, self.best.values, self.bounds)
        if self.proven:
            return None
        if self.iterations:  # the clock must play no part
            return Known(self.best, min(0.999, self._work / (self.iterations * WORK_PER_ITERATION)))
        searched = self.seconds - self._set_up_seconds
        return Known(self.best, searched / (searched + max(self.seconds_left, 1e-6)))

    def report(self, compiling: bool = False) -> None:
        if self._on_progress:
            best = self.best
            values = (self._hours(best) + self._constants).round(DECIMALS).tolist()
            objectives = {name: values[OBJECTIVES.index(name)] for name in self.request.objectives}
            evaluations = self._work // max(1, len(best.sequence))
            so_far = partial(self.write_out, best)
            self._on_progress(ScheduleProgress(compiling, self.fraction, evaluations, objectives, so_far))

    def write_out(self, solution: Solution, proven: bool = False) -> Schedule:
        timetable, workload = self._timetable(solution), self.encoding.workload
        if workload.shop.bays and workload.shop.previous_bays:
            kept = keep_bays(workload, timetable.stays) or {}
            timetable = Timetable(workload, timetable.spans, {**timetable.bays, **kept})
        schedule = write_out(timetable, self.request.seed, shop_warnings(workload))
        proven = proven and not workload.held_to_one_sequence  # the proof knew no other
        return replace(schedule, outcome="optimal" if proven else "feasible", seconds=round(self.seconds, 3))

    def _hours(self, solution: Solution) -> Floats:
        return solution.values * self.encoding.tick / 3600

    def _timetable(self, solution: Solution) -> Timetable:
        state = make_state(self.problem)
        evaluate(self.problem, state, copy_of(solution))
        return self.encoding.decode(state)
