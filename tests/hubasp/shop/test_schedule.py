import json
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

import hubasp
from hubasp.shop.document import parse_shop
from hubasp.shop.result import rebuild_schedule
from tests.support.random_shops import HourByHour, random_shop
from tests.support.small_shops import crane_out, lift, on, row, shop, task


@pytest.fixture(scope="module")
def plant():
    return hubasp.load_shop("example:plant")


def times(schedule):
    return [(own.order, own.id, own.starts_at, own.ends_at) for own in schedule.tasks]


def test_a_cure_goes_on_over_the_weekend():
    given = shop([task("glue", 1, wait=8), task("bolt", 1, "glue")], start=on(8, "12:00"))
    assert row(hubasp.schedule(given), "bolt")["starts_at"] == on(11, "06:00")


def test_the_whole_result_of_a_small_shop():
    order = {"due": on(4, "09:00"), "weight": 2, "done": {"a": on(1, "12:00")}, "running": {"b": 1.5}}
    given = shop([task("a", 1), lift("b", 4, "a"), task("c", 2, "b", wait=1)], [order], bays=["A"])
    found = hubasp.schedule(given, seed=7)
    common = {"order": "WO-1", "kind": "assembly", "station": None, "done": False, "waited_for": None}
    assert found.to_dict() == {
        "outcome": "optimal",
        "seed": 7,
        "seconds": found.seconds,
        "warnings": [],
        "objectives": {"tardiness": 3, "makespan": 4.5, "flow_time": 9, "drift": 0},
        "orders": [
            {
                "id": "WO-1",
                "bay": "A",
                "starts_at": on(4, "06:00"),
                "ends_at": on(4, "10:30"),
                "late_hours": 1.5,
            }
        ],
        "tasks": [
            common | {"id": "a", "name": "a", "done": True, "starts_at": None, "ends_at": None},
            common | {"id": "b", "name": "b", "starts_at": on(4, "06:00"), "ends_at": on(4, "07:30")},
            common
            | {
                "id": "c",
                "name": "c",
                "starts_at": on(4, "07:30"),
                "ends_at": on(4, "09:30"),
                "waited_for": {"kind": "predecessor", "id": "b"},
            },
        ],
        "resources": [{"id": "crane", "utilisation": 0.333333}, {"id": "fitter", "utilisation": 0}],
    }
    assert rebuild_schedule(json.loads(json.dumps(found.to_dict()))) == found


def test_a_skipped_predecessor_is_still_to_do():
    found = hubasp.schedule(shop([task("a", 1), task("b", 1, "a")], [{"done": {"b": on(1, "12:00")}}]))
    assert row(found, "a")["starts_at"] == on(4, "06:00")
    assert found.warnings == ("b of WO-1 is done, but its predecessor a is not; that is still to do.",)


def test_a_shop_with_all_work_done():
    orders = [{"done": {"a": on(1, "12:00")}, "due": on(1, "10:00")}]
    found = hubasp.schedule(shop([task("a", 1)], orders, bays=["A", "B"]))
    assert (found.outcome, found.objectives["tardiness"], found.objectives["makespan"]) == ("optimal", 2, 0)


def test_without_a_start_work_begins_now():
    found = hubasp.schedule(shop([task("a", 1)], start=None, calendar=None))
    assert abs(found.tasks[0].starts_at - datetime.now(UTC)) < timedelta(minutes=5)


def test_times_are_kept_to_the_second_over_years():
    given = shop([task("a", 1 / 3600), lift("b", 7201 / 3600, "a")], [{"release": "2035-01-01T13:59:58"}])
    assert row(hubasp.schedule(given), "b")["ends_at"] == "2035-01-02T08:00:01+01:00"


def test_many_large_resources_are_all_kept_to():
    resources = [{"id": str(number), "capacity": 1_000_000} for number in range(200)]
    tasks = [task(str(number), 1, needs={str(number % 100 * 2): 600_000}) for number in range(200)]
    found = hubasp.schedule(shop(tasks, resources=resources), iterations=1)
    assert (found.outcome, found.objectives["makespan"]) == ("optimal", 2)


def test_the_search_ends_at_a_lower_bound():
    found = hubasp.schedule(shop([lift(str(number), 1) for number in range(100)]), time_limit=3600)
    assert (found.outcome, row(found, "99")["ends_at"]) == ("optimal", on(20, "10:00"))


def test_a_small_search_that_has_stalled_ends():
    given = shop([lift("a", 3), lift("b", 5)], [{}, {}])
    rows = [
        {"order": order, "id": id_, "starts_at": on(4, "06:00")} for order in ("WO-1", "WO-2") for id_ in "ab"
    ]
    found = hubasp.schedule(given, previous={"tasks": rows}, time_limit=30, seed=0)
    assert (found.outcome, found.objectives["drift"]) == ("feasible", 3 + 24 + 27)
    assert found.seconds < 15


