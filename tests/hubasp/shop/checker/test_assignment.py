"""The checker on schedules with members, unattended tasks, fixed starts and links between orders."""

import json
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.rules import find_breaches
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.result import Cause, rebuild_schedule
from hubasp.shop.workload import Stint, Workload
from tests.support.small_shops import WEEKDAYS, on, shop, task

CASES = sorted(Path(__file__).with_name("people").glob("*.json"))


def known_schedule(path):
    case = json.loads(path.read_text(encoding="utf-8"))
    workload, schedule = Workload(parse_shop(case["shop"])), case["one_schedule_on_time"]

    def span(row):
        return tuple(int(datetime.fromisoformat(row[key]).timestamp()) for key in ("starts_at", "ends_at"))

    rows = {workload.task_by_id[row["order"], row["id"]]: row for row in schedule["tasks"]}
    return Timetable(
        workload,
        {work: span(row) for work, row in rows.items()},
        {row["id"]: row["bay"] for row in schedule["orders"]},
        {
            work: [Stint(stint["need"], stint["resource"], *span(stint)) for stint in row["assigned"]]
            for work, row in rows.items()
            if row.get("assigned")
        },
    )


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_known_schedule_is_accepted_and_read_back(path):
    known = known_schedule(path)
    schedule = write_out(known, 0, ())
    assert (schedule.objectives["slip"], schedule.objectives["tardiness"], schedule.warnings) == (0, 0, ())
    assert rebuild_schedule(json.loads(json.dumps(schedule.to_dict()))) == schedule
    assert write_out(Timetable.of_schedule(known.shop, schedule), 0, ()) == schedule


TAMPERINGS = {
    "too few": lambda stint, _: [],
    "too many": lambda stint, _: [stint, stint],
    "has too few": lambda stint, _: [stint._replace(end=stint.end - 1)],
    "has too many": lambda stint, _: [stint._replace(begin=stint.begin - 1)],
    "needs no member": lambda stint, _: [stint, stint._replace(need="inside")],
    "without being one": lambda stint, unskilled: [stint._replace(member=unskilled)],
}


@pytest.mark.parametrize("words", TAMPERINGS)
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_tampering_with_any_task_s_members_is_found(path, words):
    known = known_schedule(path)
    for work, (first, *others) in [*known.stints.items()][::3]:
        unskilled = next(row.id for row in known.shop.resources if first.need not in row.skills)
        stints = known.stints | {work: [*TAMPERINGS[words](first, unskilled), *others]}
        breach = find_breaches(Timetable(known.workload, known.spans, known.bays, stints))[0]
        assert breach.rule == "assignment"
        assert words in breach.message


def member(id_, *skills, hours=None, **more):
    shifts = [{"days": WEEKDAYS, "start": hours[0], "end": hours[1]}] if hours else []
    return {"id": id_, "skills": list(skills), "shifts": shifts, **more}


CREW = [
    member("E1", "fitter", "torque"),
    member("E2", "fitter"),
    member("early", "fitter", "torque", hours=("06:00", "08:00")),
    member("late", "fitter", hours=("08:00", "14:00")),
    {"id": "stand"},
]
FIT, BOTH = task("a", 4, needs={"fitter": 1}), task("a", 4, needs={"fitter": 1, "torque": 1})
OVEN = task("a", 26, needs={"fitter": 1}, unattended=True)


def timetable(tasks, rows, orders=({},), resources=CREW, **more):
    """A row has a start, an end, and stints such as `fitter E1 0 4`. Hours count from Monday at 06:00."""
    workload = Workload(shop(tasks, orders, resources=resources, **more))

    def real(hours):
        return tuple(workload.start + round(3600 * float(hour)) for hour in hours)

    work = dict(zip(workload.remaining, rows, strict=True))
    stints = {
        key: [Stint(*text.split()[:2], *real(text.split()[2:])) for text in row[2:]]
        for key, row in work.items()
    }
    return Timetable(workload, {key: real(row[:2]) for key, row in work.items()}, {}, stints)


