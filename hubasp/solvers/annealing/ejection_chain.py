"""Ejection chains: each component that gets a new station may eject others that are in its way."""

from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import below
from hubasp.solvers.core.problem import FREE, NONE, ORDER, STATION, Problem
from hubasp.solvers.core.search_state import BEGIN, EJECTED, END, INSERTED, SearchState, eject, insert
from hubasp.solvers.rules.station_order import among_options, station_window


@inlined
def finish_chain(
    problem: Problem, state: SearchState, target: int, together: int, longest: int, displace: bool
) -> bool:
    """Insert all that is ejected, and eject at most `longest`. The first `together` go to `target`.

    With `displace`, the first ejects another even where there is room, which keeps loads even.
    """
    while state.move[INSERTED] < state.move[EJECTED]:
        placed = state.move[INSERTED]
        component = state.ejected[placed]
        station = target if placed < together else _choose(problem, state, component)
        if station == NONE or not problem.allowed[component, station]:
            return False
        insert(problem, state, station)
        ordered = problem.station_order != FREE
        if ordered and not _eject_neighbours(problem, state, component, station, longest):
            return False
        occupants = state.occupancy.held[station]
        if state.room[station] < 0 or (displace and placed == 0 and occupants > 0):
            occupant = state.occupancy.members[station, below(state.rng, occupants)]
            if occupants == 0 or not _try_eject(problem, state, occupant, longest):
                return False
    return True


@inlined
def random_station(problem: Problem, state: SearchState, component: int, overstep: int) -> int:
    """Draw another usable station, at most `overstep` outside the component's window, or give NONE."""
    earliest, latest = station_window(problem, state.trial[STATION], component)
    return _draw(problem, state, component, earliest - overstep, latest + overstep)


@inlined
def sort_by_station(problem: Problem, state: SearchState) -> None:
    """Widen the window over all that changed and sort it, so that the station never goes back."""
    trial = state.trial
    begin, end = state.move[BEGIN], state.move[END]
    if begin == end:
        begin, end = problem.size, 0
    least, most = problem.station_count, 0
    for index in range(state.move[EJECTED]):
        component = state.ejected[index]
        begin, end = min(begin, state.position[component]), max(end, state.position[component] + 1)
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
    state.move[BEGIN], state.move[END] = begin, end


@inlined
def _choose(problem: Problem, state: SearchState, component: int) -> int:
    """Choose a station for an ejected component: one that this chain has vacated, or else a random one."""
    earliest, latest = station_window(problem, state.trial[STATION], component)
    home = state.plan[STATION, component]
    for index in range(state.move[EJECTED]):
        station = state.plan[STATION, state.ejected[index]]
        fits = earliest <= station <= latest and problem.allowed[component, station]
        if fits and station != home and state.room[station] > 0:
            return int(station)
    if home < earliest:
        latest = max(latest, earliest + 1)
    elif home > latest:
        earliest = min(earliest, latest - 1)
    return _draw(problem, state, component, earliest, latest)


@inlined
def _draw(problem: Problem, state: SearchState, component: int, earliest: int, latest: int) -> int:
    """Draw another usable station from `earliest` to `latest`. Give NONE after three misses."""
    first, last = problem.option_at[component], problem.option_at[component + 1] - 1
    earliest, latest = among_options(problem, component, (earliest, latest))
    if earliest <= latest:
        for _ in range(3):
            if latest - earliest > last - first:
                station = problem.options[first + below(state.rng, last - first + 1)]
            else:
                station = earliest + below(state.rng, latest - earliest + 1)
            fits = earliest <= station <= latest and problem.allowed[component, station]
            if fits and station != state.plan[STATION, component]:
                return int(station)
    return NONE


@inlined
def _eject_neighbours(
    problem: Problem, state: SearchState, component: int, station: int, longest: int
) -> bool:
    """Eject the predecessors and successors that the new station puts out of order. False if it cannot."""
    for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
        other = problem.preds[link]
        if state.trial[STATION, other] > station and not _try_eject(problem, state, other, longest):
            return False
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        other = problem.succs[link]
        if NONE < state.trial[STATION, other] < station and not _try_eject(problem, state, other, longest):
            return False
    return True


@inlined
def _try_eject(problem: Problem, state: SearchState, component: int, longest: int) -> bool:
    """Eject a component, unless the chain is too long or has moved it already."""
    if state.move[EJECTED] >= longest or state.trial[STATION, component] != state.plan[STATION, component]:
        return False
    eject(problem, state, component)
    return True
