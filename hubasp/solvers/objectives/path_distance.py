"""The sum of each component's transport weight times the distance of its station."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import STATION, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import EJECTED, SearchState


@inlined
def score(problem: Problem, plan: PlanArray, _: Floats) -> float:
    """Add up transport weight times distance over all components."""
    total = 0.0
    for component in range(problem.size):
        total += problem.transport_weight[component] * problem.distance[plan[STATION, component]]
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Add the difference for each component that changed its station."""
    change = 0.0
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        old, new = state.plan[STATION, component], state.trial[STATION, component]
        change += problem.transport_weight[component] * (problem.distance[new] - problem.distance[old])
    return before + change


def lower_bound(problem: Problem, usable: Flags) -> float:
    """Suppose that each component gets the nearest station that it can use."""
    return float(problem.transport_weight @ np.where(usable, problem.distance, np.inf).min(axis=1))


def typical_change(problem: Problem) -> float:
    """Estimate a move as sending an average component to a random station."""
    return float(problem.transport_weight.mean() * problem.distance.std())


def layers(_: Problem) -> list[int]:
    return [STATION]
