"""A plan made by hand as the result of a request, with no search."""

from collections.abc import Iterator

from hubasp.model import Model, Plan
from hubasp.plans.evaluation import score_current_plan
from hubasp.plans.request import Request
from hubasp.plans.request_warnings import request_warnings
from hubasp.plans.result import ADOPTED, Result, Solution
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import Violation, completeness, find_violations
from hubasp.validation.errors import Fault, raise_faults


def adopt(model: Model, request: Request, plan: Plan) -> Result:
    """Returns a result whose only solution is `plan`, or raises an `InputError` with every broken rule."""
    place_of = {id_: place for place, id_ in enumerate(plan.sequence)}
    raise_faults(_as_fault(violation, place_of) for violation in broken_rules(model, request, plan))
    objectives = score(model, plan, len(request.completed.sequence))
    return Result(
        outcome="feasible",
        algorithm=ADOPTED,
        objectives=request.objectives,
        seed=request.seed,
        seconds=0.0,
        evaluations=1,
        recommended=1,
        front_size=1,
        warnings=tuple(dict.fromkeys(request_warnings(model, request))),
        current_plan=score_current_plan(model),
        conflicts=(),
        solutions=(Solution(1, objectives, plan.sequence, plan.stations, model, request),),
        history=(),
    )


def broken_rules(model: Model, request: Request, plan: Plan) -> list[Violation]:
    """Holds a plan against the model's rules and the request's completed work, pins and closed stations."""
    if incomplete := list(completeness(model, plan)):
        return incomplete  # the other rules have no meaning then
    return [
        *_against_completed(model, request, plan),
        *find_violations(model, plan, len(request.completed.sequence)),
        *_against_stations(model, request, plan),
    ]


def _against_completed(model: Model, request: Request, plan: Plan) -> Iterator[Violation]:
    """A plan begins with the completed work, in the order and at the stations where it was done."""
    done = request.completed
    for place, (id_, station) in enumerate(zip(done.sequence, done.stations, strict=True)):
        if (plan.sequence[place], plan.stations[place]) != (id_, station):
            part, where = model.component_by_id[id_].label, model.station_by_id[station].label
            message = f"{part} is already on, so it must keep place {place + 1} and {where}"
            yield Violation("completed", (id_,), (station,), message)


def _against_stations(model: Model, request: Request, plan: Plan) -> Iterator[Violation]:
    """A component that is not yet on keeps its pin, and uses no closed station."""
    done = set(request.completed.sequence)
    for id_, station in zip(plan.sequence, plan.stations, strict=True):
        if id_ in done:
            continue
        placed = f"{model.component_by_id[id_].label} is at {model.station_by_id[station].label}"
        if (pin := request.pinned.get(id_, station)) != station:
            message = f"{placed}, but is pinned to {model.station_by_id[pin].label}"
            yield Violation("pinned", (id_,), (station, pin), message)
        if station in request.closed_stations:
            yield Violation("closed_stations", (id_,), (station,), f"{placed}, which is closed")


def _as_fault(violation: Violation, place_of: dict[str, int]) -> Fault:
    """Points at the last component that the violation names, or at that component's station."""
    place = place_of.get(violation.components[-1]) if violation.components else None
    field = "stations" if violation.stations and violation.rule != "completed" else "sequence"
    path = ("adopt", field) if place is None else ("adopt", field, place)
    return Fault(path, f"this breaks the {violation.rule} rule: {violation.message}")
