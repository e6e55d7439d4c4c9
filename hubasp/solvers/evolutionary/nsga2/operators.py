"""Crossover and mutation. Each acts on one layer; with `repair`, valid parents have a valid child."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import below, uniform
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, PlanArray, Problem
from hubasp.solvers.evolutionary.stations import Workspace, load_assignment, relocate, sort_by_station
from hubasp.solvers.rules.precedence import position_window


@not_inlined
def cross(problem: Problem, child: PlanArray, father: PlanArray, work: Workspace) -> None:
    """Give a stretch of `child`, a copy of its mother, the father's order or his stations."""
    one, other = below(work.rng, problem.size), below(work.rng, problem.size)
    begin, end = min(one, other), max(one, other) + 1
    if uniform(work.rng) < 0.5:
        _cross_orders(child, father, begin, end, work)
    elif work.repair:
        _cross_stations(problem, child, father, begin, end, work)
    else:
        for position in range(begin, end):
            child[STATION, child[ORDER, position]] = father[STATION, child[ORDER, position]]
    if work.repair and problem.station_order == BY_SEQUENCE:
        sort_by_station(child, work)


@not_inlined
def mutate(problem: Problem, child: PlanArray, work: Workspace) -> None:
    """Give one component another position, or another station."""
    position = below(work.rng, problem.size)
    component = as_int64(child[ORDER, position])
    if uniform(work.rng) < 0.5:
        first, last = 0, problem.size - 1
        if work.repair:
            for place in range(problem.size):
                work.spare[child[ORDER, place]] = place
            first, last = position_window(problem, work.spare, component)
        _shift(child, position, first + below(work.rng, last - first + 1))
    else:
        begin, end = problem.option_at[component], problem.option_at[component + 1]
        station = as_int64(problem.options[begin + below(work.rng, end - begin)])
        if work.repair:
            load_assignment(child, work)
            relocate(problem, child, work, component, station)
        else:
            child[STATION, component] = station
    if work.repair and problem.station_order == BY_SEQUENCE:
        sort_by_station(child, work)


@inlined
def _cross_orders(child: PlanArray, father: PlanArray, begin: int, end: int, work: Workspace) -> None:
    """Put the child's components from `begin` up to `end` in the order that the father has them."""
    inside = work.spare
    for position in range(child.shape[1]):
        inside[child[ORDER, position]] = begin <= position < end
    for position in range(child.shape[1]):
        if inside[father[ORDER, position]]:
            child[ORDER, begin] = father[ORDER, position]
            begin += 1


@inlined
def _cross_stations(
    problem: Problem, child: PlanArray, father: PlanArray, begin: int, end: int, work: Workspace
) -> None:
    """Send the components from `begin` up to `end` to the father's stations, where the rules allow."""
    load_assignment(child, work)
    for component in range(problem.size):
        work.preferred[component] = father[STATION, component]
    for position in range(begin, end):
        component = as_int64(child[ORDER, position])
        if child[STATION, component] != father[STATION, component]:
            relocate(problem, child, work, component, as_int64(father[STATION, component]))


@inlined
def _shift(plan: PlanArray, source: int, target: int) -> None:
    """Move the component at position `source` to position `target`."""
    component, direction = plan[ORDER, source], 1 if target > source else -1
    for position in range(source, target, direction):
        plan[ORDER, position] = plan[ORDER, position + direction]
    plan[ORDER, target] = component
