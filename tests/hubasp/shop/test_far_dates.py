"""Calendars are laid out only where work can be, and that changes no result."""

import random
import tracemalloc
from datetime import datetime, timedelta

import pytest

import hubasp
from hubasp.shop import availability
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from tests.support.random_shops import random_shop
from tests.support.small_shops import WEEKDAYS, document, lift, on, row, shop, task

FAR = "2036-01-07T06:00"


def short_shifts():
    """Four resources with 80 shifts of five minutes a day, and a task for each pair of them."""
    starts = [datetime.fromisoformat(on(4, "06:00")) + timedelta(minutes=6 * number) for number in range(80)]
    shifts = [
        {"days": WEEKDAYS, "start": f"{time:%H:%M}", "end": f"{time + timedelta(minutes=5):%H:%M}"}
        for time in starts
    ]
    resources = [{"id": f"r{number}", "shifts": shifts[number:]} for number in range(4)]
    tasks = [task(f"t{a}{b}", 1, needs={f"r{a}": 1, f"r{b}": 1}) for a in range(4) for b in range(a)]
    return document([*tasks, task("last", 1, "t10", needs={"r0": 1})], [{}, {}], resources=resources)


def peak_memory(given):
    tracemalloc.start()
    try:
        hubasp.schedule(parse_shop(given), iterations=1, seed=0, threads=1)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


