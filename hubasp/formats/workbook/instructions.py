"""The sheet of instructions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hubasp.formats.sheets import layout

_STEPS = (
    ("1. Fill in", "Start with Components and Stations. Every other sheet may stay empty."),
    ("2. Save", "Keep the format Excel 2007-365 (.xlsx)."),
    ("3. Check", "hubasp check FILE.xlsx says what it understood, and names the cell of each fault."),
    ("4. Plan", "hubasp plan FILE.xlsx prints the best plans and recommends one."),
)
CELL_TIPS = (
    ("Lists", 'Put commas between ids. An id that holds a comma goes in double quotes: 1, 2, "M8, long"'),
    ("Formulas", "Their saved values are read."),
    ("Quotes", "A cell in double quotes is read exactly, with its spaces and with JSON's escapes."),
)
_TIPS = (
    ("Times", "A number in the time_unit of Settings, a duration such as 1:30:00, or text such as 90 min."),
    *CELL_TIPS,
    ("Matrices", "You may add sheets named Precedence, Capability or Connection matrix, with ids above and "
                 "beside them and x or 1 as the mark. In Precedence, the row goes on before the column. "
                 "Sheets named +X, +Y and +Z hold interference matrices, in place of Approaches."),
)  # fmt: skip
_WIDTHS = (24, 104)
LINE_HEIGHT = 15


class Instructions(NamedTuple):
    title: str
    goal: str  # the heading of the steps
    steps: Sequence[tuple[str, str]]
    tips: Sequence[tuple[str, str]]


FOR_A_MODEL = Instructions("hubasp assembly model", "From here to a plan", _STEPS, _TIPS)


def write_instructions(
    book: Any, instructions: Instructions, tables: Sequence[layout.Layout], heading_style: Any
) -> None:
    """Add a sheet with the steps, the tips, and what each column of each table means."""
    sheet = book.add_worksheet(layout.INSTRUCTIONS_TITLE)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.write_string(0, 0, instructions.title, book.add_format({"bold": True, "font_size": 16}))

    parts = [(instructions.goal, "", instructions.steps), ("Good to know", "", instructions.tips)]
    described = [
        (table.title, table.purpose, [(c.key, c.help) for c in table.columns if c.help]) for table in tables
    ]
    term = book.add_format({"bold": True, "valign": "top"})
    prose = book.add_format({"text_wrap": True, "valign": "top"})
    row = 2
    for title, purpose, entries in [*parts, *described]:
        lines = [(title, purpose, heading_style, heading_style), *((*e, term, prose) for e in entries)]
        for left, right, left_style, right_style in lines:
            sheet.set_row(row, LINE_HEIGHT * (1 + len(right) // _WIDTHS[1]))
            sheet.write_string(row, 0, left, left_style)
            sheet.write_string(row, 1, right, right_style)
            row += 1
        row += 1
