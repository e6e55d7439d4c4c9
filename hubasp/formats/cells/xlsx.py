"""The sheets of an `.xlsx` file, strict or not.

The XML is read here, since no library gives all that matters: calamine drops error cells, formats, hidden
rows and struck text, and openpyxl refuses a strict workbook or one with a flaw in a style.
"""

import posixpath
import re
from functools import cache
from typing import Any, cast

from lxml import etree
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_ISO8601
from openpyxl.utils.escape import unescape

from hubasp.formats.cells.archive import Archive, attributes, local_name
from hubasp.formats.cells.budget import ReadingBudget, spend_text
from hubasp.formats.cells.grid import (
    LONGEST_SHEET_NAME,
    PLAIN,
    Row,
    Sheet,
    Unreadable,
    Value,
    check_address,
    column_index,
    error_cell,
    indent_of,
    tidy,
)
from hubasp.formats.cells.styles import Style, is_struck, read_styles
from hubasp.validation.errors import printable

_NOT_CALCULATED = Unreadable(
    "", "the formula has no saved value; open the workbook in a spreadsheet program and save it again"
)
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_HAS_CONTENT = etree.XPath("boolean(*/*)")  # passes over a row of blank cells at once
_MOST_CELL_PARTS = 4  # a formula, a value, a text and an extension
_TRUE = ("1", "true")
_UNSTYLED = Style()

Text = tuple[str, str, int]  # what stands, what is struck through, and the indent made of spaces


def read_xlsx(archive: Archive, warnings: list[str]) -> list[Sheet]:
    """All worksheets, with the saved value of each formula."""
    main = next(iter(_related(archive, "", "officeDocument").values()))
    settings: dict[str, str] = {}
    listed = []
    for tag, element in archive.elements(main, "sheet", "workbookPr", "calcPr"):
        if tag == "sheet":
            archive.budget.sheets.spend()
            listed.append(attributes(element))
        else:
            settings |= {
                name: element.get(name) for name in ("date1904", "fullCalcOnLoad") if element.get(name)
            }

    reader = _Reader(archive, MAC_EPOCH if settings.get("date1904") in _TRUE else WINDOWS_EPOCH)
    parts = _related(archive, main, "worksheet")
    sources = [(entry, parts.pop(entry["id"]).casefold()) for entry in listed if entry.get("id") in parts]
    if len({part for _, part in sources}) < len(sources):
        raise ValueError("two sheets have one part")
    archive.count_elements(*(part for _, part in sources))
    for part in list(_related(archive, main, "sharedStrings").values())[-1:]:
        items = archive.elements(part, "si") if part in archive else ()
        reader.texts = [_text(item, archive.budget) for _, item in items]
    for part in list(_related(archive, main, "styles").values())[-1:]:
        reader.styles = read_styles(archive, part) or {}
    sheets = [reader.read(entry, part) for entry, part in sources]
    if reader.lacks_styles:
        warnings.append(
            "Some of the workbook's styles are damaged, so times formatted as h:mm, leading zeros and struck "
            "text may be misread. If it has any, open it in a spreadsheet program and save it again."
        )
    # Programs that write formulas but cannot calculate them save 0 for every one.
    if settings.get("fullCalcOnLoad") in _TRUE and all(
        row.get(column) == 0 for row, column in reader.results
    ):
        for row, column in reader.results:
            row[column] = _NOT_CALCULATED
    return sheets


def _related(archive: Archive, source: str, kind: str) -> dict[str, str]:
    """The parts of one kind that `source` refers to, by the id of the reference."""
    folder, name = posixpath.split(source)
    return {
        link.get("Id"): posixpath.normpath(posixpath.join("/", folder, link.get("Target"))).lstrip("/")
        for _, link in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        if link.get("Type", "").endswith(f"/{kind}")
    }


