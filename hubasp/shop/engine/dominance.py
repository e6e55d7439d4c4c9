"""The partial schedules that a proof has seen, so that it need not go on from one that is no better.

This is the cutset rule of Demeulemeester and Herroelen, with waits, bays and several orders.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import inlined
from hubasp.shop.engine.arrays import copy_range, record_of
from hubasp.shop.engine.problem import (
    BAY,
    FINISH,
    NEVER,
    ORDER,
    TAIL,
    TASKS_LEFT,
    Ints,
    Network,
    Problem,
    State,
)

_BUCKETS = 2**16 - 15  # a prime
_NUMBERS_KEPT = 2**23
_OLDER, _SINCE, _TASKS = range(3)  # then when each task is over, or -1; and then each order's bay


class Seen(NamedTuple):
    newest: Ints  # by bucket, an entry or 0. After them comes the number of entries.
    entries: NDArray[np.int32]


def make_seen(problem: Problem) -> Seen:
    width = _TASKS + len(problem.release) + len(problem.weight)
    return Seen(np.zeros(_BUCKETS + 1, np.int64), np.zeros((_NUMBERS_KEPT // width, width), np.int32))


@inlined
def is_dominated(network: Network, state: State, placed: Ints, seen: Seen) -> bool:
    """Whether all that can follow could follow one seen before. If not, this one is kept, room permitting.

    `state` has the earliest start of each task that is not `placed`.
    """
    size, new, bits, since = len(placed), seen.newest[_BUCKETS] + 1, 0, NEVER
    own = seen.entries[new]
    for task in range(size):
        own[_TASKS + task] = state.end[task] + network.tasks[task, TAIL] if placed[task] else -1
        bits, since = 2 * bits + placed[task], since if placed[task] else min(since, state.start[task])
    for order in range(len(network.order_at) - 1):
        own[_TASKS + size + order] = state.memory[record_of(order) + BAY]
    own[_SINCE], bucket = since, bits % _BUCKETS

    entry, outdone = seen.newest[bucket], 0
    while entry:
        other = seen.entries[entry]
        if _is_no_later(network, state, other, own):
            return True
        if not outdone and _is_no_later(network, state, own, other):
            outdone = entry
        entry = other[_OLDER]
    if outdone:
        copy_range(own, seen.entries[outdone], _SINCE, len(own))
    elif new + 1 < len(seen.entries):
        own[_OLDER], seen.newest[bucket], seen.newest[_BUCKETS] = seen.newest[bucket], new, new
    return False


@inlined
def _is_no_later(network: Network, state: State, other: NDArray[np.int32], own: NDArray[np.int32]) -> bool:
    size, since = len(network.tasks), own[_SINCE]
    for task in range(size):
        theirs, ours = other[_TASKS + task], own[_TASKS + task]
        if (theirs < 0) != (ours < 0):
            return False
        if theirs > ours:  # harmless if it is past, unless it makes a finished order later
            record = record_of(network.tasks[task, ORDER])
            if theirs > since or (
                state.memory[record + TASKS_LEFT] == 0 and theirs > state.memory[record + FINISH]
            ):
                return False
    place = _TASKS + size
    while place < len(own) and other[place] == own[place]:
        place += 1
    return place == len(own)
