"""Quick ways to a valid plan that is much like the previous one."""

import heapq
from itertools import count

import numpy as np

from hubasp.solvers.core.nearness import Nearness
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.problem import BY_SEQUENCE, FREE, NONE, STATION, Flags, Ints, PlanArray, Problem
from hubasp.solvers.minimal_perturbation.easing import ease
from hubasp.solvers.rules import count_violations, repair_order
from hubasp.solvers.rules.station_order import usable_stations

_REPAIR_ROUNDS = 10  # for contact; more would leave little of the previous order


def patch(problem: Problem, near: Nearness, seed: int) -> PlanArray | None:
    """Put what no longer fits in the previous plan close by. Return None if that gives no valid plan."""
    usable = usable_stations(problem)
    stations = _stations_near_home(problem, near, usable)
    if stations is not None and not _is_as_before(problem, near, stations):
        stations = ease(problem, usable, near.home, stations, seed)
    return None if stations is None else in_previous_order(problem, near, stations)


def mixes(problem: Problem, near: Nearness, plan: PlanArray, repaired: PlanArray) -> list[PlanArray]:
    """List the valid plans that have the order or the stations of `plan`, and the other as before."""
    restationed = plan.copy()
    restationed[STATION] = repaired[STATION]
    both = in_previous_order(problem, near, plan[STATION]), _if_valid(problem, restationed)
    return [mix for mix in both if mix is not None]


def in_previous_order(problem: Problem, near: Nearness, stations: Ints | PlanArray) -> PlanArray | None:
    """Make a valid plan with these stations, in the previous order where the rules allow, or None."""
    first_by = stations if problem.station_order == BY_SEQUENCE else np.zeros_like(stations)
    plan: PlanArray | None = np.array([order := _order(problem, near, first_by), stations], np.int16)
    if problem.geometry.binds:
        rounds = count()
        plan = repair_order(problem, order, lambda: next(rounds) > _REPAIR_ROUNDS, stations)
    return None if plan is None else _if_valid(problem, plan)


def toward_previous_order(problem: Problem, near: Nearness, plan: PlanArray) -> PlanArray:
    """Make a valid plan with the stations and contacts of `plan`, and otherwise in the previous order."""
    first_by = plan[STATION] * (problem.station_order == BY_SEQUENCE)
    wished = np.array([[_order(problem, near, first_by), plan[STATION]]], np.int16)
    peel(problem.geometry, make_peeler(problem), wished, plan[None])
    return plan if _if_valid(problem, wished[0]) is None else wished[0]


def _is_as_before(problem: Problem, near: Nearness, stations: Ints) -> bool:
    """Say whether all components have their previous stations, and these have room for them."""
    held = np.bincount(stations, minlength=problem.station_count)
    return bool((stations == near.home).all() and (held <= problem.capacity).all())


def _if_valid(problem: Problem, plan: PlanArray) -> PlanArray | None:
    """Return the plan if it keeps every rule, and None if not."""
    return None if count_violations(problem, plan[None])[0] else plan


def _order(problem: Problem, near: Nearness, first_by: Ints | PlanArray) -> list[int]:
    """Sort by `first_by`, then in the previous order, as precedence allows. New components go on early."""
    keys = list(zip(first_by.tolist(), near.turn.tolist(), range(problem.size), strict=True))
    waiting = np.diff(problem.pred_at).tolist()
    ready, order = sorted(key for key, left in zip(keys, waiting, strict=True) if not left), []
    while ready:
        order.append(component := heapq.heappop(ready)[-1])
        for later in problem.succs[problem.succ_at[component] : problem.succ_at[component + 1]].tolist():
            waiting[later] -= 1
            if not waiting[later]:
                heapq.heappush(ready, keys[later])
    return order


def _stations_near_home(problem: Problem, near: Nearness, usable: Flags) -> Ints | None:
    """Keep each component at its station, or send it where it displaces the fewest. That may overfill."""
    line, ordered = np.arange(problem.station_count), problem.station_order != FREE
    may_stay = (near.home != NONE) & usable[np.arange(problem.size), near.home]
    room, claims = problem.capacity.copy(), np.bincount(near.home[may_stay], minlength=len(line))
    stations = np.full(problem.size, NONE, np.int32)
    for component in _order(problem, near, near.home * ordered):
        preds = problem.preds[problem.pred_at[component] : problem.pred_at[component + 1]]
        succs = problem.succs[problem.succ_at[component] : problem.succ_at[component + 1]]
        open_ = usable[component] & (line >= stations[preds].max(initial=0) * ordered)
        station = near.home[component]
        claims[station] -= may_stay[component]
        if not (may_stay[component] and open_[station]):
            if not open_.any():
                return None
            overtaken = np.sort(near.home[succs[may_stay[succs]]]).searchsorted(line) * ordered
            cost = (overtaken + (claims >= room)) * (len(line) + 1) + abs(line - station)
            station = line[open_][cost[open_].argmin()]
        stations[component] = station
        room[station] -= 1
    return stations
