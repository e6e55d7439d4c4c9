"""A request: what to optimise, for how long, and what the shop has already settled."""

import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import chain
from typing import Any

from marshmallow import fields

from hubasp.model.schema import component_ids, objective_names
from hubasp.model.types import OBJECTIVES, Model
from hubasp.validation import limits
from hubasp.validation.errors import Fault, listing, raise_faults, show
from hubasp.validation.fields import (
    Choice,
    Id,
    Instant,
    Many,
    Number,
    StrictSchema,
    Table,
    Whole,
    as_id,
    load_with_faults,
)
from hubasp.validation.references import find, find_ids, misaligned, twins, unknown

DEFAULT_TIME_LIMIT = 10.0
DEFAULT_GENERATIONS = 100
DEFAULT_PARAMETERS: dict[str, dict[str, Any]] = {
    "auto": {},
    "exact": {},
    "nsga2": {"population": 200, "crossover": 0.8, "mutation": 0.1, "constraints": "repair"},
    "moda": {"population": 300, "constraints": "repair"},
}
ALGORITHMS = tuple(DEFAULT_PARAMETERS)


@dataclass(frozen=True)
class Completed:
    """The work already done."""

    sequence: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Request:
    """A request with every default settled, so that it can be stored and run again."""

    algorithm: str
    objectives: tuple[str, ...]
    time_limit: float
    seed: int
    start: datetime
    iterations: int | None = None
    priorities: Mapping[str, float] = field(default_factory=dict)
    max_solutions: int = 100
    parameters: Mapping[str, Any] = field(default_factory=dict)
    completed: Completed = Completed()
    pinned: Mapping[str, str] = field(default_factory=dict)
    closed_stations: tuple[str, ...] = ()


class ParametersSchema(StrictSchema):
    population = Whole(2, limits.MAX_POPULATION)
    crossover = Number(0, 1)
    mutation = Number(0, 1)
    constraints = Choice(["repair", "penalty"])


class CompletedSchema(StrictSchema):
    builds = Completed
    omitted_when_empty = ("sequence", "stations", "checks")
    sequence = component_ids()
    stations = component_ids()
    checks = Many(Id(), most=limits.MAX_CHECKS)


class RequestSchema(StrictSchema):
    omitted_when_empty = ("priorities", "parameters", "completed", "pinned", "closed_stations")
    algorithm = Choice(ALGORITHMS)
    objectives = objective_names(metadata={"description": "Most important first."})
    priorities = Table(Choice(OBJECTIVES), Number(), len(OBJECTIVES))
    time_limit = Number(0, limits.MAX_TIME_LIMIT, above=True, metadata={"description": "Seconds of search."})
    iterations = Whole(1, metadata={"description": "A budget of work that repeats with the same seed."})
    seed = Whole(0, 2**63 - 1)
    max_solutions = Whole(1, limits.MAX_SOLUTIONS)
    parameters = fields.Nested(ParametersSchema)
    completed = fields.Nested(CompletedSchema)
    pinned = Table(Id(), Id(), limits.MAX_COMPONENTS, metadata={"description": "Station by component."})
    closed_stations = Many(Id(), most=limits.MAX_STATIONS)
    start = Instant(metadata={"description": "When the remaining work begins; plant time without an offset."})


_SCHEMA = RequestSchema()


def parse_request(model: Model, document: object) -> Request:
    """The request in `document`, held against `model`, or an `InputError` with every fault."""
    given, faults = load_with_faults(_SCHEMA, document)
    raise_faults(chain(faults, _inconsistencies(model, document)))

    algorithm = given.setdefault("algorithm", "auto")
    if "population" in DEFAULT_PARAMETERS[algorithm] and "time_limit" not in given:
        given.setdefault("iterations", DEFAULT_GENERATIONS)
    given.setdefault("time_limit", limits.MAX_TIME_LIMIT if "iterations" in given else DEFAULT_TIME_LIMIT)
    given.setdefault("objectives", model.objectives)
    given.setdefault("seed", secrets.randbelow(2**31))
    given["parameters"] = DEFAULT_PARAMETERS[algorithm] | given.get("parameters", {})
    given["start"] = settle_start(model, given.get("start"))
    return Request(**given)


def dump_request(request: Request) -> dict[str, Any]:
    document: dict[str, Any] = _SCHEMA.dump(request)
    return document


def settle_start(model: Model, start: datetime | None) -> datetime:
    """Now if none is given; a time without an offset is the plant's."""
    if start is None:
        return datetime.now(UTC).replace(microsecond=0)
    return start if start.tzinfo else start.replace(tzinfo=model.calendar.zone)


def _inconsistencies(model: Model, document: Any) -> Iterator[Fault]:
    if not isinstance(document, Mapping):
        return
    components, stations = model.component_by_id, model.station_by_id
    yield from twins(find_ids(document, "objectives.*"))
    yield from twins(find_ids(document, "completed.sequence.*"))
    yield from unknown(find_ids(document, "completed.sequence.*"), components, "component")
    yield from unknown(find_ids(document, "completed.stations.*"), stations, "station")
    yield from unknown(find_ids(document, "completed.checks.*"), {c.id for c in model.checks}, "check")
    yield from misaligned(document.get("completed"), ("completed",))
    yield from unknown(find_ids(document, "closed_stations.*"), stations, "station")

    pins = [(("pinned", str(key)), as_id(key), as_id(value)) for key, value in _entries(document, "pinned")]
    yield from unknown(((path, id_) for path, id_, _ in pins if id_), components, "component")
    yield from unknown(((path, id_) for path, _, id_ in pins if id_), stations, "station")
    yield from _stray_priorities(model, document)
    yield from _stray_parameters(document)


def _entries(document: Mapping[str, Any], name: str) -> list[tuple[Any, Any]]:
    table = document.get(name)
    return list(table.items()) if isinstance(table, Mapping) else []


def _stray_priorities(model: Model, document: Mapping[str, Any]) -> Iterator[Fault]:
    requested = [name for _, name in find(document, "objectives.*")] or model.objectives
    for name, _ in _entries(document, "priorities"):
        if name in OBJECTIVES and name not in requested:
            yield Fault(
                ("priorities", name),
                f"{show(name)} is not being optimised; add it to `objectives`, or drop it",
            )


def _stray_parameters(document: Mapping[str, Any]) -> Iterator[Fault]:
    algorithm = document.get("algorithm") or "auto"
    for name, value in _entries(document, "parameters"):
        owners = [owner for owner, own in DEFAULT_PARAMETERS.items() if name in own]
        if owners and value is not None and algorithm in ALGORITHMS and algorithm not in owners:
            yield Fault(
                ("parameters", name),
                f"{show(algorithm)} has no parameter {show(name)}; drop it, or use {listing(owners, 'or')}",
            )
