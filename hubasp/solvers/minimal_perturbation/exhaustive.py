"""Branch and bound over all plans of a small problem, which shows that no nearer one is as good."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.geometry import Bits, flip
from hubasp.solvers.core.nearness import MOVED, RESTATIONED, Nearness, ends_below, gap_of
from hubasp.solvers.core.problem import (
    BY_SEQUENCE,
    FREE,
    NONE,
    ORDER,
    STATION,
    Flags,
    Floats,
    Ints,
    PlanArray,
    Problem,
    Wholes,
)
from hubasp.solvers.minimal_perturbation.subproblem import Subproblem, offer
from hubasp.solvers.objectives import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    PATH_DISTANCE,
    STATION_MOVES,
    assembly_time,
    changeover,
)
from hubasp.solvers.rules import blocking, contact
from hubasp.solvers.rules.station_order import usable_stations


class PartialPlan(NamedTuple):
    """A partial plan, and where the search goes on from it."""

    plan: PlanArray
    depth: Ints  # one number; NONE when all is tried
    choice: Ints  # by depth, the next to try: component × stations + station
    placed: Flags
    on: Bits  # the same, as a set
    room: Ints
    usable: Flags
    first: Ints  # scratch: the first station left to each component
    heaviest: Wholes  # the components, by falling W
    longest: Wholes  # and by falling time
    in_step: Ints  # scratch, by parallel group


def make_tree(problem: Problem) -> PartialPlan:
    """Make the empty plan at the root of the search."""
    size = problem.size
    return PartialPlan(
        np.zeros((2, size), np.int16),
        np.zeros(1, np.int32),
        np.zeros(size, np.int32),
        np.zeros(size, bool),
        np.zeros(problem.geometry.blockers.shape[1], np.int64),
        problem.capacity.copy(),
        usable_stations(problem),
        np.zeros(size, np.int32),
        np.argsort(-problem.weight),
        np.argsort(-problem.time),
        np.zeros(problem.group.max() + 1, np.int32),
    )


@no_alloc_kernel
def explore(problem: Problem, near: Nearness, tree: PartialPlan, subproblem: Subproblem, nodes: int) -> int:
    """Try up to `nodes` more partial plans, and return how many it tried."""
    depth, tried, stations = int(tree.depth[0]), 0, problem.station_count
    while depth != NONE and tried < nodes:
        component, station = divmod(tree.choice[depth], stations)
        if component == problem.size:
            depth -= 1
            if depth != NONE:
                _take_off(tree, depth)
            continue
        earliest = _earliest_station(problem, tree, component, depth)
        station = max(station, earliest)
        while station < stations and not _is_open(tree, component, station):
            station += 1
        tree.choice[depth] = component * stations + min(station + 1, stations)
        if station == stations:
            continue
        tried += 1
        tree.plan[ORDER, depth], tree.plan[STATION, component] = component, station
        tree.placed[component] = True
        flip(tree.on, as_int64(component))
        tree.room[station] -= 1
        if _find_first_stations(problem, tree, depth + 1):
            gap = _least_gap(near, tree, subproblem, depth + 1)
            if gap < subproblem.gap[0] and _may_be_as_good(problem, tree, subproblem, depth + 1):
                if depth + 1 < problem.size:
                    depth += 1
                    tree.choice[depth] = 0
                    continue
                offer(problem, subproblem, tree.plan, gap)
        _take_off(tree, depth)
    tree.depth[0] = depth
    return tried


@inlined
def _take_off(tree: PartialPlan, position: int) -> None:
    """Undo the placing of the component at `position`."""
    component = tree.plan[ORDER, position]
    tree.placed[component] = False
    flip(tree.on, as_int64(component))
    tree.room[tree.plan[STATION, component]] += 1


@inlined
def _earliest_station(problem: Problem, tree: PartialPlan, component: int, depth: int) -> int:
    """Give the first station at which the component could go on next; past the last if it cannot."""
    geometry, before, earliest = problem.geometry, problem.completed_count + depth, 0
    if tree.placed[component] or not blocking.admits(geometry, tree.on, component):
        return problem.station_count
    if not contact.admits(geometry, tree.on, component, before):
        return problem.station_count
    for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
        if not tree.placed[problem.preds[link]]:
            return problem.station_count
        if problem.station_order != FREE:
            earliest = max(earliest, tree.plan[STATION, problem.preds[link]])
    if problem.station_order == BY_SEQUENCE and depth > 0:
        earliest = max(earliest, tree.plan[STATION, tree.plan[ORDER, depth - 1]])
    return earliest


@inlined
def _find_first_stations(problem: Problem, tree: PartialPlan, count: int) -> bool:
    """Note the first station that is left to each component. Return False if one has none."""
    last = tree.plan[STATION, tree.plan[ORDER, count - 1]]
    for component in range(problem.size):
        station = tree.plan[STATION, component]
        if not tree.placed[component]:
            station = last if problem.station_order == BY_SEQUENCE else 0
            if problem.station_order != FREE:
                for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
                    station = max(station, tree.first[problem.preds[link]])
            while station < problem.station_count and not _is_open(tree, component, station):
                station += 1
            if station == problem.station_count:
                return False
        tree.first[component] = station
    return True


@inlined
def _is_open(tree: PartialPlan, component: int, station: int) -> bool:
    """Say whether the component can use the station, and the station has room."""
    return bool(tree.usable[component, station] and tree.room[station] > 0)


@inlined
def _least_gap(near: Nearness, tree: PartialPlan, subproblem: Subproblem, count: int) -> int:
    """Bound the gap: at best, all that can keep their previous stations follow in their previous order."""
    gap = gap_of(near, tree.plan, count, subproblem.ends)
    stayed = most = near.shared - gap // MOVED
    following = 0
    for turn in range(len(near.in_turn) - 1, -1, -1):
        component = near.in_turn[turn]
        if not tree.placed[component]:
            home = near.home[component]
            if home >= tree.first[component] and _is_open(tree, component, home):
                following += 1
                most = max(most, ends_below(subproblem.ends, stayed, near.place[component]) + following)
            else:
                gap += RESTATIONED
    return gap - (most - stayed) * MOVED


@inlined
def _may_be_as_good(problem: Problem, tree: PartialPlan, subproblem: Subproblem, count: int) -> bool:
    """Say whether a completion could stay within the bounds. Unknown objectives wait for the whole plan."""
    for objective in problem.objectives:
        least = 0.0
        if objective == ASSEMBLY_TIME:
            least = _least_time(problem, tree, subproblem.scratch, count)
        elif objective == ASSEMBLABILITY:
            least = _least_assemblability(problem, tree, count)
        elif objective == PATH_DISTANCE:
            least = _least_path(problem, tree)
        elif objective == CHANGEOVER:
            least = changeover.score_start(problem, tree.plan, count, subproblem.scratch)
        elif objective in (CYCLE_TIME, STATION_MOVES):
            least = _so_far(problem, tree.plan, objective, count)
        if problem.offset[objective] + least > subproblem.bounds[objective] * (1 + 1e-12):
            return False
    return True


@inlined
def _least_time(problem: Problem, tree: PartialPlan, time_to: Floats, count: int) -> float:
    """Bound the assembly time: each group's longest go on together, and some may join the last step."""
    assembly_time.score(problem, tree.plan, time_to)  # leaves the least time up to each position
    least, last_group = float(time_to[count]), problem.group[tree.plan[ORDER, count - 1]]
    for group in range(len(tree.in_step)):
        tree.in_step[group] = group == last_group
    for component in tree.longest:
        if not tree.placed[component]:
            group = problem.group[component]
            if group == NONE or tree.in_step[group] % problem.crews[component] == 0:
                least += problem.time[component]
            if group != NONE:
                tree.in_step[group] += 1
    return least


