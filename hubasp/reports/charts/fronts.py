"""Charts of the search: the Pareto front and the convergence curves, of one plan or of two."""

from collections.abc import Mapping, Sequence
from typing import Any

from hubasp.model import Model
from hubasp.plans.result import Result
from hubasp.reports.wording import OBJECTIVE_LABELS, format_value, objective_unit
from hubasp.scoring.objectives import COUNT, DEFINITIONS

Chart = dict[str, Any]
_PAIR_ROLES = ("solution", "rival")


def front(model: Model, result: Result, shown: int | None = None) -> Chart:
    """Every solution and the current plan. `shown` gets a ring."""
    names = result.objectives
    points = []
    for solution in result.solutions:
        recommended = solution.number == result.recommended
        label = f"Solution {solution.number}" + (", recommended" if recommended else "")
        point = _point(model, names, label, solution.objectives, "recommended" if recommended else "solution")
        points.append(point | {"number": solution.number})
    if result.current_plan and result.current_plan.objectives:
        label = "Model\N{RIGHT SINGLE QUOTATION MARK}s current plan" + (
            ", breaks rules" if result.current_plan.violations else ""
        )
        points.append(_point(model, names, label, result.current_plan.objectives, "current"))
    return {"axes": _axes(model, names), "points": points, "shown": shown}


def overlaid_fronts(model: Model, objectives: Sequence[str], results: Mapping[str, Result | None]) -> Chart:
    """The fronts of two plans, given by their names."""
    points = [
        _point(model, objectives, f"{name}, solution {solution.number}", solution.objectives, role)
        for role, (name, result) in zip(_PAIR_ROLES, results.items(), strict=True)
        for solution in (result.solutions if result else ())
    ]
    return {"axes": _axes(model, objectives), "points": points, "shown": None}


def convergence(model: Model, objectives: Sequence[str], results: Mapping[str, Result | None]) -> list[Chart]:
    """For each objective with a history, the best value so far in each of one or two named runs."""
    charts = []
    for objective, axis in zip(objectives, _axes(model, objectives), strict=True):
        curves = [
            {"name": name, "role": role, "points": points}
            for role, (name, result) in zip(_PAIR_ROLES, results.items(), strict=False)
            if result and (points := _history(result, objective))
        ]
        if curves:
            charts.append({"kind": "curves", "axis": axis, "curves": curves})
    return charts


def _history(result: Result, objective: str) -> list[list[float]]:
    """The points of one objective's curve: seconds, iteration, evaluations and the best value."""
    return [
        [point.seconds, point.iteration, point.evaluations, point.best[objective]]
        for point in result.history
        if objective in point.best
    ]


def _axes(model: Model, objectives: Sequence[str]) -> list[dict[str, Any]]:
    """The name and the unit of each objective's axis."""
    return [
        {
            "name": OBJECTIVE_LABELS[name],
            "unit": objective_unit(model, name) or DEFINITIONS[name].measure,
            "whole": DEFINITIONS[name].measure == COUNT,
        }
        for name in objectives
    ]


def _point(
    model: Model, objectives: Sequence[str], label: str, values: Mapping[str, float], role: str
) -> dict[str, Any]:
    """One plan as a point of the front, with its tooltip."""
    lines = [f"{OBJECTIVE_LABELS[name]}: {format_value(model, name, values[name])}" for name in objectives]
    return {"role": role, "values": [values[name] for name in objectives], "tip": [label, *lines]}
