"""From the partial plans of one length to those with a component more."""

from typing import NamedTuple

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import NONE, Ints, Problem, Wholes
from hubasp.solvers.exact.costs import SLICE_WORK, Costs
from hubasp.solvers.exact.incumbents import Incumbents, is_matched
from hubasp.solvers.exact.lattice import Lattice, holds, meets_step
from hubasp.solvers.exact.layer import (
    COMPONENT,
    LAST_CLASS,
    LAST_EDGE,
    LAST_STATION,
    LOADS,
    MOVES_AHEAD,
    PARENT,
    STAY,
    STEP_START,
    STEP_TIME,
    TIES,
    Layer,
    keep_candidate,
)
from hubasp.solvers.exact.order_bounds import OrderBounds
from hubasp.solvers.exact.states import AT, EDGE, PREVIOUS, SOURCE, TARGET, States
from hubasp.solvers.objectives import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    PATH_DISTANCE,
    STATION_MOVES,
)

NO_ROOM = -1


class Tables(NamedTuple):
    """What a sweep has worked out about its problem."""

    costs: Costs
    lattice: Lattice
    ahead: OrderBounds
    states: States


class _Transition(NamedTuple):
    """A link, read once for all the plans that take it."""

    component: int
    station: int
    edge: int
    before: int  # the placed set
    after: int
    state: int
    moves_ahead: int


@no_alloc_kernel
def extend(
    problem: Problem, tables: Tables, incumbents: Incumbents, old: Layer, new: Layer, done: int, bound: Wholes
) -> tuple[int, int]:
    """Fill one slice of `new`, after its first `done` states. Returns the states done and the plans tried."""
    costs, lattice, _, states = tables
    work, tried = states.work[0], 0
    while done < len(new.states) and work < SLICE_WORK:
        link = states.openings[states.arrival[new.states[done]] - 1]
        move = _read_link(costs, lattice, states, link, old.states[link[SOURCE]])
        for parent in range(old.state_at[link[SOURCE]], old.state_at[link[SOURCE] + 1]):
            for joins in range(1 + _may_join(problem, tables, old, parent, move)):
                if new.filled[0] == len(new.facts):
                    return NO_ROOM, tried
                _write_candidate(problem, tables, old, parent, move, new)
                _time_step(problem, tables, old.facts[parent, STEP_START] if joins else NONE, move, new)
                _level_loads(costs, tables.ahead, states, move, new)
                write_bound(tables, as_int64(move.state), new, new.filled[0], bound)
                work, tried = work + 20 + 3 * costs.load_count, tried + 1
                if not is_matched(incumbents, bound):
                    compared = keep_candidate(costs, new, as_int64(new.state_at[done]))
                    work += incumbents.no_higher.shape[2] + compared // 2
        states.arrival[move.state], work = link[PREVIOUS], work + 30
        if not link[PREVIOUS]:
            done += 1
            new.state_at[done] = new.filled[0]
    states.work[0] = work
    return done, tried


@inlined
def _read_link(costs: Costs, lattice: Lattice, states: States, link: Ints, source: int) -> _Transition:
    """Read what a link between two states places where, and bound the station moves that are left."""
    edge, station, state = int(link[EDGE]), int(link[AT]), int(link[TARGET])
    before, after = int(states.placed[source]), int(states.placed[state])
    moves = _fewest_moves(states, state, station, len(costs.time) - lattice.depth[after]) if costs.move else 0
    return _Transition(int(lattice.adds[edge]), station, edge, before, after, state, moves)


@inlined
def _fewest_moves(states: States, state: int, current: int, left: int) -> int:
    """Count the station moves for `left` components, if the current station and then the roomiest fill."""
    moves, places = 0, left + 1
    left -= states.row[state, current]
    while left > 0 and places:
        below = 0
        for station in range(len(states.demand)):
            room = states.row[state, station] if station != current else 0
            if room == places and left > 0:
                moves, left = moves + 1, left - room
            below = max(below, room if room < places else 0)
        places = below
    return moves


@inlined
def _may_join(problem: Problem, tables: Tables, old: Layer, parent: int, move: _Transition) -> bool:
    """Whether the component can share the parent's open step."""
    start = as_int64(old.facts[parent, STEP_START])
    return bool(
        start != NONE
        and problem.group[move.component] == problem.group[old.facts[parent, COMPONENT]]
        and (not problem.same_station[move.component] or move.station == old.facts[parent, LAST_STATION])
        and not meets_step(tables.lattice, tables.costs.apart, move.component, start, move.before)
    )


