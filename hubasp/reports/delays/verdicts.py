"""Why no schedule could have an order on time. Each cause rests on a lower bound of the order's finish."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from enum import IntEnum

from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Order
from hubasp.shop.workload import Task


class _Hindrance(IntEnum):
    """What holds an order back. A bound counts one of these, and all that come before it."""

    WORK = 0
    RELEASE = 1
    FIXED = 2
    MATERIAL = 3
    ORDERS = 4
    OUTAGES = 5


_CAUSES = {
    _Hindrance.WORK: "The work alone cannot meet the due date",
    _Hindrance.RELEASE: "It is released too late for the due date",
    _Hindrance.FIXED: "A fixed or frozen start is too late for the due date",
    _Hindrance.MATERIAL: "Its material comes too late for the due date",
    _Hindrance.ORDERS: "An order that it waits for cannot be finished in time for the due date",
    _Hindrance.OUTAGES: "With what is out of service, the due date cannot be met",
}
_WITH_ABSENCES = "With the absences and outages, the due date cannot be met"


class Verdicts:
    """`sound` is the shop's availability without its outages."""

    def __init__(self, timetable: Timetable, sound: Availability) -> None:
        self._workload, self._real, self._sound = timetable.workload, timetable.availability, sound
        self._finishes: dict[Hashable, dict[str, int]] = {}
        self._in_order: dict[str, list[Task]] = defaultdict(list)
        for task in self._workload.in_precedence_order:
            self._in_order[task.order.id].append(task)
        away = any(row.is_member and row.is_people and row.outages for row in timetable.shop.resources)
        self._causes = _CAUSES | ({_Hindrance.OUTAGES: _WITH_ABSENCES} if away else {})

    def of(self, order: Order, due: int) -> tuple[str, int] | None:
        """The deepest cause that by itself rules out `due`, and the earliest finish that it leaves."""
        verdict = None
        for hindrance in reversed(_Hindrance):
            if (finish := self._earliest_finish(order, hindrance)) <= due:
                break
            verdict = self._causes[hindrance], finish
        return verdict

    def _earliest_finish(self, order: Order, hindrance: _Hindrance) -> int:
        """The order's bound. It is worked out once for all orders that are alike, or that wait for others."""
        if hindrance >= _Hindrance.ORDERS and (order.after or order.fed_by):
            if hindrance not in self._finishes:
                self._finishes[hindrance] = self._finishes_of(self._workload.in_precedence_order, hindrance)
            return self._finishes[hindrance][order.id]
        tasks = self._in_order[order.id]
        state = (tuple(entries.items()) for entries in (order.arrivals, order.done, order.running))
        is_special = order.extra_tasks or any(task.fixed is not None for task in tasks)
        key = hindrance, order.id if is_special else None, order.product, order.plan, order.release, *state
        if key not in self._finishes:
            self._finishes[key] = self._finishes_of(tasks, hindrance)
        return next(iter(self._finishes[key].values()))

    def _finishes_of(self, tasks: Iterable[Task], hindrance: _Hindrance) -> dict[str, int]:
        """By order id: the finish if the tasks compete with nothing, not even each other.

        Links that were chosen for an order are left out, since another valid sequence may not have them.
        """
        availability = self._real if hindrance == _Hindrance.OUTAGES else self._sound
        end: dict[Task, int] = {}
        finish: dict[str, int] = defaultdict(int)
        for task in tasks:
            if task.done_at is None:
                links = (
                    link for link in task.binding_links if link.reason != "fitting" and link.earlier in end
                )
                ready = max(
                    [self._release(task, hindrance), *(end[link.earlier] + link.lag for link in links)]
                )
                span = availability.earliest(task, ready)
                assert span  # the schedule itself fits into the calendar
                end[task] = span[1]
            else:
                end[task] = task.done_at
            finish[task.order.id] = max(finish[task.order.id], end[task] + task.wait)
        return finish

    def _release(self, task: Task, hindrance: _Hindrance) -> int:
        """The latest of the dates that hold the task back, of those that count for this hindrance."""
        if task.running or hindrance == _Hindrance.WORK:
            return self._workload.start
        if hindrance >= _Hindrance.MATERIAL:
            return task.release
        return max(self._workload.release_of(task.order), (task.fixed or 0) * (hindrance == _Hindrance.FIXED))