class _Reader:
    def __init__(self, archive: Archive, epoch: Any) -> None:
        self.archive, self.epoch = archive, epoch
        self.texts: list[Text] = []
        self.styles: dict[str, Style] = {}
        self.lacks_styles = False
        self.results: list[tuple[dict[int, Value], int]] = []  # each formula's row of cells, and its column

    def read(self, entry: dict[str, str], part: str) -> Sheet:
        """The sheet that `entry` lists, with the rows and the merged ranges of its part."""
        sheet = Sheet(entry["name"][:LONGEST_SHEET_NAME], [], entry.get("state", "visible") != "visible")
        number, budget = 0, self.archive.budget
        for tag, element in self.archive.elements(part, "row", "mergeCell", is_counted=True):
            if tag == "row":
                number = int(float(element.get("r", number + 1)))
                looks, results = len(sheet.looks), len(self.results)
                cells = self._cells(sheet, number, element) if _HAS_CONTENT(element) else {}
                budget.spend_row(len(element), len(sheet.looks) - looks + (len(self.results) - results) // 2)
                if cells:
                    check_address(number, max(cells))
                    budget.rows.spend()
                    sheet.rows.append(Row(number, cells))
                    if element.get("hidden") in _TRUE or element.get("ht") == "0":
                        sheet.hidden_rows.add(number)
            elif found := _RANGE.fullmatch(element.get("ref", "")):
                sheet.merge(int(found[2]), column_index(found[1]), int(found[4]), column_index(found[3]))
        return sheet

    def _cells(self, sheet: Sheet, number: int, row: Any) -> dict[int, Value]:
        """The filled cells of a row. Their looks are noted in `sheet`."""
        cells: dict[int, Value] = {}
        column = -1
        for cell in row.iterchildren("{*}c"):
            column = _column(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if not len(cell):
                continue
            parts = {local_name(child.tag): child for child in cell[:_MOST_CELL_PARTS]}
            style = self.styles.get(cell.get("s", "0"), _UNSTYLED)
            self.lacks_styles |= style is _UNSTYLED and cell.get("s", "0") != "0"
            kind, look = cell.get("t", "n"), style.look
            stored = (parts["v"].text if "v" in parts else None) or ""
            value: Value
            if (kind == "s" and stored) or "is" in parts:
                kept, struck, indent = (
                    _text(parts["is"], self.archive.budget) if "is" in parts else self.texts[int(stored)]
                )
                spend_text(self.archive.texts, len(kept) + len(struck))
                value = kept or struck
                if indent:
                    look = look._replace(indent=look.indent + indent)
                if struck:
                    look = look._replace(struck=not kept, struck_text=struck if kept else "")
            elif stored:
                if kind != "n":
                    spend_text(self.archive.texts, len(stored))
                value = self._value(stored, kind, style)
            else:
                value = _NOT_CALCULATED if "f" in parts and kind == "n" else ""
            if "f" in parts:
                self.results.append((cells, column))
            if value != "":
                cells[column] = value
                if look != PLAIN:
                    sheet.looks[number, column] = look
        return cells

    def _value(self, stored: str, kind: str, style: Style) -> Value:
        """What a cell's stored text stands for, by the cell's type and style."""
        if kind == "e":
            return error_cell(stored)
        if kind == "b":
            return stored in _TRUE
        if kind == "d":
            return cast(Value, from_ISO8601(stored))
        if kind != "n":
            return _unescaped(stored)
        number = int(stored) if stored.lstrip("-").isdigit() else float(stored)
        if isinstance(number, int) and number.bit_length() > 64:
            return stored  # too large for arithmetic with floats
        return style.value(number, self.epoch)


@cache
def _column(letters: str) -> int:
    """The position of the column with these letters."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"{letters} is no column")
    return column_index(letters)


def _text(item: Any, budget: ReadingBudget) -> Text:
    """A shared or inline text, parted into what stands and what is struck through."""
    if len(item) == 1 and local_name(item[0].tag) == "t":  # as nearly all are
        return _unescaped(plain := item[0].text or ""), "", indent_of(plain)
    budget.cells.spend(len(item))
    kept, struck = [item.findtext("{*}t") or ""], list[str]()
    for run in item.iterchildren("{*}r"):
        (struck if is_struck(run.find("{*}rPr")) else kept).append(run.findtext("{*}t") or "")
    return _unescaped("".join(kept)), _unescaped("".join(struck)), indent_of("".join(kept))


def _unescaped(text: str) -> str:
    """The tidied text, with escapes such as `_x000D_` undone."""
    return tidy(printable(unescape(text)) if "_x" in text else text)
