"""In a connected model, every component but the first touches one that is before it."""

from collections.abc import Callable

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.geometry import Bits, Geometry, clear, flip, meets
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.prefix_cache import begin_at
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Ints, PlanArray, Problem, owners
from hubasp.solvers.core.search_state import BEGIN, END, SearchState

_ROUNDS_PER_COMPONENT = 25
_MOST_PLACES = 1_500_000  # in all rounds, which takes some seconds
_STIRRING = (0.05, 0.3, 1.0, 3.0)  # how far a wish is from the last order, as a share of its length
_PATIENCE = 40  # rounds
_SHAKEN = 10  # components


def binds(problem: Problem) -> bool:
    """Say whether the model must stay connected."""
    return problem.geometry.connected


@inlined
def admits(geometry: Geometry, on: Bits, component: int, before: int) -> bool:
    """Say whether the component can go on next. `before` counts those that are on, completed ones too."""
    return before == 0 or geometry.anchored[component] or meets(geometry.touching, component, on)


@inlined
def count_violations(problem: Problem, plan: PlanArray, scratch: Ints) -> int:
    """Count the components that touch nothing when their turn comes."""
    geometry = problem.geometry
    if not geometry.connected:
        return 0
    on = scratch[: 2 * geometry.blockers.shape[1]].view(np.int64)
    clear(on)
    return _count(geometry, problem.completed_count, plan, as_int64(0), problem.size, on)


@inlined
def allows_trial(problem: Problem, state: SearchState) -> bool:
    """Check the components in the move's window. The others have the same ones before them as ever."""
    if not problem.geometry.connected:
        return True
    begin, end = as_int64(state.move[BEGIN]), as_int64(state.move[END])
    begin_at(state.prefixes, begin)
    return not _count(problem.geometry, problem.completed_count, state.trial, begin, end, state.prefixes[-1])


def repair(problem: Problem, plan: PlanArray, interrupted: Callable[[], bool]) -> PlanArray | None:
    """Reorder the plan until every component has contact, or return None.

    Each round peels, with some that lack contact wished late and a neighbour of each early.

    Peeling never adds to those that lack it, but it can pass the lack on, until that meets another link.
    """
    peeler, rng, size = make_peeler(problem), np.random.default_rng(0), problem.size
    owner, neighbours = owners(peeler.neighbour_at), peeler.neighbours
    last_count, stalled, stirred = size, 0, False
    for _ in range(min(_ROUNDS_PER_COMPONENT * size, _MOST_PLACES // size)):
        position, lacking = plan[ORDER].argsort(), ~problem.geometry.anchored
        lacking[owner[position[neighbours] < position[owner]]] = False
        if lacking.sum() <= (problem.completed_count == 0):
            return plan
        if interrupted():
            break
        last_count, stalled = lacking.sum(), stalled + 1 if lacking.sum() >= last_count else 0
        chosen = rng.permutation(np.flatnonzero(lacking))[: 1 + last_count // 2]
        stirred = stirred or stalled > 1  # until then, the order stays much as it was
        wish = position / size + rng.random(size) * rng.choice(_STIRRING) * stirred
        links = rng.permutation(np.flatnonzero(np.isin(owner, chosen)))
        early = neighbours[links[np.unique(owner[links], return_index=True)[1]]]
        wish[early] -= 2 * max(_STIRRING)
        wish[chosen] += 4 * max(_STIRRING)
        anchored = problem.geometry.anchored.copy()
        if stalled > _PATIENCE:  # for once, some may lose their contact
            anchored[early], stalled = True, 0
            anchored |= (rng.random(size) < _SHAKEN / size) & ~lacking
        by_station = plan[STATION] * (problem.station_order == BY_SEQUENCE)
        plans = np.array([[np.lexsort((wish, by_station)), plan[STATION]]], np.int16)
        peel(problem.geometry._replace(anchored=anchored), peeler, plans, plan[None])
        plan = plans[0]
    return None


@not_inlined
def _count(geometry: Geometry, completed: int, plan: PlanArray, begin: int, end: int, on: Bits) -> int:
    """Count the components without contact from `begin` up to `end`."""
    count = 0
    for position in range(begin, end):
        component = as_int64(plan[ORDER, position])
        count += not admits(geometry, on, component, completed + position)
        flip(on, component)
    return count
