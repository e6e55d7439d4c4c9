from datetime import timedelta
from itertools import groupby

import pytest

import hubasp
from hubasp.model import parse_model
from hubasp.plans.request_warnings import request_warnings
from tests.support.schedules import WEEKDAYS, as_planned, chain, plan_with_waits, working_minutes

DAY_SHIFT = {"timezone": "Europe/Berlin", "shifts": [{"days": WEEKDAYS, "start": "06:00", "end": "14:00"}]}
MINUTE = timedelta(minutes=1)


def model(*parts, calendar=DAY_SHIFT, **fields):
    return {"components": [{"id": id_, "time": time, **more} for id_, time, more in parts]} | {
        "calendar": calendar,
        **fields,
    }


def spans(document, start, **request):
    steps = as_planned(document, start=start, **request)[3].steps
    return [f"{step.starts_at:%a %H:%M} {step.ends_at:%a %H:%M}" for step in steps if not step.done]


def warnings(document, **request):
    found = request_warnings(*as_planned(document, **request)[:2])
    return [warning for warning in found if "wait" in warning or "unbroken" in warning]


CURE = model(("glue", 1, {"wait": 8}), ("bolt", 2, {"after": ["glue"]}))


def test_a_cure_that_begins_on_friday_is_over_by_monday():
    assert spans(CURE, "2027-01-08T12:00") == ["Fri 12:00 Fri 13:00", "Mon 06:00 Mon 08:00"]


def test_other_steps_go_on_during_a_wait_and_idle_working_time_is_counted():
    document = model(("glue", 1, {"wait": 4}), ("wire", 1, {}), ("bolt", 2, {"after": ["glue"]}))
    solution = as_planned(document, start="2027-01-04T06:00")[3]
    assert [(step.start, step.end) for step in solution.steps] == [(0, 1), (1, 2), (5, 7)]
    assert solution.objectives["assembly_time"] == 4


def test_a_member_of_a_step_does_not_wait_for_another_that_is_held_back():
    parts = ("glue", 1, {"wait": 3}), ("bolt", 1, {"after": ["glue"]}), ("wire", 1, {}), ("cap", 1, {})
    document = model(*parts, parallel_groups=[{"components": ["bolt", "wire"]}])
    assert spans(document, "2027-01-04T06:00")[1:] == [
        "Mon 10:00 Mon 11:00",
        "Mon 07:00 Mon 08:00",
        "Mon 11:00 Mon 12:00",
    ]


def test_the_wait_of_a_check_holds_back_its_before_and_not_what_follows_a_component_of_its_id():
    check = {"id": "a", "time": 1, "after": ["a"], "before": ["c"], "wait": 3}
    document = model(("a", 1, {}), ("b", 1, {"after": ["a"]}), ("c", 1, {"after": ["a"]}), checks=[check])
    assert spans(document, "2027-01-04T06:00")[2:] == ["Mon 08:00 Mon 09:00", "Mon 11:00 Mon 12:00"]


@pytest.mark.parametrize(("time", "span"), [(2, "Fri 12:00 Fri 14:00"), (8, "Mon 06:00 Mon 14:00")])
def test_an_unbroken_task_begins_when_it_fits(time, span):
    document = model(("lift", time, {"unbroken": True}))
    assert spans(document, "2027-01-08T12:00") == [span]
    assert not warnings(document)


def test_an_unbroken_task_waits_for_the_one_shift_that_is_long_enough():
    shifts = [*DAY_SHIFT["shifts"], {"days": ["sun"], "start": "22:00", "end": "06:00"}]
    document = model(("lift", 16, {"unbroken": True}), calendar={"shifts": shifts})
    assert spans(document, "2027-01-04T06:00") == ["Sun 22:00 Mon 14:00"]


def test_rounding_carries_no_unbroken_task_over_a_break():
    document = model(("a", 0.4, {}), ("lift", 3600.4, {"unbroken": True}), time_unit="s")
    assert spans(document, "2027-01-08T13:00")[1] == "Fri 13:00 Fri 14:00"


def test_an_unbroken_task_that_fits_nowhere_pauses_with_a_warning():
    document = model(("lift", 9, {"unbroken": True}))
    assert spans(document, "2027-01-08T12:00") == ["Fri 12:00 Mon 13:00"]
    [warning] = warnings(document)
    assert "no more than 8 h without a break" in warning
    assert "lift (9 h)" in warning
    assert hubasp.evaluate(parse_model(document), ["lift"], ["1"]).warnings == (warning,)
    assert not warnings(document, completed={"sequence": ["lift"], "stations": ["1"]})


