"""Which rows of a table of tasks are tasks."""

from collections.abc import Callable

from hubasp.formats.cells.grid import Row
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import FoundTable
from hubasp.formats.sheets.tasks.entries import Omission, Remarks, entries_of
from hubasp.formats.sheets.tasks.summaries import find_summaries
from hubasp.formats.sheets.tasks.totals import TaskFilter


def sort_rows(
    found: FoundTable, options: Options, time_of: Callable[[Row], float | None], *, is_ours: bool
) -> tuple[list[Row], list[Omission]]:
    """The rows of the tasks, and those left out that others may name. Warnings go to the table's guesses."""
    sheet, remarks = found.sheet, Remarks(found)
    naming = [found.known[key].index for key in ("id", "name") if key in found.known]
    entries, omissions = [], []
    for entry in entries_of(found, time_of):
        if any(sheet.look(entry.row.number, column).struck for column in naming):
            warning = "Rows that are struck through were left out: {}. To keep one, take the line off it."
            remarks.drop(entry, "it is struck through", warning)
            omissions.append(Omission(entry.row, None))
        else:
            entries.append(entry)

    summaries = {} if is_ours else find_summaries(found, entries, options, remarks)
    omissions += [
        Omission(entry.row, [member.row for member in members]) for entry, members in summaries.items()
    ]
    entries = [entry for entry in entries if entry not in summaries]
    tasks = TaskFilter(sheet, entries, remarks, is_ours=is_ours).tasks()
    for entry in tasks:
        if entry.row.number in sheet.hidden_rows:
            remarks.tell(entry, "Hidden rows were read like any other: {}. To leave one out, delete it.")
    found.guesses += remarks.warnings()
    return [entry.row for entry in tasks], omissions
