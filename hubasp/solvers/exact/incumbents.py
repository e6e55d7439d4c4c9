"""The plans known so far, arranged to tell quickly whether one of them is at least as good as a bound."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.model.types import OBJECTIVES
from hubasp.solvers.core.problem import Floats, Problem, Wholes
from hubasp.solvers.exact.costs import NEVER, FixedPoint

_MOST_POINTS = 6_400
_ROWS = len(OBJECTIVES)


class Incumbents(NamedTuple):
    """One row for each objective; every point is 0 in those that were not requested."""

    levels: Wholes  # its distinct values, rising, after one below all and padded to a power of two
    no_higher: Wholes  # [row, level, word]: a bit for each point that is no higher
    latest: Wholes  # the level last looked up, which is often the next one too


def index_incumbents(problem: Problem, numbers: FixedPoint, values: Floats) -> Incumbents:
    """Arrange the known plans' values for `is_matched`. Of a very large front it takes a sample."""
    values = values[:: max(1, -(-len(values) // _MOST_POINTS))]
    columns = np.zeros((_ROWS, len(values)), np.int64)
    columns[problem.objectives] = numbers.least_alike(values).T
    distinct = [np.unique(column, return_inverse=True) for column in columns]
    most, (word, bit) = max(len(steps) for steps, _ in distinct), np.divmod(np.arange(len(values)), 64)
    levels = np.full((len(columns), 1 << (most + 1).bit_length()), 2 * NEVER, np.int64)
    levels[:, 0] = -1
    no_higher = np.zeros((len(columns), most + 1, len(values) // 64 + 1), np.int64)
    for row, (steps, level) in enumerate(distinct):
        levels[row, 1 : len(steps) + 1] = steps
        np.add.at(no_higher[row], (level + 1, word), 1 << bit)
        np.bitwise_or.accumulate(no_higher[row, : len(steps) + 1], out=no_higher[row, : len(steps) + 1])
    return Incumbents(levels, no_higher, np.zeros(len(columns), np.int64))


@inlined
def is_matched(incumbents: Incumbents, bound: Wholes) -> bool:
    """Whether a known plan is nowhere above `bound`."""
    levels, no_higher, at = incumbents
    for row in range(len(at)):
        if not levels[row, at[row]] <= bound[row] < levels[row, at[row] + 1]:
            level, stride = 0, levels.shape[1] >> 1
            while stride:
                level += stride * (levels[row, level + stride] <= bound[row])
                stride >>= 1
            at[row] = level
    points = 0
    for word in range(no_higher.shape[2]):  # a constant inner loop and no early exit, so it runs on vectors
        everywhere = -1
        for row in range(_ROWS):
            everywhere &= no_higher[row, at[row], word]
        points |= everywhere
    return points != 0
