"""Plans from vectors of 2n numbers between 0 and 1: the first half for the order, the rest for stations."""

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Ints, PlanArray, Problem, Wholes
from hubasp.solvers.evolutionary.stations import Workspace, load_assignment, relocate, sort_by_station

Keys = NDArray[np.float32]


def encode(problem: Problem, plan: PlanArray) -> Keys:
    """Make the keys that decode to `plan`."""
    passed = (problem.allowed & (np.arange(problem.station_count) < plan[STATION, :, None])).sum(axis=1)
    halves = (plan[ORDER].argsort() + 0.5) / problem.size, (passed + 0.5) / np.diff(problem.option_at)
    return np.concatenate(halves, dtype=np.float32)


def decode(problem: Problem, keys: Keys, plans: PlanArray, work: Workspace) -> None:
    """Write a plan for each row of `keys`.

    To `repair`, `plans` must hold valid plans already. Their stations go as far towards the keys as the
    rules allow, and a key that cannot have its way is changed to say what it got.
    """
    preference = keys[:, : problem.size].argsort(axis=1, kind="stable")
    _decode_each(problem, keys, preference, plans, work)


@no_alloc_kernel
def _decode_each(problem: Problem, keys: Keys, preference: Wholes, plans: PlanArray, work: Workspace) -> None:
    """Write each plan from its keys. `preference` has the components sorted by their keys."""
    for row in range(len(plans)):
        plan = plans[row]
        if work.repair:
            _keep_precedence(problem, preference[row], plan, work)
            _approach_stations(problem, keys[row], plan, work)
        else:
            for index in range(problem.size):
                plan[ORDER, index] = preference[row, index]
                plan[STATION, index] = _station_for(problem, keys[row], index)


@inlined
def _station_for(problem: Problem, keys: Keys, component: int) -> int:
    """Give the station that a component's key picks among its options."""
    begin, end = problem.option_at[component], problem.option_at[component + 1]
    return int(problem.options[min(end - 1, begin + int(keys[problem.size + component] * (end - begin)))])


@inlined
def _keep_precedence(problem: Problem, preference: Wholes, plan: PlanArray, work: Workspace) -> None:
    """Take the components as preferred; one that comes too soon follows its last predecessor."""
    waiting, placed, followed = work.spare, 0, 0
    for component in range(problem.size):
        waiting[component] = problem.pred_at[component + 1] - problem.pred_at[component] + 1  # and its turn
    for turn in range(problem.size):
        placed = _release(waiting, preference[turn], plan, placed)
        while followed < placed:
            leader = plan[ORDER, followed]
            followed += 1
            for link in range(problem.succ_at[leader], problem.succ_at[leader + 1]):
                placed = _release(waiting, problem.succs[link], plan, placed)


@inlined
def _release(waiting: Ints, component: int, plan: PlanArray, placed: int) -> int:
    """Count one wait of a component as over, and place it if none is left. Return the number placed."""
    waiting[component] -= 1
    if waiting[component]:
        return placed
    plan[ORDER, placed] = component
    return placed + 1


@inlined
def _approach_stations(problem: Problem, keys: Keys, plan: PlanArray, work: Workspace) -> None:
    """Move components to the stations of their keys where the rules allow, and correct the other keys."""
    load_assignment(plan, work)
    for component in range(problem.size):
        work.preferred[component] = _station_for(problem, keys, component)
    for position in range(problem.size):
        component = as_int64(plan[ORDER, position])
        if work.preferred[component] != plan[STATION, component]:
            relocate(problem, plan, work, component, as_int64(work.preferred[component]))
    for component in range(problem.size):
        if work.preferred[component] != plan[STATION, component]:
            begin, end = problem.option_at[component], problem.option_at[component + 1]
            for option in range(begin, end):
                if problem.options[option] == plan[STATION, component]:
                    keys[problem.size + component] = (option - begin + 0.5) / (end - begin)
    if problem.station_order == BY_SEQUENCE:
        sort_by_station(plan, work)