@inlined
def _least_assemblability(problem: Problem, tree: PartialPlan, count: int) -> float:
    """Bound the assemblability: the remaining components go on heaviest first."""
    least = 0.0
    for position in range(count):
        least += problem.weight[tree.plan[ORDER, position]] * (problem.completed_count + position + 1)
    for component in tree.heaviest:
        if not tree.placed[component]:
            count += 1
            least += problem.weight[component] * (problem.completed_count + count)
    return least


@inlined
def _least_path(problem: Problem, tree: PartialPlan) -> float:
    """Bound the path distance: each remaining component gets the nearest station that is open to it."""
    least = 0.0
    for component in range(problem.size):
        distance = problem.distance[tree.first[component]]
        if not tree.placed[component]:
            for station in range(tree.first[component] + 1, problem.station_count):
                if _is_open(tree, component, station):
                    distance = min(distance, problem.distance[station])
        least += problem.transport_weight[component] * distance
    return least


@inlined
def _so_far(problem: Problem, plan: PlanArray, objective: int, count: int) -> float:
    """Count the station moves so far or, for the cycle time, the load at the last component's station."""
    newest = plan[STATION, plan[ORDER, count - 1]]
    load, moves, station = float(problem.base_load[newest]), 0.0, problem.last_station
    for position in range(count):
        component = plan[ORDER, position]
        moves += station != NONE and station != plan[STATION, component]
        station = plan[STATION, component]
        load += problem.time[component] * (station == newest)
    return load if objective == CYCLE_TIME else moves
