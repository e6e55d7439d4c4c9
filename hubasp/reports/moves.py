"""How the work of one plan differs from that of another, as rows for a table."""

from collections import Counter
from dataclasses import dataclass

from hubasp.model import Model, Plan
from hubasp.plans.changes import moved_components
from hubasp.reports.wording import counted
from hubasp.validation.errors import listing


@dataclass(frozen=True)
class Position:
    place: int
    station: str


@dataclass(frozen=True)
class ComponentMove:
    """A component's old and new position. One of them is None if that plan lacks the component."""

    name: str
    before: Position | None
    after: Position | None


def list_moves(
    model: Model, before: Plan, after: Plan, old_model: Model | None = None
) -> list[ComponentMove]:
    """Lists the components that moved or are new, in the new order, and then those that are gone."""
    old_model = old_model or model
    old, new = _positions(old_model, before), _positions(model, after)
    parts = {**old_model.component_by_id, **model.component_by_id}
    listed = (old.keys() ^ new.keys()).union(moved_components(before, after))
    return [
        ComponentMove(parts[id_].label if id_ in parts else id_, old.get(id_), new.get(id_))
        for id_ in new | old
        if id_ in listed and old.get(id_) != new.get(id_)
    ]


def summarise_moves(moves: list[ComponentMove]) -> str:
    """Counts the moves in words: `2 components moved and 1 component added`."""
    added, removed = sum(not move.before for move in moves), sum(not move.after for move in moves)
    counts = {"moved": len(moves) - added - removed, "added": added, "removed": removed}
    said = [f"{counted(count, 'component')} {verb}" for verb, count in counts.items() if count]
    return listing(said) or "No component moved"


def _positions(model: Model, plan: Plan) -> dict[str, Position]:
    """Gives each component's place and station. Stations that share a name are told apart by their ids."""
    uses = Counter(station.label for station in model.stations)
    labels = {at.id: at.label if uses[at.label] == 1 else f"{at.label} ({at.id})" for at in model.stations}
    return {
        id_: Position(place, labels.get(at, at))  # a previous plan may be out of date
        for place, (id_, at) in enumerate(zip(plan.sequence, plan.stations, strict=True), start=1)
    }
