"""A worksheet of tables that fits the width of a page, in which text is never taken for anything else."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from math import ceil
from textwrap import wrap
from typing import Any

from rich.cells import cell_len

from hubasp.reports.wording import format_number, visible

Cell = str | float | datetime | None
Row = tuple[Sequence[Cell], str]  # with its look

_GRID = {"border": 1, "border_color": "#BFC5CC", "valign": "top", "indent": 1}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "valign": "top"},
    "heading": {"bold": True, "valign": "top"},
    "note": {"font_color": "#4A5560", "valign": "top"},
    "header": _GRID | {"bold": True, "bg_color": "#DDE3EA", "text_wrap": True},
    "plain": _GRID,
    "check": _GRID | {"italic": True, "bg_color": "#F3F5F7"},
    "chosen": _GRID | {"bold": True, "bg_color": "#FFF3CD"},
    "late": _GRID | {"bold": True, "bg_color": "#FBE0DD"},
    "done": _GRID | {"font_color": "#6B7580"},
}
_WIDEST_COLUMN = 32  # characters; longer text wraps
_PADDING = 3
_LINE_POINTS, _TALLEST_ROW = 15, 409


class Styles:
    """The cell formats of a workbook, by look and by the type of the value."""

    def __init__(self, book: Any, *, with_seconds: bool) -> None:
        """Add a format to the workbook for each look and each type of value."""
        self.date_format = "ddd yyyy-mm-dd hh:mm" + (":ss" if with_seconds else "")
        kinds: dict[type, dict[str, Any]] = {
            str: {"num_format": "@", "text_wrap": True, "align": "left"},
            datetime: {"num_format": self.date_format, "align": "left"},
            float: {"align": "right"},
        }
        self.formats = {
            (look, kind): book.add_format(settings | extra)
            for look, settings in _LOOKS.items()
            for kind, extra in kinds.items()
        }


class PrintedSheet:
    def __init__(self, book: Any, name: str, styles: Styles) -> None:
        self._sheet, self._styles = book.add_worksheet(name), styles
        self._row = self._header_row = self._last_table_row = 0
        self._widths: dict[int, int] = {}
        self._across: list[tuple[int, str, str]] = []  # the row, text and look of each title and note
        self._page_breaks: list[int] = []

    def start_page(self) -> None:
        """Let what follows begin on a new page, unless the sheet is still empty."""
        if self._row:
            self._row += 1
            self._page_breaks.append(self._row)

    def add_title(self, title: str, *notes: str) -> None:
        """Add a title across the sheet, with notes under it."""
        self._add_across([title], "title")
        self._add_across(notes, "note")

    def add_notes(self, notes: Iterable[str], heading: str | None = None) -> None:
        """Add lines of text across the sheet, after a blank row."""
        self._row += 1
        self._add_across([heading] if heading else [], "heading")
        self._add_across(notes, "note")

    def add_table(
        self, header: Sequence[str], rows: Sequence[Row], *, only: bool = False, new_pages: Iterable[int] = ()
    ) -> None:
        """Add a table. The header of the `only` one on a sheet stays in view and is on every page.

        `new_pages` are the places in `rows` at which a page begins.
        """
        self._page_breaks += (self._row + 1 + place for place in new_pages)
        self._header_row = self._row
        if only:
            self._sheet.repeat_rows(self._row)
            self._sheet.freeze_panes(self._row + 1, 0)
        self._set_height(self._row, 2)
        for column, name in enumerate(header):
            numbers = any(isinstance(cells[column], int | float) for cells, _ in rows)
            style = self._styles.formats["header", float if numbers else str]
            self._sheet.write_string(self._row, column, name, style)
            self._widen(column, max(map(len, name.split())) + 1)  # it is bold
        for cells, look in rows:
            self._row += 1
            for column, cell in enumerate(cells):
                self._widen(column, self._write_cell(column, cell, look))
            lines = max((_lines(cell, _WIDEST_COLUMN) for cell in cells if isinstance(cell, str)), default=1)
            self._set_height(self._row, lines)
        self._last_table_row = self._row
        self._row += 1

    def finish(self, *, filtered: bool = False, footer: str = "") -> None:
        """Set the widths, write the titles and notes, and set the sheet up for printing."""
        sheet = self._sheet
        for column, width in self._widths.items():
            sheet.set_column(column, column, width)
        for row, text, look in self._across:
            self._write_across(row, text, look)
        if filtered:
            sheet.autofilter(self._header_row, 0, self._last_table_row, max(self._widths))
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
        sheet.fit_to_pages(1, 0)
        sheet.set_h_pagebreaks(self._page_breaks)
        middle = f"&C{footer.replace('&', '&&')}" if footer else ""
        sheet.set_footer(f"&L&A{middle}&RPage &P of &N")

    def _write_cell(self, column: int, cell: Cell, look: str) -> int:
        """Write a cell of the current row, and return the width that it needs."""
        formats = self._styles.formats
        if isinstance(cell, str):
            text = visible(cell, lines=True)
            self._write_text(self._row, column, text, look)
            return max(map(cell_len, text.split("\n")))
        if isinstance(cell, datetime):
            self._sheet.write_datetime(self._row, column, cell, formats[look, datetime])
            return len(self._styles.date_format)
        if cell is None:
            self._sheet.write_blank(self._row, column, None, formats[look, float])
            return 0
        self._sheet.write_number(self._row, column, cell, formats[look, float])
        return len(format_number(cell))

    def _widen(self, column: int, width: int) -> None:
        """Make the column at least that wide, up to the limit at which text wraps."""
        self._widths[column] = max(self._widths.get(column, 0), min(width, _WIDEST_COLUMN) + _PADDING)

    def _set_height(self, row: int, lines: float) -> None:
        """Give a row room for so many lines, since not every program fits a row to its text."""
        self._sheet.set_row(row, min(lines * _LINE_POINTS + 3, _TALLEST_ROW))

    def _add_across(self, texts: Iterable[str], look: str) -> None:
        """Keep a row for each text. It is written at the end, when the sheet's width is known."""
        for text in texts:
            self._across.append((self._row, visible(text), look))
            self._row += 1

    def _write_across(self, row: int, text: str, look: str) -> None:
        """Write a text into one cell that is merged across all columns."""
        scale = _LOOKS[look].get("font_size", 11) / 11
        self._set_height(row, scale * _lines(text, int(sum(self._widths.values()) / scale) - _PADDING))
        self._sheet.merge_range(row, 0, row, max(self._widths), "", self._styles.formats[look, str])
        self._write_text(row, 0, text, look)

    def _write_text(self, row: int, column: int, text: str, look: str) -> None:
        """Write a cell that no program takes for a formula or for markup."""
        style = self._styles.formats[look, str]
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy such text into the file as markup. As runs of rich text it is escaped.
            self._sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            self._sheet.write_string(row, column, text, style)


def _lines(text: str, width: int) -> int:
    """How many lines `text` takes when wrapped. A Chinese character is two wide."""
    return sum(
        1 if cell_len(line) <= width else max(len(wrap(line, width)), ceil(cell_len(line) / width))
        for line in text.split("\n")
    )
