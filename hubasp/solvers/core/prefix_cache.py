"""The prefix cache: what is on before each position of a plan, so that a move is checked from its start.

A row holds the set of components that are on, then the directions that the last of them may have taken, and
last whether it needed a change of direction. The directions are left out unless they are scored.
"""

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.model.types import OBJECTIVES
from hubasp.solvers.core.geometry import Bits, Geometry, flip, follow
from hubasp.solvers.core.problem import ORDER, Ints, PlanArray, Problem

_WORK_ROWS = 2  # after those of the plan


def make_prefix_cache(problem: Problem) -> Bits:
    """Make the cache for an empty plan. It has no rows if the model has no geometry."""
    geometry, words = problem.geometry, problem.geometry.blockers.shape[1]
    scored = geometry.turn_cost > 0 and OBJECTIVES.index("changeover") in problem.objectives
    sides = geometry.last_directions[: None if scored else 0]
    rows = problem.size + 1 + _WORK_ROWS if geometry.binds else 0
    cache = np.zeros((rows, words + len(sides) + 1), np.int64)
    cache[:1, words:-1] = sides
    return cache


@inlined
def begin_at(cache: Bits, position: int) -> None:
    """Copy the row of `position` to the last row, where the caller can work on it."""
    for word in range(cache.shape[1]):
        cache[-1, word] = cache[position, word]


@not_inlined
def retrace(
    geometry: Geometry,
    classes: Ints,
    last: int,
    plan: PlanArray,
    begin: int,
    end: int,
    cache: Bits,
    keep: int,
) -> int:
    """Count how many more changes of direction `plan` has than the cached plan.

    The two differ only from `begin` up to `end`.

    `last` is the setup class of the completed work. With `keep`, the cache becomes that of `plan`.
    """
    words, width, more = geometry.blockers.shape[1], cache.shape[1] - 1, 0
    begin_at(cache, begin)
    row, spare = cache[-1], cache[-2]
    sides, next_sides = row[words:width], spare[words:width]
    if begin > 0:
        last = as_int64(classes[plan[ORDER, begin - 1]])
    for position in range(begin, plan.shape[1]):
        component = as_int64(plan[ORDER, position])
        setup, alike = as_int64(classes[component]), position >= end
        if width > words:
            row[width] = follow(geometry, component, geometry.listed[last, setup], row, sides, next_sides)
            more += row[width] - cache[position + 1, width]
        for word in range(len(sides)):
            sides[word] = next_sides[word]
            alike &= sides[word] == cache[position + 1, words + word]
        flip(row, component)
        for word in range(len(row) if keep else 0):
            cache[position + 1, word] = row[word]
        if alike:
            break
        last = setup
    return int(more)
