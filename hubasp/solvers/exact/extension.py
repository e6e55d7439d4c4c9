"""From the partial plans of one length to those with a component more."""

import numpy as np

from hubasp.solvers.exact.costs import NEVER, SLICE_WORK, Costs, Wholes
from hubasp.solvers.exact.incumbents import Incumbents, is_matched
from hubasp.solvers.exact.lattice import Lattice, edge_for
from hubasp.solvers.exact.layer import (
    COMPONENT,
    LAST_KIND,
    LAST_STATION,
    LOADS,
    PARENT,
    SEAT,
    STATE,
    STEP_START,
    STEP_TIME,
    Layer,
    keep_draft,
)
from hubasp.solvers.exact.order_bounds import OrderBounds
from hubasp.solvers.exact.shops import AT, EDGE, SHOP, Shops
from hubasp.solvers.jit import inner, lean_kernel
from hubasp.solvers.problem import (
    ASSEMBLABILITY,
    ASSEMBLY_TIME,
    CHANGEOVER,
    CYCLE_TIME,
    NONE,
    PATH_DISTANCE,
    STATION_MOVES,
    Problem,
)

NO_ROOM = -1


@lean_kernel
def extend(
    problem: Problem,
    costs: Costs,
    lattice: Lattice,
    ahead: OrderBounds,
    shops: Shops,
    incumbents: Incumbents,
    old: Layer,
    new: Layer,
    done: int,
    bound: Wholes,
) -> tuple[int, int]:
    """Extend one slice of `old`, after the first `done`. Returns how many are done, and how many were tried."""
    work = tried = 0
    while done < old.count[0] and work < SLICE_WORK:
        state = old.facts[done, STATE]
        begin, end = (shops.link_span[state, 0], shops.link_span[state, 1]) if state != NONE else (0, 0)
        for link in range(begin, end):
            edge, station, shop = shops.links[link, EDGE], shops.links[link, AT], shops.links[link, SHOP]
            if shops.haul[shop] == NEVER:
                continue
            component = np.int64(lattice.adds[edge])
            for joins in range(1 + _may_join(problem, lattice, old, done, component, station)):
                if new.count[0] == len(new.facts):
                    return NO_ROOM, tried
                _draft(problem, costs, lattice, shops, old, done, link, new)
                _time_step(problem, costs, lattice, shops, old, done, joins == 1, new)
                _level_loads(costs, ahead, shops, new)
                _write_bound(costs, lattice, ahead, shops, edge, new, bound)
                work, tried = work + 25 + 3 * costs.load_count, tried + 1
                if not is_matched(incumbents, bound):
                    work += incumbents.reach.shape[2] + 20 + keep_draft(new) * (6 + costs.load_count // 2)
        done, work = done + 1, work + 5
    return done, tried


@inner
def _may_join(
    problem: Problem, lattice: Lattice, old: Layer, parent: int, component: int, station: int
) -> bool:
    """Whether a component can share the parent's open step. It waits for no member if it was ready before."""
    start = np.int64(old.facts[parent, STEP_START])
    return bool(
        start != NONE
        and problem.group[component] == problem.group[old.facts[parent, COMPONENT]]
        and (not problem.same_station[component] or station == old.facts[parent, SEAT])
        and edge_for(lattice, start, component) != NONE
    )


@inner
def _draft(
    problem: Problem,
    costs: Costs,
    lattice: Lattice,
    shops: Shops,
    old: Layer,
    parent: int,
    link: int,
    new: Layer,
) -> None:
    """The parent with one more component, and all of its values but the time."""
    facts, values, draft = new.facts, new.values, new.count[0]
    edge, station, shop = shops.links[link, EDGE], shops.links[link, AT], shops.links[link, SHOP]
    component, depth = lattice.adds[edge], lattice.depth[lattice.leads_to[edge]]
    for column in range(values.shape[1]):
        values[draft, column] = old.values[parent, column]
    values[draft, ASSEMBLABILITY] += costs.weight[component] * depth
    values[draft, PATH_DISTANCE] += costs.haul[component, station]
    values[draft, CHANGEOVER] += costs.change[old.facts[parent, LAST_KIND], problem.kind[component]]
    if old.facts[parent, SEAT] != NONE and old.facts[parent, SEAT] != station:
        values[draft, STATION_MOVES] += costs.move
    if costs.load_count:
        values[draft, LOADS + station] += costs.load[component]

    facts[draft, STATE], facts[draft, PARENT] = shop, parent
    facts[draft, COMPONENT], facts[draft, SEAT] = component, station
    facts[draft, LAST_KIND] = problem.kind[component] if depth < problem.size else 0
    facts[draft, LAST_STATION] = station if costs.move and shops.row[shop, station] else NONE


@inner
def _time_step(
    problem: Problem,
    costs: Costs,
    lattice: Lattice,
    shops: Shops,
    old: Layer,
    parent: int,
    joins: bool,
    new: Layer,
) -> None:
    """Let the draft's last component join the open step or begin one, which stays open while others fit."""
    facts, values, draft = new.facts, new.values, new.count[0]
    component, station, shop = facts[draft, COMPONENT], facts[draft, SEAT], facts[draft, STATE]
    start = np.int64(old.facts[parent, STEP_START] if joins else shops.placed[old.facts[parent, STATE]])
    paid, placed = values[draft, STEP_TIME] if joins else 0, shops.placed[shop]
    duration = max(paid, costs.time[component])
    values[draft, ASSEMBLY_TIME] += duration - paid
    facts[draft, STEP_START], values[draft, STEP_TIME] = NONE, 0

    together = problem.same_station[component]
    crew_left = lattice.depth[placed] - lattice.depth[start] < problem.crews[component]
    if problem.group[component] != NONE and crew_left and (not together or shops.row[shop, station]):
        for edge in range(lattice.edge_at[placed], lattice.edge_at[placed + 1]):
            mate = np.int64(lattice.adds[edge])
            fits = problem.group[mate] == problem.group[component] and (
                not together or problem.allowed[mate, station]
            )
            if fits and edge_for(lattice, start, mate) != NONE:
                facts[draft, STEP_START], values[draft, STEP_TIME] = start, duration
                facts[draft, LAST_STATION] = station if together else facts[draft, LAST_STATION]
                break


@inner
def _level_loads(costs: Costs, ahead: OrderBounds, shops: Shops, new: Layer) -> None:
    """Raise the draft's cycle time to what is certain, and each load as far as can do no harm.

    Its completions score the same as before, but more plans now look alike.
    """
    values, draft = new.values, new.count[0]
    shop, cycle = new.facts[draft, STATE], values[draft, CYCLE_TIME]
    work, open_stations = ahead.load[shops.placed[shop]], 0
    for station in range(costs.load_count):
        cycle = max(cycle, values[draft, LOADS + station] + shops.least_load[shop, station])
    for station in range(costs.load_count):
        if shops.most_load[shop, station]:
            work += max(values[draft, LOADS + station], cycle - shops.most_load[shop, station])
            open_stations += 1
    if work > cycle * open_stations:
        cycle = (work + open_stations - 1) // open_stations
    for station in range(costs.load_count):
        harmless = cycle - shops.most_load[shop, station]
        values[draft, LOADS + station] = max(values[draft, LOADS + station], harmless)
    values[draft, CYCLE_TIME] = cycle


@inner
def _write_bound(
    costs: Costs, lattice: Lattice, ahead: OrderBounds, shops: Shops, edge: int, new: Layer, bound: Wholes
) -> None:
    """For each objective, a value that no completion of the draft gets below."""
    facts, values, draft = new.facts, new.values, new.count[0]
    shop, placed, start = facts[draft, STATE], lattice.leads_to[edge], facts[draft, STEP_START]
    time = ahead.time[placed] if start == NONE else max(0, ahead.time[start] - values[draft, STEP_TIME])
    bound[ASSEMBLY_TIME] = values[draft, ASSEMBLY_TIME] + time
    bound[ASSEMBLABILITY] = values[draft, ASSEMBLABILITY] + ahead.weight[placed]
    bound[PATH_DISTANCE] = values[draft, PATH_DISTANCE] + shops.haul[shop]
    bound[CYCLE_TIME] = values[draft, CYCLE_TIME]
    bound[CHANGEOVER] = values[draft, CHANGEOVER] + ahead.change[edge]
    bound[STATION_MOVES] = values[draft, STATION_MOVES]
    if costs.move:
        left = len(costs.time) - lattice.depth[placed]
        bound[STATION_MOVES] += _fewest_moves(shops, shop, facts[draft, SEAT], left)


@inner
def _fewest_moves(shops: Shops, shop: int, current: int, left: int) -> int:
    """Fill the current station, then the others from the roomiest down."""
    moves, places = 0, left + 1
    left -= shops.row[shop, current]
    while left > 0 and places:
        below = 0
        for station in range(len(shops.demand)):
            own = shops.row[shop, station] if station != current else 0
            if own == places and left > 0:
                moves, left = moves + 1, left - own
            below = max(below, own if own < places else 0)
        places = below
    return moves
