"""A component is at a station that is `allowed` for it."""

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import STATION, Ints, PlanArray, Problem


@inlined
def count_violations(problem: Problem, plan: PlanArray, _: Ints) -> int:
    """Count the components at a station that they may not use."""
    count = 0
    for component in range(problem.size):
        count += not problem.allowed[component, plan[STATION, component]]
    return count
