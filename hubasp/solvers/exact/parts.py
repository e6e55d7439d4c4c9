"""The smallest problems that settle the front: the order and the stations apart, where nothing ties them."""

from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.problem import BY_SEQUENCE, FREE, NONE, Flags, Problem, pack, pack_flags, precedence
from hubasp.solvers.objectives import ASSEMBLABILITY, ASSEMBLY_TIME, CHANGEOVER, CYCLE_TIME, STATION_MOVES
from hubasp.solvers.rules.station_order import usable_stations

_ORDER_OBJECTIVES = ASSEMBLY_TIME, ASSEMBLABILITY, CHANGEOVER
_MOST_SUBSET_BITS = 18
MOST_FOR_PAIRS = 500  # components; beyond this, looking at every pair is no longer quick


class Parts(NamedTuple):
    """Either `whole`, or the layers that any objective depends on."""

    whole: Problem | None = None
    order: Problem | None = None
    stations: Problem | None = None


def split(problem: Problem) -> Parts:
    """Split the problem into its order and its stations where these are independent."""
    problem = without_idle_detail(problem)
    of_order = np.isin(problem.objectives, _ORDER_OBJECTIVES)
    moves = STATION_MOVES in problem.objectives
    if not of_order.any():
        if problem.geometry.binds and (moves or problem.station_order == BY_SEQUENCE):
            return Parts(whole=_with_implied_order(problem))
        # Under `precedence`, going station by station needs the fewest moves, unless work has begun at one.
        if not moves or (problem.station_order != FREE and problem.last_station == NONE):
            return Parts(stations=_stations_alone(problem))
        return Parts(whole=_with_implied_order(problem))
    paired_at_stations = (problem.same_station & (problem.group != NONE)).any()
    if moves or paired_at_stations or problem.station_order == BY_SEQUENCE:
        return Parts(whole=_with_implied_order(problem))
    order = problem._replace(objectives=problem.objectives[of_order])
    stations = problem._replace(objectives=problem.objectives[~of_order])
    return Parts(None, order_alone(order), None if of_order.all() else _stations_alone(stations))


def with_precedence(problem: Problem, follows: Flags) -> Problem:
    """Replace the problem's precedence with the matrix [component, predecessor]."""
    (pred_at, preds), (succ_at, succs) = pack_flags(follows), pack_flags(follows.T)
    return problem._replace(pred_at=pred_at, preds=preds, succ_at=succ_at, succs=succs)


def without_idle_detail(problem: Problem) -> Problem:
    """Forget what cannot change the requested objectives, for it would keep like states apart."""
    usable = usable_stations(problem)
    option_at, options = pack_flags(usable)
    places = (usable * problem.capacity).max(axis=1, initial=1)
    crews = np.where(problem.same_station, np.minimum(problem.crews, places), problem.crews)
    problem = problem._replace(allowed=usable, option_at=option_at, options=options, crews=crews)
    if ASSEMBLY_TIME not in problem.objectives:
        problem = problem._replace(group=np.full_like(problem.group, NONE))
    if CHANGEOVER not in problem.objectives:
        problem = problem._replace(
            setup_class=np.zeros_like(problem.setup_class),
            change=np.zeros((1, 1)),
            last_setup_class=0,
            geometry=problem.geometry._replace(turn_cost=0.0),
        )
    return problem


def _with_implied_order(problem: Problem) -> Problem:
    """On a flow line, let each component follow all whose stations end before its first one.

    That leaves far fewer sets.

    Members of one group get no such arc, which would keep them from sharing a step.
    """
    if problem.station_order != BY_SEQUENCE or problem.size > MOST_FOR_PAIRS:
        return problem
    first, last = problem.options[problem.option_at[:-1]], problem.options[problem.option_at[1:] - 1]
    follows = (first[:, None] > last) & ((problem.group[:, None] != problem.group) | (problem.group == NONE))
    follows &= last >= (follows * first).max(axis=1, keepdims=True)  # the others go without saying
    return with_precedence(problem, follows | precedence(problem))


def order_alone(problem: Problem) -> Problem:
    """Replace the stations by one that takes everything, so that only the order is left."""
    allowed = np.ones((problem.size, 1), bool)
    option_at, options = pack_flags(allowed)
    return problem._replace(
        station_count=1,
        station_order=FREE,
        distance=np.zeros(1),
        capacity=np.array([problem.size], np.int32),
        base_load=np.zeros(1),
        last_station=NONE,
        allowed=allowed,
        option_at=option_at,
        options=options,
    )


def _without_geometry(problem: Problem) -> Problem:
    """Drop blocking and contact from the problem."""
    if not problem.geometry.binds:
        return problem
    geometry = problem.geometry._replace(
        directed=False,
        connected=False,
        approach_at=np.arange(problem.size + 1, dtype=np.int32),
        blockers=np.zeros((problem.size, 0), np.int64),
        anchored=np.ones(problem.size, bool),
    )
    return problem._replace(geometry=geometry)


def _stations_alone(problem: Problem) -> Problem:
    """Make the problem of the stations alone. They fill in turn, so one load is open at a time.

    Under `free` that goes through every subset of the components. Unless loads make this worth while, the
    components take their turns instead.
    """
    problem = _without_geometry(without_idle_detail(problem))
    if problem.station_order != FREE:
        return _with_implied_order(problem._replace(station_order=BY_SEQUENCE))
    size = problem.size
    in_turn = CYCLE_TIME not in problem.objectives or size > _MOST_SUBSET_BITS
    pred_at, preds = pack([[c - 1] if in_turn and c > 0 else [] for c in range(size)])
    succ_at, succs = pack([[c + 1] if in_turn and c < size - 1 else [] for c in range(size)])
    rule = FREE if in_turn else BY_SEQUENCE
    return problem._replace(station_order=rule, pred_at=pred_at, preds=preds, succ_at=succ_at, succs=succs)