CHANGES = {
    "release": lambda given: given["orders"][1].update(release=FAR),
    "due": lambda given: given["orders"][1].update(due="2999-01-01"),
    "material": lambda given: given["orders"][1].update(material={"t21": FAR}),
    "done": lambda given: given["orders"][1].update(done={"t10": FAR, "t20": "1980-01-01"}),
    "outage": lambda given: given["resources"][1].update(outages=[{"from": on(4, "06:30"), "to": FAR}]),
    "wait": lambda given: given["products"]["hub"]["components"][0].update(wait=70_000),
    "previous": lambda given: given.update(
        previous={"tasks": [{"order": "WO-2", "id": "t21", "starts_at": FAR}]}
    ),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_far_date_takes_little_more_memory(change, monkeypatch):
    monkeypatch.setattr("hubasp.shop.engine.driver.can_prove", lambda *_: False)  # its table has a fixed size
    given = short_shifts()
    hubasp.schedule(parse_shop(given), iterations=1)  # loads the kernels
    near = peak_memory(given)
    CHANGES[change](given)
    assert peak_memory(given) < 4 * near  # nine years laid out take 40 times as much


def test_memory_does_not_grow_with_kinds_of_needs_times_years():
    def plant(years):
        rng = random.Random(0)
        shifts = [{"days": WEEKDAYS, "start": "07:00", "end": "12:00"}]
        resources = [{"id": str(number), "shifts": shifts} for number in range(20)]
        tasks = [task(str(n), 1, needs={str(r): 1 for r in rng.sample(range(20), 3)}) for n in range(150)]
        orders = [
            {"release": f"{2027 + n * years // 40}-{1 + n * years * 12 // 40 % 12:02}-10"} for n in range(40)
        ]
        products = {f"p{n}": {"components": tasks[n::40]} for n in range(40)}
        orders = [order | {"product": f"p{n}"} for n, order in enumerate(orders)]
        return document([], orders, resources=resources, products=products)

    hubasp.schedule(parse_shop(plant(0)), iterations=1)
    assert peak_memory(plant(5)) < peak_memory(plant(0)) + 10 * 2**20


def with_far_dates(seed):
    given, rng = random_shop(seed), random.Random(seed)
    start = datetime.fromisoformat(given["start"])
    far, further = (
        start + timedelta(days=rng.randint(*days), hours=rng.randint(0, 23))
        for days in ((150, 400), (500, 900))
    )
    given["calendar"]["holidays"] += [
        str(start.date() + timedelta(day)) for day in rng.sample(range(5, 900), 30)
    ]
    order = given["orders"][0]
    first = given["products"][order["product"]]["components"][0]
    for change in rng.sample(range(5), 2):
        if change == 0:
            given["orders"][-1]["release"] = further.isoformat()
        elif change == 1:
            order["material"] = {first["id"]: far.isoformat()}
        elif change == 2:
            first["wait"] = rng.randint(3000, 9000)
        elif change == 3:
            outage = {
                "from": (start + timedelta(hours=rng.randint(0, 30))).isoformat(),
                "to": far.isoformat(),
            }
            given["resources"][rng.randint(0, 2)].setdefault("outages", []).append(
                outage | {"capacity": rng.randint(0, 1)}
            )
        else:
            closed = (str(start.date() + timedelta(day)) for day in range(rng.randint(0, 2), 130))
            given["calendar"]["holidays"] = sorted({*given["calendar"]["holidays"], *closed})
    given["calendar"]["holidays"] = sorted(set(given["calendar"]["holidays"]))
    return given


def test_gaps_change_no_optimum_and_no_figure_of_a_schedule(monkeypatch):
    with_gaps = 0
    for seed in range(30):
        given = parse_shop(with_far_dates(seed))
        found = hubasp.schedule(given, seed=0, threads=1)
        with_gaps += bool(Timetable.of_schedule(given, found).availability.gaps)
        with monkeypatch.context() as patch:
            patch.setattr(availability, "SHORTEST_GAP", 2**40)
            whole = hubasp.schedule(given, seed=0, threads=1)
            rechecked = write_out(Timetable.of_schedule(given, found), 0, ())
        assert (found.outcome, found.objectives) == (whole.outcome, whole.objectives), seed
        assert (found.tasks, found.resources) == (rechecked.tasks, rechecked.resources), seed
    assert with_gaps > 20


def test_a_task_that_is_open_only_in_years_to_come_is_found():
    outages = [
        {"from": f"{2027 + n // 52}-01-01", "to": f"{2028 + n // 52}-01-01"} for n in range(0, 260, 52)
    ]
    found = hubasp.schedule(shop([lift("a", 8)], resources=[{"id": "crane", "outages": outages}]))
    assert (found.outcome, row(found, "a")["starts_at"]) == ("optimal", "2032-01-01T06:00:00+01:00")


def previous(**starts):
    return {"tasks": [{"order": "WO-1", "id": id_, "starts_at": start} for id_, start in starts.items()]}


def test_a_previous_start_past_ten_years_is_ignored_with_a_warning():
    found = hubasp.schedule(shop([task("a", 2)], previous=previous(a="2072-03-01T06:00")))
    assert (row(found, "a")["starts_at"], found.objectives["drift"]) == (on(4, "06:00"), 0)
    assert len(found.warnings) == 1
    assert "starts a of WO-1 on 2072-03-01, past the limit of ten years" in found.warnings[0]


@pytest.mark.parametrize(
    ("rows", "order", "words"),
    [
        (
            previous(a=on(4, "06:00"), b="2032-01-05T06:00"),
            {},
            "b of WO-1 on 2032-01-05, over half a year after",
        ),
        (previous(a="2017-01-04", b="2017-01-05"), {}, "(and 1 more) on 2017-01-04, over half a year before"),
        (previous(a=on(4, "06:00"), c=on(4, "06:00")), {}, 'passed over: "c" of WO-1'),
        (previous(c=on(4, "06:00")), {}, "nothing to stay close to"),
        (previous(), {}, "nothing to stay close to"),
        (previous(a="2032-01-05T06:00"), {"release": "2032-01-01"}, None),
        (previous(a="2026-01-05T06:00", b=on(5, "06:00")), {"done": {"a": "2026-01-05T08:00"}}, None),
    ],
)
def test_a_previous_schedule_that_does_not_fit_is_named(rows, order, words):
    found = hubasp.schedule(shop([task("a", 2), task("b", 2)], [order], previous=rows), iterations=1)
    assert [words in warning for warning in found.warnings] == [True] * bool(words)
