"""Past plans: search, filters and paging."""

from flask import Blueprint, Response, request

from service.console.jobs import PAGE_SIZE, list_filters
from service.console.pages import render
from service.runtime.web import current_service
from service.store import models, plans
from service.store.jobs import STATUSES
from service.store.paging import MAX_LIMIT

blueprint = Blueprint("plan_list", __name__)


@blueprint.get("/plans")
@blueprint.get("/")
def index() -> Response:
    """Shows a page of plans. `held` is one that stays ticked, to be compared with another."""
    filters, query = list_filters("model")
    page = plans.list_plans(current_service(), model_id=filters.get("model"), **query, limit=PAGE_SIZE)
    choices = {model.id: model for model in models.list_models(current_service(), limit=MAX_LIMIT).items}
    if "model" in filters and filters["model"] not in choices:  # an archived one
        choices[filters["model"]] = models.get_model(current_service(), filters["model"])
    versions = {(plan.model_id, plan.model_version) for plan in page.items}
    held = request.args.get("held")
    return render(
        "plans.html",
        page=page,
        filters=filters,
        statuses=STATUSES,
        choices=choices,
        names=models.model_names(current_service(), versions),
        held=plans.get_plan(current_service(), held) if held else None,
    )
