"""The webhooks that are owed, and when each is tried next."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    FromClause,
    Select,
    Table,
    bindparam,
    func,
    insert,
    select,
    update,
)

from service.context import Service
from service.runtime.json_output import members, to_json
from service.store.jobs import AnyKind, StoredJob
from service.store.kinds import KINDS, by_longest_wait
from service.store.tables import api_keys, choice_deliveries
from service.webhooks.sending import SEND_SECONDS, Delivery

_BACK_OFF_SECONDS = (1, 2, 5, 10, 30, 60, 300, 900, 1800, 3600, 2 * 3600, 4 * 3600, 8 * 3600, 8 * 3600)
_LONGEST_RETRY_AFTER = 24 * 3600
_CLAIM = timedelta(seconds=SEND_SECONDS + 5)


@dataclass(frozen=True)
class Outbox:
    """A table of webhooks. `ready` selects the id, attempts, body, address and secret of each."""

    table: Table
    id: Column[str]
    ready: Select[*tuple[Any, ...]]


def _outbox(table: Table, source: FromClause, url: ColumnElement[str], key_id: ColumnElement[int]) -> Outbox:
    """Describe a table of webhooks. `source` joins it to what has each one's `url` and `key_id`."""
    [id_] = table.primary_key
    ready = select(id_, *table.c["attempts", "body"], url, api_keys.c.webhook_secret)
    return Outbox(table, id_, ready.select_from(source.join(api_keys, api_keys.c.id == key_id)))


OUTBOXES = {
    name: _outbox(
        kind.deliveries, kind.deliveries.join(kind.jobs), kind.jobs.c.callback_url, kind.signing_key
    )
    for name, kind in KINDS.items()
} | {"event": _outbox(choice_deliveries, choice_deliveries, *choice_deliveries.c["callback_url", "key_id"])}
_FIRST_DUE = select(
    *(
        select(func.min(due)).where(due <= bindparam("now")).scalar_subquery()
        for due in (outbox.table.c.next_attempt_at for outbox in OUTBOXES.values())
    )
)


def pending(event: str, moment: datetime | None, job: StoredJob) -> dict[str, Any]:
    """Return the columns of a webhook that is due at once."""
    data = {name: value for name, value in members(job).items() if name != "callback"}
    body = to_json({"type": event, "timestamp": moment, "data": data})
    return {"status": "pending", "attempts": 0, "next_attempt_at": moment, "body": body}


def owe_delivery(connection: Connection, kind: AnyKind, job: StoredJob) -> None:
    """Store the webhook for a job that has ended, if its caller has asked for one."""
    if job.wants(event := f"{kind.name}.{job.status}"):
        row = {kind.id_name: job.id} | pending(event, job.finished_at, job)
        connection.execute(insert(kind.deliveries), row)


def claim_due(service: Service, most: int) -> list[Delivery]:
    """Take up to `most` webhooks that are due, from the outbox that has waited longest first.

    A claim only puts the next try off, so the webhooks of a sender that dies become due again.
    """
    now, claimed = service.db.now(), list[Delivery]()
    [since] = service.db.rows(_FIRST_DUE, {"now": now})
    for name in by_longest_wait(OUTBOXES, since):
        claimed += _claim(service, name, now, most - len(claimed))
    return claimed


def _claim(service: Service, name: str, now: datetime, most: int) -> list[Delivery]:
    """Take up to `most` due webhooks from one outbox, and count the try."""
    if most <= 0:
        return []
    outbox = OUTBOXES[name]
    owed = outbox.table
    due = outbox.ready.where(owed.c.next_attempt_at <= now).order_by(owed.c.next_attempt_at).limit(most)
    with service.db.write() as connection:
        rows = connection.execute(due.with_for_update(skip_locked=True, of=owed)).all()
        claimed = update(owed).where(outbox.id.in_([row[0] for row in rows]))
        connection.execute(claimed.values(attempts=owed.c.attempts + 1, next_attempt_at=now + _CLAIM))
    return [Delivery(name, id_, attempts + 1, *rest) for id_, attempts, *rest in rows]


def record_attempt(
    service: Service, delivery: Delivery, error: str | None, *, give_up: bool = False, retry_after: float = 0
) -> None:
    """Store how a try ended, and when the next is due. `retry_after` can only make the pause longer."""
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
        outbox = OUTBOXES[delivery.kind]
        this_try = outbox.id == delivery.id, outbox.table.c.attempts == delivery.attempt
        connection.execute(update(outbox.table).where(*this_try).values(values))
