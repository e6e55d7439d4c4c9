"""One plan: watching it, reading its solutions, choosing one and taking it away."""

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from hubasp.reports.charts.report import render_report
from hubasp.reports.exports import export_solution
from hubasp.validation.options import as_number
from service.console.jobs import end_job
from service.console.pages import address, attachment, download_name, plan_title, render
from service.runtime.web import current_service
from service.store import choices, models, plans, results
from service.store.jobs import SUCCEEDED

blueprint = Blueprint("plan", __name__, url_prefix="/plans/<plan_id>")


@blueprint.get("")
def show(plan_id: str) -> Response:
    planned = results.load_planned(current_service(), plan_id)
    plan, solution = planned.plan, None
    if plan.status == SUCCEEDED:
        usual = "selected" if plan.selected else "recommended"
        solution = planned.solution(request.args.get("solution", usual))
    stored = models.get_model(current_service(), plan.model_id, plan.model_version)
    template = "plan_solved.html" if solution else "plan_unsolved.html" if plan.is_final else "plan_live.html"
    return render(template, **vars(planned), stored=stored, solution=solution)


@blueprint.post("/<any(stop, cancel):action>")
def end(plan_id: str, action: str) -> Response:
    return end_job(plans.PLANS, plan_id, action, address("plan.show", plan_id=plan_id))


@blueprint.post("/selection")
def select(plan_id: str) -> Response:
    choice = {"number": as_number(request.form.get("number", ""))}
    if note := request.form.get("note", "").strip():
        choice["note"] = note
    choices.select_solution(current_service(), g.key, plan_id, choice)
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
