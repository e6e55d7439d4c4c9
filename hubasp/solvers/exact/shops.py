"""The states of the shop: what is placed, and what that leaves of the stations to the other components.

A state is made only when a partial plan gets there. It then learns, by trying the stations of the
remaining components, whether they can all be seated, and the least that this costs.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import BY_PRECEDENCE, BY_SEQUENCE, NONE, Ints, Problem
from hubasp.solvers.exact.costs import NEVER, SLICE_WORK, Costs, Wholes
from hubasp.solvers.exact.hashing import bucket_of, make_buckets, mix
from hubasp.solvers.exact.lattice import Lattice, holds

# A link: the edge of the lattice, the station, and the state it gives. A link from an opened state also has
# which of these it leaves, and the previous link to the same state.
EDGE, AT, SHOP, SOURCE, PREVIOUS = range(5)
_STATES, _LINKS, _OPENINGS = range(3)
_MOST_BYTES = 120 * 2**20
_MOST_LINKS = 8_000_000
_MOST_OPENINGS = 4_000_000
_NO_ROOM = -1
_CALL_WORK = 20_000  # what Python spends around one call of a kernel


class Shops(NamedTuple):
    placed: Ints  # the set in the lattice
    # The places left at each station; then, under the `precedence` order, each component's earliest station.
    row: NDArray[np.int16]
    haul: Wholes  # the least path distance to come, or NEVER at a dead end
    least_load: Wholes  # [state, station]: still to come, whatever is chosen
    most_load: Wholes
    link_span: Ints  # [state, begin or end] in `links`
    links: Ints  # enough of them to reach every way to seat the remaining components
    openings: Ints  # every link from the opened states
    arrival: Ints  # one more than the last of the openings that lead to it
    buckets: Ints
    chain: Ints
    counts: Wholes
    work: Wholes  # done since the last pause, by all kernels that use this table
    demand: Ints  # room to work, by station


def first_shop(problem: Problem, costs: Costs) -> Shops:
    """A table whose state 0 is the shop before anything is placed."""
    count, loads = problem.station_count, costs.load_count
    width = count + problem.size * (problem.station_order == BY_PRECEDENCE)
    room = _MOST_BYTES // (2 * width + 16 * loads + 28)
    shops = Shops(
        np.zeros(room, np.int32),
        np.zeros((room, width), np.int16),
        np.zeros(room, np.int64),
        np.empty((room, loads), np.int64),
        np.empty((room, loads), np.int64),
        np.empty((room, 2), np.int32),
        np.empty((_MOST_LINKS, SHOP + 1), np.int32),
        np.empty((_MOST_OPENINGS, PREVIOUS + 1), np.int32),
        np.zeros(room, np.int32),
        make_buckets(room),
        np.empty(room, np.int32),
        np.array([1, 0, 0]),
        np.zeros(1, np.int64),
        np.empty(count, np.int32),
    )
    shops.row[0, :count] = problem.capacity
    return shops


def pause_if_due(shops: Shops) -> Generator[None, None, None]:
    shops.work[0] += _CALL_WORK
    if shops.work[0] >= SLICE_WORK:
        shops.work[0] = 0
        yield


def open_shops(
    problem: Problem, costs: Costs, lattice: Lattice, shops: Shops, states: Ints
) -> Generator[None, None, Ints | None]:
    """Link `states` to all that can follow them. Returns those that are no dead end; None without room."""
    shops.counts[_OPENINGS], settled = 0, int(shops.counts[_STATES])
    newest, opening = settled, True
    while len(states):
        done = 0
        while done < len(states):
            if (done := _link(problem, lattice, shops, states, done, opening)) == _NO_ROOM:
                return None
            yield from pause_if_due(shops)
        states, newest = np.arange(newest, shops.counts[_STATES], dtype=np.int32), int(shops.counts[_STATES])
        opening = False
    while newest > settled:
        newest = _bound(costs, lattice, shops, settled, newest)
        yield from pause_if_due(shops)
    shops.work[0] += shops.counts[_STATES] // 2
    reached = shops.arrival[: shops.counts[_STATES]].nonzero()[0].astype(np.int32)
    shops.arrival[reached[shops.haul[reached] == NEVER]] = 0
    return reached[shops.haul[reached] < NEVER]


@no_alloc_kernel
def _link(problem: Problem, lattice: Lattice, shops: Shops, states: Ints, done: int, opening: bool) -> int:
    """Link one slice of `states`, after the first `done`. Returns how many are done then."""
    counts, work = shops.counts, shops.work[0]
    links, filled = (shops.openings, _OPENINGS) if opening else (shops.links, _LINKS)
    # Off a flow line the stations do not depend on the order, so for bounds any one order will do.
    every_edge = opening or problem.station_order == BY_SEQUENCE
    while done < len(states) and work < SLICE_WORK:
        state = states[done]
        begin, end = lattice.edge_at[shops.placed[state]], lattice.edge_at[shops.placed[state] + 1]
        first_link = counts[filled]
        for edge in range(begin, end if every_edge else min(end, begin + 1)):
            component = lattice.adds[edge]
            for option in range(problem.option_at[component], problem.option_at[component + 1]):
                station = problem.options[option]
                if not shops.row[state, station] or station < _earliest(problem, shops, state, component):
                    continue
                if counts[_STATES] == len(shops.placed) or counts[filled] == len(links):
                    return _NO_ROOM
                work += 40 + 2 * shops.row.shape[1] + len(problem.options) // 2
                _place(problem, lattice, shops, state, edge, station)
                if _tighten(problem, lattice, shops, counts[_STATES]):
                    link, after = links[counts[filled]], _file(shops)
                    link[EDGE], link[AT], link[SHOP] = edge, station, after
                    counts[filled] += 1
                    if opening:
                        link[SOURCE], link[PREVIOUS] = done, shops.arrival[after]
                        shops.arrival[after] = counts[filled]
        if not opening:
            shops.link_span[state, 0], shops.link_span[state, 1] = first_link, counts[filled]
        done += 1
    shops.work[0] = work
    return done


@inlined
def _earliest(problem: Problem, shops: Shops, state: int, component: int) -> int:
    ordered = problem.station_order == BY_PRECEDENCE
    return int(shops.row[state, problem.station_count + component]) if ordered else 0


@inlined
def _place(problem: Problem, lattice: Lattice, shops: Shops, state: int, edge: int, station: int) -> None:
    """Draft, in the first unused row, the state after one more component."""
    new, component, count = shops.counts[_STATES], lattice.adds[edge], problem.station_count
    shops.placed[new] = lattice.leads_to[edge]
    closed = station if problem.station_order == BY_SEQUENCE else 0
    for column in range(shops.row.shape[1]):
        shops.row[new, column] = shops.row[state, column] if column >= closed else 0
    shops.row[new, station] -= 1
    if problem.station_order == BY_PRECEDENCE:
        shops.row[new, count + component] = 0
        _hold_back(problem, shops, new, component, station)


@inlined
def _hold_back(problem: Problem, shops: Shops, state: int, component: int, station: int) -> None:
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        column = problem.station_count + problem.succs[link]
        shops.row[state, column] = max(shops.row[state, column], station)


@inlined
def _tighten(problem: Problem, lattice: Lattice, shops: Shops, state: int) -> bool:
    """Drop what nobody can use, so that states with the same future look alike. False at a plain dead end."""
    for station in range(problem.station_count):
        shops.demand[station] = 0
    spare = 0
    for component in range(problem.size):
        if holds(lattice, as_int64(shops.placed[state]), component):
            continue
        earliest, first = _earliest(problem, shops, state, component), NONE
        for option in range(problem.option_at[component + 1] - 1, problem.option_at[component] - 1, -1):
            station = problem.options[option]
            usable = (station >= earliest) & (shops.row[state, station] > 0)
            shops.demand[station] += usable
            first = station if usable else first
        if first == NONE:
            return False
        if problem.station_order == BY_PRECEDENCE:
            shops.row[state, problem.station_count + component] = first
            _hold_back(problem, shops, state, component, first)
        spare -= 1
    for station in range(problem.station_count):
        shops.row[state, station] = min(shops.row[state, station], shops.demand[station])
        spare += shops.row[state, station]
    return spare >= 0


@inlined
def _file(shops: Shops) -> int:
    """The number of the drafted state: a twin's, or else its own."""
    new, width = shops.counts[_STATES], shops.row.shape[1]
    mark = as_int64(shops.placed[new])
    for column in range(width):
        mark = mark * 1_000_003 + shops.row[new, column]
    bucket = bucket_of(mix(0, mark), shops.buckets)
    twin = shops.buckets[bucket] - 1
    while twin != NONE:
        differences = shops.placed[twin] ^ shops.placed[new]
        for column in range(width):
            differences |= shops.row[twin, column] ^ shops.row[new, column]
        if not differences:
            return int(twin)
        twin = shops.chain[twin]
    shops.chain[new], shops.buckets[bucket] = shops.buckets[bucket] - 1, new + 1
    shops.counts[_STATES] += 1
    return int(new)


@no_alloc_kernel
def _bound(costs: Costs, lattice: Lattice, shops: Shops, begin: int, end: int) -> int:
    """Bound one slice of the states from `begin` up to `end`, last first. Returns the new end."""
    work = shops.work[0]
    while end > begin and work < SLICE_WORK:
        end -= 1
        haul = 0 if shops.placed[end] == len(lattice.depth) - 1 else NEVER
        for station in range(costs.load_count):
            shops.least_load[end, station], shops.most_load[end, station] = haul, 0
        for link in range(shops.link_span[end, 0], shops.link_span[end, 1]):
            component, after = lattice.adds[shops.links[link, EDGE]], shops.links[link, SHOP]
            work += 10 + 2 * costs.load_count
            if shops.haul[after] == NEVER:
                continue
            haul = min(haul, costs.haul[component, shops.links[link, AT]] + shops.haul[after])
            for station in range(costs.load_count):
                added = costs.load[component] if station == shops.links[link, AT] else 0
                least, most = shops.least_load[after, station], shops.most_load[after, station]
                shops.least_load[end, station] = min(shops.least_load[end, station], added + least)
                shops.most_load[end, station] = max(shops.most_load[end, station], added + most)
        shops.haul[end] = haul
    shops.work[0] = work
    return end
