"""Past plans: search, filters and paging."""

from datetime import UTC, date, datetime, time, timedelta

from flask import Blueprint, Response, request

from hubasp.validation.errors import InputError, show, suggest
from service.console.pages import render
from service.runtime.web import current_service
from service.store import models, plans
from service.store.paging import MAX_LIMIT

blueprint = Blueprint("plan_list", __name__)
PAGE_SIZE = 25
_FILTERS = ("search", "model", "status", "from", "to")


@blueprint.get("/plans")
@blueprint.get("/")
def index() -> Response:
    filters = {name: text for name in _FILTERS if (text := request.args.get(name, "").strip())}
    status, first_day, last_day = filters.get("status"), filters.get("from"), filters.get("to")
    if status and status not in plans.STATUSES:
        raise InputError(f"{show(status)} is not a status; {suggest(status, plans.STATUSES)}")
    if "\0" in filters.get("search", ""):
        raise InputError("The search holds a null character; remove it")
    page = plans.list_plans(
        current_service(),
        model_id=filters.get("model"),
        status=status,
        reference_contains=filters.get("search"),
        created_after=_midnight(first_day) - timedelta.resolution if first_day else None,
        created_before=_midnight(last_day) + timedelta(days=1) if last_day else None,
        limit=PAGE_SIZE,
        cursor=request.args.get("cursor"),
    )
    choices = {model.id: model for model in models.list_models(current_service(), limit=MAX_LIMIT).items}
    if "model" in filters and filters["model"] not in choices:  # an archived one
        choices[filters["model"]] = models.get_model(current_service(), filters["model"])
    versions = {(plan.model_id, plan.model_version) for plan in page.items}
    held = request.args.get("held")
    return render(
        "plans.html",
        page=page,
        filters=filters,
        statuses=plans.STATUSES,
        choices=choices,
        names=models.model_names(current_service(), versions),
        held=plans.get_plan(current_service(), held) if held else None,
    )


def _midnight(text: str) -> datetime:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise InputError(f"{show(text)} is not a date; write it like 2027-01-04") from None
    if not 1970 <= day.year <= 2999:
        raise InputError(f"{show(text)} is out of range; use a year from 1970 to 2999")
    return datetime.combine(day, time(), UTC)
