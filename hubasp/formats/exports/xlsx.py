"""A workbook to print: the steps, a work list for each station, and the front beside the current plan."""

import io
from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime

from xlsxwriter import Workbook

from hubasp.formats.exports.handover import Handover, Job
from hubasp.formats.exports.printed_sheet import Cell, PrintedSheet, Styles
from hubasp.model.types import OBJECTIVES
from hubasp.wording import compare, describe_outcome, objective_heading, summarise_gains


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


def _write_steps(sheet: PrintedSheet, handover: Handover) -> None:
    unit = handover.model.time_unit
    sheet.add_title(handover.title, f"{_zone_note(handover)} Rows with the same step number go on together.")
    sheet.add_header(
        [
            *("Step", "Kind", "Id", "Name", "Part number", "Quantity", "Station", "Starts", "Ends"),
            *(f"Duration ({unit})", f"Start ({unit})", f"End ({unit})", "Done"),
        ],
        repeat=True,
    )
    for job in handover.jobs:
        step = job.step
        sheet.add_row(
            [
                *(step.step, step.kind, *_what(job), job.station.label if job.station else None),
                *(*_when(job), step.start, step.end, _tick(job)),
            ],
            "done" if step.done else "plain" if job.part else "check",
        )
    sheet.finish(filtered=True)


def _write_work_lists(sheet: PrintedSheet, handover: Handover) -> None:
    """One sheet with a page for each station, since there may be 500 and their names make no sheet names."""
    by_station = defaultdict(list)
    for job in handover.jobs:
        by_station[job.step.station].append(job)
    lists = [(station.label, by_station[station.id]) for station in handover.model.stations]
    header = ["Step", "Id", "Name", "Part number", "Quantity", "Starts", "Ends"]
    for name, jobs in [*lists, ("Checks", by_station[None])]:
        if jobs:
            sheet.start_page()
            sheet.add_title(name, f"{handover.title}. {_zone_note(handover)}")
            sheet.add_header([*header, f"Duration ({handover.model.time_unit})", "Tool", "Done"])
        for job in jobs:
            tool = job.part.tool if job.part else None
            sheet.add_row(
                [job.step.step, *_what(job), *_when(job), tool, _tick(job)],
                "done" if job.step.done else "plain",
            )
    sheet.finish()


def _write_front(sheet: PrintedSheet, handover: Handover) -> None:
    model, result, chosen = handover.model, handover.result, handover.solution
    names = [*result.objectives, *(name for name in OBJECTIVES if name not in result.objectives)]
    optimised = ", ".join(objective_heading(model, name) for name in result.objectives)
    sheet.add_title(
        handover.title,
        f"{describe_outcome(result)} Lower is better. Optimised: {optimised}.",
        *filter(None, [summarise_gains(model, result, chosen)]),
    )
    sheet.add_header(["Plan", *(objective_heading(model, name) for name in names), "Note"], repeat=True)
    for solution in result.solutions:
        notes = ["recommended"] * (solution.number == result.recommended)
        notes += ["in this workbook"] * (solution.number == chosen.number)
        values = [solution.objectives[name] for name in names]
        style = "chosen" if solution.number == chosen.number else "plain"
        sheet.add_row([solution.number, *values, ", ".join(notes) or None], style)
    if result.current_plan and result.current_plan.objectives:
        current = result.current_plan.objectives
        note = "breaks rules" if result.current_plan.violations else None
        sheet.add_row(["Current plan", *(current[name] for name in names), note], "check")
        saved = [gain.saved for gain in compare(chosen.objectives, current, names)]
        sheet.add_row([f"Gain of {chosen.number}", *saved, "negative is worse"], "check")
    sheet.add_notes(result.warnings)
    sheet.finish()


def _what(job: Job) -> Sequence[Cell]:
    part = job.part
    return job.step.id, job.step.name, part.part_number if part else None, part.quantity if part else None


def _when(job: Job) -> Sequence[Cell]:
    return _on_the_clock(job.step.starts_at), _on_the_clock(job.step.ends_at), job.time


def _on_the_clock(instant: datetime | None) -> datetime | None:
    return instant.replace(tzinfo=None) if instant else None


def _tick(job: Job) -> str | None:
    return "yes" if job.step.done else None


def _has_seconds(job: Job) -> bool:
    return any(instant and instant.second for instant in (job.step.starts_at, job.step.ends_at))


def _zone_note(handover: Handover) -> str:
    return f"Times are in {handover.model.calendar.timezone}."
