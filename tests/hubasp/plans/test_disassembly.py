import random
from dataclasses import replace

from hubasp.model import Plan, parse_model
from hubasp.plans.analysis import analyse, find_warnings
from hubasp.plans.disassembly import find_order, locked_components
from hubasp.scoring.rules import find_violations
from tests.support.blocked_models import blocked_document, valid_orders


def test_an_order_is_found_exactly_if_there_is_one():
    outcomes = set()
    for seed in range(400):
        model = parse_model(blocked_document(seed))
        on = tuple(random.Random(seed).sample(list(model.component_by_id), seed % 3))
        orders, found = list(valid_orders(model, on)), find_order(model, on)
        assert (*on, *found) in orders if found else not orders
        assert bool(locked_components(model)) != any(valid_orders(replace(model, connected=False)))
        outcomes.add((model.connected, bool(orders)))
    assert len(outcomes) == 4


def test_a_large_tree_in_any_order_is_put_together():
    rng = random.Random(0)
    ids = rng.sample(range(600), 600)
    connections = [[ids[at], ids[rng.randrange(max(0, at - 3), at)]] for at in range(1, 600)]
    model = parse_model(
        {"components": [{"id": id_} for id_ in range(600)], "connections": connections, "connected": True}
    )
    assert not find_violations(model, Plan(tuple(find_order(model)), ("1",) * 600))


def test_check_tells_of_a_lock_a_gap_and_a_misspelt_direction():
    parts = [
        {"id": "a", "approaches": {"+z": ["b"]}},
        {"id": "b", "approaches": {"+Z": ["a"], "+x": []}, "direction": "+Z"},
        {"id": "c"},
    ]
    model = parse_model({"components": parts, "connections": [["a", "b"]], "connected": True})
    said = "\n".join(find_warnings(model))
    assert "whichever of a and b goes on last is blocked" in said
    assert "no connection joins c to the other components" in said
    assert '"+z" and "+Z" count as different directions' in said
    assert analyse(model)["geometry"] == {"connected": True, "blockers": {"a": {"+z": 1}, "b": {"+Z": 1}}}
    assert "geometry" not in analyse(parse_model({"components": [{"id": 1}]}))
