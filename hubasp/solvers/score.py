"""The compiled scorer. `hubasp.scoring` is its definition."""

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.jit import inner, lean_kernel, routine
from hubasp.solvers.problem import (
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


@lean_kernel
def _score_each(problem: Problem, plans: PlanArray, values: Floats, load: Floats, scratch: Floats) -> None:
    for row in range(len(plans)):
        score_plan(problem, plans[row], values[row], load, scratch)


@routine
def score_plan(problem: Problem, plan: PlanArray, values: Floats, load: Floats, scratch: Floats) -> None:
    """Write all six `values` and each station's `load`. `scratch` has a place more than the plan."""
    for station in range(problem.station_count):
        load[station] = problem.base_load[station]
    weighted = hauled = changed = moves = 0.0
    last_kind, last_station = problem.last_kind, problem.last_station
    for position in range(problem.size):
        component = plan[ORDER, position]
        station, kind = plan[STATION, component], problem.kind[component]
        weighted += problem.weight[component] * (position + 1)
        hauled += problem.haul[component] * problem.distance[station]
        load[station] += problem.time[component]
        changed += problem.change[last_kind, kind]
        moves += (last_station != NONE) & (last_station != station)
        last_kind, last_station = kind, station

    values[ASSEMBLY_TIME] = least_time(problem, plan, 0, problem.size, scratch)
    values[ASSEMBLABILITY] = weighted
    values[PATH_DISTANCE] = hauled
    values[CYCLE_TIME] = largest(load)
    values[CHANGEOVER] = changed
    values[STATION_MOVES] = moves
    for objective in range(len(values)):
        values[objective] += problem.offset[objective]


@inner
def largest(values: Floats) -> float:
    most = 0.0
    for index in range(len(values)):
        most = max(most, values[index])
    return most


@inner
def may_pair(problem: Problem, plan: PlanArray, one: int, other: int) -> bool:
    """Whether group and station let two components share a step."""
    return bool(
        problem.group[one] == problem.group[other]
        and problem.group[one] != NONE
        and (not problem.same_station[one] or plan[STATION, one] == plan[STATION, other])
    )


@inner
def least_time(problem: Problem, plan: PlanArray, begin: int, end: int, time_to: Floats) -> float:
    """The time of the best cut into steps of the positions from `begin` up to `end`."""
    time_to[begin] = 0.0
    for last in range(begin, end):
        closer = plan[ORDER, last]
        duration = problem.time[closer]
        best = time_to[last] + duration
        for first in range(last - 1, max(begin - 1, last - problem.crews[closer]), -1):
            opener = plan[ORDER, first]
            if not may_pair(problem, plan, opener, closer) or _meets_rival(problem, plan, first, last):
                break
            duration = max(duration, problem.time[opener])
            best = min(best, time_to[first] + duration)
        time_to[last + 1] = best
    return float(time_to[end])


@inner
def _meets_rival(problem: Problem, plan: PlanArray, first: int, last: int) -> bool:
    opener = plan[ORDER, first]
    for link in range(problem.rival_at[opener], problem.rival_at[opener + 1]):
        for position in range(first + 1, last + 1):
            if plan[ORDER, position] == problem.rivals[link]:
                return True
    return False
