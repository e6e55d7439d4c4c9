"""The order and the stations apart, even if a `same_station` group ties them.

All that the stations ask of the order is which pairs of such a group share a step: its ties. So orders are
swept with their ties in place of stations, and each that might add to the front gets its best stations.
"""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.core.geometry import to_bits, to_flags
from hubasp.solvers.core.problem import (
    BY_SEQUENCE,
    NONE,
    ORDER,
    STATION,
    Ints,
    PlanArray,
    Problem,
    descendants,
)
from hubasp.solvers.exact.context import ProofContext
from hubasp.solvers.exact.costs import NEVER, FixedPoint, never_in_one_step
from hubasp.solvers.exact.layer import TIES
from hubasp.solvers.exact.parts import MOST_FOR_PAIRS, order_alone, without_idle_detail
from hubasp.solvers.exact.station_search import StationSearch, TooHardError
from hubasp.solvers.exact.sweep import SetSweep
from hubasp.solvers.objectives import CYCLE_TIME, PATH_DISTANCE, STATION_MOVES, front_of
from hubasp.solvers.rules.station_order import station_arcs

_MOST_TIES = 63  # the bits of a number
_MOST_CELLS = 20_000  # components and arcs, times stations; beyond that, one bound takes more than a slice


def by_ties(context: ProofContext) -> Generator[None, None, PlanArray | None] | None:
    """Make this method of proof. Return None if it is hopeless, or if more than ties and distance count."""
    problem = context.problem
    of_order = bool((problem.objectives != PATH_DISTANCE).any())
    if (
        problem.size > MOST_FOR_PAIRS
        or (problem.size + len(station_arcs(problem))) * problem.station_count > _MOST_CELLS
        or problem.station_count == 1
        or {CYCLE_TIME, STATION_MOVES} & set(problem.objectives)
        or (problem.station_order == BY_SEQUENCE and (of_order or problem.geometry.binds))
    ):
        return None
    problem = without_idle_detail(problem)
    order = SetSweep(order_alone(problem), context) if of_order else None
    if order and order.hopeless:
        return None
    pairs = _possible_ties(problem)
    if order:
        order.ways_to_tie = float(np.prod(1.0 + np.bincount(problem.group[pairs[:, 0]])))
    if len(pairs) > _MOST_TIES or (order and order.hopeless):
        return None
    return _solve(context, problem, order, pairs)


def _solve(
    context: ProofContext, problem: Problem, order: SetSweep | None, pairs: Ints
) -> Generator[None, None, PlanArray | None]:
    """Find the orders with their ties, then the best stations for each. Return None on failure."""
    if order and not (yield from order.enumerate_sets(wary=True)):
        return None
    numbers = FixedPoint(problem)
    if not numbers.is_decisive(np.zeros(len(problem.objectives))):
        return None
    search = StationSearch(problem, numbers, pairs)
    for plan in context.known.plans:
        search.remember(plan[STATION].astype(np.int32))
    try:
        best = yield from search.cheapest(0, NEVER)
        if order:
            orders = yield from _sweep(order, numbers, search, pairs)
            found = None if orders is None else (yield from _add_stations(context, order, orders, search))
        else:
            assert best is not None
            in_line = problem.station_order == BY_SEQUENCE
            sequence = best.argsort(kind="stable") if in_line else context.known.plans[0][ORDER]
            found = np.array([[sequence, best]], np.int16)
    except TooHardError:
        return None
    return None if found is None else context.best_of(problem, numbers, found)


def _possible_ties(problem: Problem) -> Ints:
    """List the pairs of a `same_station` group that could share a step."""
    tied = problem.same_station & (problem.group != NONE)
    if not tied.any():
        return np.empty((0, 2), np.int32)
    apart = to_flags(never_in_one_step(problem), problem.size) | descendants(problem)
    possible = tied & (problem.group == problem.group[:, None]) & ~apart
    return np.ascontiguousarray(np.argwhere(np.triu(possible, 1)), np.int32)


def _sweep(
    order: SetSweep, numbers: FixedPoint, search: StationSearch, pairs: Ints
) -> Generator[None, None, PlanArray | None]:
    """Find the best orders, each with the path distance of its dearest tie alone, which is a lower bound."""
    size = order.problem.size
    apart = to_flags(numbers.costs.apart, size)
    for bit, (one, other) in enumerate(pairs.tolist()):
        apart[one, other] = apart[other, one] = (yield from search.cheapest(1 << bit, NEVER)) is None
    order.numbers, order.least_distance = numbers, search.lower_bound(0)
    order.costs = numbers.costs._replace(
        distance=np.zeros((size, 1), np.int64),
        apart=to_bits(apart),
        ties=pairs,
        tie_distance=np.array([search.lower_bound(1 << bit) for bit in range(len(pairs))], np.int64),
    )
    return (yield from order.run())


def _add_stations(
    context: ProofContext, sweep: SetSweep, orders: PlanArray, search: StationSearch
) -> Generator[None, None, PlanArray]:
    """Give each order its best stations. Better orders go first, as they limit what the others may cost."""
    requested = context.problem.objectives
    of_order, values = requested != PATH_DISTANCE, sweep.values[:, requested]
    shown, known = None, values[:0]
    found: list[PlanArray] = []
    for row in np.lexsort(values.T[::-1][np.argsort(of_order[::-1], kind="stable")]).tolist():
        if shown is not context.known:
            shown, known = context.known, sweep.numbers.least_alike(context.known.values)
        as_good = known[(known <= values[row])[:, of_order].all(axis=1)]
        cutoff = int(as_good[:, ~of_order].sum(axis=1).min(initial=NEVER))
        stations = yield from search.cheapest(int(sweep.values[row, TIES]), cutoff)
        if stations is not None:
            found.append(np.array([orders[row, ORDER], stations], np.int16))
            context.known = context.known.merge(front_of(context.problem, found[-1][None]))
    return np.array(found, np.int16).reshape(-1, *orders.shape[1:])
