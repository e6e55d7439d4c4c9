"""The form that starts a plan: from a request to its fields, and from its fields to a request.

Fields are named by their place in the model, which keeps the form small however long the ids are. Nothing
is judged here that the library's validation can judge.
"""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import Any

from marshmallow.fields import Number
from werkzeug.datastructures import MultiDict

from hubasp.model import Model, Plan
from hubasp.model.types import OBJECTIVES
from hubasp.plans.request import DEFAULT_PARAMETERS, FIELDS, PARAMETERS, Request
from hubasp.validation.errors import Fault, InputError, raise_faults, show
from hubasp.validation.limits import MAX_TIME_LIMIT
from hubasp.validation.options import as_number
from service.console.forms import as_text
from service.console.typed import typed_number

Form = MultiDict[str, str]
LABELS = {"reference": "Reference"} | {name: field.metadata["title"] for name, field in FIELDS.items()}
_SETTINGS = [name for name, field in FIELDS.items() if field.metadata["single"]]


def new_form(model: Model) -> Form:
    """Fills in the form with the model's objectives and its current plan."""
    return Form(_ranks(model, model.objectives, model.current_plan))


def form_like(model: Model, request: Request, plan: Plan | None, reference: str | None) -> Form:
    """Fills in an earlier request, but not its seed or a past start. `plan` orders what is not done."""
    done = Plan(request.completed.sequence, request.completed.stations)
    built = dict(zip(done.sequence, done.stations, strict=True))
    order = built | dict(zip(plan.sequence, plan.stations, strict=True) if plan else ()) | built
    fields = _ranks(model, request.objectives, Plan(tuple(order), tuple(order.values())))
    fields["reference"] = reference or ""
    if request.start > datetime.now(UTC):
        fields["start"] = as_text(request.start.astimezone(model.calendar.zone).replace(microsecond=0))
    usual = DEFAULT_PARAMETERS[request.algorithm]
    values = {name: getattr(request, name, None) for name in _SETTINGS if name not in ("seed", "start")}
    values |= {name: value for name, value in request.parameters.items() if value != usual.get(name)}
    values |= {f"weight-{rank}": request.priorities.get(name) for rank, name in enumerate(request.objectives)}
    # Beside `iterations`, the longest limit is only the default, and must not outlast their removal.
    if request.iterations and request.time_limit == MAX_TIME_LIMIT:
        values["time_limit"] = None
    for name, value in values.items():
        fields[name] = as_text(value)
    for index, part in enumerate(model.components):
        if part.id in request.pinned and part.id not in done.sequence:
            fields[f"station-{index}"] = request.pinned[part.id]
    return Form(
        [
            *fields.items(),
            *_ticks("done", model.components, done.sequence),
            *_ticks("pin", model.components, list(request.pinned)),
            *_ticks("check", model.checks, request.completed.checks),
            *_ticks("closed", model.stations, request.closed_stations),
        ]
    )


def rows_in_order(model: Model, form: Form) -> list[int]:
    """Sorts the components' indices by the places that the form gives them."""

    def place(index: int) -> float:
        try:
            return typed_number(form.get(f"place-{index}", "").strip())
        except InputError:
            return len(model.components) + 1

    return sorted(range(len(model.components)), key=place)


def checks_for_script(model: Model) -> list[dict[str, Any]]:
    """Gives each check's time and the components that it follows, so that the page knows when it is due."""
    index_of = {part.id: index for index, part in enumerate(model.components)}
    return [{"time": check.time, "after": [index_of[id_] for id_ in check.after]} for check in model.checks]


def read_form(model: Model, form: Form, offered: Form) -> dict[str, Any]:
    """Reads the request in a form that was first shown as `offered`. An empty field takes its default."""
    form = _with_plain_numbers(model, form)
    request: dict[str, Any] = {
        name: as_number(text) if isinstance(FIELDS.get(name), Number) else text
        for name in ("reference", *_SETTINGS)
        if (text := form.get(name, "").strip())
    }
    request["parameters"] = {name: request.pop(name) for name in PARAMETERS if name in request}

    ranks = [
        (form.get(f"objective-{n}"), form.get(f"weight-{n}", "").strip()) for n in range(len(OBJECTIVES))
    ]
    request["objectives"] = [name for name, _ in ranks if name]
    request["priorities"] = {name: as_number(weight) for name, weight in ranks if name and weight}

    ticked = set(_ticked(form, "done", model.components))
    done = [index for index in rows_in_order(model, form) if index in ticked]
    pinned = [index for index in _ticked(form, "pin", model.components) if index not in ticked]
    raise_faults(
        [*_missing_entries(model, form, done, pinned), *_idle_edits(model, form, offered, done, pinned)]
    )
    request["completed"] = {
        "sequence": [model.components[index].id for index in done],
        "stations": [form[f"station-{index}"] for index in done],
        "checks": [model.checks[index].id for index in _ticked(form, "check", model.checks)],
    }
    request["pinned"] = {model.components[index].id: form[f"station-{index}"] for index in pinned}
    request["closed_stations"] = [model.stations[at].id for at in _ticked(form, "closed", model.stations)]
    return request


