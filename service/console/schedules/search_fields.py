"""The fields that every form for a schedule has: its reference and its request."""

from typing import Any

from hubasp.shop.request import FIELDS, parse_schedule_request
from hubasp.shop.types import OBJECTIVES, Shop
from hubasp.validation.limits import MAX_TIME_LIMIT
from service.console.forms import Form, given
from service.store.schedules import StoredSchedule

SETTINGS = {name: field.metadata for name, field in FIELDS.items() if name != "objectives"}
RANKS = [f"objective-{rank}" for rank in range(len(OBJECTIVES))]


def read_search(form: Form) -> dict[str, Any]:
    """A field left empty takes its default."""
    chosen = [name for name in RANKS if form.text(name)]
    return given(
        reference=form.value("reference", ("reference",)),
        objectives=[form.value(name, ("objectives", rank)) for rank, name in enumerate(chosen)] or None,
        **{name: form.value(name, (name,), number=True) for name in SETTINGS},
    )


def search_like(job: StoredSchedule, shop: Shop) -> dict[str, object]:
    """An earlier schedule's fields, but for its seed. Objectives of its own gain drift, as the usual do."""
    request, objectives = job.request, list(job.request["objectives"])
    if tuple(objectives) == parse_schedule_request(shop, {}).objectives:
        objectives = []
    elif "drift" not in objectives and not shop.previous:
        objectives.insert(1, "drift")
    # Beside `iterations`, the longest limit is only the default, and must not outlast their removal.
    unlimited = request.get("iterations") and request["time_limit"] == MAX_TIME_LIMIT
    return dict(zip(RANKS, objectives, strict=False)) | {
        "reference": job.reference,
        "time_limit": None if unlimited else request["time_limit"],
        "iterations": request.get("iterations"),
    }
