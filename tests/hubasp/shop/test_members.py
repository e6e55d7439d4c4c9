"""Open time, links and bad input in shops with members, dated time and orders that feed each other."""

import itertools
import random

import pytest

import hubasp
from hubasp.calendars.shifts import WEEK
from hubasp.shop import order_links
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document.warnings.overtime import overtime_warnings
from hubasp.shop.members import match
from hubasp.shop.workload import Workload
from tests.support.small_shops import DAY_SHIFT, WEEKDAYS, on, shop, task

EARLY, LATE = (
    [{"days": WEEKDAYS, "start": a, "end": b}] for a, b in [("06:00", "10:00"), ("10:00", "14:00")]
)
PAIR = [
    {"id": "E1", "skills": ["fitter", "torque"], "shifts": EARLY},
    {"id": "E2", "skills": ["fitter"], "shifts": LATE},
]


def test_matching_fills_the_needs_whenever_any_choice_does():
    rng, filled = random.Random(1), 0
    for _ in range(300):
        able, counts = [rng.getrandbits(6) for _ in range(3)], [rng.randint(1, 2) for _ in range(3)]
        slots = [members for members, count in zip(able, counts, strict=True) for _ in range(count)]
        picks = itertools.permutations(range(6), len(slots))
        possible = any(all(slot >> who & 1 for slot, who in zip(slots, pick, strict=True)) for pick in picks)
        short = match(able, counts, chosen := [0, 0, 0])
        assert possible == (not short) == ([members.bit_count() for members in chosen] == counts)
        assert sum(chosen).bit_count() == sum(map(int.bit_count, chosen))
        assert not any(members & ~allowed for members, allowed in zip(chosen, able, strict=True))
        there = {who for need in short for who in range(6) if able[need] >> who & 1}
        assert possible or len(there) < sum(counts[need] for need in short)
        filled += possible
    assert 50 < filled < 250


def period(day, first, last, **more):
    return {"from": on(day, first), "to": on(day, last), **more}


def test_extra_shifts_add_and_absences_add_up():
    outages = [period(4, "07:00", "11:00", absent=1), period(4, "08:00", "10:00", absent=2)]
    outages.append(period(4, "09:00", "12:00", capacity=2))
    extra = [period(4, "06:00", "08:00", capacity=1), period(4, "13:00", "17:00")]
    resources = [
        {"id": "crew", "capacity": 4, "outages": outages, "extra_shifts": extra},
        {"id": "E1", "skills": ["fitter"], "shifts": EARLY, "extra_shifts": extra},
    ]
    calendar = DAY_SHIFT | {"extra_shifts": [period(4, "14:00", "15:00")]}
    workload = Workload(shop([task("a", 1)], resources=resources, calendar=calendar))
    capacity = Availability(workload.shop, workload.start, workload.start + WEEK).capacity
    hours = [workload.start + 3600 * hour for hour in range(10)]
    assert capacity["crew"].at(hours).tolist() == [5, 4, 1, 1, 2, 2, 4, 8, 8, 0]
    assert capacity["fitter"].at(hours).tolist() == [1, 1, 1, 1, 0, 0, 0, 1, 1, 0]


def test_capacity_is_exact_across_years_that_are_not_laid_out():
    saturday = {"from": "2029-06-02T06:00", "to": "2029-06-02T12:00"}
    leave = {"from": "2028-02-01T08:00", "to": "2028-05-01T08:00", "absent": 1}
    resources = [
        PAIR[0] | {"extra_shifts": [saturday], "outages": [leave]},
        {"id": "crew", "capacity": 3, "outages": [leave], "extra_shifts": [saturday]},
    ]
    calendar = DAY_SHIFT | {"extra_shifts": [saturday]}
    given = shop(
        [task("a", 1, needs={"torque": 1})],
        [{"release": "2031-01-06T06:00"}],
        resources=resources,
        calendar=calendar,
    )
    timetable = Timetable.of_schedule(given, hubasp.schedule(given, iterations=1, threads=1))
    span = timetable.workload.start, timetable.last_finish
    assert timetable.availability.gaps
    for id_ in ("E1", "torque", "crew"):
        assert timetable.availability.total_capacity(id_, *span) == Availability(given, *span).capacity[
            id_
        ].total(*span)


