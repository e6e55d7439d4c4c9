"""What a reader of the result should know about the request, though it is no error."""

from collections.abc import Iterator

from hubasp.errors import listing
from hubasp.evaluation import departure_warnings
from hubasp.model import Model
from hubasp.request import Request


def request_warnings(model: Model, request: Request) -> Iterator[str]:
    yield from model.warnings
    yield from _nothing_to_optimise(model, request)
    yield from departure_warnings(model, request.completed)

    done = dict(zip(request.completed.sequence, request.completed.stations, strict=True))
    for id_, station in request.pinned.items():
        if done.get(id_, station) != station:
            part, actual = model.component_by_id[id_], model.station_by_id[done[id_]]
            yield f"{part.label} is already on, from {actual.label}, so its pin has no effect."
    for check in model.checks:
        missing = [model.component_by_id[id_].label for id_ in check.after if id_ not in done]
        if missing and check.id in request.completed.checks:
            yield f"The check {check.label} was done before {listing(missing)}, which it should follow."


def _nothing_to_optimise(model: Model, request: Request) -> Iterator[str]:
    """Without data every valid plan is optimal, which must not be mistaken for advice."""
    parts = model.components
    timed = any(part.time for part in parts)
    has_data = {
        "assembly_time": timed,
        "assemblability": any(model.total_weight.values()),
        "path_distance": any(station.distance for station in model.stations),
        "cycle_time": timed,
        "changeover": bool(model.changeover.pairs) or any(part.tool or part.direction for part in parts),
        "station_moves": len(model.stations) > 1,
    }
    if not any(has_data[name] for name in request.objectives):
        yield (
            f"The model has no times, weights or other data for {listing(request.objectives, 'or')}, so every "
            "valid plan scores the same. The order shown keeps the rules, but is arbitrary and no optimum."
        )
