"""The reading of each sheet, as it is shown to the user."""

from collections.abc import Iterator

from hubasp.formats.cells.grid import as_text, column_name
from hubasp.formats.reading import ColumnReading, SampleRow, SheetReading
from hubasp.formats.sheets.headings import FoundTable, Heading
from hubasp.formats.sheets.measures import STATED
from hubasp.formats.sheets.roles import Roles

_FIRST_ROWS = 8
_MOST_COLUMNS = 300
_LONGEST_CELL = 200


def summarise(roles: Roles) -> Iterator[SheetReading]:
    """The role of each sheet, with the columns and the first rows of those that hold a table."""
    tables = {found.sheet: found for found in roles.tables.values()}
    for sheet in roles.sheets:
        matrices = [name for name, matrix in roles.named_matrices if matrix.sheet is sheet]
        why = roles.reasons.get(sheet, "nothing on it is a part of a model")
        if (found := tables.get(sheet)) is None:
            yield SheetReading(sheet.name, next(iter(matrices), None), why)
            continue
        headings = found.headings[:_MOST_COLUMNS]
        yield SheetReading(
            sheet.name,
            found.table.title.lower(),
            why + "".join(f"; it also holds a {matrix}" for matrix in matrices),
            found.heading_row.number or None,
            [_column(found, heading) for heading in headings],
            sorted(found.dropped, key=lambda row: row.row),
            [
                SampleRow(
                    row.number,
                    [as_text(row.cells.get(heading.index, ""))[:_LONGEST_CELL] for heading in headings],
                )
                for row in found.rows[:_FIRST_ROWS]
            ],
        )


def _column(found: FoundTable, heading: Heading) -> ColumnReading:
    """What a column was read as, in which unit, and why."""
    role = heading.column.key if heading.column else heading.role
    unit, source = found.units.get(heading.index, (None, ""))
    why = heading.why + (f"; unit: {source}" if unit else "")
    if role is None:
        is_kept = heading.text and found.table.keeps_extra_columns
        why = "no field fits, so it is kept as metadata" if is_kept else "no field fits, so it is not read"
    return ColumnReading(
        column_name(heading.index), heading.text[:_LONGEST_CELL], role, unit, source in STATED, why
    )
