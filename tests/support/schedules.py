"""Calendars for tests, an independent count of their working time, and results with little or no search."""

import random
from datetime import UTC, datetime, timedelta

from hubasp.model import Plan, parse_model
from hubasp.model.types import DAYS
from hubasp.plans.request import parse_request
from hubasp.plans.result import CurrentPlan, Result, Solution
from hubasp.scoring.objectives import score
from hubasp.shop.document import parse_shop
from hubasp.shop.schedule import schedule

WEEKDAYS = list(DAYS[:5])
# Friday 26 March 2027: the clocks go forward that Sunday, and the Monday is a holiday.
EASTER_START = "2027-03-26T07:00:00+01:00"
EASTER_CALENDAR = {
    "timezone": "Europe/Berlin",
    "shifts": [
        {"days": WEEKDAYS, "start": "06:00", "end": "10:00"},
        {"days": WEEKDAYS, "start": "10:30", "end": "14:30"},
        {"days": ["sat", "sun"], "start": "22:00", "end": "05:00"},
    ],
    "holidays": ["2027-03-29"],
}
CHANGES_OF_CLOCKS = [
    ("Europe/Berlin", "2027-03-28"),
    ("Europe/Berlin", "2027-10-31"),
    ("America/Santiago", "2027-04-04"),  # at midnight
    ("America/Santiago", "2027-09-05"),
    ("Australia/Lord_Howe", "2027-04-04"),  # by half an hour
    ("Australia/Lord_Howe", "2027-10-03"),
    ("Pacific/Apia", "2011-12-30"),  # by a whole day
    ("Asia/Shanghai", "2027-01-04"),  # never
]


def random_calendar(seed):
    """A calendar, and a start shortly before its clocks change. Shifts overlap, and begin or end at night."""
    rng = random.Random(seed)
    zone, day = CHANGES_OF_CLOCKS[seed % len(CHANGES_OF_CLOCKS)]
    change = datetime.fromisoformat(day).replace(tzinfo=UTC)
    times = [
        "00:00",
        "00:30",
        "01:45",
        "02:00",
        "02:15",
        "02:30",
        "03:00",
        "06:00",
        "14:00",
        "22:00",
        "23:30",
    ]
    shifts = [
        dict(
            zip(("start", "end"), rng.sample(times, 2), strict=True), days=rng.sample(DAYS, rng.randint(3, 7))
        )
        for _ in range(rng.randint(0, 3))
    ]
    holidays = [(change + timedelta(rng.randint(-2, 4))).date().isoformat() for _ in range(rng.randint(0, 2))]
    calendar = {"timezone": zone, "shifts": shifts or None, "holidays": holidays}
    return calendar, change - timedelta(minutes=15 * rng.randint(0, 120))


def working_minutes(calendar, since, until):
    """Each minute that is worked, as its start, found by watching the plant's clock minute by minute."""
    minute, latest = timedelta(minutes=1), datetime.min  # noqa: DTZ901
    now = since.astimezone(UTC).replace(second=0) - 120 * minute
    while now < until:
        # A clock that is put back starts and ends no shift a second time.
        latest = max(latest, now.astimezone(calendar.zone).replace(tzinfo=None))
        if now + minute > since and _in_a_shift(calendar, latest):
            yield now
        now += minute


def _in_a_shift(calendar, shown):
    if calendar.shifts is None:
        return shown.date() not in calendar.holidays
    for days_ago in (0, 1):
        day, minutes = shown.date() - timedelta(days_ago), shown.hour * 60 + shown.minute + 1440 * days_ago
        for shift in calendar.shifts:
            end = shift.end if shift.end > shift.start else shift.end + 1440
            if (
                DAYS[day.weekday()] in shift.days
                and day not in calendar.holidays
                and shift.start <= minutes < end
            ):
                return True
    return False


def working_seconds(calendar, since, until):
    minutes = working_minutes(calendar, since, until)
    return sum((min(until, at + timedelta(minutes=1)) - max(since, at)).total_seconds() for at in minutes)


