import random

import pytest

import hubasp
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.rules import find_breaches
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.workload import Workload
from tests.support.random_shops import HourByHour, random_shop
from tests.support.small_shops import lift, on, shop, task

ONE_BY_ONE = {"plan": {"sequence": ["a", "b"], "stations": ["1", "1"]}}
A, B = task("a", 2), task("b", 2)

# Hours count from Monday at 06:00, and a shift is eight hours.
BREACHES = [
    ("completeness", shop([A, B]), [(0, 2)]),
    ("calendar", shop([A]), [(0, 3)]),
    ("calendar", shop([A]), [(23, 26)]),
    ("calendar", shop([lift("a", 2)]), [(7, 25)]),
    ("capacity", shop([lift("a", 2), lift("b", 2)]), [(0, 2), (1, 3)]),
    ("precedence", shop([task("a", 2, wait=1), task("b", 2, "a")]), [(0, 2), (2, 4)]),
    (
        "precedence",
        shop([A, task("b", 2, "a")], checks=[task("k", 1, "a", before=["b"])]),
        [(0, 2), (2, 4), (2, 3)],
    ),
    ("sequence", shop([A, B], [ONE_BY_ONE]), [(0, 2), (1, 3)]),
    ("release", shop([A], [{"material": {"a": on(4, "07:00")}}]), [(0, 2)]),
    ("bay", shop([task("a", 2, wait=1)], [{}, {}], bays=["A"]), [(0, 2), (2, 4)]),
    ("bay", shop([A], [{"bays": ["B"]}], bays=["A", "B"]), [(0, 2)]),
    ("running", shop([A], [{"running": {"a": 1}}]), [(1, 2)]),
    ("running", shop([lift("a", 2)], [{"running": {"a": 9}}]), [(24, 33)]),
    ("capacity", shop([lift("a", 2), lift("b", 2)], [{"running": {"a": 9}}]), [(0, 9), (6, 8)]),
]


def timetable(given, hours):
    workload = Workload(given)
    spans = [tuple(workload.start + 3600 * hour for hour in span) for span in hours]
    bays = {order.id: "A" for order in given.orders}
    return Timetable(workload, dict(zip(workload.tasks, spans, strict=False)), bays)


@pytest.mark.parametrize(("rule", "given", "hours"), BREACHES, ids=[rule for rule, *_ in BREACHES])
def test_each_rule_is_found_broken_by_itself(rule, given, hours):
    assert [breach.rule for breach in find_breaches(timetable(given, hours))] == [rule]


def test_a_broken_schedule_is_never_written_out():
    with pytest.raises(AssertionError, match="breaks the rule of calendar"):
        write_out(timetable(shop([A]), [(0, 3)]), 0, ())


def test_a_paused_task_holds_nothing():
    shifts = [{"days": ["mon", "tue"], "start": "06:00", "end": "08:00"}]
    resources = [{"id": "crane"}, {"id": "fitter", "shifts": shifts}]
    given = shop([task("a", 3, needs={"crane": 1, "fitter": 1}), lift("b", 2)], resources=resources)
    assert find_breaches(timetable(given, [(0, 25), (2, 4)])) == []


def test_the_checker_and_an_hourly_simulation_agree_on_schedules_with_one_task_moved():
    verdicts = []
    for seed in range(60):
        document, rng = random_shop(seed, most_tasks=9), random.Random(seed)
        given, plain = parse_shop(document), HourByHour(document)
        valid = Timetable.of_schedule(given, hubasp.schedule(given, iterations=1, seed=0, threads=1))
        for moved in valid.spans:
            shift = 3600 * rng.choice([-2, -1, 1, 2])
            spans = {**valid.spans, moved: tuple(time + shift for time in valid.spans[moved])}
            changed = Timetable(valid.workload, spans, valid.bays)
            verdicts.append(not find_breaches(changed))
            hours = {
                (t.order.id, t.id): tuple((time - valid.workload.start) // 3600 for time in s)
                for t, s in spans.items()
            }
            assert plain.allows(hours, changed.bays) == verdicts[-1], seed
    assert 0.05 < sum(verdicts) / len(verdicts) < 0.5
