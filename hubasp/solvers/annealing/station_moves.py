"""Chains of station changes: each component that is put down may lift others out of its way."""

from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import below
from hubasp.solvers.annealing.walk import BEGIN, END, LIFTED, PLACED, Walk, lift, put_down
from hubasp.solvers.core.problem import FREE, NONE, ORDER, STATION, Problem


@inlined
def settle(problem: Problem, walk: Walk, target: int, together: int, longest: int, displace: bool) -> bool:
    """Find a station for all that is lifted, lifting at most `longest`. The first `together` go to `target`.

    With `displace`, the first lifts another even where there is room, which keeps loads even.
    """
    while walk.move[PLACED] < walk.move[LIFTED]:
        placed = walk.move[PLACED]
        component = walk.lifted[placed]
        station = target if placed < together else _choose(problem, walk, component)
        if station == NONE or not problem.allowed[component, station]:
            return False
        put_down(problem, walk, station)
        if problem.station_order != FREE and not _lift_neighbours(problem, walk, component, station, longest):
            return False
        tenants = walk.head_count[station]
        if walk.room[station] < 0 or (displace and placed == 0 and tenants > 0):
            tenant = walk.roster[station, below(walk.rng, tenants)]
            if tenants == 0 or not _lift_if_free(problem, walk, tenant, longest):
                return False
    return True


@inlined
def random_station(problem: Problem, walk: Walk, component: int, overstep: int) -> int:
    """Another station that it can use, at most `overstep` beyond what its neighbours leave; or NONE."""
    earliest, latest = _window(problem, walk, component)
    return _draw(problem, walk, component, earliest - overstep, latest + overstep)


@inlined
def sort_by_station(problem: Problem, walk: Walk) -> None:
    """Widen the window over all that changed and sort it, so that the station never goes back."""
    trial = walk.trial
    begin, end = walk.move[BEGIN], walk.move[END]
    if begin == end:
        begin, end = problem.size, 0
    least, most = problem.station_count, 0
    for index in range(walk.move[LIFTED]):
        component = walk.lifted[index]
        begin, end = min(begin, walk.position[component]), max(end, walk.position[component] + 1)
        least, most = min(least, trial[STATION, component]), max(most, trial[STATION, component])
    while begin > 0 and trial[STATION, trial[ORDER, begin - 1]] > least:
        begin -= 1
    while end < problem.size and trial[STATION, trial[ORDER, end]] < most:
        end += 1
    for unsorted in range(begin + 1, end):
        component, position = trial[ORDER, unsorted], unsorted
        while position > begin and trial[STATION, trial[ORDER, position - 1]] > trial[STATION, component]:
            trial[ORDER, position] = trial[ORDER, position - 1]
            position -= 1
        trial[ORDER, position] = component
    walk.move[BEGIN], walk.move[END] = begin, end


@inlined
def _choose(problem: Problem, walk: Walk, component: int) -> int:
    """A place that this chain has vacated, which ends it; failing that, any station."""
    earliest, latest = _window(problem, walk, component)
    home = walk.plan[STATION, component]
    for index in range(walk.move[LIFTED]):
        station = walk.plan[STATION, walk.lifted[index]]
        fits = earliest <= station <= latest and problem.allowed[component, station]
        if fits and station != home and walk.room[station] > 0:
            return int(station)
    if home < earliest:
        latest = max(latest, earliest + 1)
    elif home > latest:
        earliest = min(earliest, latest - 1)
    return _draw(problem, walk, component, earliest, latest)


@inlined
def _draw(problem: Problem, walk: Walk, component: int, earliest: int, latest: int) -> int:
    first, last = problem.option_at[component], problem.option_at[component + 1] - 1
    earliest, latest = max(earliest, problem.options[first]), min(latest, problem.options[last])
    if earliest <= latest:
        for _ in range(3):
            if latest - earliest > last - first:
                station = problem.options[first + below(walk.rng, last - first + 1)]
            else:
                station = earliest + below(walk.rng, latest - earliest + 1)
            fits = earliest <= station <= latest and problem.allowed[component, station]
            if fits and station != walk.plan[STATION, component]:
                return int(station)
    return NONE


@inlined
def _window(problem: Problem, walk: Walk, component: int) -> tuple[int, int]:
    """The first and last station that its neighbours in the precedence leave to it."""
    earliest, latest = 0, problem.station_count - 1
    if problem.station_order != FREE:
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            earliest = max(earliest, walk.trial[STATION, problem.preds[link]])
        for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
            station = walk.trial[STATION, problem.succs[link]]
            if station != NONE:
                latest = min(latest, station)
    return earliest, latest


@inlined
def _lift_neighbours(problem: Problem, walk: Walk, component: int, station: int, longest: int) -> bool:
    for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
        other = problem.preds[link]
        if walk.trial[STATION, other] > station and not _lift_if_free(problem, walk, other, longest):
            return False
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        other = problem.succs[link]
        if NONE < walk.trial[STATION, other] < station and not _lift_if_free(problem, walk, other, longest):
            return False
    return True


@inlined
def _lift_if_free(problem: Problem, walk: Walk, component: int, longest: int) -> bool:
    """No chain moves a component twice."""
    if walk.move[LIFTED] >= longest or walk.trial[STATION, component] != walk.plan[STATION, component]:
        return False
    lift(problem, walk, component)
    return True
