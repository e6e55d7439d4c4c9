import random
from datetime import timedelta

import pytest

import hubasp
from hubasp.model import parse_model
from hubasp.shop.document import parse_shop
from tests.support.blocked_models import blocked_document, fits, valid_orders

START = "2027-01-04T06:00:00+00:00"
BOX = {
    "components": [
        {"id": "lid", "time": 1},
        {"id": "pin", "time": 2, "approaches": {"+z": ["lid"]}},
        {"id": "label", "time": 3},
    ],
    "parallel_groups": [{"components": ["lid", "pin"]}],
}


def shop(product, **order):
    return parse_shop(
        {"start": START, "products": {"p": product}, "orders": [{"id": "WO", "product": "p", **order}]}
    )


def scheduled(given, **options):
    found = hubasp.schedule(given, iterations=1, seed=0, threads=1, **options)
    return found, {task.id: task for task in found.tasks}


@pytest.mark.parametrize("seed", range(40))
def test_each_component_has_its_way_in_and_its_support_all_the_time_that_it_is_fitted(seed):
    rng, product = random.Random(seed), blocked_document(seed)
    for part in product["components"]:
        part["time"] += 1
    model = parse_model(product | {"parallel_groups": [{"components": ["c0", "c1", "c2", "c3"], "crews": 3}]})
    begun = tuple(rng.sample(list(model.component_by_id), seed % 3))
    order = {"done": dict.fromkeys(begun, START)}
    if not (orders := list(valid_orders(model, begun))):
        with pytest.raises(hubasp.InputError, match=r"orders\[0\]: no sequence was found"):
            shop(model, **order)
        return
    if seed % 2:
        order["plan"] = {"sequence": rng.choice(orders), "stations": [1] * 6}
    left = [task for task in scheduled(shop(model, **order))[0].tasks if not task.done]
    for task in left:
        on = [*begun, *(other.id for other in left if other.ends_at <= task.starts_at)]
        in_the_way = [*begun, *(o.id for o in left if o is not task and o.starts_at < task.ends_at)]
        assert fits(model, task.id, on)
        assert fits(model, task.id, in_the_way)
        assert on or not model.connected or not in_the_way


def test_only_what_geometry_asks_for_is_held_and_no_proof_is_claimed():
    found, tasks = scheduled(shop(BOX))
    assert tasks["lid"].starts_at == tasks["pin"].ends_at
    assert tasks["label"].starts_at == tasks["pin"].starts_at
    assert tasks["lid"].waited_for == hubasp.Cause("predecessor", "pin")
    assert found.outcome == "feasible"
    assert found.warnings[0].startswith("For WO, one of the sequences")


def test_a_blocker_waits_for_running_work_and_inside_a_parallel_step():
    plan = {"sequence": ["pin", "lid", "label"], "stations": [1, 1, 1]}
    for order, hours in (({"plan": plan}, 2), ({"running": {"pin": 0.5}}, 0.5)):
        tasks = scheduled(shop(BOX, **order))[1]
        assert tasks["lid"].starts_at - tasks["pin"].starts_at == timedelta(hours=hours)


def test_a_plan_that_breaks_a_rule_is_refused():
    with pytest.raises(hubasp.InputError, match=r"plan.sequence: pin is blocked from \+z by lid; change the"):
        shop(BOX, plan={"sequence": ["lid", "pin", "label"], "stations": [1, 1, 1]})


def test_the_chosen_sequence_leaves_room_for_an_extra_task():
    parts = [{"id": "a", "time": 1, "approaches": {"+z": ["b"], "-z": ["c"]}}, {"id": "b", "time": 1}]
    product = {"components": [*parts, {"id": "c", "time": 1}]}
    for blocker in "bc":
        rework = {"id": "rework", "time": 1, "after": [blocker], "before": ["a"]}
        _, rows = scheduled(shop(product, extra_tasks=[rework]))
        assert rows[blocker].ends_at < rows["a"].starts_at < rows["bc".replace(blocker, "")].starts_at
