"""The plans known so far, arranged to tell quickly whether one of them is at least as good as a bound."""

from typing import NamedTuple

import numpy as np

from hubasp.solvers.exact.costs import NEVER, Costs, Wholes, least_alike
from hubasp.solvers.jit import inner
from hubasp.solvers.problem import Floats, Ints, Problem

_MOST_POINTS = 6_400


class Incumbents(NamedTuple):
    """One row for each requested objective."""

    objectives: Ints
    levels: Wholes  # its distinct values, rising, after one below all and padded to a power of two
    reach: Wholes  # [row, level, word]: a bit for each point that is no higher
    found: Ints  # room to work


def index_incumbents(problem: Problem, costs: Costs, values: Floats) -> Incumbents:
    points = least_alike(problem, costs, values[:: max(1, -(-len(values) // _MOST_POINTS))])
    distinct = [np.unique(column, return_inverse=True) for column in points.T]
    most, (word, bit) = max(len(own) for own, _ in distinct), np.divmod(np.arange(len(points)), 64)
    levels = np.full((len(distinct), 1 << most.bit_length()), 2 * NEVER, np.int64)
    reach = np.zeros((len(distinct), most + 1, len(points) // 64 + 1), np.int64)
    for row, (own, level) in enumerate(distinct):
        levels[row, 1 : len(own) + 1] = own
        np.add.at(reach[row], (level + 1, word), 1 << bit)
        np.bitwise_or.accumulate(reach[row, : len(own) + 1], out=reach[row, : len(own) + 1])
    return Incumbents(problem.objectives, levels, reach, np.empty(len(distinct), np.int32))


@inner
def is_matched(incumbents: Incumbents, bound: Wholes) -> bool:
    """Whether a known plan is nowhere above `bound`, which has all six objectives."""
    for row in range(len(incumbents.objectives)):
        value, level, stride = bound[incumbents.objectives[row]], 0, incumbents.levels.shape[1] // 2
        while stride:
            level += stride * (incumbents.levels[row, level + stride] <= value)
            stride //= 2
        if not level:
            return False
        incumbents.found[row] = level
    for word in range(incumbents.reach.shape[2]):
        points = -1
        for row in range(len(incumbents.objectives)):
            points &= incumbents.reach[row, incumbents.found[row], word]
        if points:
            return True
    return False
