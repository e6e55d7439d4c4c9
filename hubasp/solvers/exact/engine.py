"""`exact` on its own: annealers supply good plans, and the proof supplies the rest."""

from hubasp.solvers.auto.annealer import annealer
from hubasp.solvers.auto.proposals import make_menu
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.front import Front
from hubasp.solvers.lanes import run_lanes
from hubasp.solvers.problem import PlanArray, Problem
from hubasp.solvers.run import Run


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    seeker = annealer(problem, make_menu(problem), run.front, run.request.seed, 0, 100_000)
    return run_lanes([seeker, prove(problem, run.front)], run)
