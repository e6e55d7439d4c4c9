import random
from dataclasses import asdict, replace

import pytest

import hubasp
from hubasp.model import Plan, parse_model
from hubasp.plans.changes import moved_components, rising_ends
from tests.support.random_models import (
    front_values,
    random_document,
    random_model,
    random_objectives,
    random_replan,
    valid_plans,
)


def recommended(result):
    return result.solutions[result.recommended - 1]


def plan_of(solution):
    return Plan(solution.sequence, solution.stations)


def begun(plan, count):
    return {"sequence": plan.sequence[:count], "stations": plan.stations[:count]}


def taken_out(previous, plan):
    """Those that moved, and those that are taken out and put back at the same place."""
    place = {pair: at for at, pair in enumerate(zip(previous.sequence, previous.stations, strict=True))}
    kept = [place[pair] for pair in zip(plan.sequence, plan.stations, strict=True) if pair in place]
    return len(set(previous.sequence) & set(plan.sequence)) - len(rising_ends(kept)[0])


def gap(model, previous, plan, done):
    """The order of nearness, as the manual gives it."""
    was, rank = dict(zip(previous.sequence, previous.stations, strict=True)), model.station_rank
    now = {id_: at for id_, at in zip(plan.sequence[done:], plan.stations[done:], strict=True) if id_ in was}
    turns = [id_ for id_ in previous.sequence if id_ in now]
    places = sum(abs(turn - turns.index(id_)) for turn, id_ in enumerate(now))
    stations = sum(abs(rank[at] - rank[was[id_]]) for id_, at in now.items() if was[id_] in rank)
    restationed = sum(at != was[id_] for id_, at in now.items())
    return taken_out(previous, plan), restationed, places + stations


def random_previous(model, seed, plans):
    """Valid, or else of another version of the model and without regard to any rule."""
    rng = random.Random(f"previous {seed}")
    if rng.random() < 0.4:
        return rng.choice(plans)
    ids = rng.sample([*model.component_by_id, "lost"], len(model.components) + rng.choice([-1, 0, 1, 1]))
    return Plan(tuple(ids), tuple(rng.choices([*model.station_by_id] * 3 + ["gone"], k=len(ids))))


@pytest.mark.parametrize("seed", range(70))
def test_each_solution_is_the_nearest_of_its_values_and_the_nearest_is_recommended(seed):
    model = random_model(seed, size=6 if seed % 2 and seed < 40 else 5, decimals=0, geometry=seed >= 40)
    objectives = random_objectives(seed)
    replan = random_replan(model, seed) if seed % 2 else {}
    done = len(replan.get("completed", {}).get("sequence", ()))
    scored = dict(valid_plans(model, objectives, **replan))
    previous = random_previous(model, seed, list(scored) or [Plan((), ())])
    algorithm = "exact" if seed % 3 else "auto"
    request = {"algorithm": algorithm, "objectives": objectives, "iterations": 2000, **replan}
    result = hubasp.solve(model, previous=asdict(previous), seed=seed, threads=1, **request)

    assert result.outcome == ("optimal" if scored else "infeasible")
    assert front_values(result) == front_values(hubasp.solve(model, threads=1, **request))
    found = [gap(model, previous, plan_of(solution), done) for solution in result.solutions]
    assert found == [
        min(gap(model, previous, plan, done) for plan, own in scored.items() if own == values)
        for values in front_values(result)
    ]
    assert result.recommended == (found.index(min(found)) + 1 if scored else None)


@pytest.fixture(scope="module")
def hub_front(hub):
    return [plan_of(solution) for solution in hubasp.solve(hub, iterations=2000, seed=0).solutions]


@pytest.mark.parametrize("algorithm", ["auto", "exact", "nsga2", "moda"])
@pytest.mark.parametrize("extra", [{"max_solutions": 1}, {"priorities": {"assembly_time": 1}}])
def test_a_plan_that_nothing_beats_comes_back_unchanged(hub, hub_front, algorithm, extra):
    previous = hub_front[2]
    request = {"previous": asdict(previous), "completed": begun(previous, 2), "iterations": 3, **extra}
    solution = recommended(hubasp.solve(hub, algorithm=algorithm, seed=1, **request))
    assert (plan_of(solution), solution.moved, solution.to_dict()["moved"]) == (previous, (), [])


