"""A replan: a submission whose absent fields are those of its parent."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from functools import partial
from typing import Any

from marshmallow.fields import Nested

from hubasp.model.schema import AssemblyPlanSchema
from hubasp.plans.request import DEFAULT_ALGORITHM, DEFAULT_GENERATIONS, DEFAULT_PARAMETERS
from hubasp.validation.errors import Fault, InputError
from hubasp.validation.limits import MAX_TIME_LIMIT
from service.context import Service
from service.errors import NotFoundError
from service.store.idempotency import Attempt
from service.store.intake import Submission, Uuid, submit
from service.store.keys import Key
from service.store.models import get_model, load_model
from service.store.paging import as_uuid
from service.store.plans import PLANS, StoredPlan, signing_key_id
from service.store.results import Planned, load_planned, plan_fields
from service.store.submission import SubmissionSchema, read_submission

Fields = dict[str, Any]
_ENVELOPE = ("model_id", "model_version", "reference", "metadata", "callback_url", "callback_events")
_AT_SUBMISSION = timedelta(minutes=1)  # a `start` this near to `created_at` meant "now"


class ReplanSchema(SubmissionSchema):
    """A field that is absent is the parent's, and one that is null takes its default."""

    model_id = Uuid()
    adopt = Nested(
        AssemblyPlanSchema,
        metadata={
            "description": "A whole plan, completed work included. It becomes the revision's only solution, "
            "with no search. A 422 lists the rules that it breaks. It is never inherited."
        },
    )


_SCHEMA = ReplanSchema()


def replan(
    service: Service,
    key: Key,
    plan_id: str,
    document: object,
    idempotency_key: str | None = None,
    baseline: Fields | None = None,
) -> StoredPlan:
    """Queues a revision of the plan. `document` is the body of `POST /v1/plans/{id}/replan`.

    Moves are counted against `baseline`, or else against the solution that `previous` is.
    """
    attempt = Attempt(key, idempotency_key, ["replan", as_uuid(plan_id), document])
    return submit(service, PLANS, attempt, partial(_read, service, plan_id, document, baseline))


def _read(service: Service, plan_id: str, given: object, baseline: Fields | None) -> Submission:
    """Lays the caller's fields over the parent's, and validates the whole."""
    parent = load_planned(service, plan_id)
    if not isinstance(given, Mapping):
        raise InputError("this is not an object; write the fields that change in { }")
    whole = _inherited(service, parent, dict(given)) | dict(given)
    if whole["model_id"] is None:
        raise InputError([Fault(("model_id",), "null is not allowed here; give a value, or leave it out")])
    try:
        # An old address that is refused by now stops only its webhooks, and not the work on the order.
        submission = read_submission(service, whole, _SCHEMA, check_address="callback_url" in given)
    except InputError as error:
        raise InputError([_blame(fault, given) for fault in error.faults]) from None
    baseline = baseline or _baseline(parent, submission.columns["previous"])
    columns: Fields = {"parent_id": parent.plan.id, "baseline": baseline}
    if "callback_url" not in given:  # its receiver knows the secret of the key that gave it, and no other
        columns["callback_key_id"] = signing_key_id(service, parent.plan.id)
    return replace(submission, columns=submission.columns | columns)


def _baseline(parent: Planned, previous: Fields | None) -> Fields | None:
    """Finds the stored solution that `previous` is: one of the parent's, or the parent's baseline."""
    if previous is None:
        return None
    if solution := parent.solution_like(previous):
        return parent.as_baseline(solution)
    return parent.plan.baseline if previous in (parent.plan.previous, parent.plan.moved_from) else None


def _inherited(service: Service, parent: Planned, given: Fields) -> Fields:
    """Returns the parent's fields, without those that `given` makes wrong."""
    plan = parent.plan
    fields = _as_asked(plan.request) | {name: getattr(plan, name) for name in _ENVELOPE}
    # A parent without solutions hands on the plan that it was to stay near.
    fields["previous"] = plan_fields(parent.standing) if parent.standing else plan.previous
    if as_uuid(str(given.get("model_id", plan.model_id))) != plan.model_id:
        del fields["model_version"]
    if given.get("callback_url", plan.callback_url) is None:
        del fields["callback_events"]
    if _start_is_stale(service, parent, given):
        del fields["start"]
    algorithm = given.get("algorithm", fields["algorithm"]) or DEFAULT_ALGORITHM
    accepted = DEFAULT_PARAMETERS.get(str(algorithm), {})
    fields["parameters"] = {name: value for name, value in fields["parameters"].items() if name in accepted}
    objectives = _objectives(service, fields | given)
    weights = parent.request.priorities
    fields["priorities"] = {name: weight for name, weight in weights.items() if name in objectives}
    return fields


def _as_asked(request: Fields) -> Fields:
    """Drops the defaults that followed from other fields, so that they follow from the new ones."""
    asked, usual = dict(request), DEFAULT_PARAMETERS[request["algorithm"]]
    asked["parameters"] = {
        name: value for name, value in request.get("parameters", {}).items() if value != usual[name]
    }
    if "iterations" in request and request["time_limit"] == MAX_TIME_LIMIT:
        del asked["time_limit"]
        if "population" in usual and request["iterations"] == DEFAULT_GENERATIONS:
            del asked["iterations"]
    return asked


def _start_is_stale(service: Service, parent: Planned, given: Fields) -> bool:
    """Tells whether the parent began "now", or its start has passed and more work is done since."""
    start, completed = parent.request.start, parent.plan.request.get("completed")
    if abs(parent.plan.created_at - start) < _AT_SUBMISSION:
        return True
    return start < service.db.now() and _listed(given.get("completed", completed)) != _listed(completed)


def _listed(completed: object) -> Fields:
    """Drops the empty lists of a `completed`, so that two can be compared."""
    return {name: ids for name, ids in completed.items() if ids} if isinstance(completed, Mapping) else {}


def _objectives(service: Service, fields: Fields) -> list[Any]:
    """Returns the objectives that the replan will have. Faults are left for the validation to tell."""
    if (named := fields["objectives"]) is not None:
        return list(named) if isinstance(named, list | tuple) else []
    version = fields.get("model_version")
    try:
        model = get_model(service, str(fields["model_id"]), version if isinstance(version, int) else None)
    except NotFoundError:
        return []
    return list(load_model(service, model.id, model.version).objectives)


def _blame(fault: Fault, given: Mapping[str, Any]) -> Fault:
    """Says so if a fault is in an inherited field, where the caller would look for it in vain."""
    if not fault.path or fault.path[0] in given:
        return fault
    remedy = f"This comes from the parent plan; give `{fault.path[0]}` anew, or null to clear it"
    return replace(fault, message=f"{fault.message}. {remedy}")
