"""A plan's workbook: the steps, a work list for each station, and the front beside the current plan."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from hubasp.model import Model
from hubasp.plans.result import Result, Solution
from hubasp.plans.steps import Step
from hubasp.reports.exports.job import Job, Written
from hubasp.reports.exports.plan_context import PlanContext
from hubasp.reports.exports.xlsx.job_table import (
    JOB_COLUMNS,
    add_direction_notes,
    job_table,
    write_sheets,
    zone_note,
)
from hubasp.reports.exports.xlsx.printed_sheet import Cell, PrintedSheet, Row
from hubasp.reports.wording import (
    OBJECTIVE_LABELS,
    compare,
    describe_outcome,
    objective_heading,
    summarise_gains,
)
from hubasp.validation.errors import listing

_Column = Callable[[Job[Step]], Cell]


def plan_xlsx(context: PlanContext) -> Written:
    """The workbook of one solution."""
    writers = {"Steps": _write_steps, "Work lists": _write_work_lists, "Front": _write_front}
    sheets = {name: partial(write, context=context) for name, write in writers.items()}
    return write_sheets(sheets, context.start, context.jobs)


def _columns(model: Model) -> dict[str, _Column]:
    """The columns of both lists of steps."""
    columns: dict[str, _Column] = {**JOB_COLUMNS, f"Duration ({model.time_unit})": lambda job: job.time}
    if not any(part.part_number for part in model.components):
        del columns["Part number"]
    if not model.has_approaches:
        del columns["Direction"]
    if any(part.wait for part in model.components) or any(check.wait for check in model.checks):
        columns[f"Wait ({model.time_unit})"] = lambda job: job.item.wait or None
    return columns


def _write_steps(sheet: PrintedSheet, context: PlanContext) -> None:
    """Write every step, with its dates and its working time."""
    unit = context.model.time_unit
    columns = _columns(context.model)
    columns[f"From ({unit})"] = lambda job: job.row.start
    columns[f"To ({unit})"] = lambda job: job.row.end
    note = f"{zone_note(context.model.calendar)} Rows with the same step number go on together."
    sheet.add_title(context.title, note + " A part comes from its direction." * context.model.has_approaches)
    sheet.add_table(*job_table(columns, context.jobs), only=True)
    add_direction_notes(sheet, context.model, context.jobs)
    sheet.finish(filtered=True, footer=_identity(context))


def _write_work_lists(sheet: PrintedSheet, context: PlanContext) -> None:
    """Write a page for each station. They share a sheet, since there may be 500, with any names."""
    columns = _columns(context.model)
    del columns["Station"]
    if any(part.tool for part in context.model.components):
        columns["Tool"] = lambda job: job.part.tool if job.part else None
    by_station = defaultdict(list)
    for job in context.jobs:
        by_station[job.row.station].append(job)
    lists = [(station.label, by_station[station.id]) for station in context.model.stations]
    for name, jobs in [*lists, ("Checks", by_station[None])]:
        if jobs:
            sheet.start_page()
            sheet.add_title(name, f"{context.title}. {zone_note(context.model.calendar)}")
            sheet.add_table(*job_table(columns, jobs))
    sheet.finish(footer=_identity(context))


def _write_front(sheet: PrintedSheet, context: PlanContext) -> None:
    """Write the objectives of all solutions, and the warnings."""
    model, result = context.model, context.result
    names = list(dict.fromkeys([*result.objectives, *context.solution.objectives]))
    optimised = listing(OBJECTIVE_LABELS[name].lower() for name in result.objectives)
    sheet.add_title(
        context.title,
        f"Planned for {optimised}; lower is better.",
        describe_outcome(result),
        *filter(None, [summarise_gains(model, result, context.solution)]),
    )
    header = ["Plan", *(objective_heading(model, name) for name in names), "Note"]
    sheet.add_table(header, list(_front_rows(result, context.solution, names)), only=True)
    sheet.add_notes(filter(None, [*result.warnings, _identity(context)]))
    sheet.finish(footer=_identity(context))


def _identity(context: PlanContext) -> str:
    """The plan's id for the footer, since the printed revisions of one order have the same title."""
    return f"Plan id: {context.plan_id}" if context.plan_id else ""


def _front_rows(result: Result, chosen: Solution, names: Sequence[str]) -> Iterator[Row]:
    """A row for each solution, and then the current plan and what `chosen` gains over it."""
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
