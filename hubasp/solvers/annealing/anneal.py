"""The annealing loop."""

import math
from typing import NamedTuple

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import uniform
from hubasp.solvers.annealing.harvest import FREE_SHELVES, Harvest, offer
from hubasp.solvers.annealing.menu import Menu
from hubasp.solvers.annealing.proposals import propose
from hubasp.solvers.annealing.rescore import rescore
from hubasp.solvers.annealing.walk import BEGIN, END, LIFTED, Walk, discard, keep, start_from_plan
from hubasp.solvers.core.problem import CYCLE_TIME, STATION, Floats, Problem

_STAGE = 256  # moves at one temperature
_PLACES_PER_MOVE = 40
_STEEPNESS = 3.0
_HOPELESS = 12  # temperatures


class Aim(NamedTuple):
    """What one descent minimises: a weighted sum of the six objectives, steeper above their ceilings."""

    weights: Floats
    ceilings: Floats
    hottest: float
    coldest: float
    moves: int


@no_alloc_kernel
def anneal(
    problem: Problem, menu: Menu, walk: Walk, harvest: Harvest, aim: Aim, done: int, until: int
) -> int:
    """Go on from move `done` to `until`, and return how far it got.

    It ends early if the harvest is full, or if the moves turn out to be much more work than usual.
    """
    start_from_plan(problem, walk)
    temperature = level = 0.0
    places_left = _PLACES_PER_MOVE * (until - done)
    for move in range(done, until):
        if harvest.tally[FREE_SHELVES] == 0 or places_left < 0:
            return move
        if (move - done) % _STAGE == 0:
            temperature = aim.hottest * (aim.coldest / aim.hottest) ** (move / aim.moves)
            if aim.weights[CYCLE_TIME] > 0:
                level = walk.values[CYCLE_TIME] - temperature / aim.weights[CYCLE_TIME]
        if not propose(problem, menu, walk):
            discard(walk)
            continue
        places_left -= walk.move[END] - walk.move[BEGIN]
        rescore(problem, walk, menu.wanted)
        rise, gains = _rise(problem, walk, aim, level)
        if gains:
            offer(problem, harvest, walk.trial_values, walk.trial)
        if rise <= 0 or (
            rise < _HOPELESS * temperature and uniform(walk.rng) < math.exp(-rise / temperature)
        ):
            keep(walk)
        else:
            discard(walk)
    return until


@inlined
def _rise(problem: Problem, walk: Walk, aim: Aim, level: float) -> tuple[float, bool]:
    """How much worse the trial is for this aim, and whether it is better in any objective."""
    rise, gains = 0.0, False
    for column in range(len(problem.objectives)):
        objective = problem.objectives[column]
        old, new, ceiling = walk.values[objective], walk.trial_values[objective], aim.ceilings[objective]
        gains |= new < old
        change = _overload_change(walk, level) if objective == CYCLE_TIME else new - old
        rise += aim.weights[objective] * (change + _STEEPNESS * (max(new, ceiling) - max(old, ceiling)))
    return rise, gains


@inlined
def _overload_change(walk: Walk, level: float) -> float:
    """The cycle time is flat under most moves, so the search lowers all load above `level` in its place."""
    change = 0.0
    for side in range(2 * walk.move[LIFTED]):
        station = _touched(walk, side)
        first = True
        for earlier in range(side):
            first &= _touched(walk, earlier) != station
        if first:
            change += max(walk.trial_load[station], level) - max(walk.load[station], level)
    return change


@inlined
def _touched(walk: Walk, side: int) -> int:
    component = walk.lifted[side >> 1]
    return int(walk.trial[STATION, component] if side & 1 else walk.plan[STATION, component])
