"""The objectives of a schedule, one function each. They yield their shares in seconds of clock time."""

import math
from collections.abc import Iterator

from hubasp.scoring.objectives import DECIMALS
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Order, unix


def score(timetable: Timetable) -> dict[str, float]:
    """Every objective, in hours."""
    return {objective.__name__: hours(math.fsum(objective(timetable))) for objective in OBJECTIVES}


def hours(seconds: float) -> float:
    return round(seconds / 3600, DECIMALS)


def lateness(timetable: Timetable, order: Order) -> int:
    return max(0, timetable.finish[order.id] - unix(order.due)) if order.due else 0


def tardiness(timetable: Timetable) -> Iterator[float]:
    """Weight × the time by which an order finishes after its due date."""
    for order in timetable.shop.orders:
        yield order.weight * lateness(timetable, order)


def makespan(timetable: Timetable) -> Iterator[float]:
    """From the shop's start to the last finish."""
    yield timetable.last_finish - timetable.workload.start


def flow_time(timetable: Timetable) -> Iterator[float]:
    """Weight × the time from the later of an order's release and the shop's start to its finish."""
    for order in timetable.shop.orders:
        yield order.weight * max(0, timetable.finish[order.id] - timetable.workload.release_of(order))


def drift(timetable: Timetable) -> Iterator[float]:
    """The distance between a task's start and its start in the previous schedule."""
    for task, (start, _) in timetable.spans.items():
        if task.previous_start is not None:
            yield abs(start - task.previous_start)


OBJECTIVES = (tardiness, makespan, flow_time, drift)
