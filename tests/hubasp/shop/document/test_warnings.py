import json
import random
import re

import pytest
from click.testing import CliRunner

import hubasp
from hubasp.cli import main
from hubasp.shop.document.warnings import shop_warnings
from hubasp.shop.workload import Workload
from tests.support.random_shops import DAYS, HourByHour
from tests.support.timetables import WEEKDAYS, at, small_shop

A, B, C = {"id": "a", "time": 1, "wait": 4}, {"id": "b", "time": 1, "after": ["a"]}, {"id": "c", "time": 1}
PLAN = {"sequence": ["c", "a", "b"], "stations": ["1"] * 3}
FACT = " This is taken as a fact; correct it if it is a wrong entry."


def warnings(document, **options):
    return list(shop_warnings(Workload(hubasp.load_shop(document)), **options))


def with_crew(**fields):
    return small_shop([C], [{"id": "A"}], resources=[{"id": "crew", "capacity": 3} | fields])


def shift(days, start, end, **more):
    return {"days": days, "start": f"{start:02}:00", "end": f"{end:02}:00", **more}


def outage(begin, end, left=0):
    return {"from": at(*begin), "to": at(*end), "capacity": left}


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ({"done": {"a": at(0, 8), "b": at(0, 12)}, "release": at(0, 8), "material": {"b": at(0, 12)}}, None),
        (
            {"done": {"a": at(0, 9), "b": at(0, 8)}},
            "b of A was done at 2027-02-28 08:00, before its predecessor a ended at 2027-02-28 09:00.",
        ),
        (
            {"done": {"a": at(0, 8), "b": at(0, 11)}},
            "before the end of the wait after a at 2027-02-28 12:00.",
        ),
        (
            {"done": {"a": at(1, 5)}, "running": {"b": 1}},
            "b of A is running at 2027-03-01 08:00, before the end of the wait",
        ),
        ({"done": {"a": at(1, 4)}, "running": {"b": 1}}, None),
        (
            {"done": {"b": at(0, 8)}, "running": {"a": 1}},
            "b of A is done, but its predecessor a is still running.",
        ),
        (
            {"done": {"a": at(0, 8), "c": at(0, 7)}, "release": at(0, 9)},
            "c of A was done at 2027-02-28 07:00, before the order's release",
        ),
        (
            {"running": {"c": 1}, "material": {"c": at(2, 8)}},
            "before its material arrives at 2027-03-02 08:00.",
        ),
        (
            {"done": {"a": at(0, 8), "c": at(0, 9)}, "plan": PLAN},
            "before c, which is earlier in its plan, ended",
        ),
        (
            {"done": {"a": at(0, 8)}, "plan": PLAN},
            "a of A has begun before c is done, which is earlier in its plan.",
        ),
        ({"done": {"a": at(0, 8), "c": at(0, 8)}, "plan": PLAN}, None),
        ({"done": {"c": at(1, 9)}}, "c of A is done at a time after the shop's start"),
    ],
)
def test_work_that_has_begun_too_soon_has_one_warning(order, expected):
    found = warnings(small_shop([A, B, C], [{"id": "A"} | order]))
    assert [expected in warning for warning in found] == [True] if expected else not found


@pytest.mark.parametrize(("hour", "count"), [(11, 1), (12, 0)])
def test_two_orders_cannot_have_been_in_one_bay_at_once(hour, count):
    orders = [{"id": "X", "done": {"a": at(0, 8)}}, {"id": "Y", "done": {"a": at(0, hour)}}]
    expected = f"Y had work done in the bay 1 at 2027-02-28 11:00, before X was finished there.{FACT}"
    assert warnings(small_shop([A], orders, bays=["1"])) == [expected] * count


def test_a_large_shop_has_few_warnings_and_no_kind_hides_another():
    orders = [{"id": str(number), "done": {"b": at(0, 8)}} for number in range(1000)]
    found = warnings(small_shop([A, B], orders, resources=[{"id": "r", "shifts": [shift(DAYS, 8, 16)]}]))
    assert found[10:11] == ["There are more warnings about skipped predecessors; these are the first 10."]
    assert [warning[:9] for warning in found[11:]] == ["The shift"]


