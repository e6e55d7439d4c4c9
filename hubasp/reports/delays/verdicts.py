"""Why no schedule could have an order on time. Each cause rests on a lower bound of the order's finish."""

from collections.abc import Hashable
from graphlib import TopologicalSorter
from typing import NamedTuple

from hubasp.reports.delays.chain import awaited, is_chosen
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Order
from hubasp.shop.workload import Task


class _Case(NamedTuple):
    """What holds an order back beside its work, and the cause to name if that is enough to make it late."""

    cause: str
    outages: bool = False
    material: bool = False
    release: bool = False


_CASES = (
    _Case("With what is out of service, the due date cannot be met", True, True, True),
    _Case("Its material comes too late for the due date", material=True, release=True),
    _Case("It is released too late for the due date", release=True),
    _Case("The work alone cannot meet the due date"),
)


class Verdicts:
    """`sound` is the shop's availability without its outages."""

    def __init__(self, timetable: Timetable, sound: Availability) -> None:
        self._workload, self._real, self._sound = timetable.workload, timetable.availability, sound
        self._finishes: dict[Hashable, int] = {}

    def of(self, order: Order, due: int) -> tuple[str, int] | None:
        """The deepest cause that by itself rules out `due`, and the earliest finish that it leaves."""
        verdict = None
        for case in _CASES:
            release = self._workload.release_of(order) if case.release else self._workload.start
            material = order.material if case.material else {}
            state = (tuple(entries.items()) for entries in (material, order.done, order.running))
            key = order.product, order.plan, release, case.outages, *state
            if key not in self._finishes:
                self._finishes[key] = self._earliest_finish(order, release, case)
            if self._finishes[key] <= due:
                break
            verdict = case.cause, self._finishes[key]
        return verdict

    def _earliest_finish(self, order: Order, release: int, case: _Case) -> int:
        """The finish if the order's tasks compete with nothing, not even each other.

        Links that were chosen for it are left out, since another valid sequence may not have them.
        """
        workload, availability = self._workload, self._real if case.outages else self._sound
        before = awaited(workload, order)
        end: dict[Task | int, int] = {}
        for node in TopologicalSorter(before).static_order():
            if isinstance(node, int):
                end[node] = max((end[earlier] for earlier in before.get(node, ())), default=workload.start)
            elif node.done_at is not None:
                end[node] = node.done_at
            else:
                ends = (
                    end[one] + (one.wait if isinstance(one, Task) else 0)
                    for one in before[node]
                    if isinstance(one, int) or not is_chosen(workload, one, node)
                )
                ready = max(
                    [workload.start if node.running else node.release if case.material else release, *ends]
                )
                span = availability.earliest(node, ready)
                assert span  # the schedule itself fits into the calendar
                end[node] = span[1]
        return max(end[task] + task.wait for task in workload.of_order[order.id])
