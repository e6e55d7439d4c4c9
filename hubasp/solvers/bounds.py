"""Values that no plan can go below. A plan that meets them all is the whole front."""

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.problem import NONE, Flags, Floats, PlanArray, Problem
from hubasp.solvers.feasibility.first_plan import usable_stations
from hubasp.solvers.score import score_plans

_MOST_GRAINS = 2**50  # in all the times together, so that sums are exact


def lower_bounds(problem: Problem, first: PlanArray) -> Floats:
    """For the requested objectives, rounded like a front's values."""
    usable = usable_stations(problem)
    bounds = problem.offset + np.array(
        [
            _assembly_time(problem),
            _assemblability(problem),
            problem.haul @ np.where(usable, problem.distance, np.inf).min(axis=1),
            _cycle_time(problem, usable),
            _changeover(problem),
            _station_moves(problem, usable),
        ]
    )
    own = score_plans(problem, first[None])[0]
    settled = _settled(problem, usable)[problem.objectives]
    return np.array(np.where(settled, own, bounds[problem.objectives].round(DECIMALS)), float)


def time_grain(problem: Problem) -> tuple[float, bool]:
    """The greatest time of which all times are multiples, and whether they are so exactly."""
    times = np.concatenate([problem.time, problem.base_load])
    for decimals in range(DECIMALS + 1):
        scaled = times * 10**decimals
        if scaled.sum() < _MOST_GRAINS and np.allclose(scaled, np.rint(scaled), rtol=1e-14, atol=0):
            return max(1, int(np.gcd.reduce(np.rint(scaled).astype(np.int64)))) / 10**decimals, True
    return max(float(times.sum()) / 2**30, 1e-12), False


def _settled(problem: Problem, usable: Flags) -> Flags:
    """The objectives that depend only on layers in which there is no choice."""
    stations = usable.sum() == problem.size
    order = all(
        c - 1 in problem.preds[problem.pred_at[c] : problem.pred_at[c + 1]] for c in range(1, problem.size)
    )
    return np.array([order and stations, order, stations, stations, order, order and stations])


def _assembly_time(problem: Problem) -> float:
    """At best, each group's longest members go on together, then the next longest, and so on."""
    total = problem.time[problem.group == NONE].sum()
    for group in np.unique(problem.group[problem.group != NONE]):
        members = problem.group == group
        total += np.sort(problem.time[members])[:: -problem.crews[members][0]].sum()
    return float(total)


def _assemblability(problem: Problem) -> float:
    """At best, the heaviest go first."""
    return float(np.sort(problem.weight)[::-1] @ np.arange(1, problem.size + 1))


def _cycle_time(problem: Problem, usable: Flags) -> float:
    """At best the open stations share the time evenly. Of the k × stations + 1 longest, one has k + 1."""
    open_ = usable.any(axis=0)
    stations, longest_first = int(open_.sum()), np.sort(problem.time)[::-1]
    bound = max(
        problem.base_load.max(),
        (problem.time.sum() + problem.base_load[open_].sum()) / stations,
        *(
            longest_first[k * stations - k : k * stations + 1].sum()
            for k in range((problem.size - 1) // stations + 1)
        ),
    )
    grain, exact = time_grain(problem)
    return float(np.ceil(bound / grain - 1e-6) * grain if exact else bound)


def _changeover(problem: Problem) -> float:
    """Each kind is changed to at least once from another, but for the one that comes first."""
    kinds = np.unique(problem.kind)
    between = problem.change[np.ix_(kinds, kinds)] + np.diag(np.full(len(kinds), np.inf))
    from_start = problem.change[problem.last_kind, kinds]
    cheapest = np.minimum(between.min(axis=0), np.inf if len(kinds) > 1 else 0.0)
    return float(cheapest.sum() + (from_start - cheapest).min())


def _station_moves(problem: Problem, usable: Flags) -> float:
    """Each station that is needed is moved to once, but for the one that comes first."""
    places = np.sort(np.minimum(problem.capacity, usable.sum(axis=0)))[::-1]
    return float(np.searchsorted(places.cumsum(), problem.size))
