"""Models of about a hub's size, for measuring proofs."""

import random
from typing import Any

from hubasp.model.types import OBJECTIVES

OBJECTIVE_SETS = {
    "paper": OBJECTIVES[:3],
    "order": ("changeover", "assemblability", "assembly_time"),
    "stations": ("cycle_time", "path_distance", "station_moves"),
    "all six": OBJECTIVES,
}


def small_model(
    size: int, stations: int, seed: int, station_order: str, window: int | None = None
) -> dict[str, Any]:
    """Nearly full stations and one parallel group, around a hidden valid plan.

    A component follows one or two of the `window` components before it; of any before it, by default.
    """
    rng = random.Random(f"{size} {stations} {seed}")
    home = [number * stations // size for number in range(size)]
    components = []
    for number, station in enumerate(home):
        earlier = range(number)[-(window or size) :]
        after = rng.sample(earlier, min(len(earlier), rng.choice([1, 1, 2])))
        near = range(max(0, station - 2), min(stations, station + 3))
        components.append(
            {
                "id": f"C{number + 1}",
                "time": rng.randint(5, 60) / 10,
                "quantity": rng.choice([1, 3, 6]),
                "after": [f"C{other + 1}" for other in after],
                "stations": [f"S{s + 1}" for s in near if s == station or rng.random() < 0.8],
                "weights": {"mass": rng.randint(1, 5) / 5, "geometry": rng.randint(3, 40) / 10},
                "tool": rng.choice(["crane", "hoist", "hand", "torque wrench"]),
                "direction": rng.choice(["+X", "-X", "-Z"]),
            }
        )
    group = {
        "components": [part["id"] for part in rng.sample(components[1:], 5)],
        "crews": rng.choice([2, 2, 3]),
        "same_station": rng.random() < 0.5,
    }
    rng.shuffle(components)
    return {
        "station_order": station_order,
        "stations": [
            {
                "id": f"S{s + 1}",
                "distance": rng.randint(2, 24) / 2,
                "capacity": max(2, home.count(s)) + (rng.random() < 0.3),
            }
            for s in range(stations)
        ],
        "components": components,
        "parallel_groups": [group],
    }
