import random
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest

from hubasp import InputError
from hubasp.calendars.working_time import WorkClock
from hubasp.model import parse_model
from hubasp.model.types import DAYS
from tests.support.schedules import WEEKDAYS, as_planned, chain, random_calendar, working_seconds


def berlin(*shifts, holidays=()):
    rows = [{"days": list(days), "start": start, "end": end} for days, start, end in shifts]
    return {"timezone": "Europe/Berlin", "shifts": rows or None, "holidays": list(holidays)}


def steps(calendar, start, times, **fields):
    return as_planned(chain(times, calendar=calendar, **fields), start=start)[3].steps


def spans(calendar, start, *hours):
    return [
        f"{step.starts_at:%a %H:%M%z} {step.ends_at:%a %H:%M%z}" for step in steps(calendar, start, hours)
    ]


DAY_SHIFT = berlin((WEEKDAYS, "06:00", "14:00"))
NIGHTS = (DAYS, "22:00", "06:00")


def test_without_a_calendar_work_goes_on_in_utc():
    assert spans(None, "2027-01-09T23:00+01:00", 3) == ["Sat 22:00+0000 Sun 01:00+0000"]


def test_a_step_ends_with_its_shift_and_the_next_starts_with_the_next_shift():
    assert spans(DAY_SHIFT, "2027-01-08T06:00", 8, 1) == [
        "Fri 06:00+0100 Fri 14:00+0100",
        "Mon 06:00+0100 Mon 07:00+0100",
    ]


@pytest.mark.parametrize("start", ["2027-01-08T14:00", "2027-01-09T09:00", "2027-01-11T04:59:59Z"])
def test_a_start_outside_working_time_waits(start):
    assert spans(DAY_SHIFT, start, 1) == ["Mon 06:00+0100 Mon 07:00+0100"]


def test_a_start_inside_last_nights_shift_works_at_once():
    assert spans(berlin((["sun"], "22:00", "06:00")), "2027-01-11T03:00", 1) == [
        "Mon 03:00+0100 Mon 04:00+0100"
    ]


def test_overlapping_shifts_are_worked_once():
    calendar = berlin((WEEKDAYS, "06:00", "14:00"), (WEEKDAYS, "13:00", "16:00"), (["mon"], "07:00", "08:00"))
    assert spans(calendar, "2027-01-04T06:00", 11) == ["Mon 06:00+0100 Tue 07:00+0100"]


def test_a_night_shift_belongs_to_the_date_on_which_it_starts():
    assert spans(berlin(NIGHTS, holidays=["2027-01-05"]), "2027-01-04T22:00", 8, 1) == [
        "Mon 22:00+0100 Tue 06:00+0100",
        "Wed 22:00+0100 Wed 23:00+0100",
    ]


def test_holidays_count_without_shifts():
    calendar = berlin(holidays=["0001-01-01", "2027-01-05", "9999-12-31"])
    assert spans(calendar, "2027-01-04T23:00", 2) == ["Mon 23:00+0100 Wed 01:00+0100"]


@pytest.mark.parametrize(
    ("shift", "start", "hours", "expected"),
    [
        (NIGHTS, "2027-03-27T22:00", 7, "Sat 22:00+0100 Sun 06:00+0200"),
        (NIGHTS, "2027-10-30T22:00", 9, "Sat 22:00+0200 Sun 06:00+0100"),
        ((DAYS, "02:30", "06:00"), "2027-03-28T00:00", 3, "Sun 03:00+0200 Sun 06:00+0200"),
        ((DAYS, "22:00", "02:30"), "2027-03-27T22:00", 5, "Sat 22:00+0100 Sun 23:00+0200"),
        ((DAYS, "02:10", "02:40"), "2027-03-28T00:00", 0.5, "Mon 02:10+0200 Mon 02:40+0200"),
        ((DAYS, "02:30", "06:00"), "2027-10-31T00:00", 4.5, "Sun 02:30+0200 Sun 06:00+0100"),
        ((DAYS, "22:00", "02:30"), "2027-10-30T22:00", 5, "Sat 22:00+0200 Sun 22:30+0100"),
        (NIGHTS, "2027-10-31T02:30+01:00", 1, "Sun 02:30+0100 Sun 03:30+0100"),
    ],
)
def test_changes_of_clocks(shift, start, hours, expected):
    assert spans(berlin(shift), start, hours) == [expected]


