"""Small searches that between them call every kernel."""

from dataclasses import asdict, replace
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.kernels.beside import compiling_beside
from hubasp.kernels.jit import search_clock
from hubasp.model import Model, Plan, parse_model
from hubasp.plans.request import parse_request
from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.core.portfolio import run_portfolio
from hubasp.solvers.core.problem import Encoding, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.core.turns import advance
from hubasp.solvers.directions.planner import planners
from hubasp.solvers.exact.context import ProofContext
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.exact.size_estimate import expected_sets
from hubasp.solvers.exact.ties import by_ties
from hubasp.solvers.objectives import front_of
from hubasp.solvers.rules import count_violations
from hubasp.solvers.solve import solve


def warm_up() -> None:
    """Compile or load every kernel now, so that no request waits for one."""
    warm_up_plans()
    warm_up_replans()


def warm_up_plans() -> None:
    """Compile or load the kernels for plans. On a cold cache, a second process starts at the other end."""
    with compiling_beside(__name__, _warm_up_backwards.__name__):
        for exercise in _EXERCISES:
            exercise()
    import_module("ortools.graph.python.max_flow")  # for the first model that has no easy plan


def _warm_up_backwards() -> None:
    """Run the exercises from the last to the first, for the second process."""
    for exercise in reversed(_EXERCISES):
        exercise()


def _anneal() -> None:
    """Call the kernel of the annealers."""
    advance(annealers(*_start())[0], None)


def warm_up_replans() -> None:
    """Call the kernels that only a request with a `previous` plan needs."""
    hub = load(HUB)
    assert hub.current_plan
    previous = hub.current_plan.sequence, hub.current_plan.stations[::-1]  # so that it needs repair
    solve(hub, previous=asdict(Plan(*previous)), iterations=1, threads=1, seed=0)


def _choose_directions() -> None:
    """Call the kernels that a model with `approaches` needs."""
    sides = {"a": "+x", "b": "+y", "c": "+x"}
    parts = [{"id": id_, "approaches": {side: []}} for id_, side in sides.items()]
    model = parse_model({"components": parts, "objectives": ["changeover"]})
    problem, run = _start(replace(model, current_plan=Plan(tuple("abc"), tuple("111"))))
    advance(planners(problem, run)[0], None)
    solve(model, iterations=5, threads=1, seed=0)


def _check_rules() -> None:
    """Call the kernel that counts violations."""
    problem, run = _start()
    count_violations(problem, np.array(run.front.plans))


def _evolve(algorithm: str) -> None:
    """Call the kernels of `nsga2` or `moda`."""
    for constraints in ("repair", "penalty"):
        parameters = {"constraints": constraints}
        solve(load(HUB), algorithm=algorithm, iterations=2, parameters=parameters, threads=1)


def _balance() -> None:
    """Call the kernels of the line balancers, and those of a proof with `cycle_time`."""
    problem, run = _start(objectives=["cycle_time", "changeover", "station_moves"])
    advance(balancers(problem, run)[0], None)
    _prove(problem, run)


def warm_up_proofs() -> None:
    """Call the kernels of the proof."""
    problem, run = _start()
    expected_sets(problem)  # a proof asks this of larger models only
    list(by_ties(ProofContext(problem, run.front)) or ())  # and this
    _prove(problem, run)


def _prove(problem: Problem, run: Run) -> None:
    """Run the proof to its end."""
    proof = prove(problem, run.front)
    assert proof
    run_portfolio([proof], run)


def _start(model: Model | None = None, **fields: Any) -> tuple[Problem, Run]:
    """Make a problem and a run that knows the model's current plan. The default model is the example hub."""
    model = model or load(HUB)
    assert model.current_plan
    request = parse_request(model, fields | {"seed": 0})
    encoding = Encoding(model, request)
    known = front_of(encoding.problem, encoding.encode(model.current_plan)[None])
    return encoding.problem, Run(request, 1, known, search_clock())


_EXERCISES = (
    _anneal,
    _choose_directions,
    _check_rules,
    partial(_evolve, "moda"),
    partial(_evolve, "nsga2"),
    _balance,
    warm_up_proofs,
)
