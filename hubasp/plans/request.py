"""A request: what to optimise, for how long, and what the shop has already settled."""

# ruff: noqa: RUF009 - `option` makes a dataclass field

import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import chain
from typing import Any

from marshmallow.fields import Field, Nested

from hubasp.model.schema import AssemblyPlanSchema, component_ids, objective_names
from hubasp.model.types import OBJECTIVES, Model, Plan
from hubasp.validation import limits
from hubasp.validation.errors import Fault, listing, raise_faults, show
from hubasp.validation.fields import Choice, Id, Instant, Many, Number, Table, Whole, as_id, load_with_faults
from hubasp.validation.options import option, schema_of
from hubasp.validation.references import duplicates, find, find_ids, misaligned, unknown

DEFAULT_ALGORITHM = "auto"
DEFAULT_TIME_LIMIT = 10.0
DEFAULT_GENERATIONS = 100
DEFAULT_PARAMETERS: dict[str, dict[str, Any]] = {
    "auto": {},
    "exact": {},
    "nsga2": {"population": 200, "crossover": 0.8, "mutation": 0.1, "constraints": "repair"},
    "moda": {"population": 300, "constraints": "repair"},
}
ALGORITHMS = tuple(DEFAULT_PARAMETERS)


def time_limit_option() -> Any:
    """Declares the field `time_limit`, which plans and schedules share."""
    return option(
        Number(0, limits.MAX_TIME_LIMIT, above=True),
        "Time limit (s)",
        "Seconds of search. A search that is proven or has stalled ends sooner.",
        usual=f"{DEFAULT_TIME_LIMIT:g}, or {limits.MAX_TIME_LIMIT} with iterations",
    )


def iterations_option(outcome: str, usual: str = "none") -> Any:
    """Declares the field `iterations`. `outcome` names what the search gives."""
    help = f"A budget of work, which gives the same {outcome} with the same seed."
    return option(Whole(1), "Iterations", help, usual=usual)


def seed_option() -> Any:
    """Declares the field `seed`, which plans and schedules share."""
    return option(Whole(0, 2**63 - 1), "Seed", "Seed of the search.", usual="drawn at random")


def settle_budget(given: dict[str, Any]) -> None:
    """Fills in the default time limit, and draws a seed if none is given."""
    given.setdefault("time_limit", limits.MAX_TIME_LIMIT if "iterations" in given else DEFAULT_TIME_LIMIT)
    given.setdefault("seed", secrets.randbelow(2**31))


def _algorithms_with(parameter: str) -> list[str]:
    return [algorithm for algorithm, defaults in DEFAULT_PARAMETERS.items() if parameter in defaults]


def _parameter(name: str, reader: Field[Any], help: str) -> Any:
    """Declares a parameter, with its default for each algorithm that has it."""
    usual = (f"{DEFAULT_PARAMETERS[algorithm][name]} for {algorithm}" for algorithm in _algorithms_with(name))
    return option(reader, name.capitalize(), help, usual=", ".join(usual))


@dataclass(frozen=True)
class Parameters:
    """What `Request.parameters` may hold."""

    population: int = _parameter("population", Whole(2, limits.MAX_POPULATION), "Plans in a generation.")
    crossover: float = _parameter("crossover", Number(0, 1), "Probability that two parents are crossed.")
    mutation: float = _parameter("mutation", Number(0, 1), "Probability that a child is mutated.")
    constraints: str = _parameter("constraints", Choice(["repair", "penalty"]), "How to treat invalid plans.")


@dataclass(frozen=True)
class Completed:
    """The work already done."""

    sequence: tuple[str, ...] = option(component_ids(), "Components", "Those already on, in order.", ())
    stations: tuple[str, ...] = option(component_ids(), "Stations", "The station of each component.", ())
    checks: tuple[str, ...] = option(Many(Id(), most=limits.MAX_CHECKS), "Checks", "Checks already made.", ())


@dataclass(frozen=True)
class Request:
    """A request with every default settled, so that it can be stored and run again."""

    # A new field defaults to None or is empty. It is then not written, so released clients never meet it.
    algorithm: str = option(Choice(ALGORITHMS), "Algorithm", "How to search.", DEFAULT_ALGORITHM)
    objectives: tuple[str, ...] = option(
        objective_names(), "Objectives", "What to minimise, most important first.", usual="the model's"
    )
    priorities: Mapping[str, float] = option(
        Table(Choice(OBJECTIVES), Number(), len(OBJECTIVES)),
        "Priorities",
        "Weights of the objectives, to choose the recommended plan.",
        {},
    )
    time_limit: float = time_limit_option()
    iterations: int | None = iterations_option(
        "plans", f"{DEFAULT_GENERATIONS} for nsga2 and moda without a time limit"
    )
    seed: int = seed_option()
    max_solutions: int = option(Whole(1, limits.MAX_SOLUTIONS), "Most solutions", "Plans to keep.", 100)
    parameters: Mapping[str, Any] = option(
        Nested(schema_of(Parameters)), "Parameters", "Settings of nsga2 or moda.", {}, "each one's own"
    )
    completed: Completed = option(
        Nested(schema_of(Completed, Completed)), "Already done", "Components built, in order.", Completed()
    )
    pinned: Mapping[str, str] = option(
        Table(Id(), Id(), limits.MAX_COMPONENTS), "Pinned", "The station that a component must use.", {}
    )
    closed_stations: tuple[str, ...] = option(
        Many(Id(), most=limits.MAX_STATIONS), "Closed stations", "Stations that take no more work.", ()
    )
    start: datetime = option(
        Instant(),
        "Work starts",
        "When the remaining work begins, such as 2027-01-04T06:00; plant time unless it has an offset.",
        usual="now",
    )
    previous: Plan | None = option(
        Nested(AssemblyPlanSchema), "Previous plan", "The plan to stay near. It may be out of date."
    )


