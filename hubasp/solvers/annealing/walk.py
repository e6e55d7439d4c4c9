"""The state of one annealer: a valid plan, and a trial copy of it that moves change.

A move rewrites one window of the trial's order and lifts some components to other stations. Only those
places are then scored, and copied one way or the other, so a move stays cheap on any size of model.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import Rng
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Floats, Ints, PlanArray, Problem
from hubasp.solvers.score import score_plan

MOST_LIFTED = 12
BEGIN, END, LIFTED, PLACED, STAMP = range(5)


class Walk(NamedTuple):
    rng: Rng
    plan: PlanArray
    values: Floats  # all six, but only those requested are kept up to date
    position: Ints
    load: Floats
    head_count: Ints
    roster: PlanArray  # [station, seat]: the components at each station
    seat: Ints

    trial: PlanArray
    trial_values: Floats
    trial_load: Floats
    room: Ints  # places free at each station in the trial
    move: Ints  # by BEGIN and END of the window, the counts LIFTED and PLACED, and the last STAMP
    lifted: Ints

    mark: Ints  # a component is marked while this equals the stamp in use, so nothing needs clearing
    other_mark: Ints
    spare: Ints
    scratch: Floats


def make_walk(problem: Problem, rng: Rng) -> Walk:
    size, stations = problem.size, problem.station_count
    seats = int(np.minimum(problem.capacity, problem.allowed.sum(axis=0)).max()) + MOST_LIFTED
    return Walk(
        rng=rng,
        plan=np.zeros((2, size), np.int16),
        values=np.zeros(len(problem.offset)),
        position=np.zeros(size, np.int32),
        load=np.zeros(stations),
        head_count=np.zeros(stations, np.int32),
        roster=np.zeros((stations, seats), np.int16),
        seat=np.zeros(size, np.int32),
        trial=np.zeros((2, size), np.int16),
        trial_values=np.zeros(len(problem.offset)),
        trial_load=np.zeros(stations),
        room=np.zeros(stations, np.int32),
        move=np.zeros(STAMP + 1, np.int32),
        lifted=np.zeros(MOST_LIFTED, np.int32),
        mark=np.zeros(size, np.int32),
        other_mark=np.zeros(size, np.int32),
        spare=np.zeros(size, np.int32),
        scratch=np.zeros(size + 1),
    )


@inlined
def start_from_plan(problem: Problem, walk: Walk) -> None:
    """Derive everything else from `walk.plan`, which also sheds the rounding of many small changes."""
    score_plan(problem, walk.plan, walk.values, walk.load, walk.scratch)
    walk.move[STAMP] = 0
    for station in range(problem.station_count):
        walk.head_count[station] = 0
        walk.room[station] = problem.capacity[station]
        walk.trial_load[station] = walk.load[station]
    for index in range(problem.size):
        station = walk.plan[STATION, index]
        walk.trial[ORDER, index], walk.trial[STATION, index] = walk.plan[ORDER, index], station
        walk.position[walk.plan[ORDER, index]] = index
        walk.mark[index] = walk.other_mark[index] = 0
        walk.room[station] -= 1
        _take_seat(walk, index, station)


@inlined
def begin_move(walk: Walk) -> None:
    walk.move[BEGIN] = walk.move[END] = walk.move[LIFTED] = walk.move[PLACED] = 0


@inlined
def new_stamp(walk: Walk) -> int:
    walk.move[STAMP] += 1
    return int(walk.move[STAMP])


@inlined
def lift(problem: Problem, walk: Walk, component: int) -> None:
    """Take a component off its station in the trial."""
    station = walk.trial[STATION, component]
    walk.room[station] += 1
    walk.trial_load[station] -= problem.time[component]
    walk.trial[STATION, component] = NONE
    walk.lifted[walk.move[LIFTED]] = component
    walk.move[LIFTED] += 1


@inlined
def put_down(problem: Problem, walk: Walk, station: int) -> None:
    """Give a station to the component that has waited longest for one."""
    component = walk.lifted[walk.move[PLACED]]
    walk.room[station] -= 1
    walk.trial_load[station] += problem.time[component]
    walk.trial[STATION, component] = station
    walk.move[PLACED] += 1


@inlined
def keep(walk: Walk) -> None:
    for position in range(walk.move[BEGIN], walk.move[END]):
        component = walk.trial[ORDER, position]
        walk.plan[ORDER, position] = component
        walk.position[component] = position
    for index in range(walk.move[LIFTED]):
        component = walk.lifted[index]
        old, new = walk.plan[STATION, component], walk.trial[STATION, component]
        walk.head_count[old] -= 1
        last = walk.roster[old, walk.head_count[old]]
        walk.roster[old, walk.seat[component]] = last
        walk.seat[last] = walk.seat[component]
        _take_seat(walk, component, new)
        walk.plan[STATION, component] = new
        walk.load[old], walk.load[new] = walk.trial_load[old], walk.trial_load[new]
    for objective in range(len(walk.values)):
        walk.values[objective] = walk.trial_values[objective]


@inlined
def discard(walk: Walk) -> None:
    for position in range(walk.move[BEGIN], walk.move[END]):
        walk.trial[ORDER, position] = walk.plan[ORDER, position]
    for index in range(walk.move[LIFTED]):
        component = walk.lifted[index]
        old, new = walk.plan[STATION, component], walk.trial[STATION, component]
        walk.trial[STATION, component] = old
        walk.room[old] -= 1
        walk.trial_load[old] = walk.load[old]
        if new != NONE:
            walk.room[new] += 1
            walk.trial_load[new] = walk.load[new]


@inlined
def _take_seat(walk: Walk, component: int, station: int) -> None:
    walk.seat[component] = walk.head_count[station]
    walk.roster[station, walk.head_count[station]] = component
    walk.head_count[station] += 1
