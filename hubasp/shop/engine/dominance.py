"""The partial schedules that a proof has seen, so that it need not go on from one that is no better.

This is the cutset rule of Demeulemeester and Herroelen, with waits, bays and several orders.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import inlined
from hubasp.shop.engine import tuning
from hubasp.shop.engine.memory import NEVER, NONE, Ints, at, copy_range
from hubasp.shop.engine.problem import Network, ShopProblem, State

_BUCKETS = 2**16 - 15  # a prime
_Small = NDArray[np.int32]


class Seen(NamedTuple):
    """Entries are numbered from 1."""

    newest: Ints  # by bucket, an entry or 0. After them comes the number of entries.
    older: _Small  # by entry: the one before it in its bucket, or 0
    since: _Small  # by entry: the earliest start of a task that is not placed
    over: _Small  # [entry, task]: when it and its wait are over, or NONE if it is not placed
    bays: _Small  # [entry, order]


def make_seen(problem: ShopProblem) -> Seen:
    """Allocate a table with no entries."""
    tasks, orders = len(problem.release), len(problem.weight)
    room = tuning.DOMINANCE_NUMBERS // (2 + tasks + orders)
    tables = (np.zeros(shape, np.int32) for shape in (room, room, (room, tasks), (room, orders)))
    return Seen(np.zeros(_BUCKETS + 1, np.int64), *tables)


@inlined
def is_dominated(network: Network, state: State, placed: Ints, seen: Seen) -> bool:
    """Whether all that can follow could follow one seen before. If not, this one is kept, room permitting.

    `state` has the earliest start of each task that is not `placed`.
    """
    new, bits, since = seen.newest[_BUCKETS] + 1, 0, NEVER
    for task in range(len(placed)):
        seen.over[new, task] = state.end[task] + network.tasks[task].tail if placed[task] else NONE
        bits, since = 2 * bits + placed[task], since if placed[task] else min(since, state.start[task])
    for order in range(len(state.orders)):
        seen.bays[new, order] = state.orders[order].bay
    seen.since[new], bucket = since, bits % _BUCKETS

    entry, outdone = seen.newest[bucket], 0
    while entry:
        if _dominates(network, state, seen, entry, new):
            return True
        if not outdone and _dominates(network, state, seen, new, entry):
            outdone = entry
        entry = seen.older[entry]
    if outdone:  # which has the same bays
        copy_range(seen.over[new], seen.over[outdone], 0, len(placed))
        seen.since[outdone] = since
    elif new + 1 < len(seen.older):
        seen.older[new], seen.newest[bucket], seen.newest[_BUCKETS] = seen.newest[bucket], new, new
    return False


@inlined
def _dominates(network: Network, state: State, seen: Seen, one: int, other: int) -> bool:
    """Whether entry `one` has the same tasks and bays as `other`, and nothing that matters is over later."""
    for task in range(len(network.tasks)):
        over, other_over, order = (
            seen.over[at(one), task],
            seen.over[at(other), task],
            network.tasks[task].order,
        )
        if (over == NONE) != (other_over == NONE):
            return False
        if over > other_over:  # harmless if it is past, unless it slips or makes a finished order later
            is_finished = state.orders[order].tasks_left == 0
            if network.tasks[task].fixed != NONE:
                return False
            if over > seen.since[other] or (is_finished and over > state.orders[order].finish):
                return False
    order = 0
    while order < len(state.orders) and seen.bays[one, order] == seen.bays[other, order]:
        order += 1
    return order == len(state.orders)
