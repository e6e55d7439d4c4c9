from hubasp.solvers.front import Front
from hubasp.solvers.problem import PlanArray, Problem
from hubasp.solvers.run import Run


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    return False
