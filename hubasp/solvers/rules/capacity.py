"""No station holds more components than its capacity."""

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import STATION, Ints, PlanArray, Problem


@inlined
def count_violations(problem: Problem, plan: PlanArray, room: Ints) -> int:
    """Count the components that exceed the capacity of their station."""
    for station in range(problem.station_count):
        room[station] = problem.capacity[station]
    count = 0
    for component in range(problem.size):
        room[plan[STATION, component]] -= 1
        count += room[plan[STATION, component]] < 0
    return count
