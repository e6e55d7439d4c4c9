"""What every export of a shop's schedule is written from."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import timedelta

from hubasp.calendars.working_time import plant_time
from hubasp.model import Model
from hubasp.reports.exports.job import Job, ProductIndex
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

        products = {name: ProductIndex(model) for name, model in shop.products.items()}
        directions = {order.id: _directions(shop.products[order.product], order) for order in shop.orders}
        self.has_directions = any(directions.values())
        jobs = defaultdict(list)
        for row in schedule.tasks:
            task = self.timetable.workload.task_by_id[row.order, row.id]
            needs = tuple((shop.resource_by_id[id_], count) for id_, count in task.needs)
            left = task.order.running.get(row.id)
            direction = directions[row.order].get(row.id) if row.kind == "assembly" else None
            job = products[task.order.product].job(row, task.step, needs, left, direction)
            jobs[row.order].append(
                replace(job, after=tuple((earlier.kind, earlier.id) for earlier in task.after))
            )
        rows = {row.id: row for row in schedule.orders}
        self.orders = [
            OrderJobs(order, rows[order.id], products[order.product], jobs[order.id]) for order in shop.orders
        ]

    def capacity(self, resource: Resource) -> int:
        """The resource's highest capacity during the schedule. Its shifts may differ and overlap."""
        most = int(self.timetable.availability.capacity[resource.id].values.max(initial=0))
        return most or resource.capacity


def _directions(model: Model, order: Order) -> dict[str, str | None]:
    """The direction of each component by its id. Only an order with a plan has any."""
    if not (order.plan and model.has_approaches):
        return {}
    return dict(zip(order.plan.sequence, choose_directions(model, order.plan.sequence), strict=True))
