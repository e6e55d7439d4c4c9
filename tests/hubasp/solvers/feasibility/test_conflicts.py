import json
import random
from itertools import product
from pathlib import Path

import pytest

import hubasp
from benchmarks.models import generate
from hubasp.model import parse_model
from hubasp.plans.request import parse_request
from hubasp.solvers.feasibility.conflicts import explain, shrinking
from hubasp.solvers.feasibility.conflicts.facts import StationFacts, about, components_in
from tests.support.problems import begin_search
from tests.support.random_models import brute_force_front, random_document, random_replan

CASES = Path(__file__).parents[3] / "cases" / "infeasible"


def conflicts_of(model, **request):
    result = hubasp.solve(model, algorithm="nsga2", iterations=1, **request)
    assert result.outcome == "infeasible"
    return result.conflicts


def has_answer(known, facts):
    usable, capacity, arcs = known.assignment(facts)
    return any(
        all(stations[a] <= stations[b] for a, b in arcs)
        and all(stations.count(s) <= capacity[s] for s in stations)
        for stations in product(*(row.nonzero()[0].tolist() for row in usable))
    )


@pytest.mark.parametrize(
    ("name", "rule", "components", "words"),
    [
        ("three-for-one-station", "capacity", ["6", "7", "8"], "can only use Station 5, which holds 2"),
        ("station-order", "station_order", ["10", "11"], "Lubrication system follows Lubrication gear"),
        (
            "too-few-places",
            "capacity",
            [str(n) for n in range(1, 14)],
            "have 12 places. To lift this, add 1 place",
        ),
    ],
)
def test_the_impossible_cases(name, rule, components, words):
    (conflict,) = conflicts_of(parse_model(json.loads((CASES / f"{name}.json").read_text("utf-8"))["model"]))
    assert (conflict.rule, list(conflict.components)) == (rule, components)
    assert words in conflict.message


@pytest.mark.parametrize(
    ("fields", "rule", "components", "words"),
    [
        ({"closed_stations": ["7"]}, "capability", ("13",), "reopen Station 7"),
        ({"pinned": {"2": "7"}}, "capability", ("2",), "unpin Pitch reducer"),
        (
            {"pinned": dict.fromkeys("678", "5")},
            "capacity",
            ("6", "7", "8"),
            "pinned to Station 5, which holds 2",
        ),
        ({"pinned": {"10": "6", "11": "4"}}, "station_order", ("10", "11"), 'station_order to "free"'),
        (
            {"completed": {"sequence": ["1", "2"], "stations": ["1", "6"]}},
            "station_order",
            ("2", "5"),
            "Pitch motor follows Pitch reducer, which went on from Station 6",
        ),
        (
            {"completed": {"sequence": ["1", "11", "12"], "stations": ["1", "7", "7"]}},
            "capacity",
            ("13",),
            "which holds 2, with 2 places taken by completed work",
        ),
    ],
)
def test_conflicts_that_a_request_causes(hub, fields, rule, components, words):
    (conflict,) = conflicts_of(hub, **fields)
    assert (conflict.rule, conflict.components) == (rule, components)
    assert words in conflict.message


def test_each_component_without_a_station_is_named(hub):
    assert {c.components for c in conflicts_of(hub, closed_stations=["1", "7"])} == {("1",), ("13",)}


def test_a_shop_with_every_station_closed_is_told_to_reopen_one():
    (conflict,) = conflicts_of(parse_model({"components": [{"id": "a"}, {"id": "b"}]}), closed_stations=["1"])
    assert conflict.message.endswith("Station 1 is closed. To lift this, reopen Station 1.")


@pytest.mark.parametrize("batch", range(5))
def test_a_conflict_is_real_and_needs_each_of_its_facts(batch, monkeypatch):
    told, describe = [], explain.describe
    monkeypatch.setattr(
        explain, "describe", lambda known, facts: told.append((known, facts)) or describe(known, facts)
    )
    monkeypatch.setattr(shrinking, "_MOST_SECONDS", 600)
    for seed in range(60 * batch, 60 * batch + 60):
        document, rng = random_document(seed, size=6, stations=4), random.Random(seed)
        for part in document["components"]:
            part["stations"] = rng.sample(["S0", "S1", "S2", "S3"], rng.choice([1, 2, 2, 3]))
        model = parse_model(document)
        fields = random_replan(model, seed) if seed % 2 else {}
        known = StationFacts(model, parse_request(model, fields))
        possible = has_answer(known, known.facts)
        assert bool(hubasp.solve(model, algorithm="nsga2", iterations=1, **fields).conflicts) != possible
        if seed % 6 == 1:
            assert bool(brute_force_front(model, ["station_moves"], **fields)) == possible

    assert len(told) > 10
    for known, facts in told:
        assert not has_answer(known, facts)
        for fact in facts:
            rest = [other for other in facts if other != fact]
            assert has_answer(known, about(rest, components_in(rest)))


def knot(stations):
    """Four components that pass every quick test, and still cannot share four single places."""
    a, b, c, d = stations
    return [
        {"id": "w", "stations": [a, c], "after": []},
        {"id": "x", "stations": [a, c], "after": []},
        {"id": "y", "stations": [b, d], "after": ["w", "x"]},
        {"id": "z", "stations": [b, d], "after": ["w", "x"]},
    ]


@pytest.mark.parametrize("size", [8, 120])
def test_a_conflict_that_only_search_finds_is_cut_out_of_a_larger_model(size, monkeypatch):
    monkeypatch.setattr(shrinking, "_MOST_SECONDS", 600)
    document = generate(size, size // 4, seed=0)
    document["stations"] += [{"id": id_, "capacity": 1} for id_ in "ABCD"]
    document["components"] += [document["components"][0] | part for part in knot("ABCD")]
    (conflict,) = conflicts_of(parse_model(document))
    assert conflict.components == tuple("wxyz")
    assert set(conflict.stations) <= set("ABCD")


def test_a_large_model_names_only_the_crowd():
    document = generate(2000, 499, seed=0)
    document["stations"].append({"id": "Cell", "capacity": 2})
    document["components"] = [
        part | {"stations": ["Cell"]} if part["id"] in ("C1998", "C1999", "C2000") else part
        for part in document["components"]
    ]
    (conflict,) = conflicts_of(parse_model(document | {"station_order": "free"}), time_limit=600)
    assert sorted(conflict.components) == ["C1998", "C1999", "C2000"]


def test_a_run_that_is_over_still_says_why(hub, monkeypatch):
    monkeypatch.setattr(shrinking, "_GRACE_SECONDS", 0)
    _, run = begin_search(hub, time_limit=1e-9)
    request = parse_request(hub, {"pinned": dict.fromkeys("678", "5")})
    (conflict,) = explain.explain_conflicts(hub, request, run)
    assert conflict.components == ("6", "7", "8")


def test_the_shortest_chain_is_blamed():
    components = [{"id": n, "after": list(range(max(0, n - 50), n))} for n in range(151)]
    model = parse_model({"stations": [{"id": "A"}, {"id": "B"}], "components": components})
    (conflict,) = conflicts_of(model, pinned={"0": "B", "150": "A"})
    assert conflict.components == ("0", "50", "100", "150")
