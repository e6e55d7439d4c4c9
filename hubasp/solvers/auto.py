"""`auto` and `exact`: annealers, beam searches and a proof run side by side, and feed one front."""

from contextlib import AbstractContextManager, nullcontext
from itertools import count

import numpy as np

from hubasp.kernels.beside import compiling_beside
from hubasp.kernels.cores import settle_threads
from hubasp.model import Model
from hubasp.plans.request import Request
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

_SMALL = 16  # components, for which a proof is likely
_PROOF_ALONE_SECONDS = 0.5  # on a small model; a first run, which loads more, must fit too
_HEAD_START_SECONDS = 0.1  # of the annealers, on a larger one
_OPENING_SLICES = 12
_TURNS_SAT_OUT = 5


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    """Search from the `first` plan with all subsolvers that apply, and say whether the front is proven."""
    run.record(front_of(problem, first[None]), evaluations=1, iterations=0)
    bounds = lower_bounds(problem)

    def at_bounds() -> bool:
        """Say whether one plan meets every lower bound, and so is the whole front."""
        return bool((run.front.values[0] <= bounds).all())

    if at_bounds():
        return True
    small, timed, exact = problem.size <= _SMALL, run.iterations is None, run.request.algorithm == "exact"
    proof = prove(problem, run.front) if small or exact else _throttled_proof(problem, run.front, run)
    improvers = annealers(problem, run)
    if exact and (proof or not timed):  # the proof takes the place of one annealer
        improvers = improvers[:-1] or improvers
    searches, starts = [*improvers, *balancers(problem, run), *planners(problem, run)], {}
    if proof and timed and small:  # most end before that, and so never wait for the annealers to be compiled
        starts = dict.fromkeys(searches, run.seconds + min(_PROOF_ALONE_SECONDS, run.time_limit / 10))
    elif proof and timed and not exact:
        starts = {proof: _HEAD_START_SECONDS}
    return run_portfolio([*searches, *filter(None, [proof])], run, at_bounds, starts) or at_bounds()


def compiling_proof_beside(
    model: Model, request: Request, threads: int | None
) -> AbstractContextManager[None]:
    """On a cold cache, compile the proof in another process if this search needs the annealers first."""
    wanted = request.algorithm == "auto" and len(model.components) > _SMALL and settle_threads(threads) > 1
    return compiling_beside("hubasp.solvers.warm_up", "warm_up_proofs") if wanted else nullcontext()


def lower_bounds(problem: Problem) -> Floats:
    """Give a rounded lower bound for each requested objective; infinite where all plans score the same."""
    usable, at = usable_stations(problem), problem.pred_at
    one_order = all(c - 1 in problem.preds[at[c] : at[c + 1]] for c in range(1, problem.size))
    open_layers = {ORDER: not one_order, STATION: usable.sum() > problem.size}
    bounds = [
        module.lower_bound(problem, usable) if any(map(open_layers.get, module.layers(problem))) else np.inf
        for module in requested(problem)
    ]
    return rounded((problem.offset[problem.objectives] + bounds) * (1 - float_error(problem)))


def _throttled_proof(problem: Problem, known: Front, run: Run) -> Subsolver:
    """Run a proof that may never end. It sits out most of its early turns, so that good plans come first."""
    # With `iterations`, the run's front at this moment would depend on the threads.
    proof, latest = prove(problem, known if run.iterations else run.front), None
    for slices in count(1):
        if proof is None or (step := advance(proof, latest)) is None:
            return
        latest = yield step
        for _ in range(_TURNS_SAT_OUT if 1 < slices <= _OPENING_SLICES else 0):
            latest = yield StepResult(Front.empty(problem), evaluations=0)
