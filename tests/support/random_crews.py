"""Seeded small shops on a grid of hours, with members, dated time, links between orders and fixed starts."""

import itertools
import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from hubasp.shop.document import parse_shop
from hubasp.validation.errors import InputError
from tests.support.random_shops import DAYS, SHIFTS, STARTS

SKILLS = ["fitter", "torque", "slinger"]


def valid_crew_shops(first_seed=0, **size):
    """The seed, the document and the shop of each that is not refused; without end."""
    for seed in itertools.count(first_seed):
        document = random_crew_shop(seed, **size)
        try:
            yield seed, document, parse_shop(document)
        except InputError:
            continue


def random_crew_shop(seed, orders=(1, 3), most_tasks=5):
    """Some are bad input on purpose: they have a task that nobody can work, or orders that block a bay."""
    dice = _Dice(seed)
    rng, times = dice.rng, dice.rng.sample(SHIFTS, dice.rng.randint(1, 3))
    calendar = {"timezone": dice.zone, "holidays": [dice.instant(24, 72)[:10]] * rng.randint(0, 1)}
    if dice.one_in(1.2):
        calendar["shifts"] = [dice.shift(hours) for hours in times]
    if dice.one_in(3):
        calendar["extra_shifts"] = [dice.period() for _ in range(rng.randint(1, 2))]
    count, bays = rng.randint(*orders), ["A", "B"][: rng.choice([0, 0, 1, 2, 2])]
    products = {str(number): _product(dice, max(1, most_tasks // count)) for number in range(count)}
    ids = [f"WO-{name}" for name in products]
    rng.shuffle(feeders := ids[:])  # an order may wait for one that comes later in the document
    free_bays = bays[:]
    rows = [
        _order(dice, id_, product, feeders[: feeders.index(id_)], bays, free_bays) | {"product": name}
        for id_, (name, product) in zip(ids, products.items(), strict=True)
    ]
    shop = {"start": dice.start, "calendar": calendar, "bays": bays, "resources": _resources(dice, times)}
    if bays and dice.one_in(4):
        shop["bays_for"] = {"0": [rng.choice(bays)]}
    if dice.one_in(4):
        shop |= {"previous": {"tasks": _previous(dice, rows, products)}, "frozen_until": dice.instant(0, 20)}
    return shop | {"products": products, "orders": rows}


class _Dice:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.zone, self.start = self.rng.choice(STARTS)
        self._zero = datetime.fromisoformat(self.start).replace(tzinfo=ZoneInfo(self.zone)).astimezone(UTC)

    def one_in(self, count):
        return self.rng.random() * count < 1

    def instant(self, first, last):
        return (self._zero + timedelta(hours=self.rng.randint(first, last))).isoformat()

    def period(self, **more):
        first = self.rng.randint(-3, 30)
        return {"from": self.instant(first, first), "to": self.instant(first + 1, first + 12), **more}

    def shift(self, hours):
        return {"days": DAYS[: self.rng.choice([5, 7, 7])], "start": hours[0], "end": hours[1]}


def _resources(dice, times):
    rng, members = dice.rng, []
    for number in range(rng.randint(3, 4)):
        skills = {SKILLS[number % 3], *rng.sample(SKILLS, rng.choice([0, 1, 1, 2]))}
        members.append({"id": f"E{number}", "skills": sorted(skills)})
        if dice.one_in(2):
            members[-1]["shifts"] = [dice.shift(rng.choice(times)), dice.shift(rng.choice(SHIFTS))]
        if dice.one_in(2.5):
            members[-1]["outages"] = [dice.period(**rng.choice([{}, {"absent": 1}]))]
        if dice.one_in(4):
            members[-1]["extra_shifts"] = [dice.period()]
    outages = [dice.period(absent=1), dice.period(absent=rng.randint(1, 2)), dice.period(capacity=1)]
    stand = {"id": "stand", "capacity": rng.randint(1, 2), "outages": rng.sample(outages, rng.randint(0, 3))}
    if dice.one_in(3):
        stand["extra_shifts"] = [dice.period(**rng.choice([{}, {"capacity": 1}]))]
    return [*members, stand, {"id": "inside", "capacity": 1, "per_order": True}]


def _work(dice, id_, after):
    rng = dice.rng
    needs = {skill: 1 + dice.one_in(6) for skill in rng.sample(SKILLS, rng.choice([0, 1, 1, 1, 2, 2]))}
    needs |= {other: 1 for other, rarity in [("stand", 3), ("inside", 5), ("E0", 10)] if dice.one_in(rarity)}
    manner = rng.choice([{}, {}, {}, {"unbroken": True}, {"unattended": True}])
    time = rng.choice([0, 1, 2, 3, 4, 5, 7, 7 if manner.get("unbroken") else 12])
    work = {"id": id_, "time": time, "after": after, "needs": needs, "wait": rng.choice([0, 0, 0, 2, 9])}
    return work | {"unbroken": False} | manner


def _product(dice, size):
    has_check = size > 2 and dice.one_in(2)
    ids = [f"c{number}" for number in range(size - has_check)]
    parts = [_work(dice, id_, [other for other in ids[:at] if dice.one_in(3)]) for at, id_ in enumerate(ids)]
    before = [part["id"] for part in parts if "c0" in part["after"]]
    return {
        "stations": [{"id": "1"}, {"id": "2", "needs": {"fitter": 1} if dice.one_in(3) else {}}],
        "station_order": "free",
        "components": parts,
        "checks": [_work(dice, "inspect", ["c0"]) | {"before": before}] * has_check,
    }


def _order(dice, id_, product, feeders, bays, free_bays):
    rng, parts = dice.rng, [part["id"] for part in product["components"]]
    row = {"id": id_, "weight": rng.choice([1, 1, 2, 0.5, 0])}
    if dice.one_in(5):
        first = rng.randint(0, len(parts))
        row["extra_tasks"] = [_work(dice, "rework", parts[:first][-1:]) | {"before": parts[first:][:1]}]
    ids = parts + [task["id"] for task in product["checks"] + row.get("extra_tasks", [])]
    feeder = rng.choice(feeders or [None])
    for field, rarity, value in [
        ("due", 1.25, dice.instant(-2, 40)),
        ("release", 5, dice.instant(-5, 20)),
        ("material", 5, {rng.choice(ids): dice.instant(0, 30)}),
        ("material", 3, feeder and {rng.choice(ids): {"order": feeder}}),
        ("after", 3, feeder and [feeder]),
        ("fixed", 3, {rng.choice(ids): dice.instant(-2, 30)}),
        ("plan", 5, {"sequence": parts, "stations": [rng.choice("12") for _ in parts]}),
        ("bays", 4, bays and [rng.choice(bays)]),
    ]:
        if dice.one_in(rarity) and value:
            row[field] = value
    if dice.one_in(3) and (free_bays or not bays):
        row["bays"] = [free_bays.pop()] if bays else None
        for task in rng.sample(ids, rng.randint(1, min(2, len(ids)))):
            field, value = rng.choice([("done", dice.instant(-6, 0)), ("running", rng.randint(0, 4))])
            row.setdefault(field, {})[task] = value
    return row


def _previous(dice, orders, products):
    """Starts and stints that need not have been possible."""
    rows = []
    for order in orders:
        for part in products[order["product"]]["components"]:
            begin = dice.rng.randint(-3, 25)
            times = {"starts_at": dice.instant(begin, begin), "ends_at": dice.instant(begin + 1, begin + 5)}
            stints = [
                {"need": need, "resource": f"E{dice.rng.randint(0, 4)}", **times}
                for need in part["needs"]
                if need in SKILLS
            ]
            rows.append({"order": order["id"], "id": part["id"], **times, "assigned": stints})
    return rows
