"""The table of objectives. Each is a function that yields its shares, in seconds of clock time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from hubasp.scoring.objectives import DECIMALS
from hubasp.shop.types import Order, unix

if TYPE_CHECKING:  # the command line's help reads the table, and must not wait for NumPy
    from hubasp.shop.checker.timetable import Timetable
    from hubasp.shop.workload import Workload

_Shares = Callable[["Timetable"], Iterator[float]]


class ShopObjective(NamedTuple):
    shares: _Shares
    usual_rank: int  # its place where a request names no objectives; 0 if it is left out then
    needs_previous: bool  # without a previous schedule, it is always 0


ALL_OBJECTIVES: dict[str, ShopObjective] = {}  # by name, in the order of a result
OBJECTIVES: dict[str, ShopObjective] = {}  # those that can be requested


def score(timetable: Timetable) -> dict[str, float]:
    """The value of every objective, in hours. `slip` is left out unless a task is fixed."""
    names = ALL_OBJECTIVES if timetable.workload.fixed_tasks else OBJECTIVES
    return {name: hours(math.fsum(ALL_OBJECTIVES[name].shares(timetable))) for name in names}


def ranked_objectives(workload: Workload, requested: tuple[str, ...]) -> tuple[str, ...]:
    """What is minimised, the most important first. Where a task is fixed, `slip` comes before all else."""
    return ("slip", *requested) if workload.fixed_tasks else requested


def usual_objectives(with_previous: bool) -> tuple[str, ...]:
    """The objectives of a request that names none, the most important first."""
    rank = {
        name: row.usual_rank for name, row in OBJECTIVES.items() if with_previous or not row.needs_previous
    }
    return tuple(sorted(filter(rank.__getitem__, rank), key=rank.__getitem__))


def hours(seconds: float) -> float:
    return round(seconds / 3600, DECIMALS)


def lateness(timetable: Timetable, order: Order) -> int:
    """The seconds by which the order finishes after its due date, or 0."""
    return max(0, timetable.finish[order.id] - unix(order.due)) if order.due else 0


def _objective(
    usual_rank: int = 0, needs_previous: bool = False, on_request: bool = True
) -> Callable[[_Shares], _Shares]:
    """Enter a function in the table, under its name."""

    def enter(shares: _Shares) -> _Shares:
        ALL_OBJECTIVES[shares.__name__] = objective = ShopObjective(shares, usual_rank, needs_previous)
        if on_request:
            OBJECTIVES[shares.__name__] = objective
        return shares

    return enter


@_objective(usual_rank=1)
def tardiness(timetable: Timetable) -> Iterator[float]:
    """Weight × the time by which an order finishes after its due date."""
    for order in timetable.shop.orders:
        yield order.weight * lateness(timetable, order)


@_objective(usual_rank=3)
def makespan(timetable: Timetable) -> Iterator[float]:
    """From the shop's start to the last finish."""
    yield timetable.last_finish - timetable.workload.start


@_objective(usual_rank=4)
def flow_time(timetable: Timetable) -> Iterator[float]:
    """Weight × the time from the later of an order's release and the shop's start to its finish."""
    for order in timetable.shop.orders:
        yield order.weight * max(0, timetable.finish[order.id] - timetable.workload.release_of(order))


@_objective(usual_rank=2, needs_previous=True)
def drift(timetable: Timetable) -> Iterator[float]:
    """The distance between a task's start and its start in the previous schedule."""
    for task, (start, _) in timetable.spans.items():
        if task.previous_start is not None:
            yield abs(start - task.previous_start)


@_objective(on_request=False)
def slip(timetable: Timetable) -> Iterator[float]:
    """The time by which a fixed task starts late."""
    for task, (start, _) in timetable.spans.items():
        if task.fixed is not None:
            yield start - task.fixed
