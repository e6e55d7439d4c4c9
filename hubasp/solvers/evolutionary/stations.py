"""Changes of station that keep a plan valid, even where every station is full."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below
from hubasp.solvers.core.geometry import clear
from hubasp.solvers.core.occupancy import Occupancy, add, make_occupancy, transfer
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Ints, PlanArray, Problem
from hubasp.solvers.rules.station_order import among_options, station_window

_LONGEST_CHAIN = 4


class Workspace(NamedTuple):
    """What the operators work with: the station assignment of the plan at hand, and scratch space."""

    rng: Rng
    repair: bool  # whether the operators keep plans valid
    occupancy: Occupancy
    preferred: Ints  # the station that each component should go to, or NONE
    chain: Ints  # rows of (component, the station that it left)
    spare: Ints


def make_workspace(problem: Problem, rng: Rng, repair: bool) -> Workspace:
    """Make the scratch space of the operators."""
    shapes = problem.size, (_LONGEST_CHAIN, 2), problem.size
    arrays = [np.zeros(shape, np.int32) for shape in shapes]
    return Workspace(rng, repair, make_occupancy(problem, 1), *arrays)


@not_inlined
def load_assignment(plan: PlanArray, work: Workspace) -> None:
    """Note which components the plan has at each station, and forget all preferred stations."""
    clear(work.occupancy.held)
    for component in range(plan.shape[1]):
        add(work.occupancy, component, plan[STATION, component])
        work.preferred[component] = NONE


@not_inlined
def relocate(problem: Problem, plan: PlanArray, work: Workspace, mover: int, target: int) -> None:
    """Send `mover` to one of its stations. If that is full, another makes way, and so on, or nobody moves."""
    earliest, latest = station_window(problem, plan[STATION], mover)
    if target == plan[STATION, mover] or not earliest <= target <= latest:
        return
    occupancy, length = work.occupancy, 0
    while length < _LONGEST_CHAIN and target != NONE:
        work.chain[length, 0], work.chain[length, 1] = mover, plan[STATION, mover]
        length += 1
        _move(plan, occupancy, mover, target)
        others = occupancy.held[target] - 1
        if others < problem.capacity[target]:
            return
        mover = occupancy.members[target, below(work.rng, others)]
        if work.preferred[mover] == target:
            mover = occupancy.members[target, below(work.rng, others)]
        target = _next_station(problem, plan, work, mover)
    for link in range(length - 1, -1, -1):
        _move(plan, occupancy, work.chain[link, 0], work.chain[link, 1])


@inlined
def _next_station(problem: Problem, plan: PlanArray, work: Workspace, mover: int) -> int:
    """Choose for an ejected component its preferred station, else one with room, else any, or NONE."""
    earliest, latest = among_options(problem, mover, station_window(problem, plan[STATION], mover))
    current, preferred = plan[STATION, mover], work.preferred[mover]
    if preferred != current and earliest <= preferred <= latest:
        return int(preferred)
    chosen, station = NONE, earliest + below(work.rng, latest - earliest + 1)
    for _ in range(latest - earliest + 1):
        if station != current and problem.allowed[mover, station]:
            chosen = station
            if work.occupancy.held[station] < problem.capacity[station]:
                break
        station = station + 1 if station < latest else earliest
    return chosen


@inlined
def _move(plan: PlanArray, occupancy: Occupancy, component: int, target: int) -> None:
    """Put a component at station `target`."""
    transfer(occupancy, component, plan[STATION, component], target)
    plan[STATION, component] = target


@not_inlined
def sort_by_station(plan: PlanArray, work: Workspace) -> None:
    """Make the order that of a flow line. Within a station it stays as it is, so precedence holds."""
    clear(work.occupancy.held)
    for position in range(plan.shape[1]):
        add(work.occupancy, plan[ORDER, position], plan[STATION, plan[ORDER, position]])
    position = 0
    for station in range(len(work.occupancy.held)):
        for slot in range(work.occupancy.held[station]):
            plan[ORDER, position] = work.occupancy.members[station, slot]
            position += 1
