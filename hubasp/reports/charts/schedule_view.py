"""What the page of a schedule says, in the console and in the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from hubasp.reports.charts.order_links import OrderLink, order_links
from hubasp.reports.charts.timeline import describe_wait, timeline
from hubasp.reports.delays import delays_of, when
from hubasp.reports.wording import counted, format_duration
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.result import Schedule
from hubasp.shop.types import Order, Shop, unix
from hubasp.shop.workload import Task

_MOST_DRAWN_LINKS = 5_000


@dataclass(frozen=True)
class OrderMove:
    """How an order differs from the previous schedule. Shifts are seconds, and negative for earlier."""

    order: Order
    moved: int
    compared: int
    first_shift: int  # of its first task's start
    last_shift: int  # of its last task's start
    largest_shift: int
    old_bay: str | None  # only if that has changed


class FixedStart(NamedTuple):
    """A fixed task, which starts `slip` seconds late. `cause` says what it waits for then."""

    task: Task
    start: int
    slip: int
    cause: str


class ScheduleView:
    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        """Work out why orders are late, and which have moved."""
        self.schedule, self.timetable = schedule, Timetable.of_schedule(shop, schedule)
        self.shop = self.timetable.shop
        self.delays = delays_of(self.timetable)
        self.delay_of = {delay.order.id: delay for delay in self.delays}
        self.place = {order.id: index for index, order in enumerate(shop.orders)}
        self.moves = sorted(self._moves(), key=lambda move: -abs(move.largest_shift))

    @property
    def headline(self) -> str:
        """How many orders are late, in a few words."""
        count, dated = len(self.shop.orders), sum(order.due is not None for order in self.shop.orders)
        if not dated:
            return "No order has a due date"
        if late := len(self.delays):
            return f"{late:,} of {counted(count, 'order')} {'is' if late == 1 else 'are'} late"
        return "Every order is on time" if dated == count else "Every order with a due date is on time"

    @property
    def new_orders(self) -> list[str]:
        """The ids of the orders with work to do that the previous schedule does not have."""
        known = {row.order for row in self.shop.previous.tasks} if self.shop.previous else set()
        return [row.id for row in self.schedule.orders if row.starts_at and row.id not in known]

    @cached_property
    def links(self) -> list[OrderLink]:
        """The links between orders. Those with the least time to spare come first."""
        return sorted(order_links(self.timetable), key=lambda link: (link.start - link.finish, link.start))

    @cached_property
    def fixed_starts(self) -> list[FixedStart]:
        """The fixed and the frozen tasks: first those that slip the most, and then by date."""
        rows = []
        for task, (start, _) in self.timetable.spans.items():
            if task.fixed is not None:
                cause = describe_wait(self.timetable, self._waits, task) if start > task.fixed else ""
                rows.append(FixedStart(task, start, start - task.fixed, cause))
        return sorted(rows, key=lambda row: (-row.slip, row.start))

    def when(self, instant: datetime | int | None) -> str:
        """An instant or a Unix time as the page shows it, and a dash for none."""
        if instant is None:
            return "–"
        return when(self.timetable, instant if isinstance(instant, int) else unix(instant))

    def spare(self, order: Order) -> int | None:
        """The seconds from the order's finish to its due date, if it has one."""
        return unix(order.due) - self.timetable.finish[order.id] if order.due else None

    @staticmethod
    def shift(seconds: int) -> str:
        """A move in words, such as `2 h later`."""
        if not seconds:
            return "the same"
        return f"{format_duration(abs(seconds), days=True)} {'later' if seconds > 0 else 'earlier'}"

    def chart(self) -> dict[str, Any]:
        """The data of the Gantt chart and of the loads."""
        utilisation = {row.id: row.utilisation for row in self.schedule.resources}
        return timeline(self.timetable, self._waits, utilisation, self.links[:_MOST_DRAWN_LINKS])

    @cached_property
    def _waits(self) -> Waits:
        return Waits(self.timetable)

    def _moves(self) -> Iterator[OrderMove]:
        """Each order with a task or a bay that differs from the previous schedule."""
        if not self.shop.previous:
            return
        timetable, old_bays = self.timetable, self.shop.previous_bays
        for order in self.shop.orders:
            starts = [
                (task.previous_start, timetable.spans[task][0])
                for task in timetable.workload.of_order[order.id]
                # A running task only goes on: that it began before this schedule is no move.
                if task.previous_start is not None and not task.has_begun
            ]
            if not starts:
                continue
            shifts = [new - old for old, new in starts if new != old]
            old_bay = (
                old_bays.get(order.id) if old_bays.get(order.id) != timetable.bays.get(order.id) else None
            )
            if shifts or old_bay:
                old, new = zip(*starts, strict=True)
                first, last, largest = min(new) - min(old), max(new) - max(old), max([0, *shifts], key=abs)
                yield OrderMove(order, len(shifts), len(starts), first, last, largest, old_bay)
