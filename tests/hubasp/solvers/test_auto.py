import json
from pathlib import Path

import numpy as np
import pytest

import hubasp
from benchmarks.measures import hypervolume_share
from benchmarks.models import generate
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES, STATION_ORDERS
from hubasp.solvers.auto import lower_bounds
from tests.support.problems import begin_search
from tests.support.random_models import (
    brute_force_front,
    front_values,
    random_model,
    random_objectives,
    random_replan,
)

CASES = sorted((Path(__file__).parents[2] / "cases" / "front").glob("*.json"))


def test_the_default_request_proves_the_hubs_front(hub):
    result = hubasp.solve(hub)
    assert (result.algorithm, result.outcome, result.recommended) == ("auto", "optimal", 1)
    assert front_values(result) == [
        (26.8, 131.5, 50.2),
        (27.3, 131.1, 52.6),
        (27.6, 131.5, 49.6),
        (28.1, 131.1, 49.6),
    ]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_known_fronts_are_proven(path):
    case = json.loads(path.read_text(encoding="utf-8"))
    result = hubasp.solve(parse_model(case["model"]), objectives=case["objectives"], time_limit=300)
    assert result.outcome == "optimal"
    assert front_values(result) == sorted(tuple(point["values"]) for point in case["front"])


@pytest.mark.parametrize("seed", range(60))
def test_replans_match_brute_force(seed):
    model, objectives = random_model(seed, size=6), random_objectives(seed)
    replan = random_replan(model, seed)
    expected = brute_force_front(model, objectives, **replan)
    result = hubasp.solve(model, objectives=objectives, max_solutions=1000, time_limit=300, **replan)
    assert (result.outcome, front_values(result)) == ("optimal" if expected else "infeasible", expected)


def test_no_plan_is_below_the_lower_bounds():
    met = np.zeros(len(OBJECTIVES), int)
    for seed in range(240):
        model = random_model(seed, size=4, stations=1 + seed % 3, geometry=seed >= 120)
        replan = random_replan(model, seed) if seed % 2 else {}
        encoding, run = begin_search(model, objectives=OBJECTIVES, **replan)
        if len(run.front):
            front = brute_force_front(model, OBJECTIVES, **replan)
            least = np.min(front, axis=0)
            bounds = lower_bounds(encoding.problem)
            agreed = np.ptp(front, axis=0) == 0
            assert np.where(np.isinf(bounds), agreed, bounds <= least).all(), seed
            met += bounds == least
    assert met.min() > 10


@pytest.mark.parametrize("objectives", [OBJECTIVES[:3], OBJECTIVES[3:]])
def test_a_seed_and_iterations_give_one_result_on_any_threads(objectives):
    model = parse_model(generate(60, 12, seed=1))
    one, three, other = (
        hubasp.solve(model, objectives=objectives, iterations=600, seed=seed, threads=threads)
        for seed, threads in [(5, 1), (5, 3), (6, 1)]
    )
    assert (one.solutions, one.evaluations) == (three.solutions, three.evaluations)
    assert one.solutions != other.solutions


def test_with_nothing_to_choose_there_is_no_search():
    chain = [{"id": n, "time": 1, "after": [n - 1] if n else [], "weights": {"mass": n}} for n in range(500)]
    result = hubasp.solve(parse_model({"components": chain}), objectives=OBJECTIVES)
    assert (result.outcome, result.evaluations) == ("optimal", 1)


@pytest.mark.parametrize("station_order", STATION_ORDERS)
def test_a_thousand_components_on_tight_stations_get_better_plans(station_order):
    result = hubasp.solve(
        parse_model(generate(1000, 100, 2, station_order)), iterations=300, seed=1, max_solutions=5
    )
    first, last = result.history[0].best, result.history[-1].best
    assert result.outcome == "feasible"
    assert all(last[name] < first[name] for name in result.objectives)


@pytest.mark.parametrize("name", ["sawyer-30", "tonge-70", "bartholdi-148", "scholl-297"])
def test_the_best_known_fronts_are_matched(shared, name):
    result = hubasp.solve(hubasp.load(shared / "bench" / f"{name}.json"), iterations=6000, seed=1)
    known = json.loads((shared / "bench" / f"{name}.front.json").read_text(encoding="utf-8"))["best_known"]
    assert hypervolume_share(front_values(result), known) >= 0.98


@pytest.mark.parametrize(("name", "optimum"), [("ESC25", 1681), ("br17.10", 55), ("p43.4", 83005)])
def test_published_changeover_optima_are_reached(shared, name, optimum):
    result = hubasp.solve(hubasp.load(shared / "public/sop" / f"{name}.sop"), iterations=6000, seed=1)
    assert front_values(result) == [(optimum,)]
