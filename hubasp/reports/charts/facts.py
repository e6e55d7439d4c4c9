"""A request and a search as labelled lines of text, to list alone or side by side."""

from hubasp.model import Model
from hubasp.plans.request import FIELDS, Request
from hubasp.plans.result import ADOPTED, Result
from hubasp.reports.wording import OBJECTIVE_LABELS, counted, format_number
from hubasp.validation.errors import listing

ALGORITHM_LABELS = {
    "auto": "Automatic",
    "exact": "Exact",
    "nsga2": "NSGA-II",
    "moda": "MODA",
    ADOPTED: "By hand",
}
_OF_THE_SEARCH = ("time_limit", "iterations", "seed", "max_solutions", "parameters", "priorities")


def request_facts(model: Model, request: Request, result: Result | None = None) -> dict[str, str]:
    """Words each field of a request under its label. The value is empty where the request has none."""
    parts, stations = model.component_by_id, model.station_by_id
    done = {"component": len(request.completed.sequence), "check": len(request.completed.checks)}
    start = request.start.astimezone(model.calendar.zone)
    worded = {
        "algorithm": ALGORITHM_LABELS[request.algorithm],
        "objectives": ", ".join(OBJECTIVE_LABELS[name] for name in request.objectives),
        "priorities": ", ".join(
            f"{OBJECTIVE_LABELS[name]} {format_number(weight)}" for name, weight in request.priorities.items()
        ),
        "seed": str(request.seed),
        "parameters": ", ".join(f"{name} {value}" for name, value in request.parameters.items()),
        "completed": listing(counted(count, noun) for noun, count in done.items() if count),
        "pinned": listing(
            f"{parts[id_].label} at {stations[at].label}" for id_, at in request.pinned.items()
        ),
        "closed_stations": listing(stations[id_].label for id_ in request.closed_stations),
        "previous": request.previous and counted(len(request.previous.sequence), "component"),
        "start": f"{start:%Y-%m-%d %H:%M} {model.calendar.timezone}",
    }
    if result and result.algorithm == ADOPTED:
        worded |= dict.fromkeys(_OF_THE_SEARCH) | {"algorithm": ALGORITHM_LABELS[ADOPTED]}
    fields = vars(request)
    plain = {name: format_number(value) for name, value in fields.items() if isinstance(value, int | float)}
    values = fields | plain | worded
    return {FIELDS[name].metadata["title"]: str(value or "") for name, value in values.items()}


def search_facts(result: Result) -> dict[str, str]:
    """Says what the search cost, if there was one."""
    if result.algorithm == ADOPTED:
        return {}
    return {"Search time": f"{result.seconds:,.2f} s", "Plans evaluated": f"{result.evaluations:,}"}
