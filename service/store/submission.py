"""From a caller's request to a queued plan."""

from functools import partial
from typing import Any

from hubasp.plans.adoption import adopt
from hubasp.plans.request import RequestSchema, dump_request, parse_request
from hubasp.validation.errors import Fault, InputError, raise_faults
from hubasp.validation.fields import Choice, Many, Whole
from hubasp.validation.references import duplicates, find_ids
from service.context import Service
from service.errors import ConflictError, NotFoundError
from service.store.idempotency import Attempt
from service.store.intake import EnvelopeSchema, Submission, Uuid, read_envelope, submit
from service.store.keys import Key
from service.store.models import get_model, load_model
from service.store.plans import END_EVENTS, PLANS, SELECTED_EVENT, StoredPlan


class SubmissionSchema(EnvelopeSchema, RequestSchema):
    model_id = Uuid(required=True)
    model_version = Whole(1, metadata={"description": "The latest, if absent."})
    callback_events = Many(
        Choice((*END_EVENTS, SELECTED_EVENT)),
        metadata={"description": "The events that `callback_url` gets. Default: all but `plan.selected`."},
    )


_SCHEMA = SubmissionSchema()
_REQUEST_FIELDS = frozenset(RequestSchema().fields)


def submit_plan(
    service: Service, key: Key, document: object, idempotency_key: str | None = None
) -> StoredPlan:
    """Queues the plan that `document`, the body of `POST /v1/plans`, asks for."""
    return submit(
        service, PLANS, Attempt(key, idempotency_key, document), partial(read_submission, service, document)
    )


def read_submission(
    service: Service, document: Any, schema: SubmissionSchema = _SCHEMA, *, check_address: bool = True
) -> Submission:
    """Validates a body against its model. If `schema` takes `adopt`, that plan becomes the result."""
    given, faults = read_envelope(service, schema, document, check_address=check_address)
    faults += duplicates(find_ids(document, "callback_events.*"))
    if document.get("callback_events") and document.get("callback_url") is None:
        faults.append(Fault(("callback_events",), "these have nowhere to go; add a `callback_url`"))
    if {fault.path[0] for fault in faults if fault.path} & {"model_id", "model_version"}:
        raise InputError(faults)

    field = "model_id"
    try:
        model = get_model(service, document["model_id"])
        if version := document.get(field := "model_version"):
            model = get_model(service, model.id, int(version))
        asked = {name: value for name, value in document.items() if name in _REQUEST_FIELDS}
        content = load_model(service, model.id, model.version)
        request = parse_request(content, asked)
    except NotFoundError as error:
        faults.append(Fault((field,), str(error)))
    except InputError as error:
        faults += error.faults
    raise_faults(dict.fromkeys(faults))
    if model.archived_at:
        raise ConflictError("The model is archived and takes no new plans; store it again to plan it.")
    stored = dump_request(request)
    columns = {
        "model_id": model.id,
        "model_version": model.version,
        "algorithm": request.algorithm,
        "previous": stored.pop("previous", None),
        "callback_events": given.get("callback_events"),
    }
    adopted = adopt(content, request, given["adopt"]) if "adopt" in given else None
    return Submission(given, stored, columns, found=adopted)
