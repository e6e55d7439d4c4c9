"""The plans known so far, arranged to tell quickly whether one of them is at least as good as a bound."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import Floats, Problem
from hubasp.solvers.exact.costs import NEVER, Costs, Wholes, least_alike

_MOST_POINTS = 6_400


class Incumbents(NamedTuple):
    """One row for each of the six objectives; every point is 0 in those that were not requested."""

    levels: Wholes  # its distinct values, rising, after one below all and padded to a power of two
    reach: Wholes  # [row, level, word]: a bit for each point that is no higher
    latest: Wholes  # the level last looked up, which is often the next one too


def index_incumbents(problem: Problem, costs: Costs, values: Floats) -> Incumbents:
    values = values[:: max(1, -(-len(values) // _MOST_POINTS))]
    columns = np.zeros((len(problem.offset), len(values)), np.int64)
    columns[problem.objectives] = least_alike(problem, costs, values).T
    distinct = [np.unique(column, return_inverse=True) for column in columns]
    most, (word, bit) = max(len(own) for own, _ in distinct), np.divmod(np.arange(len(values)), 64)
    levels = np.full((len(columns), 1 << (most + 1).bit_length()), 2 * NEVER, np.int64)
    levels[:, 0] = -1
    reach = np.zeros((len(columns), most + 1, len(values) // 64 + 1), np.int64)
    for row, (own, level) in enumerate(distinct):
        levels[row, 1 : len(own) + 1] = own
        np.add.at(reach[row], (level + 1, word), 1 << bit)
        np.bitwise_or.accumulate(reach[row, : len(own) + 1], out=reach[row, : len(own) + 1])
    return Incumbents(levels, reach, np.zeros(len(columns), np.int64))


@inlined
def is_matched(incumbents: Incumbents, bound: Wholes) -> bool:
    """Whether a known plan is nowhere above `bound`."""
    levels, reach, at = incumbents
    for row in range(len(at)):
        if not levels[row, at[row]] <= bound[row] < levels[row, at[row] + 1]:
            level, stride = 0, levels.shape[1] >> 1
            while stride:
                level += stride * (levels[row, level + stride] <= bound[row])
                stride >>= 1
            at[row] = level
    # Spelt out and without an early exit, so that the loop runs on vectors.
    a, b, c = reach[0, at[0]], reach[1, at[1]], reach[2, at[2]]
    d, e, f = reach[3, at[3]], reach[4, at[4]], reach[5, at[5]]
    points = 0
    for word in range(len(a)):
        points |= a[word] & b[word] & c[word] & d[word] & e[word] & f[word]
    return points != 0
