"""Annealing toward the previous plan. The objectives may pass their bounds on the way, at a price."""

import math
from typing import NamedTuple

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import below, one_in, uniform
from hubasp.solvers.annealing.ejection_chain import finish_chain, sort_by_station
from hubasp.solvers.annealing.move_weights import MoveWeights
from hubasp.solvers.annealing.order_moves import drag, exchange
from hubasp.solvers.annealing.proposals import propose
from hubasp.solvers.core.nearness import MOVED, RESTATIONED, Nearness, gap_of
from hubasp.solvers.core.problem import BY_SEQUENCE, NONE, ORDER, STATION, Floats, Problem
from hubasp.solvers.core.search_state import (
    BEGIN,
    EJECTED,
    END,
    MOST_EJECTED,
    SearchState,
    begin_move,
    discard,
    eject,
    keep,
    start_from_plan,
)
from hubasp.solvers.minimal_perturbation.subproblem import Subproblem, offer, within_bounds
from hubasp.solvers.objectives import CYCLE_TIME, rescore_trial, score_plan
from hubasp.solvers.objectives.cycle_time import overload_change
from hubasp.solvers.rules import allows_trial

_STAGE = 64  # moves at one temperature and one set of prices
_COLDEST = 0.08  # in moved components, like every cost here
_RESTATION_COST = 0.2
_PRICE_RISE = 40.0  # of its logarithm, over a whole descent above the bound
_PRICE_FALL = 20.0
_LAST_FALL = 0.8  # of the descent, so that it ends under the bounds
_DRAWS = 12  # to find a component that is out of place


class Descent(NamedTuple):
    prices: Floats  # of a unit above each objective's bound. They rise while the plan is above it.
    least_prices: Floats
    shift_cost: float  # leads the way where the count of moved components is flat
    hottest: float
    moves: int


@no_alloc_kernel
def descend(
    problem: Problem,
    near: Nearness,
    moves: MoveWeights,
    state: SearchState,
    subproblem: Subproblem,
    descent: Descent,
    done: int,
    until: int,
) -> None:
    """Make the moves from `done` to `until`, and offer `subproblem` each nearer plan."""
    start_from_plan(problem, state)
    score_plan(problem, state.plan, state.values, state.scratch)
    cost, temperature = _cost(descent, gap_of(near, state.plan, problem.size, subproblem.ends)), 0.0
    for move in range(done, until):
        if (move - done) % _STAGE == 0:
            temperature = descent.hottest * (_COLDEST / descent.hottest) ** (move / descent.moves)
            _set_prices(problem, state, subproblem.bounds, descent, move)
        made = _put_back(problem, near, state) if one_in(state.rng, 3) else propose(problem, moves, state)
        if not (made and allows_trial(problem, state)):
            discard(state)
            continue
        rescore_trial(problem, state)
        allowance = -temperature * math.log(1 - uniform(state.rng))
        spare = allowance - _price_rise(problem, state, subproblem.bounds, descent)
        if spare < -2 * (state.move[END] - state.move[BEGIN] + state.move[EJECTED]):  # saves measuring it
            discard(state)
            continue
        gap = gap_of(near, state.trial, problem.size, subproblem.ends)
        if gap < subproblem.gap[0] and within_bounds(problem, subproblem, state.trial_values):
            offer(problem, subproblem, state.trial, gap)
        if _cost(descent, gap) - cost <= spare:
            cost = _cost(descent, gap)
            keep(problem, state)
        else:
            discard(state)


@inlined
def _cost(descent: Descent, gap: int) -> float:
    """Turn a gap into what the descent minimises, counted in moved components."""
    restationed, shift = gap % MOVED // RESTATIONED, gap % RESTATIONED
    return gap // MOVED + _RESTATION_COST * restationed + descent.shift_cost * shift


