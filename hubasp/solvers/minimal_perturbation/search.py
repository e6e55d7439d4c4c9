"""A search for a request that has a previous plan: repair that, search from it, then settle the front."""

from collections.abc import Callable

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.nearness import Nearness, gaps, is_least
from hubasp.solvers.core.problem import STATION, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.minimal_perturbation.patching import in_previous_order, toward_previous_order
from hubasp.solvers.minimal_perturbation.settling import Settling
from hubasp.solvers.objectives import front_of

_FOR_REPAIR = 0.1  # of the time limit, at most
_FOR_COUNTED_REPAIR = 0.4  # with `iterations`, where the clock should seldom decide
_FOR_SETTLING = {"auto": 0.35, "exact": 0.15}  # at least
_ANY_VALUE = 1e300

Search = Callable[[Problem, PlanArray, Run], bool]


def search_nearest(search: Search, problem: Problem, near: Nearness, first: PlanArray, run: Run) -> bool:
    """Repair the previous plan, `search` from it, then bring each plan of the front nearer to it.

    `first` is any valid plan, at best one like the previous. Returns whether the front is proven.
    """
    repaired = _repair(problem, near, first, run)
    run.front = _with(problem, repaired, run.front)
    run.reserved = _FOR_SETTLING[run.request.algorithm] * run.time_limit
    proven = search(problem, repaired, run)
    run.reserved = 0.0
    found = run.front = _with(problem, repaired, run.front)  # a very large front is thinned as it grows
    run.front = Settling(problem, near, run, repaired).settle(found, run.interrupted, whole=proven)
    return proven and np.array_equal(found.values, run.front.values)


def keep_if_unchanged(problem: Problem, near: Nearness, patched: PlanArray, run: Run) -> None:
    """Add the previous plan to the front if it is still valid, for the algorithms that ignore it."""
    if is_least(gaps(near, [patched])[0]):
        run.front = _with(problem, patched, run.front)
        run.evaluations += 1


def _with(problem: Problem, plan: PlanArray, front: Front) -> Front:
    """Add a plan to a front, in place of any that scores alike."""
    return front_of(problem, plan[None]).merge(front)


def _repair(problem: Problem, near: Nearness, first: PlanArray, run: Run) -> PlanArray:
    """Find a valid plan that is as near to the previous one as possible, whatever it scores."""
    reordered = in_previous_order(problem, near, first[STATION])
    start = first if reordered is None else reordered
    if reordered is None and problem.geometry.binds:
        start = toward_previous_order(problem, near, first)
    if is_least(gaps(near, [start])[0]):
        return start
    run.record(front_of(problem, start[None]), evaluations=1, iterations=0)  # for those who watch meanwhile
    end = run.seconds + (_FOR_COUNTED_REPAIR if run.iterations else _FOR_REPAIR) * run.time_limit
    anything = Front(np.full((1, len(problem.objectives)), _ANY_VALUE), [start])
    settling = Settling(problem, near, run, None)
    return settling.settle(anything, lambda: run.interrupted() or run.seconds > end, whole=True).plans[0]