RUNS = [{"running": {"a": 4}}]
VALID = {
    "a change of shift": ([FIT], [(0, 4, "fitter early 0 2", "fitter late 2 4")]),
    "another member after a pause": ([FIT], [(6, 26, "fitter E1 6 8", "fitter E2 24 26")]),
    "a change of need that cannot be avoided": (
        [BOTH],
        [(0, 4, "torque early 0 2", "fitter E1 0 2", "torque E1 2 4", "fitter late 2 4")],
    ),
    "a night unattended": ([OVEN], [(0, 26, "fitter E1 0 8", "fitter E1 24 26")]),
    "an end in the night": ([OVEN | {"time": 12, "unbroken": True}], [(0, 12, "fitter E1 0 8")]),
    "overtime for a running lift": ([FIT | {"unbroken": True}], [(0, 4, "fitter early 0 4")], RUNS),
    "a member by id": ([task("a", 1, needs={"E2": 1})], [(0, 1, "E2 E2 0 1")]),
}
FED = [{}, {"material": {"a": {"order": "WO-1"}}}]
BROKEN = {
    "is absent": ([FIT], [(0, 4, "fitter early 0 4")]),
    "leaves a of WO-1 while still present": ([FIT], [(0, 4, "fitter E1 0 1", "fitter E2 1 4")]),
    "is both the": ([BOTH], [(0, 4, "fitter E1 0 4", "torque E1 0 4")]),
    "and the fitter for a of WO-2": ([FIT], [(0, 4, "fitter E1 0 4"), (3, 7, "fitter E1 3 7")], [{}, {}]),
    "too many members": ([FIT], [(6, 26, "fitter E1 6 26")]),
    "without cause": (
        [BOTH | {"time": 2}],
        [(0, 2, "torque early 0 1", "fitter E1 0 1", "torque E1 1 2", "fitter early 1 2")],
    ),
    "but early is its fitter for only a part": (
        [FIT | {"unbroken": True}],
        [(0, 4, "fitter early 0 2", "fitter late 2 4")],
    ),
    "but E2 is its fitter for only a part": ([OVEN], [(0, 26, "fitter E1 0 8", "fitter E2 24 26")]),
    "cannot be worked from 2027-01-04T15:00": ([OVEN | {"time": 2}], [(9, 11)]),
    "but is not present, as E1 is": ([FIT | {"unbroken": True}], [(0, 4, "fitter late 0 4")], RUNS),
    "does not go on as soon as it can": ([FIT], [(1, 5, "fitter E1 1 5")], RUNS),
    "is running, but": ([OVEN], [(1, 5, "fitter E1 1 5")], RUNS),
    "starts before 2027-01-04T09:00": ([task("a", 1)], [(2, 3)], [{"fixed": {"a": on(4, "09:00")}}]),
    "too soon after a of WO-1": ([task("a", 1, wait=1)], [(0, 1), (1, 2)], FED),
    "too soon after b of WO-2": (
        [task("a", 1), task("b", 1)],
        [(2, 3), (3, 4), (0, 1), (2, 3)],
        [{"after": ["WO-2"]}, {}],
    ),
    "too soon after rework": (
        [task("a", 1)],
        [(0, 1), (0, 1)],
        [{"extra_tasks": [task("rework", 1, before=["a"])]}],
    ),
}


@pytest.mark.parametrize("name", VALID)
def test_what_the_rules_allow(name):
    assert find_breaches(timetable(*VALID[name])) == []


@pytest.mark.parametrize("words", BROKEN)
def test_what_the_rules_forbid(words):
    assert any(words in breach.message for breach in find_breaches(timetable(*BROKEN[words])))


def last_cause(*arguments, **more):
    return write_out(timetable(*arguments, **more), 0, ()).tasks[-1].waited_for


