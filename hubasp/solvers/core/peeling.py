"""Valid orders from the end backward, by taking off components that are free.

A removal blocks nothing, but it can take away the only contact of another component. So a valid plan is the
guide: each component that stays keeps in touch with one that is earlier in the guide. The last one of the
guide can then always come off, and there is no dead end.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import no_alloc_kernel, not_inlined
from hubasp.solvers.core.geometry import Bits, Geometry, flip, has, meets, to_bits, to_flags
from hubasp.solvers.core.problem import (
    BY_SEQUENCE,
    ORDER,
    STATION,
    Flags,
    Ints,
    PlanArray,
    Problem,
    pack_flags,
    precedence,
)


class Peeler(NamedTuple):
    blockers: Bits  # by approach, with the successors of its component, which hold it in place too
    neighbour_at: Ints
    neighbours: Ints  # those that each component touches
    rank: Ints  # each component's position in the guide
    flowing: bool  # whether only components of the last station in use can come off


def make_peeler(problem: Problem) -> Peeler:
    """Make the arrays that `peel` needs for this problem."""
    geometry = problem.geometry
    touching = to_flags(geometry.touching, problem.size) & geometry.connected
    flowing = problem.station_order == BY_SEQUENCE and problem.station_count > 1
    return Peeler(held_by(problem), *pack_flags(touching), np.zeros(problem.size, np.int32), flowing)


def held_by(problem: Problem) -> Bits:
    """For each approach, find the components that must be off before its component can leave that way."""
    geometry, successors = problem.geometry, to_bits(precedence(problem).T)
    return geometry.blockers | successors.repeat(np.diff(geometry.approach_at), axis=0)


def peel(geometry: Geometry, peeler: Peeler, plans: PlanArray, guides: PlanArray) -> Flags:
    """Make the order of each plan valid, and keep as much of it as the rules and its guide allow.

    Returns where that worked. It does if the guide is valid, unless they are of a flow line and differ in
    their stations. Where it did not, the plan becomes its guide.
    """
    everything = to_bits(np.ones((1, plans.shape[2]), bool)).repeat(len(plans), axis=0)
    waiting = plans[:, ORDER].astype(np.int32)
    _peel_each(geometry, peeler, plans, guides, everything, waiting)
    failed = everything.any(axis=1)
    plans[failed] = guides[failed]
    return np.asarray(~failed)


@no_alloc_kernel
def _peel_each(
    geometry: Geometry, peeler: Peeler, plans: PlanArray, guides: PlanArray, sets: Bits, waiting: Ints
) -> None:
    """Rewrite each plan's order from the end, always with the latest waiting component that can come off."""
    for row in range(len(plans)):
        on, left = sets[row], plans.shape[2]
        for position in range(left):
            peeler.rank[guides[row, ORDER, position]] = position
        place = left - 1
        while place >= 0:
            component, last = as_int64(waiting[row, place]), waiting[row, left - 1]
            if peeler.flowing and plans[row, STATION, component] != plans[row, STATION, last]:
                break
            approach, end = geometry.approach_at[component], geometry.approach_at[component + 1]
            while approach < end and meets(peeler.blockers, approach, on):
                approach += 1
            if approach < end and leaves_contact(peeler, geometry.anchored, on, component):
                flip(on, component)
                left -= 1
                plans[row, ORDER, left] = component
                for later in range(place, left):
                    waiting[row, later] = waiting[row, later + 1]
                place = left
            place -= 1


@not_inlined
def leaves_contact(peeler: Peeler, anchored: Flags, on: Bits, component: int) -> bool:
    """Say whether the components that stay keep their contact if this one comes off.

    If it is the first of the product, and so rests on none, one other component may take that role.
    """
    loose, spared = 0, int(not anchored[component])
    for link in range(peeler.neighbour_at[component], peeler.neighbour_at[component + 1]):
        other = as_int64(peeler.neighbours[link])
        if not has(on, other):
            continue
        if peeler.rank[other] < peeler.rank[component]:
            spared = 0
        elif not anchored[other]:
            loose += 1
            for second in range(peeler.neighbour_at[other], peeler.neighbour_at[other + 1]):
                support = as_int64(peeler.neighbours[second])
                if support != component and peeler.rank[support] < peeler.rank[other] and has(on, support):
                    loose -= 1
                    break
        if loose > spared:
            return False
    return True
