"""An annealer's own archive: the values of the front that it knows, and the plans that it has added."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Floats, Ints, PlanArray, Problem

POINTS, FREE_SLOTS = range(2)
_SLOTS = 400
_EQUAL = 5e-7


class AnnealerArchive(NamedTuple):
    tally: Ints  # by POINTS and FREE_SLOTS
    points: Floats  # a row for each point, and a last one for the candidate
    source: Ints  # a point's slot, or -1 - its row in the known front
    slots: PlanArray
    free: Ints


def make_archive(problem: Problem, known: Front) -> AnnealerArchive:
    """Make an archive that has the points of the known front, and free slots for new plans."""
    points = np.empty((len(known) + _SLOTS + 1, len(problem.objectives)))
    points[: len(known)] = known.values
    return AnnealerArchive(
        np.array([len(known), _SLOTS], np.int32),
        points,
        -1 - np.arange(len(points), dtype=np.int32),
        np.empty((_SLOTS, 2, problem.size), np.int16),
        np.arange(_SLOTS, dtype=np.int32),
    )


def new_plans(archive: AnnealerArchive) -> PlanArray:
    """Copy the plans that the annealer has added and that are still non-dominated."""
    sources = archive.source[: archive.tally[POINTS]]
    plans: PlanArray = archive.slots[sources[sources >= 0]]
    return plans


def plan_at(archive: AnnealerArchive, known: Front, row: int) -> PlanArray:
    """Look up the plan of one point, in the archive's slots or in the known front."""
    source = int(archive.source[row])
    return archive.slots[source] if source >= 0 else known.plans[-1 - source]


@inlined
def offer(problem: Problem, archive: AnnealerArchive, values: Floats, plan: PlanArray) -> None:
    """Keep the plan unless a known point is as good. The caller sees to it that a slot is free."""
    points, candidate = archive.points, len(archive.points) - 1
    for column in range(len(problem.objectives)):
        points[candidate, column] = values[problem.objectives[column]]
    for row in range(archive.tally[POINTS]):
        if _as_good(points, row, candidate):
            if row > 0:  # the next candidate is much like this one, so ask the same point early
                _swap(archive, row, row // 4)
            return

    for row in range(archive.tally[POINTS] - 1, -1, -1):
        if _as_good(points, candidate, row):
            if archive.source[row] >= 0:
                archive.free[archive.tally[FREE_SLOTS]] = archive.source[row]
                archive.tally[FREE_SLOTS] += 1
            archive.tally[POINTS] -= 1
            _swap(archive, row, archive.tally[POINTS])
    archive.tally[FREE_SLOTS] -= 1
    slot = archive.source[candidate] = archive.free[archive.tally[FREE_SLOTS]]
    for layer in range(2):
        for index in range(problem.size):
            archive.slots[slot, layer, index] = plan[layer, index]
    _swap(archive, candidate, archive.tally[POINTS])
    archive.tally[POINTS] += 1


@inlined
def _as_good(points: Floats, one: int, other: int) -> bool:
    """Say whether point `one` is no worse than point `other` in every objective."""
    as_good = True
    for column in range(points.shape[1]):
        as_good &= points[one, column] <= points[other, column] + _EQUAL
    return as_good


@inlined
def _swap(archive: AnnealerArchive, one: int, other: int) -> None:
    """Exchange two points of the archive."""
    points = archive.points
    archive.source[one], archive.source[other] = archive.source[other], archive.source[one]
    for column in range(points.shape[1]):
        points[one, column], points[other, column] = points[other, column], points[one, column]
