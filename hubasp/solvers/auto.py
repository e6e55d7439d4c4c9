"""`auto` and `exact`: annealers, beam searches and a proof run side by side, and feed one front."""

from collections.abc import Callable
from itertools import count

import numpy as np

from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.portfolio import run_portfolio
from hubasp.solvers.core.problem import ORDER, STATION, Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import float_error, rounded
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.core.turns import advance
from hubasp.solvers.directions.planner import planners
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.objectives import front_of, requested
from hubasp.solvers.rules.station_order import usable_stations

SMALL = 16  # components, for which a proof is likely
_PROOF_ALONE_SECONDS = 0.25  # on a small model
_HEAD_START_SECONDS = 0.1  # of the annealers, on a larger one
_OPENING_SLICES = 12
_TURNS_SAT_OUT = 5


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(front_of(problem, first[None]), evaluations=1, iterations=0)
    bounds = lower_bounds(problem)

    def at_bounds() -> bool:
        """A plan that meets every bound is the whole front."""
        return bool((run.front.values[0] <= bounds).all())

    if at_bounds():
        return True
    small, timed = problem.size <= SMALL, run.iterations is None
    if small or run.request.algorithm == "exact":
        proof = prove(problem, run.front)
    else:
        proof = _starting_slowly(problem, run.front, run)
    if proof and small and timed:  # most end here, and so never wait for the annealers to be compiled
        until = run.seconds + min(_PROOF_ALONE_SECONDS, run.time_limit / 10)
        proven = run_portfolio([_resumed(proof, None, lambda: run.seconds < until)], run, at_bounds)
        if proven or at_bounds() or run.over():
            return proven or at_bounds()
        proof = _resumed(proof, run.front)
    improvers = annealers(problem, run)
    if run.request.algorithm == "exact" and (proof or not timed):  # the proof takes the place of one annealer
        improvers = improvers[:-1] or improvers
    subsolvers = [*improvers, *balancers(problem, run), *planners(problem, run), *filter(None, [proof])]
    return run_portfolio(subsolvers, run, at_bounds) or at_bounds()


def lower_bounds(problem: Problem) -> Floats:
    """For the requested objectives, and rounded; infinite where all plans score the same."""
    usable, at = usable_stations(problem), problem.pred_at
    one_order = all(c - 1 in problem.preds[at[c] : at[c + 1]] for c in range(1, problem.size))
    open_layers = {ORDER: not one_order, STATION: usable.sum() > problem.size}
    bounds = [
        own.lower_bound(problem, usable) if any(map(open_layers.get, own.layers(problem))) else np.inf
        for own in requested(problem)
    ]
    return rounded((problem.offset[problem.objectives] + bounds) * (1 - float_error(problem)))


def _resumed(
    subsolver: Subsolver, known: Front | None, go_on: Callable[[], bool] = lambda: True
) -> Subsolver:
    while step := advance(subsolver, known):
        known = yield step
        if not go_on():
            return


def _starting_slowly(problem: Problem, known: Front, run: Run) -> Subsolver:
    """A proof that may never end leaves most of the first second to the search for good plans."""
    nothing = StepResult(Front.empty(problem), evaluations=0)
    while run.iterations is None and run.seconds < _HEAD_START_SECONDS:
        known = yield nothing
    proof, latest = prove(problem, known), None
    for slices in count(1):
        if proof is None or (step := advance(proof, latest)) is None:
            return
        latest = yield step
        for _ in range(_TURNS_SAT_OUT if 1 < slices <= _OPENING_SLICES else 0):
            latest = yield nothing
