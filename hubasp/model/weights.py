"""The six weights of a component: as given, or derived from its raw data."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from hubasp.model.quality import rank_losses

if TYPE_CHECKING:
    from hubasp.model.types import Model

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


def derive_weights(model: Model) -> dict[str, dict[str, Weight]]:
    parts = model.components
    derived = {
        "connections": _from_connections(model),
        "mass": _banded({p.id: p.mass_kg for p in parts if p.mass_kg}, SIZE_LEVELS, "kg", math.log),
        "volume": _banded({p.id: p.volume_m3 for p in parts if p.volume_m3}, SIZE_LEVELS, "m³", math.log),
        "geometry": {p.id: Weight(ZONE_LEVELS[p.zone], f"{p.zone} zone") for p in parts if p.zone},
        "regularity": {p.id: Weight(SHAPE_LEVELS[p.shape], f"{p.shape} shape") for p in parts if p.shape},
        "criticality": _from_key_processes(model),
    }
    return {
        part.id: {
            name: Weight(part.weights[name], "given") if name in part.weights else derived[name][part.id]
            for name in WEIGHTS
            if name in part.weights or part.id in derived[name]
        }
        for part in parts
    }


def count_connections(model: Model) -> dict[str, int]:
    """How many others each component touches; a pair listed both ways counts once."""
    touches = Counter(end for pair in set(map(frozenset, model.connections)) for end in pair)
    return {part.id: touches[part.id] for part in model.components}


def _from_connections(model: Model) -> dict[str, Weight]:
    return _banded(count_connections(model), CONNECTION_LEVELS, "touching") if model.connections else {}


def _from_key_processes(model: Model) -> dict[str, Weight]:
    if not model.quality and not any("criticality" in part.weights for part in model.components):
        return {}
    weights = {part.id: Weight(0.0, "no key process") for part in model.components}
    for ranked in reversed(rank_losses(model.quality) if model.quality else []):
        process = ranked.process
        if ranked.key and process.component:
            weights[process.component] = Weight(1.0, f"key process {process.name or process.id}")
    return weights


def _banded(
    raw: Mapping[str, float], levels: Sequence[float], unit: str, scale: Callable[[float], float] = float
) -> dict[str, Weight]:
    """Equal bands from least to greatest. An edge, or a span of nothing, takes the higher level."""
    if not raw:
        return {}
    least, greatest = scale(min(raw.values())), scale(max(raw.values()))
    weights = {}
    for id_, value in raw.items():
        share = (scale(value) - least) / (greatest - least) if greatest > least else 1.0
        band = min(int(share * len(levels) + 1e-9), len(levels) - 1)  # logarithms fall just short of edges
        weights[id_] = Weight(levels[band], f"{value:g} {unit}, band {band + 1} of {len(levels)}")
    return weights
