"""What the workbooks of a plan and of a shop share: the file, and tables with a row for each job."""

import io
from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, datetime
from typing import TypeVar

from xlsxwriter import Workbook

from hubasp.model import Model
from hubasp.model.types import AXES, Calendar
from hubasp.reports.exports.job import AnyJob, Written
from hubasp.reports.exports.xlsx.printed_sheet import Cell, PrintedSheet, Row, Styles
from hubasp.reports.wording import format_vector

_Job = TypeVar("_Job", bound=AnyJob)
JOB_COLUMNS: Mapping[str, Callable[[AnyJob], Cell]] = {
    "Step": lambda job: job.step,
    "Id": lambda job: job.row.id,
    "Name": lambda job: job.row.name,
    "Part number": lambda job: job.part.part_number if job.part else None,
    "Quantity": lambda job: job.part.quantity if job.part else None,
    "Station": lambda job: job.station.label if job.station else None if job.part else "(check)",
    "Direction": lambda job: job.direction,
    "Starts": lambda job: on_the_clock(job.row.starts_at),
    "Ends": lambda job: on_the_clock(job.row.ends_at),
}


def write_sheets(
    sheets: Mapping[str, Callable[[PrintedSheet], None]], created: datetime, jobs: Iterable[AnyJob]
) -> Written:
    """A workbook in which each function fills the sheet of its name. `jobs` decide if times show seconds."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        # A fixed date of creation, so that the same plan always gives the same file.
        book.set_properties({"created": created.astimezone(UTC)})
        styles = Styles(book, with_seconds=any(map(_has_seconds, jobs)))
        for name, write in sheets.items():
            write(PrintedSheet(book, name, styles))
    return Written(file.getvalue())


def job_table(
    columns: Mapping[str, Callable[[_Job], Cell]], jobs: Iterable[_Job]
) -> tuple[list[str], list[Row]]:
    """The header and the rows, with a last column to tick."""
    return [*columns, "Done"], [
        (
            [*(cell(job) for cell in columns.values()), _state(job)],
            "done" if job.row.done else "plain" if job.part else "check",
        )
        for job in jobs
    ]


def on_the_clock(instant: datetime | None) -> datetime | None:
    """The instant without its offset, which a date cell cannot hold."""
    return instant.replace(tzinfo=None) if instant else None


def zone_note(calendar: Calendar) -> str:
    return f"Times are in {calendar.timezone}."


def add_direction_notes(sheet: PrintedSheet, model: Model, jobs: Iterable[AnyJob]) -> None:
    """Add notes with the vector of each direction that is used and is not an axis."""
    used = {job.direction for job in jobs}.difference(AXES)
    vectors = model.unit_vectors.items()
    if notes := [f"{name} is towards {format_vector(vector)}." for name, vector in vectors if name in used]:
        sheet.add_notes(notes, "Directions, as (x, y, z)")


def _state(job: AnyJob) -> str | None:
    """What the column Done says of the task."""
    return "yes" if job.row.done else "begun" if job.running else None


def _has_seconds(job: AnyJob) -> bool:
    """Whether the task starts, ends or changes hands between two whole minutes."""
    changes = (stint.starts_at for stint in job.stints)
    return any(instant and instant.second for instant in (job.row.starts_at, job.row.ends_at, *changes))