def as_changes(document: dict[str, Any], form: Form, offered: Form) -> dict[str, Any]:
    """Turns a request into a replan's body. An emptied field becomes null, or it would be inherited."""
    changes: dict[str, Any] = (
        dict.fromkeys(name for name in ("reference", *_SETTINGS) if name not in PARAMETERS) | document
    )
    # A field cannot hold every text, and a reference that differs by a space is another order.
    if _as_sent(form.get("reference", "")) == _as_sent(offered["reference"]):
        del changes["reference"]
    return changes


def field_of(fault: Fault) -> str:
    """Returns the key of `LABELS` that a fault belongs to, or an empty text."""
    return next((str(part) for part in fault.path if part in LABELS and part != "parameters"), "")


def _with_plain_numbers(model: Model, form: Form) -> Form:
    """Copies the form with `1,5` written as `1.5`, or raises a fault for each number that is unclear."""
    numbers = {name: (name, "") for name in _SETTINGS if isinstance(FIELDS[name], Number)}
    for rank in range(len(OBJECTIVES)):
        numbers[f"weight-{rank}"] = "priorities", f"for objective {rank + 1}, "
    for index, part in enumerate(model.components):
        numbers[f"place-{index}"] = "completed", f"as the place of {show(part.label)}, "
    plain, faults = Form(form), []
    for name, (field, where) in numbers.items():
        try:
            plain[name] = str(typed_number(text)) if (text := form.get(name, "").strip()) else ""
        except InputError as error:
            faults.append(Fault((field,), f"{where}{error}"))
    raise_faults(faults)
    return plain


def _missing_entries(model: Model, form: Form, done: list[int], pinned: list[int]) -> Iterator[Fault]:
    """Finds weights without an objective, and ticks without a station or a place of their own."""
    for rank in range(len(OBJECTIVES)):
        if form.get(f"weight-{rank}", "").strip() and not form.get(f"objective-{rank}"):
            yield Fault(("priorities",), f"objective {rank + 1} has a weight but is not chosen; choose it")
    for field, indices in (("completed", done), ("pinned", pinned)):
        for index in indices:
            if not form.get(f"station-{index}"):
                yield Fault((field,), f"{show(model.components[index].label)} has no station; choose one")
    taken: dict[float, str] = {}
    for index in done:
        name, place = show(model.components[index].label), as_number(form.get(f"place-{index}", ""))
        if isinstance(place, str):
            yield Fault(("completed",), f"{name} has no place in the order; give it a number")
        elif place in taken:
            yield Fault(
                ("completed",), f"{taken[place]} and {name} both have place {show(place)}; change one"
            )
        else:
            taken[place] = name


def _idle_edits(
    model: Model, form: Form, offered: Form, done: list[int], pinned: list[int]
) -> Iterator[Fault]:
    """Finds changed places and stations in rows without a tick, where the search would ignore them."""
    for index in sorted(set(range(len(model.components))) - set(done)):
        name = show(model.components[index].label)
        place, old_place = (side.get(f"place-{index}", "").strip() for side in (form, offered))
        if place and as_number(place) != as_number(old_place):
            remedy = f"tick Done, or put {old_place} back"
            yield Fault(("completed",), f"{name} has the new place {place}, but is not done; {remedy}")
        station, old_station = (_as_sent(side.get(f"station-{index}", "")) for side in (form, offered))
        if station and station != old_station and index not in pinned:
            remedy = "tick Pin to hold it there, or Done if it was fitted there"
            yield Fault(("pinned",), f"{name} has the new station {show(station)}, but no tick; {remedy}")


def _as_sent(text: str) -> str:
    """Drops line breaks and replaces null characters, as a browser does with a field's text."""
    return text.replace("\r", "").replace("\n", "").replace("\0", "\ufffd")


def _ranks(model: Model, objectives: Sequence[str], plan: Plan | None) -> dict[str, str]:
    """Makes the fields that put the objectives in order, and the components with their stations."""
    planned = dict(zip(plan.sequence, plan.stations, strict=False)) if plan else {}
    index_of = {part.id: index for index, part in enumerate(model.components)}
    fields = {f"objective-{rank}": name for rank, name in enumerate(objectives)}
    for place, id_ in enumerate((id_ for id_ in planned | index_of if id_ in index_of), start=1):
        fields |= {f"place-{index_of[id_]}": str(place), f"station-{index_of[id_]}": planned.get(id_, "")}
    return fields


def _ticks(name: str, items: Sequence[Any], ids: Sequence[str]) -> list[tuple[str, str]]:
    """Makes the checkbox entries for the items with these ids."""
    wanted = set(ids)
    return [(name, str(index)) for index, item in enumerate(items) if item.id in wanted]


def _ticked(form: Form, name: str, items: Sequence[object]) -> list[int]:
    """Reads the indices of the items whose checkboxes are ticked."""
    ticks = set(form.getlist(name))
    indices = [index for index in range(len(items)) if str(index) in ticks]
    if len(indices) != len(ticks):
        raise InputError("The form does not fit this version of the model; open it again")
    return indices
