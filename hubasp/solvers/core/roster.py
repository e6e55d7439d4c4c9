"""Which components are at each station, kept so that one comes or goes in constant time."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import Ints, PlanArray, Problem


class Roster(NamedTuple):
    held: Ints  # how many, by station
    members: PlanArray  # [station, slot]
    slot: Ints  # by component


def make_roster(problem: Problem, overflow: int) -> Roster:
    """`overflow` is how far a station may go past its capacity in the course of a move."""
    slots = np.minimum(problem.capacity, problem.allowed.sum(axis=0)).max() + overflow
    held = np.zeros(problem.station_count, np.int32)
    return Roster(held, np.zeros((len(held), slots), np.int16), np.zeros(problem.size, np.int32))


@inlined
def clear(roster: Roster) -> None:
    for station in range(len(roster.held)):
        roster.held[station] = 0


@inlined
def add(roster: Roster, component: int, station: int) -> None:
    roster.members[station, roster.held[station]], roster.slot[component] = component, roster.held[station]
    roster.held[station] += 1


@inlined
def transfer(roster: Roster, component: int, old: int, new: int) -> None:
    roster.held[old] -= 1
    last = roster.members[old, roster.held[old]]
    roster.members[old, roster.slot[component]], roster.slot[last] = last, roster.slot[component]
    add(roster, component, new)
