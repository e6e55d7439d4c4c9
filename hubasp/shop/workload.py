"""The tasks of a shop: every component and check of every order, with times in seconds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from hubasp.calendars.shifts import DAY
from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.plans.steps import work_in_order
from hubasp.scoring.cut import Cuts
from hubasp.shop.fitting_order import Fittings
from hubasp.shop.types import Order, Shop, unix, with_start
from hubasp.validation import limits

LONGEST = limits.MAX_SCHEDULE_DAYS * DAY  # the most seconds from the start to the last finish

Needs = tuple[tuple[str, int], ...]  # each resource with its count, which is never 0


@dataclass(eq=False, slots=True)
class Task:
    """Instants are Unix times.

    `after` includes the checks that have this task in `before`, and what the order's fitting asks for.
    """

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
    after: tuple["Task", ...] = ()

    @property
    def done(self) -> bool:
        return self.done_at is not None

    @property
    def is_fact(self) -> bool:
        """Precedence, sequence and release do not bind work that is done or running."""
        return self.running or self.done_at is not None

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
        self.tasks = [task for own in self.of_order.values() for task in own]
        self.remaining = [task for task in self.tasks if not task.done]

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
            and any(own and id_ not in order.done for id_, own in self.fitting[order.id].after.items())
        ]

    def release_of(self, order: Order) -> int:
        return max(self.start, unix(order.release)) if order.release else self.start

    def bays_of(self, order: Order) -> tuple[str, ...]:
        return order.bays or self.shop.bays

    def steps_of(self, order: Order) -> list[list[Task]]:
        """The steps of its plan; none without a plan."""
        steps = defaultdict(list)
        for task in self.of_order[order.id] if order.plan else ():
            steps[task.step or 0].append(task)
        return [steps[number] for number in sorted(steps)]

    def _tasks_of(self, order: Order) -> list[Task]:
        model = self.shop.products[order.product]
        unit, release = SECONDS_PER_UNIT[model.time_unit], self.release_of(order)
        places = dict(_places(model, order.plan)) if order.plan else {}
        items: list[Component | Check] = [*model.components, *model.checks]
        tasks = {}
        for item in items:
            step, station = places.get(item.id, (None, None))
            needs = item.needs
            if station is not None and (further := model.station_by_id[station].needs):
                needs = Counter(needs) + Counter(further)
            tasks[item.id] = Task(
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
        for item in items:
            tasks[item.id].after = tuple(map(tasks.__getitem__, item.after))
        for check in model.checks:
            for id_ in check.before:
                tasks[id_].after += (tasks[check.id],)
        for id_, others in self.fitting[order.id].after.items():
            task = tasks[id_]
            for other in () if task.is_fact else map(tasks.__getitem__, others):
                if (other.step or 0) >= (
                    task.step or 0
                ) and other not in task.after:  # or the plan sees to it
                    task.after += (other,)
        return list(tasks.values())


def _places(model: Model, plan: Plan) -> Iterator[tuple[str, tuple[int, str | None]]]:
    """The step and the station of each component and check."""
    for number, _, item, station, _ in work_in_order(Cuts(model), plan, Completed()):
        yield item.id, (number, station)
