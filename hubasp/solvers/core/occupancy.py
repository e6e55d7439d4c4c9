"""Which components are at each station, kept so that one comes or goes in constant time."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import Ints, PlanArray, Problem


class Occupancy(NamedTuple):
    held: Ints  # how many, by station
    members: PlanArray  # [station, slot]
    slot: Ints  # by component


def make_occupancy(problem: Problem, overflow: int) -> Occupancy:
    """Make empty stations. During a move, each may hold `overflow` components more than its capacity."""
    slots = np.minimum(problem.capacity, problem.allowed.sum(axis=0)).max() + overflow
    held = np.zeros(problem.station_count, np.int32)
    return Occupancy(held, np.zeros((len(held), slots), np.int16), np.zeros(problem.size, np.int32))


@inlined
def add(occupancy: Occupancy, component: int, station: int) -> None:
    """Put a component at a station."""
    slot = occupancy.slot[component] = occupancy.held[station]
    occupancy.members[station, slot] = component
    occupancy.held[station] += 1


@inlined
def transfer(occupancy: Occupancy, component: int, old: int, new: int) -> None:
    """Move a component from station `old` to station `new`."""
    occupancy.held[old] -= 1
    last = occupancy.members[old, occupancy.held[old]]
    occupancy.members[old, occupancy.slot[component]], occupancy.slot[last] = last, occupancy.slot[component]
    add(occupancy, component, new)
