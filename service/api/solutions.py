"""What a plan has found."""

from datetime import datetime
from typing import Any

from flask import Response

from hubasp.reports.exports import EXPORT_FORMATS, export_solution
from hubasp.validation.fields import Choice, Instant, StrictSchema
from service.api import inputs, schemas
from service.api.routing import ANY_FILE, Routes, caller, file_response
from service.runtime.web import current_service
from service.store import choices, results
from service.store.paging import Page
from service.store.plans import StoredPlan

routes = Routes("solutions", "A plan's front; the best so far while it runs.")


class ExportQuerySchema(StrictSchema):
    format = Choice(EXPORT_FORMATS, required=True)
    start = Instant(
        metadata={"description": "Another start than the request's; plant time without an offset."}
    )


@routes.add("GET /v1/plans/<plan_id>/solutions", "viewer", schemas.page_of(schemas.SolutionSchema))
def list_solutions(plan_id: str) -> Page[dict[str, Any]]:
    """The whole front, in number order, without steps"""
    return Page(results.list_solutions(current_service(), plan_id), None)


@routes.add("GET /v1/plans/<plan_id>/solutions/<which>", "viewer", schemas.ScheduledSolutionSchema)
def get_solution(plan_id: str, which: str) -> dict[str, Any]:
    """One solution with its steps: a number, `recommended` or `selected`"""
    return results.load_planned(current_service(), plan_id).solution(which).to_dict()


@routes.add(
    "GET /v1/plans/<plan_id>/solutions/<which>/export",
    "viewer",
    ANY_FILE,
    query=ExportQuerySchema,
)
def export(plan_id: str, which: str, format: str, start: datetime | None = None) -> Response:
    """One solution as a file for an MES, a scheduler or a spreadsheet"""
    planned = results.load_planned(current_service(), plan_id)
    solution = planned.solution(which)
    assert planned.result  # or there would be no solution
    file = export_solution(
        format,
        planned.model,
        planned.request,
        planned.result,
        solution,
        reference=planned.plan.reference,
        plan_id=planned.plan.id,
        start=start,
    )
    return file_response(file)


@routes.add(
    "PUT /v1/plans/<plan_id>/selection",
    "planner",
    schemas.PlanSchema,
    body=choices.SelectionSchema,
    headers=inputs.IDEMPOTENCY_KEY,
    problems=(409,),
)
def select_solution(plan_id: str) -> StoredPlan:
    """Record which solution was chosen, which makes the plan the `current` one of its `reference`"""
    document, idempotency_key = inputs.read_json(), inputs.read_idempotency_key()
    return choices.select_solution(current_service(), caller(), plan_id, document, idempotency_key)


@routes.add(
    "GET /v1/plans/<plan_id>/selections",
    "viewer",
    schemas.page_of(schemas.ChoiceSchema),
    query=schemas.PageQuerySchema,
)
def list_choices(plan_id: str, **query: Any) -> Page[choices.StoredChoice]:
    """Who chose what, when and why, among all plans with this plan's `reference`; newest first"""
    return choices.list_choices(current_service(), plan_id, **query)


@routes.add("GET /v1/plans/<plan_id>/history", "viewer", schemas.page_of(schemas.HistoryPointSchema))
def get_history(plan_id: str) -> Page[dict[str, Any]]:
    """How the best value of each objective fell during the search, oldest first"""
    return Page(results.list_history(current_service(), plan_id), None)
