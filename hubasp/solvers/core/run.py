"""One search in progress: its budget, its best front so far, and who is watching."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

from hubasp.kernels.jit import search_clock
from hubasp.plans.request import Request
from hubasp.plans.result import HistoryPoint
from hubasp.solvers.core.front import Front
from hubasp.validation.limits import MAX_HISTORY

_REPORT_EVERY = 0.1
_CLOSING_SECONDS = 0.35  # for rechecking the solutions, after the time limit or a stop
_MOST_HELD_BACK = 0.3  # of the time limit, where rechecking takes longer than that


@dataclass(frozen=True)
class StepResult:
    """What a slice of work found. If `proven`, these plans and those it was given are the whole front."""

    front: Front
    evaluations: int
    proven: bool = False


# A search that can be paused. It is made with the best front so far, and is sent the latest after each
# slice. A slice takes some 10 to 50 ms, and depends on nothing but what was sent. It returns to give up.
Subsolver = Generator[StepResult, Front, None]


class Run:
    def __init__(
        self,
        request: Request,
        threads: int,
        front: Front,
        started: float,
        should_stop: Callable[[], bool] | None = None,
        report: Callable[["Run"], None] = lambda _: None,
    ) -> None:
        self.request = request
        self.threads = threads
        self.front = front
        self.iteration = 0
        self.evaluations = 0
        self.recheck_seconds = 0.0  # what the plain scorer takes for one plan, once the search is over
        self._started = started
        self._end = request.time_limit
        self._should_stop = should_stop
        self._report = report
        self._reported_at = -_REPORT_EVERY
        self._history: list[HistoryPoint] = []
        self._history_stride, self._records = 1, 0

    @property
    def seconds(self) -> float:
        return search_clock() - self._started

    @property
    def seconds_left(self) -> float:
        closing = self.recheck_seconds * min(len(self.front), self.request.max_solutions)
        held_back = max(0.0, 2 * closing - _CLOSING_SECONDS)  # twice, as the estimate had warm caches
        return self._end - min(held_back, _MOST_HELD_BACK * self.request.time_limit) - self.seconds

    @property
    def overdue(self) -> bool:
        """Whether the result must be given now."""
        return self.seconds > self._end + _CLOSING_SECONDS

    @property
    def fraction(self) -> float:
        by_work = self.iteration / self.request.iterations if self.request.iterations else 0.0
        return min(1.0, max(by_work, self.seconds / self.request.time_limit))

    def interrupted(self) -> bool:
        """Whether time is up or a stop was asked for. Call it every 50 ms or so, on the caller's thread."""
        if self.seconds - self._reported_at >= _REPORT_EVERY:
            self._reported_at = self.seconds
            self._report(self)
        if self._should_stop and self._should_stop():
            self._end = min(self._end, self.seconds)
        return self.seconds_left <= 0

    def over(self) -> bool:
        """Whether the search must end, its `iterations` included."""
        budget = self.request.iterations
        return self.interrupted() or (budget is not None and self.iteration >= budget)

    def record(self, found: Front, evaluations: int, iterations: int = 1) -> None:
        """Count some work, and keep what it found. `found` holds valid plans only."""
        self.front = self.front.merge(found)
        self.evaluations += evaluations
        self.iteration += iterations
        if len(self.front):
            if self._records % self._history_stride == 0:
                self._history.append(self._point())
            self._records += 1
            if len(self._history) == MAX_HISTORY:  # halved evenly, which leaves room for the last point
                self._history, self._history_stride = self._history[::2], self._history_stride * 2

    def history(self) -> tuple[HistoryPoint, ...]:
        if not len(self.front) or (self._history and self._history[-1].evaluations == self.evaluations):
            return tuple(self._history)
        return (*self._history, self._point())

    def _point(self) -> HistoryPoint:
        best = dict(zip(self.request.objectives, self.front.values.min(axis=0).tolist(), strict=True))
        return HistoryPoint(round(self.seconds, 4), self.iteration, self.evaluations, best)
