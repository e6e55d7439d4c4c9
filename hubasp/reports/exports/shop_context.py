"""What every export of a shop's schedule is written from."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import timedelta

from hubasp.calendars.working_time import plant_time
from hubasp.model import Model
from hubasp.reports.exports.job import Job, ProductIndex, Staffing
from hubasp.scoring.directions import choose_directions
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.result import Schedule, ScheduledOrder, ScheduledTask
from hubasp.shop.types import Order, Resource, Shop, unix


@dataclass(frozen=True)
class OrderJobs:
    """An order with its tasks, in the order in which they are done."""

    order: Order
    row: ScheduledOrder
    product: ProductIndex
    jobs: list[Job[ScheduledTask]]

    @property
    def product_name(self) -> str:
        return self.product.model.name or self.order.product


class ShopContext:
    def __init__(self, shop: Shop, schedule: Schedule, reference: str | None) -> None:
        """Settle the shop's start, and join each row of the schedule to its model and its order."""
        self.ends_at = max(row.ends_at for row in schedule.orders)
        # A shop without a start was scheduled from the time at which that was done, which is not now.
        scheduled_from = self.ends_at - timedelta(hours=schedule.objectives["makespan"])
        self.start = shop.start or plant_time(unix(scheduled_from), shop.calendar.zone)
        self.shop, self.schedule, self.reference = replace(shop, start=self.start), schedule, reference
        self.timetable = Timetable.of_schedule(self.shop, schedule)
        self.until = max(self.start, self.ends_at)  # all orders may have been finished before the start
        self.title = (f"{reference}: " if reference else "") + (shop.name or "Shop schedule")

        self._needed = {
            **shop.resource_by_id,
            **{skill: _as_resource(shop, skill) for skill in shop.members_with},
        }
        products = {name: ProductIndex(model) for name, model in shop.products.items()}
        order_rows, task_rows = {row.id: row for row in schedule.orders}, defaultdict(list)
        for row in schedule.tasks:
            task_rows[row.order].append(row)
        self.orders = []
        for order in shop.orders:
            product = products[order.product]
            product = ProductIndex(product.model, order.extra_tasks) if order.extra_tasks else product
            directions = _directions(product.model, order)
            jobs = [self._job(row, product, directions) for row in task_rows[order.id]]
            self.orders.append(OrderJobs(order, order_rows[order.id], product, jobs))
        self.jobs = [job for built in self.orders for job in built.jobs]

    def _job(
        self, row: ScheduledTask, product: ProductIndex, directions: Mapping[str, str | None]
    ) -> Job[ScheduledTask]:
        """A row of the schedule with what the model, the order and the timetable say about it."""
        task = self.timetable.workload.task_by_id[row.order, row.id]
        order, needs = task.order, tuple((self._needed[id_], count) for id_, count in task.needs)
        stints = (Staffing(s.need, self._needed[s.resource], s.starts_at, s.ends_at) for s in row.assigned)
        awaited = (link.earlier.order.id for link in task.links if link.reason == "order")
        return replace(
            product.job(row, task.step, needs, order.running.get(row.id), directions.get(row.id)),
            after=tuple((earlier.kind, earlier.id) for earlier in task.after),
            stints=tuple(sorted(stints, key=lambda stint: stint.starts_at)),
            awaited=tuple(dict.fromkeys(awaited)),
            fixed=order.fixed.get(row.id),
        )

    def capacity(self, resource: Resource) -> int:
        """The resource's highest capacity during the schedule. Its shifts may differ and overlap."""
        most = int(self.timetable.availability.capacity[resource.id].values.max(initial=0))
        return most or resource.capacity


def _as_resource(shop: Shop, skill: str) -> Resource:
    """A skill in the place of a resource. It is people if any of its members is."""
    members = map(shop.resource_by_id.__getitem__, shop.members_with[skill])
    return Resource(skill, skills=(skill,), people=any(member.is_people for member in members))


def _directions(model: Model, order: Order) -> dict[str, str | None]:
    """The direction of each component by its id. Only an order with a plan has any."""
    if not (order.plan and model.has_approaches):
        return {}
    return dict(zip(order.plan.sequence, choose_directions(model, order.plan.sequence), strict=True))
