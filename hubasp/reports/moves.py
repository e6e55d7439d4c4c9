"""How the work of one plan differs from that of another, as rows for a table."""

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
class Move:
    """A component that one of the plans lacks has no position there."""

    name: str
    before: Position | None
    after: Position | None


def list_moves(model: Model, before: Plan, after: Plan, old_model: Model | None = None) -> list[Move]:
    """The components that moved or are new, in the new order, and then those that are gone."""
    old_model = old_model or model
    old, new = _positions(old_model, before), _positions(model, after)
    parts, moved = (
        {**old_model.component_by_id, **model.component_by_id},
        set(moved_components(before, after)),
    )
    return [
        Move(parts[id_].label if id_ in parts else id_, old.get(id_), new.get(id_))
        for id_ in new | old
        if id_ in moved or (id_ in old) != (id_ in new)
    ]


def summarise_moves(moves: list[Move]) -> str:
    """`2 components moved and 1 component added`"""
    added, removed = sum(not move.before for move in moves), sum(not move.after for move in moves)
    counts = {"moved": len(moves) - added - removed, "added": added, "removed": removed}
    said = [f"{counted(count, 'component')} {verb}" for verb, count in counts.items() if count]
    return listing(said) or "No component moved"


def _positions(model: Model, plan: Plan) -> dict[str, Position]:
    known = model.station_by_id  # a previous plan may be out of date
    return {
        id_: Position(place, known[at].label if at in known else at)
        for place, (id_, at) in enumerate(zip(plan.sequence, plan.stations, strict=True), start=1)
    }
