import json
import random
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import hubasp
from benchmarks.models import generate
from benchmarks.peers.cp_sat import SET_UPS, enumerate_front
from benchmarks.small_models import OBJECTIVE_SETS, small_model
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES, STATION_ORDERS
from hubasp.solvers import auto
from hubasp.solvers.core.front import Front, non_dominated_rows
from hubasp.solvers.exact import dominance, lattice, layer, proof, station_search, sweep
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.objectives import front_of, score_plans
from hubasp.solvers.rules import count_violations
from tests.support.problems import begin_search, proven_front
from tests.support.random_models import (
    brute_force_front,
    front_values,
    random_document,
    random_model,
    random_objectives,
    random_replan,
)

CASES = sorted(
    path
    for kind in ("front", "blocking")
    for path in (Path(__file__).parents[3] / "cases" / kind).glob("*.json")
)


@pytest.fixture
def by_ties_alone(monkeypatch):
    """Small models are swept whole, and would never get to branch and bound."""
    monkeypatch.setattr(sweep.SetSweep, "quick", False)
    monkeypatch.setattr(proof, "_by_sweeps", lambda *_: None)


def first_front(model, **fields):
    encoding, run = begin_search(model, **fields)
    return encoding.problem, run.front


def points(front):
    return list(map(tuple, front.values.tolist()))


@pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_published_fronts_are_proven(case):
    document = json.loads(case.read_text(encoding="utf-8"))
    result = hubasp.solve(
        parse_model(document["model"]), algorithm="exact", objectives=document["objectives"]
    )
    assert result.outcome == ("optimal" if document["front"] else "infeasible")
    front = [point["values"] if isinstance(point, dict) else point for point in document["front"]]
    assert front_values(result) == sorted(map(tuple, front))


def test_the_hub_has_four_proven_points(hub):
    result = hubasp.solve(hub, algorithm="exact")
    assert result.outcome == "optimal"
    assert front_values(result) == [
        (26.8, 131.5, 50.2),
        (27.3, 131.1, 52.6),
        (27.6, 131.5, 49.6),
        (28.1, 131.1, 49.6),
    ]


@pytest.mark.parametrize("geometry", [False, True])
@pytest.mark.parametrize("seed", range(120))
def test_the_proof_alone_agrees_with_brute_force(seed, geometry):
    model = random_model(
        seed, size=5, stations=3 - seed % 5 // 4 - geometry, decimals=(0, 1, 15)[seed % 3], geometry=geometry
    )
    check_by_brute_force(model, seed, random_objectives(seed))


@pytest.mark.parametrize("seed", range(24))
def test_orders_alone_agree_with_brute_force(seed):
    """With one station, components give way to those that dominate them, unless there is geometry."""
    model = random_model(seed, size=7 - seed % 2, stations=1, geometry=seed % 4 > 1)
    check_by_brute_force(model, seed, OBJECTIVE_SETS["order"][seed % 3 > 0 :])


