import pytest

from hubasp.model import Plan, parse_model
from hubasp.plans.request import parse_request
from hubasp.plans.steps import build_schedule
from hubasp.reports.charts.gantt import gantt
from hubasp.reports.timing import Timing

HOUR = 3600
PAPER_ORDER = ("1", "2", "3", "4", "5", "10", "11", "9", "7", "6", "8", "12", "13")
WEEKDAYS = {"days": ["mon", "tue", "wed", "thu", "fri"], "start": "08:00", "end": "16:00"}
BERLIN = {"timezone": "Europe/Berlin", "shifts": [WEEKDAYS]}


def steps_of(model, sequence=None, stations=None, start="2027-03-01T08:00", **asked):
    request, sequence = parse_request(model, {"start": start} | asked), sequence or (*model.component_by_id,)
    plan = Plan(sequence, stations or ("1",) * len(sequence))
    return build_schedule(model, plan, request.completed, request.start)


def hours(chart, *names):
    return [tuple(row[name] and row[name] / HOUR for name in names) for row in chart["rows"]]


def test_without_a_calendar_the_axis_is_working_time_and_the_duration_has_the_checks(hub):
    steps = steps_of(hub, PAPER_ORDER, tuple("1223344556677"))
    chart, timing = gantt(hub, steps), Timing(hub, steps)
    roles = {row["label"].split(". ", 1)[1]: row["role"] for row in chart["rows"]}
    parallel = {name for name, role in roles.items() if role == "parallel"}
    assert parallel == {"Trunking", "Encoder and bracket", "Limit switch and bracket", "Impact bar"}
    assert roles["Pitch system function test"] == "check"
    assert (chart["unit"], chart["rows"][-1]["end"]) == (["h", HOUR], pytest.approx(30.3 * HOUR))
    assert (timing.duration, timing.parts) == (30.3, "27.3 h of assembly and 3 h of checks")
    assert timing.finish == "Tue 2 Mar 2027 14:18"


def test_on_dates_a_bar_spans_the_weekend_on_which_the_clocks_change():
    model = parse_model({"components": [{"id": "a", "time": 10}], "calendar": BERLIN})
    chart = gantt(model, steps_of(model, start="2027-03-26T08:00"))
    assert hours(chart, "start", "end") == [(0, 73)]
    assert [time / HOUR for time in chart["working"][:3]] == [0, 8, 71]
    assert [offset / HOUR for _, offset in chart["offsets"]] == [1, 2]


def test_a_wait_is_drawn_and_split_between_its_causes():
    parts = [
        {"id": "Seal", "time": 2, "wait": 3},
        {"id": "Lift", "time": 4, "after": ["Seal"], "unbroken": True},
    ]
    model = parse_model({"components": parts, "calendar": BERLIN})
    steps = steps_of(model)
    assert hours(gantt(model, steps), "held", "start", "end", "curing") == [(None, 0, 2, 3), (2, 24, 28, 0)]
    timing = Timing(model, steps)
    assert timing.parts == "6 h of assembly and 6 h of waiting"
    assert list(timing.waits().values()) == [
        "Waits 3 h for Seal to cure or cool, then 3 h because it may not pause, and a break is too near"
    ]


def test_the_wait_after_a_check_is_named():
    check = {"id": "Leak test", "time": 1, "after": ["a"], "before": ["b"], "wait": 2}
    parts = [{"id": "a", "time": 1}, {"id": "b", "time": 1, "after": ["a"]}]
    model = parse_model({"components": parts, "checks": [check]})
    assert list(Timing(model, steps_of(model)).waits().values()) == [
        "Waits 2 h for Leak test to cure or cool"
    ]


def test_the_first_row_need_not_start_earliest():
    parts = [{"id": "a", "time": 4, "unbroken": True}, {"id": "b", "time": 1}]
    together = [{"components": ["a", "b"]}]
    model = parse_model({"components": parts, "parallel_groups": together, "calendar": BERLIN})
    steps = steps_of(model, start="2027-03-01T14:00")
    assert hours(gantt(model, steps), "held", "start", "end") == [(0, 18, 22), (None, 0, 1)]
    assert Timing(model, steps).finish == "Tue 2 Mar 2027 12:00"


def test_work_that_is_done_has_no_row():
    model = parse_model({"components": [{"id": "a", "time": 1}, {"id": "b", "time": 2}]})
    steps = steps_of(model, completed={"sequence": ["a"], "stations": ["1"]})
    assert [row["label"] for row in gantt(model, steps)["rows"]] == ["2. b"]
    assert (Timing(model, steps).duration, Timing(model, steps).is_remainder) == (2, True)


@pytest.mark.parametrize(("time", "finish"), [(10**5, "2075"), (10**8, "After the year 9999")])
def test_a_plan_too_long_for_dates_is_drawn_in_working_time(time, finish):
    model = parse_model({"components": [{"id": "a", "time": time}], "calendar": BERLIN})
    steps = steps_of(model)
    assert hours(gantt(model, steps), "start", "end") == [(0, time)]
    assert finish in Timing(model, steps).finish
