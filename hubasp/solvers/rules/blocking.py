"""A component has an approach that none of those before it blocks."""

from collections.abc import Callable

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.geometry import Bits, Geometry, clear, flip, meets
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.prefix_cache import begin_at
from hubasp.solvers.core.problem import ORDER, Ints, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState


def binds(problem: Problem) -> bool:
    """Say whether the model has approaches."""
    return problem.geometry.directed


@inlined
def admits(geometry: Geometry, on: Bits, component: int) -> bool:
    """Say whether the component can go on after those in `on`."""
    approach, end = geometry.approach_at[component], geometry.approach_at[component + 1]
    while approach < end and meets(geometry.blockers, approach, on):
        approach += 1
    return bool(approach < end)


@inlined
def count_violations(problem: Problem, plan: PlanArray, scratch: Ints) -> int:
    """Count the components that have no open approach when their turn comes."""
    geometry = problem.geometry
    if not geometry.directed:
        return 0
    on = scratch[: 2 * geometry.blockers.shape[1]].view(np.int64)
    clear(on)
    return _count(geometry, plan, as_int64(0), problem.size, on, problem.size)


@inlined
def allows_trial(problem: Problem, state: SearchState) -> bool:
    """Check the components in the move's window. The others have the same ones before them as ever."""
    if not problem.geometry.directed:
        return True
    begin, end = as_int64(state.move[BEGIN]), as_int64(state.move[END])
    begin_at(state.prefixes, begin)
    return not _count(problem.geometry, state.trial, begin, end, state.prefixes[-1], as_int64(1))


def repair(problem: Problem, plan: PlanArray, _: Callable[[], bool]) -> PlanArray | None:
    """Reorder the plan by peeling, so that nothing is blocked. Return None if that fails."""
    plans = plan[None].copy()
    loose = problem._replace(geometry=problem.geometry._replace(connected=False))
    return plans[0] if peel(loose.geometry, make_peeler(loose), plans, plan[None])[0] else None


@not_inlined
def _count(geometry: Geometry, plan: PlanArray, begin: int, end: int, on: Bits, most: int) -> int:
    """Count the blocked components from `begin` up to `end`, and stop at `most`."""
    count = 0
    for position in range(begin, end):
        component = as_int64(plan[ORDER, position])
        count += not admits(geometry, on, component)
        if count == most:
            break
        flip(on, component)
    return count
