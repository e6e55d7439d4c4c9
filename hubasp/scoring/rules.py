"""The rules, one function each."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from hubasp.model import Model, Plan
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
            yield Violation(
                "completeness", (id_,), (), f"{show(id_)} is not a component; {suggest(id_, parts)}"
            )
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


# Each has a module of its name in `solvers/rules/`.
RULES = (precedence, capability, capacity, station_order)
