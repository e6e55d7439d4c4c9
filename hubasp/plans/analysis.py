"""What hubasp understood of a model, and what in it deserves a second look."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from hubasp.model import Model
from hubasp.model.precedence import direct_predecessors, precedence_levels
from hubasp.model.quality import rank_losses
from hubasp.model.weights import count_connections
from hubasp.plans.disassembly import locked_components, pieces
from hubasp.plans.evaluation import score_current_plan
from hubasp.scoring.objectives import DECIMALS, DEFINITIONS
from hubasp.scoring.rules import find_violations
from hubasp.validation.errors import listing, show

ALL_PLANS_EQUAL = "every valid plan scores the same: the order shown is arbitrary, not a best one."
_MOST_OF_A_KIND = 10
_SHOP_FIELDS = ("needs", "wait", "unbroken", "unattended", "before")


def outline(model: Model) -> dict[str, Any]:
    """Returns the figures from which a person sees whether a file was read as it was meant."""
    awaited = {earlier for part in model.components for earlier in part.after}
    return {
        "name": model.name,
        "time_unit": model.time_unit,
        "objectives": list(model.objectives),
        "station_order": model.station_order,
        "counts": {
            "components": len(model.components),
            "stations": len(model.stations),
            "precedence_pairs": sum(len(part.after) for part in model.components),
            "connections": sum(count_connections(model.components, model.connections).values()) // 2,
            "parallel_groups": len(model.parallel_groups),
            "checks": len(model.checks),
            "processes": len(model.quality.processes) if model.quality else 0,
        },
        "total_time": round(sum(part.time for part in model.components), DECIMALS),
        "first": [part.id for part in model.components if not part.after],
        "last": [
            part.id
            for part in model.components
            if part.id not in awaited and not (part.approaches and all(part.usable_approaches.values()))
        ],
    }


def analyse(model: Model) -> dict[str, Any]:
    """Returns all that `hubasp check` says, as JSON. Lists hold ids, and `warnings` holds sentences."""
    after = {part.id: part.after for part in model.components}
    losses = rank_losses(model.quality) if model.quality else []
    return outline(model) | {
        "levels": precedence_levels(after),
        "components": [
            {
                "id": part.id,
                "name": part.name,
                "weights": {name: dict(vars(weight)) for name, weight in model.weights[part.id].items()},
                "total_weight": round(model.total_weight[part.id], DECIMALS),
            }
            for part in model.components
        ],
        "losses": [
            {
                "id": ranked.process.id,
                "name": ranked.process.name,
                "component": ranked.process.component,
                "loss": float(f"{ranked.loss:.12g}"),
                "degree": round(ranked.degree, DECIMALS),
                "key": ranked.key,
            }
            for ranked in losses
        ],
        "key_processes": [ranked.process.id for ranked in losses if ranked.key],
        "current_plan": scored.to_dict() if (scored := score_current_plan(model)) else None,
        "warnings": find_warnings(model),
        **({"geometry": _geometry(model)} if model.has_approaches or model.connected else {}),
        **({"shop_fields": rows} if (rows := list(_shop_fields(model))) else {}),
    }


def _geometry(model: Model) -> dict[str, Any]:
    """Counts the components that block each usable approach."""
    counts = {
        part.id: {direction: len(blockers) for direction, blockers in part.usable_approaches.items()}
        for part in model.components
    }
    return {"connected": model.connected, "blockers": {id_: sides for id_, sides in counts.items() if sides}}


def _shop_fields(model: Model) -> Iterator[dict[str, Any]]:
    """Lists each component, check and station that has a field which only a shop uses."""
    for kind, items in (("assembly", model.components), ("check", model.checks), ("station", model.stations)):
        for item in items:
            fields = {name: value for name in _SHOP_FIELDS if (value := getattr(item, name, None))}
            if "before" in fields:
                fields["before"] = list(fields["before"])
            if fields:
                yield {"kind": kind, "id": item.id, "name": item.label, **fields}


def find_warnings(model: Model) -> list[str]:
    """Collects the reader's warnings and those of every check here, at most ten of a kind."""
    warnings = [*model.warnings, *missing_data(model, model.objectives)]
    for check in _CHECKS:
        found = list(check(model))
        warnings += found[:_MOST_OF_A_KIND]
        if len(found) > _MOST_OF_A_KIND:
            warnings[-1] += f" There are {len(found) - _MOST_OF_A_KIND:,} more like this."
    return list(dict.fromkeys(warnings))


def missing_data(model: Model, objectives: Iterable[str]) -> list[str]:
    """Says which `objectives` have nothing to measure, so that nobody takes any order for the best one."""
    asked = {name: DEFINITIONS[name].needs for name in objectives}
    idle = {name: needs.name for name, needs in asked.items() if needs and not needs.is_in(model)}
    if not idle:
        return []
    lack = f"The model has {listing(f'no {what}' for what in dict.fromkeys(idle.values()))}"
    if len(idle) == len(asked):
        return [f"{lack}, so {ALL_PLANS_EQUAL}"]
    return [f"{lack}, so {listing(idle)} {'is' if len(idle) == 1 else 'are'} 0 for every plan."]


