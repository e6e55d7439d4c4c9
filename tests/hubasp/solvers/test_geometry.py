"""Blocking, contact and the choice of directions in whole searches, against brute force."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest

import hubasp
from benchmarks.blocking_models import on_a_line, scattered, stacked
from hubasp.model import Plan, parse_model
from hubasp.model.types import OBJECTIVES
from hubasp.plans.changes import moved_components
from hubasp.scoring.rules import find_violations
from hubasp.solvers.evolutionary.population import Population
from hubasp.solvers.rules import count_violations
from tests.support.problems import begin_search
from tests.support.random_models import (
    brute_force_front,
    front_values,
    random_model,
    random_objectives,
    random_replan,
)

CASES = sorted((Path(__file__).parents[2] / "cases" / "blocking").glob("*.json"))


@pytest.mark.parametrize("algorithm", ["auto", "exact"])
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_known_fronts_are_proven(path, algorithm):
    case = json.loads(path.read_text(encoding="utf-8"))
    request = {"objectives": case["objectives"], "algorithm": algorithm, "time_limit": 300}
    result = hubasp.solve(parse_model(case["model"]), **request)
    assert front_values(result) == sorted(map(tuple, case["front"]))
    assert (result.outcome, bool(result.conflicts)) == (
        ("optimal", False) if case["front"] else ("infeasible", True)
    )


@pytest.mark.parametrize("seed", range(40))
def test_fronts_match_brute_force(seed):
    model = random_model(seed, size=6, stations=1 + seed % 2, geometry=True)
    objectives = list(dict.fromkeys([*random_objectives(seed), *["changeover"] * (seed % 3 > 0)]))
    replan = random_replan(model, seed) | {"closed_stations": []} if seed % 4 == 0 else {}
    expected = brute_force_front(model, objectives, **replan)
    result = hubasp.solve(model, objectives=objectives, max_solutions=1000, time_limit=300, **replan)
    assert (result.outcome, front_values(result)) == ("optimal" if expected else "infeasible", expected)


@pytest.mark.parametrize("algorithm", ["nsga2", "moda"])
def test_repair_makes_only_valid_plans(algorithm, monkeypatch):
    produce, made = Population.produce, []

    def watched(population, plans, fill):
        made.append(scored := produce(population, plans, fill))
        assert not count_violations(population.problem, scored.plans).any()
        return scored

    monkeypatch.setattr(Population, "produce", watched)
    for seed in range(60):
        model = random_model(seed, size=6 + seed % 9, stations=1 + seed % 4, geometry=True)
        request = {"algorithm": algorithm, "iterations": 4, "parameters": {"population": 20}, "seed": seed}
        hubasp.solve(
            model, objectives=OBJECTIVES, **request, **random_replan(model, seed) if seed % 3 == 0 else {}
        )
    assert len(made) > 100


@pytest.mark.parametrize("algorithm", ["nsga2", "moda"])
@pytest.mark.parametrize("constraints", ["repair", "penalty"])
def test_the_papers_algorithms_find_the_front_of_a_small_model(algorithm, constraints):
    model, objectives = (
        parse_model(scattered(6, 3, connected=True, blockers=2)),
        ["changeover", "assemblability"],
    )
    parameters = {"constraints": constraints}
    result = hubasp.solve(model, objectives=objectives, algorithm=algorithm, parameters=parameters, seed=1)
    assert front_values(result) == brute_force_front(model, objectives)


@pytest.mark.parametrize("algorithm", ["auto", "nsga2", "moda"])
@pytest.mark.parametrize("line", [False, True])
def test_large_connected_models_get_fewer_changes(algorithm, line):
    document = stacked(130, 1, connected=True)
    model = parse_model(on_a_line(document, 10, 1) if line else document)
    more = {} if algorithm == "auto" else {"parameters": {"population": 30}}
    result = hubasp.solve(model, algorithm=algorithm, iterations=20, seed=1, **more)
    assert result.outcome == "feasible"
    assert result.history[-1].best["changeover"] < result.history[0].best["changeover"]


def test_a_new_blocker_moves_little_of_the_previous_plan():
    document = stacked(80, 2, connected=True)
    encoding, run = begin_search(parse_model(document))
    previous = encoding.decode(run.front.plans[0])
    last = next(part for part in document["components"] if part["id"] == previous.sequence[-1])
    last["approaches"] = {side: [*{*ids, previous.sequence[-9]}] for side, ids in last["approaches"].items()}
    model = parse_model(document)
    assert find_violations(model, previous)

    result = hubasp.solve(
        model, previous=asdict(previous), objectives=["path_distance"], iterations=50, seed=1
    )
    (solution,) = result.solutions
    assert len(moved_components(previous, Plan(solution.sequence, solution.stations))) <= 2


def test_the_line_balancers_prove_a_cycle_time_beside_geometry():
    document = stacked(40, 1, connected=True)
    for part in document["components"]:
        part["time"] = 2 * (3 + int(part["id"][1:]) % 2)
    document["components"][0]["time"] += 2  # the times are even, so some stations cannot share alike
    document["stations"] = [{"id": number} for number in range(4)]
    result = hubasp.solve(parse_model(document), objectives=["cycle_time"], iterations=2000, seed=1)
    assert (result.outcome, front_values(result)) == ("optimal", [(72,)])
