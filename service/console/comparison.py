"""Two plans side by side, the older first: their work, and then their searches."""

from itertools import chain, repeat
from typing import Any

from flask import Blueprint, Response, request

from hubasp import Solution
from hubasp.model import Plan
from hubasp.reports import wording
from hubasp.reports.charts.facts import ALGORITHM_LABELS, request_facts, search_facts
from hubasp.reports.moves import list_moves
from hubasp.reports.timing import Timing
from hubasp.validation.errors import InputError
from service.console.pages import model_title, render
from service.runtime.web import current_service
from service.store.results import Planned, load_planned

blueprint = Blueprint("comparison", __name__)


@blueprint.get("/compare")
def show() -> Response:
    """Compares the two plans that `plan` names. `solution` may give a number for each."""
    wanted = dict(
        zip(request.args.getlist("plan"), chain(request.args.getlist("solution"), repeat("")), strict=False)
    )
    if len(wanted) != 2:
        raise InputError(f"A comparison takes two plans, not {len(wanted)}; tick two in the list of plans.")
    loaded = [(load_planned(current_service(), id_), number) for id_, number in wanted.items()]
    (one, first), (other, second) = sorted(loaded, key=lambda entry: entry[0].plan.created_at)
    pair, origin = [one, other], _replanned_from(one, other)
    solutions = [
        one.solution(first) if first else origin or one.standing,
        other.solution(second) if second else other.standing,
    ]
    asked = dict.fromkeys([*one.request.objectives, *other.request.objectives])
    # Hours and minutes cannot share an axis.
    shared = [name for name in asked if len({wording.objective_unit(p.model, name) for p in pair}) == 1]
    names = [
        f"{letter}: {ALGORITHM_LABELS[(p.result or p.request).algorithm]}"
        for letter, p in zip("AB", pair, strict=True)
    ]
    return render(
        "compare.html",
        pair=pair,
        origin=origin,
        solutions=solutions,
        objectives=shared,
        left_out=[name for name in asked if name not in shared],
        results={name: planned.result for name, planned in zip(names, pair, strict=True)},
        requests=_side_by_side(*(_request(planned) for planned in pair)),
        outcomes=_side_by_side(*(_outcome(planned, list(asked)) for planned in pair)),
        work=_side_by_side(*map(_work, pair, solutions)),
        **_changes(pair, solutions),
    )


def _replanned_from(older: Planned, newer: Planned) -> Solution | None:
    """Finds the older plan's solution that the newer counts its moves against, if the two are related."""
    plan = newer.plan
    sources = plan.parent_id, plan.baseline and plan.baseline["plan_id"]
    is_related = older.plan.id in sources or older.plan.reference == plan.reference
    return older.solution_like(plan.moved_from) if is_related else None


def _request(planned: Planned) -> dict[str, str]:
    """Words a plan's model and request."""
    model = f"{model_title(planned.plan.model_id, planned.model.name)}, version {planned.plan.model_version}"
    return {"Model": model} | request_facts(planned.model, planned.request, planned.result)


def _outcome(planned: Planned, objectives: list[str]) -> dict[str, str]:
    """Words how a plan's search ended, and its best value of each objective."""
    plan, result = planned.plan, planned.result
    lines = {"Status": plan.status.capitalize() + ", stopped early" * plan.stopped_early}
    if result is None:
        return lines | {"Outcome": plan.error["message"] if plan.error else ""}
    lines |= {"Outcome": wording.describe_outcome(result)} | search_facts(result)
    for name in objectives if result.solutions else ():
        best = min(solution.objectives[name] for solution in result.solutions)
        label = f"Best {wording.OBJECTIVE_LABELS[name].lower()}"
        lines[label] = wording.format_value(planned.model, name, best)
    return lines


def _work(planned: Planned, solution: Solution | None) -> dict[str, str]:
    """Words a solution's dates and values."""
    if solution is None:
        return {}
    timing = Timing(planned.model, solution.steps)
    dates = {
        "Starts": wording.format_instant(timing.starts_at, year=True) if timing.starts_at else "",
        "Finishes": timing.finish,
        "Time zone": planned.model.calendar.timezone,
        "Duration": timing.time(timing.duration),
    }
    return dates | {
        wording.OBJECTIVE_LABELS[name]: wording.format_value(planned.model, name, value)
        for name, value in solution.objectives.items()
    }


def _changes(pair: list[Planned], solutions: list[Solution | None]) -> dict[str, Any]:
    """Finds the moves, and the `delay` of the finish in seconds. Both need two solutions."""
    (one, other), (old, new) = pair, solutions
    if old is None or new is None:
        return {"moved": None, "delay": None}
    before, after = Timing(one.model, old.steps).finishes_at, Timing(other.model, new.steps).finishes_at
    plans = Plan(old.sequence, old.stations), Plan(new.sequence, new.stations)
    delay = (after - before).total_seconds() if before and after else None
    return {"moved": list_moves(other.model, *plans, one.model), "delay": delay}


def _side_by_side(one: dict[str, str], other: dict[str, str]) -> list[tuple[str, str, str]]:
    """Joins two sets of labelled values into rows, and drops the empty rows."""
    rows = [(label, one.get(label, ""), other.get(label, "")) for label in one | other]
    return [row for row in rows if row[1] or row[2]]
