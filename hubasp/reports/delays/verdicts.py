"""Why no schedule could have an order on time. Each cause rests on a lower bound of the order's finish."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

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
        self._in_order: dict[str, list[Task]] = defaultdict(list)
        for task in self._workload.in_precedence_order:
            self._in_order[task.order.id].append(task)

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
        end: dict[Task, int] = {}
        for task in self._in_order[order.id]:
            if task.done_at is not None:
                end[task] = task.done_at
                continue
            links = (link for link in task.binding_links if link.reason != "fitting" and link.earlier in end)
            since = workload.start if task.running else task.release if case.material else release
            span = availability.earliest(
                task, max([since, *(end[link.earlier] + link.lag for link in links)])
            )
            assert span  # the schedule itself fits into the calendar
            end[task] = span[1]
        return max(time + task.wait for task, time in end.items())
