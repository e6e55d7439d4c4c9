"""Crossover and mutation. Each acts on one layer; with `repair`, valid parents have a valid child."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below, uniform
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, PlanArray, Problem
from hubasp.solvers.evolutionary.population.seats import Seats, relocate, sort_by_station, take_seats


@not_inlined
def cross(
    problem: Problem, child: PlanArray, father: PlanArray, repair: bool, seats: Seats, rng: Rng
) -> None:
    """`child` is a copy of its mother. A stretch of it takes the father's order, or his stations."""
    one, other = below(rng, problem.size), below(rng, problem.size)
    begin, end = min(one, other), max(one, other) + 1
    if uniform(rng) < 0.5:
        _cross_orders(child, father, begin, end, seats)
    elif repair:
        _cross_stations(problem, child, father, begin, end, seats, rng)
    else:
        for position in range(begin, end):
            child[STATION, child[ORDER, position]] = father[STATION, child[ORDER, position]]
    if repair and problem.station_order == BY_SEQUENCE:
        sort_by_station(child, seats)


@not_inlined
def mutate(problem: Problem, child: PlanArray, repair: bool, seats: Seats, rng: Rng) -> None:
    """One component takes another position, or another station."""
    position = below(rng, problem.size)
    component = as_int64(child[ORDER, position])
    if uniform(rng) < 0.5:
        first, last = _position_window(problem, child, position, seats) if repair else (0, problem.size - 1)
        _shift(child, position, first + below(rng, last - first + 1))
    else:
        begin, end = problem.option_at[component], problem.option_at[component + 1]
        station = as_int64(problem.options[begin + below(rng, end - begin)])
        if repair:
            take_seats(child, seats)
            relocate(problem, child, seats, component, station, rng)
        else:
            child[STATION, component] = station
    if repair and problem.station_order == BY_SEQUENCE:
        sort_by_station(child, seats)


@inlined
def _cross_orders(child: PlanArray, father: PlanArray, begin: int, end: int, seats: Seats) -> None:
    inside = seats.spare
    for position in range(child.shape[1]):
        inside[child[ORDER, position]] = begin <= position < end
    for position in range(child.shape[1]):
        if inside[father[ORDER, position]]:
            child[ORDER, begin] = father[ORDER, position]
            begin += 1


@inlined
def _cross_stations(
    problem: Problem, child: PlanArray, father: PlanArray, begin: int, end: int, seats: Seats, rng: Rng
) -> None:
    take_seats(child, seats)
    for component in range(problem.size):
        seats.wish[component] = father[STATION, component]
    for position in range(begin, end):
        component = as_int64(child[ORDER, position])
        if child[STATION, component] != father[STATION, component]:
            relocate(problem, child, seats, component, as_int64(father[STATION, component]), rng)


@inlined
def _position_window(problem: Problem, plan: PlanArray, position: int, seats: Seats) -> tuple[int, int]:
    """The positions between a component's last predecessor and its first successor."""
    position_of, component = seats.spare, plan[ORDER, position]
    for place in range(problem.size):
        position_of[plan[ORDER, place]] = place
    first, last = 0, problem.size - 1
    for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
        first = max(first, position_of[problem.preds[link]] + 1)
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        last = min(last, position_of[problem.succs[link]] - 1)
    return first, last


@inlined
def _shift(plan: PlanArray, source: int, target: int) -> None:
    component, direction = plan[ORDER, source], 1 if target > source else -1
    for position in range(source, target, direction):
        plan[ORDER, position] = plan[ORDER, position + direction]
    plan[ORDER, target] = component
