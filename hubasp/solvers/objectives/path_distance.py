"""Σ distance of the station × transport weight."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import STATION, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import EJECTED, SearchState


@inlined
def score(problem: Problem, plan: PlanArray, _: Floats) -> float:
    total = 0.0
    for component in range(problem.size):
        total += problem.transport_weight[component] * problem.distance[plan[STATION, component]]
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    change = 0.0
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        old, new = state.plan[STATION, component], state.trial[STATION, component]
        change += problem.transport_weight[component] * (problem.distance[new] - problem.distance[old])
    return before + change


def lower_bound(problem: Problem, usable: Flags) -> float:
    return float(problem.transport_weight @ np.where(usable, problem.distance, np.inf).min(axis=1))


def typical_change(problem: Problem) -> float:
    return float(problem.transport_weight.mean() * problem.distance.std())


def layers(_: Problem) -> list[int]:
    return [STATION]
