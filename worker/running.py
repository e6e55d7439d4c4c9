"""One job, from its claim to its result."""

import logging
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from service.context import Service
from service.errors import OutageError
from service.store import lifecycle
from service.store.lifecycle import Lease, LeaseLostError
from worker.heartbeat import Heartbeat

_Answer = TypeVar("_Answer")
log = logging.getLogger(__name__)


def run_next_job(service: Service, queue: str, threads: int, leaving: Callable[[], bool]) -> None:
    """Claim the oldest job in `queue`, and run it. `leaving` says whether the worker is shutting down."""
    try:
        lease = None if leaving() else lifecycle.claim(service, queue)
    except OutageError as error:
        log.warning(error)  # recovery wakes a worker again
        return
    if lease is None:
        return
    kind, about = lease.kind.name, lease.about
    log.info(f"The {kind} has started", extra=about)
    try:
        with Heartbeat(service, lease) as heartbeat:
            _patiently(_work(service, lease, threads, heartbeat, leaving), leaving)
    except LeaseLostError:
        log.info(f"The {kind} was cancelled, or is another worker's now", extra=about)
    except OutageError:
        log.warning(f"Leaving without the database; the {kind}'s lease will expire", extra=about)


def _work(
    service: Service, lease: Lease, threads: int, heartbeat: Heartbeat, leaving: Callable[[], bool]
) -> Callable[[], None]:
    """Search, and return the write that ends this attempt."""
    try:
        search = _patiently(partial(lease.kind.load_search, service, lease.job), leaving)
        found = search(
            threads=threads, on_progress=heartbeat.note, should_stop=lambda: heartbeat.halt or leaving()
        )
    except OutageError:
        raise
    except Exception as error:
        if message := lease.kind.explain_bad_input(error):
            return partial(lifecycle.fail, service, lease, message, "bad_input")
        log.exception("The search has failed", extra=lease.about)
        message = f"The search failed with {type(error).__name__}. The worker's log has the cause."
        return partial(lifecycle.fail, service, lease, message)
    if leaving() and not heartbeat.halt:
        log.info(f"Handing the {lease.kind.name} back", extra=lease.about)
        return partial(lifecycle.hand_back, service, lease)
    return partial(lifecycle.finish, service, lease, found, heartbeat.progress)


def _patiently(step: Callable[[], _Answer], leaving: Callable[[], bool]) -> _Answer:
    """Do `step`, and try again for as long as the database is away, unless the worker is shutting down."""
    while True:
        try:
            return step()
        except OutageError:
            if leaving():
                raise
            time.sleep(0.5)
