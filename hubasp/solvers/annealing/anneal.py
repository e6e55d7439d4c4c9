"""The annealing loop."""

import math
from typing import NamedTuple

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import uniform
from hubasp.solvers.annealing.archive import FREE_SLOTS, AnnealerArchive, offer
from hubasp.solvers.annealing.move_weights import MoveWeights
from hubasp.solvers.annealing.proposals import propose
from hubasp.solvers.core.problem import Floats, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState, discard, keep, start_from_plan
from hubasp.solvers.objectives import CYCLE_TIME, rescore_trial, score_plan
from hubasp.solvers.objectives.cycle_time import overload_change
from hubasp.solvers.rules import allows_trial

_STAGE = 256  # moves at one temperature
_PLACES_PER_MOVE = 40
_STEEPNESS = 3.0
_HOPELESS = 12  # temperatures


class Scalarisation(NamedTuple):
    """What one descent minimises: a weighted sum of the objectives, steeper above their `bounds`."""

    weights: Floats
    bounds: Floats
    hottest: float
    coldest: float
    moves: int


@no_alloc_kernel
def anneal(
    problem: Problem,
    moves: MoveWeights,
    state: SearchState,
    archive: AnnealerArchive,
    goal: Scalarisation,
    done: int,
    until: int,
) -> int:
    """Make the moves from `done` to `until` of one descent, and return how far it got.

    It ends early if the archive is full, or if the moves turn out to be much more work than usual.
    """
    start_from_plan(problem, state)
    score_plan(problem, state.plan, state.values, state.scratch)
    temperature = level = 0.0
    places_left = _PLACES_PER_MOVE * (until - done)
    for move in range(done, until):
        if archive.tally[FREE_SLOTS] == 0 or places_left < 0:
            return move
        if (move - done) % _STAGE == 0:
            temperature = goal.hottest * (goal.coldest / goal.hottest) ** (move / goal.moves)
            if goal.weights[CYCLE_TIME] > 0:
                level = state.values[CYCLE_TIME] - temperature / goal.weights[CYCLE_TIME]
        if not (propose(problem, moves, state) and allows_trial(problem, state)):
            discard(state)
            continue
        places_left -= state.move[END] - state.move[BEGIN]
        rescore_trial(problem, state)
        rise, gains = _rise(problem, state, goal, level)
        if gains:
            offer(problem, archive, state.trial_values, state.trial)
        hopeful = rise < _HOPELESS * temperature
        if rise <= 0 or (hopeful and uniform(state.rng) < math.exp(-rise / temperature)):
            keep(problem, state)
        else:
            discard(state)
    return until


@inlined
def _rise(problem: Problem, state: SearchState, goal: Scalarisation, level: float) -> tuple[float, bool]:
    """Measure how much worse the trial is for this descent, and say whether it gains in any objective."""
    rise, gains = 0.0, False
    for column in range(len(problem.objectives)):
        objective = problem.objectives[column]
        old, new, bound = (state.values[objective], state.trial_values[objective], goal.bounds[objective])
        gains |= new < old
        change = overload_change(state, level) if objective == CYCLE_TIME else new - old
        rise += goal.weights[objective] * (change + _STEEPNESS * (max(new, bound) - max(old, bound)))
    return rise, gains
