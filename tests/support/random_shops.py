"""Seeded small shops on a grid of hours, and a scheduler for them that shares no code with the product."""

import itertools
import random
from collections import Counter
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
HOURS = 24 * 40
# Each start is a few hours before the clocks change, but for the last.
STARTS = [
    ("Europe/Berlin", "2027-03-27T14:00"),
    ("Europe/Berlin", "2027-10-30T18:00"),
    ("America/Santiago", "2027-09-04T08:00"),
    ("Asia/Tokyo", "2027-06-04T09:00"),
]
SHIFTS = [("06:00", "14:00"), ("14:00", "22:00"), ("22:00", "06:00"), ("18:00", "02:00"), ("08:00", "16:00")]


def random_shop(seed, orders=(2, 3), most_tasks=6):
    rng = random.Random(seed)
    zone, start = rng.choice(STARTS)
    zero = datetime.fromisoformat(start).replace(tzinfo=ZoneInfo(zone)).astimezone(UTC)

    def instant(first, last):
        return (zero + timedelta(hours=rng.randint(first, last))).isoformat()

    def shift(times, **more):
        return {"days": DAYS[: rng.choice([5, 7, 7])], "start": times[0], "end": times[1], **more}

    times = rng.sample(SHIFTS, rng.randint(1, 3))
    calendar = {"timezone": zone, "holidays": [instant(24, 72)[:10]] * rng.randint(0, 1)}
    if rng.random() < 0.85:
        calendar["shifts"] = [shift(hours) for hours in times]
    outages = [
        {"from": instant(0, 9), "to": instant(10, 30), "capacity": rng.randint(0, 1)} for _ in range(2)
    ]
    crew_shifts = [shift(times[0]), shift(rng.choice(SHIFTS), capacity=rng.randint(1, 2))]
    resources = [
        {"id": "crew", "capacity": 3, "shifts": crew_shifts * rng.randint(0, 1)},
        {"id": "crane", "capacity": rng.randint(1, 2), "outages": outages[: rng.randint(0, 2)]},
        {"id": "inside", "capacity": 2, "per_order": True, "outages": outages[1:] * rng.randint(0, 1)},
    ]
    count, bays = rng.randint(*orders), ["A", "B"][: rng.choice([0, 1, 2, 2])]
    products = {str(number): _product(rng, most_tasks // count) for number in range(count)}
    free_bays, rows = bays[:], []
    for name, product in products.items():
        ids = [part["id"] for part in product["components"]]
        row = {"id": f"WO-{name}", "product": name, "weight": rng.choice([1, 1, 2, 0.5, 0])}
        for field, share, value in [
            ("due", 0.8, instant(-2, 40)),
            ("release", 0.3, instant(-5, 20)),
            ("material", 0.3, {rng.choice(ids): instant(0, 30)}),
            ("plan", 0.25, {"sequence": ids, "stations": [rng.choice("12") for _ in ids]}),
            ("bays", 0.3 * bool(bays), [rng.choice(bays or [""])]),
        ]:
            if rng.random() < share:
                row[field] = value
        if rng.random() < 0.35 and (free_bays or not bays):
            row["bays"] = [free_bays.pop()] if bays else None
            for id_ in rng.sample(ids, rng.randint(1, min(2, len(ids)))):
                field, value = rng.choice([("done", instant(-6, 0)), ("running", rng.randint(0, 4))])
                row.setdefault(field, {})[id_] = value
        rows.append(row)
    return {
        "start": start,
        "calendar": calendar,
        "bays": bays,
        "resources": resources,
        "products": products,
        "orders": rows,
    }


def _product(rng, size):
    def work(id_, after):
        needs = {"crew": rng.randint(0, 3), "crane": rng.randint(0, 1), "inside": rng.choice([0, 1, 2])}
        time, wait = rng.choice([0, 1, 2, 3, 4, 5, 7]), rng.choice([0, 0, 0, 2, 9])
        return {
            "id": id_,
            "time": time,
            "after": after,
            "needs": needs,
            "wait": wait,
            "unbroken": rng.random() < 0.3,
        }

    has_check = size > 2 and rng.random() < 0.5
    ids = [f"c{number}" for number in range(size - has_check)]
    parts = [work(id_, [other for other in ids[:at] if rng.random() < 0.3]) for at, id_ in enumerate(ids)]
    before = [part["id"] for part in parts if "c0" in part["after"]]
    return {
        "stations": [
            {"id": "1"},
            {"id": "2", "needs": {"inside": 1} if not any(p["needs"]["inside"] == 2 for p in parts) else {}},
        ],
        "station_order": "free",
        "components": parts,
        "checks": [work("inspect", ["c0"]) | {"before": before}] * has_check,
    }


class HourByHour:
    """The rules of a shop, applied to each hour in turn. Hours count from the shop's start."""

    def __init__(self, document):
        self.shop, self.zone = document, ZoneInfo(document["calendar"]["timezone"])
        self.zero = datetime.fromisoformat(document["start"]).replace(tzinfo=self.zone).astimezone(UTC)
        clock = [(self.zero + timedelta(hours=hour)).astimezone(self.zone) for hour in range(HOURS)]
        # A shift that has ended does not begin again when the clocks go back.
        self.clock = list(itertools.accumulate((time.replace(tzinfo=None) for time in clock), max))
        self.works = [self._works(hour) for hour in range(HOURS)]
        self.capacity = {
            row["id"]: [self._capacity(row, h) for h in range(HOURS)] for row in document["resources"]
        }
        self.orders = {order["id"]: order for order in document["orders"]}
        self.tasks = {(o["id"], task["id"]): task for o in document["orders"] for task in self._tasks(o)}
        self.done = {
            (o["id"], id_): self.hour(at) for o in document["orders"] for id_, at in o.get("done", {}).items()
        }
        self.running = [key for key in self.tasks if key[1] in self.orders[key[0]].get("running", {})]
        self.running.sort(key=lambda key: not self.tasks[key]["unbroken"])
        self.free = [key for key in self.tasks if key not in self.done and key not in self.running]

    def hour(self, instant):
        return (datetime.fromisoformat(str(instant)) - self.zero) // timedelta(hours=1)

    def _works(self, hour):
        shifts = self.shop["calendar"].get("shifts") or [{"days": DAYS, "start": "00:00", "end": "24:00"}]
        return any(self._covers(shift, self.clock[hour]) for shift in shifts)

    def _covers(self, shift, time):
        first, last = int(shift["start"][:2]), int(shift["end"][:2])
        began = time - timedelta(days=time.hour < first)
        inside = first <= time.hour < last if first < last else not last <= time.hour < first
        holiday = began.date().isoformat() in self.shop["calendar"]["holidays"]
        return inside and DAYS[began.weekday()] in shift["days"] and not holiday

    def _capacity(self, resource, hour):
        shifts = [s for s in resource.get("shifts", []) if self._covers(s, self.clock[hour])]
        staffed = sum(s.get("capacity", resource["capacity"]) for s in shifts)
        left = [
            o["capacity"]
            for o in resource.get("outages", [])
            if self.hour(o["from"]) <= hour < self.hour(o["to"])
        ]
        return min([staffed if resource.get("shifts") else resource["capacity"], *left]) * self.works[hour]

    def _tasks(self, order):
        product, plan = self.shop["products"][order["product"]], order.get("plan")
        steps = [product["components"][0], *product["checks"], *product["components"][1:]]
        for item in product["components"] + product["checks"]:
            needs = Counter(item["needs"])
            if plan and item in product["components"]:
                station = plan["stations"][plan["sequence"].index(item["id"])]
                needs += Counter(product["stations"][int(station) - 1].get("needs"))
            after = item["after"] + [
                check["id"] for check in product["checks"] if item["id"] in check["before"]
            ]
            lags = {other["id"]: 0 for other in steps[: steps.index(item)] if plan}
            lags |= {other["id"]: other["wait"] for other in steps if other["id"] in after}
            since = [order.get("release"), order.get("material", {}).get(item["id"])]
            yield item | {
                "time": order.get("running", {}).get(item["id"], item["time"]),
                "needs": +needs,
                "lags": {(order["id"], id_): lag for id_, lag in lags.items()},
                "release": max([0, *(self.hour(instant) for instant in since if instant)]),
            }

    def is_open(self, key, hour):
        return self.works[hour] and all(
            self.capacity[id_][hour] >= n for id_, n in self.tasks[key]["needs"].items()
        )

    def hours_from(self, key, start, used):
        """The hours that the task works if it starts then, or None if it cannot."""
        task, hours = self.tasks[key], []
        if key in self.running and task["unbroken"]:
            return range(start, start + task["time"])
        hour = start
        while len(hours) < task["time"]:
            if self.is_open(key, hour):
                needs = task["needs"].items()
                if any(used[self._pool(key, id_), hour] + n > self.capacity[id_][hour] for id_, n in needs):
                    return None
                hours.append(hour)
            elif not hours or task["unbroken"]:
                return None
            hour += 1
        return hours

    def _pool(self, key, resource):
        return (resource, key[0]) if resource == "inside" else resource

    def take(self, key, hours, used):
        used.update(
            {(self._pool(key, id_), hour): n for id_, n in self.tasks[key]["needs"].items() for hour in hours}
        )

    def _place(self, key, ready, used, spans):
        start, hours = next(
            (s, h) for s in itertools.count(ready) if (h := self.hours_from(key, s, used)) is not None
        )
        self.take(key, hours, used)
        spans[key] = start, hours[-1] + 1 if hours else start

    def _ends(self, spans):
        return self.done | {key: end for key, (_, end) in spans.items()}

    def _finish(self, order, spans):
        return max(end + self.tasks[key]["wait"] for key, end in self._ends(spans).items() if key[0] == order)

    def ready(self, key, spans):
        ends, task = self._ends(spans), self.tasks[key]
        return max([task["release"], *(ends[other] + lag for other, lag in task["lags"].items())])

    def score(self, spans):
        finish = {id_: self._finish(id_, spans) for id_ in self.orders}
        late = flow = 0
        for id_, order in self.orders.items():
            late += order["weight"] * max(0, finish[id_] - self.hour(order["due"])) if "due" in order else 0
            release = max(0, self.hour(order["release"])) if "release" in order else 0
            flow += order["weight"] * max(0, finish[id_] - release)
        return {"tardiness": late, "makespan": max(0, *finish.values()), "flow_time": flow}

    def _started(self):
        started = [order for order in self.orders.values() if "done" in order or "running" in order]
        return {order["id"]: order["bays"][0] for order in started if self.shop["bays"]}

    def every_schedule(self):
        """Those that every list of tasks gives, with every choice of bays."""
        used, spans = Counter(), {}
        for key in self.running:
            self._place(key, 0, used, spans)
        return self._go_on(used, spans, self._started())

    def _go_on(self, used, spans, bays):
        left = [key for key in self.free if key not in spans]
        if not left:
            yield spans
        for key in left:
            if any(other in left for other in self.tasks[key]["lags"]):
                continue
            order = key[0]
            for bay in (
                [bays[order]]
                if order in bays
                else self.orders[order].get("bays") or self.shop["bays"] or [None]
            ):
                before = list(itertools.takewhile(order.__ne__, (o for o in bays if bay and bays[o] == bay)))
                if not any(other[0] in before for other in left):
                    ready = max([self.ready(key, spans), *(self._finish(other, spans) for other in before)])
                    now_used, now_spans = used.copy(), spans.copy()
                    self._place(key, ready, now_used, now_spans)
                    yield from self._go_on(now_used, now_spans, bays | {order: bay})

    def allows(self, spans, bays):
        used, placed = Counter(), {}
        for key in self.running:
            self._place(key, 0, used, placed)
        for key in self.free:
            self._place(key, max(spans[key][0], self.ready(key, spans)), used, placed)
        return placed == spans and self.has_bays(spans, bays)

    def has_bays(self, spans, bays):
        stays = []
        for id_, order in self.orders.items() if self.shop["bays"] else ():
            starts, finish = (
                [start for key, (start, _) in spans.items() if key[0] == id_],
                self._finish(id_, spans),
            )
            if starts or finish > 0:
                if bays[id_] not in (order.get("bays") or self.shop["bays"]):
                    return False
                stays.append((bays[id_], 0 if id_ in self._started() else min(starts), finish))
        return all(
            one[0] != other[0] or one[2] <= other[1] for one, other in itertools.pairwise(sorted(stays))
        )

    def assert_valid(self, schedule):
        rows = [row for row in schedule.tasks if not row.done]
        spans = {(row.order, row.id): (self.hour(row.starts_at), self.hour(row.ends_at)) for row in rows}
        assert self.allows(spans, {row.id: row.bay for row in schedule.orders})
        assert all(self.hour(row.ends_at) == self._finish(row.id, spans) for row in schedule.orders)
        assert self.score(spans).items() <= schedule.objectives.items()
