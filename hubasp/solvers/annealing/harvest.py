"""An annealer's own archive: the values of the front that it knows, and the plans that it has added."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Floats, Ints, PlanArray, Problem

POINTS, FREE_SHELVES = range(2)
_SHELVES = 400
_EQUAL = 5e-7


class Harvest(NamedTuple):
    tally: Ints  # by POINTS and FREE_SHELVES
    points: Floats  # a row for each point, and a last one for the candidate
    source: Ints  # a point's shelf, or -1 - its row in the known front
    shelves: PlanArray
    free: Ints


def make_harvest(problem: Problem, known: Front) -> Harvest:
    points = np.empty((len(known) + _SHELVES + 1, len(problem.objectives)))
    points[: len(known)] = known.values
    return Harvest(
        np.array([len(known), _SHELVES], np.int32),
        points,
        -1 - np.arange(len(points), dtype=np.int32),
        np.empty((_SHELVES, 2, problem.size), np.int16),
        np.arange(_SHELVES, dtype=np.int32),
    )


def new_plans(harvest: Harvest) -> PlanArray:
    sources = harvest.source[: harvest.tally[POINTS]]
    plans: PlanArray = harvest.shelves[sources[sources >= 0]]
    return plans


def plan_at(harvest: Harvest, known: Front, row: int) -> PlanArray:
    source = int(harvest.source[row])
    return harvest.shelves[source] if source >= 0 else known.plans[-1 - source]


@inlined
def offer(problem: Problem, harvest: Harvest, values: Floats, plan: PlanArray) -> None:
    """Keep the plan unless a known point is as good. The caller sees to it that a shelf is free."""
    points, candidate = harvest.points, len(harvest.points) - 1
    for column in range(len(problem.objectives)):
        points[candidate, column] = values[problem.objectives[column]]
    for row in range(harvest.tally[POINTS]):
        if _as_good(points, row, candidate):
            if row > 0:  # the next candidate is much like this one, so ask the same point early
                _swap(harvest, row, row // 4)
            return

    for row in range(harvest.tally[POINTS] - 1, -1, -1):
        if _as_good(points, candidate, row):
            if harvest.source[row] >= 0:
                harvest.free[harvest.tally[FREE_SHELVES]] = harvest.source[row]
                harvest.tally[FREE_SHELVES] += 1
            harvest.tally[POINTS] -= 1
            _swap(harvest, row, harvest.tally[POINTS])
    harvest.tally[FREE_SHELVES] -= 1
    shelf = harvest.source[candidate] = harvest.free[harvest.tally[FREE_SHELVES]]
    for layer in range(2):
        for index in range(problem.size):
            harvest.shelves[shelf, layer, index] = plan[layer, index]
    _swap(harvest, candidate, harvest.tally[POINTS])
    harvest.tally[POINTS] += 1


@inlined
def _as_good(points: Floats, one: int, other: int) -> bool:
    as_good = True
    for column in range(points.shape[1]):
        as_good &= points[one, column] <= points[other, column] + _EQUAL
    return as_good


@inlined
def _swap(harvest: Harvest, one: int, other: int) -> None:
    points = harvest.points
    harvest.source[one], harvest.source[other] = harvest.source[other], harvest.source[one]
    for column in range(points.shape[1]):
        points[one, column], points[other, column] = points[other, column], points[one, column]