@pytest.mark.parametrize("objectives", [None, ["makespan"]])
def test_the_same_seed_and_iterations_give_the_same_schedule_on_any_threads(plant, objectives):
    one, three, other = (
        hubasp.schedule(plant, objectives=objectives, iterations=30, seed=seed, threads=threads)
        for seed, threads in ((1, 1), (1, 3), (2, 1))
    )
    assert replace(one, seconds=0) == replace(three, seconds=0)
    assert times(one) != times(other)


def test_progress_tells_the_best_schedule_so_far_and_a_stop_keeps_it(plant):
    reports = []

    def listen(progress):
        if progress.objectives:
            reports.append((progress, progress.result_so_far()))

    found = hubasp.schedule(plant, time_limit=3600, on_progress=listen, should_stop=lambda: len(reports) > 3)
    for progress, so_far in reports:
        assert progress.objectives == pytest.approx(
            {name: so_far.objectives[name] for name in progress.objectives}
        )
    assert list(found.objectives.values()) <= list(reports[-1][1].objectives.values())
    assert reports[-1][0].evaluations > 0


def test_a_schedule_that_is_still_valid_comes_back_unchanged():
    for seed in range(40):
        given = parse_shop(random_shop(seed, orders=(3, 4), most_tasks=12))
        first = hubasp.schedule(given, objectives=["tardiness"], seed=0, threads=1)
        again = hubasp.schedule(given, previous=first, iterations=2, seed=1, threads=1)
        assert (times(again), again.orders, again.objectives["drift"]) == (times(first), first.orders, 0), (
            seed
        )


def test_bays_are_found_again_from_the_previous_times_alone():
    orders = [{"bays": ["A", "B"]}, {"bays": ["A", "C"]}, {"bays": ["A", "C"]}]
    rows = [{"order": f"WO-{n}", "id": "a", "starts_at": on(4, f"0{6 + n}:00")} for n in (1, 2, 3)]
    found = hubasp.schedule(shop([task("a", 4)], orders, bays=["A", "B", "C"]), previous={"tasks": rows})
    assert (found.outcome, found.objectives["drift"], found.orders[0].bay) == ("optimal", 0, "B")


def test_a_task_moves_no_further_than_it_must():
    rows = [
        {"order": "WO-1", "id": id_, "starts_at": on(4, time)}
        for id_, time in (("a", "09:00"), ("b", "11:00"))
    ]
    resources = crane_out(on(4, "12:00"), on(4, "14:00"))
    given = shop([task("a", 2), lift("b", 2, "a")], [{"due": on(4, "14:00")}], resources=resources)
    found = hubasp.schedule(given, previous={"tasks": rows}, iterations=10, seed=0)
    assert [row(found, id_)["starts_at"] for id_ in "ab"] == [on(4, "08:00"), on(4, "10:00")]


def test_schedules_after_an_outage_are_valid_and_as_punctual_as_can_be():
    for seed in range(30):
        document = random_shop(seed, most_tasks=9)
        before = hubasp.schedule(parse_shop(document), threads=1, seed=0)
        outage = {
            "from": document["start"],
            "to": (before.orders[0].ends_at + timedelta(hours=8)).isoformat(),
        }
        document["resources"][1]["outages"].append(
            outage | {"from": parse_shop(document).start.isoformat(), "capacity": 0}
        )
        changed = parse_shop(document)
        steady = hubasp.schedule(changed, previous=before, iterations=10, seed=0, threads=1)
        fresh = hubasp.schedule(
            changed, previous=before, objectives=["tardiness", "makespan"], seed=0, threads=1
        )
        HourByHour(document).assert_valid(steady)
        assert steady.objectives["tardiness"] == fresh.objectives["tardiness"], seed
        assert steady.objectives["drift"] <= fresh.objectives["drift"], seed


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"objectives": ["tardyness"]}, 'did you mean "tardiness"'),
        ({"time_limt": 1}, 'did you mean "time_limit"'),
        ({"threads": 0}, "out of range"),
        ({"previous": {"orders": []}}, "previous.tasks: this field is missing"),
    ],
)
def test_a_bad_request_is_refused(keywords, words):
    with pytest.raises(hubasp.InputError, match=words):
        hubasp.schedule(shop([task("a", 1)]), **keywords)


def _prints(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout


def test_a_plan_does_not_load_the_engine():
    plan = "import sys, hubasp; hubasp.solve(hubasp.load('example:hub'))"
    assert _prints(f"{plan}; print('hubasp.shop.engine' in sys.modules)") == "False\n"


def test_the_warm_up_calls_every_kernel():
    program = """
import gc, numba
from hubasp.shop.warm_up import warm_up
warm_up()
compiled = [own for own in gc.get_objects() if isinstance(own, numba.core.registry.CPUDispatcher)]
kernels = [own for own in compiled if "shop" in own.__module__ and own.targetoptions.get("nogil")]
print({len(own.signatures) for own in kernels})
"""
    assert _prints(program) == "{1}\n"
