"""Starting a plan, or a replan from the work already done."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from hubasp.model import Model, Plan
from hubasp.validation.errors import InputError
from service.console import plan_form
from service.console.forms import idempotency_key
from service.console.model_pages import wanted_version
from service.console.pages import address, render
from service.runtime.web import current_service
from service.store import replanning
from service.store.models import StoredModel
from service.store.plans import StoredPlan
from service.store.results import load_planned
from service.store.submission import submit_plan

blueprint = Blueprint("planning", __name__)
Document = dict[str, Any]


@dataclass(frozen=True)
class _Offer:
    """A form as it is first shown. `action` gives its address for a `version` of the model."""

    stored: StoredModel
    model: Model
    form: plan_form.Form
    action: Callable[..., str]
    parent: StoredPlan | None = None


@blueprint.route("/models/<model_id>/plan", methods=["GET", "POST"])
def new(model_id: str) -> Response:
    """Shows and takes the form for a model's new plan."""
    g.key.require("planner")
    stored, model = wanted_version(model_id)
    action = partial(address, "planning.new", model_id=stored.id)

    def start(document: Document) -> StoredPlan:
        return submit_plan(current_service(), g.key, document, idempotency_key(document))

    return _answer(_Offer(stored, model, plan_form.new_form(model), action), start)


@blueprint.route("/plans/<plan_id>/replan", methods=["GET", "POST"])
def replan(plan_id: str) -> Response:
    """Shows and takes the form for a replan, filled in from the plan and the solution that was shown."""
    g.key.require("planner")
    earlier, which = load_planned(current_service(), plan_id), request.args.get("solution")
    parent, solution = earlier.plan, None if which is None else earlier.solution(which)
    shown = solution and Plan(solution.sequence, solution.stations)
    stored, model = wanted_version(parent.model_id, parent.model_version)
    form = plan_form.form_like(model, earlier.request, shown or earlier.request.previous, parent.reference)
    action = partial(address, "planning.replan", plan_id=parent.id, solution=solution and solution.number)

    def start(document: Document) -> StoredPlan:
        changes = plan_form.as_changes(document, request.form, form)
        changes |= {"previous": asdict(shown)} if shown else {}
        return replanning.replan(current_service(), g.key, parent.id, changes, idempotency_key(changes))

    return _answer(_Offer(stored, model, form, action, parent), start)


def _answer(offer: _Offer, start: Callable[[Document], StoredPlan]) -> Response:
    """Starts the plan if the form was sent, and else shows the form, with its faults if it has any."""
    form, faults = request.form or offer.form, []
    if request.method == "POST":
        try:
            document = plan_form.read_form(offer.model, request.form, offer.form)
            plan = start(document | {"model_id": offer.stored.id, "model_version": offer.stored.version})
            return redirect(address("plan.show", plan_id=plan.id), 303)
        except InputError as error:
            faults = [(plan_form.field_of(fault), fault.message) for fault in error.faults]
    return render(
        "plan_form.html",
        422 if faults else 200,
        **vars(offer) | {"form": form},
        labels=plan_form.LABELS,
        rows=plan_form.rows_in_order(offer.model, form),
        checks=plan_form.checks_for_script(offer.model),
        faults=faults,
    )
