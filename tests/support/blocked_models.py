"""Seeded small models with `approaches`, and their rules said once more, as directly as can be."""

import random
from itertools import combinations, product


def blocked_document(seed, size=6):
    rng, ids = random.Random(seed), [f"c{number}" for number in range(size)]
    density, components = rng.choice([0.2, 0.4, 0.6]), []
    for at, id_ in enumerate(ids):
        approaches = {
            side: [other for other in ids if other != id_ and rng.random() < density]
            for side in rng.sample(["+x", "-x", "+z", "slant"], rng.choice([0, 1, 2, 2, 3]))
        }
        components.append(
            {
                "id": id_,
                "time": rng.randint(0, 4),
                "after": [earlier for earlier in ids[:at] if rng.random() < 0.1],
                "tool": rng.choice([None, "crane", "hoist"]),
                "direction": rng.choice([None, None, None, *(approaches or ["+x", "+z"])]),
                "approaches": approaches,
            }
        )
    rng.shuffle(components)
    pairs = [{"from": a, "to": b, "cost": rng.randint(0, 5)} for a, b in product(ids, ids) if a != b]
    return {
        "components": components,
        "connected": rng.random() < 0.5,
        "connections": [list(pair) for pair in combinations(ids, 2) if rng.random() < 0.5],
        "changeover": {"tool": 1.5, "direction": 2, "pairs": rng.sample(pairs, size // 2)},
    }


def ways_in(model, id_, on):
    part = model.component_by_id[id_]
    free = [side for side, blockers in part.approaches.items() if not set(blockers) & set(on)]
    return [side for side in free if part.direction in (None, side)]


def fits(model, id_, on):
    touches = any(id_ in pair and set(pair) & set(on) for pair in model.connections)
    is_open = ways_in(model, id_, on) or not model.component_by_id[id_].approaches
    return bool(is_open and (touches or not on or not model.connected))


def valid_orders(model, begun=()):
    if len(begun) == len(model.components):
        yield begun
    for part in model.components:
        if part.id not in begun and set(part.after) <= set(begun) and fits(model, part.id, begun):
            yield from valid_orders(model, (*begun, part.id))


def small_gearbox():
    """Its components are in a valid order, which needs two changes of direction."""
    return {
        "name": "Gearbox",
        "objectives": ["changeover"],
        "components": [
            {"id": "case", "name": "Case", "time": 2, "approaches": {"-z": ["gear, big", "lid"]}},
            {"id": "gear, big", "name": "Gear", "time": 1, "approaches": {"+x": ["case"], "+z": ["lid"]}},
            {"id": "lid", "name": "Lid", "time": 1, "approaches": {"-z": ["case"], "+z": []}},
            {"id": "pin", "name": "Pin", "time": 1, "approaches": {"+z": ["lid"], "=<b>30°": []}},
            {"id": "oil", "name": "Oil", "time": 1, "after": ["lid"]},
        ],
        "checks": [{"id": "turn", "time": 1, "after": ["oil"]}],
        "connections": [["case", "gear, big"], ["case", "lid"], ["lid", "pin"], ["case", "oil"]],
        "connected": True,
        "directions": {"=<b>30°": [3, 0, -4]},
    }
