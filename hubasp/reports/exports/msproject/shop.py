"""A shop's schedule as a project: a summary task for each order, and crews, cranes and bays as resources."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from hubasp.reports.exports.job import AnyJob, Written, describe_bay
from hubasp.reports.exports.msproject.document import write_project
from hubasp.reports.exports.msproject.limits import DAYS, YEARS, not_before_1984, refuse_date
from hubasp.reports.exports.msproject.project import Assignment, Project, ProjectResource, ProjectTask, link
from hubasp.reports.exports.msproject.shop_calendars import ShopCalendars, Span
from hubasp.reports.exports.msproject.wall_calendar import wall_times
from hubasp.reports.exports.shop_context import OrderJobs, ShopContext
from hubasp.reports.wording import format_number
from hubasp.shop.checker.timetable import Pool
from hubasp.validation.errors import listing, show


def shop_msproject(context: ShopContext) -> Written:
    """A schedule as Microsoft Project XML. Work outside Project's years is refused."""
    refuse_date("the schedule starts", context.start)
    for row in context.schedule.orders:
        refuse_date(f"{show(row.id)} finishes", max(row.ends_at, context.start))
    spans = {job: span for built in context.orders for job, span in _spans(built)}
    calendars = ShopCalendars(context, spans)
    resources = _Resources(context, calendars)
    tasks = [task for built in context.orders for task in _order_tasks(built, spans, calendars, resources)]
    _link_orders(tasks)
    in_hours = any(built.product.model.time_unit == "h" for built in context.orders)
    heading = context.title, context.reference, in_hours
    warnings = list(_dates_out_of_range(context))
    return write_project(
        Project(*heading, calendars.plant, tasks, resources.listed(tasks), warnings=warnings)
    )


def _link_orders(tasks: Sequence[ProjectTask]) -> None:
    """Link each task that waits for another order's finish to that order's summary task."""
    summaries = {task.order: task for task in tasks if task.summary}
    for task in tasks:
        for id_ in task.job.awaited if task.job else ():
            task.follow(summaries[id_])


def _dates_out_of_range(context: ShopContext) -> Iterator[str]:
    """Warn of the dates that Project cannot hold, but on which no remaining work depends."""
    orders = context.shop.orders
    if ids := [order.id for order in orders if order.due and order.due.toordinal() not in DAYS]:
        yield f"{YEARS}, so the due date of {listing(ids, most=5)} is left out."
    if ids := [order.id for order in orders if any(end.toordinal() < DAYS[0] for end in order.done.values())]:
        yield f"{YEARS}, so work that {listing(ids, most=5)} finished earlier is shown on 1 January 1984."


