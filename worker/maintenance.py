"""The chores of every worker. Each has its own thread, so none waits behind a job or behind another."""

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread
from uuid import uuid4

from service.context import Service
from service.errors import OutageError
from service.runtime.logs import Trouble
from service.store import lifecycle, statistics
from service.store.jobs import QUEUED
from service.store.readiness import require_writable
from worker.courier import Courier

_MESSAGES_KEPT_WAITING = 200
_PRESENCE_EVERY = 2
_SETTLE_SECONDS = 3
log = logging.getLogger(__name__)


class Maintenance:
    """A context manager. `ready` says whether this worker's pool takes jobs."""

    def __init__(self, service: Service, ready: Callable[[], bool], health_file: Path | None) -> None:
        self._ready, self._health_file = ready, health_file
        self._service, self._broker, self._id = service, service.broker, str(uuid4())
        self._done = Event()
        self._reported: tuple[bool, float] = False, float("-inf")
        self._recover_from = 0.0
        chores = {self._report: 0.1, self._recover: 0.5, self._wake: 1, Courier(service).send_due: 0.25}
        self._threads = [Thread(target=self._repeat, args=chore, daemon=True) for chore in chores.items()]

    def __enter__(self) -> "Maintenance":
        """Start the chores."""
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        """End the chores, and record that this worker has left."""
        self._done.set()
        for thread in self._threads:
            thread.join(timeout=1)
        with suppress(OutageError):
            statistics.report_worker(self._service, self._id, None)

    def _repeat(self, chore: Callable[[], None], interval: float) -> None:
        """Do a chore every `interval` seconds. A failure is logged, and does not end it."""
        trouble = Trouble(log, chore=chore.__name__)
        while not self._done.is_set():
            try:
                chore()
            except Exception as error:
                trouble.note(error)
                self._done.wait(max(interval, 0.5))
            else:
                trouble.clear()
                self._done.wait(interval)

    def _report(self) -> None:
        """Record that this worker is alive and whether it is ready, and touch its health file."""
        ready, (was_ready, at) = self._ready(), self._reported
        # Several times within a lease, so that no outage which outlasts one goes unseen.
        every = min(_PRESENCE_EVERY, self._service.settings.lease_seconds / 4)
        if ready != was_ready or time.monotonic() - at > every:
            with self._settling_after_outage():
                statistics.report_worker(self._service, self._id, ready)
            self._reported = ready, time.monotonic()
            if ready and self._health_file:
                self._health_file.parent.mkdir(parents=True, exist_ok=True)  # a cleaner may have taken it
                self._health_file.touch()

    def _recover(self) -> None:
        """Take jobs from silent workers. Just after an outage, only check that the database is back."""
        with self._settling_after_outage():
            if time.monotonic() >= self._recover_from:
                lifecycle.recover_expired(self._service)
            else:
                require_writable(self._service.db)

    @contextmanager
    def _settling_after_outage(self) -> Iterator[None]:
        """Put recovery off after an outage, so that live workers can renew their leases first."""
        try:
            yield
        except OutageError:
            self._recover_from = time.monotonic() + _SETTLE_SECONDS
            raise

    def _wake(self) -> None:
        """Send a message for each queued job that lacks one: it was lost, or the job is queued again."""
        queued: Counter[str] = Counter()
        for group in statistics.open_jobs(self._service):
            if group.status == QUEUED:
                queued[group.queue] += group.jobs
        for queue, jobs in queued.items():
            if (missing := min(jobs, _MESSAGES_KEPT_WAITING) - self._broker.waiting(queue)) > 0:
                self._broker.wake(queue, missing)
