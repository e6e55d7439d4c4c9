"""The partial plans of one length. Of those with the same future, only the unbeaten are kept."""

from typing import NamedTuple

import numpy as np

from hubasp.solvers.exact.costs import Wholes
from hubasp.solvers.exact.hashing import bucket_of, make_buckets, mix
from hubasp.solvers.jit import inner
from hubasp.solvers.problem import NONE, STATION_MOVES, Ints

# What the future depends on: the shop's state, the last station and kind, and the set that was placed when
# the open step began. Each is NONE where it does not matter.
STATE, LAST_STATION, LAST_KIND, STEP_START = range(4)
# How the plan came about.
PARENT, COMPONENT, SEAT = range(4, 7)
_NEXT = 7
# After the six objectives come the time of the open step, and the load of each station.
STEP_TIME, LOADS = STATION_MOVES + 1, STATION_MOVES + 2

_MOST_BYTES = 140 * 2**20


class Layer(NamedTuple):
    """A beaten plan leaves a hole, whose STATE is NONE. Row `count[0]` is for the draft of the next."""

    facts: Ints
    values: Wholes
    buckets: Ints
    count: Wholes


def make_layer(load_count: int, expected: int) -> Layer:
    room = _MOST_BYTES // (4 * (_NEXT + 1) + 8 * (LOADS + load_count))
    return Layer(
        np.empty((room, _NEXT + 1), np.int32),
        np.empty((room, LOADS + load_count), np.int64),
        make_buckets(min(room, expected)),
        np.zeros(1, np.int64),
    )


@inner
def keep_draft(layer: Layer) -> int:
    """Add the draft unless another is as good, and drop those that it beats. Returns how many it met."""
    facts, values, draft = layer.facts, layer.values, layer.count[0]
    mark = 0
    for column in range(PARENT):
        mark = mix(mark, np.int64(facts[draft, column]))
    bucket, met = bucket_of(mark, layer.buckets), 0
    home, previous, other = draft, NONE, np.int64(layer.buckets[bucket] - 1)
    while other != NONE:
        following, differences, met = np.int64(facts[other, _NEXT]), 0, met + 1
        for column in range(PARENT):
            differences |= facts[draft, column] ^ facts[other, column]
        better = worse = differences != 0
        for column in range(0 if differences else values.shape[1]):
            better |= values[draft, column] < values[other, column]
            worse |= values[draft, column] > values[other, column]
        if not better:
            return met
        if worse:
            previous = other
        else:
            facts[other, STATE], home = NONE, other
            if previous == NONE:
                layer.buckets[bucket] = following + 1
            else:
                facts[previous, _NEXT] = following
        other = following

    for column in range(_NEXT):
        facts[home, column] = facts[draft, column]
    for column in range(values.shape[1]):
        values[home, column] = values[draft, column]
    facts[home, _NEXT], layer.buckets[bucket] = layer.buckets[bucket] - 1, home + 1
    layer.count[0] += home == draft
    return met
