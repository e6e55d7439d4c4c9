"""The fields that every form for a schedule has: its reference and its request."""

from hubasp.shop.checker.objectives import OBJECTIVES
from hubasp.shop.request import FIELDS, parse_schedule_request
from hubasp.shop.types import Shop
from hubasp.validation.limits import MAX_TIME_LIMIT
from service.console.forms import Document, Form, given
from service.console.typed import typed_number
from service.store.schedules import StoredSchedule

SETTINGS = {name: field.metadata for name, field in FIELDS.items() if name != "objectives"}
RANKS = [f"objective-{rank}" for rank in range(len(OBJECTIVES))]


def read_search(form: Form) -> Document:
    """Reads the reference and the request. An empty field is left out, so that it takes its default."""
    chosen = [name for name in RANKS if form.text(name)]
    return given(
        reference=form.value("reference", ("reference",)),
        objectives=[form.value(name, ("objectives", rank)) for rank, name in enumerate(chosen)] or None,
        **{name: form.value(name, (name,), typed_number) for name in SETTINGS},
    )


def search_like(job: StoredSchedule, shop: Shop) -> dict[str, object]:
    """The field values that repeat an earlier schedule's request, without its seed.

    Objectives that the user chose gain those that need a previous schedule, as the default ones do.
    """
    request, objectives = job.request, list(job.request["objectives"])
    if tuple(objectives) == parse_schedule_request(shop, {}).objectives:
        objectives = []
    elif not shop.previous:
        for name, objective in OBJECTIVES.items():
            if objective.needs_previous and objective.usual_rank and name not in objectives:
                objectives.insert(objective.usual_rank - 1, name)
    # Beside `iterations`, the longest limit is only the default, and must not outlast their removal.
    unlimited = request.get("iterations") and request["time_limit"] == MAX_TIME_LIMIT
    return dict(zip(RANKS, objectives, strict=False)) | {
        "reference": job.reference,
        "time_limit": None if unlimited else request["time_limit"],
        "iterations": request.get("iterations"),
    }