def test_instants_subtract_in_real_time():
    (step,) = steps(berlin(), "2027-03-28T00:00", [5])
    assert step.ends_at - step.starts_at == timedelta(hours=5)


def test_a_step_of_no_length_lies_where_the_next_work_starts():
    assert spans(DAY_SHIFT, "2027-01-08T06:00", 0, 8, 0)[::2] == [
        "Fri 06:00+0100 Fri 06:00+0100",
        "Mon 06:00+0100 Mon 06:00+0100",
    ]


def test_binary_fractions_do_not_carry_a_step_over_the_weekend():
    assert sum([0.1] * 3) * 3600 > 1080
    assert spans(DAY_SHIFT, "2027-01-08T13:42", 0.1, 0.1, 0.1)[-1] == "Fri 13:54+0100 Fri 14:00+0100"


def test_fractions_of_a_second_are_rounded_but_add_up():
    rows = steps(DAY_SHIFT, "2027-01-04T06:00:00.700", [0.4] * 100, time_unit="s")
    assert rows[0].starts_at.isoformat() == rows[0].ends_at.isoformat() == "2027-01-04T06:00:01+01:00"
    assert rows[-1].ends_at.isoformat() == "2027-01-04T06:00:41+01:00"


@pytest.mark.parametrize("seed", range(80))
def test_the_working_time_between_a_steps_instants_is_its_duration(seed):
    rng, (calendar, start) = random.Random(seed), random_calendar(seed)
    times = [rng.choice([0, 900, 3600, rng.randint(1, 4 * 3600)]) for _ in range(12)]
    model, _, _, solution = as_planned(chain(times, calendar=calendar, time_unit="s"), start=start)
    second = timedelta(seconds=1)

    def worked(since, until):
        return working_seconds(model.calendar, since, until)

    assert start <= solution.steps[0].starts_at
    assert worked(start, solution.steps[0].starts_at) == 0
    for step, time in zip(solution.steps, times, strict=True):
        assert worked(step.starts_at, step.ends_at) == time
        assert worked(step.starts_at, step.starts_at + second) == 1
        assert worked(step.ends_at - second, step.ends_at) == 1 or step.ends_at == step.starts_at
        assert step.ends_at.utcoffset() == step.ends_at.astimezone(model.calendar.zone).utcoffset()
    for before, after in pairwise(solution.steps):
        assert before.ends_at <= after.starts_at
        assert worked(before.ends_at, after.starts_at) == 0


def test_centuries_of_shifts_and_a_far_holiday():
    weeks = 20_000
    (step,) = steps(DAY_SHIFT | {"holidays": ["2222-02-22"]}, "2027-01-04T06:00", [weeks * 40])
    assert datetime(2222, 2, 22, tzinfo=UTC).weekday() < 5
    monday = datetime(2027, 1, 4, 14, tzinfo=UTC) + timedelta(weeks=weeks)
    assert step.ends_at.replace(tzinfo=UTC) == monday


def test_centuries_around_the_clock_are_real_time():
    rows = steps(berlin(), "2027-01-04T06:00", [100_001] * 30)
    assert rows[-1].ends_at - rows[0].starts_at == timedelta(hours=30 * 100_001)


@pytest.mark.parametrize("hours", [70_000_000, 1e12])
def test_work_after_the_year_9999_has_no_instant(hours):
    first, long, last = steps(None, "2027-01-04T06:00", [1, hours, 1])
    assert long.starts_at == first.ends_at
    assert (long.ends_at, last.starts_at, last.ends_at) == (None, None, None)
    assert last.to_dict()["end"] == hours + 2


def test_threads_may_share_a_clock():
    calendar = parse_model(chain([1], calendar=DAY_SHIFT)).calendar
    counts = random.Random(0).sample(range(10**9), 200)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(WorkClock(calendar, 0).around, counts))
    assert together == list(map(WorkClock(calendar, 0).around, counts))


@pytest.mark.parametrize(
    ("calendar", "message"),
    [
        ({"timezone": "Europe/Berlim"}, '"Europe/Berlim" is not an IANA time zone'),
        ({"shifts": []}, "no working time"),
        (berlin(([], "06:00", "14:00")), "no working time"),
        (berlin((WEEKDAYS, "06:00", "06:00")), "no working time"),
    ],
)
def test_a_calendar_that_cannot_be_worked_is_refused_by_name(calendar, message):
    with pytest.raises(InputError, match=f"calendar.*{message}"):
        parse_model(chain([1], calendar=calendar))
