"""The penalty: how often a plan breaks a rule."""

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.solvers.core.problem import BY_PRECEDENCE, BY_SEQUENCE, ORDER, STATION, Ints, PlanArray, Problem


def count_faults(problem: Problem, plans: PlanArray) -> Ints:
    """The plans must be complete, and have each component at a station that is `allowed`."""
    faults = np.empty(len(plans), np.int32)
    _count_each(problem, plans, faults, np.empty(problem.size, np.int32), np.empty_like(problem.capacity))
    return faults


@no_alloc_kernel
def _count_each(problem: Problem, plans: PlanArray, faults: Ints, placed_in: Ints, held: Ints) -> None:
    for component in range(problem.size):
        placed_in[component] = -1
    for row in range(len(plans)):
        for station in range(problem.station_count):
            held[station] = 0
        count = previous = 0
        for position in range(problem.size):
            component = plans[row, ORDER, position]
            station = plans[row, STATION, component]
            held[station] += 1
            count += held[station] > problem.capacity[station]
            count += problem.station_order == BY_SEQUENCE and station < previous
            for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
                earlier = problem.preds[link]
                count += placed_in[earlier] != row
                count += problem.station_order == BY_PRECEDENCE and station < plans[row, STATION, earlier]
            placed_in[component], previous = row, station
        faults[row] = count
