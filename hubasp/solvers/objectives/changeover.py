"""Σ of the cost of going from each component's setup class to the next one's."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import ORDER, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState


@inlined
def score(problem: Problem, plan: PlanArray, _: Floats) -> float:
    total, last = 0.0, problem.last_setup_class
    for position in range(problem.size):
        own = problem.setup_class[plan[ORDER, position]]
        total, last = total + problem.change[last, own], own
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    begin, change, classes = state.move[BEGIN], 0.0, problem.setup_class
    old = new = classes[state.plan[ORDER, begin - 1]] if begin > 0 else problem.last_setup_class
    for position in range(begin, min(state.move[END] + 1, problem.size)):
        next_old, next_new = classes[state.plan[ORDER, position]], classes[state.trial[ORDER, position]]
        change += problem.change[new, next_new] - problem.change[old, next_old]
        old, new = next_old, next_new
    return before + change


def lower_bound(problem: Problem, _: Flags) -> float:
    """Each class is changed to at least once from another, but for the one that comes first."""
    classes = np.unique(problem.setup_class)
    between = problem.change[np.ix_(classes, classes)]
    np.fill_diagonal(between, np.inf)
    entries = np.tile(between.min(axis=0), (len(classes), 1))  # a row for each class that may come first
    np.fill_diagonal(entries, problem.change[problem.last_setup_class, classes])
    return float(entries.sum(axis=1).min())


def typical_change(problem: Problem) -> float:
    rows = problem.change[:: len(problem.change) // 200 + 1]
    above_cheapest = rows - rows.min(axis=1, keepdims=True)
    return float(np.quantile(above_cheapest[above_cheapest > 0], 0.2)) if above_cheapest.any() else 0.0


def layers(_: Problem) -> list[int]:
    return [ORDER]
