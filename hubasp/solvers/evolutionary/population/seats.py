"""Changes of station that keep a plan valid, even where every station is full."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Ints, PlanArray, Problem
from hubasp.solvers.feasibility.first_plan import station_window

_LONGEST_CHAIN = 4


class Seats(NamedTuple):
    """Who is at which station in the plan at hand, and room to work."""

    held: Ints
    members: Ints  # [station, seat]
    seat: Ints
    wish: Ints  # the station that each component would like, or NONE
    trail: Ints  # rows of (component, the station that it left)
    spare: Ints


def make_seats(problem: Problem) -> Seats:
    size, count = problem.size, problem.station_count
    shapes = count, (count, problem.capacity.max() + 1), size, size, (_LONGEST_CHAIN, 2), size
    return Seats(*(np.zeros(shape, np.int32) for shape in shapes))


@not_inlined
def take_seats(plan: PlanArray, seats: Seats) -> None:
    for station in range(len(seats.held)):
        seats.held[station] = 0
    for component in range(plan.shape[1]):
        _sit(seats, component, plan[STATION, component])
        seats.wish[component] = NONE


@not_inlined
def relocate(problem: Problem, plan: PlanArray, seats: Seats, mover: int, target: int, rng: Rng) -> None:
    """Send `mover` to one of its stations. If that is full, another makes way, and so on, or nobody moves."""
    earliest, latest = station_window(problem, plan[STATION], mover)
    if target == plan[STATION, mover] or not earliest <= target <= latest:
        return
    length = 0
    while length < _LONGEST_CHAIN and target != NONE:
        seats.trail[length, 0], seats.trail[length, 1] = mover, plan[STATION, mover]
        length += 1
        _move(plan, seats, mover, target)
        others = seats.held[target] - 1
        if others < problem.capacity[target]:
            return
        mover = seats.members[target, below(rng, others)]
        if seats.wish[mover] == target:
            mover = seats.members[target, below(rng, others)]
        target = _refuge(problem, plan, seats, mover, rng)
    for link in range(length - 1, -1, -1):
        _move(plan, seats, seats.trail[link, 0], seats.trail[link, 1])


@inlined
def _refuge(problem: Problem, plan: PlanArray, seats: Seats, mover: int, rng: Rng) -> int:
    """Where one that must make way goes: to its wish, else where there is room, else anywhere; or NONE."""
    earliest, latest = station_window(problem, plan[STATION], mover)
    own, wish = plan[STATION, mover], seats.wish[mover]
    if wish != own and earliest <= wish <= latest:
        return int(wish)
    refuge, station = NONE, earliest + below(rng, latest - earliest + 1)
    for _ in range(latest - earliest + 1):
        if station != own and problem.allowed[mover, station]:
            refuge = station
            if seats.held[station] < problem.capacity[station]:
                break
        station = station + 1 if station < latest else earliest
    return refuge


@inlined
def _move(plan: PlanArray, seats: Seats, component: int, target: int) -> None:
    old = plan[STATION, component]
    seats.held[old] -= 1
    last = seats.members[old, seats.held[old]]
    seats.members[old, seats.seat[component]], seats.seat[last] = last, seats.seat[component]
    _sit(seats, component, target)
    plan[STATION, component] = target


@inlined
def _sit(seats: Seats, component: int, station: int) -> None:
    seats.members[station, seats.held[station]], seats.seat[component] = component, seats.held[station]
    seats.held[station] += 1


@not_inlined
def sort_by_station(plan: PlanArray, seats: Seats) -> None:
    """Make the order that of a flow line. Within a station it stays as it is, so precedence holds."""
    for station in range(len(seats.held)):
        seats.held[station] = 0
    for position in range(plan.shape[1]):
        _sit(seats, plan[ORDER, position], plan[STATION, plan[ORDER, position]])
    position = 0
    for station in range(len(seats.held)):
        for seat in range(seats.held[station]):
            plan[ORDER, position] = seats.members[station, seat]
            position += 1
