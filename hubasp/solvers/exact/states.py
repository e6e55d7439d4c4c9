"""The states of the dynamic programme: what is placed, and what that leaves of the stations to the rest.

A state is made only when a partial plan gets there. It then learns, by trying the stations of the
remaining components, whether they can all get one, and the least that this costs.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import BY_PRECEDENCE, BY_SEQUENCE, NONE, Ints, Problem, Wholes
from hubasp.solvers.exact.costs import NEVER, SLICE_WORK, Costs
from hubasp.solvers.exact.hashing import bucket_of, make_buckets, mix
from hubasp.solvers.exact.lattice import Lattice, holds

# A link: the edge of the lattice, the station, and the state it gives. A link from an opened state also has
# which of these it leaves, and the previous link to the same state.
EDGE, AT, TARGET, SOURCE, PREVIOUS = range(5)
_STATES, _LINKS, _OPENINGS = range(3)
_MOST_BYTES = 120 * 2**20
_MOST_LINKS = 16_000_000
_MOST_OPENINGS = 4_000_000
_NO_ROOM = -1
_CALL_WORK = 20_000  # what Python spends around one call of a kernel


class States(NamedTuple):
    placed: Ints  # the set in the lattice
    # The places left at each station; then, under the `precedence` order, each component's earliest station.
    row: NDArray[np.int16]
    distance: Wholes  # the least path distance to come, or NEVER at a dead end
    least_load: Wholes  # [state, station]: still to come, whatever is chosen
    most_load: Wholes
    link_span: Ints  # [state, begin or end] in `links`
    links: Ints  # enough of them to reach every assignment of the remaining components
    openings: Ints  # every link from the opened states
    arrival: Ints  # one more than the last of the openings that lead to it
    buckets: Ints
    chain: Ints
    counts: Wholes
    work: Wholes  # done since the last pause, by all kernels that use this table
    demand: Ints  # room to work, by station


def make_states(problem: Problem, costs: Costs) -> States:
    """Make a table whose state 0 is the one before anything is placed."""
    count, loads = problem.station_count, costs.load_count
    width = count + problem.size * (problem.station_order == BY_PRECEDENCE)
    room = _MOST_BYTES // (2 * width + 16 * loads + 28)
    states = States(
        np.zeros(room, np.int32),
        np.zeros((room, width), np.int16),
        np.zeros(room, np.int64),
        np.empty((room, loads), np.int64),
        np.empty((room, loads), np.int64),
        np.empty((room, 2), np.int32),
        np.empty((_MOST_LINKS, TARGET + 1), np.int32),
        np.empty((_MOST_OPENINGS, PREVIOUS + 1), np.int32),
        np.zeros(room, np.int32),
        make_buckets(room),
        np.empty(room, np.int32),
        np.array([1, 0, 0]),
        np.zeros(1, np.int64),
        np.empty(count, np.int32),
    )
    states.row[0, :count] = problem.capacity
    return states


def pause_if_due(states: States) -> Generator[None, None, None]:
    """Count one call of a kernel, and yield if a slice of work is full."""
    states.work[0] += _CALL_WORK
    if states.work[0] >= SLICE_WORK:
        states.work[0] = 0
        yield


def open_states(
    problem: Problem, costs: Costs, lattice: Lattice, states: States, opened: Ints
) -> Generator[None, None, Ints | None]:
    """Link `opened` to all that can follow them. Returns those that are no dead end; None without room."""
    states.counts[_OPENINGS], settled = 0, int(states.counts[_STATES])
    newest, opening = settled, True
    while len(opened):
        done = 0
        while done < len(opened):
            if (done := _link(problem, lattice, states, opened, done, opening)) == _NO_ROOM:
                return None
            yield from pause_if_due(states)
        opened = np.arange(newest, states.counts[_STATES], dtype=np.int32)
        newest, opening = int(states.counts[_STATES]), False
    while newest > settled:
        newest = _bound(costs, lattice, states, settled, newest)
        yield from pause_if_due(states)
    states.work[0] += states.counts[_STATES] // 2
    reached = states.arrival[: states.counts[_STATES]].nonzero()[0].astype(np.int32)
    states.arrival[reached[states.distance[reached] == NEVER]] = 0
    return reached[states.distance[reached] < NEVER]


@no_alloc_kernel
def _link(problem: Problem, lattice: Lattice, states: States, opened: Ints, done: int, opening: bool) -> int:
    """Link one slice of `opened`, after the first `done`. Returns how many are done then."""
    counts, work = states.counts, states.work[0]
    links, filled = (states.openings, _OPENINGS) if opening else (states.links, _LINKS)
    # Off a flow line the stations do not depend on the order, so for bounds any one order will do.
    every_edge = opening or problem.station_order == BY_SEQUENCE
    while done < len(opened) and work < SLICE_WORK:
        state = opened[done]
        begin, end = lattice.edge_at[states.placed[state]], lattice.edge_at[states.placed[state] + 1]
        first_link = counts[filled]
        for edge in range(begin, end if every_edge else min(end, begin + 1)):
            component = lattice.adds[edge]
            for option in range(problem.option_at[component], problem.option_at[component + 1]):
                station = problem.options[option]
                if not states.row[state, station] or station < _earliest(problem, states, state, component):
                    continue
                if counts[_STATES] == len(states.placed) or counts[filled] == len(links):
                    return _NO_ROOM
                if _place(problem, lattice, states, state, edge, station) < 0:
                    break  # a later station leaves no more places
                after, tightened = _intern(problem, lattice, states)
                work += 30 + 2 * states.row.shape[1] + tightened * len(problem.options)
                if after != NONE:
                    link = links[counts[filled]]
                    link[EDGE], link[AT], link[TARGET] = edge, station, after
                    counts[filled] += 1
                    if opening:
                        link[SOURCE], link[PREVIOUS] = done, states.arrival[after]
                        states.arrival[after] = counts[filled]
        if not opening:
            states.link_span[state, 0], states.link_span[state, 1] = first_link, counts[filled]
        done += 1
    states.work[0] = work
    return done


@inlined
def _earliest(problem: Problem, states: States, state: int, component: int) -> int:
    """Give the first station that the placed predecessors leave to a component."""
    ordered = problem.station_order == BY_PRECEDENCE
    return int(states.row[state, problem.station_count + component]) if ordered else 0


@inlined
def _place(problem: Problem, lattice: Lattice, states: States, state: int, edge: int, station: int) -> int:
    """Write, in the first unused row, the state after one more component. Returns the places to spare."""
    new, component, count = states.counts[_STATES], lattice.adds[edge], problem.station_count
    states.placed[new] = lattice.leads_to[edge]
    closed = station if problem.station_order == BY_SEQUENCE else 0
    spare = lattice.depth[states.placed[state]] - problem.size
    for column in range(states.row.shape[1]):
        states.row[new, column] = states.row[state, column] if column >= closed else 0
        spare += states.row[new, column] * (column < count)
    states.row[new, station] -= 1
    if problem.station_order == BY_PRECEDENCE:
        states.row[new, count + component] = 0
        _hold_back(problem, states, new, component, station)
    return int(spare)


@inlined
def _hold_back(problem: Problem, states: States, state: int, component: int, station: int) -> None:
    """Forbid the successors of a component the stations before `station`."""
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        column = problem.station_count + problem.succs[link]
        states.row[state, column] = max(states.row[state, column], station)


@inlined
def _tighten(problem: Problem, lattice: Lattice, states: States, state: int) -> bool:
    """Drop what nobody can use, so that states with the same future look alike. False at a plain dead end."""
    for station in range(problem.station_count):
        states.demand[station] = 0
    spare = 0
    for component in range(problem.size):
        if holds(lattice, as_int64(states.placed[state]), component):
            continue
        earliest, first = _earliest(problem, states, state, component), NONE
        for option in range(problem.option_at[component + 1] - 1, problem.option_at[component] - 1, -1):
            station = problem.options[option]
            usable = (station >= earliest) & (states.row[state, station] > 0)
            states.demand[station] += usable
            first = station if usable else first
        if first == NONE:
            return False
        if problem.station_order == BY_PRECEDENCE:
            states.row[state, problem.station_count + component] = first
            _hold_back(problem, states, state, component, first)
        spare -= 1
    for station in range(problem.station_count):
        states.row[state, station] = min(states.row[state, station], states.demand[station])
        spare += states.row[state, station]
    return spare >= 0


@inlined
def _intern(problem: Problem, lattice: Lattice, states: States) -> tuple[int, int]:
    """Return the number of the state just written, which may be a known one, or NONE at a dead end.

    It also returns whether it tightened the state. That is slow, so it is left out for a known state.
    """
    new, width = states.counts[_STATES], states.row.shape[1]
    for tightened in range(2):
        if tightened and not _tighten(problem, lattice, states, new):
            return NONE, tightened
        mark = as_int64(states.placed[new])
        for column in range(width):
            mark = mark * 1_000_003 + states.row[new, column]
        bucket = bucket_of(mix(0, mark), states.buckets)
        duplicate = states.buckets[bucket] - 1
        while duplicate != NONE:
            differences = states.placed[duplicate] ^ states.placed[new]
            for column in range(width):
                differences |= states.row[duplicate, column] ^ states.row[new, column]
            if not differences:
                return int(duplicate), tightened
            duplicate = states.chain[duplicate]
    states.chain[new], states.buckets[bucket] = states.buckets[bucket] - 1, new + 1
    states.counts[_STATES] += 1
    return int(new), 1


@no_alloc_kernel
def _bound(costs: Costs, lattice: Lattice, states: States, begin: int, end: int) -> int:
    """Bound one slice of the states from `begin` up to `end`, last first. Returns the new end."""
    work = states.work[0]
    while end > begin and work < SLICE_WORK:
        end -= 1
        distance = 0 if states.placed[end] == len(lattice.depth) - 1 else NEVER
        for station in range(costs.load_count):
            states.least_load[end, station], states.most_load[end, station] = distance, 0
        for link in range(states.link_span[end, 0], states.link_span[end, 1]):
            component, after = lattice.adds[states.links[link, EDGE]], states.links[link, TARGET]
            at = states.links[link, AT]
            work += 10 + 2 * costs.load_count
            if states.distance[after] == NEVER:
                continue
            distance = min(distance, costs.distance[component, at] + states.distance[after])
            for station in range(costs.load_count):
                added = costs.load[component] if station == at else 0
                least, most = states.least_load[after, station], states.most_load[after, station]
                states.least_load[end, station] = min(states.least_load[end, station], added + least)
                states.most_load[end, station] = max(states.most_load[end, station], added + most)
        states.distance[end] = distance
    states.work[0] = work
    return end
