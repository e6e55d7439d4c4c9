"""The webhooks that are owed, and when each is tried next."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection, bindparam, func, insert, select, update

from service.context import Service
from service.runtime.json_output import members, to_json
from service.store.jobs import AnyKind, StoredJob
from service.store.kinds import KINDS, by_longest_wait
from service.store.tables import api_keys
from service.webhooks.sending import SEND_SECONDS, Delivery

_BACK_OFF_SECONDS = (1, 2, 5, 10, 30, 60, 300, 900, 1800, 3600, 2 * 3600, 4 * 3600, 8 * 3600, 8 * 3600)
_LONGEST_RETRY_AFTER = 24 * 3600
_CLAIM = timedelta(seconds=SEND_SECONDS + 5)
_FIRST_DUE = select(
    *(
        select(func.min(due)).where(due <= bindparam("now")).scalar_subquery()
        for due in (kind.deliveries.c.next_attempt_at for kind in KINDS.values())
    )
)


def owe_delivery(connection: Connection, kind: AnyKind, job: StoredJob) -> None:
    if job.callback_url:
        data = {name: value for name, value in members(job).items() if name != "callback"}
        body = to_json({"type": f"{kind.name}.{job.status}", "timestamp": job.finished_at, "data": data})
        row = {kind.id_name: job.id, "status": "pending", "attempts": 0, "next_attempt_at": job.finished_at}
        connection.execute(insert(kind.deliveries), row | {"body": body})


def claim_due(service: Service, most: int) -> list[Delivery]:
    """A claim only puts the next try off, so the webhooks of a sender that dies are simply due again."""
    now, claimed = service.db.now(), list[Delivery]()
    for kind in by_longest_wait(service.db.rows(_FIRST_DUE, {"now": now})[0]):
        claimed += _claim(service, kind, now, most - len(claimed))
    return claimed


def _claim(service: Service, kind: AnyKind, now: datetime, most: int) -> list[Delivery]:
    if most <= 0:
        return []
    owed, job_id = kind.deliveries, kind.deliveries.c[kind.id_name]
    due = (
        select(job_id, *owed.c["attempts", "body"], kind.jobs.c.callback_url, api_keys.c.webhook_secret)
        .select_from(owed.join(kind.jobs).join(api_keys))
        .where(owed.c.next_attempt_at <= now)
        .order_by(owed.c.next_attempt_at)
        .limit(most)
    )
    with service.db.write() as connection:
        rows = connection.execute(due.with_for_update(skip_locked=True, of=owed)).all()
        claimed = update(owed).where(job_id.in_([row[0] for row in rows]))
        connection.execute(claimed.values(attempts=owed.c.attempts + 1, next_attempt_at=now + _CLAIM))
    return [Delivery(kind.name, id_, attempts + 1, *rest) for id_, attempts, *rest in rows]


def record_attempt(
    service: Service, delivery: Delivery, error: str | None, *, give_up: bool = False, retry_after: float = 0
) -> None:
    """`retry_after`, which the receiver has asked for, can only make the pause longer."""
    with service.db.write() as connection:
        now = service.db.now(connection)
        values: dict[str, Any] = {"last_error": error, "next_attempt_at": None}
        if error is None:
            values |= {"status": "delivered", "delivered_at": now}
        elif give_up or delivery.attempt > len(_BACK_OFF_SECONDS):
            values["status"] = "failed"
        else:
            pause = max(_BACK_OFF_SECONDS[delivery.attempt - 1], min(retry_after, _LONGEST_RETRY_AFTER))
            values["next_attempt_at"] = now + timedelta(seconds=pause)
        kind = KINDS[delivery.kind]
        this_try = {kind.id_name: delivery.job_id, "attempts": delivery.attempt}
        connection.execute(update(kind.deliveries).filter_by(**this_try).values(values))
