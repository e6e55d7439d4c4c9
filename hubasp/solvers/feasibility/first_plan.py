"""A first valid plan, or the proof that there is none.

Without geometry, only the stations are hard: sorting the components by valid ones gives a valid order.
"""

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.kernels.rng import Rng, below, make_rng, uniform
from hubasp.solvers.core.problem import BY_SEQUENCE, FREE, NONE, Flags, Ints, PlanArray, Problem, Wholes
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import AssignmentProblem, ImpossibleError
from hubasp.solvers.feasibility.assignment_sat import solve_assignment
from hubasp.solvers.feasibility.first_order import OrderSearch
from hubasp.solvers.rules import GEOMETRIC, count_violations, side_constraints
from hubasp.solvers.rules.station_order import among_options, station_arcs, station_window, usable_stations

_REPAIR_SLICES = 12
_REPAIR_MOVES = 200_000


def find_first_plan(problem: Problem, run: Run) -> PlanArray | None:
    """Find a valid plan, or None if that fails. Raise `ImpossibleError` if there is proven to be none."""
    orders = OrderSearch(problem, run) if problem.geometry.binds and problem.size else None
    if (stations := _find_stations(problem, run)) is None:
        return None
    plan = orders.plan_with(stations) if orders else plan_for(problem, stations)
    for rule in side_constraints(problem, beyond=GEOMETRIC):
        plan = None if plan is None else rule.repair(problem, plan, run.interrupted)
        if plan is not None and not count_violations(problem, plan[None])[0]:
            return plan
    return None if side_constraints(problem, beyond=GEOMETRIC) else plan


def _find_stations(problem: Problem, run: Run) -> Ints | None:
    """Find valid stations: by filling them in turn, then by local search, and last with CP-SAT."""
    usable = usable_stations(problem)
    if not usable.any(axis=1).all() or problem.capacity.sum() < problem.size:
        raise ImpossibleError
    last_usable = problem.station_count - 1 - usable[:, ::-1].argmax(axis=1)
    stations, waiting = np.full(problem.size, NONE, np.int32), np.diff(problem.pred_at)
    _fill_by_deadline(problem, usable, last_usable, waiting * (problem.station_order != FREE), stations)
    rng, pressure = make_rng(run.request.seed), np.ones(problem.station_count, np.int32)
    excess = (np.bincount(stations, minlength=len(pressure)) - problem.capacity).astype(np.int32)
    for _ in range(_REPAIR_SLICES):
        if _relieve(problem, usable, stations, excess, pressure, rng):
            return stations
        if run.interrupted():
            return None

    assignment = AssignmentProblem(usable, problem.capacity, station_arcs(problem))
    return solve_assignment(assignment, run.interrupted, stations, run.request.seed)


def plan_for(problem: Problem, stations: Ints) -> PlanArray:
    """Make a plan with these stations, in an order that keeps precedence and the station order."""
    by_station = problem.station_order == BY_SEQUENCE
    order = np.argsort(stations, kind="stable") if by_station else np.arange(problem.size)
    return np.array([order, stations], np.int16)


@no_alloc_kernel
def _fill_by_deadline(problem: Problem, usable: Flags, last: Wholes, waiting: Ints, stations: Ints) -> None:
    """Fill the stations in turn, most urgent component first. Only capacity may end up broken."""
    for station in range(problem.station_count):
        for taken in range(problem.size):
            urgent = NONE
            for component in range(problem.size):
                ready = stations[component] == NONE and waiting[component] <= 0 and usable[component, station]
                if ready and (urgent == NONE or last[component] < last[urgent]):
                    urgent = component
            if urgent == NONE or (taken >= problem.capacity[station] and last[urgent] > station):
                break
            stations[urgent] = station
            for link in range(problem.succ_at[urgent], problem.succ_at[urgent + 1]):
                waiting[problem.succs[link]] -= 1


@no_alloc_kernel
def _relieve(problem: Problem, usable: Flags, stations: Ints, excess: Ints, pressure: Ints, rng: Rng) -> bool:
    """Move components until no station is overfull. `pressure` grows where one stays so."""
    overflow = 0
    for station in range(problem.station_count):
        overflow += max(0, excess[station])
    for move in range(_REPAIR_MOVES):
        if overflow == 0:
            break
        if move % (4 * problem.size) == 0:
            for station in range(problem.station_count):
                if excess[station] > 0:
                    pressure[station] += 1
                elif pressure[station] > 1 and uniform(rng) < 0.1:
                    pressure[station] -= 1
        component = below(rng, problem.size)
        earliest, latest = among_options(problem, component, station_window(problem, stations, component))
        old, new = stations[component], earliest + below(rng, latest - earliest + 1)
        if new == old or not usable[component, new]:
            continue
        if pressure[new] * (excess[new] >= 0) <= pressure[old] * (excess[old] > 0):
            overflow += int(excess[new] >= 0) - int(excess[old] > 0)
            excess[old] -= 1
            excess[new] += 1
            stations[component] = new
    return overflow == 0
