"""Starting a plan, or a replan from the work already done."""

from collections.abc import Sequence

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from hubasp.model import Model, Plan
from hubasp.validation.errors import Fault, InputError
from service.console import plan_form
from service.console.forms import idempotency_key
from service.console.model_pages import wanted_version
from service.console.pages import address, render
from service.runtime.web import current_service
from service.store.models import StoredModel
from service.store.results import load_planned
from service.store.submission import submit_plan

blueprint = Blueprint("planning", __name__)


@blueprint.get("/models/<model_id>/plan")
def new(model_id: str) -> Response:
    g.key.require("planner")
    stored, model = wanted_version(model_id)
    return _form(stored, model, plan_form.new_form(model))


@blueprint.get("/plans/<plan_id>/replan")
def replan(plan_id: str) -> Response:
    g.key.require("planner")
    earlier = load_planned(current_service(), plan_id)
    plan, order = earlier.plan, None
    if "solution" in request.args:
        solution = earlier.solution(request.args["solution"])
        order = Plan(solution.sequence, solution.stations)
    stored, model = wanted_version(plan.model_id, plan.model_version)
    form = plan_form.form_like(model, earlier.request, order, plan.reference)
    latest = address(
        "planning.replan",
        plan_id=plan.id,
        solution=request.args.get("solution"),
        version=stored.latest_version,
    )
    return _form(stored, model, form, replan_latest=latest)


@blueprint.post("/models/<model_id>/plan")
def submit(model_id: str) -> Response:
    g.key.require("planner")
    stored, model = wanted_version(model_id)
    try:
        document = plan_form.read_form(model, request.form)
        document |= {"model_id": stored.id, "model_version": stored.version}
        plan = submit_plan(current_service(), g.key, document, idempotency_key(document))
    except InputError as error:
        return _form(stored, model, request.form, faults=error.faults)
    return redirect(address("plan.show", plan_id=plan.id), 303)


def _form(
    stored: StoredModel,
    model: Model,
    form: plan_form.Form,
    *,
    faults: Sequence[Fault] = (),
    replan_latest: str | None = None,
) -> Response:
    """`replan_latest` is given for a replan: the address of the same one on the model's latest version."""
    return render(
        "plan_form.html",
        422 if faults else 200,
        stored=stored,
        model=model,
        form=form,
        labels=plan_form.LABELS,
        rows=plan_form.rows_in_order(model, form),
        faults=[(plan_form.field_of(fault), fault.message) for fault in faults],
        replan_latest=replan_latest,
    )
