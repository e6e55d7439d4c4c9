"""The webhooks that are owed, and when each is tried next."""

from datetime import timedelta
from typing import Any

from sqlalchemy import Connection, insert, select, update

from service.context import Service
from service.runtime.json_output import to_json
from service.store.plans import StoredPlan
from service.store.tables import api_keys, deliveries, plans
from service.webhooks.sending import SEND_SECONDS, Delivery

_BACK_OFF_SECONDS = (1, 2, 5, 10, 30, 60, 300, 900, 1800, 3600, 2 * 3600, 4 * 3600, 8 * 3600, 8 * 3600)
_LONGEST_RETRY_AFTER = 24 * 3600
_CLAIM = timedelta(seconds=SEND_SECONDS + 5)


def owe_delivery(connection: Connection, plan: StoredPlan) -> None:
    if plan.callback_url:
        data = {name: value for name, value in vars(plan).items() if name != "callback"}
        body = to_json({"type": f"plan.{plan.status}", "timestamp": plan.finished_at, "data": data})
        row = {"plan_id": plan.id, "status": "pending", "attempts": 0, "next_attempt_at": plan.finished_at}
        connection.execute(insert(deliveries), row | {"body": body})


def claim_due(service: Service, most: int) -> list[Delivery]:
    """A claim only puts the next try off, so the webhooks of a sender that dies are simply due again."""
    now = service.db.now()
    due = (
        select(*deliveries.c["plan_id", "attempts", "body"], plans.c.callback_url, api_keys.c.webhook_secret)
        .select_from(deliveries.join(plans).join(api_keys))
        .where(deliveries.c.next_attempt_at <= now)
        .order_by(deliveries.c.next_attempt_at)
        .limit(most)
    )
    if not service.db.row(due):
        return []
    with service.db.write() as connection:
        rows = connection.execute(due.with_for_update(skip_locked=True, of=deliveries)).all()
        claimed = update(deliveries).where(deliveries.c.plan_id.in_([row.plan_id for row in rows]))
        connection.execute(claimed.values(attempts=deliveries.c.attempts + 1, next_attempt_at=now + _CLAIM))
    return [Delivery(plan_id, attempts + 1, *rest) for plan_id, attempts, *rest in rows]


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
        this_try = update(deliveries).filter_by(plan_id=delivery.plan_id, attempts=delivery.attempt)
        connection.execute(this_try.values(values))
