"""`nsga2` and `moda`."""

import numpy as np
import pytest

import hubasp
from benchmarks.models import generate
from hubasp.kernels.rng import make_rng
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES, STATION_ORDERS
from hubasp.solvers.evolutionary import population as population
from hubasp.solvers.evolutionary.crowding import crowding_distance
from hubasp.solvers.evolutionary.moda.archive import CAPACITY, SwarmArchive
from hubasp.solvers.evolutionary.moda.flight import POSITION, STEP, SwarmParameters, fly
from hubasp.solvers.evolutionary.nsga2.evolution import sort_into_fronts
from hubasp.solvers.evolutionary.population import Scored
from hubasp.solvers.rules import count_violations
from tests.support.random_models import (
    brute_force_front,
    front_values,
    random_model,
    random_objectives,
    random_replan,
)

PROVEN = {(26.8, 131.5, 50.2), (27.3, 131.1, 52.6), (27.6, 131.5, 49.6), (28.1, 131.1, 49.6)}
both = pytest.mark.parametrize("algorithm", ["nsga2", "moda"])
either_way = pytest.mark.parametrize("constraints", ["repair", "penalty"])


def scored(values, violations=None):
    violations = np.array(violations or [0] * len(values), np.int32)
    return Scored(np.zeros((len(values), 2, 1), np.int16), np.array(values, float), violations)


def test_nsga2_finds_three_of_the_hubs_four_points_on_nine_seeds_in_ten(hub):
    found = [
        PROVEN & set(front_values(hubasp.solve(hub, algorithm="nsga2", seed=seed))) for seed in range(10)
    ]
    assert sum(len(points) >= 3 for points in found) >= 9


@both
def test_the_defaults_are_the_papers_and_each_generation_is_in_the_history(hub, algorithm):
    result = hubasp.solve(hub, algorithm=algorithm, seed=0)
    assert result.evaluations == {"nsga2": 200, "moda": 300}[algorithm] * 101
    assert [point.iteration for point in result.history] == list(range(101))
    assert result.outcome == "feasible"


@both
def test_the_penalty_leads_a_random_start_to_valid_plans(hub, algorithm):
    results = [
        hubasp.solve(hub, algorithm=algorithm, seed=s, parameters={"constraints": "penalty"})
        for s in range(4)
    ]
    assert any(result.solutions and result.history[0].iteration > 0 for result in results)


@both
def test_the_penalty_admits_it_when_no_plan_is_valid(algorithm):
    model = parse_model(generate(100, 25, seed=0))
    result = hubasp.solve(model, algorithm=algorithm, iterations=2, parameters={"constraints": "penalty"})
    assert (result.outcome, result.solutions) == ("unknown", ())


@both
@either_way
@pytest.mark.parametrize("seed", range(12))
def test_tiny_replans_reach_the_true_front(algorithm, constraints, seed):
    model = random_model(seed, size=4, stations=2)
    fields = {"objectives": random_objectives(seed), **random_replan(model, seed)}
    settings = {"algorithm": algorithm, "parameters": {"constraints": constraints, "population": 1000}}
    result = hubasp.solve(model, seed=seed, iterations=5, **settings, **fields)
    assert front_values(result) == brute_force_front(model, **fields)


@both
@pytest.mark.parametrize("order", STATION_ORDERS)
def test_repair_keeps_every_plan_valid_and_improves_on_the_start(algorithm, order, monkeypatch):
    score_plans, violations = population.score_plans, []

    def check_and_score(problem, plans):
        violations.extend(count_violations(problem, plans))
        assert problem.allowed[np.arange(problem.size), plans[:, 1]].all()
        assert (np.sort(plans[:, 0]) == np.arange(problem.size)).all()
        return score_plans(problem, plans)

    monkeypatch.setattr(population, "score_plans", check_and_score)
    result = hubasp.solve(parse_model(generate(60, 20, 1, order)), algorithm=algorithm, seed=0, iterations=40)
    assert violations == [0] * result.evaluations
    assert all(result.history[-1].best[name] < value for name, value in result.history[0].best.items())


@both
def test_the_shared_tight_models_get_valid_plans(shared, algorithm):
    paths = [str(front).replace(".front.json", ".json") for front in (shared / "bench").glob("*.front.json")]
    outcomes = {hubasp.solve(hubasp.load(path), algorithm=algorithm, iterations=3).outcome for path in paths}
    assert outcomes == {"feasible"}


