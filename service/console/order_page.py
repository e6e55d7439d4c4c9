"""An order: the plans that share a reference, which of them is current, and the choices among them."""

from flask import Blueprint, Response, request

from hubasp.reports.timing import Timing
from hubasp.validation.errors import InputError, show
from service.console.jobs import PAGE_SIZE
from service.console.pages import render
from service.console.plan_pages import current_plan_of
from service.errors import NotFoundError
from service.runtime.web import current_service
from service.store import choices, plans
from service.store.results import load_planned

blueprint = Blueprint("order", __name__)


@blueprint.get("/order")
def show_order() -> Response:
    """Shows an order's revisions and choices. The reference is in the query, which can hold any text."""
    service, reference = current_service(), request.args.get("reference", "")
    if not reference or "\0" in reference:
        raise InputError(f"{show(reference)} is not a reference; open the order from the list of plans.")
    page = plans.list_plans(service, reference=reference, limit=PAGE_SIZE, cursor=request.args.get("cursor"))
    if not page.items:
        raise NotFoundError(
            f"No plan has the reference {show(reference)}; search for it in the list of plans."
        )
    current = current_plan_of(reference)
    work = {}
    for plan_id in {plan.id for plan in [*page.items, current] if plan and plan.is_final}:
        planned = load_planned(service, plan_id)
        if solution := planned.standing:
            work[plan_id] = solution, Timing(planned.model, solution.steps), planned.model
    history = choices.list_choices(service, page.items[0].id, cursor=request.args.get("choices"))
    return render("order.html", reference=reference, page=page, current=current, work=work, history=history)
