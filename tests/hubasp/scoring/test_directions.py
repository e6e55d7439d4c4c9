import json
import random
from itertools import pairwise, product
from pathlib import Path

import pytest

import hubasp
from hubasp.model import Plan, parse_model
from hubasp.plans.disassembly import find_order
from hubasp.plans.request import parse_request
from hubasp.plans.request_warnings import request_warnings
from hubasp.scoring.directions import choose_directions
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import blocking, contact
from tests.support.blocked_models import blocked_document, fits, ways_in
from tests.support.schedules import as_planned, chain

CASES = Path(__file__).parents[2] / "cases" / "blocking"
BOX = {
    "connected": True,
    "connections": [["box", "pin"], ["box", "lid"]],
    "components": [
        {"id": "box", "name": "Box"},
        {"id": "pin", "name": "Pin", "approaches": {"+z": ["lid"], "+x": ["box"]}},
        {"id": "lid", "name": "Lid", "approaches": {"+x": [], "+z": []}},
    ],
    "checks": [{"id": "pin", "time": 1, "after": ["pin"]}],
}


def cost(model, sequence, directions):
    total = 0
    for (a, side_a), (b, side_b) in pairwise(zip(sequence, directions, strict=True)):
        tools, sides = {model.component_by_id[id_].tool for id_ in (a, b)}, {side_a, side_b}
        usual = 1.5 * (len(tools - {None}) == 2) + 2 * (len(sides - {None}) == 2)
        total += model.changeover.pair_costs.get((a, b), usual)
    return total


def test_the_rules_and_the_choice_agree_with_trying_everything():
    for seed in range(300):
        model = parse_model(blocked_document(seed))
        sequence, done = random.Random(seed).sample(list(model.component_by_id), 6), seed % 3
        plan, options = Plan(tuple(sequence), ("1",) * 6), []
        for at, part in enumerate(map(model.component_by_id.get, sequence)):
            options.append(
                ways_in(model, part.id, sequence[:at]) or ways_in(model, part.id, ()) or [part.direction]
            )

        chosen = choose_directions(model, sequence)
        assert all(side in own for side, own in zip(chosen, options, strict=True))
        least = min(cost(model, sequence, sides) for sides in product(*options))
        assert cost(model, sequence, chosen) == score(model, plan, done)["changeover"] == least
        blamed = {fact.components[-1] for rule in (blocking, contact) for fact in rule(model, plan, done)}
        assert blamed == {
            id_ for at, id_ in enumerate(sequence) if at >= done and not fits(model, id_, sequence[:at])
        }


def test_a_violation_says_what_is_in_the_way_or_missing():
    model = parse_model(BOX)
    blocked, loose = (
        hubasp.evaluate(model, order.split(), ["1", "1", "1"]) for order in ("box lid pin", "pin lid box")
    )
    assert blocked.violations == (
        hubasp.Violation(
            "blocking", ("lid", "box", "pin"), (), "Pin is blocked from +z by Lid; from +x by Box"
        ),
    )
    assert loose.violations == (
        hubasp.Violation("contact", ("lid",), (), "Lid touches nothing that is on: it must follow Box"),
    )


@pytest.mark.parametrize(("done", "rule"), [(["box", "lid", "pin"], "blocking"), (["pin", "lid"], "contact")])
def test_completed_work_that_breaks_a_rule_is_a_warning(done, rule):
    model = parse_model(BOX)
    request = parse_request(model, {"completed": {"sequence": done, "stations": ["1"] * len(done)}})
    assert any(f"breaks the {rule} rule" in warning for warning in request_warnings(model, request))


def test_solutions_and_steps_have_directions_only_where_the_model_has_approaches():
    document = as_planned(BOX, completed={"sequence": ["box", "pin"], "stations": [1, 1]})[3].to_dict()
    assert document["directions"] == [None, "+z", "+z"]
    assert [step["direction"] for step in document["steps"]] == [None, "+z", None, "+z"]

    plain = chain([1, 2])
    plain["components"][0]["direction"] = "+z"
    assert "direction" not in json.dumps(as_planned(plain)[3].to_dict())


@pytest.mark.parametrize("path", sorted(CASES.glob("*.json")), ids=lambda path: path.stem)
def test_the_plain_scorer_gives_the_known_fronts(path):
    """Of the orders that have the same components on and the same last setup, only the unbeaten go on."""
    case = json.loads(path.read_text())
    model = parse_model(case["model"])
    if not case["front"]:
        assert find_order(model) is None
        return
    orders = [()]
    for _ in model.components:
        grouped = {}
        for order, part in product(orders, model.components):
            plan = Plan((*order, part.id), ("1",) * (len(order) + 1))
            if part.id in order or not set(part.after) <= set(order):
                continue
            if not any(any(rule(model, plan, len(order))) for rule in (blocking, contact)):
                state = frozenset(order), part.id, still_free(model, plan.sequence)
                grouped.setdefault(state, {})[values(model, plan, case)] = plan.sequence
        orders = [own[point] for own in grouped.values() for point in unbeaten(own)]
    found = {values(model, Plan(order, ("1",) * len(order)), case) for order in orders}
    assert unbeaten(found) == list(map(tuple, case["front"]))


def still_free(model, sequence):
    """The directions in which the last component can be at no further cost."""
    common = set()
    for at, id_ in enumerate(sequence):
        own = set(ways_in(model, id_, sequence[:at]))
        common = common & own or own
    return frozenset(common)


def values(model, plan, case):
    return tuple(map(score(model, plan).get, case["objectives"]))


def unbeaten(points):
    front = []
    for point in sorted(points):
        if not front or point[1] < front[-1][1]:
            front.append(point)
    return front
