"""The state of one annealer: a valid plan, and a trial copy of it that moves change.

A move rewrites one window of the trial's order and ejects some components to other stations. Only those
places are then scored, and copied one way or the other, so a move stays cheap on any size of model.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import Rng
from hubasp.solvers.core.geometry import Bits, clear
from hubasp.solvers.core.occupancy import Occupancy, add, make_occupancy, transfer
from hubasp.solvers.core.prefix_cache import make_prefix_cache, retrace
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Floats, Ints, PlanArray, Problem, make_scratch

MOST_EJECTED = 12
BEGIN, END, EJECTED, INSERTED, STAMP = range(5)


class SearchState(NamedTuple):
    rng: Rng
    plan: PlanArray
    values: Floats  # by objective; only those requested are kept up to date
    position: Ints
    load: Floats
    occupancy: Occupancy
    prefixes: Bits  # of `plan`; empty without geometry

    trial: PlanArray
    trial_values: Floats
    trial_load: Floats
    room: Ints  # places free at each station in the trial
    move: Ints  # by BEGIN and END of the window, the counts EJECTED and INSERTED, and the last STAMP
    ejected: Ints

    mark: Ints  # a component is marked while this equals the stamp in use, so nothing needs clearing
    other_mark: Ints
    spare: Ints
    scratch: Floats


def make_search_state(problem: Problem, rng: Rng) -> SearchState:
    """Make the arrays of one annealer, without a plan yet."""
    size, stations = problem.size, problem.station_count
    return SearchState(
        rng=rng,
        plan=np.zeros((2, size), np.int16),
        values=np.zeros(len(problem.offset)),
        position=np.zeros(size, np.int32),
        load=np.zeros(stations),
        occupancy=make_occupancy(problem, MOST_EJECTED),
        prefixes=make_prefix_cache(problem),
        trial=np.zeros((2, size), np.int16),
        trial_values=np.zeros(len(problem.offset)),
        trial_load=np.zeros(stations),
        room=np.zeros(stations, np.int32),
        move=np.zeros(STAMP + 1, np.int32),
        ejected=np.zeros(MOST_EJECTED, np.int32),
        mark=np.zeros(size, np.int32),
        other_mark=np.zeros(size, np.int32),
        spare=np.zeros(size, np.int32),
        scratch=make_scratch(problem),
    )


@inlined
def sum_loads(problem: Problem, plan: PlanArray, load: Floats) -> None:
    """Write the total time at each station into `load`, completed work included."""
    for station in range(problem.station_count):
        load[station] = problem.base_load[station]
    for component in range(problem.size):
        load[plan[STATION, component]] += problem.time[component]


@inlined
def start_from_plan(problem: Problem, state: SearchState) -> None:
    """Work out all of the state but the values from `state.plan`. This also drops rounding errors."""
    sum_loads(problem, state.plan, state.load)
    clear(state.occupancy.held)
    state.move[STAMP] = 0
    for station in range(problem.station_count):
        state.room[station] = problem.capacity[station]
        state.trial_load[station] = state.load[station]
    for index in range(problem.size):
        station = state.plan[STATION, index]
        state.trial[ORDER, index], state.trial[STATION, index] = state.plan[ORDER, index], station
        state.position[state.plan[ORDER, index]] = index
        state.mark[index] = state.other_mark[index] = 0
        state.room[station] -= 1
        add(state.occupancy, index, station)
    if len(state.prefixes):
        geometry, classes, last = problem.geometry, problem.setup_class, problem.last_setup_class
        retrace(geometry, classes, last, state.plan, as_int64(0), problem.size, state.prefixes, as_int64(1))


@inlined
def begin_move(state: SearchState) -> None:
    """Start a move that has changed nothing yet."""
    state.move[BEGIN] = state.move[END] = state.move[EJECTED] = state.move[INSERTED] = 0


@inlined
def new_stamp(state: SearchState) -> int:
    """Take a number that no component is marked with yet."""
    state.move[STAMP] += 1
    return int(state.move[STAMP])


@inlined
def eject(problem: Problem, state: SearchState, component: int) -> None:
    """Take a component off its station in the trial."""
    station = state.trial[STATION, component]
    state.room[station] += 1
    state.trial_load[station] -= problem.time[component]
    state.trial[STATION, component] = NONE
    state.ejected[state.move[EJECTED]] = component
    state.move[EJECTED] += 1


@inlined
def insert(problem: Problem, state: SearchState, station: int) -> None:
    """Give a station to the component that has waited longest for one."""
    component = state.ejected[state.move[INSERTED]]
    state.room[station] -= 1
    state.trial_load[station] += problem.time[component]
    state.trial[STATION, component] = station
    state.move[INSERTED] += 1


@inlined
def trace_trial(problem: Problem, state: SearchState, keep: int) -> int:
    """Count how many more changes of direction the trial has than the plan. `keep` updates the cache."""
    geometry, classes, last = problem.geometry, problem.setup_class, problem.last_setup_class
    begin, end = as_int64(state.move[BEGIN]), as_int64(state.move[END])
    return retrace(geometry, classes, last, state.trial, begin, end, state.prefixes, as_int64(keep))


@inlined
def keep(problem: Problem, state: SearchState) -> None:
    """Accept the move: copy what it changed from the trial to the plan."""
    if len(state.prefixes):
        trace_trial(problem, state, 1)
    for position in range(state.move[BEGIN], state.move[END]):
        component = state.trial[ORDER, position]
        state.plan[ORDER, position] = component
        state.position[component] = position
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        old, new = state.plan[STATION, component], state.trial[STATION, component]
        transfer(state.occupancy, component, old, new)
        state.plan[STATION, component] = new
        state.load[old], state.load[new] = state.trial_load[old], state.trial_load[new]
    for objective in range(len(state.values)):
        state.values[objective] = state.trial_values[objective]


@inlined
def discard(state: SearchState) -> None:
    """Reject the move: make the trial equal to the plan again."""
    for position in range(state.move[BEGIN], state.move[END]):
        state.trial[ORDER, position] = state.plan[ORDER, position]
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        old, new = state.plan[STATION, component], state.trial[STATION, component]
        state.trial[STATION, component] = old
        state.room[old] -= 1
        state.trial_load[old] = state.load[old]
        if new != NONE:
            state.room[new] += 1
            state.trial_load[new] = state.load[new]
