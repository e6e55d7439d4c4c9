"""`auto` and `exact`: annealers, line balancers and a proof run side by side, and feed one front."""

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
from hubasp.solvers.directions.beam import beams
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.objectives import front_of, requested
from hubasp.solvers.rules.station_order import usable_stations

_SMALL = 16  # components, for which a proof is likely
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
    improvers, proof = annealers(problem, run), prove(problem, run.front)
    if run.request.algorithm == "exact":
        if proof or run.request.iterations:  # the proof takes the place of one annealer
            improvers = improvers[:-1] or improvers
    elif proof and problem.size > _SMALL:
        proof = _starting_slowly(proof, StepResult(Front.empty(problem), evaluations=0))
    subsolvers = [*improvers, *balancers(problem, run), *beams(problem, run), *filter(None, [proof])]
    return run_portfolio(subsolvers, run, at_bounds) or at_bounds()


def lower_bounds(problem: Problem) -> Floats:
    """For the requested objectives, and rounded; infinite where all plans score the same."""
    usable, preds = usable_stations(problem), np.split(problem.preds, problem.pred_at[1:-1])
    one_order = all(c - 1 in preds[c] for c in range(1, problem.size))
    open_layers = {ORDER: not one_order, STATION: usable.sum() > problem.size}
    bounds = [
        own.lower_bound(problem, usable) if any(map(open_layers.get, own.layers(problem))) else np.inf
        for own in requested(problem)
    ]
    return rounded((problem.offset[problem.objectives] + bounds) * (1 - float_error(problem)))


def _starting_slowly(proof: Subsolver, nothing: StepResult) -> Subsolver:
    """A proof that may never end leaves most of the first second to the search for good plans."""
    known = None
    for slices in count(1):
        if (step := advance(proof, known)) is None:
            return
        known = yield step
        for _ in range(_TURNS_SAT_OUT if 1 < slices <= _OPENING_SLICES else 0):
            known = yield nothing