@inlined
def _set_prices(problem: Problem, state: SearchState, bounds: Floats, descent: Descent, move: int) -> None:
    """Raise the price of each objective that is above its bound, and lower the others."""
    share = _STAGE / descent.moves
    for objective in problem.objectives:
        price = descent.prices[objective]
        if state.values[objective] > bounds[objective]:
            price *= math.exp(_PRICE_RISE * share)
        elif move < _LAST_FALL * descent.moves:
            price *= math.exp(-_PRICE_FALL * share)
        descent.prices[objective] = max(price, descent.least_prices[objective])


@inlined
def _price_rise(problem: Problem, state: SearchState, bounds: Floats, descent: Descent) -> float:
    """Work out how much more the trial pays than the plan for being above the bounds."""
    rise = 0.0
    for objective in problem.objectives:
        bound = bounds[objective]
        if objective == CYCLE_TIME:
            change = overload_change(state, bound)
        else:
            change = max(state.trial_values[objective], bound) - max(state.values[objective], bound)
        rise += descent.prices[objective] * change
    return rise


@inlined
def _put_back(problem: Problem, near: Nearness, state: SearchState) -> bool:
    """Return a component to its previous station, to its previous neighbour, or to both."""
    rng, mover, away, astray = state.rng, 0, False, False
    begin_move(state)
    side = 1 if one_in(rng, 2) else -1
    for _ in range(_DRAWS if len(near.in_turn) else 0):
        mover = near.in_turn[below(rng, len(near.in_turn))]
        away = near.home[mover] != NONE and near.home[mover] != state.plan[STATION, mover]
        astray = _place_beside(problem, near, state, mover, side) != state.position[mover]
        if away or astray:
            break
    if away and astray and not one_in(rng, 3):
        away = one_in(rng, 2)
        astray = not away
    if astray and not _reorder(problem, near, state, mover, side):
        return False
    if away and not _send_home(problem, near, state, mover):
        return False
    if (away or astray) and problem.station_order == BY_SEQUENCE:
        sort_by_station(problem, state)
    return away or astray


@inlined
def _place_beside(problem: Problem, near: Nearness, state: SearchState, mover: int, side: int) -> int:
    """Find the position at which the mover has its previous neighbour on that side again."""
    turn = near.turn[mover] + side
    if not 0 <= turn < len(near.in_turn):
        return 0 if side < 0 else problem.size - 1
    there = int(state.position[near.in_turn[turn]])
    return there - side if (there - state.position[mover]) * side > 0 else there


@inlined
def _reorder(problem: Problem, near: Nearness, state: SearchState, mover: int, side: int) -> bool:
    """Bring the mover next to its previous neighbour, by a swap or by dragging it."""
    here, there = int(state.position[mover]), _place_beside(problem, near, state, mover, side)
    if one_in(state.rng, 4):
        return exchange(problem, state, min(here, there), max(here, there))
    way, first, last = 1 if there > here else -1, here, here
    if one_in(state.rng, 2):  # with those that are still beside it as they were
        while 0 <= last - side < problem.size and last - side != there:
            if near.turn[state.plan[ORDER, last - side]] != near.turn[state.plan[ORDER, last]] - side:
                break
            last -= side
    rear, lead = (first, last) if (last - first) * way > 0 else (last, first)
    return drag(problem, state, rear, way, abs(last - first) + 1, abs(there - lead), one_in(state.rng, 2))


@inlined
def _send_home(problem: Problem, near: Nearness, state: SearchState, mover: int) -> bool:
    """Send the mover to its previous station, often in exchange for one that does not belong there."""
    home = int(near.home[mover])
    eject(problem, state, mover)
    held = state.occupancy.held[home]
    for _ in range(_DRAWS if held and (state.room[home] <= 0 or one_in(state.rng, 2)) else 0):
        guest = state.occupancy.members[home, below(state.rng, held)]
        if near.home[guest] != home:
            eject(problem, state, guest)
            break
    return finish_chain(problem, state, home, 1, MOST_EJECTED, False)
