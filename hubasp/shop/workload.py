"""The tasks of a shop: every component, check and extra task of every order, with times in seconds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from heapq import heappop, heappush
from itertools import count

from hubasp.calendars.shifts import DAY
from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.plans.steps import work_in_order
from hubasp.scoring.cut import Cuts
from hubasp.shop.fitting_order import Fitting, Fittings
from hubasp.shop.order_links import order_links
from hubasp.shop.task import Link, Needs, Stint, Task
from hubasp.shop.types import Order, PreviousTask, Shop, unix, with_start
from hubasp.validation import limits

__all__ = ["LONGEST", "Link", "Needs", "Stint", "Task", "Workload"]

LONGEST = limits.MAX_SCHEDULE_DAYS * DAY  # the most seconds from the start to the last finish


class Workload:
    """A shop's tasks in the document's order: order by order, its components, checks and extra tasks."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop = with_start(shop)
        assert shop.start
        self.start = unix(shop.start)
        rows = shop.previous.tasks if shop.previous else ()
        self._previous = {(row.order, row.id): row for row in rows}
        fittings = {name: Fittings(model) for name, model in shop.products.items()}
        self.fitting = {order.id: fittings[order.product].of(order) for order in shop.orders}
        self.of_order: Mapping[str, list[Task]] = {order.id: self._tasks_of(order) for order in shop.orders}
        self.tasks = [task for tasks in self.of_order.values() for task in tasks]
        self.remaining = [task for task in self.tasks if not task.done]
        self.fixed_tasks = [task for task in self.remaining if task.fixed is not None]
        self._links = []
        for link in self._find_links():
            link.later.links.append(link)
            self._links.append(link)

    @cached_property
    def in_precedence_order(self) -> list[Task]:
        """All tasks: first the done ones, and then each after those that it waits for.

        Orders keep their places as far as the links allow.
        """
        successors, awaited = defaultdict(list), dict.fromkeys(self.remaining, 0)
        for earlier, later, *_ in self._links:
            if not (earlier.done or later.has_begun):
                successors[earlier].append(later)
                awaited[later] += 1
        place, turn = {id_: number for number, id_ in enumerate(self.of_order)}, count()
        ready = [(place[task.order.id], next(turn), task) for task in self.remaining if not awaited[task]]
        ordered = [task for task in self.tasks if task.done]
        while ready:
            ordered.append(heappop(ready)[2])
            for later in successors[ordered[-1]]:
                awaited[later] -= 1
                if not awaited[later]:
                    heappush(ready, (place[later.order.id], next(turn), later))
        return ordered

    @cached_property
    def links(self) -> list[Link]:
        """All precedence that binds the shop. The links to a task come before those from it."""
        return [link for task in self.in_precedence_order for link in task.binding_links]

    @cached_property
    def task_by_id(self) -> Mapping[tuple[str, str], Task]:
        """By the id of the order, and of the component or check."""
        return {(task.order.id, task.id): task for task in self.tasks}

    @cached_property
    def held_to_one_sequence(self) -> list[Order]:
        """Those without a plan whose remaining work follows a sequence that was chosen for them."""
        return [
            order
            for order in self.shop.orders
            if not order.plan
            and any(after and id_ not in order.done for id_, after in self.fitting[order.id].after.items())
        ]

    def release_of(self, order: Order) -> int:
        """The later of the order's release and the shop's start."""
        return max(self.start, unix(order.release)) if order.release else self.start

    def bays_of(self, order: Order) -> tuple[str, ...]:
        """The bays that the order may use."""
        return order.bays or self.shop.bays_for.get(order.product) or self.shop.bays

    def steps_of(self, order: Order) -> list[list[Task]]:
        """The steps of its plan; none without a plan."""
        steps = defaultdict(list)
        for task in self.of_order[order.id] if order.plan else ():
            if task.step is not None:
                steps[task.step].append(task)
        return [steps[number] for number in sorted(steps)]

    def _tasks_of(self, order: Order) -> list[Task]:
        """The order's components, checks and extra tasks, as yet without links."""
        model = self.shop.products[order.product]
        unit, release = SECONDS_PER_UNIT[model.time_unit], self.release_of(order)
        places = dict(_places(model, order.plan)) if order.plan else {}
        items: list[Component | Check] = [*model.components, *model.checks, *order.extra_tasks]
        tasks = []
        for item in items:
            step, station = places.get(item.id, (None, None))
            needs = item.needs
            if station is not None and (further := model.station_by_id[station].needs):
                needs = Counter(needs) + Counter(further)
            task = Task(
                order=order,
                id=item.id,
                kind="check" if isinstance(item, Check) else "assembly",
                name=item.label,
                station=station,
                step=step,
                duration=round(order.running.get(item.id, item.time) * unit),
                wait=round(item.wait * unit),
                unbroken=item.unbroken and not item.unattended,
                needs=tuple(sorted(need for need in needs.items() if need[1])),
                release=max(release, unix(order.arrivals[item.id])) if item.id in order.arrivals else release,
                done_at=unix(order.done[item.id]) if item.id in order.done else None,
                running=item.id in order.running,
                previous_start=None,
                unattended=item.unattended,
            )
            if row := self._previous.get((order.id, item.id)):
                self._recall(task, row)
            if not task.has_begun:
                self._fix(task)
            tasks.append(task)
        return tasks

    def _recall(self, task: Task, row: PreviousTask) -> None:
        """Enter the start and the stints that the task has in the previous schedule."""
        if row.starts_at and unix(row.starts_at) < self.start + LONGEST:
            task.previous_start = unix(row.starts_at)
        task.previous_stints = tuple(
            Stint(stint.need, stint.resource, unix(stint.starts_at), unix(stint.ends_at))
            for stint in row.assigned
        )

    def _fix(self, task: Task) -> None:
        """Enter when the task should start, if its order fixes it or the shop freezes it."""
        instant, until = task.order.fixed.get(task.id), self.shop.frozen_until
        if instant:
            time = unix(instant)
        elif until and task.previous_start is not None and task.previous_start < unix(until):
            time, task.frozen = task.previous_start, True
        else:
            return
        task.fixed, task.release = max(time, self.start), max(time, task.release)

    def _find_links(self) -> Iterator[Link]:
        """The links of every kind. This is the only place where precedence is derived."""
        for order in self.shop.orders:
            tasks = {task.id: task for task in self.of_order[order.id]}
            yield from _product_links(self.shop.products[order.product], order, self.fitting[order.id], tasks)
            yield from _plan_links(self.steps_of(order))
        yield from order_links(self.shop, self.of_order)


