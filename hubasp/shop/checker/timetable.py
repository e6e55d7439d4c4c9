"""Times, bays and members for a shop's tasks, and what follows from them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from hubasp.calendars.open_time import ALWAYS, OpenTime
from hubasp.calendars.shifts import WEEK
from hubasp.calendars.step_function import StepFunction
from hubasp.calendars.step_set import StepSet
from hubasp.calendars.working_time import plant_time
from hubasp.shop.availability import SHORTEST_GAP, Availability, idle_gaps
from hubasp.shop.checker.going_on import stints_going_on
from hubasp.shop.result import Schedule
from hubasp.shop.types import Order, Shop, unix
from hubasp.shop.workload import LONGEST, Link, Stint, Task, Workload

Span = tuple[int, int]  # from one Unix time up to another
Pool = tuple[str, str | None]  # a resource or a skill, and the order that has it if it is `per_order`


class Timetable:
    """`spans` has the start and the end of each task that is not done, and `bays` each order's bay.

    `stints` says who works on each task that needs members.
    """

    def __init__(
        self,
        workload: Workload,
        spans: Mapping[Task, Span],
        bays: Mapping[str, str],
        stints: Mapping[Task, Sequence[Stint]] | None = None,
    ) -> None:
        self.workload, self.shop, self.spans, self.bays = workload, workload.shop, spans, bays
        self.stints = stints or {}

    @staticmethod
    def of_schedule(shop: Shop, schedule: Schedule) -> "Timetable":
        """Read a result back. `shop` must have the `start` with which it was scheduled."""
        workload = Workload(shop)
        spans = {
            workload.task_by_id[row.order, row.id]: (unix(row.starts_at), unix(row.ends_at))
            for row in schedule.tasks
            if row.starts_at and row.ends_at
        }
        stints = {
            workload.task_by_id[row.order, row.id]: [
                Stint(stint.need, stint.resource, unix(stint.starts_at), unix(stint.ends_at))
                for stint in row.assigned
            ]
            for row in schedule.tasks
            if row.assigned
        }
        bays = {row.id: row.bay for row in schedule.orders if row.bay is not None}
        return Timetable(workload, spans, bays, stints)

    @staticmethod
    def of_overtime(workload: Workload) -> "Timetable":
        """Only the running tasks that may not pause. Their times are the same in every schedule.

        Their members are one good choice: those who were on them before, and those who are present.
        """
        start = workload.start
        spans = {task: (start, start + task.duration) for task in workload.remaining if task.goes_on}
        end = max((end for _, end in spans.values()), default=start)
        availability = Availability(workload.shop, start, min(end, start + LONGEST))
        timetable = Timetable(workload, spans, {}, stints_going_on(availability, spans))
        timetable.availability = availability
        return timetable

    def shown(self, time: int) -> str:
        """A Unix time as a result shows it."""
        return plant_time(time, self.shop.calendar.zone).isoformat()

    def end(self, task: Task) -> int:
        """When the task ends, or ended."""
        return self.spans[task][1] if task.done_at is None else task.done_at

    def ready_after(self, link: Link) -> int:
        """From when on the link lets its later task start."""
        return self.end(link.earlier) + link.lag

    def last_link(self, task: Task) -> Link | None:
        """The link that holds the task back the longest; of equals, the first."""
        return max(task.binding_links, key=self.ready_after, default=None)

    def first_start(self, order: Order) -> int | None:
        """When the order's remaining work starts. None if it has none."""
        tasks = self.workload.of_order[order.id]
        return min((self.spans[task][0] for task in tasks if not task.done), default=None)

    @cached_property
    def finish(self) -> Mapping[str, int]:
        """By order id: the latest end plus its wait."""
        return {
            id_: max(self.end(task) + task.wait for task in tasks)
            for id_, tasks in self.workload.of_order.items()
        }

    @cached_property
    def last_finish(self) -> int:
        """The latest finish of an order, or the shop's start if that is later."""
        return max(self.workload.start, *self.finish.values())

    @cached_property
    def stays(self) -> Mapping[str, Span]:
        """By order id: when it holds a bay. An order that was finished by the shop's start holds none."""
        start, stays = self.workload.start, {}
        for order in self.shop.orders:
            first, finish = self.first_start(order), self.finish[order.id]
            if first is not None or finish > start:
                stays[order.id] = start if order.started or first is None else first, finish
        return stays

    @cached_property
    def orders_in_bay(self) -> Mapping[str, list[str]]:
        """By bay: the ids of its orders, one after another."""
        orders: dict[str, list[str]] = {bay: [] for bay in self.shop.bays}
        for id_ in sorted(self.stays, key=self.stays.__getitem__):
            orders.get(self.bays.get(id_, ""), []).append(id_)
        return orders

    @cached_property
    def availability(self) -> Availability:
        """The calendars up to the last finish, with gaps where nothing is worked for long."""
        shop, begin, end = self.shop, self.workload.start, self.last_finish
        outages_only = Availability(shop, begin, end, ((begin, end),))
        busy = [(time, time) for time in (begin, *self.finish.values())]
        for task, (start, until) in self.spans.items():
            since = begin if task.running else start  # its rule asks whether it could go on sooner
            busy += (since, since), (until, until)
            if until - since > SHORTEST_GAP:
                busy += (ALWAYS if task.unattended else outages_only.open_time(task)).pieces(since, until)
        return Availability(shop, begin, end, idle_gaps(busy, WEEK, begin, end))

    def open_time(self, task: Task) -> OpenTime:
        """When the task could hold its needs, if no other task were in its way."""
        return self.availability.open_time(task)

    def pieces(self, task: Task) -> list[Span]:
        """When the task holds its needs. Between these it is paused, or runs unattended in a closed plant."""
        return list(self.open_time(task).pieces(*self.spans[task]))

    def pool(self, resource: str, order: Order) -> Pool:
        """What the order draws on when it needs the resource or the skill."""
        row = self.shop.resource_by_id.get(resource)
        return resource, order.id if row and row.per_order else None

    def holdings(self, task: Task) -> list[tuple[Pool, int]]:
        """What the task holds while it works, with the counts. A task of no duration holds nothing."""
        return [(self.pool(id_, task.order), count) for id_, count in task.needs] if task.duration else []

    @cached_property
    def load(self) -> Mapping[Pool, StepFunction]:
        """How much of each resource is in use. One that no task needs is left out.

        For a skill it is the number of members with that skill who are busy, with whichever need.
        """
        load, members = self.load_of(self.spans), self.availability.members
        if not members.ids:
            return load
        needed = {id_ for task in self.spans if task.duration for id_, _ in task.needs}
        return {
            (id_, None): self.busy.count(members.able[id_]) for id_ in members.able if id_ in needed
        } | load

    @cached_property
    def busy(self) -> StepSet:
        """The members who are at work, as a set of `availability.members`."""
        rows = ([(stint.begin, stint.end, 1) for _, stint in work] for work in self.work_of.values())
        return StepSet([_summed(periods) for periods in rows])

    def free_at(self, time: int) -> int:
        """The members who are present and not at work, as a set of `availability.members`."""
        return self.availability.present.at(time) & ~self.busy.at(time)

    @cached_property
    def work_of(self) -> Mapping[str, list[tuple[Task, Stint]]]:
        """By the id of each member: its stints with their tasks, one after another."""
        work: dict[str, list[tuple[Task, Stint]]] = {id_: [] for id_ in self.availability.members.ids}
        for task, stints in self.stints.items():
            for stint in stints:
                work.get(stint.member, []).append((task, stint))
        return {id_: sorted(rows, key=lambda row: row[1][2:]) for id_, rows in work.items()}

    @cached_property
    def demand(self) -> Mapping[str, StepFunction]:
        """By skill, or by the id of a member that a task asks for: how many members fill that need."""
        filled: dict[str, list[int]] = defaultdict(list)
        for stints in self.stints.values():
            for stint in stints:
                filled[stint.need] += stint.begin, stint.end, 1
        return {need: _summed(rows) for need, rows in filled.items()}

    @cached_property
    def overtime(self) -> Mapping[Pool, StepFunction]:
        """What the running tasks that may not pause hold beyond the capacity."""
        beyond = {}
        for pool, load in self.load_of(task for task in self.spans if task.goes_on).items():
            beyond[pool] = load.less(self.availability.capacity[pool[0]])
        return beyond

    def load_of(self, tasks: Iterable[Task]) -> dict[Pool, StepFunction]:
        """How much of each resource some of the tasks hold. Members are counted, and skills are not."""
        held: dict[Pool, list[int]] = defaultdict(list)
        filled_by_members = self.availability.members.able
        for task in tasks:
            for stint in self.stints.get(task, ()):
                held[stint.member, None] += stint.begin, stint.end, 1
            holdings = [holding for holding in self.holdings(task) if holding[0][0] not in filled_by_members]
            for begin, end in self.pieces(task) if holdings else ():
                for pool, count in holdings:
                    held[pool] += begin, end, count
        return {pool: _summed(rows) for pool, rows in held.items()}


def _summed(periods: ArrayLike) -> StepFunction:
    """The sum of periods, each of which is three numbers: its begin, its end and its amount."""
    return StepFunction.of_periods(*np.array(periods, np.int64).reshape(-1, 3).T)