def test_a_task_waits_for_the_skill_that_is_short():
    pair, first = CREW[:2], (0, 4, "torque E1 0 4")
    tasks = [task("z", 4, needs={"torque": 1}), BOTH]
    rows = [first, (4, 8, "torque E1 4 8", "fitter E2 4 8")]
    assert last_cause(tasks, rows, resources=pair) == Cause("resource", "torque")
    # Each skill by itself is there all the time, in one person.
    tasks[0], rows[0] = task("z", 4, needs={"E2": 1}), (0, 4, "E2 E2 0 4")
    assert last_cause(tasks, rows, resources=pair) == Cause("resource", "torque")
    tasks[1], rows[1] = task("a", 4, needs={"E2": 1}), (4, 8, "E2 E2 4 8")
    assert last_cause(tasks, rows, resources=pair) == Cause("resource", "E2")


def test_a_lift_waits_for_members_who_can_stay():
    found = last_cause([FIT | {"unbroken": True}], [(2, 6, "fitter late 2 6")], resources=CREW[2:])
    assert found == Cause("resource", "fitter")


def test_a_task_waits_for_an_order_or_for_its_fixed_start():
    assert last_cause([task("a", 1, wait=1)], [(0, 1), (2, 3)], FED) == Cause("order", "WO-1")
    assert last_cause([task("a", 1)], [(3, 4)], [{"fixed": {"a": on(4, "09:00")}}]) == Cause("fixed")


def test_slip_is_scored_and_explained():
    tasks = [task("z", 4, needs={"torque": 1}), task("b", 1), task("a", 1, "b", needs={"torque": 1})]
    rows = [(0, 4, "torque E1 0 4"), (1, 2), (4, 5, "torque E1 4 5")]
    fixed = [{"fixed": {"a": on(4, "07:30"), "z": on(1, "06:00")}}]
    schedule = write_out(timetable(tasks, rows, fixed, CREW[:2]), 0, ())
    assert schedule.objectives["slip"] == 2.5
    assert schedule.warnings == (
        "a of WO-1 is fixed at Mon 2027-01-04 07:30, but starts 2.5 h later, at Mon 2027-01-04 10:00, "
        'because it waits for "b", and then it waits for "torque".',
    )
    assert [row.utilisation for row in schedule.resources] == [1, 0]


@pytest.mark.parametrize(
    ("fixed", "words"),
    [
        ("07:00", 'it may not pause, and "torque" is not available for long enough.'),
        ("09:00", 'it waits for "torque".'),
        ("13:00", "it may not pause, and the plant does not work for long enough."),
        ("15:00", "it waits for the plant's working hours."),
    ],
)
def test_why_a_lift_slips(fixed, words):
    lift, order = task("a", 2, needs={"torque": 1}, unbroken=True), {"fixed": {"a": on(4, fixed)}}
    schedule = write_out(timetable([lift], [(24, 26, "torque early 24 26")], [order], CREW[2:]), 0, ())
    assert schedule.warnings[0].endswith(f"because {words}")


def test_what_is_frozen():
    starts = {"a": "05:00", "b": "07:00", "c": "08:00", "d": "09:00", "e": "06:00"}
    previous = {"tasks": [{"order": "WO-1", "id": id_, "starts_at": on(4, at)} for id_, at in starts.items()]}
    order = {"fixed": {"c": on(4, "12:00"), "e": on(4, "12:00")}, "running": {"e": 1}}
    given = shop([task(id_, 1) for id_ in starts], [order], previous=previous, frozen_until=on(4, "09:00"))
    workload = Workload(given)
    assert [(row.id, (row.fixed - workload.start) / 3600, row.frozen) for row in workload.fixed_tasks] == [
        ("a", 0, True),
        ("b", 1, True),
        ("c", 6, False),
    ]
    assert not Workload(replace(given, frozen_until=None)).tasks[1].frozen


def test_a_shop_without_the_new_fields_has_no_new_keys():
    document = write_out(
        timetable([task("a", 1, needs={"stand": 1})], [(0, 1)], resources=CREW[4:]), 0, ()
    ).to_dict()
    assert [*document["objectives"]] == ["tardiness", "makespan", "flow_time", "drift"]
    assert "assigned" not in document["tasks"][0]
