"""The map of the stations around the product, and what each holds."""

import math
from collections.abc import Sequence
from typing import Any

from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.reports.wording import format_number

_INNER_RADIUS = 0.45  # keeps a station at no distance clear of the product
_MOST_TO_SCALE = 10  # more would overlap, so they take turns on two rings


def holdings(model: Model, plan: Plan | None) -> dict[str, list[Component]]:
    """By station id: what `plan` puts there, or without a plan, all that the station can fit."""
    held: dict[str, list[Component]] = {station.id: [] for station in model.stations}
    if plan:
        for id_, station in zip(plan.sequence, plan.stations, strict=False):
            if station in held and id_ in model.component_by_id:  # a current plan may break any rule
                held[station].append(model.component_by_id[id_])
    else:
        for part in model.components:
            for station in held if part.stations is None else part.stations:
                held[station].append(part)
    return held


def load(parts: Sequence[Component]) -> float:
    """The time that the components take together."""
    return math.fsum(part.time for part in parts)


def names(parts: Sequence[Component], most: int = 12) -> str:
    """The first few names with commas between them. There is no "and", since a name may hold one."""
    more = f" and {len(parts) - most:,} more" if len(parts) > most else ""
    return ", ".join(part.label for part in parts[:most]) + more


def station_map(model: Model, plan: Plan | None) -> dict[str, Any]:
    """The place and the tooltip of each station, with what `plan` puts there."""
    held = holdings(model, plan)
    stations = []
    for station, (x, y) in zip(model.stations, _positions(model), strict=True):
        tip = [
            station.label,
            f"Distance {format_number(station.distance)}",
            f"{'Holds' if plan else 'Can fit'} {names(held[station.id]) or 'nothing'}",
        ]
        stations.append({"id": station.id, "x": x, "y": y, "idle": not held[station.id], "tip": tip})
    return {"kind": "stations", "stations": stations}


def _positions(model: Model) -> list[tuple[float, float]]:
    """Each station's place in the unit circle: at its bearing if all have one, else clockwise."""
    count = len(model.stations)
    surveyed = [(s.x, s.y) for s in model.stations if s.x is not None and s.y is not None]
    if len(surveyed) == count:
        angles = [math.atan2(x, y) for x, y in surveyed]
        radii = _radii([math.hypot(x, y) for x, y in surveyed])
    else:
        angles = [math.tau * rank / count for rank in range(count)]
        rings = [0.8 if rank % 2 else 1.0 for rank in range(count)]
        radii = rings if count > _MOST_TO_SCALE else _radii([station.distance for station in model.stations])
    return [(r * math.sin(angle), r * math.cos(angle)) for r, angle in zip(radii, angles, strict=True)]


def _radii(distances: list[float]) -> list[float]:
    """The distances, scaled to lie between the inner radius and 1."""
    farthest = max(distances)
    return [_INNER_RADIUS + (1 - _INNER_RADIUS) * (far / farthest if farthest else 1) for far in distances]
