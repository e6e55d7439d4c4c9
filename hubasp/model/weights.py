"""The six weights of a component: as given, or derived from its raw data."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from hubasp.model.component import Component
from hubasp.model.quality import Quality, rank_losses

Connections = Sequence[tuple[str, str]]

WEIGHTS = ("connections", "mass", "volume", "geometry", "regularity", "criticality")
RAW_FIELDS = {"mass": "mass_kg", "volume": "volume_m3", "geometry": "zone", "regularity": "shape"}
CONNECTION_LEVELS = (0.1, 0.3, 0.7, 1.0)
SIZE_LEVELS = (0.2, 0.4, 0.6, 0.8, 1.0)
ZONE_LEVELS = {"exterior": 0.1, "outer": 0.3, "inner": 0.7, "core": 1.0}
SHAPE_LEVELS = {"irregular": 0.1, "medium": 0.2, "regular": 0.3}


@dataclass(frozen=True)
class Weight:
    value: float
    source: str  # "given", or the fact that it comes from


def derive_weights(
    parts: Sequence[Component], connections: Connections, quality: Quality | None
) -> dict[str, dict[str, Weight]]:
    """Each component's weights, by its id and their names. A given weight replaces a derived one."""
    touching = count_connections(parts, connections) if connections else {}
    derived = {
        "connections": _banded(touching, CONNECTION_LEVELS, "touching"),
        "mass": _banded({p.id: p.mass_kg for p in parts if p.mass_kg}, SIZE_LEVELS, "kg", math.log),
        "volume": _banded({p.id: p.volume_m3 for p in parts if p.volume_m3}, SIZE_LEVELS, "m³", math.log),
        "geometry": {p.id: Weight(ZONE_LEVELS[p.zone], f"{p.zone} zone") for p in parts if p.zone},
        "regularity": {p.id: Weight(SHAPE_LEVELS[p.shape], f"{p.shape} shape") for p in parts if p.shape},
        "criticality": _from_key_processes(parts, quality),
    }
    return {
        part.id: {
            name: Weight(part.weights[name], "given") if name in part.weights else derived[name][part.id]
            for name in WEIGHTS
            if name in part.weights or part.id in derived[name]
        }
        for part in parts
    }


def count_connections(parts: Sequence[Component], connections: Connections) -> dict[str, int]:
    """How many others each component touches; a pair listed both ways counts once."""
    touches = Counter(end for pair in set(map(frozenset, connections)) for end in pair)
    return {part.id: touches[part.id] for part in parts}


def _from_key_processes(parts: Sequence[Component], quality: Quality | None) -> dict[str, Weight]:
    """The criticality weights: 1 for a component that has a key process, and else 0."""
    if not quality and not any("criticality" in part.weights for part in parts):
        return {}
    weights = {part.id: Weight(0.0, "no key process") for part in parts}
    for ranked in reversed(rank_losses(quality) if quality else []):
        process = ranked.process
        if ranked.key and process.component:
            weights[process.component] = Weight(1.0, f"key process {process.name or process.id}")
    return weights


def _banded(
    raw: Mapping[str, float], levels: Sequence[float], unit: str, scale: Callable[[float], float] = float
) -> dict[str, Weight]:
    """Give each value the level of its band, among equal bands from the least value to the greatest.

    A value on an edge takes the higher level, as do values that are all the same.
    """
    if not raw:
        return {}
    least, greatest = scale(min(raw.values())), scale(max(raw.values()))
    weights = {}
    for id_, value in raw.items():
        share = (scale(value) - least) / (greatest - least) if greatest > least else 1.0
        band = min(int(share * len(levels) + 1e-9), len(levels) - 1)  # logarithms fall just short of edges
        weights[id_] = Weight(levels[band], f"{value:g} {unit}, band {band + 1} of {len(levels)}")
    return weights
