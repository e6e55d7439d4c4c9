"""The sum of each component's total weight times its position."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import ORDER, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState


@inlined
def score(problem: Problem, plan: PlanArray, _: Floats) -> float:
    """Add up weight times position over the whole order."""
    total = 0.0
    for position in range(problem.size):
        total += problem.weight[plan[ORDER, position]] * (problem.completed_count + position + 1)
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Add each moved component's weight times the places that it moved."""
    change = 0.0
    for position in range(state.move[BEGIN], state.move[END]):
        component = state.trial[ORDER, position]
        change += problem.weight[component] * (position - state.position[component])
    return before + change


def lower_bound(problem: Problem, _: Flags) -> float:
    """Score the order that has the heaviest components first."""
    return float(np.sort(problem.weight)[::-1] @ (problem.completed_count + np.arange(1, problem.size + 1)))


def typical_change(problem: Problem) -> float:
    """Estimate a move as a shift of three places between components of different weight."""
    return float(3 * problem.weight.std())


def layers(_: Problem) -> list[int]:
    return [ORDER]
