"""A first valid plan, or the proof that there is none.

Only the stations are hard: given valid ones, sorting the components by station gives a valid order.
"""

import numpy as np

from hubasp.kernels.jit import inlined, kernel
from hubasp.kernels.rng import Rng, below, make_rng, uniform
from hubasp.solvers.core.problem import BY_SEQUENCE, FREE, NONE, Flags, Ints, PlanArray, Problem
from hubasp.solvers.core.run import Run

_REPAIR_SLICES = 12
_REPAIR_MOVES = 200_000


class ImpossibleError(Exception):
    """No plan keeps the rules."""


def find_first_plan(problem: Problem, run: Run) -> PlanArray | None:
    """None if the run ends before either a plan or a proof is found."""
    usable = usable_stations(problem)
    if not usable.any(axis=1).all() or problem.capacity.sum() < problem.size:
        raise ImpossibleError
    stations = _fill_by_deadline(problem, usable)
    rng, pressure = make_rng(run.request.seed), np.ones(problem.station_count, np.int32)
    for _ in range(_REPAIR_SLICES):
        if _relieve(problem, usable, stations, pressure, rng, _REPAIR_MOVES):
            return plan_for(problem, stations)
        if run.interrupted():
            return None

    from hubasp.solvers.feasibility.assignment_sat import assign_stations  # loads CP-SAT, which takes a while

    found = assign_stations(problem, usable, stations, run)
    return None if found is None else plan_for(problem, found)


def plan_for(problem: Problem, stations: Ints) -> PlanArray:
    by_station = problem.station_order == BY_SEQUENCE
    order = np.argsort(stations, kind="stable") if by_station else np.arange(problem.size)
    return np.array([order, stations], np.int16)


def usable_stations(problem: Problem) -> Flags:
    """`allowed`, less the stations that lie before a predecessor's first or after a successor's last."""
    usable = problem.allowed.copy()
    if problem.station_order != FREE:
        _narrow(problem, usable)
    return usable


@kernel
def _narrow(problem: Problem, usable: Flags) -> None:
    edge = np.zeros(problem.size, np.int32)
    for component in range(problem.size):
        earliest = 0
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            earliest = max(earliest, edge[problem.preds[link]])
        for station in range(earliest):
            usable[component, station] = False
        edge[component] = _next_usable(usable, component, 0, 1)
    for component in range(problem.size - 1, -1, -1):
        latest = problem.station_count - 1
        for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
            latest = min(latest, edge[problem.succs[link]])
        for station in range(latest + 1, problem.station_count):
            usable[component, station] = False
        edge[component] = _next_usable(usable, component, problem.station_count - 1, -1)


@inlined
def _next_usable(usable: Flags, component: int, station: int, direction: int) -> int:
    """The first usable station from `station` on, or the first number outside the stations."""
    while 0 <= station < usable.shape[1] and not usable[component, station]:
        station += direction
    return station


@kernel
def _fill_by_deadline(problem: Problem, usable: Flags) -> Ints:
    """Fill the stations in turn, most urgent component first. Only capacity may end up broken."""
    stations = np.empty(problem.size, np.int32)
    waiting, deadline = np.empty_like(stations), np.empty_like(stations)
    for component in range(problem.size):
        stations[component] = NONE
        ordered = problem.station_order != FREE
        waiting[component] = ordered * (problem.pred_at[component + 1] - problem.pred_at[component])
        deadline[component] = _next_usable(usable, component, problem.station_count - 1, -1)

    for station in range(problem.station_count):
        for taken in range(problem.size):
            urgent = NONE
            for component in range(problem.size):
                ready = stations[component] == NONE and waiting[component] <= 0 and usable[component, station]
                if ready and (urgent == NONE or deadline[component] < deadline[urgent]):
                    urgent = component
            if urgent == NONE or (taken >= problem.capacity[station] and deadline[urgent] > station):
                break
            stations[urgent] = station
            for link in range(problem.succ_at[urgent], problem.succ_at[urgent + 1]):
                waiting[problem.succs[link]] -= 1
    return stations


@kernel
def _relieve(problem: Problem, usable: Flags, stations: Ints, pressure: Ints, rng: Rng, moves: int) -> bool:
    """Move components until no station is overfull. `pressure` grows where one stays so."""
    excess = np.empty_like(pressure)
    for station in range(problem.station_count):
        excess[station] = -problem.capacity[station]
    overflow = 0
    for component in range(problem.size):
        excess[stations[component]] += 1
        overflow += excess[stations[component]] > 0

    for move in range(moves):
        if overflow == 0:
            break
        if move % (4 * problem.size) == 0:
            for station in range(problem.station_count):
                if excess[station] > 0:
                    pressure[station] += 1
                elif pressure[station] > 1 and uniform(rng) < 0.1:
                    pressure[station] -= 1
        component = below(rng, problem.size)
        earliest, latest = station_window(problem, stations, component)
        old, new = stations[component], earliest + below(rng, latest - earliest + 1)
        if new == old or not usable[component, new]:
            continue
        if pressure[new] * (excess[new] >= 0) <= pressure[old] * (excess[old] > 0):
            overflow += int(excess[new] >= 0) - int(excess[old] > 0)
            excess[old] -= 1
            excess[new] += 1
            stations[component] = new
    return overflow == 0


@inlined
def station_window(problem: Problem, stations: Ints, component: int) -> tuple[int, int]:
    """The first and last station that its own options and its neighbours in the precedence leave to it."""
    earliest = problem.options[problem.option_at[component]]
    latest = problem.options[problem.option_at[component + 1] - 1]
    if problem.station_order != FREE:
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            earliest = max(earliest, stations[problem.preds[link]])
        for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
            latest = min(latest, stations[problem.succs[link]])
    return earliest, latest
