"""The largest sum of component times at one station."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.problem import STATION, Flags, Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import LAST_DECIMAL, float_error
from hubasp.solvers.core.search_state import EJECTED, SearchState, sum_loads

_MOST_GRAINS = 2**50  # in all the times together, so that sums are exact


@inlined
def score(problem: Problem, plan: PlanArray, load: Floats) -> float:
    """Find the load of the busiest station."""
    sum_loads(problem, plan, load)
    return _largest(problem, load)


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    """Look only at the stations that gained work, unless the busiest one lost some."""
    most = before
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        if state.load[state.plan[STATION, component]] >= before:
            return _largest(problem, state.trial_load)
        most = max(most, state.trial_load[state.trial[STATION, component]])
    return most


@inlined
def overload_change(state: SearchState, level: float) -> float:
    """Measure how much the move raises the load above `level`, over all stations.

    Most moves leave the cycle time as it is, so the annealers lower this in its place.
    """
    change = 0.0
    for side in range(2 * state.move[EJECTED]):
        station = _touched(state, side)
        first = True
        for earlier in range(side):
            first &= _touched(state, earlier) != station
        if first:
            change += max(state.trial_load[station], level) - max(state.load[station], level)
    return change


def lower_bound(problem: Problem, usable: Flags) -> float:
    """Share the time evenly among the open stations. Also, one has k + 1 of the k × stations + 1 longest."""
    open_ = usable.any(axis=0)
    count, longest = int(open_.sum()), np.sort(problem.time)[::-1]
    bound = max(
        problem.base_load.max(),
        (problem.time.sum() + problem.base_load[open_].sum()) / count,
        *(longest[k * count - k : k * count + 1].sum() for k in range((problem.size - 1) // count + 1)),
    )
    grain, exact = time_grain(problem)
    return float(np.ceil(bound / grain * (1 - 1e-12)) * grain if exact else bound)


def typical_change(problem: Problem) -> float:
    """Estimate a move as a part of one component's time."""
    return float(0.3 * problem.time.mean())


def layers(_: Problem) -> list[int]:
    return [STATION]


def time_grain(problem: Problem) -> tuple[float, bool]:
    """Find the greatest time that divides all times, and say whether every sum rounds to a multiple of it."""
    times = np.concatenate([problem.time, problem.base_load])
    blur = 0.0 if (times == np.rint(times)).all() else times.sum() * (1e-14 + float_error(problem))
    for decimals in range(DECIMALS + 1) if blur < 0.4 * LAST_DECIMAL else ():
        scaled = times * 10**decimals
        if scaled.sum() < _MOST_GRAINS and np.allclose(scaled, np.rint(scaled), rtol=1e-14, atol=0):
            return max(1, int(np.gcd.reduce(np.rint(scaled).astype(np.int64)))) / 10**decimals, True
    return max(float(times.sum()) / 2**30, 1e-12), False


@inlined
def _largest(problem: Problem, load: Floats) -> float:
    """Find the largest load of any station."""
    most = 0.0
    for station in range(problem.station_count):
        most = max(most, load[station])
    return most


@inlined
def _touched(state: SearchState, side: int) -> int:
    """Give a station that the move touched: each ejected component has its old one, then its new one."""
    component = state.ejected[side >> 1]
    return int(state.trial[STATION, component] if side & 1 else state.plan[STATION, component])
