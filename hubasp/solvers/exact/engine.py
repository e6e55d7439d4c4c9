"""`exact` on its own: annealers supply good plans, and the proof supplies the rest."""

from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.portfolio import run_lanes
from hubasp.solvers.core.problem import PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.exact.proof import prove


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    seekers = annealers(problem, run)
    # One thread is the proof's own, where there are several.
    return run_lanes([*(seekers[:-1] or seekers), prove(problem, run.front)], run)
