"""Faults in a model's `approaches` and `directions`."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from hubasp.model.types import AXES
from hubasp.validation import limits
from hubasp.validation.errors import Fault, Location, show, suggest
from hubasp.validation.fields import as_id, distinct_ids
from hubasp.validation.references import duplicates, find, find_ids, unknown


def too_many_blockers(document: Any) -> Iterator[Fault]:
    """A fault if all approaches together list more blockers than the limit."""
    count = sum(len(blockers) for _, blockers in _blocker_lists(document))
    if count > limits.MAX_BLOCKERS:
        yield Fault(
            ("components",),
            f"{count:,} blockers in `approaches` are past the limit of {limits.MAX_BLOCKERS:,}; "
            "give fewer directions, or make one component of a subassembly",
        )


def faulty_blockers(document: Any) -> Iterator[Fault]:
    """A fault for each blocker that is unknown, is listed twice, or is the component itself."""
    ids = {path[1]: id_ for path, id_ in find_ids(document, "components.*.id")}
    components, known = dict.fromkeys(ids.values()), set(ids.values())
    for path, blockers in _blocker_lists(document):
        owner, distinct = ids.get(path[1]), distinct_ids(blockers)
        if len(distinct) == len(blockers) and distinct <= known and owner not in distinct:
            continue  # there may be millions, so only a faulty list is read one by one
        found = list(find_ids(blockers, "*", path))
        yield from unknown(found, components, "component")
        yield from duplicates(found)
        for place in (place for place, id_ in found if id_ == owner):
            yield Fault(place, f"{show(owner)} cannot block itself; remove it from this list")


def unusable_directions(document: Any) -> Iterator[Fault]:
    """A fault for each `direction` that is not among its component's approaches."""
    for path, approaches in find(document, "components.*.approaches"):
        direction = document["components"][path[1]].get("direction")
        if isinstance(approaches, Mapping) and direction and isinstance(direction, str):
            names = [name for name in map(as_id, approaches) if name]
            if names and direction not in names:
                message = f"{show(direction)} is not one of this component's `approaches`"
                yield Fault((*path[:-1], "direction"), f"{message}; {suggest(direction, names)}")


def faulty_vectors(document: Any) -> Iterator[Fault]:
    """A fault for each vector that has no length, or that gives an axis another meaning."""
    directions = document.get("directions")
    for name, vector in directions.items() if isinstance(directions, Mapping) else ():
        if not _is_vector(vector):
            continue  # the schema has said why
        path, length = ("directions", str(name)), math.hypot(*vector)
        if length < 1e-6:
            yield Fault(path, f"{list(vector)} points nowhere; give a vector of length 1, such as [0, 0, 1]")
        elif name in AXES and math.dist([part / length for part in vector], AXES[name]) > 1e-3:
            axis = list(map(int, AXES[name]))
            yield Fault(path, f"{show(name)} always means {axis}, not {list(vector)}; choose another name")


def _is_vector(value: object) -> bool:
    """Whether the value is three numbers within the limit."""
    return (
        isinstance(value, list | tuple)
        and len(value) == 3
        and all(isinstance(part, int | float) and abs(part) <= limits.MAX_NUMBER for part in value)
    )


def _blocker_lists(document: Any) -> Iterator[tuple[Location, Any]]:
    """Each well-formed list of blockers in the document, with its path."""
    for path, approaches in find(document, "components.*.approaches"):
        if isinstance(approaches, Mapping) and len(approaches) <= limits.MAX_APPROACHES:
            for direction, blockers in approaches.items():
                if isinstance(blockers, list | tuple) and len(blockers) <= limits.MAX_COMPONENTS:
                    yield (*path, str(direction)), blockers
