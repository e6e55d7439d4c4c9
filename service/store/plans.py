"""Stored plans: reading, listing and pruning them."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, bindparam, delete, select

from hubasp.validation.errors import show
from service.context import Service
from service.errors import NotFoundError
from service.store.database import AnyRow
from service.store.paging import DEFAULT_LIMIT, Page, as_uuid, read_page
from service.store.tables import deliveries, plans

QUEUED, RUNNING, SUCCEEDED, FAILED, CANCELLED = STATUSES = (
    "queued",
    "running",
    "succeeded",
    "failed",
    "cancelled",
)
FINAL = (SUCCEEDED, FAILED, CANCELLED)
NO_PROGRESS = {"fraction": 0.0, "evaluations": 0, "solutions": 0}
_PRUNE_BATCH = 500


@dataclass(frozen=True)
class StoredPlan:
    """A plan as the API shows it. `callback` is the state of its webhook."""

    id: str
    model_id: str
    model_version: int
    reference: str | None
    metadata: dict[str, Any]
    status: str
    request: dict[str, Any]
    progress: dict[str, Any]
    attempts: int
    stop_requested: bool
    product_version: str
    created_by: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    result: dict[str, Any] | None
    selected: dict[str, Any] | None
    error: dict[str, str] | None
    callback_url: str | None
    callback: dict[str, Any] | None

    @property
    def is_final(self) -> bool:
        return self.status in FINAL


_OWN = tuple(StoredPlan.__annotations__)[:-1]
_CALLBACK = ("status", "attempts", "next_attempt_at", "delivered_at", "last_error")
_PLANS = select(
    *plans.c[_OWN], *(deliveries.c[name].label(f"callback_{name}") for name in _CALLBACK)
).outerjoin_from(plans, deliveries)
_BY_ID = _PLANS.where(plans.c.id == bindparam("id"))
WAITING_CALLBACK = dict.fromkeys(_CALLBACK) | {"status": "waiting", "attempts": 0}


def get_plan(service: Service, plan_id: str) -> StoredPlan:
    row = service.db.row(_BY_ID, {"id": as_uuid(plan_id)})
    if row is None:
        raise NotFoundError(f"No plan has the id {show(plan_id)}.")
    return _stored(row)


def plan_in_transaction(connection: Connection, plan_id: str) -> StoredPlan:
    return _stored(connection.execute(_BY_ID, {"id": plan_id}).one())


def list_plans(
    service: Service,
    *,
    model_id: str | None = None,
    status: str | None = None,
    algorithm: str | None = None,
    reference: str | None = None,
    reference_contains: str | None = None,
    created_after: datetime | None = None,
    created_before: datetime | None = None,
    limit: int = DEFAULT_LIMIT,
    cursor: str | None = None,
) -> Page[StoredPlan]:
    """Every filter but `reference_contains` has an index. A time without an offset is in UTC."""
    wanted = {"status": status, "algorithm": algorithm}
    matches = [plans.c[name] == value for name, value in wanted.items() if value is not None]
    if model_id is not None:
        matches.append(plans.c.model_id == as_uuid(model_id))
    if reference is not None:
        # Its index is by far the most selective, which SQLite cannot know; IS TRUE hides the others from it.
        matches = [plans.c.reference == reference, *(match.is_(True) for match in matches)]
    query = _PLANS.where(*matches)
    if reference_contains:
        query = query.where(plans.c.reference.icontains(reference_contains, autoescape=True))
    if created_after:
        query = query.where(plans.c.created_at > _aware(created_after))
    if created_before:
        query = query.where(plans.c.created_at < _aware(created_before))
    return read_page(service.db, query, plans, _stored, limit, cursor)


def prune_plans(service: Service, finished_before: datetime, *, keep_selected: bool = True) -> int:
    """Delete old plans with their fronts, in batches that hold no lock for long. Returns how many."""
    owed = select(deliveries.c.plan_id).where(deliveries.c.next_attempt_at.is_not(None))
    old = select(plans.c.id).where(
        plans.c.created_at < finished_before, plans.c.finished_at < finished_before, plans.c.id.not_in(owed)
    )
    if keep_selected:
        old = old.where(plans.c.selected.is_(None))
    pruned = 0
    while True:
        with service.db.write() as connection:
            batch = connection.execute(delete(plans).where(plans.c.id.in_(old.limit(_PRUNE_BATCH)))).rowcount
        if not batch:
            return pruned
        pruned += batch


def _aware(moment: datetime) -> datetime:
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _stored(row: AnyRow) -> StoredPlan:
    own: tuple[Any, ...] = row[: len(_OWN)]
    callback = None
    if row.callback_url:
        callback = (
            dict(zip(_CALLBACK, row[len(_OWN) :], strict=True)) if row.callback_status else WAITING_CALLBACK
        )
    return StoredPlan(**dict(zip(_OWN, own, strict=True)), callback=callback)
