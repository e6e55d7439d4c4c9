"""The compiled scorer. `hubasp.scoring` is its definition."""

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined
from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.problem import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    NONE,
    ORDER,
    PATH_DISTANCE,
    STATION,
    STATION_MOVES,
    Floats,
    PlanArray,
    Problem,
)


def score_plans(problem: Problem, plans: PlanArray) -> Floats:
    """The requested objectives of each of `plans`, shape (count, 2, n), valid or not."""
    values = np.empty((len(plans), len(problem.offset)))
    _score_each(problem, plans, values, np.empty(problem.station_count), np.empty(problem.size + 1))
    return np.ascontiguousarray(values[:, problem.objectives]).round(DECIMALS)


@no_alloc_kernel
def _score_each(problem: Problem, plans: PlanArray, values: Floats, load: Floats, scratch: Floats) -> None:
    for row in range(len(plans)):
        score_plan(problem, plans[row], values[row], load, scratch)


@not_inlined
def score_plan(problem: Problem, plan: PlanArray, values: Floats, load: Floats, scratch: Floats) -> None:
    """Write the requested ones of the six `values`, and for the cycle time each station's `load`.

    `scratch` has a place more than the plan.
    """
    for column in range(len(problem.objectives)):
        objective, total = problem.objectives[column], 0.0
        if objective == ASSEMBLY_TIME:
            total = least_time(problem, plan, 0, problem.size, scratch)
        elif objective == ASSEMBLABILITY:
            for position in range(problem.size):
                total += problem.weight[plan[ORDER, position]] * (position + 1)
        elif objective == PATH_DISTANCE:
            for component in range(problem.size):
                total += problem.haul[component] * problem.distance[plan[STATION, component]]
        elif objective == CYCLE_TIME:
            for station in range(problem.station_count):
                load[station] = problem.base_load[station]
            for component in range(problem.size):
                load[plan[STATION, component]] += problem.time[component]
            total = largest(load)
        elif objective == CHANGEOVER:
            last = problem.last_kind
            for position in range(problem.size):
                kind = problem.kind[plan[ORDER, position]]
                total += problem.change[last, kind]
                last = kind
        elif objective == STATION_MOVES:
            last = problem.last_station
            for position in range(problem.size):
                station = plan[STATION, plan[ORDER, position]]
                total += (last != NONE) & (last != station)
                last = station
        values[objective] = problem.offset[objective] + total


@inlined
def largest(values: Floats) -> float:
    most = 0.0
    for index in range(len(values)):
        most = max(most, values[index])
    return most


@inlined
def may_pair(problem: Problem, plan: PlanArray, one: int, other: int) -> bool:
    """Whether group and station let two components share a step."""
    return bool(
        problem.group[one] == problem.group[other]
        and problem.group[one] != NONE
        and (not problem.same_station[one] or plan[STATION, one] == plan[STATION, other])
    )


@inlined
def least_time(problem: Problem, plan: PlanArray, begin: int, end: int, time_to: Floats) -> float:
    """The time of the best cut into steps of the positions from `begin` up to `end`."""
    time_to[begin] = best = 0.0
    group = NONE
    for last in range(begin, end):
        closer = plan[ORDER, last]
        duration, previous, group = problem.time[closer], group, problem.group[closer]
        time_to[last + 1] = best = best + duration
        if (group != previous) | (group == NONE):  # one branch, and seldom the other way
            continue
        for first in range(last - 1, max(begin - 1, last - problem.crews[closer]), -1):
            opener = plan[ORDER, first]
            if not may_pair(problem, plan, opener, closer) or _meets_rival(problem, plan, first, last):
                break
            duration = max(duration, problem.time[opener])
            best = min(best, time_to[first] + duration)
        time_to[last + 1] = best
    return best


@inlined
def _meets_rival(problem: Problem, plan: PlanArray, first: int, last: int) -> bool:
    opener = plan[ORDER, first]
    for link in range(problem.rival_at[opener], problem.rival_at[opener + 1]):
        for position in range(first + 1, last + 1):
            if plan[ORDER, position] == problem.rivals[link]:
                return True
    return False
