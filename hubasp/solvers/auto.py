"""`auto`: annealers, a proof and line balancers run side by side, and feed one front."""

from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.bounds import lower_bounds
from hubasp.solvers.exact import prove
from hubasp.solvers.front import Front
from hubasp.solvers.lanes import run_lanes
from hubasp.solvers.problem import PlanArray, Problem
from hubasp.solvers.run import Run


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    bounds = lower_bounds(problem, first)

    def at_bounds() -> bool:
        return bool((run.front.values[0] <= bounds).all())

    if at_bounds():
        return True
    lanes = [*annealers(problem, run), *balancers(problem, run), prove(problem, run.front)]
    return run_lanes(lanes, run, at_bounds) or at_bounds()