@both
@either_way
def test_a_seed_repeats_however_the_work_is_sliced(hub, algorithm, constraints, monkeypatch):
    def solve(seed):
        result = hubasp.solve(hub, algorithm=algorithm, seed=seed, parameters={"constraints": constraints})
        return result.solutions, [point.best for point in result.history]

    usual, other_seed = solve(1), solve(2)
    monkeypatch.setattr(population, "_SLICE_SECONDS", 1e-3)
    assert solve(1) == usual != other_seed


@both
def test_a_stop_is_heard_within_a_generation(algorithm):
    model = parse_model(generate(300, 50, seed=0))
    result = hubasp.solve(
        model, algorithm=algorithm, parameters={"population": 2000}, should_stop=lambda: True
    )
    assert result.outcome == "feasible"
    assert result.evaluations < 2000


@both
@pytest.mark.parametrize("objectives", [["changeover"], OBJECTIVES])
def test_the_least_population_copes_with_constant_objectives(algorithm, objectives):
    model = parse_model({"components": [{"id": "a"}]})
    result = hubasp.solve(model, algorithm=algorithm, objectives=objectives, parameters={"population": 2})
    assert len(result.solutions) == 1


def test_fronts_go_by_dominance_then_faults_then_clones():
    everyone = scored([[1, 4], [2, 2], [3, 3], [0, 0], [0, 0], [1, 4]], violations=[0, 0, 0, 2, 1, 0])
    fronts = sort_into_fronts(everyone, np.arange(6) == 5)
    assert np.unique(fronts, return_inverse=True)[1].tolist() == [0, 0, 1, 3, 2, 4]


def test_crowding_distance_stays_within_a_front_and_ignores_a_constant():
    values = np.array([[0, 10, 7], [1, 6, 7], [2, 7, 7], [3, 2, 7], [4, 0, 7]], float)
    distance = crowding_distance(values, np.array([0, 0, 1, 0, 0], np.int32))
    assert distance.tolist() == pytest.approx([np.inf, 3 / 4 + 8 / 10, 0, 3 / 4 + 6 / 10, np.inf])


def test_the_archive_keeps_one_copy_and_its_extremes():
    swarm = scored([[x, 299 - x, 5] for x in [*range(300), *range(300)]])
    positions = swarm.values[:, :1].astype(np.float32)
    archive = SwarmArchive(positions, swarm, np.random.default_rng(0))
    archive.admit(positions, swarm)
    kept = archive.values[:, 0].tolist()
    assert len(set(kept)) == len(kept) == CAPACITY
    assert {0, 299} <= set(kept)
    assert archive.positions[:, 0].tolist() == kept


def test_food_comes_from_sparse_regions_and_the_enemy_from_crowded_ones():
    swarm = scored([[x, 1000 - x] for x in [*range(20), 1000]])
    positions = swarm.values[:, :1].astype(np.float32)
    archive = SwarmArchive(positions, swarm, np.random.default_rng(0))
    archive.admit(positions, swarm)
    food, enemy = (np.array([archive.draw_food_and_enemy() for _ in range(200)]) == 1000).mean(axis=0)
    assert food > 0.35
    assert enemy < 0.03


@pytest.mark.parametrize("progress", [0.05, 0.45])
def test_a_dragonfly_that_sees_food_follows_the_equation(progress):
    before = np.array([[[0.5, 0.5], [0.6, 0.4], [0.45, 0.7], [0.95, 0.0]], np.full((4, 2), 0.01)], np.float32)
    before[STEP, 1] = 0.03
    food, enemy = np.array([[0.49, 0.47], [0.3, 0.4]], np.float32)
    after, parameters = np.empty_like(before), SwarmParameters.at(progress, food, enemy)
    fly(before, after, 0, 1, parameters, before.sum(axis=1), np.empty((2, 2), np.float32), make_rng(0))

    here, (others, steps) = before[POSITION, 0], before[:, 1 : 3 if progress < 0.1 else 4]
    social = -(others - here).sum(axis=0) + steps.mean(axis=0) + (others.mean(axis=0) - here) + (enemy + here)
    pull = after[STEP, 0] - (0.1 - 0.2 * progress) * social - (0.9 - 0.7 * progress) * 0.01
    appetite, along_other_axis = pull / (food - here)
    assert 0 < appetite < 2
    assert along_other_axis == pytest.approx(appetite, abs=1e-4)
    assert after[POSITION, 0] == pytest.approx(here + after[STEP, 0], abs=1e-6)
