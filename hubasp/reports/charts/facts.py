"""A request and a search as labelled lines of text, to list alone or side by side."""

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result
from hubasp.reports.wording import OBJECTIVE_LABELS, counted, format_number
from hubasp.validation.errors import listing

ALGORITHM_LABELS = {"auto": "Automatic", "exact": "Exact", "nsga2": "NSGA-II", "moda": "MODA"}


def request_facts(model: Model, request: Request) -> dict[str, str]:
    """Always the same labels; a value is empty where the request says nothing."""
    parts, stations = model.component_by_id, model.station_by_id
    done = {"component": len(request.completed.sequence), "check": len(request.completed.checks)}
    return {
        "Algorithm": ALGORITHM_LABELS[request.algorithm],
        "Objectives": ", ".join(OBJECTIVE_LABELS[name] for name in request.objectives),
        "Priorities": ", ".join(
            f"{OBJECTIVE_LABELS[name]} {format_number(weight)}" for name, weight in request.priorities.items()
        ),
        "Time limit": f"{format_number(request.time_limit)} s",
        "Iterations": f"{request.iterations:,}" if request.iterations else "",
        "Parameters": ", ".join(f"{name} {value}" for name, value in request.parameters.items()),
        "Seed": str(request.seed),
        "Most solutions": f"{request.max_solutions:,}",
        "Work starts": request.start.isoformat(" ", "minutes"),
        "Already done": listing(counted(count, noun) for noun, count in done.items() if count),
        "Pinned": listing(
            f"{parts[id_].label} at {stations[at].label}" for id_, at in request.pinned.items()
        ),
        "Closed stations": listing(stations[id_].label for id_ in request.closed_stations),
    }


def search_facts(result: Result) -> dict[str, str]:
    return {"Search time": f"{result.seconds:,.2f} s", "Plans evaluated": f"{result.evaluations:,}"}
