"""The shapes of answers, for the OpenAPI document. The tests hold real answers against them."""

from typing import Any

from marshmallow import EXCLUDE, Schema
from marshmallow.fields import UUID, Boolean, DateTime, Dict, Field, Float, Integer, List, Nested, String

from hubasp.model.schema import ModelSchema
from hubasp.plans.request import RequestSchema
from hubasp.validation.fields import StrictSchema, Text, Whole
from service.store.paging import DEFAULT_LIMIT, MAX_LIMIT
from service.store.plans import STATUSES


class _Open(Schema):
    class Meta:
        unknown = EXCLUDE  # documents that a later release may add fields


class _Answer(_Open):
    def on_bind_field(self, field_name: str, field_obj: Field[Any]) -> None:
        field_obj.required = True


def _one_of(*values: str) -> String:
    return String(metadata={"enum": list(values)})


def _objectives(**options: Any) -> Dict:
    return Dict(String(), Float(), **options)


class PageQuerySchema(StrictSchema):
    limit = Whole(1, MAX_LIMIT, metadata={"default": DEFAULT_LIMIT})
    cursor = Text(metadata={"description": "The `next` of the page before."})


class FaultSchema(_Answer):
    pointer = String(metadata={"description": "A JSON pointer into the body, or a parameter's name."})
    detail = String()


class ProblemSchema(_Open):
    type = String(required=True)
    title = String(required=True)
    status = Integer(required=True)
    detail = String(required=True)
    errors = List(Nested(FaultSchema))


class StoredModelSchema(_Answer):
    id = UUID()
    version = Integer()
    latest_version = Integer()
    name = String(allow_none=True)
    components = Integer()
    stations = Integer()
    warnings = List(String())
    created_by = String()
    created_at = DateTime()
    updated_by = String(metadata={"description": "The key that stored this version."})
    updated_at = DateTime()
    archived_at = DateTime(allow_none=True)


class WholeModelSchema(StoredModelSchema):
    model = Nested(ModelSchema)


class ViolationSchema(_Answer):
    rule = String()
    components = List(String())
    stations = List(String())
    message = String()


class StepSchema(_Answer):
    step = Integer()
    kind = _one_of("assembly", "check")
    id = String()
    name = String()
    station = String(allow_none=True)
    done = Boolean()
    start = Float(allow_none=True, metadata={"description": "Working time, in the model's unit."})
    end = Float(allow_none=True)
    starts_at = DateTime(allow_none=True)
    ends_at = DateTime(allow_none=True)


class CurrentPlanSchema(_Answer):
    objectives = _objectives(allow_none=True)
    violations = List(Nested(ViolationSchema))


class EvaluationSchema(CurrentPlanSchema):
    steps = List(Nested(StepSchema))
    warnings = List(String())
    contributions = Dict(String(), _objectives(), allow_none=True)
    difference = _objectives(allow_none=True, metadata={"description": "This plan minus the current plan."})
    difference_by_component = Dict(String(), _objectives(), allow_none=True)


class ResultSchema(_Answer):
    outcome = _one_of("optimal", "feasible", "infeasible", "unknown")
    algorithm = String()
    objectives = List(String())
    seed = Integer()
    seconds = Float()
    evaluations = Integer()
    recommended = Integer(allow_none=True)
    front_size = Integer()
    warnings = List(String())
    current_plan = Nested(CurrentPlanSchema, allow_none=True)
    conflicts = List(Nested(ViolationSchema))


class ProgressSchema(_Answer):
    fraction = Float()
    evaluations = Integer()
    solutions = Integer()


class SelectedSchema(_Answer):
    number = Integer()
    note = String(allow_none=True)
    selected_by = String()
    selected_at = DateTime()


class PlanErrorSchema(_Answer):
    code = _one_of("infeasible", "no_plan_in_time", "worker_lost", "internal")
    message = String()


class CallbackSchema(_Answer):
    status = _one_of("waiting", "pending", "delivered", "failed")
    attempts = Integer()
    next_attempt_at = DateTime(allow_none=True)
    delivered_at = DateTime(allow_none=True)
    last_error = String(allow_none=True)


class PlanSchema(_Answer):
    id = UUID()
    model_id = UUID()
    model_version = Integer()
    reference = String(allow_none=True)
    metadata = Dict()
    status = _one_of(*STATUSES)
    request = Nested(RequestSchema, metadata={"description": "With every default settled."})
    progress = Nested(ProgressSchema)
    attempts = Integer()
    stop_requested = Boolean()
    product_version = String()
    created_by = String()
    created_at = DateTime()
    started_at = DateTime(allow_none=True)
    finished_at = DateTime(allow_none=True)
    result = Nested(ResultSchema, allow_none=True)
    selected = Nested(SelectedSchema, allow_none=True)
    error = Nested(PlanErrorSchema, allow_none=True)
    callback_url = String(allow_none=True)
    callback = Nested(CallbackSchema, allow_none=True)


class SolutionSchema(_Answer):
    number = Integer()
    objectives = _objectives()
    sequence = List(String())
    stations = List(String())


class ScheduledSolutionSchema(SolutionSchema):
    steps = List(Nested(StepSchema))


class HistoryPointSchema(_Answer):
    seconds = Float()
    iteration = Integer()
    evaluations = Integer()
    best = _objectives()


class HealthSchema(_Answer):
    status = _one_of("ok")


class ReadinessSchema(HealthSchema):
    database = _one_of("ok")
    broker = _one_of("ok")
    workers = _one_of("ok")


def page_of(item: type[Schema]) -> type[Schema]:
    parts = {"items": List(Nested(item)), "next": String(allow_none=True)}
    return type(f"{item.__name__.removesuffix('Schema')}ListSchema", (_Answer,), parts)
