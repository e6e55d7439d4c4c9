"""The rule on the order of stations, for a routing that names its stations but not their order."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from hubasp.formats.sheets.records import Context
from hubasp.validation.errors import show


def free_a_routing_that_returns(context: Context) -> None:
    """It would have no plan under the usual rule, that no task is at a station before its predecessor's."""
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
    """Each task takes the earliest station that it can. Gives the first that has none, and what bars it."""
    parts = {part["id"]: part for part in components if isinstance(part.get("id"), str)}
    after = {id_: [own for own in part.get("after", ()) if own in parts] for id_, part in parts.items()}
    try:
        order = list(TopologicalSorter(after).static_order())
    except CycleError:
        return None  # validation prints the cycle
    earliest: dict[str, int] = {}
    for id_ in order:
        least, earlier = max(((earliest[own], own) for own in after[id_]), default=(0, ""))
        able = [rank[station] for station in parts[id_].get("stations", ()) if station in rank] or [least]
        if max(able) < least:
            return id_, earlier, least
        earliest[id_] = min(own for own in able if own >= least)
    return None
