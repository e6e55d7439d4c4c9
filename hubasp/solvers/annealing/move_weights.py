"""The mix of moves that suits a problem's structure and objectives."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Flags, Ints, Problem, pack
from hubasp.solvers.objectives import ASSEMBLY_TIME, CHANGEOVER, STATION_MOVES, requested


class Move(IntEnum):
    DRAG_STEP, DRAG_BLOCK, RESTATION, EXCHANGE, SWAP_PARTNER, PAIR_UP, FOLLOW, GATHER = range(8)


# A move goes at most one of these many places. Far moves cost more, and pay only in changeovers.
_NEAR = (2, 2, 4, 4, 8, 8, 16, 16, 32, 64, 128)
_FAR = (4, 8, 16, 64, 256)
_EARLY_PAIRING = 4  # times the usual share
_CHEAP_FOLLOWERS = 8
_MOST_FOLLOWERS = 64


class MoveWeights(NamedTuple):
    kinds: Ints  # each as often as it should be drawn
    distances: Ints
    wanted: Flags  # the objectives requested
    member_at: Ints
    members: Ints  # of each parallel group
    follower_at: Ints
    followers: Ints  # for each component, those that it is cheapest to change over to


def make_move_weights(problem: Problem) -> MoveWeights:
    wanted = np.isin(np.arange(len(problem.offset)), problem.objectives)
    members = [np.flatnonzero(problem.group == group).tolist() for group in range(problem.group.max() + 1)]
    pairing = wanted[ASSEMBLY_TIME] and any(len(own) > 1 for own in members)
    by_neighbour = wanted[CHANGEOVER] or wanted[STATION_MOVES]
    layers = {layer for objective in requested(problem) for layer in objective.layers(problem)}
    stations_matter = STATION in layers or problem.station_order == BY_SEQUENCE
    by_station = stations_matter and len(problem.options) > problem.size
    by_order = ORDER in layers or not by_station
    # Where only chosen directions cost, any two components may be cheap neighbours or dear ones.
    following = wanted[CHANGEOVER] and (problem.change.any() or not problem.geometry.directed)
    shares = {
        Move.DRAG_STEP: 6 * by_order,
        Move.DRAG_BLOCK: 1 * by_order + 3 * by_neighbour,
        Move.RESTATION: 24 * by_station,
        Move.EXCHANGE: 2 * by_order,
        Move.SWAP_PARTNER: 1 * pairing,
        Move.PAIR_UP: 2 * pairing,
        Move.FOLLOW: 10 * following,
        Move.GATHER: 4 * wanted[STATION_MOVES],
    }
    return MoveWeights(
        np.repeat(list(shares), list(shares.values())).astype(np.int32),
        np.array(_FAR if wanted[CHANGEOVER] else _NEAR, np.int32),
        wanted,
        *pack(members),
        *pack(_cheap_followers(problem) if following else []),
    )


def favouring_pairs(moves: MoveWeights) -> MoveWeights:
    """For the opening of a search, when most members of parallel groups have yet to find a partner."""
    pairing = np.isin(moves.kinds, (Move.SWAP_PARTNER, Move.PAIR_UP))
    return moves._replace(kinds=moves.kinds.repeat(np.where(pairing, _EARLY_PAIRING, 1)))


def _cheap_followers(problem: Problem) -> list[list[int]]:
    """Ties count too, nearest in the precedence first: with tools alone, they are the ones worth trying."""
    followers, rank = [], min(_CHEAP_FOLLOWERS, problem.size - 1)
    for component, (own, impossible) in enumerate(
        zip(problem.setup_class, _never_next(problem), strict=True)
    ):
        cost = np.where(impossible, np.inf, problem.change[own, problem.setup_class])
        cheap = np.flatnonzero((cost <= np.partition(cost, rank)[rank]) & ~impossible)
        nearest = cheap[np.argsort(abs(cheap - component), kind="stable")[:_MOST_FOLLOWERS]]
        followers.append(nearest.tolist() or [component])
    return followers


def _never_next(problem: Problem) -> Flags:
    """[a, b]: b cannot come straight after a, since it comes before, or another lies between."""
    later = np.zeros((problem.size, problem.size), bool)
    never = np.eye(problem.size, dtype=bool)
    for component in reversed(range(problem.size)):
        direct = problem.succs[problem.succ_at[component] : problem.succ_at[component + 1]]
        later[component] = later[direct].any(axis=0)
        never[component] |= later[component]
        later[component, direct] = True
    return never | later.T
