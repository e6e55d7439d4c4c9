"""One search in progress: its best front so far, and the history of that."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

from hubasp.plans.request import Request
from hubasp.plans.result import HistoryPoint
from hubasp.solvers.core.budget import Budget
from hubasp.solvers.core.front import Front
from hubasp.validation.limits import MAX_HISTORY


@dataclass(frozen=True)
class StepResult:
    """What a slice of work found. If `proven`, these plans and those it was given are the whole front."""

    front: Front
    evaluations: int
    proven: bool = False


# A search that can be paused. It is made with the best front so far, and is sent the latest after each
# slice. A slice takes some 10 to 50 ms, and depends on nothing but what was sent. It returns to give up.
Subsolver = Generator[StepResult, Front, None]


class Run(Budget):
    """A search's budget, with its request, its front and its history."""

    def __init__(
        self,
        request: Request,
        threads: int,
        front: Front,
        started: float,
        should_stop: Callable[[], bool] | None = None,
        report: Callable[["Run"], None] = lambda _: None,
    ) -> None:
        super().__init__(request.time_limit, request.iterations, threads, started, should_stop)
        self.request = request
        self.front = front
        self.evaluations = 0
        self._report = report
        self._history: list[HistoryPoint] = []
        self._history_stride, self._records = 1, 0

    def report(self) -> None:
        self._report(self)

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
        """List the best values over time, up to now."""
        if not len(self.front) or (self._history and self._history[-1].evaluations == self.evaluations):
            return tuple(self._history)
        return (*self._history, self._point())

    def _point(self) -> HistoryPoint:
        """Describe the search as it is now, as a point of its history."""
        best = dict(zip(self.request.objectives, self.front.values.min(axis=0).tolist(), strict=True))
        return HistoryPoint(round(self.seconds, 4), self.iteration, self.evaluations, best)
