"""The shapes of answers, for the OpenAPI document. The tests hold real answers against them."""

from collections.abc import Mapping
from datetime import datetime
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints
from uuid import UUID

from marshmallow import EXCLUDE, Schema
from marshmallow.fields import Dict, Field, List, Nested, String

from hubasp import Evaluation, HistoryPoint, Result, Schedule, ScheduledTask, Solution, Step
from hubasp.model.schema import AssemblyPlanSchema, ModelSchema
from hubasp.plans.request import RequestSchema
from hubasp.shop.request import ScheduleRequestSchema
from hubasp.validation.fields import Choice, Id, Instant, StrictSchema, Text, Whole
from service.store.choices import StoredChoice
from service.store.jobs import STATUSES
from service.store.models import StoredModel
from service.store.paging import DEFAULT_LIMIT, MAX_LIMIT
from service.store.plans import StoredPlan
from service.store.schedules import StoredSchedule

# Fields that an answer may lack.
_SOMETIMES = {
    ("Problem", "errors"),
    ("Step", "direction"),
    ("Solution", "directions"),
    ("ScheduledSolution", "directions"),
    ("ScheduledTask", "assigned"),
}


@cache
def _answer(title: str, kind: type = object, /, **hints: Any) -> type[Schema]:
    """Makes a schema of the dataclass `kind`. `hints` add fields, narrow them, or with None drop them."""
    members = {
        name: _field(hint, required=(title, name) not in _SOMETIMES)
        for name, hint in (get_type_hints(kind, include_extras=True) | hints).items()
        if hint is not None and not name.startswith("_")
    }
    meta = type("Meta", (), {"unknown": EXCLUDE})  # documents that a later release may add fields
    return type(f"{title}Schema", (Schema,), {**members, "Meta": meta})


def _field(hint: Any, **options: Any) -> Field[Any]:
    """Makes the schema field for a type annotation."""
    origin, inner = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _field(inner[0], metadata={"description": inner[1]}, **options)
    if origin in (UnionType, Union):
        return _field(inner[0], allow_none=True, **options)
    if origin is Literal:
        return String(metadata={"enum": list(inner)} | options.pop("metadata", {}), **options)
    if origin in (tuple, list):
        return List(_field(inner[0]), **options)
    if origin in (Mapping, dict):
        return Dict(String(), None if inner[1] is Any else _field(inner[1]), **options)
    if hint in Schema.TYPE_MAPPING:
        return Schema.TYPE_MAPPING[hint](**options)
    return Nested(hint if issubclass(hint, Schema) else _answer(hint.__name__, hint), **options)


def page_of(item: Any) -> type[Schema]:
    """Makes the schema of a page of `item`."""
    return _answer(f"{item.__name__.removesuffix('Schema')}List", items=list[item], next=str | None)


class PageQuerySchema(StrictSchema):
    limit = Whole(1, MAX_LIMIT, metadata={"default": DEFAULT_LIMIT})
    cursor = Text(metadata={"description": "The `next` of the page before."})


class JobsQuerySchema(PageQuerySchema):
    status = Choice(STATUSES)
    reference = Id()
    created_after = Instant(metadata={"description": "UTC, without an offset."})
    created_before = Instant()


FaultSchema: Any = _answer(
    "Fault", pointer=Annotated[str, "A JSON pointer into the body, or a parameter's name."], detail=str
)
ProblemSchema = _answer("Problem", type=str, title=str, status=int, detail=str, errors=list[FaultSchema])
HealthSchema = _answer("Health", status=Literal["ok"])
ReadinessSchema = _answer(
    "Readiness", **dict.fromkeys(("status", "database", "broker", "workers"), Literal["ok"])
)

_MODEL: dict[str, Any] = {"id": UUID, "updated_by": Annotated[str, "The key that stored this version."]}
StoredModelSchema = _answer("StoredModel", StoredModel, **_MODEL)
WholeModelSchema = _answer("WholeModel", StoredModel, **_MODEL, model=ModelSchema)
EvaluationSchema = _answer("Evaluation", Evaluation)
ResultSchema = _answer("Result", Result, solutions=None, history=None)
_DIRECTIONS = Annotated[list[str | None], "Aligned with `sequence`. Only if the model has approaches."]
SolutionSchema = _answer("Solution", Solution, directions=_DIRECTIONS)
ScheduledSolutionSchema = _answer("ScheduledSolution", Solution, directions=_DIRECTIONS, steps=list[Step])
HistoryPointSchema = _answer("HistoryPoint", HistoryPoint)

ProgressSchema = _answer("Progress", fraction=float, evaluations=int, solutions=int)
SelectedSchema = _answer("Selected", number=int, note=str | None, selected_by=str, selected_at=datetime)
PlanErrorSchema = _answer(
    "PlanError", code=Literal["infeasible", "no_plan_in_time", "worker_lost", "internal"], message=str
)
_CALLBACK: dict[str, Any] = {
    "status": Literal["waiting", "pending", "delivered", "failed"],
    "attempts": int,
    "next_attempt_at": datetime | None,
    "delivered_at": datetime | None,
    "last_error": str | None,
}
CallbackSchema = _answer("Callback", **_CALLBACK)
ChoiceCallbackSchema: Any = _answer("ChoiceCallback", url=str, **_CALLBACK)
ChoiceSchema = _answer("Choice", StoredChoice, id=UUID, plan_id=UUID, callbacks=list[ChoiceCallbackSchema])
_JOB: dict[str, Any] = {"id": UUID, "status": Literal[STATUSES], "callback": CallbackSchema | None}
BaselineSchema = _answer("Baseline", plan_id=UUID, number=int, sequence=list[str], stations=list[str])
PlanSchema = _answer(
    "Plan",
    StoredPlan,
    **_JOB,
    model_id=UUID,
    request=Annotated[RequestSchema, "With every default settled, and without `previous`."],
    previous=Annotated[AssemblyPlanSchema | None, "The plan that this one stays near."],
    baseline=Annotated[
        BaselineSchema | None, "The solution that `moved` counts against. If null, that is `previous`."
    ],
    parent_id=Annotated[UUID | None, "The plan that this one is a replan of."],
    current=Annotated[bool, "Of the plans with this `reference`, it was selected last."],
    progress=ProgressSchema,
    result=ResultSchema | None,
    selected=SelectedSchema | None,
    error=PlanErrorSchema | None,
)

ScheduledTaskSchema = _answer("ScheduledTask", ScheduledTask)
ScheduleResultSchema = _answer("ScheduleResult", Schedule, tasks=None)
ScheduleProgressSchema = _answer(
    "ScheduleProgress",
    fraction=float,
    evaluations=int,
    solutions=Annotated[int, "1 once there are tasks to read, else 0."],
    objectives=Annotated[dict[str, float], "Of the best schedule so far."],
)
ScheduleErrorSchema = _answer(
    "ScheduleError", code=Literal["bad_input", "worker_lost", "internal"], message=str
)
ScheduleSchema = _answer(
    "Schedule",
    StoredSchedule,
    **_JOB,
    previous_id=Annotated[UUID | None, "The schedule that the shop named as `previous`."],
    request=Annotated[ScheduleRequestSchema, "With every default settled."],
    progress=ScheduleProgressSchema,
    result=ScheduleResultSchema | None,
    error=ScheduleErrorSchema | None,
)
