"""Two plans side by side."""

from flask import Blueprint, Response, request

from hubasp.reports import wording
from hubasp.reports.charts.facts import ALGORITHM_LABELS, request_facts, search_facts
from hubasp.validation.errors import InputError
from service.console.pages import model_title, render
from service.runtime.web import current_service
from service.store.results import Planned, load_planned

blueprint = Blueprint("comparison", __name__)


@blueprint.get("/compare")
def show() -> Response:
    ids = list(dict.fromkeys(request.args.getlist("plan")))
    if len(ids) != 2:
        raise InputError(f"A comparison takes two plans, not {len(ids)}; tick two in the list of plans.")
    one, other = pair = [load_planned(current_service(), id_) for id_ in ids]
    asked = dict.fromkeys([*one.request.objectives, *other.request.objectives])
    # Hours and minutes cannot share an axis.
    shared = [name for name in asked if len({wording.objective_unit(p.model, name) for p in pair}) == 1]
    names = [
        f"{letter}: {ALGORITHM_LABELS[p.request.algorithm]}" for letter, p in zip("AB", pair, strict=True)
    ]
    return render(
        "compare.html",
        pair=pair,
        objectives=shared,
        left_out=[name for name in asked if name not in shared],
        results={name: planned.result for name, planned in zip(names, pair, strict=True)},
        requests=_side_by_side(*(_request(planned) for planned in pair)),
        outcomes=_side_by_side(*(_outcome(planned, list(asked)) for planned in pair)),
        values=_side_by_side(*(_recommended(planned) for planned in pair)),
    )


def _request(planned: Planned) -> dict[str, str]:
    model = f"{model_title(planned.plan.model_id, planned.model.name)}, version {planned.plan.model_version}"
    return {"Model": model} | request_facts(planned.model, planned.request)


def _outcome(planned: Planned, objectives: list[str]) -> dict[str, str]:
    plan, result = planned.plan, planned.result
    lines = {"Status": plan.status.capitalize()}
    if result is None:
        return lines | {"Outcome": plan.error["message"] if plan.error else ""}
    lines |= {"Outcome": wording.describe_outcome(result)} | search_facts(result)
    for name in objectives if result.solutions else ():
        best = min(solution.objectives[name] for solution in result.solutions)
        label = f"Best {wording.OBJECTIVE_LABELS[name].lower()}"
        lines[label] = wording.format_value(planned.model, name, best)
    return lines


def _recommended(planned: Planned) -> dict[str, str]:
    if planned.result is None or not planned.result.solutions:
        return {}
    values = planned.solution("recommended").objectives
    return {
        wording.OBJECTIVE_LABELS[name]: wording.format_value(planned.model, name, value)
        for name, value in values.items()
    }


def _side_by_side(one: dict[str, str], other: dict[str, str]) -> list[tuple[str, str, str]]:
    rows = [(label, one.get(label, ""), other.get(label, "")) for label in one | other]
    return [row for row in rows if row[1] or row[2]]
