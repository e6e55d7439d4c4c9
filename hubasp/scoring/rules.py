"""The rules, one function each."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from hubasp.model import Model, Plan
from hubasp.scoring.directions import open_approaches
from hubasp.validation.errors import listing, show, suggest
from hubasp.validation.records import Record


@dataclass(frozen=True)
class Violation(Record):
    """A broken rule, or a conflict between facts. The lists hold ids, and the message names."""

    rule: str
    components: tuple[str, ...]
    stations: tuple[str, ...]
    message: str


def find_violations(model: Model, plan: Plan, completed: int = 0) -> list[Violation]:
    """The rules that the plan breaks after its first `completed` components, which are facts."""
    if incomplete := list(completeness(model, plan)):
        return incomplete  # the other rules have no meaning then
    return [violation for rule in RULES for violation in rule(model, plan, completed)]


def departures(model: Model, done: Plan) -> list[Violation]:
    """The rules that the completed part of a plan breaks by itself."""
    return [violation for rule in RULES for violation in rule(model, done, 0)]


def completeness(model: Model, plan: Plan) -> Iterator[Violation]:
    """Every component appears once, with a known station."""
    parts, counts = model.component_by_id, Counter(plan.sequence)
    if missing := [part for part in model.components if part.id not in counts]:
        names = listing(part.label for part in missing)
        yield Violation(
            "completeness", tuple(part.id for part in missing), (), f"The plan leaves out {names}"
        )
    for id_, count in counts.items():
        if id_ not in parts:
            message = f"{show(id_)} is not a component; {suggest(id_, parts)}"
            yield Violation("completeness", (id_,), (), message)
        elif count > 1:
            yield Violation("completeness", (id_,), (), f"{parts[id_].label} appears {count} times")
    for id_ in dict.fromkeys(plan.stations):
        if id_ not in model.station_by_id:
            message = f"{show(id_)} is not a station; {suggest(id_, model.station_by_id)}"
            yield Violation("completeness", (), (id_,), message)
    if len(plan.stations) != len(plan.sequence):
        message = f"There are {len(plan.stations)} stations for {len(plan.sequence)} components"
        yield Violation("completeness", plan.sequence[len(plan.stations) :], (), message)


def precedence(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """A component comes later than all in its `after`."""
    parts, placed = model.component_by_id, set(plan.sequence[:completed])
    for id_ in plan.sequence[completed:]:
        for earlier in parts[id_].after:
            if earlier not in placed:
                message = f"{parts[id_].label} goes on before {parts[earlier].label}, which it must follow"
                yield Violation("precedence", (earlier, id_), (), message)
        placed.add(id_)


def capability(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """A component's station is one of its `stations`."""
    able_stations = model.able_stations
    for id_, station in zip(plan.sequence[completed:], plan.stations[completed:], strict=True):
        if id_ in able_stations and station not in able_stations[id_]:
            part = model.component_by_id[id_]
            able = listing((other.label for other in model.stations if other.id in able_stations[id_]), "or")
            message = f"{part.label} is at {model.station_by_id[station].label}, but can only use {able}"
            yield Violation("capability", (id_,), (station,), message)


def capacity(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """No station holds more component types than its `capacity`."""
    held = defaultdict(list)
    for id_, station_id in zip(plan.sequence, plan.stations, strict=True):
        held[station_id].append(id_)
    still_used = set(plan.stations[completed:])
    for station in model.stations:
        ids = held[station.id]
        if station.capacity is not None and len(ids) > station.capacity and station.id in still_used:
            names = listing(model.component_by_id[id_].label for id_ in ids)
            message = f"{station.label} holds {station.capacity}, but has {len(ids)}: {names}"
            yield Violation("capacity", tuple(ids), (station.id,), message)


def station_order(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """No component is at an earlier station than one in its `after`, or than the one just before it."""
    parts, rank = model.component_by_id, model.station_rank
    station_of = dict(zip(plan.sequence, plan.stations, strict=True))
    pairs: list[tuple[str, str]] = []
    if model.station_order == "precedence":
        pairs = [(earlier, id_) for id_ in plan.sequence[completed:] for earlier in parts[id_].after]
    elif model.station_order == "sequence":
        pairs = list(pairwise(plan.sequence[max(completed - 1, 0) :]))
    for earlier, later in pairs:
        if earlier in station_of and rank[station_of[later]] < rank[station_of[earlier]]:
            first, second = model.station_by_id[station_of[earlier]], model.station_by_id[station_of[later]]
            message = (
                f"{parts[later].label} follows {parts[earlier].label}, "
                f"but its {second.label} comes before {first.label}"
            )
            yield Violation("station_order", (earlier, later), (first.id, second.id), message)


def blocking(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """A component with `approaches` has one that none of the components before it blocks."""
    if not model.has_approaches:
        return
    parts = model.component_by_id
    for position, free in enumerate(open_approaches(model, plan.sequence)):
        part = parts[plan.sequence[position]]
        if position >= completed and part.approaches and not free:
            on = set(plan.sequence[:position])
            in_way = {side: [id_ for id_ in ids if id_ in on] for side, ids in part.usable_approaches.items()}
            ways = (
                f"from {side} by {listing((parts[id_].label for id_ in ids), most=4)}"
                for side, ids in in_way.items()
            )
            blockers = dict.fromkeys(id_ for ids in in_way.values() for id_ in ids)
            message = f"{part.label} is blocked {'; '.join(ways)}"
            yield Violation("blocking", (*blockers, part.id), (), message)


def contact(model: Model, plan: Plan, completed: int) -> Iterator[Violation]:
    """In a `connected` model, every component but the first touches one that is before it."""
    if not model.connected:
        return
    start = max(completed, 1)
    parts, on = model.component_by_id, set(plan.sequence[:start])
    for id_ in plan.sequence[start:]:
        if on.isdisjoint(model.touching[id_]):
            others = listing(sorted(parts[other].label for other in model.touching[id_]), "or", most=6)
            need = f"it must follow {others}" if others else "it is in no connection"
            yield Violation("contact", (id_,), (), f"{parts[id_].label} touches nothing that is on: {need}")
        on.add(id_)


# Each has a module of its name in `solvers/rules/`.
RULES = (precedence, capability, capacity, station_order, blocking, contact)
