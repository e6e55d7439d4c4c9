"""A shop's workbook: the orders with the latest first, the tasks, the resources, and lists for the floor."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from hubasp.calendars.working_time import plant_time
from hubasp.reports.delays import delays_of
from hubasp.reports.exports.job import Job, Written, describe_bay, describe_members, describe_need
from hubasp.reports.exports.shop_context import OrderJobs, ShopContext
from hubasp.reports.exports.xlsx.job_table import (
    JOB_COLUMNS,
    job_table,
    on_the_clock,
    write_sheets,
    zone_note,
)
from hubasp.reports.exports.xlsx.printed_sheet import Cell, PrintedSheet, Row
from hubasp.reports.wording import counted, format_number
from hubasp.shop.result import ScheduledTask
from hubasp.shop.types import Resource

_Job = Job[ScheduledTask]
_CAUSES = {
    "material": "Material",
    "release": "Release of the order",
    "calendar": "Working time",
    "previous": "Previous schedule",
    "fixed": "Fixed start",
}
_MOST_OUTAGES = 5  # in a cell


def shop_xlsx(context: ShopContext) -> Written:
    """The workbook of a schedule. Sheets that would be empty are left out."""
    book = _Book(context)
    sheets = {"Orders": book.orders, "Tasks": book.tasks}
    if context.shop.resources:
        sheets["Resources"] = book.resources
    if context.shop.bays:
        sheets["Bays"] = book.bays
    if book.listed_resources:
        sheets["Work lists"] = book.work_lists
    return write_sheets(sheets, context.start, book.jobs)


class _Book:
    def __init__(self, context: ShopContext) -> None:
        """Sort the work that is left by the resources that it needs."""
        self._context, self._shop = context, context.shop
        self._order = {built.order.id: built for built in context.orders}
        self._zone_note = zone_note(self._shop.calendar)
        self.jobs = context.jobs
        self._work: dict[str, list[tuple[_Job, int]]] = defaultdict(list)  # what is left, by resource
        for job in self.jobs:
            for resource, count in () if job.row.done else job.needs:
                if not resource.is_member:
                    self._work[resource.id].append((job, count))
            for stint in job.stints:
                # A member's list has its own hours on the task, which may be only a part of it.
                row = replace(job.row, starts_at=stint.starts_at, ends_at=stint.ends_at)
                self._work[stint.member.id].append(
                    (replace(job, row=row, seconds=stint.seconds, stints=(stint,)), 1)
                )
        self.listed_resources = [
            resource
            for resource in self._shop.resources
            if self._work[resource.id] and not resource.per_order
        ]

    def orders(self, sheet: PrintedSheet) -> None:
        """Write the orders, the latest first, and under them the warnings and the reasons for delay."""
        context = self._context
        columns: dict[str, Callable[[OrderJobs], Cell]] = {
            "Order": lambda built: built.order.id,
            "Product": lambda built: built.product_name,
            "Late (h)": lambda built: round(built.row.late_hours, 2) or built.row.late_hours or None,
            "Due": lambda built: on_the_clock(built.order.due),
            "Starts": lambda built: on_the_clock(built.row.starts_at),
            "Finishes": lambda built: on_the_clock(built.row.ends_at),
            "Bay": lambda built: built.row.bay,
            "Waits for": lambda built: (
                ", ".join(dict.fromkeys([*built.order.after, *built.order.fed_by.values()])) or None
            ),
            "Weight": lambda built: built.order.weight,
            "Tasks left": lambda built: sum(not job.row.done for job in built.jobs),
        }
        if not self._shop.bays:
            del columns["Bay"]
        if not any(map(columns["Waits for"], context.orders)):
            del columns["Waits for"]
        rows: list[Row] = [
            (
                [cell(built) for cell in columns.values()],
                "late" if built.row.late_hours else "plain" if built.row.starts_at else "done",
            )
            for built in sorted(
                context.orders,
                key=lambda built: (-built.row.late_hours, not built.row.starts_at, built.row.ends_at),
            )
        ]
        span = f"The schedule runs from {_minute(context.start)} to {_minute(context.until)}."
        sheet.add_title(context.title, self._lateness(), f"{span} {self._zone_note}")
        sheet.add_table(list(columns), rows, only=True)
        if context.schedule.warnings:
            sheet.add_notes(context.schedule.warnings, "Warnings")
        for delay in delays_of(context.timetable):
            sheet.add_notes(delay.sentences, delay.headline)
        sheet.finish(filtered=True)

    def tasks(self, sheet: PrintedSheet) -> None:
        """Write every task, order by order, with what it waited for."""
        columns = self._job_columns() | {"Waited for": self._cause}
        note = "Work pauses while the plant or a resource that it needs is not available."
        sheet.add_title(self._context.title, f"{self._zone_note} {note}")
        sheet.add_table(*job_table(columns, self.jobs), only=True)
        sheet.finish(filtered=True)

    def resources(self, sheet: PrintedSheet) -> None:
        """Write the resources, the busiest first."""
        used = {row.id: row.utilisation for row in self._context.schedule.resources}
        columns: dict[str, Callable[[Resource], Cell]] = {
            "Resource": lambda resource: resource.label + (" (for each order)" if resource.per_order else ""),
            "Id": lambda resource: resource.id,
            "Skills": lambda resource: ", ".join(resource.skills) or None,
            "Capacity": self._context.capacity,
            "Utilisation (%)": lambda resource: round(100 * used[resource.id], 1),
            "Work (h)": lambda resource: _hours(
                sum(job.seconds * count for job, count in self._work[resource.id])
            ),
            "Tasks left": lambda resource: len(
                {(job.row.order, job.row.id) for job, _ in self._work[resource.id]}
            ),
            "Outages": self._outages,
        }
        if not self._shop.members_with:
            del columns["Skills"]
        busiest_first = sorted(self._shop.resources, key=lambda resource: -used[resource.id])
        rows: list[Row] = [
            ([cell(resource) for cell in columns.values()], "plain") for resource in busiest_first
        ]
        note = (
            "Capacity is the most at any time. Utilisation is the share that is used, up to the last finish."
        )
        sheet.add_title(self._context.title, f"{note} {self._zone_note}")
        sheet.add_table(list(columns), rows, only=True)
        sheet.finish(filtered=True)

    def bays(self, sheet: PrintedSheet) -> None:
        """Write which order stands in each bay, and when."""
        sheet.add_title(
            self._context.title, f"An order holds its bay until its last wait is over. {self._zone_note}"
        )
        sheet.add_table(["Bay", "Order", "Product", "From", "Until"], list(self._stays()), only=True)
        sheet.finish(filtered=True)

    def work_lists(self, sheet: PrintedSheet) -> None:
        """Write the work left for each resource. It is one table, so that every page has the header."""
        columns, firsts = self._job_columns(), []
        rows: list[Row] = []
        for resource in self.listed_resources:
            jobs = (job for job, _ in self._work[resource.id])
            header, of_resource = job_table(
                columns, sorted(jobs, key=lambda job: (job.row.starts_at, job.row.ends_at))
            )
            firsts.append(len(rows))
            rows += (([resource.label, *cells], look) for cells, look in of_resource)
        sheet.add_title(self._context.title, f"The work that is left for each resource. {self._zone_note}")
        sheet.add_table(["Resource", *header], rows, only=True, new_pages=firsts[1:])
        sheet.finish(filtered=True)

    def _lateness(self) -> str:
        """The sentence that says how many orders are late, and by how much."""
        orders = self._context.schedule.orders
        if not (late := [row.late_hours for row in orders if row.late_hours]):
            return "No order is late."
        total = format_number(round(sum(late), 2) or sum(late))
        verb = "is" if len(late) == 1 else "are"
        return f"{len(late):,} of {counted(len(orders), 'order')} {verb} late, by {total} h in all."

    def _job_columns(self) -> dict[str, Callable[[_Job], Cell]]:
        """The columns of a list of tasks, without those that would be empty."""
        columns: Mapping[str, Callable[[_Job], Cell]] = {
            "Order": lambda job: job.row.order,
            "Bay": lambda job: self._order[job.row.order].row.bay,
            **{name: JOB_COLUMNS[name] for name in ("Id", "Name", "Part number")},
            "Station": lambda job: job.station.label if job.station else None,
            **{name: JOB_COLUMNS[name] for name in ("Direction", "Starts", "Ends")},
            "Duration (h)": lambda job: _hours(job.seconds),
            "Wait (h)": lambda job: _hours(job.wait) if job.wait else None,
            "Needs": lambda job: ", ".join(describe_need(*need) for need in job.needs) or None,
            "Who": lambda job: describe_members(job) or None,
            "Fixed start": lambda job: on_the_clock(job.fixed),
        }
        optional = ("Bay", "Part number", "Station", "Direction", "Wait (h)", "Needs", "Who", "Fixed start")
        return {
            name: cell for name, cell in columns.items() if name not in optional or any(map(cell, self.jobs))
        }

    def _cause(self, job: _Job) -> str | None:
        """What the task waited for, in a few words."""
        if not (cause := job.row.waited_for):
            return None
        if cause.kind == "predecessor":
            return self._context.timetable.workload.task_by_id[job.row.order, cause.id or ""].name
        if cause.kind == "resource":
            return self._shop.label_of(cause.id or "")
        if cause.kind == "order":
            return f"Order {cause.id}"
        return describe_bay(cause.id or "") if cause.kind == "bay" else _CAUSES[cause.kind]

    def _outages(self, resource: Resource) -> str | None:
        """The first few outages of the resource during the schedule, one on each line."""
        start, end = self._context.start, self._context.until
        lines: Sequence[str] = [
            f"{_minute(outage.start)} to {_minute(outage.end)}"
            + (f", {outage.capacity:,} left" if outage.capacity else "")
            + (f", {outage.absent:,} away" if outage.absent else "")
            for outage in sorted(resource.outages, key=lambda outage: outage.start)
            if outage.end > start and outage.start < end
        ]
        if len(lines) > _MOST_OUTAGES:
            lines = [*lines[:_MOST_OUTAGES], f"and {len(lines) - _MOST_OUTAGES:,} more"]
        return "\n".join(lines) or None

    def _stays(self) -> Iterator[Row]:
        """A row for each order in each bay, and one for each bay that stays empty."""
        timetable, zone = self._context.timetable, self._shop.calendar.zone
        for bay, orders in timetable.orders_in_bay.items():
            if not orders:
                yield [bay, None, None, None, None], "done"
            for id_ in orders:
                built = self._order[id_]
                times = (on_the_clock(plant_time(at, zone)) for at in timetable.stays[id_])
                yield [bay, id_, built.product_name, *times], "late" if built.row.late_hours else "plain"


def _hours(seconds: int) -> float:
    """Seconds as hours, with just enough decimals to tell seconds apart."""
    return round(seconds / 3600, 4)


def _minute(instant: datetime) -> str:
    return f"{instant:%Y-%m-%d %H:%M}"
