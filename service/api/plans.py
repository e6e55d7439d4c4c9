"""/v1/plans"""

from typing import Any

from flask import Response

from hubasp.plans.request import ALGORITHMS
from hubasp.validation.fields import Choice, Flag, Instant, Table, Text
from service.api import inputs
from service.api.jobs import accepted, add_job_routes, as_submission
from service.api.routing import Routes, caller
from service.api.schemas import JobsQuerySchema, PlanSchema, page_of
from service.runtime.web import current_service
from service.store import plans, replanning, submission
from service.store.intake import Uuid
from service.store.paging import Page
from service.store.plans import PLANS, StoredPlan

routes = Routes("plans", "Searches for a model's Pareto front, run by workers.")
_MOST_METADATA_FILTERS = 10
_EXAMPLE = {"model_id": "3fa85f64-5717-4562-b3fc-2c963f66afa6", "reference": "WO-1042", "time_limit": 5}
_SUBMIT = as_submission(submission.SubmissionSchema, _EXAMPLE, 409)
_REPLAN = as_submission(replanning.ReplanSchema, {"closed_stations": ["3"]}, 409)


class PlansQuerySchema(JobsQuerySchema):
    model_id = Uuid()
    algorithm = Choice(ALGORITHMS)
    current = Flag(
        metadata={"description": "Whether the plan was selected last of those with its reference."}
    )
    selected = Flag(metadata={"description": "Whether a solution was ever selected in the plan."})
    created_by = Text(metadata={"description": "The name of the key that submitted the plan."})
    finished_after = Instant()
    metadata = Table(
        Text(),
        Text(),
        _MOST_METADATA_FILTERS,
        metadata={"description": "Write `metadata.KEY=VALUE`, for a key at the top of the plan's metadata."},
    )


@routes.add("POST /v1/plans", "planner", PlanSchema, **_SUBMIT)
def submit_plan() -> Response:
    """Queue a plan

    Once this has answered 202, the plan ends exactly once as `succeeded`, `failed` or `cancelled`.
    """
    document, idempotency_key = inputs.read_json(), inputs.read_idempotency_key()
    return accepted(PLANS, submission.submit_plan(current_service(), caller(), document, idempotency_key))


@routes.add("POST /v1/plans/<plan_id>/replan", "planner", PlanSchema, **_REPLAN)
def replan(plan_id: str) -> Response:
    """Queue a revision of a plan

    A field that is absent is inherited, and one that is null takes its default. `previous` is the plan's
    selected solution, or else its recommended one. With `adopt`, the revision's only solution is the plan
    that you give.
    """
    document, idempotency_key = inputs.read_json(if_empty={}), inputs.read_idempotency_key()
    return accepted(PLANS, replanning.replan(current_service(), caller(), plan_id, document, idempotency_key))


@routes.add("GET /v1/plans", "viewer", page_of(PlanSchema), query=PlansQuerySchema)
def list_plans(**query: Any) -> Page[StoredPlan]:
    """List plans, newest first"""
    return plans.list_plans(current_service(), **query)


add_job_routes(routes, PLANS, PlanSchema, "Read a plan's status and progress")
