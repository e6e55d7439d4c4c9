"""The sheets of an `.xls` file. xlrd reads it, since it also gives formats and error cells."""

from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped]
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from hubasp.formats.cells.budget import Quota, ReadingBudget, unpacked_size
from hubasp.formats.cells.grid import PLAIN, Look, Row, Sheet, Value, error_cell, indent_of, tidy
from hubasp.formats.cells.styles import Style, style_of
from hubasp.formats.cells.xls_records import safe_records
from hubasp.validation.errors import printable

_BLANKS_PER_CELL = 4  # which take as much memory as a filled one


def read_xls(content: bytes, budget: ReadingBudget) -> list[Sheet]:
    """All worksheets, one at a time, so that only one is in xlrd's memory."""
    records = safe_records(content, budget)
    with xlrd.open_workbook(
        file_contents=records, formatting_info=True, on_demand=True, ragged_rows=True, logfile=_Silent()
    ) as book:
        styles, room, sheets = [_style(book, entry) for entry in book.xf_list], unpacked_size(), []
        for index in range(book.nsheets):
            sheets.append(_sheet(book, book.sheet_by_index(index), styles, room, budget))
            book.unload_sheet(index)
        return sheets


class _Silent:
    def write(self, _: str) -> None:
        """Drop one of xlrd's notes, of which a damaged file causes millions."""


def _style(book: Any, entry: Any) -> Style:
    """What one of xlrd's cell formats means."""
    code = book.format_map[entry.format_key].format_str if entry.format_key in book.format_map else None
    return style_of(entry.format_key, code, _is_struck(book, entry.font_index), entry.alignment.indent_level)


def _is_struck(book: Any, font: int) -> bool:
    """Whether the font with this number has a line through the text."""
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)


def _sheet(book: Any, source: Any, styles: list[Style], room: Quota, budget: ReadingBudget) -> Sheet:
    """The filled cells of one of xlrd's sheets, with their looks, hidden rows and merges."""
    sheet = Sheet(printable(source.name), [], bool(source.visibility))
    budget.cells.spend(source.nrows)  # xlrd holds the blank rows and cells before a filled one too
    budget.entries.spend(len(source.merged_cells))
    for at in filter(source.row_len, range(source.nrows)):
        budget.cells.spend(source.row_len(at) // _BLANKS_PER_CELL)
        cells: dict[int, Value] = {}
        looks = len(sheet.looks)
        for column, kind in enumerate(source.row_types(at)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            stored, style = source.cell_value(at, column), styles[source.cell_xf_index(at, column)]
            value, look = _value(book, kind, stored, style), style.look
            if kind == xlrd.XL_CELL_TEXT:
                runs = source.rich_text_runlist_map.get((at, column), ())
                room.spend(len(stored))
                budget.cells.spend(len(runs))
                value, look = _text(book, stored, sorted(runs), look)
            if value != "":
                cells[column] = value
                if look != PLAIN:
                    sheet.looks[at + 1, column] = look
        if cells:
            budget.rows.spend()
            budget.spend_row(len(cells), len(sheet.looks) - looks)
            sheet.rows.append(Row(at + 1, cells))
    sheet.hidden_rows = {at + 1 for at, row in source.rowinfo_map.items() if row.hidden}
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(top + 1, left, bottom, right - 1)
    return sheet


def _value(book: Any, kind: int, stored: Any, style: Style) -> Value:
    """What a stored error, truth value or number stands for. Empty for text."""
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(stored, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(stored)
    epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
    return "" if kind == xlrd.XL_CELL_TEXT else style.value(stored, epoch)


def _text(book: Any, stored: str, runs: list[tuple[int, int]], look: Look) -> tuple[str, Look]:
    """A cell's text without its struck parts, and its look. Each run gives where a font begins."""
    changes = [(start, _is_struck(book, font)) for start, font in runs]
    starts = [(0, look.struck), *changes, (len(stored), False)]
    parts = [(stored[start:end], is_struck) for (start, is_struck), (end, _) in pairwise(starts)]
    kept, struck = (
        tidy(printable("".join(text for text, has_line in parts if has_line is side)))
        for side in (False, True)
    )
    look = look._replace(indent=look.indent + indent_of(stored))
    return kept or struck, look._replace(struck=not kept, struck_text=struck if kept else "")
