"""A closer look at each partial plan: can any assignment of the rest add to the front?

Bounds on path distance, cycle time and moves, each taken alone, promise a completion that is best in all
three, and there seldom is one. Trying the stations without the order is cheap, and shows this early.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import Wholes
from hubasp.solvers.exact.costs import NEVER, SLICE_WORK
from hubasp.solvers.exact.extension import Tables, write_bound
from hubasp.solvers.exact.incumbents import Incumbents, is_matched
from hubasp.solvers.exact.layer import LAST_STATION, LOADS, Layer, copy_row
from hubasp.solvers.exact.states import AT, EDGE, TARGET, pause_if_due
from hubasp.solvers.objectives import CYCLE_TIME, PATH_DISTANCE, STATION_MOVES

_MOST_TRIALS = 2_000  # for one plan, which then gets the benefit of the doubt
_STATE, _READ, _KEPT = range(3)
_LINK, _END, _DISTANCE, _CYCLE, _MOVES = range(5)


class _Scratch(NamedTuple):
    bound: Wholes
    stack: Wholes  # a frame for each depth of the search
    load: Wholes  # by station
    visits: Wholes


def prune(tables: Tables, incumbents: Incumbents, layer: Layer) -> Generator[None, None, None]:
    """Drop the partial plans for which no assignment of the remaining stations can add to the front."""
    costs, cursor = tables.costs, np.zeros(3, np.int64)
    shapes = len(costs.spare_bits), (len(costs.time) + 1, 5), costs.load_count, costs.load_count
    scratch = _Scratch(*(np.zeros(shape, np.int64) for shape in shapes))
    while not _prune(tables, incumbents, layer, cursor, scratch):
        yield from pause_if_due(tables.states)
    layer.filled[0] = cursor[_KEPT]


@no_alloc_kernel
def _prune(tables: Tables, incumbents: Incumbents, layer: Layer, cursor: Wholes, scratch: _Scratch) -> bool:
    """Do one slice of `prune`, and return whether all rows are done."""
    costs, _, _, states = tables
    work = states.work[0]
    while cursor[_STATE] < len(layer.states) and work < SLICE_WORK:
        row, state = cursor[_READ], as_int64(layer.states[cursor[_STATE]])
        if row == layer.state_at[cursor[_STATE] + 1]:
            cursor[_STATE] += 1
            layer.state_at[cursor[_STATE]] = cursor[_KEPT]
            continue
        write_bound(tables, state, layer, row, scratch.bound)
        hopeful, trials = _look(tables, incumbents, state, layer, row, scratch)
        if hopeful:
            copy_row(layer, row, cursor[_KEPT])
            cursor[_KEPT] += 1
        cursor[_READ], work = row + 1, work + 20 + trials * (20 + costs.load_count)
    states.work[0] = work
    return bool(cursor[_STATE] == len(layer.states))


@inlined
def _look(
    tables: Tables, incumbents: Incumbents, state: int, layer: Layer, row: int, scratch: _Scratch
) -> tuple[bool, int]:
    """Search depth first for an assignment that no known plan matches. Also counts the trials."""
    (costs, lattice, _, states), (bound, stack, load, visits) = tables, scratch
    values = layer.values[row]
    for station in range(costs.load_count):
        load[station], visits[station] = values[LOADS + station], station == layer.facts[row, LAST_STATION]
    fewest_moves, depth, trials = bound[STATION_MOVES], 0, 0
    distance, cycle, moves = values[PATH_DISTANCE], values[CYCLE_TIME], values[STATION_MOVES]
    while states.placed[state] < len(lattice.depth) - 1 and trials < _MOST_TRIALS:
        frame = stack[depth]
        frame[_LINK], frame[_END] = states.link_span[state, 0], states.link_span[state, 1]
        frame[_DISTANCE], frame[_CYCLE], frame[_MOVES] = distance, cycle, moves
        while True:
            frame = stack[depth]
            if frame[_LINK] == frame[_END]:
                if depth == 0:
                    return False, trials
                depth -= 1
                link = states.links[stack[depth, _LINK] - 1]
                load[link[AT]] -= costs.load[lattice.adds[link[EDGE]]]
                visits[link[AT]] -= 1
                continue
            link = states.links[frame[_LINK]]
            frame[_LINK] += 1
            component, choice, state = lattice.adds[link[EDGE]], link[AT], as_int64(link[TARGET])
            if states.distance[state] == NEVER:
                continue
            trials += 1
            load[choice] += costs.load[component]
            distance, cycle = frame[_DISTANCE] + costs.distance[component, choice], frame[_CYCLE]
            moves = frame[_MOVES] + costs.move * (visits[choice] == 0)
            for station in range(costs.load_count):
                cycle = max(cycle, load[station] + states.least_load[state, station])
            bound[PATH_DISTANCE], bound[CYCLE_TIME] = distance + states.distance[state], cycle
            bound[STATION_MOVES] = max(fewest_moves, moves)
            if not is_matched(incumbents, bound):
                visits[choice] += 1
                depth += 1
                break
            load[choice] -= costs.load[component]
    return True, trials
