"""`auto`: annealers, a proof and line balancers run side by side, and feed one front."""

from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.bounds import lower_bounds
from hubasp.solvers.exact import prove
from hubasp.solvers.front import Front
from hubasp.solvers.lanes import run_lanes
from hubasp.solvers.problem import PlanArray, Problem
from hubasp.solvers.run import Run
from hubasp.solvers.thinning import thin

_ARCHIVE_SIZE = 1_000  # a larger front slows every move, and adds little to the plans that are returned


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    bounds = lower_bounds(problem, first)

    def at_bounds() -> bool:
        return bool((run.front.values[0] <= bounds).all())

    def after_slice() -> bool:
        if len(run.front) > 2 * _ARCHIVE_SIZE:
            run.front = run.front.pick(thin(run.front.values, _ARCHIVE_SIZE))
        return at_bounds()

    if at_bounds():
        return True
    lanes = [*annealers(problem, run), *balancers(problem, run), prove(problem, run.front)]
    return run_lanes(lanes, run, after_slice) or at_bounds()
