import json
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import hubasp
from benchmarks.models import generate
from benchmarks.peers.cp_sat import enumerate_front
from benchmarks.small_models import OBJECTIVE_SETS, small_model
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES, STATION_ORDERS
from hubasp.solvers.core.front import Front, non_dominated_rows
from hubasp.solvers.exact import layer
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.objectives import front_of, score_plans
from hubasp.solvers.rules import count_violations
from tests.support.problems import begin_search, proven_front
from tests.support.random_models import (
    brute_force_front,
    front_values,
    random_model,
    random_objectives,
    random_replan,
)

CASES = sorted((Path(__file__).parents[3] / "cases" / "front").glob("*.json"))


def first_front(model, **fields):
    encoding, run = begin_search(model, **fields)
    return encoding.problem, run.front


def points(front):
    return list(map(tuple, front.values.tolist()))


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_published_fronts_are_proven(case):
    document = json.loads(case.read_text(encoding="utf-8"))
    result = hubasp.solve(
        parse_model(document["model"]), algorithm="exact", objectives=document["objectives"]
    )
    assert result.outcome == "optimal"
    assert front_values(result) == sorted(tuple(point["values"]) for point in document["front"])


def test_the_hub_has_four_proven_points(hub):
    result = hubasp.solve(hub, algorithm="exact")
    assert result.outcome == "optimal"
    assert front_values(result) == [
        (26.8, 131.5, 50.2),
        (27.3, 131.1, 52.6),
        (27.6, 131.5, 49.6),
        (28.1, 131.1, 49.6),
    ]