@pytest.mark.usefixtures("by_ties_alone")
@pytest.mark.parametrize("seed", range(40))
def test_ties_agree_with_brute_force(seed):
    document = random_document(seed, size=5, decimals=(0, 1, 15)[seed % 3], geometry=seed % 5 == 0)
    document["station_order"] = ("precedence", "free")[seed % 4 // 3]
    for group in document["parallel_groups"][:1]:
        group["same_station"] = True
    objectives = (
        OBJECTIVES[:3],
        OBJECTIVE_SETS["order"],
        ["path_distance", "assembly_time"],
        ["path_distance"],
    )
    check_by_brute_force(parse_model(document), seed, objectives[seed % 7 % 4])


def check_by_brute_force(model, seed, objectives):
    fields = {"objectives": objectives, **(random_replan(model, seed) if seed % 2 else {})}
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


@pytest.mark.parametrize("seed", range(24))
def test_the_dominance_rule_cuts_no_point_where_stations_count(seed, monkeypatch):
    document, rng = small_model(9, 3, seed, STATION_ORDERS[seed % 3]), random.Random(seed)
    for part in document["components"]:  # few kinds, and little precedence
        part.update(time=rng.choice([1, 2]), quantity=1, tool=rng.choice("ab"), direction=None)
        part["weights"]["mass"], part["after"] = rng.choice([0.2, 1]), part["after"][: rng.randint(0, 1)]
        part["stations"] = rng.choice([None, None, part["stations"]])
    del document["parallel_groups"][0]["components"][2:]
    objectives = ["assemblability", "station_moves", *rng.sample(OBJECTIVES[2:5], 1 + seed % 2)]
    problem, known = first_front(parse_model(document), objectives=objectives)
    front = proven_front(problem, known)
    monkeypatch.setattr(dominance, "_kinds", lambda _: None)
    assert points(front) == points(proven_front(problem, known))


@pytest.mark.parametrize("seed", range(12))
def test_branch_and_bound_agrees_with_the_sweep(seed, request):
    """Every component can use every station, so that the first bound is far from the answer."""
    document = small_model(11, 5, seed, STATION_ORDERS[seed % 3], window=5)
    document["parallel_groups"][0]["same_station"] = True
    for part in document["components"]:
        del part["stations"]
    objectives = ["path_distance"] if document["station_order"] == "sequence" else OBJECTIVES[:3]
    problem, known = first_front(parse_model(document), objectives=objectives)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(proof, "by_ties", lambda _: None)
        swept = proven_front(problem, known)
    request.getfixturevalue("by_ties_alone")
    assert points(proven_front(problem, known)) == points(swept)


@pytest.mark.parametrize("order", STATION_ORDERS)
@pytest.mark.parametrize("size", [20, 30])
def test_twenty_and_thirty_components_are_proven_without_help(order, size):
    for seed in range(3):
        assert proven_front(*first_front(parse_model(small_model(size, size // 2, seed, order))))


def test_components_in_any_order_are_proven_by_the_dominance_rule():
    document = small_model(40, 8, 0, "free")
    for part in document["components"]:
        part["after"] = []
    assert proven_front(*first_front(parse_model(document)))


@pytest.mark.usefixtures("by_ties_alone")
def test_branch_and_bound_that_runs_out_of_work_claims_nothing(hub, monkeypatch):
    monkeypatch.setattr(station_search, "SLICE_WORK", 1)
    monkeypatch.setattr(station_search, "_MOST_SLICES", 5)
    assert proven_front(*first_front(hub)) is None


def test_a_long_stack_is_proven_although_only_geometry_orders_it():
    """Each part can come from above until a higher one is on, or from below until a lower one is."""
    ids = [f"P{number}" for number in range(70)]
    components = [
        {"id": id_, "weights": {"mass": at + 1}, "approaches": {"+z": ids[at + 1 :], "-z": ids[:at]}}
        for at, id_ in enumerate(ids)
    ]
    model = parse_model({"components": components, "objectives": ["changeover", "assemblability"]})
    heaviest_first = sum(position * (71 - position) for position in range(1, 71))
    assert points(proven_front(*first_front(model))) == [(0, heaviest_first)]


@pytest.mark.parametrize("size", [40, 200])
def test_geometry_that_allows_too_many_sets_is_left_early(size, monkeypatch):
    components = [{"id": n, "approaches": {"+z": [], "+x": [(n + 1) % size]}} for n in range(size)]
    grow, slices = lattice._grow, []
    monkeypatch.setattr(lattice, "_grow", lambda *arguments: slices.append(1) or grow(*arguments))
    model = parse_model({"components": components, "objectives": ["changeover"]})
    assert proven_front(*first_front(model)) is None
    assert len(slices) < 15


@pytest.mark.parametrize("set_up", SET_UPS)
@pytest.mark.parametrize("order", STATION_ORDERS)
def test_cp_sat_proves_the_same_front(order, set_up):
    model = parse_model(small_model(6, 3, 1, order, window=2))
    peer = enumerate_front(model, OBJECTIVES, 300, set_up)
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


def test_a_plan_at_its_lower_bounds_needs_no_other_proof(monkeypatch):
    components = [{"id": n, "time": 1, "weights": {"mass": n % 7}} for n in range(60)]
    model = parse_model({"components": components, "objectives": ["assemblability"]})
    monkeypatch.setattr(auto, "prove", lambda *_: None)
    assert hubasp.solve(model, algorithm="exact", seed=0, time_limit=300).outcome == "optimal"
