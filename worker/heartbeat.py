"""Keeps a running job's lease, on a thread of its own, so that it beats while kernels run or compile."""

import logging
import os
import time
from threading import Event, Thread
from typing import Any

from service.context import Service
from service.runtime.logs import Trouble
from service.store import lifecycle
from service.store.lifecycle import Lease, LeaseLostError

OVERRUN_SECONDS = 600
_BEAT_SECONDS = 0.5
_SEARCH_PER_SNAPSHOT = 25  # a large result is costly to recheck and store, so that is done less often
log = logging.getLogger(__name__)


class Heartbeat:
    """A context manager. `halt` turns true when the job is to stop, or is no longer this worker's."""

    def __init__(self, service: Service, lease: Lease) -> None:
        self.halt = False
        self._service, self._lease = service, lease
        self._state: tuple[dict[str, Any], object] = lease.kind.no_progress, None
        self._snapshot_due = time.monotonic() + max(_BEAT_SECONDS / 2, lease.kind.snapshot_delay(lease.job))
        self._done = Event()
        self._thread = Thread(target=self._beat, name="heartbeat", daemon=True)

    def __enter__(self) -> "Heartbeat":
        """Start to renew the lease."""
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        """Stop renewing the lease, and wait for the last renewal to end."""
        self._done.set()
        self._thread.join()

    @property
    def progress(self) -> dict[str, Any]:
        """The figures of the search's latest progress update."""
        return self._state[0]

    def note(self, progress: Any) -> None:
        """Take a progress update from the search, and a snapshot of its best so far if one is due."""
        kind, began, so_far = self._lease.kind, time.monotonic(), self._state[1]
        if kind.is_worth_storing(progress, so_far) and not progress.compiling and began >= self._snapshot_due:
            so_far = progress.result_so_far()
            self._snapshot_due = began + max(_BEAT_SECONDS, _SEARCH_PER_SNAPSHOT * (time.monotonic() - began))
        figures = {"fraction": round(progress.fraction, 4), "evaluations": progress.evaluations}
        self._state = figures | kind.running_figures(progress, so_far), so_far

    def _beat(self) -> None:
        """Renew the lease and store the progress, until the job ends. Exit if it runs far past its limit."""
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
