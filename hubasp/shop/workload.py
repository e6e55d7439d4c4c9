"""The tasks of a shop: every component and check of every order, with times in seconds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from typing import Literal, NamedTuple

from hubasp.calendars.shifts import DAY
from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.plans.steps import work_in_order
from hubasp.scoring.cut import Cuts
from hubasp.shop.fitting_order import Fitting, Fittings
from hubasp.shop.types import Order, Shop, unix, with_start
from hubasp.validation import limits

LONGEST = limits.MAX_SCHEDULE_DAYS * DAY  # the most seconds from the start to the last finish

Needs = tuple[tuple[str, int], ...]  # each resource with its count, which is never 0


class Link(NamedTuple):
    """`later` starts no earlier than `lag` seconds after the end of `earlier`.

    The reason is `model` for an `after` or a `before`, `fitting` for what keeps a product's `approaches` and
    `connected`, and `plan` for the steps of an order's plan.
    """

    earlier: "Task"
    later: "Task"
    lag: int
    reason: str


@dataclass(eq=False, slots=True)
class Task:
    """A component or a check of one order. Instants are Unix times, and durations are seconds."""

    order: Order
    id: str
    kind: Literal["assembly", "check"]
    name: str
    station: str | None
    step: int | None  # of the order's plan
    duration: int  # of a running task, what is left
    wait: int
    unbroken: bool
    needs: Needs
    release: int  # the latest of the shop's start, the order's release and the material
    done_at: int | None
    running: bool
    previous_start: int | None
    links: list[Link] = field(default_factory=list, repr=False)  # to it; a plan's come after the others

    @property
    def done(self) -> bool:
        return self.done_at is not None

    @property
    def has_begun(self) -> bool:
        """Whether it is done or running. Links and releases do not bind such a task."""
        return self.running or self.done_at is not None

    is_fact = has_begun

    @property
    def binding_links(self) -> Sequence[Link]:
        """The links that it has to wait for."""
        return () if self.has_begun else self.links

    @property
    def after(self) -> list["Task"]:
        """Its direct predecessors, without those that are only earlier in a plan."""
        return [link.earlier for link in self.links if link.reason != "plan"]

    @property
    def goes_on(self) -> bool:
        """Whether it is running and may not pause. Then it works to its end, whatever the calendars say."""
        return self.running and self.unbroken

    @property
    def label(self) -> str:
        return f"{self.name} of {self.order.id}"


class Workload:
    """A shop's tasks in the document's order: order by order, first its components and then its checks."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop = with_start(shop)
        assert shop.start
        self.start = unix(shop.start)
        rows = shop.previous.tasks if shop.previous else ()
        starts = {(row.order, row.id): unix(row.starts_at) for row in rows if row.starts_at}
        self._previous = {key: time for key, time in starts.items() if time < self.start + LONGEST}
        fittings = {name: Fittings(model) for name, model in shop.products.items()}
        self.fitting = {order.id: fittings[order.product].of(order) for order in shop.orders}
        self.of_order: Mapping[str, list[Task]] = {order.id: self._tasks_of(order) for order in shop.orders}
        self.tasks = [task for tasks in self.of_order.values() for task in tasks]
        self.remaining = [task for task in self.tasks if not task.done]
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
        return order.bays or self.shop.bays

    def steps_of(self, order: Order) -> list[list[Task]]:
        """The steps of its plan; none without a plan."""
        steps = defaultdict(list)
        for task in self.of_order[order.id] if order.plan else ():
            steps[task.step or 0].append(task)
        return [steps[number] for number in sorted(steps)]

    def _tasks_of(self, order: Order) -> list[Task]:
        """The order's components and checks, as yet without links."""
        model = self.shop.products[order.product]
        unit, release = SECONDS_PER_UNIT[model.time_unit], self.release_of(order)
        places = dict(_places(model, order.plan)) if order.plan else {}
        items: list[Component | Check] = [*model.components, *model.checks]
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
                unbroken=item.unbroken,
                needs=tuple(sorted(need for need in needs.items() if need[1])),
                release=max(release, unix(order.material[item.id])) if item.id in order.material else release,
                done_at=unix(order.done[item.id]) if item.id in order.done else None,
                running=item.id in order.running,
                previous_start=self._previous.get((order.id, item.id)),
            )
            tasks.append(task)
        return tasks

    def _find_links(self) -> Iterator[Link]:
        """The links of every kind. This is the only place where precedence is derived."""
        for order in self.shop.orders:
            tasks = {task.id: task for task in self.of_order[order.id]}
            yield from _product_links(self.shop.products[order.product], self.fitting[order.id], tasks)
            yield from _plan_links(self.steps_of(order))


def _product_links(model: Model, fitting: Fitting, tasks: Mapping[str, Task]) -> Iterator[Link]:
    """The links that the model states, and those that its fitting adds. Their lag is the earlier's wait."""
    items: list[Component | Check] = [*model.components, *model.checks]
    stated = {item.id: list(item.after) for item in items}
    for check in model.checks:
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
