"""The models that benchmarks run on: those under `HUBASP_SHARED`, or generated ones in their place."""

import json
import os
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import hubasp
from hubasp.model import parse_model
from hubasp.model.weights import CONNECTION_LEVELS, SIZE_LEVELS


@dataclass(frozen=True)
class BenchModel:
    name: str
    model: hubasp.Model
    best_known: list[list[float]] | None  # without one, the best of all fronts in the run serves


def shared_folder() -> Path | None:
    return Path(os.environ["HUBASP_SHARED"]) if os.environ.get("HUBASP_SHARED") else None


def bench_models() -> list[BenchModel]:
    """Four tight models of 30 to 300 components, smallest first."""
    if (shared := shared_folder()) is None:
        sizes = [(30, 15), (70, 35), (150, 37), (300, 50)]
        return [BenchModel(f"generated-{n}", parse_model(generate(n, m, seed=n)), None) for n, m in sizes]
    models = []
    for front in (shared / "bench").glob("*.front.json"):
        name = front.name.removesuffix(".front.json")
        best_known = json.loads(front.read_text(encoding="utf-8"))["best_known"]
        models.append(BenchModel(name, hubasp.load(front.with_name(f"{name}.json")), best_known))
    return sorted(models, key=lambda bench: len(bench.model.components))


def generate(size: int, stations: int, seed: int, station_order: str = "precedence") -> dict[str, Any]:
    """A model whose stations are nearly full. It is built around a hidden valid plan."""
    rng = random.Random(seed)
    home = [number * stations // size for number in range(size)]
    reach = max(1, stations // 5)
    components: list[dict[str, Any]] = []
    for number, station in enumerate(home):
        earlier = range(max(0, number - max(6, size // 8)), number)
        near = range(max(0, station - reach), min(stations, station + reach + 1))
        components.append(
            {
                "id": f"C{number + 1}",
                "time": rng.randint(5, 200),
                "quantity": rng.choice([1, 3, 6]),
                "after": [
                    f"C{c + 1}" for c in rng.sample(earlier, min(number, rng.choice([0, 1, 1, 1, 2, 2])))
                ],
                "stations": [f"S{s + 1}" for s in near if s == station or rng.random() < 0.7],
                "weights": {
                    "connections": rng.choice(CONNECTION_LEVELS),
                    "mass": rng.choice(SIZE_LEVELS),
                    "volume": rng.choice(SIZE_LEVELS),
                    "criticality": int(rng.random() < 0.15),
                },
                "tool": rng.choice(["crane", "hoist", "hand tools"]),
                "direction": rng.choice(["+X", "-X", "-Z"]),
            }
        )
    stretches = [components[start : start + 27] for start in range(0, size, 27)]
    groups = [
        {
            "components": [part["id"] for part in members[start : start + 5]],
            "crews": rng.choice([2, 2, 3]),
            "same_station": rng.random() < 0.5,
        }
        for members in (rng.sample(stretch, len(stretch)) for stretch in stretches)
        for start in range(0, max(1, len(members) // 9) * 5, 5)
    ]
    rng.shuffle(components)
    return {
        "name": f"Generated, {size} components",
        "time_unit": "min",
        "station_order": station_order,
        "stations": [
            {
                "id": f"S{s + 1}",
                "distance": rng.randint(2, 24) / 2,
                "capacity": home.count(s) + (rng.random() < 0.3),
            }
            for s in range(stations)
        ],
        "components": components,
        "parallel_groups": groups,
    }
