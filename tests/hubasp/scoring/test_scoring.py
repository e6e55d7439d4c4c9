from collections import Counter

import pytest

from hubasp.model import Plan, parse_model
from hubasp.scoring.cut import Cuts
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import departures, find_violations


def plan(sequence, stations):
    return Plan(tuple(sequence.split()), tuple(stations.split()))


PAPERS_PLAN = plan("1 2 3 4 5 10 11 9 7 6 8 12 13", "1 2 2 3 3 4 4 5 5 6 6 7 7")


def test_the_papers_plan_and_the_shops(hub):
    assert list(score(hub, PAPERS_PLAN).values()) == [27.3, 137.4, 52.6, 9.5, 6, 6]
    assert list(score(hub, hub.current_plan).values())[:3] == [27.6, 140.8, 52.5]
    assert find_violations(hub, PAPERS_PLAN) == find_violations(hub, hub.current_plan) == []


def grouped(times, after=None, **group):
    parts = [
        {"id": id_, "time": time, "after": (after or {}).get(id_)}
        for id_, time in zip("abcd", times, strict=False)
    ]
    return parse_model(
        {
            "components": parts,
            "stations": [{"id": "1"}, {"id": "2"}],
            "parallel_groups": [{"components": [part["id"] for part in parts], **group}],
        }
    )


@pytest.mark.parametrize(
    ("model", "stations", "completed", "widths"),
    [
        (grouped([1, 5, 5]), "1 1 1", 0, [1, 2]),
        (grouped([2, 2, 2]), "1 1 1", 0, [2, 1]),
        (grouped([0.1, 0.3, 0.1]), "1 1 1", 0, [2, 1]),
        (grouped([2, 2, 2], crews=3), "1 2 1", 0, [3]),
        (grouped([2, 2, 2], crews=3, same_station=True), "1 2 2", 0, [1, 2]),
        (grouped([2, 2, 2], after={"c": ["a"]}, crews=3), "1 1 1", 0, [2, 1]),
        (grouped([2, 2, 2], after={"a": ["b"]}), "1 1 1", 0, [1, 2]),
        (grouped([5, 5, 1]), "1 1 1", 1, [1, 2]),
    ],
)
def test_the_cut_into_steps(model, stations, completed, widths):
    assert list(Counter(Cuts(model).step_numbers(plan("a b c", stations), completed)).values()) == widths


def test_a_listed_pair_replaces_tool_and_direction_in_one_direction():
    model = parse_model(
        {
            "components": [
                {"id": "a", "tool": "crane", "direction": "+X"},
                {"id": "b", "tool": "hoist", "direction": "-Z"},
                {"id": "c", "direction": "+X"},
            ],
            "changeover": {"tool": 10, "direction": 1, "pairs": [{"from": "a", "to": "b", "cost": 0.5}]},
        }
    )
    assert score(model, plan("a b c", "1 1 1"))["changeover"] == 1.5
    assert score(model, plan("b a c", "1 1 1"))["changeover"] == 11


def shop(station_order):
    return parse_model(
        {
            "station_order": station_order,
            "stations": [{"id": "1", "capacity": 2}, {"id": "2"}],
            "components": [{"id": "a"}, {"id": "b", "after": ["a"]}, {"id": "c", "stations": ["1"]}],
        }
    )


@pytest.mark.parametrize(
    ("station_order", "sequence", "stations", "broken"),
    [
        ("precedence", "a b c", "1 2 1", []),
        ("sequence", "a b c", "1 2 1", [("station_order", ("b", "c"))]),
        ("precedence", "a b c", "2 1 1", [("station_order", ("a", "b"))]),
        ("free", "a b c", "2 1 1", []),
        ("free", "b a c", "2 2 1", [("precedence", ("a", "b"))]),
        ("free", "a b c", "2 2 2", [("capability", ("c",))]),
        ("free", "a b c", "1 1 1", [("capacity", ("a", "b", "c"))]),
        ("free", "a b b", "2 2 2", [("completeness", ("c",)), ("completeness", ("b",))]),
        ("free", "a b c", "2 2 9", [("completeness", ())]),
        ("free", "a b c", "2 2", [("completeness", ("c",))]),
    ],
)
def test_each_rule(station_order, sequence, stations, broken):
    found = find_violations(shop(station_order), plan(sequence, stations))
    assert [(violation.rule, violation.components) for violation in found] == broken


def test_what_is_built_is_a_fact():
    model = shop("precedence")
    assert find_violations(model, plan("b c a", "1 2 2"), completed=2) == []
    assert [fact.rule for fact in departures(model, plan("b c", "1 2"))] == ["precedence", "capability"]