def _product_links(model: Model, order: Order, fitting: Fitting, tasks: Mapping[str, Task]) -> Iterator[Link]:
    """The links that the model and the extra tasks state, and those that the fitting adds.

    Their lag is the earlier task's wait.
    """
    checks = *model.checks, *order.extra_tasks
    items: list[Component | Check] = [*model.components, *checks]
    stated = {item.id: list(item.after) for item in items}
    for check in checks:
        for id_ in check.before:
            stated[id_].append(check.id)
    for id_, task in tasks.items():
        for earlier in map(tasks.__getitem__, stated[id_]):
            yield Link(earlier, task, earlier.wait, "model")
        for earlier in map(tasks.__getitem__, () if task.has_begun else fitting.after.get(id_, ())):
            # A plan already sees to a predecessor in an earlier step.
            if (earlier.step or 0) >= (task.step or 0) and earlier.id not in stated[id_]:
                yield Link(earlier, task, earlier.wait, "fitting")


def _plan_links(steps: list[list[Task]]) -> Iterator[Link]:
    """Links that hold each step of a plan back until all earlier steps are over."""
    last: list[Task] = []  # all earlier steps are over when these are
    for step in steps:
        yield from (Link(earlier, task, 0, "plan") for task in step for earlier in last)
        last = step + last if all(task.has_begun for task in step) else step
        last_done = max(last, key=lambda task: task.done_at or 0)
        last = [task for task in last if not task.done or task is last_done]


def _places(model: Model, plan: Plan) -> Iterator[tuple[str, tuple[int, str | None]]]:
    """The step and the station of each component and check."""
    for number, _, item, station, _ in work_in_order(Cuts(model), plan, Completed()):
        yield item.id, (number, station)