def test_the_wait_after_completed_work_is_taken_as_over_with_a_warning():
    completed = {"sequence": ["glue"], "stations": ["1"]}
    assert spans(CURE, "2027-01-04T06:00", completed=completed) == ["Mon 06:00 Mon 08:00"]
    [warning] = warnings(CURE, completed=completed)
    assert "the wait after glue (8 h) as over" in warning
    assert not warnings(CURE)
    assert not warnings(CURE, completed={"sequence": ["glue", "bolt"], "stations": ["1", "1"]})


@pytest.mark.parametrize("calendar", [DAY_SHIFT, {"holidays": ["2027-01-06"]}])
@pytest.mark.parametrize("first", [{"time": 1, "wait": 1e12}, {"time": 1e12, "wait": 1, "unbroken": True}])
def test_work_that_is_held_back_past_the_year_9999_has_no_dates(first, calendar):
    document = chain([1, 1, 1], calendar=calendar)
    document["components"][0] |= first
    document["components"][1] |= {"after": ["c0"], "unbroken": True}
    steps = as_planned(document, start="2027-01-04T06:00")[3].steps
    assert [step.starts_at is None for step in steps] == [False, True, True]
    assert steps[0].end <= steps[1].start < steps[2].start


def simulate(model, steps, start):
    """Each task tries one working minute after another, and takes the first at which all is well."""
    minutes = list(working_minutes(model.calendar, start, steps[-1].ends_at + timedelta(days=4)))
    items = {("assembly", own.id): own for own in model.components}
    items |= {("check", own.id): own for own in model.checks}
    over, free = {}, 0
    for _, members in groupby(steps, lambda step: step.step):
        step_begins = free
        for step in members:
            item, at = items[step.kind, step.id], step_begins
            time = int(item.time)
            awaited = [("assembly", id_) for id_ in item.after]
            awaited += [("check", own.id) for own in model.checks if step.id in own.before]
            ready = max((over[key] for key in awaited), default=start)
            while minutes[at] < ready or (
                item.unbroken and time and minutes[at + time - 1] - minutes[at] != (time - 1) * MINUTE
            ):
                at += 1
            end = minutes[at + time - 1] + MINUTE if time else minutes[at]
            over[step.kind, step.id], free = end + item.wait * MINUTE, max(free, at + time)
            yield at, at + time, minutes[at], end


@pytest.mark.parametrize("seed", range(24))
def test_steps_agree_with_a_simulation_minute_by_minute(seed):
    model, request, _, solution = plan_with_waits(seed)
    found = [(step.start, step.end, step.starts_at, step.ends_at) for step in solution.steps]
    assert found == list(simulate(model, solution.steps, request.start))


@pytest.mark.parametrize(
    ("hours", "start", "expected"),
    [
        (3, "2027-01-04T06:00", ["Mon 06:00 Mon 09:00", "Mon 09:00 Mon 10:00"]),
        (10, "2027-01-04T12:00", ["Mon 12:00 Mon 22:00", "Tue 06:00 Tue 07:00"]),
        (20, "2027-01-04T12:00", ["Mon 12:00 Tue 08:00", "Tue 08:00 Tue 09:00"]),
        (2, "2027-01-04T14:00", ["Tue 06:00 Tue 08:00", "Tue 08:00 Tue 09:00"]),
        (48, "2027-03-26T12:00", ["Fri 12:00 Sun 13:00", "Mon 06:00 Mon 07:00"]),  # the clocks go forward
    ],
)
@pytest.mark.parametrize("unbroken", [False, True])
def test_an_unattended_task_starts_in_working_time_and_ends_by_the_clock(hours, start, expected, unbroken):
    document = model(
        ("run", hours, {"unattended": True, "unbroken": unbroken}), ("pack", 1, {"after": ["run"]})
    )
    assert (spans(document, start), warnings(document)) == (expected, [])


def test_the_wait_of_an_unattended_task_begins_at_its_end():
    document = model(("oven", 10, {"unattended": True, "wait": 10}), ("pack", 1, {"after": ["oven"]}))
    assert spans(document, "2027-01-04T12:00") == ["Mon 12:00 Mon 22:00", "Tue 08:00 Tue 09:00"]