@inlined
def _write_candidate(
    problem: Problem, tables: Tables, old: Layer, parent: int, move: _Transition, new: Layer
) -> None:
    """Write the parent with one more component as the next row, with all its values but the time."""
    costs, lattice, _, states = tables
    facts, values = new.facts[new.filled[0]], new.values[new.filled[0]]
    component, station, depth = move.component, move.station, lattice.depth[move.after]
    for column in range(len(values)):
        values[column] = old.values[parent, column]
    values[ASSEMBLABILITY] += costs.weight[component] * depth
    values[PATH_DISTANCE] += costs.distance[component, station]
    values[CHANGEOVER] += costs.change[old.facts[parent, LAST_CLASS], lattice.setup_class[move.edge]]
    last = old.facts[parent, LAST_STATION]
    values[STATION_MOVES] += costs.move * ((last != NONE) & (last != station))
    if costs.load_count:
        values[LOADS + station] += costs.load[component]

    facts[PARENT], facts[COMPONENT], facts[LAST_STATION] = parent, component, station
    facts[LAST_EDGE], facts[MOVES_AHEAD] = move.edge, move.moves_ahead
    facts[LAST_CLASS] = lattice.setup_class[move.edge] if depth < problem.size else 0
    facts[STAY] = station if costs.move and states.row[move.state, station] else NONE


@inlined
def _time_step(problem: Problem, tables: Tables, joined: int, move: _Transition, new: Layer) -> None:
    """Let the component join the step that began at `joined`, or begin one, open while others fit."""
    costs, lattice, _, states = tables
    facts, values = new.facts[new.filled[0]], new.values[new.filled[0]]
    component, station, group = move.component, move.station, problem.group[move.component]
    start, paid = as_int64(move.before if joined == NONE else joined), values[STEP_TIME] * (joined != NONE)
    duration = max(paid, costs.time[component])
    values[ASSEMBLY_TIME] += duration - paid
    facts[STEP_START], values[STEP_TIME] = NONE, 0
    for tie in range(len(costs.ties) if joined != NONE else 0):
        one, other = costs.ties[tie, 0], costs.ties[tie, 1]
        mate = as_int64(one + other - component)
        involved = (one == component) | (other == component)
        if involved and holds(lattice, move.before, mate) and not holds(lattice, start, mate):
            values[TIES] |= 1 << tie
            values[PATH_DISTANCE] = max(values[PATH_DISTANCE], costs.tie_distance[tie])

    together = problem.same_station[component]
    if group == NONE or lattice.depth[move.after] - lattice.depth[start] >= problem.crews[component]:
        return
    for edge in range(lattice.edge_at[move.after], lattice.edge_at[move.after + 1]):
        mate = as_int64(lattice.adds[edge])
        if problem.group[mate] == group and not meets_step(lattice, costs.apart, mate, start, move.after):
            if not together:
                facts[STEP_START], values[STEP_TIME] = start, duration
            elif problem.allowed[mate, station] and states.row[move.state, station]:
                facts[STEP_START], values[STEP_TIME], facts[STAY] = start, duration, station


@inlined
def _level_loads(costs: Costs, ahead: OrderBounds, states: States, move: _Transition, new: Layer) -> None:
    """Raise the candidate's cycle time to what is certain, and each load as far as can do no harm.

    Its completions score the same as before, but more plans now look alike.
    """
    least, most = states.least_load[move.state], states.most_load[move.state]
    values = new.values[new.filled[0]]
    cycle, work, open_stations = values[CYCLE_TIME], ahead.load[move.after], 0
    for station in range(costs.load_count):
        cycle = max(cycle, values[LOADS + station] + least[station])
    for station in range(costs.load_count):
        work += max(values[LOADS + station], cycle - most[station]) * (most[station] > 0)
        open_stations += most[station] > 0
    if work > cycle * open_stations:
        cycle = (work + open_stations - 1) // open_stations
    for station in range(costs.load_count):
        values[LOADS + station] = max(values[LOADS + station], cycle - most[station])
    values[CYCLE_TIME] = cycle


@inlined
def write_bound(tables: Tables, state: int, layer: Layer, row: int, bound: Wholes) -> None:
    """Write, for each objective, a value that no completion of a partial plan gets below."""
    _, _, ahead, states = tables
    values, facts, placed = layer.values[row], layer.facts[row], states.placed[state]
    start = facts[STEP_START]
    time = ahead.time[placed] if start == NONE else max(0, ahead.time[start] - values[STEP_TIME])
    bound[ASSEMBLY_TIME] = values[ASSEMBLY_TIME] + time
    bound[ASSEMBLABILITY] = values[ASSEMBLABILITY] + ahead.weight[placed]
    bound[PATH_DISTANCE] = values[PATH_DISTANCE] + states.distance[state]
    bound[CYCLE_TIME] = values[CYCLE_TIME]
    bound[CHANGEOVER] = values[CHANGEOVER] + ahead.change[facts[LAST_EDGE]]
    bound[STATION_MOVES] = values[STATION_MOVES] + facts[MOVES_AHEAD]
