"""One plan, from its claim to its result."""

import logging
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import hubasp
from service.context import Service
from service.errors import OutageError
from service.store import lifecycle
from service.store.lifecycle import Lease, LeaseLostError
from service.store.models import load_model
from worker.heartbeat import Heartbeat

_Answer = TypeVar("_Answer")
log = logging.getLogger(__name__)


def run_next_plan(service: Service, queue: str, threads: int, leaving: Callable[[], bool]) -> None:
    """`leaving` says whether the worker is shutting down."""
    try:
        lease = None if leaving() else lifecycle.claim(service, queue)
    except OutageError as error:
        log.warning(error)  # recovery wakes a worker again
        return
    if lease is None:
        return
    about = {"plan_id": lease.plan_id, "attempt": lease.attempt}
    log.info("The plan has started", extra=about)
    try:
        with Heartbeat(service, lease) as heartbeat:
            _patiently(_work(service, lease, threads, heartbeat, leaving), leaving)
    except LeaseLostError:
        log.info("The plan was cancelled, or is another worker's now", extra=about)
    except OutageError:
        log.warning("Leaving without the database; the plan's lease will expire", extra=about)


def _work(
    service: Service, lease: Lease, threads: int, heartbeat: Heartbeat, leaving: Callable[[], bool]
) -> Callable[[], None]:
    """Search, and return the write that ends this attempt."""
    try:
        result = hubasp.solve(
            _patiently(partial(load_model, service, lease.model_id, lease.model_version), leaving),
            threads=threads,
            on_progress=heartbeat.note,
            should_stop=lambda: heartbeat.halt or leaving(),
            **lease.request,
        )
    except OutageError:
        raise
    except Exception as error:
        log.exception("Planning has failed", extra={"plan_id": lease.plan_id})
        message = f"Planning failed with {type(error).__name__}. The worker's log has the cause."
        return partial(lifecycle.fail, service, lease, message)
    if leaving() and not heartbeat.halt:
        log.info("Handing the plan back", extra={"plan_id": lease.plan_id})
        return partial(lifecycle.hand_back, service, lease)
    return partial(lifecycle.finish, service, lease, result)


def _patiently(step: Callable[[], _Answer], leaving: Callable[[], bool]) -> _Answer:
    """Waits out the database's outage, unless the worker is shutting down."""
    while True:
        try:
            return step()
        except OutageError:
            if leaving():
                raise
            time.sleep(0.5)
