"""Every change of a plan's status.

    queued ⇄ running → succeeded, failed or cancelled

Each change locks the plan's row and checks it first, so a plan ends exactly once. A worker's writes count
only while the row holds the token of its lease.
"""

import logging
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

import hubasp
from hubasp.reports.wording import describe_outcome
from service.context import Service
from service.errors import ConflictError
from service.store.database import AnyRow
from service.store.deliveries import owe_delivery
from service.store.keys import Key
from service.store.plans import (
    CANCELLED,
    FAILED,
    FINAL,
    QUEUED,
    RUNNING,
    SUCCEEDED,
    StoredPlan,
    get_plan,
    plan_in_transaction,
)
from service.store.results import front_columns
from service.store.statistics import tally
from service.store.tables import fronts, plans, workers

MAX_ATTEMPTS = 3
_STOP_GRACE = timedelta(seconds=3)
_NO_LEASE = {"lease_token": None, "lease_expires_at": None}
_STATE = select(*plans.c["id", "status", "attempts", "stop_requested", "progress", "started_at"])
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Lease:
    plan_id: str
    token: str
    model_id: str
    model_version: int
    request: dict[str, Any]
    attempt: int

    @property
    def held(self) -> ColumnElement[bool]:
        return (plans.c.id == self.plan_id) & (plans.c.lease_token == self.token)


class LeaseLostError(Exception):
    """The plan was cancelled, or given to another worker."""


def claim(service: Service, queue: str) -> Lease | None:
    """Take the oldest plan that waits in `queue`."""
    waiting = select(*plans.c["id", "model_id", "model_version", "request", "attempts"]).where(
        plans.c.status == QUEUED, plans.c.queue == queue
    )
    oldest = waiting.order_by(plans.c.created_at).limit(1).with_for_update(skip_locked=True)
    with service.db.write() as connection:
        if not (plan := connection.execute(oldest).first()):
            return None
        now, token, attempt = service.db.now(connection), str(uuid4()), plan.attempts + 1
        _set(
            connection,
            plan,
            status=RUNNING,
            attempts=attempt,
            lease_token=token,
            lease_expires_at=now + timedelta(seconds=service.settings.lease_seconds),
            started_at=now,
            product_version=hubasp.__version__,
        )
    return Lease(plan.id, token, plan.model_id, plan.model_version, plan.request, attempt)


def renew(
    service: Service, lease: Lease, progress: dict[str, Any], so_far: hubasp.Result | None = None
) -> bool:
    """Extend the lease and record how far the search is. True if it has been asked to stop."""
    front = so_far and front_columns(so_far)
    with service.db.write() as connection:
        plan = _lock_leased(connection, lease)
        until = service.db.now(connection) + timedelta(seconds=service.settings.lease_seconds)
        _set(connection, plan, lease_expires_at=until, progress=progress)
        if front:
            _keep_front(connection, lease.plan_id, front)
        return bool(plan.stop_requested)


def finish(service: Service, lease: Lease, result: hubasp.Result) -> None:
    front = front_columns(result)
    with service.db.write() as connection:
        plan = _lock_leased(connection, lease)
        if result.outcome == "unknown" and plan.stop_requested:
            _end_with_best_so_far(service, connection, plan)
            return
        _keep_front(connection, plan.id, front)
        if result.solutions:
            _end(service, connection, plan, SUCCEEDED, front)
        else:
            code = "infeasible" if result.outcome == "infeasible" else "no_plan_in_time"
            message = " ".join([describe_outcome(result), *(fact.message for fact in result.conflicts[:3])])
            _end(service, connection, plan, FAILED, front, {"code": code, "message": message})


def fail(service: Service, lease: Lease, message: str) -> None:
    with service.db.write() as connection:
        error = {"code": "internal", "message": message}
        _end(service, connection, _lock_leased(connection, lease), FAILED, error=error)


def hand_back(service: Service, lease: Lease) -> None:
    """For a worker that is shutting down. That is not the plan's fault, so it costs no attempt."""
    with service.db.write() as connection:
        plan = _lock_leased(connection, lease)
        _requeue(service, connection, plan, plan.attempts - 1)


def recover_expired(service: Service) -> None:
    """Take plans away from workers that have gone silent. Any number of processes may do this at once."""
    expired = _STATE.where(plans.c.status == RUNNING, plans.c.lease_expires_at < service.db.now())
    if not service.db.row(expired.limit(1)):
        return
    with service.db.write(lock="recover") as connection:
        for plan in connection.execute(expired.with_for_update(skip_locked=True)).all():
            log.warning("The plan's lease has expired", extra={"plan_id": plan.id, "attempt": plan.attempts})
            if plan.attempts < MAX_ATTEMPTS or plan.stop_requested:
                _requeue(service, connection, plan, plan.attempts)
                continue
            message = (
                f"The worker died or went silent in each of {MAX_ATTEMPTS} attempts. "
                "The plan may need more memory than a worker has; see the workers' logs."
            )
            _end(service, connection, plan, FAILED, error={"code": "worker_lost", "message": message})


