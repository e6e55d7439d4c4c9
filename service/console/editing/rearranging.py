"""Rearranging a solution by hand. Scoring stores nothing, so a viewer may do it too."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from flask import Blueprint, g, jsonify, request
from marshmallow import ValidationError
from werkzeug import Response

from hubasp.formats.json_text import format_json
from hubasp.model import Plan
from hubasp.plans.adoption import broken_rules
from hubasp.plans.changes import moved_components
from hubasp.plans.evaluation import evaluate_document
from hubasp.plans.request import DEFAULT_TIME_LIMIT, FIELDS, Request
from hubasp.reports.timing import Timing
from hubasp.reports.wording import format_instant
from hubasp.scoring.rules import Violation
from hubasp.validation.errors import InputError, show
from service.console.forms import idempotency_key
from service.console.pages import address, attachment, download_name, plan_title, render
from service.console.plan_pages import current_plan_of
from service.console.typed import typed_number
from service.runtime.web import current_service
from service.store import models, replanning
from service.store.results import Planned, load_planned, plan_fields

blueprint = Blueprint("rearranging", __name__, url_prefix="/plans/<plan_id>/solutions/<int:number>/rearrange")


@blueprint.get("")
def show_page(plan_id: str, number: int) -> Response:
    """Shows a solution as rows that can be moved."""
    planned = load_planned(current_service(), plan_id)
    solution = planned.solution(number)
    return render(
        "editing/rearrange.html",
        stored=models.get_model(current_service(), planned.plan.model_id, planned.plan.model_version),
        time_limit=min(planned.request.time_limit, DEFAULT_TIME_LIMIT),
        index_of={part.id: index for index, part in enumerate(planned.model.components)},
        **_scored(planned, number, Plan(solution.sequence, solution.stations)),
    )


@blueprint.post("/score")
def score(plan_id: str, number: int) -> Response:
    """Scores the arrangement, for the page to show after each move."""
    planned = load_planned(current_service(), plan_id)
    return render("editing/score.html", **_scored(planned, number, _arrangement(planned)))


@blueprint.post("/plan.json")
def download(plan_id: str, number: int) -> Response:
    """Gives the arrangement as a plan file."""
    planned = load_planned(current_service(), plan_id)
    ending = f"-solution-{planned.solution(number).number}-by-hand.json"
    content = format_json(_plan_file(planned.request, _arrangement(planned)))
    return attachment(content.encode(), "application/json", download_name(plan_title(planned.plan), ending))


@blueprint.post("/replan")
def replan(plan_id: str, number: int) -> Response:
    """Searches again, near the arrangement. One that nothing beats comes back unchanged."""
    g.key.require("planner")
    planned = load_planned(current_service(), plan_id)
    changes: dict[str, Any] = {
        "previous": plan_fields(_arrangement(planned)),
        "time_limit": _time_limit(),
        "priorities": None,  # they would recommend another solution than the nearest
    }
    if planned.request.algorithm not in ("auto", "exact"):  # only these start from `previous`
        changes |= {"algorithm": "auto", "iterations": None}
    return _revise(planned, changes, _being_built(planned, number))


@blueprint.post("/adopt")
def adopt(plan_id: str, number: int) -> Response:
    """Stores the arrangement as it is, as the only solution of a new revision."""
    g.key.require("planner")
    planned = load_planned(current_service(), plan_id)
    baseline = _being_built(planned, number)
    previous = {name: baseline[name] for name in ("sequence", "stations")}
    return _revise(planned, {"adopt": plan_fields(_arrangement(planned)), "previous": previous}, baseline)


def _revise(planned: Planned, changes: dict[str, Any], baseline: dict[str, Any]) -> Response:
    """Makes the revision, with the start that the page's dates assume, and answers with its address."""
    changes = changes | {"start": planned.request.start.isoformat()}
    revision = replanning.replan(
        current_service(), g.key, planned.plan.id, changes, idempotency_key(changes), baseline
    )
    return jsonify(saved=address("plan.show", plan_id=revision.id))


def _being_built(planned: Planned, number: int) -> dict[str, Any]:
    """Finds the baseline: the order's current solution, else this plan's chosen one, else the one shown."""
    shown, current = planned.solution(number), current_plan_of(planned.plan.reference)
    if current and current.id != planned.plan.id and current.model_id == planned.plan.model_id:
        planned = load_planned(current_service(), current.id)
    return planned.as_baseline(planned.solution("selected") if planned.plan.selected else shown)


def _time_limit() -> float:
    """Reads the page's time limit, so that a fault is told by the field's label."""
    text, field = request.form.get("time_limit", "").strip(), FIELDS["time_limit"]
    try:
        return float(field.deserialize(typed_number(text))) if text else DEFAULT_TIME_LIMIT
    except (InputError, ValidationError) as error:
        raise InputError(f"{field.metadata['title']}: {error}") from None


def _arrangement(planned: Planned) -> Plan:
    """Reads the plan in the form, which has only the remaining work, so what is built cannot move."""
    model, done = planned.model, planned.request.completed
    sequence = done.sequence + _ids("order", [part.id for part in model.components])
    stations = done.stations + _ids("stations", [station.id for station in model.stations])
    if sorted(sequence) != sorted(model.component_by_id) or len(stations) != len(sequence):
        raise InputError("Each remaining component must be there once, with a station; reload the page.")
    return Plan(sequence, stations)


def _ids(field: str, known: Sequence[str]) -> tuple[str, ...]:
    """Reads a list of ids. The form gives their places in the model, since it would change line breaks."""
    places = request.form.get(field, "").split()
    for place in places:
        if not re.fullmatch("[0-9]{1,9}", place) or int(place) >= len(known):
            raise InputError(f"{field}: {show(place)} is not in the model; reload the page.")
    return tuple(known[int(place)] for place in places)


def _plan_file(asked: Request, plan: Plan) -> dict[str, Any]:
    """Writes the plan as `hubasp evaluate` reads it."""
    done = {"completed": len(asked.completed.sequence), "completed_checks": list(asked.completed.checks)}
    begun = {name: value for name, value in done.items() if value}
    return plan_fields(plan) | begun | {"start": asked.start.isoformat()}


def _scored(planned: Planned, number: int, plan: Plan) -> dict[str, Any]:
    """Works out what the page shows of an arrangement: values, dates, broken rules and moves."""
    model, solution = planned.model, planned.solution(number)
    evaluation = evaluate_document(model, _plan_file(planned.request, plan))
    violations = broken_rules(model, planned.request, plan)
    rules = defaultdict[str, dict[str, None]](dict)
    for violation in violations:
        for id_ in violation.components:
            rules[id_][_mark(violation, id_)] = None
    steps = {step.id: step for step in evaluation.steps if step.kind == "assembly"}
    moved = set(moved_components(Plan(solution.sequence, solution.stations), plan))
    return vars(planned) | {
        "solution": solution,
        "objectives": evaluation.objectives,
        "violations": violations,
        "timings": (Timing(model, solution.steps), Timing(model, evaluation.steps)),
        "moved": moved,
        "rows": [
            {
                "starts": format_instant(at) if (at := steps[part.id].starts_at) else "",
                "direction": None if "blocked" in rules[part.id] else steps[part.id].direction,
                "rules": list(rules[part.id]),
                "moved": part.id in moved,
            }
            for part in model.components
        ],
    }


def _mark(violation: Violation, id_: str) -> str:
    """Names a component's part in a violation. With `blocking`, the last is blocked by the others."""
    if violation.rule != "blocking":
        return violation.rule
    return "blocked" if id_ == violation.components[-1] else "in the way"