@pytest.mark.parametrize(
    ("work", "words"),
    [
        ({"needs": {"fitter": 2}}, 'needs 2 of "fitter", but there are never more than 1'),
        (
            {"needs": {"fitter": 1, "torque": 1}},
            "That is 2 members, one per need, but there are never more than 1",
        ),
        (
            {"needs": {"fitter": 1}, "unbroken": True},
            'the same 1 of "fitter" to its end, but at most 0 can stay',
        ),
        ({"needs": {"torque": 1}, "unattended": True}, 'unattended and needs the same 1 of "torque"'),
    ],
)
def test_a_task_that_no_members_could_work_is_refused(work, words):
    with pytest.raises(hubasp.InputError, match=words):
        shop([task("a", 5, **work)], resources=PAIR)


def test_an_extra_task_that_nobody_can_work_is_named_at_its_place():
    with pytest.raises(hubasp.InputError, match=r"orders\[1\].extra_tasks\[0\].needs.torque"):
        shop([task("a", 1)], [{}, {"extra_tasks": [task("x", 1, needs={"torque": 2})]}], resources=PAIR)


def test_members_who_are_never_present_are_named():
    away = PAIR[0] | {"outages": [{"from": on(1, "00:00"), "to": "2099-01-01T00:00"}]}
    with pytest.raises(hubasp.InputError, match='check the shifts and outages of "E1"'):
        shop([task("a", 1, needs={"torque": 1})], resources=[away])


def test_a_lift_that_cannot_be_ready_while_the_crane_is_hired_is_refused():
    hired = [{"id": "crane", "capacity": 0, "extra_shifts": [period(5, "06:00", "10:00", capacity=1)]}]
    lift = task("b", 2, "a", needs={"crane": 1})
    found = hubasp.schedule(shop([task("a", 10), lift], resources=hired), iterations=1, threads=1)
    assert found.tasks[1].ends_at.isoformat() == on(5, "10:00")
    with pytest.raises(
        hubasp.InputError, match=r"components\[1\]: .* until 2027-01-05T09:00.* on .crane. will never"
    ):
        shop([task("a", 11), lift], resources=hired)


def test_overtime_is_named_for_a_member_but_not_for_an_oven_s_night():
    def warnings(**manner):
        given = shop([task("a", 1, **manner)], [{"running": {"a": 9}}], resources=PAIR)
        return " ".join(overtime_warnings(Workload(given)))

    assert 'overtime for "E1"' in warnings(needs={"torque": 1}, unbroken=True)
    assert warnings(unattended=True) == ""


def test_slip_cannot_be_requested():
    with pytest.raises(hubasp.InputError, match="comes first wherever a task is fixed"):
        hubasp.schedule(shop([task("a", 1)]), objectives=["slip"])


def test_two_running_lifts_cannot_share_one_member():
    with pytest.raises(hubasp.InputError, match='they need 2 of "torque" at once, but the shop has only 1'):
        shop([task("a", 1, needs={"torque": 1}, unbroken=True)], [{"running": {"a": 1}}] * 2, resources=PAIR)


def test_a_running_lift_keeps_its_member_unless_that_one_is_absent():
    stint = {"need": "fitter", "resource": "E3", "starts_at": on(4, "05:00"), "ends_at": on(4, "07:00")}
    previous = {"tasks": [{"order": "WO-1", "id": "a", "assigned": [stint]}]}
    for outages, chosen in [([], "E3"), ([period(4, "06:00", "14:00")], "E1")]:
        resources = [*PAIR, {"id": "E3", "skills": ["fitter"], "outages": outages}]
        lift = task("a", 2, needs={"fitter": 1}, unbroken=True)
        given = shop([lift], [{"running": {"a": 1}}], resources=resources, previous=previous)
        assert [
            row.member for rows in Timetable.of_overtime(Workload(given)).stints.values() for row in rows
        ] == [chosen]


def test_only_last_tasks_are_linked_to_first_tasks():
    chain = [task("a", 1), task("b", 1, "a", wait=9), task("c", 1, "b"), task("d", 1, "a")]
    plan = {"sequence": ["a", "b", "c", "d"], "stations": ["1"] * 4}
    links = Workload(shop(chain, [{"plan": plan}, {"after": ["WO-1"]}, {"after": ["WO-2"]}])).links
    assert [(link.earlier.label, link.later.label) for link in links if link.reason == "order"] == [
        ("d of WO-1", "a of WO-2"),
        ("c of WO-2", "a of WO-3"),
        ("d of WO-2", "a of WO-3"),
    ]


def test_too_many_links_between_orders_are_refused(monkeypatch):
    monkeypatch.setattr(order_links, "MOST_LINKS", 8)
    with pytest.raises(hubasp.InputError, match=r"orders\[1\].after: .* past the limit of 8"):
        shop([task(id_, 1) for id_ in "abc"], [{}, {"after": ["WO-1"]}])