def forget_workers(service: Service) -> None:
    """For one who knows that no worker is alive, so that their leases need not be waited out."""
    with service.db.write() as connection:
        connection.execute(delete(workers))
        expire = update(plans).values(lease_expires_at=service.db.now(connection))
        connection.execute(expire.where(plans.c.status == RUNNING))


def cancel_plan(service: Service, key: Key, plan_id: str) -> StoredPlan:
    """Ends the plan here and now. Its worker finds the lease gone at its next heartbeat."""
    key.require("planner")
    plan_id = get_plan(service, plan_id).id
    with service.db.write() as connection:
        plan = connection.execute(_STATE.where(plans.c.id == plan_id).with_for_update()).one()
        if plan.status not in FINAL:
            _end(service, connection, plan, CANCELLED)
        elif plan.status != CANCELLED:
            raise ConflictError(f"The plan has already {plan.status}, so there is nothing to cancel.")
        return plan_in_transaction(connection, plan_id)


def stop_plan(service: Service, key: Key, plan_id: str) -> StoredPlan:
    """Have the plan finish with the best so far, or as cancelled if there is none."""
    key.require("planner")
    plan_id = get_plan(service, plan_id).id
    with service.db.write() as connection:
        plan = connection.execute(_STATE.where(plans.c.id == plan_id).with_for_update()).one()
        if plan.status in FINAL and not plan.stop_requested:
            raise ConflictError(f"The plan has already ended as {plan.status}, so there is nothing to stop.")
        if not plan.stop_requested:
            # A live worker renews this short lease; a dead one is not waited for.
            _set(
                connection,
                plan,
                stop_requested=True,
                lease_expires_at=service.db.now(connection) + _STOP_GRACE,
            )
        if plan.status == QUEUED:
            _end_with_best_so_far(service, connection, plan)
        return plan_in_transaction(connection, plan_id)


def _lock_leased(connection: Connection, lease: Lease) -> AnyRow:
    plan = connection.execute(_STATE.where(lease.held).with_for_update()).first()
    if plan is None:
        raise LeaseLostError
    return plan


def _requeue(service: Service, connection: Connection, plan: AnyRow, attempts: int) -> None:
    if plan.stop_requested:
        _end_with_best_so_far(service, connection, plan)
    else:
        progress = plan.progress | {"fraction": 0.0}
        _set(
            connection,
            plan,
            status=QUEUED,
            attempts=attempts,
            started_at=None,
            progress=progress,
            **_NO_LEASE,
        )


def _end_with_best_so_far(service: Service, connection: Connection, plan: AnyRow) -> None:
    front = connection.execute(select(fronts).where(fronts.c.plan_id == plan.id)).first()
    if front and front.solutions:
        _end(service, connection, plan, SUCCEEDED, front._asdict())
    else:
        _end(service, connection, plan, CANCELLED)


def _end(
    service: Service,
    connection: Connection,
    plan: AnyRow,
    status: str,
    front: dict[str, Any] | None = None,
    error: dict[str, str] | None = None,
) -> None:
    """The one way into a final status. The webhook is owed in the same transaction."""
    now, result = service.db.now(connection), front["summary"] if front else None
    if front and result:
        progress = {
            "fraction": 1.0,
            "evaluations": result["evaluations"],
            "solutions": len(front["solutions"]),
        }
    else:
        progress = plan.progress | {"solutions": 0}
        connection.execute(delete(fronts).where(fronts.c.plan_id == plan.id))
    _set(
        connection,
        plan,
        status=status,
        finished_at=now,
        result=result,
        error=error,
        progress=progress,
        **_NO_LEASE,
    )
    owe_delivery(connection, plan_in_transaction(connection, plan.id))
    outcome = error["code"] if error else result["outcome"] if result else CANCELLED
    tally(connection, status, outcome, (now - (plan.started_at or now)).total_seconds())
    log.info("The plan has ended", extra={"plan_id": plan.id, "status": status, "outcome": outcome})


def _keep_front(connection: Connection, plan_id: str, front: dict[str, Any]) -> None:
    connection.execute(delete(fronts).where(fronts.c.plan_id == plan_id))
    connection.execute(insert(fronts), {"plan_id": plan_id} | front)


def _set(connection: Connection, plan: AnyRow, **values: Any) -> None:
    connection.execute(update(plans).where(plans.c.id == plan.id).values(**values))
