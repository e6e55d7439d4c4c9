"""One plan: watching it, reading its solutions, choosing one and taking it away."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from hubasp import Solution
from hubasp.reports.charts.report import render_report
from hubasp.reports.exports import export_solution
from hubasp.validation.options import as_number
from service.console.jobs import end_job
from service.console.pages import address, attachment, download_name, plan_title, render
from service.errors import NotFoundError
from service.runtime.web import current_service
from service.store import choices, models, plans, results
from service.store.jobs import SUCCEEDED

blueprint = Blueprint("plan", __name__, url_prefix="/plans/<plan_id>")


def standing_solution(planned: results.Planned) -> Solution | None:
    """The selected one, or else the recommended one."""
    if not (planned.result and planned.result.solutions):
        return None
    return planned.solution("selected" if planned.plan.selected else "recommended")


def current_plan_of(reference: str | None) -> plans.StoredPlan | None:
    if reference is None:
        return None
    return next(iter(plans.list_plans(current_service(), reference=reference, current=True).items), None)


@blueprint.get("")
def show(plan_id: str) -> Response:
    planned = results.load_planned(current_service(), plan_id)
    plan, solution = planned.plan, None
    if plan.status == SUCCEEDED:
        which = request.args.get("solution")
        solution = standing_solution(planned) if which is None else planned.solution(which)
    stored = models.get_model(current_service(), plan.model_id, plan.model_version)
    template = "plan_solved.html" if solution else "plan_unsolved.html" if plan.is_final else "plan_live.html"
    related: dict[str, Any] = {"parent": _parent(plan), "current": current_plan_of(plan.reference)}
    return render(template, **vars(planned), **related, stored=stored, solution=solution)


@blueprint.post("/<any(stop, cancel):action>")
def end(plan_id: str, action: str) -> Response:
    return end_job(plans.PLANS, plan_id, action, address("plan.show", plan_id=plan_id))


@blueprint.post("/selection")
def select(plan_id: str) -> Response:
    g.key.require("planner")
    choice = {"number": as_number(request.form.get("number", ""))}
    if note := request.form.get("note", "").strip():
        choice["note"] = note
    plan = plans.get_plan(current_service(), plan_id)
    if not _stands(plan, choice):  # a double click is one choice
        choices.select_solution(current_service(), g.key, plan.id, choice)
    return redirect(address("plan.show", plan_id=plan_id), 303)


@blueprint.get("/solutions/<int:number>/<format>")
def download(plan_id: str, number: int, format: str) -> Response:
    planned = results.load_planned(current_service(), plan_id)
    solution, reference = planned.solution(number), planned.plan.reference
    assert planned.result  # or there would be no solution
    content = (planned.model, planned.request, planned.result, solution)
    if format == "html":
        name = download_name(plan_title(planned.plan), f"-solution-{number}.html")
        return attachment(render_report(*content).encode(), "text/html; charset=utf-8", name)
    file = export_solution(format, *content, reference=reference, plan_id=planned.plan.id)
    return attachment(file.content, file.media_type, file.filename)


def _stands(plan: plans.StoredPlan, choice: Mapping[str, object]) -> bool:
    """Whether this person has made this very choice, and no other has followed."""
    last = plan.selected if plan.current or plan.reference is None else None
    again = {"note": None, "selected_by": g.key.name, **choice}
    return last is not None and again.items() <= last.items()


def _parent(plan: plans.StoredPlan) -> plans.StoredPlan | None:
    try:
        return plans.get_plan(current_service(), plan.parent_id) if plan.parent_id else None
    except NotFoundError:  # it has been pruned
        return None
