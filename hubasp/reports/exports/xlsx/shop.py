"""A shop's workbook: the orders with the latest first, the tasks, the resources, and lists for the floor."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime

from hubasp.calendars.working_time import plant_time
from hubasp.reports.delays import delays_of
from hubasp.reports.exports.job import Job, Written, describe_bay, describe_need
from hubasp.reports.exports.shop_handover import OrderJobs, ShopHandover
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
}
_MOST_OUTAGES = 5  # in a cell


def shop_xlsx(handover: ShopHandover) -> Written:
    book = _Book(handover)
    sheets = {"Orders": book.orders, "Tasks": book.tasks}
    if handover.shop.resources:
        sheets["Resources"] = book.resources
    if handover.shop.bays:
        sheets["Bays"] = book.bays
    if book.listed_resources:
        sheets["Work lists"] = book.work_lists
    return write_sheets(sheets, handover.start, book.jobs)


class _Book:
    def __init__(self, handover: ShopHandover) -> None:
        self._handover, self._shop = handover, handover.shop
        self._order = {own.order.id: own for own in handover.orders}
        self._zone_note = zone_note(self._shop.calendar)
        self.jobs = [job for own in handover.orders for job in own.jobs]
        self._work: dict[str, list[tuple[_Job, int]]] = defaultdict(list)  # what is left, by resource
        for job in self.jobs:
            for resource, count in () if job.row.done else job.needs:
                self._work[resource.id].append((job, count))
        self.listed_resources = [
            own for own in self._shop.resources if self._work[own.id] and not own.per_order
        ]

    def orders(self, sheet: PrintedSheet) -> None:
        handover = self._handover
        columns: dict[str, Callable[[OrderJobs], Cell]] = {
            "Order": lambda own: own.order.id,
            "Product": lambda own: own.product_name,
            "Late (h)": lambda own: round(own.row.late_hours, 2) or own.row.late_hours or None,
            "Due": lambda own: on_the_clock(own.order.due),
            "Starts": lambda own: on_the_clock(own.row.starts_at),
            "Finishes": lambda own: on_the_clock(own.row.ends_at),
            "Bay": lambda own: own.row.bay,
            "Weight": lambda own: own.order.weight,
            "Tasks left": lambda own: sum(not job.row.done for job in own.jobs),
        }
        if not self._shop.bays:
            del columns["Bay"]
        rows: list[Row] = [
            (
                [cell(own) for cell in columns.values()],
                "late" if own.row.late_hours else "plain" if own.row.starts_at else "done",
            )
            for own in sorted(
                handover.orders, key=lambda own: (-own.row.late_hours, not own.row.starts_at, own.row.ends_at)
            )
        ]
        span = f"The schedule runs from {_minute(handover.start)} to {_minute(handover.until)}."
        sheet.add_title(handover.title, self._lateness(), f"{span} {self._zone_note}")
        sheet.add_table(list(columns), rows, only=True)
        if handover.schedule.warnings:
            sheet.add_notes(handover.schedule.warnings, "Warnings")
        for delay in delays_of(handover.timetable):
            sheet.add_notes(delay.sentences, delay.headline)
        sheet.finish(filtered=True)

    def tasks(self, sheet: PrintedSheet) -> None:
        columns = self._job_columns() | {"Waited for": self._cause}
        note = "Work pauses while the plant or a resource that it needs is not available."
        sheet.add_title(self._handover.title, f"{self._zone_note} {note}")
        sheet.add_table(*job_table(columns, self.jobs), only=True)
        sheet.finish(filtered=True)

    def resources(self, sheet: PrintedSheet) -> None:
        used = {row.id: row.utilisation for row in self._handover.schedule.resources}
        columns: dict[str, Callable[[Resource], Cell]] = {
            "Resource": lambda own: own.label + (" (for each order)" if own.per_order else ""),
            "Id": lambda own: own.id,
            "Capacity": self._handover.capacity,
            "Utilisation (%)": lambda own: round(100 * used[own.id], 1),
            "Work (h)": lambda own: _hours(sum(job.seconds * count for job, count in self._work[own.id])),
            "Tasks left": lambda own: len(self._work[own.id]),
            "Outages": self._outages,
        }
        busiest_first = sorted(self._shop.resources, key=lambda own: -used[own.id])
        rows: list[Row] = [([cell(own) for cell in columns.values()], "plain") for own in busiest_first]
        note = (
            "Capacity is the most at any time. Utilisation is the share that is used, up to the last finish."
        )
        sheet.add_title(self._handover.title, f"{note} {self._zone_note}")
        sheet.add_table(list(columns), rows, only=True)
        sheet.finish(filtered=True)

    def bays(self, sheet: PrintedSheet) -> None:
        sheet.add_title(
            self._handover.title, f"An order holds its bay until its last wait is over. {self._zone_note}"
        )
        sheet.add_table(["Bay", "Order", "Product", "From", "Until"], list(self._stays()), only=True)
        sheet.finish(filtered=True)

    def work_lists(self, sheet: PrintedSheet) -> None:
        """One table, so that every page of a long list has the header, and names its resource."""
        columns, firsts = self._job_columns(), []
        rows: list[Row] = []
        for resource in self.listed_resources:
            jobs = (job for job, _ in self._work[resource.id])
            header, own = job_table(
                columns, sorted(jobs, key=lambda job: (job.row.starts_at, job.row.ends_at))
            )
            firsts.append(len(rows))
            rows += (([resource.label, *cells], look) for cells, look in own)
        sheet.add_title(self._handover.title, f"The work that is left for each resource. {self._zone_note}")
        sheet.add_table(["Resource", *header], rows, only=True, new_pages=firsts[1:])
        sheet.finish(filtered=True)

    def _lateness(self) -> str:
        orders = self._handover.schedule.orders
        if not (late := [row.late_hours for row in orders if row.late_hours]):
            return "No order is late."
        total = format_number(round(sum(late), 2) or sum(late))
        verb = "is" if len(late) == 1 else "are"
        return f"{len(late):,} of {counted(len(orders), 'order')} {verb} late, by {total} h in all."

    def _job_columns(self) -> dict[str, Callable[[_Job], Cell]]:
        """Without those that would be empty."""
        columns: Mapping[str, Callable[[_Job], Cell]] = {
            "Order": lambda job: job.row.order,
            "Bay": lambda job: self._order[job.row.order].row.bay,
            **{name: JOB_COLUMNS[name] for name in ("Id", "Name", "Part number")},
            "Station": lambda job: job.station.label if job.station else None,
            **{name: JOB_COLUMNS[name] for name in ("Direction", "Starts", "Ends")},
            "Duration (h)": lambda job: _hours(job.seconds),
            "Wait (h)": lambda job: _hours(job.wait) if job.wait else None,
            "Needs": lambda job: ", ".join(describe_need(*need) for need in job.needs) or None,
        }
        optional = ("Bay", "Part number", "Station", "Direction", "Wait (h)", "Needs")
        return {
            name: cell for name, cell in columns.items() if name not in optional or any(map(cell, self.jobs))
        }

    def _cause(self, job: _Job) -> str | None:
        if not (cause := job.row.waited_for):
            return None
        if cause.kind == "predecessor":
            return self._handover.timetable.workload.task_by_id[job.row.order, cause.id or ""].name
        if cause.kind == "resource":
            return self._shop.resource_by_id[cause.id or ""].label
        return describe_bay(cause.id or "") if cause.kind == "bay" else _CAUSES[cause.kind]

    def _outages(self, resource: Resource) -> str | None:
        start, end = self._handover.start, self._handover.until
        lines: Sequence[str] = [
            f"{_minute(own.start)} to {_minute(own.end)}"
            + (f", {own.capacity:,} left" if own.capacity else "")
            for own in sorted(resource.outages, key=lambda own: own.start)
            if own.end > start and own.start < end
        ]
        if len(lines) > _MOST_OUTAGES:
            lines = [*lines[:_MOST_OUTAGES], f"and {len(lines) - _MOST_OUTAGES:,} more"]
        return "\n".join(lines) or None

    def _stays(self) -> Iterator[Row]:
        timetable, zone = self._handover.timetable, self._shop.calendar.zone
        for bay, orders in timetable.orders_in_bay.items():
            if not orders:
                yield [bay, None, None, None, None], "done"
            for id_ in orders:
                own, times = (
                    self._order[id_],
                    (on_the_clock(plant_time(at, zone)) for at in timetable.stays[id_]),
                )
                yield [bay, id_, own.product_name, *times], "late" if own.row.late_hours else "plain"


def _hours(seconds: int) -> float:
    return round(seconds / 3600, 4)  # which tells seconds apart


def _minute(instant: datetime) -> str:
    return f"{instant:%Y-%m-%d %H:%M}"
