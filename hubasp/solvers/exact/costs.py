"""The objectives in whole numbers, so that equal sums are equal whatever the order of their terms."""

import math
from typing import NamedTuple

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.geometry import Bits, to_bits
from hubasp.solvers.core.problem import NONE, Floats, Ints, Problem, Wholes, owners
from hubasp.solvers.core.rounding import LAST_DECIMAL, float_error, rounded
from hubasp.solvers.exact.setups import changeover_costs
from hubasp.solvers.objectives import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    PATH_DISTANCE,
    STATION_MOVES,
)

# The proof declines a request for any other objective.
SUPPORTED = ASSEMBLY_TIME, ASSEMBLABILITY, PATH_DISTANCE, CYCLE_TIME, CHANGEOVER, STATION_MOVES
NEVER = 1 << 61  # more than any plan costs
SLICE_WORK = 6_000_000  # inner steps after which a kernel returns: some 20 ms

_MOST_DIGITS = 18  # of any sum: more than a float has, and less than NEVER
_SIGNATURE_BITS = 15
_FEW_CLASSES = 100
_FLOAT_NOISE = 1e-15


class Costs(NamedTuple):
    """What each choice adds. An objective that was not requested costs nothing."""

    spare_bits: Wholes  # of each objective: what a sum must lose to fit in a dominance signature
    time: Wholes
    weight: Wholes
    distance: Wholes  # [component, station]
    load: Wholes
    base_load: Wholes
    change: Wholes
    changeover_slack: Wholes  # [class, other class]: how much dearer the next change can be after the first
    move: int
    load_count: int  # the stations whose load matters: all or none
    apart: Bits  # by component: those that it cannot share a step with
    ties: Ints  # where stations are left for later: the pairs that need the same one, to share a step
    tie_distance: Wholes  # the least path distance of a plan with that tie


class FixedPoint:
    """A problem's `costs`, and by how much a sum of them can differ from the plain scorer's value."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._offset, size = problem, problem.offset.copy(), problem.size
        self._offset[ASSEMBLABILITY] += problem.completed_count * problem.weight.sum()
        self._scale, self._spare_bits = np.ones(len(self._offset)), np.zeros(len(self._offset), np.int64)
        self._absolute_error, self._relative_error = np.zeros((2, len(self._offset)))

        distance = np.outer(problem.transport_weight, problem.distance)
        loads = np.concatenate([problem.time, problem.base_load])
        whole_loads = self._convert(CYCLE_TIME, loads, loads.sum() * (problem.station_count + 1))
        changes = changeover_costs(problem)
        change = self._convert(CHANGEOVER, changes, changes.max() * size)
        self.costs = Costs(
            self._spare_bits,
            self._convert(ASSEMBLY_TIME, problem.time, problem.time.sum()),
            self._convert(ASSEMBLABILITY, problem.weight, problem.weight.sum() * size),
            self._convert(PATH_DISTANCE, distance, distance.max() * size),
            whole_loads[:size],
            whole_loads[size:],
            change,
            _changeover_slack(change),
            int(STATION_MOVES in problem.objectives),
            problem.station_count * (CYCLE_TIME in problem.objectives),
            never_in_one_step(problem),
            np.empty((0, 2), np.int32),
            np.empty(0, np.int64),
        )

    def is_decisive(self, values: Floats) -> bool:
        """Whether no error could change the last decimal of these `values` of the requested objectives."""
        blur = self._blur(values)
        return bool((rounded(values - blur) == rounded(values + blur)).all())

    def least_alike(self, values: Floats) -> Wholes:
        """For rounded `values`, find the least whole costs that are sure to round no lower."""
        requested = self._problem.objectives
        least = values - self._offset[requested] - 0.499 * LAST_DECIMAL + self._blur(values)
        whole: Wholes = np.ceil(least * self._scale[requested]).clip(0, NEVER).astype(np.int64)
        return whole

    def least_like(self, objective: int, cost: int) -> int:
        """Find the least whole cost of one objective that is sure to round no lower than `cost` does."""
        requested = self._problem.objectives
        values = rounded(np.full(len(requested), self._offset[objective] + cost / self._scale[objective]))
        return int(self.least_alike(values)[requested == objective].sum())

    def _blur(self, values: Floats) -> Floats:
        """Bound the error of a comparison of `values`. It counts twice, since both plans have it."""
        requested = self._problem.objectives
        return 2 * (self._absolute_error[requested] + self._relative_error[requested] * values)

    def _convert(self, objective: int, terms: Floats, largest_sum: float) -> Wholes:
        """Scale one objective's terms to whole numbers, and note the error that this and floats can make."""
        if objective not in self._problem.objectives:
            return np.zeros(terms.shape, np.int64)
        scale, offset = _scale(terms, largest_sum), self._offset[objective]
        whole = np.rint(terms * scale)
        self._scale[objective] = scale
        self._spare_bits[objective] = max(0, int(1.01 * largest_sum * scale).bit_length() - _SIGNATURE_BITS)
        most_terms = self._problem.size**2 + 1
        self._absolute_error[objective] = np.abs(terms * scale - whole).max() / scale * most_terms
        if (terms % 1).any() or offset % 1 or offset + largest_sum > 2**53:  # else floats add without error
            self._relative_error[objective] = float_error(self._problem)
        return np.asarray(whole, np.int64)


def never_in_one_step(problem: Problem) -> Bits:
    """For each component, find the members of its group that it follows, precedes or has no station with."""
    apart = np.zeros((problem.size, problem.size), bool)
    apart[owners(problem.step_conflict_at), problem.step_conflicts] = True
    tied = (problem.same_station & (problem.group != NONE)).nonzero()[0]
    roomy = problem.allowed[tied][:, problem.capacity > 1].astype(np.float32)
    apart[np.ix_(tied, tied)] |= roomy @ roomy.T == 0
    return to_bits(apart)


def _scale(terms: Floats, largest_sum: float) -> float:
    """Find the least power of ten that makes every term whole, or else the greatest that cannot overflow."""
    finest = math.floor(_MOST_DIGITS - math.log10(max(largest_sum, 1.0)))
    for digits in range(min(finest, 2 * DECIMALS)):
        scaled = terms * 10.0**digits
        if (np.abs(scaled - np.rint(scaled)) <= _FLOAT_NOISE * scaled).all():
            return 10.0**digits
    return 10.0**finest


def _changeover_slack(change: Wholes) -> Wholes:
    """For two setup classes, bound how much dearer the next change can be after the first."""
    if len(change) > _FEW_CLASSES:
        return np.where(np.eye(len(change), dtype=bool), 0, change.max())
    return np.asarray((change[:, None] - change).max(axis=2).clip(0))
