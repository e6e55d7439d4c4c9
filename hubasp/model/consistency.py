"""Faults between the fields of a model: duplicates, unknown ids, cycles, and data that only some have."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any

from hubasp.model.approaches import faulty_blockers, faulty_vectors, too_many_blockers, unusable_directions
from hubasp.model.precedence import ancestor_bits
from hubasp.model.weights import RAW_FIELDS
from hubasp.validation import limits
from hubasp.validation.errors import Fault, Location, listing, show
from hubasp.validation.references import duplicates, find, find_ids, misaligned, unknown

_COMPONENT_REFERENCES = (
    "components.*.after.*",
    "connections.*.*",
    "parallel_groups.*.components.*",
    "changeover.pairs.*.from",
    "changeover.pairs.*.to",
    "checks.*.after.*",
    "checks.*.before.*",
    "quality.processes.*.component",
    "current_plan.sequence.*",
)
_STATION_REFERENCES = ("components.*.stations.*", "current_plan.stations.*")
_MOST_CYCLES = 10


def inconsistencies(document: Any) -> Iterator[Fault]:
    """Every fault between the fields of a model's document, which may be malformed elsewhere."""
    if not isinstance(document, Mapping) or not _is_list(document.get("components"), limits.MAX_COMPONENTS):
        return  # the schema has said why, and there is nothing to hold references against
    pairs = sum(len(after) for _, after in find(document, "components.*.after") if isinstance(after, list))
    if pairs > limits.MAX_PRECEDENCE_PAIRS:
        limit = f"{limits.MAX_PRECEDENCE_PAIRS:,}"
        yield Fault(
            ("components",),
            f"{pairs:,} precedence pairs are past the limit of {limit}; list only direct predecessors",
        )
        return
    if excess := list(too_many_blockers(document)):
        yield from excess
        return
    for check in (_duplicates, _unknown_ids, _cycles, _early_befores, _self_references, _partial_data):
        yield from check(document)
    for check in (faulty_blockers, unusable_directions, faulty_vectors):
        yield from check(document)
    yield from misaligned(document.get("current_plan"), ("current_plan",))


def _is_list(value: object, most: int) -> bool:
    """Whether the value is a list of 1 to `most` items."""
    return isinstance(value, list | tuple) and 0 < len(value) <= most


def _duplicates(document: Any) -> Iterator[Fault]:
    """A fault for each id, list item or changeover pair that appears twice."""
    for pattern in ("components.*.id", "stations.*.id", "checks.*.id", "quality.processes.*.id"):
        yield from duplicates(find_ids(document, pattern), "give each its own id")
    yield from duplicates(find_ids(document, "objectives.*"))
    yield from duplicates(find_ids(document, "parallel_groups.*.components.*"), "keep it in one group")
    for pattern in ("components.*.after", "components.*.stations", "checks.*.after", "checks.*.before"):
        for path, ids in find(document, pattern):
            yield from duplicates(find_ids(ids, "*", path))

    sources = {path[:-1]: id_ for path, id_ in find_ids(document, "changeover.pairs.*.from")}
    seen = set()
    for path, target in find_ids(document, "changeover.pairs.*.to"):
        pair = (sources.get(path[:-1]), target)
        if pair[0] and pair in seen:
            yield Fault(path[:-1], f"the pair from {show(pair[0])} to {show(target)} appears twice; keep one")
        seen.add(pair)


def _unknown_ids(document: Any) -> Iterator[Fault]:
    """A fault for each reference to a component or a station that the model lacks."""
    components = dict.fromkeys(id_ for _, id_ in find_ids(document, "components.*.id"))
    for pattern in _COMPONENT_REFERENCES:
        yield from unknown(find_ids(document, pattern), components, "component")

    if document.get("stations") is None or _is_list(document["stations"], limits.MAX_STATIONS):
        stations = dict.fromkeys(id_ for _, id_ in find_ids(document, "stations.*.id")) or {"1": None}
        for pattern in _STATION_REFERENCES:
            yield from unknown(find_ids(document, pattern), stations, "station")


def _cycles(document: Any) -> Iterator[Fault]:
    """A fault for each of the first few cycles in the precedence."""
    after: dict[str, dict[str, Location]] = {}
    for path, id_ in find_ids(document, "components.*.id"):
        found = find_ids(document["components"][path[1]], "after.*", path[:-1])
        after.setdefault(id_, {earlier: place for place, earlier in found})
    for _ in range(_MOST_CYCLES):
        try:
            TopologicalSorter(after).prepare()
        except CycleError as error:
            cycle = error.args[1]
            # Taking out one link of this cycle lets the next one show.
            yield Fault(
                after[cycle[1]].pop(cycle[0]),
                f"the precedence has a cycle, {' → '.join(cycle)}; remove one of these from an `after`",
            )
        else:
            return


def _early_befores(document: Any) -> Iterator[Fault]:
    """A fault for each component that waits for a check, but does not follow all of its `after`.

    With that, every valid plan can keep to the check.
    """
    befores = list(find(document, "checks.*.before"))
    if not befores:
        return
    parts = {id_: document["components"][path[1]] for path, id_ in find_ids(document, "components.*.id")}
    after = {id_: [e for _, e in find_ids(part, "after.*") if e in parts] for id_, part in parts.items()}
    try:
        ancestors = ancestor_bits(after)
    except CycleError:
        return  # told already
    bit = {id_: 1 << index for index, id_ in enumerate(after)}
    for path, before in befores:
        checked = {id_ for _, id_ in find_ids(document["checks"][path[1]], "after.*") if id_ in parts}
        wanted = sum(map(bit.__getitem__, checked))
        for place, id_ in find_ids(before, "*", path):
            if id_ in parts and (lacking := wanted & ~ancestors[id_]):
                first = next(other for other in after if bit[other] & lacking)
                remedy = "remove one" if first == id_ else "add that to its `after`, or remove it here"
                fault = "is in this check's `after` too" if first == id_ else f"does not follow {show(first)}"
                yield Fault(place, f"{show(id_)} waits for this check, but {fault}; {remedy}")


def _self_references(document: Any) -> Iterator[Fault]:
    """A fault for each component that is connected to itself."""
    for path, pair in find(document, "connections.*"):
        ends = [id_ for _, id_ in find_ids(pair, "*")]
        if len(ends) == 2 and ends[0] == ends[1]:
            yield Fault(path, f"{show(ends[0])} is connected to itself; name the other component")


def _partial_data(document: Any) -> Iterator[Fault]:
    """A fault for a time or a weight that only some components have, since a gap would count as 0."""
    ids = {path[1]: id_ for path, id_ in find_ids(document, "components.*.id")}
    sources = {"time": ["time"]} | {
        f"{weight} weight": [raw, f"weights.{weight}"] for weight, raw in RAW_FIELDS.items()
    }
    if not document.get("connections"):
        sources["connections weight"] = ["weights.connections"]
    for what, patterns in sources.items():
        have = {path[1] for pattern in patterns for path, _ in find(document, f"components.*.{pattern}")}
        if have and (lack := [index for index in ids if index not in have]):
            remedy = listing((f"`{pattern}`" for pattern in patterns), "or")
            yield Fault(
                ("components", lack[0], *patterns[0].split(".")),
                f"{listing((show(ids[index]) for index in lack), most=50)} "
                f"{'has' if len(lack) == 1 else 'have'} no {what}, "
                f"though others do; give {remedy} for all components or for none",
            )
