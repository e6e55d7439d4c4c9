"""The mix of moves that suits a problem's structure and objectives."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Flags, Ints, Problem, descendants, pack
from hubasp.solvers.objectives import ASSEMBLY_TIME, CHANGEOVER, STATION_MOVES, requested


class MoveKind(IntEnum):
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
    """Decide how often each kind of move is drawn, and list the partners that moves choose from."""
    wanted = np.isin(np.arange(len(problem.offset)), problem.objectives)
    members = [np.flatnonzero(problem.group == group).tolist() for group in range(problem.group.max() + 1)]
    pairing = wanted[ASSEMBLY_TIME] and any(len(group) > 1 for group in members)
    by_neighbour = wanted[CHANGEOVER] or wanted[STATION_MOVES]
    layers = {layer for objective in requested(problem) for layer in objective.layers(problem)}
    stations_matter = STATION in layers or problem.station_order == BY_SEQUENCE
    by_station = stations_matter and len(problem.options) > problem.size
    by_order = ORDER in layers or not by_station
    # Where only chosen directions cost, any two components may be cheap neighbours or dear ones.
    following = wanted[CHANGEOVER] and (problem.change.any() or not problem.geometry.directed)
    shares = {
        MoveKind.DRAG_STEP: 6 * by_order,
        MoveKind.DRAG_BLOCK: 1 * by_order + 3 * by_neighbour,
        MoveKind.RESTATION: 24 * by_station,
        MoveKind.EXCHANGE: 2 * by_order,
        MoveKind.SWAP_PARTNER: 1 * pairing,
        MoveKind.PAIR_UP: 2 * pairing,
        MoveKind.FOLLOW: 10 * following,
        MoveKind.GATHER: 4 * wanted[STATION_MOVES],
    }
    return MoveWeights(
        np.repeat(list(shares), list(shares.values())).astype(np.int32),
        np.array(_FAR if wanted[CHANGEOVER] else _NEAR, np.int32),
        wanted,
        *pack(members),
        *pack(_cheap_followers(problem) if following else []),
    )


def favouring_pairs(moves: MoveWeights) -> MoveWeights:
    """Draw pairing moves more often, for the opening of a search, when few have found a partner."""
    pairing = np.isin(moves.kinds, (MoveKind.SWAP_PARTNER, MoveKind.PAIR_UP))
    return moves._replace(kinds=moves.kinds.repeat(np.where(pairing, _EARLY_PAIRING, 1)))


def _cheap_followers(problem: Problem) -> list[list[int]]:
    """For each component, list those that can come next at the least changeover cost.

    Equal costs count too, nearest in the precedence first: with tools alone, those are worth trying.
    """
    followers, rank, later = [], min(_CHEAP_FOLLOWERS, problem.size - 1), descendants(problem)
    for component, setup in enumerate(problem.setup_class):
        direct = problem.succs[problem.succ_at[component] : problem.succ_at[component + 1]]
        impossible = later[:, component] | later[direct].any(axis=0)  # it is earlier, or another lies between
        impossible[component] = True
        cost = np.where(impossible, np.inf, problem.change[setup, problem.setup_class])
        cheap = np.flatnonzero((cost <= np.partition(cost, rank)[rank]) & ~impossible)
        nearest = cheap[np.argsort(abs(cheap - component), kind="stable")[:_MOST_FOLLOWERS]]
        followers.append(nearest.tolist() or [component])
    return followers
