"""What every submission has in common: the caller's own fields, safe retries, and a place in a queue."""

import json
import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

from marshmallow import Schema, ValidationError, fields
from sqlalchemy import Connection, Table, func, insert, select

import hubasp
from hubasp.validation.errors import Fault, InputError, listing, raise_faults, show
from hubasp.validation.fields import Id, StrictSchema, Text, load_with_faults
from service.broker.queues import LONG, SHORT
from service.context import Service
from service.errors import OutageError, QueueFullError
from service.store.idempotency import Attempt
from service.store.jobs import QUEUED, WAITING_CALLBACK, Job, JobKind
from service.store.kinds import KINDS
from service.store.lifecycle import finish_at_once
from service.store.paging import as_uuid
from service.webhooks.address_guard import RefusedTargetError, checked_addresses, parse_target

MAX_METADATA_BYTES = 64 * 2**10
_RESOLVE_SECONDS = 1
_QUEUED = select(
    *(select(func.count()).where(kind.jobs.c.status == QUEUED).scalar_subquery() for kind in KINDS.values())
)
log = logging.getLogger(__name__)


class Uuid(Text):
    """The id of a stored model, plan or schedule, as `of` says."""

    def __init__(self, of: str = "model", **options: Any) -> None:
        super().__init__(**options)
        self.metadata, self._of = {"format": "uuid"}, of

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        """Return the id in its standard spelling, or refuse it."""
        if not isinstance(value, str) or not (canonical := as_uuid(value)):
            raise ValidationError(
                f"{show(value)} is not a UUID; use the `id` that the {self._of} was stored under"
            )
        return canonical


class _CallersData(fields.Dict):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Accept any JSON object that is within the limit on size."""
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


class EnvelopeSchema(StrictSchema):
    reference = Id(metadata={"description": "Your own number for this job; lists can be filtered by it."})
    metadata = _CallersData(metadata={"description": "Your own data; kept and returned, never read."})
    callback_url = Text(2_000, metadata={"description": "Gets a signed POST when the job ends."})


@dataclass(frozen=True)
class Submission:
    """A valid body. `columns` are those that only its kind has, and `parts` its rows in other tables.

    `found` is the job's result, if it needs no search.
    """

    envelope: Mapping[str, Any]
    request: Mapping[str, Any]
    columns: dict[str, Any]
    parts: Mapping[Table, dict[str, Any]] = field(default_factory=dict)
    found: object = None


def load_strictly(schema: Schema, document: object) -> dict[str, Any]:
    """Return what `schema` loads from the document, or raise an `InputError` with all its faults."""
    loaded, faults = load_with_faults(schema, document)
    raise_faults(faults)
    return dict(loaded)


def read_envelope(
    service: Service, schema: Schema, document: object, *, check_address: bool = True
) -> tuple[Any, list[Fault]]:
    """Check a body against `schema` and its callback's address. Return its values, or None, and the faults.

    The caller adds the faults that only its kind of job can find, so that one answer has them all.
    """
    given, found = load_with_faults(schema, document)
    faults = list(found)
    if not isinstance(document, Mapping):
        raise InputError(faults)
    url = document.get("callback_url") if check_address else None
    if url is not None and not any(fault.path[:1] == ("callback_url",) for fault in faults):
        faults += _callback_faults(service, url)
    return given, faults


def submit(
    service: Service, kind: JobKind[Job, Any], attempt: Attempt, read: Callable[[], Submission]
) -> Job:
    """Queue the job that `read` gives, and wake a worker.

    A retry gets the first answer without calling `read`, so it holds even if what it names has changed.
    """
    attempt.key.require("planner")
    if earlier := attempt.made_before(kind.jobs, service.db):
        return _as_first_answered(kind, kind.get(service, earlier))

    job_id, submission = str(uuid4()), read()
    queue = SHORT if submission.request["time_limit"] <= service.settings.short_seconds else LONG
    row = {
        "id": job_id,
        "reference": submission.envelope.get("reference"),
        "metadata": submission.envelope.get("metadata", {}),
        "callback_url": submission.envelope.get("callback_url"),
        "queue": queue,
        "request": submission.request,
        "product_version": hubasp.__version__,
    } | (kind.when_queued | submission.columns | attempt.columns())
    with service.db.write(lock="submit") as connection:
        if earlier := attempt.made_before(kind.jobs, connection):  # a retry at the same moment was quicker
            return _as_first_answered(kind, kind.in_transaction(connection, earlier))
        _require_room(connection, service.settings.max_queued)
        connection.execute(insert(kind.jobs), row | {"created_at": service.db.now(connection)})
        for table, part in submission.parts.items():
            connection.execute(insert(table), part | {kind.id_name: job_id})
        job = kind.in_transaction(connection, job_id)
        kind.add_parts(connection, job)
        if submission.found:
            finish_at_once(service, connection, kind, job_id, submission.found)
            return job
    try:
        service.broker.wake(queue)
    except OutageError:
        about = {kind.id_name: job_id}
        log.warning(f"The broker does not answer; the {kind.name} waits for recovery", extra=about)
    return job


def _require_room(connection: Connection, limit: int) -> None:
    """Refuse a new job if `limit` jobs are queued already."""
    if sum(connection.execute(_QUEUED).one()) >= limit:
        kinds = listing(kind.plural for kind in KINDS.values())
        raise QueueFullError(f"The queue is at its limit of {limit:,} {kinds}; submit again later.")


def _callback_faults(service: Service, url: str) -> Iterator[Fault]:
    """Yield a fault if webhooks may not go to `url`. It is checked again at each delivery."""
    try:
        with suppress(OSError):  # a name may well be unknown now, and known by then
            checked_addresses(parse_target(url), service.settings.webhook_allow, _RESOLVE_SECONDS)
    except RefusedTargetError as error:
        yield Fault(("callback_url",), str(error))


def _as_first_answered(kind: JobKind[Job, Any], job: Job) -> Job:
    """Return the job as it was when it was queued, for the answer to a retry."""
    return replace(job, **kind.when_queued, callback=WAITING_CALLBACK if job.callback_url else None)
