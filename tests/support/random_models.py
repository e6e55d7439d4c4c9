"""Seeded random models and requests, small enough for brute force and wide enough to reach every rule."""

import random
from itertools import product

from hubasp.model import Plan, parse_model
from hubasp.model.types import OBJECTIVES, STATION_ORDERS
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import find_violations


def random_document(seed, size=6, stations=3, decimals=1, geometry=False):
    rng = random.Random(seed)
    ids = [f"C{number}" for number in range(size)]
    station_ids = [f"S{number}" for number in range(stations)]
    density = rng.choice([0.5, 1.5, 3]) / size
    components = [
        {
            "id": id_,
            "time": round(rng.uniform(0, 6), decimals),
            "quantity": rng.choice([1, 3]),
            "after": [earlier for earlier in ids[:number] if rng.random() < density],
            "stations": rng.choice(
                [None, rng.sample(station_ids, rng.randint((stations + 1) // 2, stations))]
            ),
            "weights": {"mass": rng.choice([0.2, 0.6, 1.0]), "geometry": rng.choice([0.1, 0.3, 0.7, 1.0])},
            "tool": rng.choice([None, "crane", "hoist", "hand"]),
            "direction": rng.choice([None, "+X", "-Z"]),
        }
        for number, id_ in enumerate(ids)
    ]
    rng.shuffle(components)
    grouped, split = rng.sample(ids, size), rng.randint(0, size)
    share = -(-size // stations)
    document = {
        "station_order": rng.choice(STATION_ORDERS),
        "stations": [
            {"id": id_, "distance": rng.randint(0, 20) / 2, "capacity": rng.choice([None, share, share + 1])}
            for id_ in station_ids
        ],
        "components": components,
        "parallel_groups": [
            {"components": members, "crews": rng.choice([2, 2, 3]), "same_station": rng.random() < 0.5}
            for members in (grouped[:split], grouped[split : size - 1])
            if len(members) > 1
        ],
        "changeover": {
            "tool": rng.choice([1, 2.5]),
            "pairs": [
                {"from": source, "to": target, "cost": rng.randint(0, 8) / 2}
                for source, target in product(ids, ids)
                if source != target and rng.random() < 0.5 / size
            ],
        },
    }
    return with_geometry(document, seed) if geometry else document


def with_geometry(document, seed):
    """The document with `approaches`, or `connected`, or both. About one in four has no order."""
    rng, ids = random.Random(f"geometry {seed}"), [part["id"] for part in document["components"]]
    kind = rng.choice(["approaches", "approaches", "both", "both", "both", "connected"])
    sides = ["+x", "-x", "+z", "radial"][: rng.choice([2, 3, 4])]
    if seed % 7 == 0:  # more names than one word has bits
        sides += [f"axis {number}" for number in range(70)]
    density, share = rng.choice([0.5, 1, 2]) / len(ids), rng.choice([0.7, 1, 1])
    for part in document["components"] if kind != "connected" else ():
        part["direction"] = None
        own = rng.sample(sides, rng.randint(1, len(sides)))
        if rng.random() < share:
            others = [id_ for id_ in ids if id_ != part["id"]]
            part["approaches"] = {side: [id_ for id_ in others if rng.random() < density] for side in own}
        if rng.random() < (0.1 if "approaches" in part else 0.5):
            part["direction"] = own[0]
    document["changeover"]["direction"] = rng.choice([0, 1, 1, 2, 1.5])
    if kind != "approaches" and len(ids) > 1:
        line = sorted(ids, key=lambda id_: int(id_[1:]) + rng.uniform(0, 3))
        pairs = [(id_, rng.choice(line[:at])) for at, id_ in enumerate(line) if at and rng.random() < 0.98]
        pairs += [rng.sample(ids, 2) for _ in range(rng.randint(1, len(ids)))]
        document["connections"] = [list(pair) for pair in sorted({tuple(sorted(pair)) for pair in pairs})]
        document["connected"] = True
    return document


def random_model(seed, **sizes):
    return parse_model(random_document(seed, **sizes))


def random_objectives(seed):
    rng = random.Random(f"objectives {seed}")
    return rng.sample(OBJECTIVES, rng.choice([1, 2, 2, 3, 3, 4, 6]))


def random_replan(model, seed):
    """Request fields for a shop that has begun, and may have departed from the rules."""
    rng = random.Random(f"replan {seed}")
    ids, stations = list(model.component_by_id), list(model.station_by_id)
    done = rng.sample(ids, rng.randint(0, len(ids) // 2))
    return {
        "completed": {
            "sequence": done,
            "stations": [rng.choice(stations[: len(stations) // 2 + 1]) for _ in done],
        },
        "pinned": {id_: rng.choice(stations) for id_ in rng.sample(ids, rng.choice([0, 0, 1]))},
        "closed_stations": rng.sample(stations, rng.choice([0, 0, 1])),
    }


def valid_plans(model, objectives, completed=None, pinned=None, closed_stations=()):
    """Every one, with its values from the plain scorer."""
    done = Plan(*(tuple((completed or {}).get(layer, ())) for layer in ("sequence", "stations")))
    count = len(done.sequence)
    options = {
        part.id: [
            station
            for station in part.stations or model.station_by_id
            if station not in closed_stations and (pinned or {}).get(part.id, station) == station
        ]
        for part in model.components
    }
    for sequence in _orders(model, done.sequence):
        for stations in product(*(options[id_] for id_ in sequence[count:])):
            plan = Plan(sequence, done.stations + stations)
            if not find_violations(model, plan, count):
                values = score(model, plan, count)
                yield plan, tuple(values[name] for name in objectives)


def brute_force_front(model, objectives, completed=None, pinned=None, closed_stations=()):
    """The sorted values of the front, from every plan and the plain scorer alone."""
    plans, front = valid_plans(model, objectives, completed, pinned, closed_stations), []
    for point in sorted({values for _, values in plans}):
        if not any(all(a <= b for a, b in zip(kept, point, strict=True)) for kept in front):
            front.append(point)
    return front


def front_values(result):
    return [tuple(solution.objectives[name] for name in result.objectives) for solution in result.solutions]


def _orders(model, begun):
    if len(begun) == len(model.components):
        yield begun
    for part in model.components:
        if part.id not in begun and set(part.after) <= set(begun):
            yield from _orders(model, (*begun, part.id))