def test_a_crews_saturday_has_a_warning_and_check_lists_only_the_hours_that_are_worked(tmp_path):
    document = with_crew(people=True, shifts=[shift(DAYS[:6], 8, 16), shift(["fri"], 14, 2, capacity=1)])
    assert warnings(document) == [
        f"The shift {whole} of crew is not worked on {part}, because the plant is closed then. Add those "
        "hours to the plant's `shifts`, or for one date to its `extra_shifts`, or take them out of "
        "this shift."
        for whole, part in [
            ("mon-sat 08:00-16:00", "sat 08:00-16:00"),
            ("fri 14:00-02:00", "fri 16:00-02:00"),
        ]
    ]
    (path := tmp_path / "shop.json").write_text(json.dumps(document))
    output = CliRunner().invoke(main, ["check", str(path)]).output
    assert re.search(r"crew +3; 1 people +mon-fri 08:00-16:00; fri 14:00-16:00", output)


@pytest.mark.parametrize(
    ("plant", "crew", "words"),
    [
        ([shift([], 6, 8)], [], "The plant's shift 06:00-08:00 has no days"),
        ([shift(WEEKDAYS, 8, 16)], [], "The plant's shift mon-fri 08:00-16:00 lies within its other shifts"),
        ([], [shift([], 6, 8)], "The shift 06:00-08:00 of crew has no days"),
        ([], [shift(WEEKDAYS, 12, 13, capacity=0)], "has a capacity of 0"),
    ],
)
def test_a_shift_that_adds_nothing_has_a_warning(plant, crew, words):
    document = with_crew(shifts=[shift(WEEKDAYS, 8, 16), *crew])
    document["calendar"]["shifts"] += plant
    [warning] = warnings(document)
    assert words in warning


def test_two_absences_have_a_warning_until_its_remedy_is_applied():
    absences = [outage((1, 0), (4, 0), 2), outage((1, 0), (3, 0), 2)]
    assert warnings(with_crew(outages=absences)) == [
        "2 outages of crew overlap from 2027-03-01 00:00 to 2027-03-03 00:00. They do not add up: they leave "
        "2 of 3. If they are different absences, give each `absent`, how many are away, in place of "
        "`capacity`."
    ]
    assert not warnings(
        with_crew(outages=[row | {"capacity": None, "absent": 1} for row in absences]), harmless=True
    )
    assert not warnings(with_crew(outages=[outage((1, 0), (1, 20), 2), outage((1, 17), (3, 0), 2)]))


def test_an_outage_that_leaves_all_who_are_there_has_a_warning():
    shifts = [shift(WEEKDAYS, 8, 12), shift(WEEKDAYS, 12, 16, capacity=1)]
    [warning] = warnings(
        with_crew(shifts=shifts, outages=[outage((1, 12), (2, 8), 1), outage((2, 11), (3, 0), 1)])
    )
    assert "from 2027-03-01 12:00 to 2027-03-02 08:00 has no effect: it leaves 1" in warning


def test_only_check_lists_the_outages_in_which_nothing_works_anyway():
    outages = [outage((0, 8), (1, 8)), outage((2, 0), (4, 0)), outage((3, 8), (3, 9)), outage((6, 8), (6, 9))]
    assert not warnings(with_crew(outages=outages))
    assert [warning.split(":00 ")[-1] for warning in warnings(with_crew(outages=outages), harmless=True)] == [
        f"{why}, so it changes nothing."
        for why in ("is over before the start", "lies within another", "is outside its working hours")
    ]


@pytest.mark.parametrize("seed", range(40))
def test_a_shift_or_an_outage_has_a_warning_just_if_counting_the_hours_finds_it_unused(seed):
    rng = random.Random(seed)

    def any_shift(**more):
        return shift(
            sorted(rng.sample(DAYS, rng.randint(1, 7)), key=DAYS.index), *rng.sample(range(24), 2), **more
        )

    def capacity(document):
        return HourByHour(document | {"orders": []}).capacity["crew"]

    hour, crew = rng.randint(8, 200), any_shift(capacity=rng.randint(1, 3))
    document = with_crew(shifts=[crew])
    document["calendar"] |= {
        "shifts": [any_shift(), shift(["mon"], 8, 9), shift(DAYS, 0, 24)][: rng.randint(2, 3)],
        "holidays": [],
    }
    always_open = document | {"calendar": document["calendar"] | {"shifts": None}}
    sound = capacity(document)
    assert any("is not worked" in text for text in warnings(document)) == (sound != capacity(always_open))

    out = outage((1, hour), (1, hour + rng.randint(1, 30)), rng.randint(0, 3))
    document["resources"][0]["outages"] = [out | {key: f"{out[key]}+01:00" for key in ("from", "to")}]
    assert any("The outage" in text for text in warnings(document, harmless=True)) == (
        sound == capacity(document)
    )


def test_a_shop_without_orders_is_told_so():
    with pytest.raises(hubasp.InputError, match="orders: the shop has no orders; add at least one"):
        hubasp.load_shop(small_shop([C], []))