def _too_few_places(model: Model) -> Iterator[str]:
    """Warns where components may only use stations that have too few places for them."""
    everywhere = frozenset(model.station_by_id)
    users = defaultdict(list)
    for part in model.components:
        users[frozenset(part.stations or everywhere)].append(part.label)
    users[everywhere] = [part.label for part in model.components]
    for ids, labels in users.items():
        stations = [station for station in model.stations if station.id in ids]
        places = sum(len(labels) if station.capacity is None else station.capacity for station in stations)
        if places < len(labels):
            yield (
                f"No plan is possible: {listing(labels, most=6)} can only use "
                f"{listing((station.label for station in stations), most=6)}, with room for {places}."
            )


def _no_order(model: Model) -> Iterator[str]:
    """Warns if components lock each other in, or if a `connected` model falls into pieces."""

    def named(ids: Iterable[str]) -> str:
        return listing((model.component_by_id[id_].label for id_ in ids), most=6)

    if model.has_approaches and (locked := locked_components(model)):
        yield (
            f"No plan is possible: whichever of {named(locked)} goes on last is blocked by the others, "
            "or has to go before one of them."
        )
    if model.connected and len(apart := pieces(model)) > 1:
        smallest = min(apart, key=len)
        yield (
            f"No plan is possible: the model is `connected`, but no connection joins "
            f"{named(smallest)} to the other components."
        )


def _broken_current_plan(model: Model) -> Iterator[str]:
    """Warns of each rule that the model's current plan breaks."""
    for violation in find_violations(model, model.current_plan) if model.current_plan else ():
        yield f"The current plan breaks the {violation.rule} rule: {violation.message}."


def _unused_stations(model: Model) -> Iterator[str]:
    """Warns of each station that no component can use."""
    usable = {id_ for part in model.components for id_ in part.stations or model.station_by_id}
    for station in model.stations:
        if station.id not in usable:
            yield f"No component can use {station.label}: none lists it among its stations."
        elif station.capacity == 0:
            yield f"No component can use {station.label}: its capacity is 0."


def _untouched_components(model: Model) -> Iterator[str]:
    """Warns of each component that is in no connection, if the model has connections."""
    if model.connections:
        for id_, count in count_connections(model.components, model.connections).items():
            if count == 0:
                yield f"{model.component_by_id[id_].label} touches nothing: it is in no connection."


def _redundant_precedence(model: Model) -> Iterator[str]:
    """Warns of predecessors that already follow from a component's other predecessors."""
    parts = model.component_by_id
    for id_, direct in direct_predecessors({id_: part.after for id_, part in parts.items()}).items():
        kept = set(direct)
        if implied := [parts[earlier].label for earlier in parts[id_].after if earlier not in kept]:
            yield (
                f"The precedence of {listing(implied, most=6)} before {parts[id_].label} is redundant: "
                f"it follows from that of {listing((parts[earlier].label for earlier in direct), most=6)}."
            )


def _similar_spellings(model: Model) -> Iterator[str]:
    """Warns of tools or directions that differ only in case, spaces or a final point."""
    tools = [part.tool for part in model.components]
    directions = [name for part in model.components for name in (part.direction, *part.approaches)]
    for field, values in (("tool", tools), ("direction", directions)):
        spellings = defaultdict(list)
        for value in dict.fromkeys(filter(None, values)):
            spellings["".join(value.casefold().split()).rstrip(".")].append(show(value))
        for alike in spellings.values():
            if len(alike) > 1:
                yield f"{listing(alike)} count as different {field}s; spell them alike if they are one."


def _idle_groups(model: Model) -> Iterator[str]:
    """Warns of each parallel group that has fewer than two components or crews."""
    for group in model.parallel_groups:
        if min(group.crews, len(group.components)) < 2:
            names = listing(model.component_by_id[id_].label for id_ in group.components)
            yield f"The parallel group of {names} saves no time: it needs two components and two crews."


def _unplaced_key_processes(model: Model) -> Iterator[str]:
    """Warns of each key process that names no component."""
    for ranked in rank_losses(model.quality) if model.quality else ():
        if ranked.key and ranked.process.component is None:
            name = ranked.process.name or ranked.process.id
            yield f"The key process {name} names no component, so it makes none critical."


_CHECKS = (
    _too_few_places,
    _no_order,
    _broken_current_plan,
    _unused_stations,
    _untouched_components,
    _similar_spellings,
    _idle_groups,
    _unplaced_key_processes,
    _redundant_precedence,
)
