"""One plan: watching it, reading its solutions, choosing one and taking it away."""

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from hubasp.reports.charts.report import render_report
from hubasp.reports.exports import export_solution
from hubasp.validation.options import as_number
from service.console.forms import idempotency_key
from service.console.jobs import end_job
from service.console.pages import address, attachment, download_name, plan_title, render
from service.errors import NotFoundError
from service.runtime.web import current_service
from service.store import choices, models, plans, results
from service.store.jobs import SUCCEEDED

blueprint = Blueprint("plan", __name__, url_prefix="/plans/<plan_id>")


def current_plan_of(reference: str | None) -> plans.StoredPlan | None:
    """Finds the plan of this order in which a solution was chosen last."""
    if reference is None:
        return None
    return next(iter(plans.list_plans(current_service(), reference=reference, current=True).items), None)


@blueprint.get("")
def show(plan_id: str) -> Response:
    """Shows a plan as it is now: running, ended without a solution, or with one of its solutions."""
    planned = results.load_planned(current_service(), plan_id)
    plan, solution = planned.plan, None
    if plan.status == SUCCEEDED:
        which = request.args.get("solution")
        solution = planned.standing if which is None else planned.solution(which)
    parent = _unless_pruned(plan.parent_id)
    return render(
        "plan_solved.html" if solution else "plan_unsolved.html" if plan.is_final else "plan_live.html",
        **vars(planned),
        solution=solution,
        stored=models.get_model(current_service(), plan.model_id, plan.model_version),
        parent=parent,
        arrangement=_replaced_arrangement(planned),
        origin=_unless_pruned(plan.baseline["plan_id"]) if plan.baseline else parent,
        current=current_plan_of(plan.reference),
    )


@blueprint.post("/<any(stop, cancel):action>")
def end(plan_id: str, action: str) -> Response:
    """Stops or cancels the plan."""
    return end_job(plans.PLANS, plan_id, action, address("plan.show", plan_id=plan_id))


@blueprint.post("/selection")
def select(plan_id: str) -> Response:
    """Chooses a solution. Choosing it again without a reason keeps the reason that it has."""
    g.key.require("planner")
    plan = plans.get_plan(current_service(), plan_id)
    last, number = plan.selected or {}, as_number(request.form.get("number", ""))
    kept_note = last["note"] if last.get("number") == number else None
    choice = {"number": number, "note": request.form.get("note", "").strip() or kept_note}
    stands = plan.current or plan.reference is None
    # A second click finds its choice made, or else races the first under the same key.
    if not (stands and (choice | {"selected_by": g.key.name}).items() <= last.items()):
        choices.select_solution(current_service(), g.key, plan.id, choice, idempotency_key([choice, last]))
    return redirect(address("plan.show", plan_id=plan_id), 303)


@blueprint.get("/solutions/<int:number>/<format>")
def download(plan_id: str, number: int, format: str) -> Response:
    """Gives a solution as the report or as an export."""
    planned = results.load_planned(current_service(), plan_id)
    solution, reference = planned.solution(number), planned.plan.reference
    assert planned.result  # or there would be no solution
    content = (planned.model, planned.request, planned.result, solution)
    if format == "html":
        name = download_name(plan_title(planned.plan), f"-solution-{number}.html")
        return attachment(render_report(*content, planned.plan).encode(), "text/html; charset=utf-8", name)
    file = export_solution(format, *content, reference=reference, plan_id=planned.plan.id)
    return attachment(file.content, file.media_type, file.filename)


def _replaced_arrangement(planned: results.Planned) -> str | None:
    """Writes the arrangement that a replan began from as Rearrange's address has it, unless it was kept."""
    plan, model, done = planned.plan, planned.model, set(planned.request.completed.sequence)
    if not plan.previous or plan.previous == plan.moved_from or planned.solution_like(plan.previous):
        return None
    index_of = {part.id: index for index, part in enumerate(model.components)}
    pairs = zip(plan.previous["sequence"], plan.previous["stations"], strict=True)
    return "-".join(
        f"{index_of.get(id_)}.{model.station_rank.get(at)}" for id_, at in pairs if id_ not in done
    )


def _unless_pruned(plan_id: str | None) -> plans.StoredPlan | None:
    """Reads a plan that another names, or returns None if it has been deleted."""
    try:
        return plans.get_plan(current_service(), plan_id) if plan_id else None
    except NotFoundError:
        return None
