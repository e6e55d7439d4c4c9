"""The number of consecutive components at different stations."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, EJECTED, END, SearchState


@inlined
def score(problem: Problem, plan: PlanArray, _: Floats) -> float:
    """Count how often the next component is at another station."""
    total, last = 0.0, problem.last_station
    for position in range(problem.size):
        station = plan[STATION, plan[ORDER, position]]
        total, last = total + ((last != NONE) & (last != station)), station
    return total


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Count again only in the move's window, and beside each component that changed its station."""
    begin, end, change = state.move[BEGIN], state.move[END], 0
    for position in range(begin, min(end + 1, problem.size)):
        change += _arrival_change(problem, state, position)
    for index in range(state.move[EJECTED]):
        position = state.position[state.ejected[index]]
        if not begin <= position <= end:
            change += _arrival_change(problem, state, position)
        if position + 1 < problem.size and not begin <= position + 1 <= end:
            follower = state.plan[ORDER, position + 1]
            if state.trial[STATION, follower] == state.plan[STATION, follower]:  # else it counts for itself
                change += _arrival_change(problem, state, position + 1)
    return before + change


def lower_bound(problem: Problem, usable: Flags) -> float:
    """Suppose that the fewest stations with enough places are used, one after another."""
    places = np.sort(np.minimum(problem.capacity, usable.sum(axis=0)))[::-1]
    return float(np.searchsorted(places.cumsum(), problem.size))


def typical_change(_: Problem) -> float:
    return 1.0


def layers(_: Problem) -> list[int]:
    return [ORDER, STATION]


@inlined
def _arrival_change(problem: Problem, state: SearchState, position: int) -> int:
    """Give 1 if the move adds a change of station before `position`, -1 if it removes one, else 0."""
    return _arrives(problem, state.trial, position) - _arrives(problem, state.plan, position)


@inlined
def _arrives(problem: Problem, plan: PlanArray, position: int) -> int:
    """Give 1 if the component at `position` is at another station than the one before it, else 0."""
    before = plan[STATION, plan[ORDER, position - 1]] if position > 0 else problem.last_station
    return int(before != NONE and before != plan[STATION, plan[ORDER, position]])
