"""From a caller's request to a queued plan."""

import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any
from uuid import uuid4

from marshmallow import ValidationError, fields
from sqlalchemy import func, insert, select

import hubasp
from hubasp.plans.request import Request, RequestSchema, dump_request, parse_request
from hubasp.validation.errors import Fault, InputError, raise_faults, show
from hubasp.validation.fields import Id, Text, Whole, load_with_faults
from service.broker.queues import LONG, SHORT
from service.context import Service
from service.errors import ConflictError, NotFoundError, OutageError, QueueFullError
from service.store.idempotency import Attempt
from service.store.keys import Key
from service.store.models import StoredModel, get_model, load_model
from service.store.paging import as_uuid
from service.store.plans import (
    NO_PROGRESS,
    QUEUED,
    WAITING_CALLBACK,
    StoredPlan,
    get_plan,
    plan_in_transaction,
)
from service.store.tables import plans
from service.webhooks.address_guard import RefusedTargetError, checked_addresses, parse_target

MAX_METADATA_BYTES = 64 * 2**10
_RESOLVE_SECONDS = 1
log = logging.getLogger(__name__)


class Uuid(Text):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.metadata = {"format": "uuid"}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if not isinstance(value, str) or not (canonical := as_uuid(value)):
            raise ValidationError(
                f"{show(value)} is not a UUID; use the `id` that the model was stored under"
            )
        return canonical


class _CallersData(fields.Dict):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValidationError(f"{show(value)} is not an object; write names and values in {{ }}")
        try:
            size = len(json.dumps(value, ensure_ascii=False, allow_nan=False).encode())
        except ValueError:
            raise ValidationError(
                "this holds half a surrogate pair or an infinite number; remove it"
            ) from None
        if size > MAX_METADATA_BYTES:
            raise ValidationError(f"{size:,} bytes are past the limit; keep it to {MAX_METADATA_BYTES:,}")
        return value


class SubmissionSchema(RequestSchema):
    model_id = Uuid(required=True)
    model_version = Whole(1, metadata={"description": "The latest, if absent."})
    reference = Id(metadata={"description": "Your own order number; plans can be listed by it."})
    metadata = _CallersData(metadata={"description": "Your own data; kept and returned, never read."})
    callback_url = Text(2_000, metadata={"description": "Gets a signed POST when the plan ends."})


_SCHEMA = SubmissionSchema()
_REQUEST_FIELDS = frozenset(RequestSchema().fields)


def submit_plan(
    service: Service, key: Key, document: object, idempotency_key: str | None = None
) -> StoredPlan:
    """Queue the plan that `document`, the body of `POST /v1/plans`, asks for."""
    key.require("planner")
    attempt = Attempt(key, idempotency_key, document)
    if earlier := attempt.made_before(plans, service.db):
        return _as_first_answered(get_plan(service, earlier))

    given, model, request = _read(service, document)
    row = {
        "id": str(uuid4()),
        "model_id": model.id,
        "model_version": model.version,
        "reference": given.get("reference"),
        "metadata": given.get("metadata", {}),
        "callback_url": given.get("callback_url"),
        "status": QUEUED,
        "algorithm": request.algorithm,
        "queue": SHORT if request.time_limit <= service.settings.short_seconds else LONG,
        "request": dump_request(request),
        "progress": NO_PROGRESS,
        "attempts": 0,
        "stop_requested": False,
        "product_version": hubasp.__version__,
    } | attempt.columns()
    with service.db.write(lock="submit") as connection:
        if earlier := attempt.made_before(plans, connection):  # a twin got here first
            return _as_first_answered(plan_in_transaction(connection, earlier))
        limit = service.settings.max_queued
        if connection.execute(select(func.count()).where(plans.c.status == QUEUED)).scalar_one() >= limit:
            raise QueueFullError(f"The queue is at its limit of {limit:,} plans; submit again later.")
        connection.execute(insert(plans), row | {"created_at": service.db.now(connection)})
        plan = plan_in_transaction(connection, row["id"])
    try:
        service.broker.wake(row["queue"])
    except OutageError:
        log.warning("The broker does not answer; the plan waits for recovery", extra={"plan_id": plan.id})
    return plan


def _read(service: Service, document: Any) -> tuple[dict[str, Any], StoredModel, Request]:
    """Gathers the faults of the envelope, the callback and the request, so that one answer lists them all."""
    given, found = load_with_faults(_SCHEMA, document)
    faults = list(found)
    faulty = {fault.path[0] for fault in faults if fault.path}
    if not isinstance(document, Mapping):
        raise InputError(faults)
    if "callback_url" not in faulty and document.get("callback_url") is not None:
        faults += _callback_faults(service, document["callback_url"])
    if faulty & {"model_id", "model_version"}:
        raise InputError(faults)

    field = "model_id"
    try:
        model = get_model(service, document["model_id"])
        if version := document.get(field := "model_version"):
            model = get_model(service, model.id, int(version))
        own = {name: value for name, value in document.items() if name in _REQUEST_FIELDS}
        request = parse_request(load_model(service, model.id, model.version), own)
    except NotFoundError as error:
        faults.append(Fault((field,), str(error)))
    except InputError as error:
        faults += error.faults
    raise_faults(dict.fromkeys(faults))
    if model.archived_at:
        raise ConflictError("The model is archived and takes no new plans; store it again to plan it.")
    return given, model, request


def _callback_faults(service: Service, url: str) -> Iterator[Fault]:
    """An early word for the caller. The check that counts is made at each delivery."""
    try:
        with suppress(OSError):  # a name may well be unknown now, and known by then
            checked_addresses(parse_target(url), service.settings.webhook_allow, _RESOLVE_SECONDS)
    except RefusedTargetError as error:
        yield Fault(("callback_url",), str(error))


def _as_first_answered(plan: StoredPlan) -> StoredPlan:
    return replace(
        plan,
        status=QUEUED,
        progress=NO_PROGRESS,
        attempts=0,
        stop_requested=False,
        started_at=None,
        finished_at=None,
        result=None,
        selected=None,
        error=None,
        callback=plan.callback and WAITING_CALLBACK,
    )
