"""A shop's schedule as a project: a summary task for each order, and crews, cranes and bays as resources."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from hubasp.reports.exports.job import AnyJob, Written, describe_bay
from hubasp.reports.exports.msproject.document import write_project
from hubasp.reports.exports.msproject.limits import DAYS, YEARS, not_before_1984, refuse_date
from hubasp.reports.exports.msproject.project import Project, Resource, Task, link
from hubasp.reports.exports.msproject.shop_calendars import ShopCalendars, Span
from hubasp.reports.exports.msproject.wall_calendar import wall_times
from hubasp.reports.exports.shop_handover import OrderJobs, ShopHandover
from hubasp.reports.wording import format_number
from hubasp.shop.checker.timetable import Pool
from hubasp.validation.errors import listing, show


def shop_msproject(handover: ShopHandover) -> Written:
    refuse_date("the schedule starts", handover.start)
    for row in handover.schedule.orders:
        refuse_date(f"{show(row.id)} finishes", max(row.ends_at, handover.start))
    spans = {job: span for own in handover.orders for job, span in _spans(own)}
    calendars = ShopCalendars(handover, spans)
    resources = _Resources(handover, calendars)
    tasks = [task for own in handover.orders for task in _order_tasks(own, spans, calendars, resources)]
    in_hours = any(own.product.model.time_unit == "h" for own in handover.orders)
    heading = handover.title, handover.reference, in_hours
    warnings = list(_dates_out_of_range(handover))
    return write_project(
        Project(*heading, calendars.plant, tasks, resources.listed(tasks), warnings=warnings)
    )


def _dates_out_of_range(handover: ShopHandover) -> Iterator[str]:
    """Warn of the dates that Project cannot hold, but on which no remaining work depends."""
    orders = handover.shop.orders
    if ids := [order.id for order in orders if order.due and order.due.toordinal() not in DAYS]:
        yield f"{YEARS}, so the due date of {listing(ids, most=5)} is left out."
    if ids := [order.id for order in orders if any(end.toordinal() < DAYS[0] for end in order.done.values())]:
        yield f"{YEARS}, so work that {listing(ids, most=5)} finished earlier is shown on 1 January 1984."


class _Resources:
    def __init__(self, handover: ShopHandover, calendars: ShopCalendars) -> None:
        shop, self._timetable = handover.shop, handover.timetable
        self._kinds = {
            own.id: Resource(own.label, own.id, handover.capacity(own), None, calendars.of_resource(own))
            for own in shop.resources
        }
        self._pools: dict[Pool, Resource] = {
            (own.id, None): self._kinds[own.id] for own in shop.resources if not own.per_order
        }
        self._bays = {bay: Resource(describe_bay(bay), bay, 1, "Bays", calendars.plant) for bay in shop.bays}
        # A task without an assignment is misread.
        free = sum(not job.needs for own in handover.orders for job in own.jobs)
        self.nothing = Resource("No resource", None, max(free, 1), None, calendars.plant)

    def of_job(self, own: OrderJobs, job: AnyJob) -> list[tuple[Resource, int]]:
        assigned = []
        for resource, count in job.needs:
            pool, kind = self._timetable.pool(resource.id, own.order), self._kinds[resource.id]
            if pool not in self._pools:
                name = f"{kind.name} ({own.order.id})"
                self._pools[pool] = Resource(name, kind.code, kind.units, kind.name, kind.calendar)
            assigned.append((self._pools[pool], count))
        return assigned or [(self.nothing, 1)]

    def of_order(self, own: OrderJobs) -> list[tuple[Resource, int]]:
        stays = own.row.bay is not None and own.order.id in self._timetable.stays
        return [(self._bays[own.row.bay or ""], 1)] if stays else []

    def listed(self, tasks: Sequence[Task]) -> list[Resource]:
        nothing = [self.nothing] * any((self.nothing, 1) in task.assigned for task in tasks)
        shared = [resource for (_, order), resource in self._pools.items() if order is None]
        return list(dict.fromkeys([*shared, *self._bays.values(), *self._pools.values(), *nothing]))


def _spans(own: OrderJobs) -> Iterator[tuple[AnyJob, Span]]:
    """Done work is a finished milestone at the time when it ended."""
    real = {
        job: (job.row.starts_at, job.row.ends_at)
        if job.row.starts_at and job.row.ends_at
        else (not_before_1984(own.order.done[job.row.id]),) * 2
        for job in own.jobs
    }
    shown = wall_times({instant for span in real.values() for instant in span})
    return ((job, (shown[start], shown[finish])) for job, (start, finish) in real.items())


def _order_tasks(
    own: OrderJobs, spans: Mapping[AnyJob, Span], calendars: ShopCalendars, resources: _Resources
) -> list[Task]:
    id_, due = own.order.id, own.order.due
    by_job: dict[AnyJob, Task] = {}
    for job in own.jobs:
        row, calendar, assigned = job.row, calendars.of_job(job), resources.of_job(own, job)
        by_job[job] = Task(row.name, *spans[job], calendar, job, id_, done=row.done, assigned=assigned)
    link(by_job)
    tasks = list(by_job.values())
    if (finish := own.row.ends_at.replace(tzinfo=None)) > max(task.finish for task in tasks):
        tasks.append(_end_of_wait(by_job, finish, id_, calendars))
        tasks[-1].assigned = [(resources.nothing, 1)]
    summary = Task(
        id_,
        min(task.start for task in tasks),
        max(task.finish for task in tasks),
        calendars.plant,
        order=id_,
        summary=True,
        done=all(task.done for task in tasks),
        deadline=due.replace(tzinfo=None) if due and due.toordinal() in DAYS else None,
        note=own.product_name
        + (f", {format_number(own.row.late_hours)} h late." if own.row.late_hours else "."),
        assigned=resources.of_order(own),
    )
    return [summary, *tasks]


def _end_of_wait(
    tasks: Mapping[AnyJob, Task], finish: datetime, order: str, calendars: ShopCalendars
) -> Task:
    """A summary ends with its last task, but an order is finished only when every wait is over."""
    milestone = Task("End of the last wait", finish, finish, calendars.any_time, order=order)
    milestone.done = finish <= calendars.start
    for job, task in tasks.items():
        if job.wait:
            milestone.follow(task, job.wait)
    return milestone
