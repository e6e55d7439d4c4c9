"""Indexing, copying and sorting for kernels, which make no arrays of their own."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.shop.engine.problem import (
    KEYS,
    NEVER,
    ORDER_SIZE,
    ORDERS_AT,
    RADIX_BITS,
    SPARE,
    Ints,
    Solution,
    State,
)

# An index that cannot be negative spares the compiled code a test at every look-up.
at = cast(Callable[[Any], int], np.uint64)


@inlined
def record_of(order: int) -> int:
    """Where in memory an order's fields begin."""
    return ORDERS_AT + order * ORDER_SIZE


@inlined
def copy_range(source: Any, target: Any, first: int, last: int) -> None:
    for index in range(at(first), at(last)):
        target[index] = source[index]


@not_inlined
def copy_solution(source: Solution, target: Solution) -> None:
    copy_range(source.sequence, target.sequence, 0, len(source.sequence))
    copy_range(source.floor, target.floor, 0, len(source.floor))
    copy_range(source.bays, target.bays, 0, len(source.bays))
    copy_range(source.values, target.values, 0, len(source.values))


@not_inlined
def sort_by_keys(state: State, sequence: Ints, first: int) -> None:
    """Sort the tasks from position `first` on by their KEYS, and keep the order of equals. A radix sort."""
    keys, spare, counts, size = state.scratch[KEYS], state.scratch[SPARE], state.counts, len(sequence)
    least, most = NEVER, -NEVER
    for position in range(at(first), at(size)):
        key = keys[at(sequence[position])]
        least, most = min(least, key), max(most, key)
    shift, mask = 0, 2**RADIX_BITS - 1
    while (most - least) >> shift > 0:
        digits = min((most - least) >> shift, mask) + 1
        for digit in range(at(digits + 1)):
            counts[digit] = 0
        for position in range(at(first), at(size)):
            task = spare[position] = sequence[position]
            counts[at((((keys[at(task)] - least) >> shift) & mask) + 1)] += 1
        total = first
        for digit in range(at(digits)):
            total += counts[digit]
            counts[digit] = total
        for position in range(at(first), at(size)):
            task = spare[position]
            digit = at(((keys[at(task)] - least) >> shift) & mask)
            sequence[at(counts[digit])] = task
            counts[digit] += 1
        shift += RADIX_BITS
