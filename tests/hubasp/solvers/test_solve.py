"""What `solve` promises, whatever the algorithm."""

import subprocess
import sys

import numpy as np
import pytest

import hubasp
from benchmarks.models import generate
from hubasp.model import parse_model
from hubasp.plans.request import ALGORITHMS
from tests.support.random_models import front_values


@pytest.fixture(scope="module")
def large():
    return parse_model(generate(120, 24, seed=1))


@pytest.mark.parametrize(
    ("priorities", "number"),
    [
        ({}, 1),
        ({"assemblability": 1}, 2),
        ({"path_distance": 5}, 3),
        ({"assemblability": 1, "path_distance": 1}, 4),
        ({"assembly_time": 0}, 1),
    ],
)
def test_priorities_choose_the_recommended_solution(hub, priorities, number):
    assert hubasp.solve(hub, priorities=priorities).recommended == number


def test_thinning_keeps_the_extremes_and_the_spread(large):
    whole, few = (hubasp.solve(large, iterations=300, seed=1, max_solutions=most) for most in (1000, 20))
    points, kept = np.array(front_values(whole)), np.array(front_values(few))
    assert few.front_size == len(points) > 60
    assert [solution.number for solution in few.solutions] == list(range(1, 21))
    assert front_values(few) == sorted(front_values(few))
    assert (kept.min(axis=0) == points.min(axis=0)).all()
    gaps = np.linalg.norm((points[:, None] - kept) / np.ptp(points, axis=0), axis=2).min(axis=1)
    assert gaps.max() < 0.3


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_stop_gives_the_best_so_far(large, algorithm):
    seen = []

    def watch(progress):
        if progress.solutions:
            seen.append(progress.result_so_far())

    result = hubasp.solve(
        large, algorithm=algorithm, time_limit=3600, on_progress=watch, should_stop=lambda: bool(seen)
    )
    assert result.outcome == seen[0].outcome == "feasible"
    assert front_values(result)[0] <= front_values(seen[0])[0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_even_no_time_at_all_gives_a_valid_plan(large, algorithm):
    solution = hubasp.solve(large, algorithm=algorithm, time_limit=1e-6).solutions[0]
    assert hubasp.evaluate(large, solution.sequence, solution.stations).violations == ()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_finished_work_is_its_own_plan(hub, algorithm):
    done = {
        "sequence": hub.current_plan.sequence,
        "stations": hub.current_plan.stations,
        "checks": ["backlash"],
    }
    result = hubasp.solve(hub, algorithm=algorithm, completed=done)
    assert (result.outcome, front_values(result)) == ("optimal", [(27.6, 140.8, 52.5)])
    assert [step.id for step in result.solutions[0].steps if not step.done] == ["pitch-test"]


def test_departures_are_warnings(hub):
    done = {"sequence": ["1", "3", "5"], "stations": ["1", "2", "3"], "checks": ["backlash"]}
    result = hubasp.solve(hub, completed=done, pinned={"3": "3"})
    assert result.solutions[0].sequence[:3] == ("1", "3", "5")
    expected = [
        "Pitch motor goes on before Pitch reducer",
        "pin has no effect",
        "was done before Pitch reducer",
    ]
    assert all(words in warning for words, warning in zip(expected, result.warnings, strict=True))


def test_a_current_plan_that_breaks_rules_is_scored_but_never_returned(hub_document):
    hub_document["current_plan"]["stations"] = ["1"] * 13
    result = hubasp.solve(parse_model(hub_document))
    assert result.current_plan.objectives["path_distance"] == 0
    assert {violation.rule for violation in result.current_plan.violations} == {"capability", "capacity"}
    assert len(result.solutions) == 4


def test_a_misspelt_keyword_is_not_swallowed(hub):
    with pytest.raises(hubasp.InputError, match='did you mean "time_limit"'):
        hubasp.solve(hub, timelimit=1)
    with pytest.raises(hubasp.InputError, match="threads: 0"):
        hubasp.solve(hub, threads=0)


def run_python(code):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()


def test_importing_the_library_loads_nothing_heavy():
    loaded = run_python("import sys, hubasp; print(*sys.modules)")
    assert "hubasp.solvers.solve" in loaded
    assert not {"flask", "celery", "sqlalchemy", "matplotlib", "numba", "ortools"} & set(loaded)


def test_warming_up_reaches_every_kernel():
    cold = run_python("""
import importlib, pkgutil, hubasp.solvers.warm_up, hubasp.solvers as solvers
solvers.warm_up.warm_up()
for found in pkgutil.walk_packages(solvers.__path__, "hubasp.solvers."):
    for name, value in vars(importlib.import_module(found.name)).items():
        if getattr(value, "targetoptions", {}).get("nogil"):
            print(name if not value.signatures else "warm")
""")
    assert set(cold) == {"warm"}


def test_after_a_stop_all_plans_are_returned_however_late_it_is(large, monkeypatch):
    seen = []

    def stop_long_ago():
        if stop := bool(seen) and seen[-1] > 10:
            clock = iter(range(10**9, 10**10))
            monkeypatch.setattr("hubasp.solvers.core.budget.search_clock", clock.__next__)
        return stop

    result = hubasp.solve(
        large,
        max_solutions=1000,
        seed=1,
        on_progress=lambda p: seen.append(p.solutions),
        should_stop=stop_long_ago,
    )
    assert len(result.solutions) == result.front_size > 10
    assert not result.warnings
