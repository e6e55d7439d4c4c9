"""How the engine scores each objective of `checker/objectives.py`, in ticks.

A score may differ from the checker's by an amount that is the same in every schedule.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, switch
from hubasp.shop.checker.objectives import ALL_OBJECTIVES
from hubasp.shop.engine.memory import NONE, Floats
from hubasp.shop.engine.problem import ShopProblem, State


class Scorer(NamedTuple):
    score: Callable[[ShopProblem, State], float]  # compiled
    is_weighted: bool = False  # by the orders' weights, which the temperature then follows
    can_differ: Callable[[ShopProblem], object] = lambda _: True  # between the schedules of this problem


@inlined
def tardiness(problem: ShopProblem, state: State) -> float:
    """The sum of each order's weight × its lateness."""
    total = 0.0
    for order in range(len(state.orders)):
        total += problem.weight[order] * max(0.0, state.orders[order].finish - problem.due[order])
    return total


@inlined
def makespan(_: ShopProblem, state: State) -> float:
    """The last finish."""
    last = 0
    for order in range(len(state.orders)):
        last = max(last, state.orders[order].finish)
    return float(last)


@inlined
def flow_time(problem: ShopProblem, state: State) -> float:
    """The sum of each order's weight × the time from its release to its finish."""
    total = 0.0
    for order in range(len(state.orders)):
        total += problem.weight[order] * max(0, state.orders[order].finish - problem.order_release[order])
    return total


@inlined
def drift(problem: ShopProblem, state: State) -> float:
    """The sum of the distances between the tasks' starts and their previous starts."""
    total = 0
    for task in range(len(problem.previous_start)):
        if problem.previous_start[task] != NONE:
            total += abs(state.start[task] - problem.previous_start[task])
    return float(total)


@inlined
def slip(problem: ShopProblem, state: State) -> float:
    """The sum of the times by which fixed tasks start late."""
    total = 0
    for task in problem.fixed:
        total += state.start[task] - problem.forward.tasks[task].fixed
    return float(total)


SCORERS = {
    "tardiness": Scorer(tardiness, True, lambda problem: problem.weight[np.isfinite(problem.due)].any()),
    "makespan": Scorer(makespan),
    "flow_time": Scorer(flow_time, True, lambda problem: problem.weight.any()),
    "drift": Scorer(drift, False, lambda problem: len(problem.previous_start)),
    "slip": Scorer(slip, False, lambda problem: len(problem.fixed)),
}
_score = switch([SCORERS[name].score for name in ALL_OBJECTIVES])


@inlined
def score(problem: ShopProblem, state: State, values: Floats) -> None:
    """Write the value of every objective for the schedule in `state`."""
    for objective in range(len(values)):
        values[objective] = _score(objective, (problem, state))


@inlined
def better(problem: ShopProblem, values: Floats, than: Floats) -> bool:
    """Whether `values` win in the first requested objective in which the two differ."""
    for objective in problem.objectives:
        if abs(values[objective] - than[objective]) > problem.tolerance:
            return bool(values[objective] < than[objective])
    return False
