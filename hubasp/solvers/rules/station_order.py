"""Work never goes back to an earlier station: along the precedence, or along the whole sequence."""

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import (
    BY_PRECEDENCE,
    BY_SEQUENCE,
    FREE,
    NONE,
    ORDER,
    STATION,
    Flags,
    Ints,
    PlanArray,
    Problem,
    owners,
)


@inlined
def count_violations(problem: Problem, plan: PlanArray, _: Ints) -> int:
    """Count how often work goes back to an earlier station."""
    count = 0
    if problem.station_order == BY_SEQUENCE:
        for position in range(1, problem.size):
            count += plan[STATION, plan[ORDER, position]] < plan[STATION, plan[ORDER, position - 1]]
    elif problem.station_order == BY_PRECEDENCE:
        for component in range(problem.size):
            for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
                count += plan[STATION, component] < plan[STATION, problem.preds[link]]
    return count


@inlined
def station_window(problem: Problem, stations: Ints, component: int) -> tuple[int, int]:
    """Give the first and last station that its predecessors and successors leave to a component.

    Those whose station is NONE set no limit.
    """
    earliest, latest = 0, problem.station_count - 1
    if problem.station_order != FREE:
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            earliest = max(earliest, stations[problem.preds[link]])
        for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
            if stations[problem.succs[link]] != NONE:
                latest = min(latest, stations[problem.succs[link]])
    return earliest, latest


@inlined
def among_options(problem: Problem, component: int, window: tuple[int, int]) -> tuple[int, int]:
    """Narrow a window of stations to lie between the first and the last that the component can use."""
    first, last = problem.option_at[component], problem.option_at[component + 1] - 1
    return max(window[0], problem.options[first]), min(window[1], problem.options[last])


def station_arcs(problem: Problem) -> Ints:
    """List the pairs of components of which the second must be at no earlier station than the first."""
    arcs = np.column_stack([problem.preds, owners(problem.pred_at)])
    return arcs[:0] if problem.station_order == FREE else arcs


def usable_stations(problem: Problem) -> Flags:
    """Mark the stations that each component can use, given those of its predecessors and successors."""
    return propagate(problem.allowed, station_arcs(problem))[0]


def propagate(usable: Flags, arcs: Ints) -> tuple[Flags, Ints]:
    """Drop from `usable` the stations before a predecessor's first, or after a successor's last.

    Also two rows with the cause for each component: the predecessor, and the successor; or NONE.
    Arcs lead from lower numbers to higher ones.
    """
    last = len(usable) - 1
    forward, predecessors = _push_later(usable, arcs)
    backward, successors = _push_later(usable[::-1, ::-1], last - arcs[:, ::-1])
    successors = np.where(successors == NONE, NONE, last - successors)[::-1]
    return forward & backward[::-1, ::-1], np.array([predecessors, successors], np.int32)


def _push_later(usable: Flags, arcs: Ints) -> tuple[Flags, Ints]:
    """Drop the stations before a predecessor's first, and name that predecessor for each component."""
    arcs = np.ascontiguousarray(arcs[arcs[:, 1].argsort(kind="stable")], np.int32)
    usable, cause = usable.copy(), np.full(len(usable), NONE, np.int32)
    first = usable.argmax(axis=1).astype(np.int32)  # 0 without a station, so that it pushes no other
    _push_along(arcs, usable, first, cause, np.zeros_like(cause))
    return usable, cause


@no_alloc_kernel
def _push_along(arcs: Ints, usable: Flags, first: Ints, cause: Ints, hops: Ints) -> None:
    """Do the work of `_push_later` in one pass. `arcs` are sorted by their later component."""
    pusher = NONE
    for arc in range(len(arcs)):
        earlier, later = arcs[arc, 0], arcs[arc, 1]
        # Of predecessors that push equally far, the one with the shortest explanation is the cause.
        if pusher == NONE or (first[earlier], -hops[earlier]) > (first[pusher], -hops[pusher]):
            pusher = earlier
        if arc + 1 < len(arcs) and arcs[arc + 1, 1] == later:
            continue
        if first[pusher] > first[later]:
            cause[later], hops[later], first[later] = pusher, hops[pusher] + 1, 0
            for station in range(usable.shape[1] - 1, -1, -1):
                usable[later, station] &= station >= first[pusher]
                first[later] = station if usable[later, station] else first[later]
        pusher = NONE
