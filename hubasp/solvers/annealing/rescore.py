"""The trial's objectives, from the plan's and the few places where the two differ."""

from hubasp.kernels.jit import inlined
from hubasp.solvers.annealing.walk import BEGIN, END, LIFTED, Walk, new_stamp
from hubasp.solvers.core.problem import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    NONE,
    ORDER,
    PATH_DISTANCE,
    STATION,
    STATION_MOVES,
    Flags,
    PlanArray,
    Problem,
)
from hubasp.solvers.score import largest, least_time


@inlined
def rescore(problem: Problem, walk: Walk, wanted: Flags) -> None:
    values = walk.trial_values
    for objective in range(len(values)):
        values[objective] = walk.values[objective]
    if wanted[ASSEMBLY_TIME]:
        values[ASSEMBLY_TIME] += _assembly_time_change(problem, walk)
    if wanted[ASSEMBLABILITY]:
        values[ASSEMBLABILITY] += _assemblability_change(problem, walk)
    if wanted[PATH_DISTANCE]:
        values[PATH_DISTANCE] += _path_distance_change(problem, walk)
    if wanted[CYCLE_TIME]:
        values[CYCLE_TIME] = _cycle_time(walk)
    if wanted[CHANGEOVER]:
        values[CHANGEOVER] += _changeover_change(problem, walk)
    if wanted[STATION_MOVES]:
        values[STATION_MOVES] += _station_moves_change(problem, walk)


@inlined
def _assembly_time_change(problem: Problem, walk: Walk) -> float:
    """No step spans two groups, so the cut is redone only for stretches of one group that were touched."""
    change, stamp = 0.0, new_stamp(walk)
    window_begin, window_end = walk.move[BEGIN], walk.move[END]
    for index in range(-1, walk.move[LIFTED]):
        if index < 0:
            if window_begin == window_end:
                continue
            begin, end = window_begin, window_end
        else:
            component = walk.lifted[index]
            begin, end = walk.position[component], walk.position[component] + 1
            if not problem.same_station[component] or window_begin <= begin < window_end:
                continue
        while _in_one_group(problem, walk.plan, begin) or _in_one_group(problem, walk.trial, begin):
            begin -= 1
        while _in_one_group(problem, walk.plan, end) or _in_one_group(problem, walk.trial, end):
            end += 1
        if index < 0:
            window_begin, window_end = begin, end
        if end - begin > 1 and walk.mark[walk.plan[ORDER, begin]] != stamp:
            walk.mark[walk.plan[ORDER, begin]] = stamp
            change += _saving(problem, walk.plan, begin, end, walk) - _saving(
                problem, walk.trial, begin, end, walk
            )
    return change


@inlined
def _saving(problem: Problem, plan: PlanArray, begin: int, end: int, walk: Walk) -> float:
    """The time that parallel work saves between two positions."""
    saving, stretch, previous = 0.0, begin, NONE
    for position in range(begin, end + 1):
        group = problem.group[plan[ORDER, position]] if position < end else NONE
        if group != previous or group == NONE:
            if position - stretch > 1:
                saving -= least_time(problem, plan, stretch, position, walk.scratch)
                for member in range(stretch, position):
                    saving += problem.time[plan[ORDER, member]]
            stretch = position
        previous = group
    return saving


@inlined
def _in_one_group(problem: Problem, plan: PlanArray, position: int) -> bool:
    """Whether the component at `position` and the one before it are."""
    if position <= 0 or position >= problem.size:
        return False
    group = problem.group[plan[ORDER, position]]
    return bool(group != NONE and group == problem.group[plan[ORDER, position - 1]])


@inlined
def _assemblability_change(problem: Problem, walk: Walk) -> float:
    change = 0.0
    for position in range(walk.move[BEGIN], walk.move[END]):
        component = walk.trial[ORDER, position]
        change += problem.weight[component] * (position - walk.position[component])
    return change


@inlined
def _path_distance_change(problem: Problem, walk: Walk) -> float:
    change = 0.0
    for index in range(walk.move[LIFTED]):
        component = walk.lifted[index]
        old, new = walk.plan[STATION, component], walk.trial[STATION, component]
        change += problem.haul[component] * (problem.distance[new] - problem.distance[old])
    return change


@inlined
def _cycle_time(walk: Walk) -> float:
    most = before = walk.values[CYCLE_TIME]
    for index in range(walk.move[LIFTED]):
        component = walk.lifted[index]
        if walk.load[walk.plan[STATION, component]] >= before:
            return largest(walk.trial_load)
        most = max(most, walk.trial_load[walk.trial[STATION, component]])
    return float(most)


@inlined
def _changeover_change(problem: Problem, walk: Walk) -> float:
    begin, change = walk.move[BEGIN], 0.0
    old = new = problem.kind[walk.plan[ORDER, begin - 1]] if begin > 0 else problem.last_kind
    for position in range(begin, min(walk.move[END] + 1, problem.size)):
        next_old, next_new = (
            problem.kind[walk.plan[ORDER, position]],
            problem.kind[walk.trial[ORDER, position]],
        )
        change += problem.change[new, next_new] - problem.change[old, next_old]
        old, new = next_old, next_new
    return change


@inlined
def _station_moves_change(problem: Problem, walk: Walk) -> int:
    begin, end, change = walk.move[BEGIN], walk.move[END], 0
    for position in range(begin, min(end + 1, problem.size)):
        change += _arrival_change(problem, walk, position)
    for index in range(walk.move[LIFTED]):
        position = walk.position[walk.lifted[index]]
        if not begin <= position <= end:
            change += _arrival_change(problem, walk, position)
        if position + 1 < problem.size and not begin <= position + 1 <= end:
            follower = walk.plan[ORDER, position + 1]
            if walk.trial[STATION, follower] == walk.plan[STATION, follower]:  # else it counts for itself
                change += _arrival_change(problem, walk, position + 1)
    return change


@inlined
def _arrival_change(problem: Problem, walk: Walk, position: int) -> int:
    return _arrives(problem, walk.trial, position) - _arrives(problem, walk.plan, position)


@inlined
def _arrives(problem: Problem, plan: PlanArray, position: int) -> int:
    before = plan[STATION, plan[ORDER, position - 1]] if position > 0 else problem.last_station
    return int(before != NONE and before != plan[STATION, plan[ORDER, position]])
