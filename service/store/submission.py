"""From a caller's request to a queued plan."""

from functools import partial
from typing import Any

from hubasp.plans.request import RequestSchema, dump_request, parse_request
from hubasp.validation.errors import Fault, InputError, raise_faults
from hubasp.validation.fields import Whole
from service.context import Service
from service.errors import ConflictError, NotFoundError
from service.store.idempotency import Attempt
from service.store.intake import EnvelopeSchema, Submission, Uuid, read_envelope, submit
from service.store.keys import Key
from service.store.models import get_model, load_model
from service.store.plans import PLANS, StoredPlan


class SubmissionSchema(EnvelopeSchema, RequestSchema):
    model_id = Uuid(required=True)
    model_version = Whole(1, metadata={"description": "The latest, if absent."})


_SCHEMA = SubmissionSchema()
_REQUEST_FIELDS = frozenset(RequestSchema().fields)


def submit_plan(
    service: Service, key: Key, document: object, idempotency_key: str | None = None
) -> StoredPlan:
    """Queue the plan that `document`, the body of `POST /v1/plans`, asks for."""
    return submit(service, PLANS, Attempt(key, idempotency_key, document), partial(_read, service, document))


def _read(service: Service, document: Any) -> Submission:
    given, faults = read_envelope(service, _SCHEMA, document)
    if {fault.path[0] for fault in faults if fault.path} & {"model_id", "model_version"}:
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
    columns = {"model_id": model.id, "model_version": model.version, "algorithm": request.algorithm}
    return Submission(given, dump_request(request), columns)
