"""What a reader of the result should know about the request, though it is no error."""

from collections.abc import Iterator

from hubasp.model import Model, Plan
from hubasp.plans.analysis import missing_data
from hubasp.plans.evaluation import departure_warnings
from hubasp.plans.request import Request
from hubasp.plans.waits import hold_warnings
from hubasp.validation.errors import listing, show


def request_warnings(model: Model, request: Request) -> Iterator[str]:
    """Warns of missing data, of completed work that breaks rules, and of fields that have no effect."""
    yield from model.warnings
    yield from missing_data(model, request.objectives)
    yield from departure_warnings(model, request.completed)
    yield from hold_warnings(model, request.completed)
    if request.previous:
        yield from _version_warnings(model, request.previous)

    done = dict(zip(request.completed.sequence, request.completed.stations, strict=True))
    for id_, station in request.pinned.items():
        if done.get(id_, station) != station:
            part, actual = model.component_by_id[id_], model.station_by_id[done[id_]]
            yield f"{part.label} is already on, from {actual.label}, so its pin has no effect."
    for check in model.checks:
        missing = [model.component_by_id[id_].label for id_ in check.after if id_ not in done]
        if missing and check.id in request.completed.checks:
            yield f"The check {check.label} was done before {listing(missing)}, which it should follow."


def _version_warnings(model: Model, previous: Plan) -> Iterator[str]:
    """Warns where the previous plan has other components or stations than this version of the model."""
    planned = set(previous.sequence)
    if gained := listing(part.label for part in model.components if part.id not in planned):
        yield f"Components that the previous plan lacks are added, and do not count as moved: {gained}."
    if lost := listing(show(id_) for id_ in previous.sequence if id_ not in model.component_by_id):
        yield f"Components of the previous plan that the model lacks are left out: {lost}."
    if gone := listing(
        show(id_) for id_ in dict.fromkeys(previous.stations) if id_ not in model.station_by_id
    ):
        yield f"Stations of the previous plan that the model lacks are replaced: {gone}."