class RequestSchema(schema_of(Request)):  # type: ignore[misc]
    """Loads into a dict, which `parse_request` settles."""


_SCHEMA = RequestSchema()
PARAMETERS: dict[str, Field[Any]] = _SCHEMA.fields["parameters"].schema.fields
FIELDS: dict[str, Any] = _SCHEMA.fields | PARAMETERS


def parse_request(model: Model, document: object) -> Request:
    """Validates a request against `model` and fills in its defaults, or raises every fault at once."""
    given, faults = load_with_faults(_SCHEMA, document)
    raise_faults(chain(faults, _inconsistencies(model, document)))

    parameters = DEFAULT_PARAMETERS[given.get("algorithm", DEFAULT_ALGORITHM)]
    if "population" in parameters and "time_limit" not in given:
        given.setdefault("iterations", DEFAULT_GENERATIONS)
    settle_budget(given)
    given.setdefault("objectives", model.objectives)
    given["parameters"] = parameters | given.get("parameters", {})
    given["start"] = settle_start(model, given.get("start"))
    return Request(**given)


def dump_request(request: Request) -> dict[str, Any]:
    """Writes a request as JSON, without its empty fields."""
    return dict(_SCHEMA.dump(request))


def settle_start(model: Model, start: datetime | None) -> datetime:
    """Returns `start` with a zone, which is the plant's if it has none. The default is now."""
    if start is None:
        return datetime.now(UTC).replace(microsecond=0)
    return start if start.tzinfo else start.replace(tzinfo=model.calendar.zone)


def _inconsistencies(model: Model, document: Any) -> Iterator[Fault]:
    """Finds ids that are unknown or repeated, and fields that contradict each other."""
    if not isinstance(document, Mapping):
        return
    components, stations = model.component_by_id, model.station_by_id
    yield from duplicates(find_ids(document, "objectives.*"))
    yield from duplicates(find_ids(document, "completed.sequence.*"))
    yield from unknown(find_ids(document, "completed.sequence.*"), components, "component")
    yield from unknown(find_ids(document, "completed.stations.*"), stations, "station")
    yield from unknown(find_ids(document, "completed.checks.*"), {c.id for c in model.checks}, "check")
    yield from misaligned(document.get("completed"), ("completed",))
    yield from duplicates(find_ids(document, "previous.sequence.*"))
    yield from misaligned(document.get("previous"), ("previous",))
    yield from unknown(find_ids(document, "closed_stations.*"), stations, "station")

    pins = [(("pinned", str(key)), as_id(key), as_id(value)) for key, value in _entries(document, "pinned")]
    yield from unknown(((path, id_) for path, id_, _ in pins if id_), components, "component")
    yield from unknown(((path, id_) for path, _, id_ in pins if id_), stations, "station")
    yield from _stray_priorities(model, document)
    yield from _stray_parameters(document)


def _entries(document: Mapping[str, Any], name: str) -> list[tuple[Any, Any]]:
    """Returns the keys and values of a field, or nothing if it is not an object."""
    table = document.get(name)
    return list(table.items()) if isinstance(table, Mapping) else []


def _stray_priorities(model: Model, document: Mapping[str, Any]) -> Iterator[Fault]:
    """Finds weights for objectives that are not optimised."""
    requested = [name for _, name in find(document, "objectives.*")] or model.objectives
    for name, _ in _entries(document, "priorities"):
        if name in OBJECTIVES and name not in requested:
            message = f"{show(name)} is not being optimised; add it to `objectives`, or drop it"
            yield Fault(("priorities", name), message)


def _stray_parameters(document: Mapping[str, Any]) -> Iterator[Fault]:
    """Finds parameters that belong to another algorithm."""
    algorithm = document.get("algorithm") or DEFAULT_ALGORITHM
    for name, value in _entries(document, "parameters"):
        owners = _algorithms_with(name)
        if owners and value is not None and algorithm in ALGORITHMS and algorithm not in owners:
            remedy = f"drop it, or use {listing(owners, 'or')}"
            yield Fault(("parameters", name), f"{show(algorithm)} has no parameter {show(name)}; {remedy}")
