"""Calendars for tests, an independent count of their working time, and results made without a search."""

import random
from datetime import UTC, datetime, timedelta

from hubasp.model import Plan, parse_model
from hubasp.model.types import DAYS
from hubasp.plans.request import parse_request
from hubasp.plans.result import CurrentPlan, Result, Solution
from hubasp.scoring.objectives import score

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
