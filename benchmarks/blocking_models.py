"""Generated models with `approaches`. Each is built around a hidden valid order."""

import random
from itertools import product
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
    """Bent bars of up to six cubes, each slid along an axis until it rests on the others, as in a real product."""
    rng, owner = random.Random(seed), {(0, 0, 0): 0}
    steps = {side: tuple(map(int, vector)) for side, vector in AXES.items()}
    parts, reach = [[(0, 0, 0)]], round((4 * size) ** (1 / 3))

    def moved(cell: Cell, side: str, times: int = 1) -> Cell:
        x, y, z = (at + times * step for at, step in zip(cell, steps[side], strict=True))
        return x, y, z

    while len(parts) < size:
        x, y, z = (rng.randint(-reach // 2, reach // 2) for _ in range(3))
        side, cells = rng.choice(list(AXES)), [(x, y, z)]
        for _ in range(rng.randint(1, 5)):
            cells.append(moved(rng.choice(cells), rng.choice(list(AXES))))
        for away in range(4 * reach, -reach, -1):
            if any(moved(cell, side, away - 1) in owner for cell in cells):
                parts.append([moved(cell, side, away) for cell in cells])
                owner |= dict.fromkeys(parts[-1], len(parts) - 1)
                break

    def met(number: int, side: str, farthest: int) -> list[int]:
        path = (moved(cell, side, times) for cell, times in product(parts[number], range(1, farthest + 1)))
        return sorted({owner.get(cell, number) for cell in path} - {number})

    approaches = [{side: met(number, side, 4 * reach) for side in AXES} for number in range(size)]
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
