"""The sheets of an `.xlsx` file, read within the limits."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from io import BytesIO
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from hubasp.formats.sheets.grid import Merge, Row, Sheet, Unreadable, Value, tidy
from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError, printable

_NOT_CALCULATED = Unreadable(
    "", "the formula has no saved value; open the workbook in a spreadsheet program and save it again"
)
_TOO_LARGE = (
    f"the workbook is past the limit of {limits.MAX_UNPACKED_BYTES >> 20} MiB unpacked; "
    "remove the sheets that the model does not need"
)
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_ASKS_TO_BE_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_LEADING_ZEROS = re.compile("00+")
# openpyxl fills every gap before a cell, so one cell far out costs as much as a full sheet.
_MOST_VISITS = 60_000_000
_VISITS_PER_ROW = 12


class _Survey(NamedTuple):
    """What openpyxl does not tell when it streams a workbook."""

    has_formulas: bool
    asks_to_be_calculated: bool
    merges: dict[str, list[Merge]]  # by the part of the archive


def read_xlsx(content: bytes) -> list[Sheet]:
    try:
        survey = _inspect(content)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            return _sheets(content, survey)
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each fail in ways of their own
        raise InputError(
            "the workbook is damaged; open it in a spreadsheet program and save it again as .xlsx"
        ) from error


def _inspect(content: bytes) -> _Survey:
    """Refuse what is no workbook or is too large."""
    with ZipFile(BytesIO(content)) as archive:
        parts, names = archive.infolist(), archive.namelist()
        # zipfile inflates no more than a part declares, but has no such bound for other methods.
        if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
            raise TooLargeError(_TOO_LARGE)
        if (
            "[Content_Types].xml" not in names
            or "xl/workbook.bin" in names
            or any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts)
        ):
            raise InputError("the file is not an .xlsx workbook; save it as Excel 2007-365 (.xlsx) or as CSV")
        has_formulas = asks_to_be_calculated = False
        merges = {}
        for part in parts:
            with archive.open(part) as stream:
                xml = stream.read(part.file_size)  # a bare read() would inflate all, whatever is declared
            if b"<!ENTITY" in xml and part.filename.endswith((".xml", ".rels")):
                raise InputError(
                    "the workbook declares XML entities; save it again from a spreadsheet program"
                )
            if part.filename.endswith(".xml"):
                has_formulas |= bool(_FORMULA.search(xml))
                asks_to_be_calculated |= bool(_ASKS_TO_BE_CALCULATED.search(xml))
                merges[part.filename] = [
                    Merge(column_index_from_string(found[1].decode()) - 1, int(found[2]), int(found[3]))
                    for found in _MERGE.finditer(xml)
                    if found[2] != found[3]
                ]
    return _Survey(has_formulas, asks_to_be_calculated, merges)


def _sheets(content: bytes, survey: _Survey) -> list[Sheet]:
    # openpyxl shows a cell's formula or its saved value, never both.
    formulas = set()
    if survey.has_formulas:
        for sheet, number, cells in _rows(content, saved_values=False):
            formulas |= {(sheet.title, number, cell.column) for cell in cells if cell.data_type == "f"}

    sheets: dict[str, Sheet] = {}
    results = []  # each formula's row of cells, and its column
    characters = 0  # a text is stored once, however many cells show it
    for sheet, number, cells in _rows(content, saved_values=True):
        filled: dict[int, Value] = {}
        for cell in cells:
            if (value := _value(cell)) not in (None, ""):
                filled[cell.column - 1] = value
            elif cell.data_type == "n" and (sheet.title, number, cell.column) in formulas:
                filled[cell.column - 1] = _NOT_CALCULATED
            if (sheet.title, number, cell.column) in formulas:
                results.append((filled, cell.column - 1))
        characters += sum(len(value) for value in filled.values() if isinstance(value, str))
        if characters > limits.MAX_UNPACKED_BYTES:
            raise TooLargeError(_TOO_LARGE)
        if filled:
            if sheet.title not in sheets:
                merges = survey.merges.get(sheet._worksheet_path, [])
                sheets[sheet.title] = Sheet(sheet.title, [], sheet.sheet_state != "visible", merges)
            sheets[sheet.title].rows.append(Row(number, filled))
    # Programs that write formulas but cannot calculate them save 0 for every one.
    if survey.asks_to_be_calculated and all(filled.get(column) == 0 for filled, column in results):
        for filled, column in results:
            filled[column] = _NOT_CALCULATED
    return list(sheets.values())


def _rows(content: bytes, *, saved_values: bool) -> Iterator[tuple[Any, int, list[Any]]]:
    visits = 0
    book: Any = load_workbook(BytesIO(content), read_only=True, data_only=saved_values, keep_links=False)
    with closing(book):
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            for number, row in enumerate(sheet.iter_rows(), 1):
                visits += len(row) + _VISITS_PER_ROW
                if visits > _MOST_VISITS:
                    raise TooLargeError(
                        f"the workbook's sheets span more than the limit of {_MOST_VISITS:,} cells; "
                        "delete the rows and columns that are not in use"
                    )
                if row:
                    yield sheet, number, [cell for cell in row if cell is not EMPTY_CELL]


def _value(cell: Any) -> Any:
    value = cell.value
    if isinstance(value, str):
        if cell.data_type == "e":
            return Unreadable(value, f"the cell shows the error {value}; mend its formula, or type the value")
        return tidy(printable(unescape(value)) if "_x" in value else value)
    if type(value) is int and value.bit_length() > 64:
        return str(value)  # too large for arithmetic with floats
    if type(value) is int and value >= 0 and _LEADING_ZEROS.fullmatch(cell.number_format):
        return str(value).zfill(len(cell.number_format))  # the number 10, shown as 010
    return value
