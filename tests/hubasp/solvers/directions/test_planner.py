import pytest

import hubasp
from benchmarks.blocking_models import scattered, stacked
from benchmarks.directions import greedy_changes
from hubasp.model import parse_model
from hubasp.solvers.core.portfolio import run_portfolio
from hubasp.solvers.core.turns import advance
from hubasp.solvers.directions.planner import planners
from hubasp.solvers.rules import count_violations
from tests.support.problems import begin_search
from tests.support.random_models import brute_force_front, random_model, random_replan


def planned(model, **request):
    """The front of the planners alone, and whether they claim a proof."""
    encoding, run = begin_search(model, **{"iterations": 300} | request)
    proven = bool(len(run.front)) and run_portfolio(planners(encoding.problem, run), run)
    return list(map(tuple, run.front.values.tolist())), proven


@pytest.mark.parametrize("seed", range(20))
def test_the_fewest_changes_are_proven_where_all_cost_alike(seed):
    document = scattered(6, seed, blockers=2, sides=2 + seed % 3)
    hidden = sorted(document["components"], key=lambda part: part["metadata"]["turn"])
    done = [part["id"] for part in hidden[: seed % 3]]
    model, completed = parse_model(document), {"sequence": done, "stations": ["1"] * len(done)}
    assert planned(model, completed=completed) == (brute_force_front(model, ["changeover"], completed), True)


def test_no_proof_is_claimed_that_brute_force_refutes():
    for seed in range(60):
        model = random_model(seed, size=5, stations=1, geometry=True)
        front, proven = planned(model, objectives=["changeover"], iterations=20)
        assert not proven or front == brute_force_front(model, ["changeover"]), seed


def test_every_plan_of_a_planner_is_valid():
    made = 0
    for seed in range(120):
        model = random_model(seed, size=6 + seed % 12, stations=1 + seed % 4, geometry=True)
        replan = random_replan(model, seed) if seed % 3 == 0 else {}
        encoding, run = begin_search(model, objectives=["changeover", "assemblability"], **replan)
        for planner in planners(encoding.problem, run) if len(run.front) else ():
            steps = [advance(planner, None), *(advance(planner, run.front) for _ in range(3))]
            for plan in (plan for step in steps if step for plan in step.front.plans):
                assert not count_violations(encoding.problem, plan[None])[0], seed
                made += 1
    assert made > 100


@pytest.mark.parametrize("connected", [False, True])
def test_it_needs_fewer_changes_than_a_greedy_order(connected):
    model = parse_model(scattered(200, 0, connected=connected))
    assert planned(model)[0][0][0] < greedy_changes(model)


def test_a_large_front_has_plans_with_few_changes_and_good_assemblability():
    model = parse_model(stacked(300, 0, connected=True) | {"objectives": ["changeover", "assemblability"]})
    front = [
        tuple(own.objectives[n] for n in model.objectives)
        for own in hubasp.solve(model, iterations=600, seed=1).solutions
    ]
    (_, worst), (most, best) = front[0], front[-1]
    assert min(value for changes, value in front if changes <= most / 4) < best + (worst - best) / 3
