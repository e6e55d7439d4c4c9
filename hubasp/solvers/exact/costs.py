"""The objectives in whole numbers, so that equal sums are equal whatever the order of their terms."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.problem import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    PATH_DISTANCE,
    STATION_MOVES,
    Floats,
    Problem,
)

Wholes = NDArray[np.int64]

NEVER = 1 << 61  # more than any plan costs
SLICE_WORK = 6_000_000  # inner steps after which a kernel returns: some 20 ms

_MOST_DIGITS = 18  # of any sum: more than a float has, and less than NEVER
_SKETCH_BITS = 15
_FEW_KINDS = 100
_FLOAT_NOISE = 1e-15
_SAME_WHEN_ROUNDED = 0.499 * 10.0**-DECIMALS


class Costs(NamedTuple):
    """What each choice adds. An objective that was not requested costs nothing."""

    scale: Floats  # whole units in one unit of each of the six objectives
    spare_bits: Wholes  # of each objective: what a sum must lose to fit in a sketch
    time: Wholes
    weight: Wholes
    haul: Wholes  # [component, station]
    load: Wholes
    base_load: Wholes
    change: Wholes
    handicap: Wholes  # [kind, other kind]: the most by which the next change can be dearer after the first
    move: int
    load_count: int  # the stations whose load matters: all or none


def whole_costs(problem: Problem) -> Costs:
    size, scale, spare_bits = (
        problem.size,
        np.ones(len(problem.offset)),
        np.zeros(len(problem.offset), np.int64),
    )

    def convert(objective: int, terms: Floats, largest_sum: float) -> Wholes:
        if objective not in problem.objectives:
            return np.zeros(terms.shape, np.int64)
        scale[objective] = _scale(terms, largest_sum)
        spare_bits[objective] = max(0, int(1.01 * largest_sum * scale[objective]).bit_length() - _SKETCH_BITS)
        return np.asarray(np.rint(terms * scale[objective]), np.int64)

    haul, loads = np.outer(problem.haul, problem.distance), np.concatenate([problem.time, problem.base_load])
    whole_loads = convert(CYCLE_TIME, loads, loads.sum() * (problem.station_count + 1))
    change = convert(CHANGEOVER, problem.change, problem.change.max() * size)
    return Costs(
        scale,
        spare_bits,
        convert(ASSEMBLY_TIME, problem.time, problem.time.sum()),
        convert(ASSEMBLABILITY, problem.weight, problem.weight.sum() * size),
        convert(PATH_DISTANCE, haul, haul.max() * size),
        whole_loads[:size],
        whole_loads[size:],
        change,
        _handicap(change),
        int(STATION_MOVES in problem.objectives),
        problem.station_count * (CYCLE_TIME in problem.objectives),
    )


def _scale(terms: Floats, largest_sum: float) -> float:
    """The least power of ten that makes every term whole, or else the greatest that cannot overflow."""
    finest = math.floor(_MOST_DIGITS - math.log10(max(largest_sum, 1.0)))
    for digits in range(min(finest, 2 * DECIMALS)):
        scaled = terms * 10.0**digits
        if (np.abs(scaled - np.rint(scaled)) <= _FLOAT_NOISE * scaled).all():
            return 10.0**digits
    return 10.0**finest


def _handicap(change: Wholes) -> Wholes:
    if len(change) > _FEW_KINDS:
        return np.where(np.eye(len(change), dtype=bool), 0, change.max())
    handicap: Wholes = (change[:, None] - change).max(axis=2).clip(0)
    return handicap


def least_alike(problem: Problem, costs: Costs, values: Floats) -> Wholes:
    """For rounded `values` of the requested objectives, the least whole costs that round no lower."""
    own = values - problem.offset[problem.objectives]
    slack = np.maximum(_SAME_WHEN_ROUNDED, np.spacing(values))
    whole: Wholes = np.ceil((own - slack) * costs.scale[problem.objectives]).clip(0, NEVER).astype(np.int64)
    return whole
