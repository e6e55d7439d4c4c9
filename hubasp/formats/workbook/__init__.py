"""A model as a workbook to fill in, which reads back with nothing lost."""

from datetime import date, datetime
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from hubasp.formats.cells.grid import MOST_ROWS
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.layout import CellKind, Column
from hubasp.formats.workbook.contents import Cells, Contents, contents_of
from hubasp.formats.workbook.instructions import FOR_A_MODEL, LINE_HEIGHT, Instructions, write_instructions
from hubasp.model import Model
from hubasp.validation.errors import TooLargeError

_NARROWEST, _WIDEST = 9, 48
_SETTINGS_WIDTHS = (27, 60, 60)
_MOST_LINES = 12
_HEADING = {"bold": True, "font_color": "white", "bg_color": "#1F4E79", "valign": "top"}
_STYLES: dict[str, dict[str, Any]] = {
    # As text, 010 keeps its zero and 1,2 stays a list, also when they are typed later.
    "text": {"num_format": "@", "align": "left", "indent": 1},
    "number": {"align": "right"},
    "prose": {"text_wrap": True, "valign": "top", "align": "left"},
    "date": {"num_format": "yyyy-mm-dd", "align": "left", "indent": 1},
    "minute": {"num_format": "yyyy-mm-dd hh:mm", "align": "left", "indent": 1},
    "second": {"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left", "indent": 1},
}
_STYLE_OF_KIND = dict.fromkeys(layout.NUMERIC, "number") | {CellKind.DATE: "date", CellKind.INSTANT: "minute"}


def write_workbook(model: Model) -> bytes:
    """The model as an `.xlsx` file."""
    return write_sheets(FOR_A_MODEL, list(contents_of(model)))


def write_sheets(instructions: Instructions, sheets: list[Contents]) -> bytes:
    """An `.xlsx` file with the instructions first, and then these sheets."""
    output = BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        styles = {
            name: (book.add_format(style | _HEADING), book.add_format(style))
            for name, style in _STYLES.items()
        }
        write_instructions(book, instructions, [contents.table for contents in sheets], styles["prose"][0])
        for contents in sheets:
            _write_sheet(book.add_worksheet(contents.table.title), contents, styles)
    return output.getvalue()


def _write_sheet(sheet: Any, contents: Contents, styles: dict[str, tuple[Any, Any]]) -> None:
    """Write a table's headings and values, with widths, formats and help."""
    if len(contents.rows) >= MOST_ROWS:
        raise TooLargeError(
            f"the sheet {contents.table.title} would have more rows than a spreadsheet holds; write JSON"
        )
    is_settings, keys = bool(contents.settings), [column.key for column in contents.columns]
    sheet.freeze_panes(1, keys.index("name") + 1 if "part_number" in keys else 0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    start = 0
    for position, column in enumerate(contents.columns):
        values = [row[position] for row in contents.rows]
        span = max(map(len, values), default=1) or 1
        heading_style, style = styles["prose" if is_settings else _STYLE_OF_KIND.get(column.kind, "text")]
        width = _SETTINGS_WIDTHS[position] if is_settings else _width(column, values)
        sheet.set_column(start, start + span - 1, width, style)
        for offset in range(span):
            sheet.write_string(0, start + offset, column.key + layout.CONTINUED * bool(offset), heading_style)
        for row, cells in enumerate(values, 1):
            for offset, cell in enumerate(cells):
                if isinstance(cell, date):
                    sheet.write_datetime(row, start + offset, cell, styles[_date_style(cell)][1])
                else:
                    # Never `write`, which would make a formula of text that starts with "=".
                    write = sheet.write_string if isinstance(cell, str) else sheet.write_number
                    write(row, start + offset, cell, style)
        _guide(sheet, column, (1, start, MOST_ROWS - 1, start))
        start += span
    for row, setting in enumerate(contents.settings, 1):
        _guide(sheet, setting, (row, 1, row, 1))
        longest = max(len(str(cell)) for cells in contents.rows[row - 1] for cell in cells)
        sheet.set_row(row, LINE_HEIGHT * min(1 + longest // (_SETTINGS_WIDTHS[1] - 8), _MOST_LINES))


def _date_style(cell: date) -> str:
    """The name of the style that shows all of a date or an instant."""
    return "date" if not isinstance(cell, datetime) else "second" if cell.second else "minute"


def _width(column: Column, values: list[Cells]) -> int:
    """A width that fits the column's heading and values, within bounds."""
    longest = max((len(str(cell)) for cells in values for cell in cells), default=0)
    is_wide = column.kind in (*layout.LISTS, CellKind.INSTANT) or column.key == "name"
    least = 2 * _NARROWEST if is_wide else _NARROWEST
    return min(max(longest, len(column.key), least) + 3, _WIDEST)


def _guide(sheet: Any, column: Column, cells: tuple[int, int, int, int]) -> None:
    """Offer the choices in a list, and show the column's help while one of its cells is selected."""
    choices = ("yes", "no") if column.kind is CellKind.FLAG else column.choices
    if column.help:
        rule = {"validate": "list", "source": list(choices)} if choices else {"validate": "any"}
        sheet.data_validation(*cells, rule | {"input_message": column.help})
