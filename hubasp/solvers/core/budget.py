"""How long a search may go on, and who is watching it."""

from collections.abc import Callable

from hubasp.kernels.jit import search_clock

_REPORT_EVERY = 0.1


class Budget:
    """The time and the iterations that a search may use."""

    def __init__(
        self,
        time_limit: float,
        iterations: int | None,
        threads: int,
        started: float,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        self.time_limit, self.iterations, self.threads = time_limit, iterations, threads
        self.iteration = 0
        self.reserved = 0.0  # seconds that are kept for a later stage of the search
        self._started = started
        self._end = time_limit
        self._should_stop = should_stop
        self._reported_at = -_REPORT_EVERY

    def report(self) -> None:
        """Tell the caller how far the search is."""
        raise NotImplementedError

    @property
    def seconds(self) -> float:
        """The time since the search began, without that spent on compiling."""
        return search_clock() - self._started

    @property
    def seconds_left(self) -> float:
        """The time that this stage of the search may still use."""
        return self._end - self.reserved - self.seconds

    @property
    def fraction(self) -> float:
        """The share of the time or of the iterations that is used, whichever is larger."""
        by_work = self.iteration / self.iterations if self.iterations else 0.0
        return min(1.0, max(by_work, self.seconds / self.time_limit))

    def interrupted(self) -> bool:
        """Say whether time is up or a stop was asked for. Call it every 50 ms, on the caller's thread."""
        if self.seconds - self._reported_at >= _REPORT_EVERY:
            self._reported_at = self.seconds
            self.report()
        if self._should_stop and self._should_stop():
            self._end = min(self._end, self.seconds)
        return self.seconds_left <= 0

    def over(self) -> bool:
        """Whether the search must end, its `iterations` included."""
        return self.interrupted() or (self.iterations is not None and self.iteration >= self.iterations)
