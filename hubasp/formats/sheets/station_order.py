"""The rule on the order of stations, for a routing that names its stations but not their order."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from hubasp.formats.sheets.records import Context
from hubasp.validation.errors import show


def free_a_routing_that_returns(context: Context) -> None:
    """Set `station_order` to free if the routing goes back to an earlier station."""
    document, options = context.builder.document, context.options
    if options.station_order or "station_order" in document:
        return
    stations = list(context.names["station"].ids)
    if step_back := _step_back(document["components"], context.names["station"].ids):
        later, earlier, reached = step_back
        document["station_order"] = "free"
        context.builder.warnings.append(
            f"The routing returns to an earlier station: {show(later)} follows {show(earlier)}, which is at "
            f"{show(stations[reached])}, but cannot be there or later. So station_order is free, and "
            "stations may be used in any order. "
            f"To settle it, give {options.spell('station_order', 'free')}."
        )


def _step_back(components: list[dict[str, Any]], rank: dict[str, int]) -> tuple[str, str, int] | None:
    """The first task that has no station after its predecessors', that predecessor, and its station."""
    parts = {part["id"]: part for part in components if isinstance(part.get("id"), str)}
    after = {id_: [other for other in part.get("after", ()) if other in parts] for id_, part in parts.items()}
    try:
        order = list(TopologicalSorter(after).static_order())
    except CycleError:
        return None  # validation prints the cycle
    earliest: dict[str, int] = {}
    for id_ in order:
        least, earlier = max(((earliest[other], other) for other in after[id_]), default=(0, ""))
        able = [rank[station] for station in parts[id_].get("stations", ()) if station in rank] or [least]
        if max(able) < least:
            return id_, earlier, least
        earliest[id_] = min(at for at in able if at >= least)
    return None
