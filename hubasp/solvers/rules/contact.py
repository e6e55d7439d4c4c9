"""In a connected model, every component but the first touches one that is before it."""

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.geometry import Bits, Geometry, clear, flip, meets
from hubasp.solvers.core.problem import ORDER, Ints, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState
from hubasp.solvers.core.trail import begin_at


def binds(problem: Problem) -> bool:
    return problem.geometry.connected


@inlined
def admits(geometry: Geometry, on: Bits, component: int, before: int) -> bool:
    """Whether it can go on next. `before` counts those that are on, the completed ones included."""
    return before == 0 or geometry.anchored[component] or meets(geometry.touching, component, on)


@inlined
def count_violations(problem: Problem, plan: PlanArray, scratch: Ints) -> int:
    geometry = problem.geometry
    if not geometry.connected:
        return 0
    on = scratch[: 2 * geometry.blockers.shape[1]].view(np.int64)
    clear(on)
    return _count(geometry, problem.completed_count, plan, as_int64(0), problem.size, on)


@inlined
def allows_trial(problem: Problem, state: SearchState) -> bool:
    if not problem.geometry.connected:
        return True
    begin, end = as_int64(state.move[BEGIN]), as_int64(state.move[END])
    begin_at(state.trail, begin)
    return not _count(problem.geometry, problem.completed_count, state.trial, begin, end, state.trail[-1])


def repair(problem: Problem, plan: PlanArray) -> PlanArray | None:
    return plan


@not_inlined
def _count(geometry: Geometry, completed: int, plan: PlanArray, begin: int, end: int, on: Bits) -> int:
    count = 0
    for position in range(begin, end):
        component = as_int64(plan[ORDER, position])
        count += not admits(geometry, on, component, completed + position)
        flip(on, component)
    return count
