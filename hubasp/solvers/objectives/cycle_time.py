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
    sum_loads(problem, plan, load)
    return _largest(problem, load)


@inlined
def rescore(problem: Problem, state: SearchState, before: float) -> float:
    most = before
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        if state.load[state.plan[STATION, component]] >= before:
            return _largest(problem, state.trial_load)
        most = max(most, state.trial_load[state.trial[STATION, component]])
    return most


@inlined
def overload_change(state: SearchState, level: float) -> float:
    """The cycle time is flat under most moves, so the annealers lower all load above `level` in its place."""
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
    """At best the open stations share the time evenly. Of the k × stations + 1 longest, one has k + 1."""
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
    return float(0.3 * problem.time.mean())


def layers(_: Problem) -> list[int]:
    return [STATION]


def time_grain(problem: Problem) -> tuple[float, bool]:
    """The greatest time of which all times are multiples, and whether every sum rounds to such a multiple."""
    times = np.concatenate([problem.time, problem.base_load])
    blur = 0.0 if (times == np.rint(times)).all() else times.sum() * (1e-14 + float_error(problem))
    for decimals in range(DECIMALS + 1) if blur < 0.4 * LAST_DECIMAL else ():
        scaled = times * 10**decimals
        if scaled.sum() < _MOST_GRAINS and np.allclose(scaled, np.rint(scaled), rtol=1e-14, atol=0):
            return max(1, int(np.gcd.reduce(np.rint(scaled).astype(np.int64)))) / 10**decimals, True
    return max(float(times.sum()) / 2**30, 1e-12), False


@inlined
def _largest(problem: Problem, load: Floats) -> float:
    most = 0.0
    for station in range(problem.station_count):
        most = max(most, load[station])
    return most


@inlined
def _touched(state: SearchState, side: int) -> int:
    component = state.ejected[side >> 1]
    return int(state.trial[STATION, component] if side & 1 else state.plan[STATION, component])
