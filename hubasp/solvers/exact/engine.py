"""`exact` on its own: annealers supply good plans, and the proof supplies the rest."""

from hubasp.limits import MAX_SOLUTIONS
from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.front import Front
from hubasp.solvers.lanes import run_lanes
from hubasp.solvers.problem import PlanArray, Problem
from hubasp.solvers.run import Run
from hubasp.solvers.thinning import thin


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    seekers = annealers(problem, run)

    def keep_front_small() -> bool:  # the proof remembers what it needs
        if len(run.front) > 2 * MAX_SOLUTIONS:
            run.front = run.front.pick(thin(run.front.values, MAX_SOLUTIONS))
        return False

    # One thread is the proof's own, where there are several.
    return run_lanes([*(seekers[:-1] or seekers), prove(problem, run.front)], run, keep_front_small)
