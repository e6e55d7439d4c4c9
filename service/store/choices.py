"""Choosing a solution, which makes its plan the current one of its order, and the history of such choices.

An order is the plans that share a `reference`. A plan without one belongs to no order, and is never current.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, func, insert, select, update

from hubasp.validation.errors import Fault, raise_faults
from hubasp.validation.fields import StrictSchema, Text, Whole, load_with_faults
from service.context import Service
from service.errors import ConflictError, NotFoundError
from service.store.database import AnyRow
from service.store.deliveries import pending
from service.store.idempotency import Attempt
from service.store.jobs import CALLBACK, SUCCEEDED
from service.store.keys import Key
from service.store.paging import DEFAULT_LIMIT, Page, read_page
from service.store.plans import PLANS, SELECTED_EVENT, StoredPlan, get_plan
from service.store.tables import choice_deliveries, choices, plans

# Receivers put an order's choices in order by their times, and many keep no more than milliseconds.
_LEAST_GAP = timedelta(milliseconds=1)


class SelectionSchema(StrictSchema):
    number = Whole(1, required=True)
    note = Text(2_000, metadata={"description": "Why this one."})


@dataclass(frozen=True)
class StoredChoice:
    """One choice of a solution. `callbacks` has the state of its webhook at each `url`."""

    id: str
    plan_id: str
    number: int
    note: str | None
    selected_by: str
    selected_at: datetime
    callbacks: list[dict[str, Any]]


def select_solution(
    service: Service, key: Key, plan_id: str, document: object, idempotency_key: str | None = None
) -> StoredPlan:
    """Records the choice in `document`, `{number, note}`, and makes the plan its order's current one."""
    key.require("planner")
    plan = get_plan(service, plan_id)
    choice, attempt = _read_choice(plan, document), Attempt(key, idempotency_key, [plan.id, document])
    # One lock for all orders: a choice is brief, and twins of a retry must wait for each other too.
    with service.db.write(lock="choose") as connection:
        if not connection.execute(select(plans.c.id).filter_by(id=plan.id).with_for_update()).first():
            raise NotFoundError(f"The plan {plan.id} has just been deleted.")
        if not attempt.made_before(choices, connection):
            choice_id, moment = str(uuid4()), _next_moment(service, connection, plan)
            row = {"id": choice_id, "plan_id": plan.id, "created_at": moment}
            connection.execute(insert(choices), row | choice | attempt.columns())
            selected = choice | {"selected_by": key.name, "selected_at": moment.isoformat()}
            was_current = _in_order_of(plan), plans.c.current.is_not(False)
            connection.execute(update(plans).where(*was_current).values(current=False))
            chosen = update(plans).filter_by(id=plan.id)
            connection.execute(chosen.values(selected=selected, current=plan.reference is not None))
            _owe_events(connection, PLANS.in_transaction(connection, plan.id), choice_id, moment)
        return PLANS.in_transaction(connection, plan.id)


def list_choices(
    service: Service, plan_id: str, *, limit: int = DEFAULT_LIMIT, cursor: str | None = None
) -> Page[StoredChoice]:
    """Lists the choices among all plans of this plan's order, newest first."""
    query = select(choices).join(plans).where(_in_order_of(get_plan(service, plan_id)))
    page = read_page(service.db, query, choices, _stored, limit, cursor)
    owed, callbacks = choice_deliveries.c, defaultdict(list)
    states = select(owed.choice_id, owed.callback_url, *owed[CALLBACK]).order_by(owed.callback_url)
    if page.items:
        on_page = query.with_only_columns(choices.c.id).where(
            choices.c.created_at.between(page.items[-1].selected_at, page.items[0].selected_at)
        )
        for choice_id, *state in service.db.rows(states.where(owed.choice_id.in_(on_page))):
            callbacks[choice_id].append(dict(zip(("url", *CALLBACK), state, strict=True)))
    return Page([replace(choice, callbacks=callbacks[choice.id]) for choice in page.items], page.next)


def _read_choice(plan: StoredPlan, document: object) -> dict[str, Any]:
    """Validates a choice against the plan's status and its number of solutions."""
    choice, faults = load_with_faults(SelectionSchema(), document)
    raise_faults(faults)
    if plan.status != SUCCEEDED:
        raise ConflictError(
            f"Only a plan that has succeeded has solutions to select; this one is {plan.status}."
        )
    if choice["number"] > (count := plan.progress["solutions"]):
        raise_faults([Fault(("number",), f"there is no solution {choice['number']}; use 1 to {count}")])
    return {"number": choice["number"], "note": choice.get("note")}


def _in_order_of(plan: StoredPlan) -> ColumnElement[bool]:
    """Matches the plans with this plan's reference, or the plan alone if it has none."""
    return plans.c.id == plan.id if plan.reference is None else plans.c.reference == plan.reference


def _next_moment(service: Service, connection: Connection, plan: StoredPlan) -> datetime:
    """Returns a time later than the order's last choice, even if the clock has been set back."""
    query = select(func.max(choices.c.created_at)).join_from(choices, plans).where(_in_order_of(plan))
    now, last = service.db.now(connection), connection.execute(query).scalar()
    return max(now, last + _LEAST_GAP) if last else now


def _owe_events(connection: Connection, chosen: StoredPlan, choice_id: str, moment: datetime) -> None:
    """Queues `plan.selected` for each address that any plan of the order has asked it for."""
    listeners = (
        select(plans.c.callback_url, plans.c.callback_events, PLANS.signing_key)
        .where(_in_order_of(chosen), plans.c.callback_events.is_not(None))
        .order_by(plans.c.created_at)  # so that an address gets the secret that it was given with last
    )
    signers = {
        url: key_id for url, events, key_id in connection.execute(listeners) if SELECTED_EVENT in events
    }
    for url, key_id in signers.items():
        row = {"id": str(uuid4()), "choice_id": choice_id, "callback_url": url, "key_id": key_id}
        connection.execute(insert(choice_deliveries), row | pending(SELECTED_EVENT, moment, chosen))


def _stored(row: AnyRow) -> StoredChoice:
    return StoredChoice(row.id, row.plan_id, row.number, row.note, row.created_by, row.created_at, [])