class _Resources:
    def __init__(self, context: ShopContext, calendars: ShopCalendars) -> None:
        """Make one of Project's resources for each shared resource and each bay."""
        shop, self._timetable = context.shop, context.timetable
        self._kinds = {
            kind.id: ProjectResource(
                kind.label,
                kind.id,
                context.capacity(kind),
                ", ".join(kind.skills) or None,
                calendars.of_resource(kind),
            )
            for kind in shop.resources
        }
        self._pools: dict[Pool, ProjectResource] = {
            (kind.id, None): self._kinds[kind.id] for kind in shop.resources if not kind.per_order
        }
        self._bays = {
            bay: ProjectResource(describe_bay(bay), bay, 1, "Bays", calendars.plant) for bay in shop.bays
        }
        # A task without an assignment is misread.
        free = sum(not job.stints and all(need.is_member for need, _ in job.needs) for job in context.jobs)
        self.nothing = ProjectResource("No resource", None, max(free, 1), None, calendars.plant)

    def of_job(self, built: OrderJobs, job: AnyJob, span: Span) -> list[Assignment]:
        """The resources of a task, each with its units. One that is `per_order` is made on first use."""
        assigned = list(self._members(job, span))
        for resource, count in (need for need in job.needs if not need[0].is_member):
            pool, kind = self._timetable.pool(resource.id, built.order), self._kinds[resource.id]
            if pool not in self._pools:
                name = f"{kind.name} ({built.order.id})"
                self._pools[pool] = ProjectResource(name, kind.code, kind.units, kind.name, kind.calendar)
            assigned.append(Assignment(self._pools[pool], count))
        return assigned or [Assignment(self.nothing)]

    def _members(self, job: AnyJob, span: Span) -> Iterator[Assignment]:
        """One assignment for each member on the task, from its first stint to its last."""
        stints = defaultdict(list)
        for stint in job.stints:
            stints[stint.member.id].append(stint)
        for id_, of_member in stints.items():
            edges = of_member[0].starts_at, of_member[-1].ends_at
            start, finish = sorted(min(max(edge.replace(tzinfo=None), span[0]), span[1]) for edge in edges)
            seconds = sum(stint.seconds for stint in of_member)
            yield Assignment(
                self._kinds[id_], 1, None if seconds == job.seconds else (start, finish, seconds)
            )

    def of_order(self, built: OrderJobs) -> list[Assignment]:
        """The bay of an order as an assignment, if the order still holds one."""
        stays = built.row.bay is not None and built.order.id in self._timetable.stays
        return [Assignment(self._bays[built.row.bay or ""])] if stays else []

    def listed(self, tasks: Sequence[ProjectTask]) -> list[ProjectResource]:
        """All resources in the order of the file. "No resource" is there only if a task has it."""
        nothing = [self.nothing] * any(Assignment(self.nothing) in task.assigned for task in tasks)
        shared = [resource for (_, order), resource in self._pools.items() if order is None]
        return list(dict.fromkeys([*shared, *self._bays.values(), *self._pools.values(), *nothing]))


def _spans(built: OrderJobs) -> Iterator[tuple[AnyJob, Span]]:
    """The start and finish of each task by the clock. Done work is a milestone at its end."""
    real = {
        job: (job.row.starts_at, job.row.ends_at)
        if job.row.starts_at and job.row.ends_at
        else (not_before_1984(built.order.done[job.row.id]),) * 2
        for job in built.jobs
    }
    shown = wall_times({instant for span in real.values() for instant in span})
    return ((job, (shown[start], shown[finish])) for job, (start, finish) in real.items())


def _order_tasks(
    built: OrderJobs, spans: Mapping[AnyJob, Span], calendars: ShopCalendars, resources: _Resources
) -> list[ProjectTask]:
    """An order's summary task, followed by its linked tasks."""
    id_, due = built.order.id, built.order.due
    by_job: dict[AnyJob, ProjectTask] = {}
    for job in built.jobs:
        row, calendar, assigned = job.row, calendars.of_job(job), resources.of_job(built, job, spans[job])
        by_job[job] = ProjectTask(row.name, *spans[job], calendar, job, id_, done=row.done, assigned=assigned)
    link(by_job)
    tasks = list(by_job.values())
    if (finish := built.row.ends_at.replace(tzinfo=None)) > max(task.finish for task in tasks):
        tasks.append(_end_of_wait(by_job, finish, id_, calendars))
        tasks[-1].assigned = [Assignment(resources.nothing)]
    summary = ProjectTask(
        id_,
        min(task.start for task in tasks),
        max(task.finish for task in tasks),
        calendars.plant,
        order=id_,
        summary=True,
        done=all(task.done for task in tasks),
        deadline=due.replace(tzinfo=None) if due and due.toordinal() in DAYS else None,
        note=built.product_name
        + (f", {format_number(built.row.late_hours)} h late." if built.row.late_hours else "."),
        assigned=resources.of_order(built),
    )
    return [summary, *tasks]


def _end_of_wait(
    tasks: Mapping[AnyJob, ProjectTask], finish: datetime, order: str, calendars: ShopCalendars
) -> ProjectTask:
    """A milestone at the end of the order's last wait, so that the summary lasts until then."""
    milestone = ProjectTask("End of the last wait", finish, finish, calendars.any_time, order=order)
    milestone.done = finish <= calendars.start
    for job, task in tasks.items():
        if job.wait:
            milestone.follow(task, job.wait)
    return milestone
