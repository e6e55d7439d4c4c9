"""The sheets of an `.xls` file. xlrd reads it, since calamine shows neither formats nor error cells."""

from io import StringIO
from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped]
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from hubasp.formats.cells.archive import Room
from hubasp.formats.cells.grid import PLAIN, Look, Row, Sheet, Value, error_cell, indent_of, tidy
from hubasp.formats.cells.styles import Style, style_of
from hubasp.validation.errors import InputError, printable

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # an .xlsx file with a password is wrapped like an .xls
_BYTES_PER_ROW, _BYTES_PER_CELL = 64, 8  # that xlrd holds, also for the blank ones before a filled one


def read_xls(content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
        )
    except Exception as error:
        if _ENCRYPTED in content or "encrypted" in str(error):
            raise InputError("the workbook has a password; save it without one") from None
        raise
    with book:
        styles, room, sheets = [_style(book, own) for own in book.xf_list], Room(), []
        for index in range(book.nsheets):
            sheets.append(_sheet(book, book.sheet_by_index(index), styles, room))
            book.unload_sheet(index)
        return sheets


def _style(book: Any, own: Any) -> Style:
    code = book.format_map[own.format_key].format_str if own.format_key in book.format_map else None
    return style_of(own.format_key, code, _is_struck(book, own.font_index), own.alignment.indent_level)


def _is_struck(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)


def _sheet(book: Any, source: Any, styles: list[Style], room: Room) -> Sheet:
    sheet = Sheet(printable(source.name), [], bool(source.visibility))
    for at in range(source.nrows):
        room.spend(_BYTES_PER_ROW + _BYTES_PER_CELL * source.row_len(at))
        cells: dict[int, Value] = {}
        for column, kind in enumerate(source.row_types(at)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            stored, style = source.cell_value(at, column), styles[source.cell_xf_index(at, column)]
            value, look = _value(book, kind, stored, style), style.look
            if kind == xlrd.XL_CELL_TEXT:
                room.spend(len(stored))
                value, look = _text(book, stored, source.rich_text_runlist_map.get((at, column), ()), look)
            if value != "":
                cells[column] = value
                if look != PLAIN:
                    sheet.looks[at + 1, column] = look
        if cells:
            sheet.rows.append(Row(at + 1, cells))
    sheet.hidden_rows = {at + 1 for at, row in source.rowinfo_map.items() if row.hidden}
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(top + 1, left, bottom, right - 1)
    return sheet


def _value(book: Any, kind: int, stored: Any, style: Style) -> Value:
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(stored, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(stored)
    return (
        ""
        if kind == xlrd.XL_CELL_TEXT
        else style.value(stored, MAC_EPOCH if book.datemode else WINDOWS_EPOCH)
    )


def _text(book: Any, stored: str, runs: list[tuple[int, int]], look: Look) -> tuple[str, Look]:
    """Each run gives where a font begins. Before the first, the cell's own font holds."""
    starts = [
        (0, look.struck),
        *((start, _is_struck(book, font)) for start, font in runs),
        (len(stored), False),
    ]
    parts = [(stored[start:end], is_struck) for (start, is_struck), (end, _) in pairwise(starts)]
    kept, struck = (
        tidy(printable("".join(text for text, own in parts if own is side))) for side in (False, True)
    )
    look = look._replace(indent=look.indent + indent_of(stored))
    return kept or struck, look._replace(struck=not kept, struck_text=struck if kept else "")