@pytest.mark.parametrize("seed", range(120))
def test_the_proof_alone_agrees_with_brute_force(seed):
    model = random_model(seed, size=5, stations=3 - seed % 5 // 4, decimals=(0, 1, 15)[seed % 3])
    fields = {"objectives": random_objectives(seed), **(random_replan(model, seed) if seed % 2 else {})}
    expected = brute_force_front(model, **fields)
    problem, known = first_front(model, **fields)
    if not expected:
        assert not len(known)
        return
    front = proven_front(problem, known)
    assert points(front) == expected
    # Bounds cut hardest when all but one point is known, and must not cut that one.
    for missing in range(len(front))[:4] if len(front) > 1 else ():
        assert points(proven_front(problem, front.pick(set(range(len(front))) - {missing}))) == expected


def orders_from(problem, begun=()):
    if len(begun) == problem.size:
        yield begun
    for c in range(problem.size):
        if c not in begun and set(problem.preds[problem.pred_at[c] : problem.pred_at[c + 1]]) <= set(begun):
            yield from orders_from(problem, (*begun, c))


def front_of_every_plan(problem):
    """Brute force with the compiled scorer, which reaches sizes at which the bounds have work to do."""
    assignments = np.array(list(product(*(row.nonzero()[0] for row in problem.allowed))), np.int16)
    plans, front = np.stack([assignments, assignments], axis=1), Front.empty(problem)
    for order in orders_from(problem):
        plans[:, 0] = order
        valid = plans[count_violations(problem, plans) == 0]
        front = front.merge(front_of(problem, valid[non_dominated_rows(score_plans(problem, valid))]))
    return front


@pytest.mark.parametrize("order", STATION_ORDERS)
@pytest.mark.parametrize("name", OBJECTIVE_SETS)
@pytest.mark.parametrize("seed", range(2))
def test_larger_fronts_agree_with_every_plan(order, name, seed):
    problem, known = first_front(
        parse_model(small_model(8, 4, seed, order, 4)), objectives=OBJECTIVE_SETS[name]
    )
    whole = front_of_every_plan(problem)
    assert points(proven_front(problem, known)) == points(whole)
    assert points(proven_front(problem, whole.pick(range(0, len(whole), 2)))) == points(whole)


@pytest.mark.parametrize("order", STATION_ORDERS)
def test_cp_sat_proves_the_same_front(order):
    model = parse_model(small_model(6, 3, 1, order, window=2))
    peer = enumerate_front(model, OBJECTIVES, seconds=300)
    assert peer.proven
    assert points(proven_front(*first_front(model, objectives=OBJECTIVES))) == peer.values


@pytest.mark.parametrize(("gap", "count"), [(2e-6, 2), (2e-8, 1)])
def test_points_are_told_apart_to_six_decimals(gap, count):
    model = parse_model(
        {
            "stations": [{"id": "near", "distance": 1}, {"id": "far", "distance": 2}],
            "components": [{"id": "a", "time": 1000 / 3}, {"id": "b", "time": gap}],
        }
    )
    assert len(proven_front(*first_front(model, objectives=["cycle_time", "path_distance"]))) == count


@pytest.mark.parametrize("factor", [1e-4, 1e3 / 7, 1e11])
def test_small_and_large_numbers_are_proven(factor):
    document = small_model(6, 3, 2, "free")
    for part in document["components"]:
        part["time"] = round(part["time"] * 10) * factor / 10
    model, objectives = parse_model(document), ["cycle_time", "assemblability", "station_moves"]
    found = points(proven_front(*first_front(model, objectives=objectives)))
    assert found == brute_force_front(model, objectives)


def test_points_that_cut_the_search_are_kept_when_later_fronts_lack_them():
    problem, poor = first_front(parse_model(small_model(11, 5, 0, "free")), objectives=OBJECTIVES)
    whole = proven_front(problem, poor)
    assert points(proven_front(problem, whole, later=poor)) == points(whole)


@pytest.mark.parametrize(("size", "stations", "window"), [(70, 14, 2), (40, 20, None)])
def test_a_long_line_is_proven_if_precedence_or_capability_orders_it(size, stations, window):
    model = parse_model(small_model(size, stations, 0, "sequence", window))
    assert hubasp.solve(model, algorithm="exact", time_limit=300).outcome == "optimal"


def test_a_large_model_with_little_left_is_proven():
    model = parse_model(generate(200, 20, seed=1, station_order="sequence"))
    plan = hubasp.solve(model, iterations=1, seed=0).solutions[0]
    completed = {"sequence": plan.sequence[:-9], "stations": plan.stations[:-9]}
    assert hubasp.solve(model, algorithm="exact", completed=completed, time_limit=300).outcome == "optimal"


def test_a_model_beyond_proof_is_left_at_once_and_still_gets_plans():
    model = parse_model(generate(150, 30, seed=1))
    assert prove(*first_front(model)) is None
    result = hubasp.solve(model, algorithm="exact", time_limit=0.2)
    assert result.outcome == "feasible"
    assert result.solutions


def test_a_proof_that_runs_out_of_memory_claims_nothing(hub, monkeypatch):
    monkeypatch.setattr(layer, "_MOST_BYTES", 2_000)
    assert proven_front(*first_front(hub)) is None


def test_a_stopped_proof_claims_nothing(hub):
    result = hubasp.solve(hub, algorithm="exact", should_stop=lambda: True)
    assert (result.outcome, len(result.solutions)) == ("feasible", 1)


def test_threads_do_not_change_the_result():
    model = parse_model(small_model(12, 6, 0, "free"))
    one, two = (hubasp.solve(model, algorithm="exact", seed=3, iterations=5_000, threads=n) for n in (1, 2))
    assert (one.outcome, one.solutions, one.evaluations) == (two.outcome, two.solutions, two.evaluations)


def test_a_plan_at_its_lower_bounds_needs_no_other_proof():
    components = [{"id": n, "time": 1, "weights": {"mass": n % 7}} for n in range(60)]
    model = parse_model({"components": components, "objectives": ["assemblability"]})
    assert prove(*first_front(model)) is None
    assert hubasp.solve(model, algorithm="exact", seed=0, time_limit=300).outcome == "optimal"
