"""The sum of the step times, under the best cut of the sequence into steps."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.search_state import BEGIN, EJECTED, END, SearchState, new_stamp


@inlined
def score(problem: Problem, plan: PlanArray, scratch: Floats) -> float:
    """Add up the step times, with the sequence cut into steps in the best way."""
    return _least_time(problem, plan, 0, problem.size, scratch)


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Cut again only the stretches of one group that the move touched. No step spans two groups."""
    change, stamp = 0.0, new_stamp(state)
    window_begin, window_end = state.move[BEGIN], state.move[END]
    for index in range(-1, state.move[EJECTED]):
        if index < 0:
            if window_begin == window_end:
                continue
            begin, end = window_begin, window_end
        else:
            component = state.ejected[index]
            begin, end = state.position[component], state.position[component] + 1
            if not problem.same_station[component] or window_begin <= begin < window_end:
                continue
        while _in_one_group(problem, state.plan, begin) or _in_one_group(problem, state.trial, begin):
            begin -= 1
        while _in_one_group(problem, state.plan, end) or _in_one_group(problem, state.trial, end):
            end += 1
        if index < 0:
            window_begin, window_end = begin, end
        if end - begin > 1 and state.mark[state.plan[ORDER, begin]] != stamp:
            state.mark[state.plan[ORDER, begin]] = stamp
            saved = _saving(problem, state.plan, begin, end, state.scratch)
            change += saved - _saving(problem, state.trial, begin, end, state.scratch)
    return before + change


def lower_bound(problem: Problem, _: Flags) -> float:
    """Suppose that each group's longest members go on together, then the next longest, and so on."""
    total = problem.time[problem.group == NONE].sum()
    for group in np.unique(problem.group[problem.group != NONE]):
        members = problem.group == group
        total += np.sort(problem.time[members])[:: -problem.crews[members][0]].sum()
    return float(total)


def typical_change(problem: Problem) -> float:
    """Estimate a move as saving or losing the time of one member of a group."""
    grouped = problem.time[problem.group != NONE]
    return float(grouped.mean()) if len(grouped) else 0.0


def layers(problem: Problem) -> list[int]:
    """Only groups make the order matter, and only `same_station` groups the stations."""
    if np.bincount(problem.group[problem.group != NONE], minlength=1).max() < 2:
        return []
    return [ORDER, STATION] if problem.same_station.any() else [ORDER]


@inlined
def may_pair(problem: Problem, plan: PlanArray, one: int, other: int) -> bool:
    """Whether group and station let two components share a step."""
    return bool(
        problem.group[one] == problem.group[other]
        and problem.group[one] != NONE
        and (not problem.same_station[one] or plan[STATION, one] == plan[STATION, other])
    )


@inlined
def _least_time(problem: Problem, plan: PlanArray, begin: int, end: int, time_to: Floats) -> float:
    """Find the least time for the positions from `begin` up to `end`, over all cuts into steps."""
    time_to[begin] = best = 0.0
    group = NONE
    for last in range(begin, end):
        closer = plan[ORDER, last]
        duration, previous, group = problem.time[closer], group, problem.group[closer]
        time_to[last + 1] = best = best + duration
        if (group != previous) | (group == NONE):  # one branch, and seldom the other way
            continue
        for first in range(last - 1, max(begin - 1, last - problem.crews[closer]), -1):
            opener = plan[ORDER, first]
            if not may_pair(problem, plan, opener, closer) or _has_step_conflict(problem, plan, first, last):
                break
            duration = max(duration, problem.time[opener])
            best = min(best, time_to[first] + duration)
        time_to[last + 1] = best
    return best


@inlined
def _has_step_conflict(problem: Problem, plan: PlanArray, first: int, last: int) -> bool:
    """Say whether the component at `first` has a predecessor or successor in the positions up to `last`."""
    opener = plan[ORDER, first]
    for link in range(problem.step_conflict_at[opener], problem.step_conflict_at[opener + 1]):
        for position in range(first + 1, last + 1):
            if plan[ORDER, position] == problem.step_conflicts[link]:
                return True
    return False


@inlined
def _saving(problem: Problem, plan: PlanArray, begin: int, end: int, scratch: Floats) -> float:
    """Work out the time that parallel work saves between two positions."""
    saving, stretch, previous = 0.0, begin, NONE
    for position in range(begin, end + 1):
        group = problem.group[plan[ORDER, position]] if position < end else NONE
        if group != previous or group == NONE:
            if position - stretch > 1:
                saving -= _least_time(problem, plan, stretch, position, scratch)
                for member in range(stretch, position):
                    saving += problem.time[plan[ORDER, member]]
            stretch = position
        previous = group
    return saving


@inlined
def _in_one_group(problem: Problem, plan: PlanArray, position: int) -> bool:
    """Say whether the component at `position` and the one before it are in the same parallel group."""
    if position <= 0 or position >= problem.size:
        return False
    group = problem.group[plan[ORDER, position]]
    return bool(group != NONE and group == problem.group[plan[ORDER, position - 1]])
