"""One search for a schedule in progress: its best solution so far, and what it tells the caller."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.shop.checker.objectives import ALL_OBJECTIVES, ranked_objectives, score
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document.warnings import shop_warnings
from hubasp.shop.engine import tuning
from hubasp.shop.engine.bays import keep_bays
from hubasp.shop.engine.bounds import lower_bounds, meets_bounds
from hubasp.shop.engine.encoding import ShopEncoding
from hubasp.shop.engine.problem import TaskList, copy_of, make_state
from hubasp.shop.engine.serial import evaluate, is_better
from hubasp.shop.engine.subsolver import Found, Known
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.solvers.core.budget import Budget


class ShopRun(Budget):
    def __init__(
        self,
        encoding: ShopEncoding,
        first: TaskList,
        request: ScheduleRequest,
        threads: int,
        started: float,
        on_progress: Callable[[ScheduleProgress], None] | None,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        super().__init__(request.time_limit, request.iterations, threads, started, should_stop)
        self.encoding, self.problem, self.request, self.best = encoding, encoding.problem, request, first
        self.bounds = lower_bounds(encoding, first)
        self.proven = self._meets_bounds()
        self._on_progress, self._work = on_progress, 0
        self.halt = np.zeros(1, np.int64)
        self._set_up_seconds = self.seconds
        overrun = max(0.0, tuning.CLOSING_PER_SET_UP * self._set_up_seconds - tuning.CLOSING_SECONDS)
        self.reserved = min(overrun, tuning.MOST_HELD_BACK * self.time_limit)

    @cached_property
    def _constants(self) -> dict[str, float]:
        """What the engine's scores leave out as the same in every schedule, such as past lateness."""
        hours = self._hours(self.best)
        return {name: value - hours[name] for name, value in score(self._timetable(self.best)).items()}

    def over(self) -> bool:
        """Whether the search must end. Slices under way are then broken off, as one can take seconds."""
        self.halt[0] = is_over = super().over()
        return is_over

    def record(self, found: Found) -> Known | None:
        """Count a slice of work, and keep what it found. None once the best is proven."""
        self._work += found.work
        self.iteration = self._work // tuning.WORK_PER_ITERATION
        if is_better(self.problem, found.best.values, self.best.values):
            self.best = found.best
        self.proven = found.proven or self._meets_bounds()
        if self.proven:
            return None
        if self.iterations:  # the clock must play no part
            return Known(self.best, min(0.999, self._work / (self.iterations * tuning.WORK_PER_ITERATION)))
        searched = self.seconds - self._set_up_seconds
        return Known(self.best, searched / (searched + max(self.seconds_left, 1e-6)))

    def report(self, compiling: bool = False) -> None:
        """Tell the caller how far the search is, and what the best schedule scores."""
        if self._on_progress:
            best = self.best
            hours, names = (
                self._hours(best),
                ranked_objectives(self.encoding.workload, self.request.objectives),
            )
            objectives = {name: round(hours[name] + self._constants[name], DECIMALS) for name in names}
            evaluations = self._work // max(1, len(best.sequence))
            so_far = partial(self.write_out, best)
            self._on_progress(ScheduleProgress(compiling, self.fraction, evaluations, objectives, so_far))

    def write_out(self, solution: TaskList, proven: bool = False) -> Schedule:
        """The solution as a checked schedule, in the previous bays where that is possible."""
        timetable, workload = self._timetable(solution), self.encoding.workload
        if workload.shop.bays and workload.shop.previous_bays:
            kept = keep_bays(workload, timetable.stays) or {}
            timetable = Timetable(workload, timetable.spans, {**timetable.bays, **kept}, timetable.stints)
        schedule = write_out(timetable, self.request.seed, shop_warnings(workload))
        proven = proven and not workload.held_to_one_sequence  # the proof knew no other
        return replace(schedule, outcome="optimal" if proven else "feasible", seconds=round(self.seconds, 3))

    def _meets_bounds(self) -> bool:
        return self.bounds is not None and meets_bounds(self.problem, self.best.values, self.bounds)

    def _hours(self, solution: TaskList) -> dict[str, float]:
        return dict(zip(ALL_OBJECTIVES, (solution.values * self.encoding.tick / 3600).tolist(), strict=True))

    def _timetable(self, solution: TaskList) -> Timetable:
        """Generate the solution's schedule again, and decode it."""
        rows = 8 * len(solution.sequence) + 1
        while True:
            state = make_state(self.problem, log_rows=rows)
            evaluate(self.problem, state, copy_of(solution))
            if (rows := 2 * state.logged[0]) <= len(state.log):
                return self.encoding.decode(state)