def test_a_beaten_plan_gives_way_to_the_nearest_unless_there_are_priorities(hub, hub_front):
    sequence, stations = hub_front[3].sequence, hub_front[3].stations
    request = {"previous": {"sequence": sequence, "stations": ("gone", *stations[1:])}, "iterations": 2000}
    for most in (1, 100):
        solution = recommended(hubasp.solve(hub, max_solutions=most, **request))
        assert (plan_of(solution), solution.moved) == (hub_front[3], sequence[:1])
    assert hubasp.solve(hub, priorities={"assembly_time": 1}, **request).recommended == 1


def test_a_stopped_search_still_has_the_previous_plan(hub, hub_front):
    result = hubasp.solve(hub, previous=asdict(hub_front[1]), should_stop=lambda: True)
    assert plan_of(recommended(result)) == hub_front[1]


def test_the_result_is_no_worse_than_the_current_plan(hub):
    scrambled = {"sequence": hub.current_plan.sequence[::-1], "stations": hub.current_plan.stations}
    result = hubasp.solve(hub, previous=scrambled, should_stop=lambda: True)
    current = [result.current_plan.objectives[name] for name in result.objectives]
    assert any(all(map(float.__le__, values, current)) for values in front_values(result))


def test_finished_work_is_compared_too(hub, hub_front):
    result = hubasp.solve(hub, previous=asdict(hub_front[0]), completed=asdict(hub_front[1]))
    assert recommended(result).moved == moved_components(hub_front[0], hub_front[1]) != ()


def test_what_only_one_version_has_is_a_warning_and_no_move(hub, hub_front):
    sequence, stations = hub_front[0].sequence, hub_front[0].stations
    older = {"sequence": ("old", *sequence[:-1]), "stations": ("1", *stations[:-2], "shed")}
    result = hubasp.solve(replace(hub, warnings=()), previous=older, iterations=2000)
    assert recommended(result).moved == (sequence[-2],)
    gained, lost, gone = [warning for warning in result.warnings if "previous plan" in warning]
    assert hub.component_by_id[sequence[-1]].label in gained
    assert '"old"' in lost
    assert '"shed"' in gone


@pytest.mark.parametrize("station_order", ["precedence", "sequence", "free"])
def test_a_closed_station_of_a_large_model_moves_only_its_own_components(station_order):
    document = random_document(3, size=120, stations=12) | {"station_order": station_order}
    document["stations"] = [{"id": station["id"]} for station in document["stations"]]
    document["components"] = [part | {"stations": None} for part in document["components"]]
    model = parse_model(document)
    previous = plan_of(recommended(hubasp.solve(model, objectives=["cycle_time"], iterations=40, seed=0)))
    request = {"objectives": ["path_distance"], "closed_stations": ["S5"], "iterations": 10}  # all are at 0
    moved = recommended(hubasp.solve(model, previous=asdict(previous), **request)).moved
    assert moved == tuple(id_ for id_, at in zip(*asdict(previous).values(), strict=True) if at == "S5") != ()


def test_on_a_full_line_the_work_shifts_only_as_far_as_the_free_station():
    ids = [f"C{number}" for number in range(40)]
    components = [{"id": id_, "time": 1, "after": ids[:at][-1:]} for at, id_ in enumerate(ids)]
    model = parse_model(
        {"stations": [{"id": at, "capacity": 1} for at in range(42)], "components": components}
    )
    previous = {"sequence": ids, "stations": [at for at in range(42) if at not in (0, 30)]}
    result = hubasp.solve(model, previous=previous, closed_stations=[25], iterations=10, seed=0)
    assert recommended(result).moved == tuple(ids[24:29])


def test_iterations_give_the_same_plans_on_any_number_of_threads():
    model = hubasp.load("example:nacelle")
    previous = asdict(plan_of(recommended(hubasp.solve(model, iterations=5, seed=0))))
    request = {"previous": previous, "iterations": 200, "seed": 4}
    one, three = (hubasp.solve(model, threads=threads, **request) for threads in (1, 3))
    assert (one.solutions, one.recommended) == (three.solutions, three.recommended)


def test_without_a_previous_plan_the_json_has_no_moved(hub):
    solution = recommended(hubasp.solve(hub, iterations=1))
    assert solution.moved == ()
    assert "moved" not in solution.to_dict()
