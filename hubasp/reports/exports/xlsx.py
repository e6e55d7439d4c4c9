"""A workbook to print: the steps, a work list for each station, and the front beside the current plan."""

import io
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime

from xlsxwriter import Workbook

from hubasp.model import Model
from hubasp.plans.result import Result, Solution
from hubasp.reports.exports.handover import Handover, Job
from hubasp.reports.exports.printed_sheet import Cell, PrintedSheet, Row, Styles
from hubasp.reports.wording import (
    OBJECTIVE_LABELS,
    compare,
    describe_outcome,
    objective_heading,
    summarise_gains,
)
from hubasp.validation.errors import listing

_Column = Callable[[Job], Cell]


def write_xlsx(handover: Handover) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        # A fixed date of creation, so that the same plan always gives the same file.
        book.set_properties({"created": handover.start.astimezone(UTC)})
        styles = Styles(book, with_seconds=any(map(_has_seconds, handover.jobs)))
        _write_steps(PrintedSheet(book, "Steps", styles), handover)
        _write_work_lists(PrintedSheet(book, "Work lists", styles), handover)
        _write_front(PrintedSheet(book, "Front", styles), handover)
    return file.getvalue()


def _columns(model: Model) -> dict[str, _Column]:
    """The columns of both lists of steps."""
    columns: dict[str, _Column] = {
        "Step": lambda job: job.step.step,
        "Id": lambda job: job.step.id,
        "Name": lambda job: job.step.name,
        "Part number": lambda job: job.part.part_number if job.part else None,
        "Quantity": lambda job: job.part.quantity if job.part else None,
        "Station": lambda job: job.station.label if job.station else "(check)",
        "Starts": lambda job: _on_the_clock(job.step.starts_at),
        "Ends": lambda job: _on_the_clock(job.step.ends_at),
        f"Duration ({model.time_unit})": lambda job: job.time,
    }
    if not any(part.part_number for part in model.components):
        del columns["Part number"]
    return columns


def _add_jobs(sheet: PrintedSheet, columns: dict[str, _Column], jobs: Sequence[Job], *, only: bool) -> None:
    rows: list[Row] = [
        (
            [*(cell(job) for cell in columns.values()), "yes" if job.step.done else None],
            "done" if job.step.done else "plain" if job.part else "check",
        )
        for job in jobs
    ]
    sheet.add_table([*columns, "Done"], rows, only=only)


def _write_steps(sheet: PrintedSheet, handover: Handover) -> None:
    unit = handover.model.time_unit
    columns = _columns(handover.model)
    columns[f"From ({unit})"] = lambda job: job.step.start
    columns[f"To ({unit})"] = lambda job: job.step.end
    sheet.add_title(handover.title, f"{_zone_note(handover)} Rows with the same step number go on together.")
    _add_jobs(sheet, columns, handover.jobs, only=True)
    sheet.finish(filtered=True)


def _write_work_lists(sheet: PrintedSheet, handover: Handover) -> None:
    """One sheet with a page for each station, since there may be 500 and their names make no sheet names."""
    columns = _columns(handover.model)
    del columns["Station"]
    if any(part.tool for part in handover.model.components):
        columns["Tool"] = lambda job: job.part.tool if job.part else None
    by_station = defaultdict(list)
    for job in handover.jobs:
        by_station[job.step.station].append(job)
    lists = [(station.label, by_station[station.id]) for station in handover.model.stations]
    for name, jobs in [*lists, ("Checks", by_station[None])]:
        if jobs:
            sheet.start_page()
            sheet.add_title(name, f"{handover.title}. {_zone_note(handover)}")
            _add_jobs(sheet, columns, jobs, only=False)
    sheet.finish()


def _write_front(sheet: PrintedSheet, handover: Handover) -> None:
    model, result = handover.model, handover.result
    names = list(dict.fromkeys([*result.objectives, *handover.solution.objectives]))
    optimised = listing(OBJECTIVE_LABELS[name].lower() for name in result.objectives)
    sheet.add_title(
        handover.title,
        f"Planned for {optimised}; lower is better.",
        describe_outcome(result),
        *filter(None, [summarise_gains(model, result, handover.solution)]),
    )
    header = ["Plan", *(objective_heading(model, name) for name in names), "Note"]
    sheet.add_table(header, list(_front_rows(result, handover.solution, names)), only=True)
    sheet.add_notes(result.warnings)
    sheet.finish()


def _front_rows(result: Result, chosen: Solution, names: Sequence[str]) -> Iterator[Row]:
    for solution in result.solutions:
        is_chosen = solution.number == chosen.number
        notes = ["recommended"] * (solution.number == result.recommended) + ["in this workbook"] * is_chosen
        values = [solution.objectives[name] for name in names]
        yield [solution.number, *values, ", ".join(notes) or None], "chosen" if is_chosen else "plain"
    if result.current_plan and result.current_plan.objectives:
        current = result.current_plan.objectives
        note = "breaks rules" if result.current_plan.violations else None
        yield ["Current plan", *(current[name] for name in names), note], "check"
        saved = [gain.saved for gain in compare(chosen.objectives, current, names)]
        yield [f"Gain of plan {chosen.number}", *saved, "negative is worse"], "check"


def _on_the_clock(instant: datetime | None) -> datetime | None:
    return instant.replace(tzinfo=None) if instant else None


def _has_seconds(job: Job) -> bool:
    return any(instant and instant.second for instant in (job.step.starts_at, job.step.ends_at))


def _zone_note(handover: Handover) -> str:
    return f"Times are in {handover.model.calendar.timezone}."
