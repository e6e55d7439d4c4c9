"""The sum of the costs of going from each setup class to the next, and of the changes of direction."""

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.geometry import NO_DIRECTION, Geometry, clear, flip, follow
from hubasp.solvers.core.problem import ORDER, Flags, Floats, Ints, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState, trace_trial


@inlined
def score(problem: Problem, plan: PlanArray, scratch: Floats) -> float:
    """Add up the changeover costs of the whole plan."""
    return score_start(problem, plan, problem.size, scratch)


@inlined
def score_start(problem: Problem, plan: PlanArray, count: int, scratch: Floats) -> float:
    """Add up the changeover costs of the first `count` positions."""
    total, last, geometry = 0.0, problem.last_setup_class, problem.geometry
    if geometry.turn_cost > 0:
        total = geometry.turn_cost * _count_turns(geometry, problem.setup_class, last, plan, count, scratch)
    for position in range(count):
        setup = problem.setup_class[plan[ORDER, position]]
        total, last = total + problem.change[last, setup], setup
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Add the difference in cost over the window that the move rewrote."""
    begin, change, classes = state.move[BEGIN], 0.0, problem.setup_class
    old = new = classes[state.plan[ORDER, begin - 1]] if begin > 0 else problem.last_setup_class
    for position in range(begin, min(state.move[END] + 1, problem.size)):
        next_old, next_new = classes[state.plan[ORDER, position]], classes[state.trial[ORDER, position]]
        change += problem.change[new, next_new] - problem.change[old, next_old]
        old, new = next_old, next_new
    if problem.geometry.turn_cost > 0:
        change += problem.geometry.turn_cost * trace_trial(problem, state, 0)
    return before + change


def lower_bound(problem: Problem, _: Flags) -> float:
    """Suppose that each class but the first is changed to once, in the cheapest way."""
    classes = np.unique(problem.setup_class)
    between = problem.change[np.ix_(classes, classes)]
    np.fill_diagonal(between, np.inf)
    entries = np.tile(between.min(axis=0), (len(classes), 1))  # a row for each class that may come first
    np.fill_diagonal(entries, problem.change[problem.last_setup_class, classes])
    return float(entries.sum(axis=1).min()) + problem.geometry.turn_cost * _least_turns(problem)


def typical_change(problem: Problem) -> float:
    """Estimate a move as a small step up from the cheapest changeover, or as one change of direction."""
    rows = problem.change[:: len(problem.change) // 200 + 1]
    above_cheapest = rows - rows.min(axis=1, keepdims=True)
    steps = [np.quantile(above_cheapest[above_cheapest > 0], 0.2)] if above_cheapest.any() else []
    return float(min(filter(None, [*steps, problem.geometry.turn_cost]), default=0.0))


def layers(_: Problem) -> list[int]:
    return [ORDER]


@not_inlined
def _count_turns(
    geometry: Geometry, classes: Ints, last: int, plan: PlanArray, count: int, room: Floats
) -> int:
    """Count the fewest changes of direction that the first `count` positions need."""
    words, width, turns = geometry.blockers.shape[1], len(geometry.last_directions), 0
    on = room.view(np.int64)
    sides, next_sides = on[words : words + width], on[words + width : words + 2 * width]
    clear(on[:words])
    for word in range(width):
        sides[word] = geometry.last_directions[word]
    for position in range(count):
        component = as_int64(plan[ORDER, position])
        setup = as_int64(classes[component])
        turns += follow(geometry, component, geometry.listed[last, setup], on, sides, next_sides)
        flip(on, component)
        sides, next_sides, last = next_sides, sides, setup
    return turns


def _least_turns(problem: Problem) -> int:
    """Bound the changes of direction from below, by counting components that share no direction."""
    geometry = problem.geometry
    if not geometry.turn_cost:
        return 0
    taken: set[int] = set()
    apart = 0
    for sides in sorted(np.split(geometry.direction, geometry.approach_at[1:-1]), key=len):
        if NO_DIRECTION not in sides and taken.isdisjoint(sides):
            taken.update(sides)
            apart += 1
    free = (geometry.direction == NO_DIRECTION).sum() + geometry.listed.any(axis=0).sum()
    return max(0, apart - 1 - int(free))