def as_planned(document, **request):
    """`model, request, result, solution` for the model's current plan, or else its components in order."""
    model = parse_model(document)
    settled = parse_request(model, request)
    ids = tuple(model.component_by_id)
    plan = model.current_plan or Plan(ids, (model.stations[0].id,) * len(ids))
    solution = Solution(1, score(model, plan), plan.sequence, plan.stations, model, settled)
    current = model.current_plan and CurrentPlan(solution.objectives, ())
    result = Result("feasible", "auto", settled.objectives, 0, 0.0, 1, 1, 1, (), current, (), (solution,), ())
    return model, settled, result, solution


def chain(times, **fields):
    """A model whose components take these times, one after the other."""
    return {"components": [{"id": f"c{number}", "time": time} for number, time in enumerate(times)], **fields}


def random_product(rng, size, resources=()):
    """In whole minutes, with waits, unbroken tasks, tasks of no duration, and checks that others wait for."""

    def task(id_, after):
        unbroken = rng.random() < 0.3
        return {
            "id": id_,
            "time": rng.choice([0, 10, 15] if unbroken else [0, 15, 30, 60, 120, rng.randint(1, 300)]),
            "after": after,
            "wait": rng.choice([0, 0, 30, 480, rng.randint(1, 900)]),
            "unbroken": unbroken,
            "needs": {id_: rng.randint(1, 2) for id_ in resources if rng.random() < 0.4},
        }

    ids = [f"c{number}" for number in range(size)]
    parts = [task(id_, rng.sample(ids[:at], min(at, rng.randint(0, 2)))) for at, id_ in enumerate(ids)]
    checks = [
        task(f"k{part['id']}", part["after"][:1]) | {"before": [part["id"]]}
        for part in rng.sample(parts, size // 4)
    ]
    groups = [{"components": ids[1:], "crews": 3}]
    return {"time_unit": "min", "components": parts, "checks": checks, "parallel_groups": groups}


def plan_with_waits(seed):
    calendar, start = random_calendar(seed)
    return as_planned(random_product(random.Random(seed), 10) | {"calendar": calendar}, start=start)


def random_shop(seed):
    """Shortly before the clocks change, with resources that keep their own hours, and with work in hand."""
    rng, (calendar, start) = random.Random(seed), random_calendar(seed)

    def after(hours):
        return (
            start + timedelta(minutes=rng.randint(0, 4 * abs(hours)) * (15 if hours > 0 else -15))
        ).isoformat()

    def outage():
        begin = start + timedelta(minutes=15 * rng.randint(0, 200))
        end = begin + timedelta(minutes=rng.choice([15, 45, 240, 2000]))
        return {"from": begin.isoformat(), "to": end.isoformat(), "capacity": rng.randint(0, 1)}

    # Two shifts that together last all day, so that there is always some time in which all is there.
    handover = rng.choice(["02:30", "06:00", "22:00"])
    shifts = [
        {"days": list(DAYS), "start": "12:00", "end": handover},
        {"days": list(DAYS[1:]), "start": handover, "end": "12:00", "capacity": 1},
    ]
    if calendar["shifts"]:
        calendar["shifts"].append({"days": list(DAYS), "start": "12:00", "end": "20:00"})
    resources = [
        {"id": "fitter", "name": "Fitter", "capacity": 3, "shifts": shifts},
        {"id": "crane", "capacity": 2, "outages": [outage() for _ in range(4)]},
        {"id": "inside", "capacity": 2, "per_order": True},
    ]
    products = {name: random_product(rng, 8, ["fitter", "crane", "inside"]) for name in ("hub", "nacelle")}
    plan = {"sequence": [f"c{number}" for number in range(8)], "stations": ["1"] * 8}
    done, running = rng.sample(plan["sequence"], 2)
    orders = [
        {"product": "hub", "bays": ["A"], "done": {done: after(-9)}, "running": {running: 40}},
        {"product": "nacelle", "plan": plan, "due": after(30)},
        {"product": "nacelle", "release": after(9), "due": after(900), "material": {"c3": after(30)}},
    ]
    if seed % 2:
        orders[0]["plan"] = plan
    return {
        "format": "hubasp-shop/1",
        "start": start.isoformat(),
        "calendar": calendar,
        "bays": ["A", "B", "C"],
        "resources": resources,
        "products": products,
        "orders": [{"id": f"WO-{number}", **order} for number, order in enumerate(orders, start=1)],
    }


def as_scheduled(document):
    """`shop, schedule`, with as little search as can be."""
    shop = parse_shop(document)
    return shop, schedule(shop, iterations=1, seed=0, threads=1)
