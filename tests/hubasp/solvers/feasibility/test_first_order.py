import re

import pytest

import hubasp
from benchmarks.blocking_models import on_a_line, scattered, stacked
from hubasp.model import parse_model
from hubasp.scoring.rules import find_violations
from hubasp.solvers.core.ordering import Ordering
from hubasp.solvers.feasibility import first_order
from hubasp.solvers.feasibility.conflicts import shrinking
from tests.support.problems import begin_search
from tests.support.random_models import random_model, random_replan, valid_plans


def conflicts_of(components, request=(), **fields):
    model = parse_model({"components": [{"id": id_, **own} for id_, own in components.items()], **fields})
    result = hubasp.solve(model, iterations=1, **dict(request))
    assert result.outcome == "infeasible"
    return result.conflicts


def blocked(**sides):
    return {"approaches": {{"up": "+z", "down": "-z", "side": "+x"}[s]: list(by) for s, by in sides.items()}}


@pytest.mark.parametrize("by_sat", [False, True])
def test_there_is_a_first_plan_exactly_when_brute_force_finds_one(by_sat, monkeypatch):
    if by_sat:
        monkeypatch.setattr(first_order, "repair_order", lambda *_: None)
        monkeypatch.setattr(first_order, "fit_to_line", lambda *_: None)
        monkeypatch.setattr(Ordering, "has_no_order", lambda own: own.take_apart(own.components)[1])
    outcomes = []
    for seed in range(40 if by_sat else 150):
        model = random_model(seed, size=5, stations=1 + seed % 3, geometry=True)
        replan = random_replan(model, seed) | {"closed_stations": []} if seed % 4 == 0 else {}
        encoding, run = begin_search(model, **replan)
        outcomes.append(next(valid_plans(model, [], **replan), None) is not None)
        assert len(run.front) == outcomes[-1], seed
        for plan in run.front.plans:
            assert find_violations(model, encoding.decode(plan), len(run.request.completed.sequence)) == []
    assert 0.1 < sum(outcomes) / len(outcomes) < 0.9


def test_every_model_without_a_plan_gets_a_conflict_in_sentences():
    rules = set()
    for seed in range(150):
        model = random_model(seed, size=5, stations=1 + seed % 3, geometry=True)
        replan = random_replan(model, seed) if seed % 4 == 0 else {}
        if not len(begin_search(model, **replan)[1].front):
            conflicts = hubasp.solve(model, time_limit=600, **replan).conflicts
            assert conflicts, seed
            for conflict in conflicts:
                rules.add(conflict.rule)
                assert conflict.components
                assert re.fullmatch(r"\w.*\w\. To lift this, .*\.", conflict.message), seed
    assert rules >= {"blocking", "contact", "station_order"}


@pytest.mark.parametrize(
    "document",
    [
        lambda: stacked(200, 0, connected=True),
        lambda: scattered(200, 2, connected=True, blockers=20),
        lambda: scattered(200, 3, connected=True, sides=2),
        lambda: on_a_line(scattered(200, 0, connected=True), 20, 0),
        lambda: on_a_line(stacked(200, 2, connected=True), 20, 2),
    ],
)
def test_large_models_need_no_last_resort(document, monkeypatch):
    monkeypatch.delattr(first_order, "solve_order")
    model = parse_model(document())
    encoding, run = begin_search(model)
    assert find_violations(model, encoding.decode(run.front.plans[0])) == []


def test_a_lock_names_a_group_that_could_go_on_as_one_and_not_what_is_merely_inside():
    (conflict,) = conflicts_of(
        {
            "frame": blocked(up=["hook", "eye"]),
            "hook": blocked(up=["eye"], side=["frame"]),
            "eye": blocked(up=["hook"], side=["frame"]),
            "seal": blocked(up=["frame"]),
            "label": {},
        }
    )
    assert (conflict.rule, conflict.components) == ("blocking", ("frame", "hook", "eye"))
    assert conflict.message == (
        "frame, hook and eye lock each other, so none of them can go on last: "
        "frame is blocked from +z by hook and eye; hook is blocked from +z by eye, from +x by frame; "
        "eye is blocked from +z by hook, from +x by frame. "
        "hook and eye could go on as one subassembly, from +z. "
        "To lift this, make one component of that subassembly, or correct their approaches."
    )


def test_a_group_that_is_locked_in_itself_is_said_to_be():
    rings = {"A": blocked(up="B", side="BC"), "B": blocked(up="A", side="AC"), "C": blocked(up="AB")}
    (conflict,) = conflicts_of(rings)
    assert conflict.components == ("A", "B")
    assert (
        "They could go on as one subassembly, from +z, though that cannot be put together" in conflict.message
    )


def test_after_can_be_part_of_a_lock():
    (conflict,) = conflicts_of({"A": {}, "B": blocked(up="A") | {"after": ["A"]}, "C": {}})
    assert conflict.components == ("A", "B")
    assert "A must go on before B; B is blocked from +z by A" in conflict.message


def test_completed_work_that_is_in_the_way_is_named():
    completed = {"completed": {"sequence": ["A", "C"], "stations": ["1", "1"]}}
    (conflict,) = conflicts_of({"A": {}, "B": blocked(up="A", down="AD"), "C": {}, "D": {}}, completed)
    assert conflict.components == ("A", "B")
    assert "Completed work is in the way: B is blocked from +z and -z by A" in conflict.message


def test_a_piece_without_contact_is_named():
    connections = [["A", "B"], ["B", "C"], ["D", "E"]]
    (conflict,) = conflicts_of({id_: {} for id_ in "ABCDE"}, connections=connections, connected=True)
    assert (conflict.rule, conflict.components) == ("contact", ("D", "E"))


def test_two_that_must_both_be_first_are_cut_out_of_a_larger_model(monkeypatch):
    monkeypatch.setattr(shrinking, "_MOST_SECONDS", 600)
    parts = {f"P{n}": {} for n in range(300)} | {"X": blocked(up=["P5"]), "Y": blocked(up=["P200"])}
    connections = [[f"P{n}", f"P{n + 1}"] for n in range(299)] + [["X", "P5"], ["Y", "P200"]]
    (conflict,) = conflicts_of(parts, {"time_limit": 600}, connections=connections, connected=True)
    assert (conflict.rule, conflict.components) == ("contact", ("P5", "P200", "X", "Y"))
    assert "X touches only P5; X is blocked from +z by P5; Y touches only P200" in conflict.message


def test_a_flow_line_that_runs_against_blocking_is_explained():
    parts = {"A": blocked(up="B") | {"stations": ["2"]}, "B": {"stations": ["1"]}, "C": {}}
    (conflict,) = conflicts_of(parts, stations=[{"id": "1"}, {"id": "2"}], station_order="sequence")
    assert (conflict.rule, conflict.components) == ("station_order", ("A", "B"))
    assert "B can only use Station 1; A is blocked from +z by B" in conflict.message


def test_each_lock_of_a_large_model_is_found():
    document = scattered(1000, 1)
    rings = [document["components"][at : at + 2] for at in (10, 500, 900)]
    for ring in rings:
        for one, other in ring, ring[::-1]:
            one["approaches"] = {side: [other["id"]] for side in one["approaches"]}
    conflicts = hubasp.solve(parse_model(document), time_limit=600).conflicts
    assert {own.components for own in conflicts} == {tuple(part["id"] for part in ring) for ring in rings}
