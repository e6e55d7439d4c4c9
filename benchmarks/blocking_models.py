"""Generated models with `approaches`. Each is built around a hidden valid order."""

import random
from typing import Any

from hubasp.model.types import AXES
from hubasp.model.weights import SIZE_LEVELS

Cell = tuple[int, int, int]


def scattered(
    size: int, seed: int, *, connected: bool = False, blockers: int = 6, sides: int = 6
) -> dict[str, Any]:
    """Each approach has up to twice `blockers` at random, and each component one or two earlier contacts."""
    rng = random.Random(seed)
    approaches, contacts = [], []
    for number in range(size):
        others = [other for other in range(size) if other != number]
        own = {
            side: rng.sample(others, rng.randint(1, min(2 * blockers, size - 1)))
            for side in rng.sample(list(AXES), sides)
        }
        hidden = rng.choice(list(own))
        own[hidden] = [other for other in own[hidden] if other > number]
        approaches.append(own)
        contacts += [(other, number) for other in rng.sample(range(number), min(number, rng.randint(1, 2)))]
    return _document(approaches, contacts if connected else [], rng)


def stacked(size: int, seed: int, *, connected: bool = False) -> dict[str, Any]:
    """Solids of up to twelve cubes. Each is shaped to those that are on, and can slide in along one axis."""
    rng, owner, parts = random.Random(seed), {(0, 0, 0): 0}, [[(0, 0, 0)]]
    steps = {side: tuple(map(int, vector)) for side, vector in AXES.items()}
    across = 10 + 3 * round((12 * size) ** (1 / 3))

    def ray(cell: Cell, side: str, length: int) -> list[Cell]:
        (x, y, z), (dx, dy, dz) = cell, steps[side]
        return [(x + dx * far, y + dy * far, z + dz * far) for far in range(1, length + 1)]

    while len(parts) < size:
        side, cells = rng.choice(list(AXES)), list[Cell]()
        for _ in range(rng.randint(2, 24)):
            (cell,) = ray(rng.choice(cells or rng.choice(parts)), rng.choice(list(AXES)), 1)
            if (
                len(cells) < 12
                and cell not in cells
                and owner.keys().isdisjoint([cell, *ray(cell, side, across)])
            ):
                cells.append(cell)
        if cells:
            owner |= dict.fromkeys(cells, len(parts))
            parts.append(cells)

    def met(number: int, side: str, length: int) -> list[int]:
        path = (cell for own in parts[number] for cell in ray(own, side, length))
        return sorted({owner.get(cell, number) for cell in path} - {number})

    approaches = [{side: met(number, side, 2 * across) for side in AXES} for number in range(size)]
    contacts = {(a, b) for a in range(size) for side in AXES for b in met(a, side, 1) if a < b}
    return _document(approaches, sorted(contacts) if connected else [], rng)


def on_a_line(document: dict[str, Any], stations: int, seed: int) -> dict[str, Any]:
    """A flow line with few spare places. A component can use some stations near that of the hidden order."""
    rng, size, reach = random.Random(seed), len(document["components"]), max(1, stations // 5)
    for part in document["components"]:
        home = int(part["metadata"]["turn"]) * stations // size
        near = range(max(0, home - reach), min(stations, home + reach + 1))
        part["stations"] = [f"S{s + 1}" for s in near if s == home or rng.random() < 0.7]
    line = [{"id": f"S{s + 1}", "capacity": -(-size // stations) + 1} for s in range(stations)]
    return document | {"stations": line, "station_order": "sequence"}


def _document(
    approaches: list[dict[str, list[int]]], contacts: list[tuple[int, int]], rng: random.Random
) -> dict[str, Any]:
    """Neither the ids nor the order of the list give the hidden order away."""
    names = rng.sample(range(1, len(approaches) + 1), len(approaches))
    components = [
        {
            "id": f"P{names[number]}",
            "metadata": {"turn": str(number)},
            "weights": {"mass": rng.choice(SIZE_LEVELS)},
            "approaches": {side: [f"P{names[other]}" for other in others] for side, others in own.items()},
        }
        for number, own in enumerate(approaches)
    ]
    rng.shuffle(components)
    document: dict[str, Any] = {"components": components, "objectives": ["changeover"]}
    if contacts:
        document |= {
            "connected": True,
            "connections": [[f"P{names[a]}", f"P{names[b]}"] for a, b in contacts],
        }
    return document
