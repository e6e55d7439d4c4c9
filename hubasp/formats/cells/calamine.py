"""The values of an `.xls` or `.ods` workbook, as calamine gives them: without formats and errors."""

from datetime import time, timedelta
from io import BytesIO

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from hubasp.formats.cells.archive import too_large
from hubasp.formats.cells.grid import Row, Sheet, Value, elapsed, tidy
from hubasp.validation import limits
from hubasp.validation.errors import InputError

BYTES_PER_CELL = 32  # calamine holds every cell of the rectangle in use, blank or not
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def read_xls(content: bytes) -> list[Sheet]:
    """With no format to tell, a column of clocks that has no seconds is taken to show h:mm."""
    sheets = read_values(content)
    for sheet in sheets:
        clocks = {
            (row.number, column): elapsed(value).seconds % 60
            for row in sheet.rows
            for column, value in row.cells.items()
            if isinstance(value, time | timedelta)
        }
        with_seconds = {column for (_, column), seconds in clocks.items() if seconds}
        for cell in (cell for cell in clocks if cell[1] not in with_seconds):
            sheet.looks[cell] = sheet.look(*cell)._replace(short_clock=True)
    return sheets


def read_values(content: bytes) -> list[Sheet]:
    try:
        if _ENCRYPTED in content:
            raise PasswordError
        with CalamineWorkbook.from_filelike(BytesIO(content)) as book:
            return _sheets(book)
    except PasswordError:
        raise InputError("the workbook has a password; save it without one") from None
    except BaseException as error:
        if type(error).__name__ == "PanicException":  # Rust's, which is no Exception and cannot be imported
            raise ValueError(str(error)) from None
        raise


def _sheets(book: CalamineWorkbook) -> list[Sheet]:
    sheets, room = [], limits.MAX_UNPACKED_BYTES
    for index, about in enumerate(book.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet or (source := book.get_sheet_by_index(index)).start is None:
            continue
        if (room := room - source.height * source.width * BYTES_PER_CELL) < 0:
            raise too_large()
        sheet, (top, left) = Sheet(about.name, [], about.visible != SheetVisibleEnum.Visible), source.start
        for number, values in enumerate(source.to_python(), top + 1):
            cells: dict[int, Value] = {}
            for column, value in enumerate(values, left):
                if (kept := tidy(value) if isinstance(value, str) else value) != "":
                    cells[column] = kept
                    room -= len(kept) if isinstance(kept, str) else 0
            if room < 0:
                raise too_large()
            if cells:
                sheet.rows.append(Row(number, cells))
        for (first_row, first_column), (last_row, last_column) in source.merged_cell_ranges or ():
            sheet.merge(first_row + 1, first_column, last_row + 1, last_column)
        sheets.append(sheet)
    return sheets
