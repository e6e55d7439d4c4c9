"""Keeps a running job's lease, on a thread of its own, so that it beats while kernels run or compile."""

import logging
import os
import time
from threading import Event, Thread
from typing import Any

from hubasp import Progress, Result, Schedule, ScheduleProgress
from service.context import Service
from service.runtime.logs import Trouble
from service.store import lifecycle
from service.store.lifecycle import Lease, LeaseLostError
from service.store.schedules import SCHEDULES

OVERRUN_SECONDS = 600
_BEAT_SECONDS = 0.5
_SEARCH_PER_SNAPSHOT = 25  # a large result is costly to recheck and store, so that is done less often
_FIRST_SNAPSHOT_PER_TASK = 0.001  # seconds; about ten times what it costs to write a task out
log = logging.getLogger(__name__)


class Heartbeat:
    """`halt` turns true when the job is to stop, or is no longer this worker's."""

    def __init__(self, service: Service, lease: Lease) -> None:
        self.halt = False
        self._service, self._lease = service, lease
        self._state: tuple[dict[str, Any], Result | Schedule | None] = lease.kind.no_progress, None
        tasks = lease.job.task_count if lease.kind is SCHEDULES else 0
        self._snapshot_due = time.monotonic() + max(_BEAT_SECONDS / 2, tasks * _FIRST_SNAPSHOT_PER_TASK)
        self._done = Event()
        self._thread = Thread(target=self._beat, name="heartbeat", daemon=True)

    def __enter__(self) -> "Heartbeat":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    @property
    def progress(self) -> dict[str, Any]:
        return self._state[0]

    def note(self, progress: Progress | ScheduleProgress) -> None:
        """Called by the search, between two slices of work."""
        began, so_far = time.monotonic(), self._state[1]
        if _has_news(progress, so_far) and not progress.compiling and began >= self._snapshot_due:
            so_far = progress.result_so_far()
            self._snapshot_due = began + max(_BEAT_SECONDS, _SEARCH_PER_SNAPSHOT * (time.monotonic() - began))
        figures: dict[str, Any] = {
            "fraction": round(progress.fraction, 4),
            "evaluations": progress.evaluations,
        }
        if isinstance(progress, ScheduleProgress):
            figures["objectives"] = dict(progress.objectives)
        readable = len(so_far.solutions) if isinstance(so_far, Result) else int(so_far is not None)
        self._state = figures | {"solutions": readable}, so_far

    def _beat(self) -> None:
        interval, stored = min(_BEAT_SECONDS, self._service.settings.lease_seconds / 4), None
        deadline = time.monotonic() + self._lease.job.request["time_limit"] + OVERRUN_SECONDS
        trouble = Trouble(log, **self._lease.about)
        while not self._done.wait(interval):
            if time.monotonic() > deadline:  # nothing gentler interrupts native code
                log.error(f"The {self._lease.kind.name} is far past its time limit", extra=self._lease.about)
                os._exit(1)
            progress, so_far = self._state
            try:
                self.halt = lifecycle.renew(
                    self._service, self._lease, progress, None if so_far is stored else so_far
                )
                trouble.clear()
            except LeaseLostError:
                self.halt = True
                return
            except Exception as error:
                trouble.note(error)  # the lease holds until recovery takes it
            stored = so_far  # also after a failure, so that a result that cannot be stored costs no lease


def _has_news(progress: Progress | ScheduleProgress, so_far: Result | Schedule | None) -> bool:
    if isinstance(progress, Progress):
        return bool(progress.solutions)
    kept = so_far.objectives if isinstance(so_far, Schedule) else {}
    return any(kept.get(name) != value for name, value in progress.objectives.items())
