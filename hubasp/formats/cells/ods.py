"""An OpenDocument workbook: calamine's values, with what calamine leaves out taken from the XML."""

import re
from dataclasses import dataclass, field
from io import BytesIO
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from hubasp.formats.cells.archive import Archive, attributes
from hubasp.formats.cells.grid import PLAIN, Look, Row, Sheet, Value, error_cell, tidy
from hubasp.validation.errors import InputError

_BYTES_PER_CELL = 32  # calamine holds every cell of the rectangle in use, blank or not
_NUMBER_AND_UNIT = re.compile(r"[-+0-9.,\s]*[0-9]\s*([^\W\d]\S*)")
_SHORT_CLOCK = re.compile(r"([0-9]+):[0-9]{2}")


@dataclass
class _Survey:
    """What one sheet shows."""

    sheet: Sheet = field(default_factory=lambda: Sheet("", []))
    values: dict[int, dict[int, Value]] = field(default_factory=dict)  # that replace calamine's
    rows: int = 0
    area: tuple[int, int] = (0, 0)


def read_ods(archive: Archive, content: bytes) -> list[Sheet]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError("the workbook has a password; save it without one")
    for name in archive:
        archive.read(name)  # fails on a part that is larger than declared, which calamine would inflate
    surveys = _survey(archive)
    try:
        with CalamineWorkbook.from_filelike(BytesIO(content)) as book:
            return [_sheet(book, index, surveys) for index in range(len(book.sheet_names))]
    except BaseException as error:
        if type(error).__name__ == "PanicException":  # Rust's, which is no Exception and cannot be imported
            raise ValueError(str(error)) from None
        raise


def _sheet(book: CalamineWorkbook, index: int, surveys: dict[str, _Survey]) -> Sheet:
    about, source = book.sheets_metadata[index], book.get_sheet_by_index(index)
    survey, (top, left) = surveys[about.name], source.start or (0, 0)
    rows: dict[int, dict[int, Value]] = {}
    for number, values in enumerate(source.to_python(), top + 1):
        tidied = (tidy(value) if isinstance(value, str) else value for value in values)
        rows[number] = {column: value for column, value in enumerate(tidied, left) if value != ""}
    for number, shown in survey.values.items():
        rows[number] = dict(sorted((rows.get(number, {}) | shown).items()))
    sheet = survey.sheet
    sheet.name, sheet.hidden = about.name, about.visible != SheetVisibleEnum.Visible
    sheet.rows = [Row(number, rows[number]) for number in sorted(rows) if rows[number]]
    return sheet


def _survey(archive: Archive) -> dict[str, _Survey]:
    surveys, survey, struck = {}, _Survey(), set()
    for tag, element in archive.elements("content.xml", "style", "table-row", "table"):
        own = attributes(element)
        if tag == "style":
            if any(attributes(child).get("text-line-through-style", "none") != "none" for child in element):
                struck.add(own["name"])
        elif tag == "table":
            surveys[own["name"]], survey = survey, _Survey()
        else:
            numbers = range(survey.rows + 1, survey.rows + 1 + int(own.get("number-rows-repeated", 1)))
            survey.rows += len(numbers)
            if _survey_row(archive, survey, element, numbers, struck) and "visibility" in own:
                survey.sheet.hidden_rows.update(numbers if own["visibility"] != "visible" else ())
    return surveys


def _survey_row(archive: Archive, survey: _Survey, row: Any, numbers: range, struck: set[str]) -> bool:
    """Whether the row holds anything."""
    end, filled = 0, False
    for cell in row:
        own = attributes(cell)
        start, end = end, end + int(own.get("number-columns-repeated", 1))
        if not len(cell) and "value-type" not in own:
            continue
        filled, shown = True, _text(cell, set())
        before, survey.area = survey.area, (survey.rows, max(survey.area[1], end))
        growth = survey.area[0] * survey.area[1] - before[0] * before[1]
        size = len(shown) + len(own.get("string-value", ""))
        archive.room.spend(growth * _BYTES_PER_CELL + len(numbers) * (end - start) * size)

        look, value = _as_shown(cell, own, shown, struck)
        down, across = int(own.get("number-rows-spanned", 1)), int(own.get("number-columns-spanned", 1))
        for number, column in ((number, column) for number in numbers for column in range(start, end)):
            if look != PLAIN:
                survey.sheet.looks[number, column] = look
            if value:
                survey.values.setdefault(number, {})[column] = value
            survey.sheet.merge(number, column, number + down - 1, column + across - 1)
    return filled


def _as_shown(cell: Any, own: dict[str, str], shown: str, struck: set[str]) -> tuple[Look, Value | None]:
    kind, kept = own.get("value-type"), _text(cell, struck)
    look = Look(struck=own.get("style-name") in struck or (bool(shown) and not kept))
    if kind == "error" or ("formula" in own and shown.startswith(("#", "Err:"))):
        return look, error_cell(shown)
    if kept and kept != shown:
        spans = (span for span in cell.iter("{*}span") if attributes(span).get("style-name") in struck)
        return look._replace(struck_text="".join(span.text or "" for span in spans)), kept
    if kind == "float" and re.fullmatch("0[0-9]+", shown):
        return look, shown
    if kind == "float" and (unit := _NUMBER_AND_UNIT.fullmatch(shown)):
        return look._replace(unit=unit[1]), None
    if kind == "time" and (clock := _SHORT_CLOCK.fullmatch(shown)):  # which mm:ss shows too
        hours = re.match("PT0*([0-9]+)H", own.get("time-value", ""))
        return look._replace(short_clock=bool(hours) and int(clock[1]) == int(hours[1] if hours else 0)), None
    return look, None


def _text(cell: Any, struck: set[str]) -> str:
    """Without comments, and without the spans in a `struck` style."""

    def inner(element: Any) -> str:
        if attributes(element).get("style-name") in struck:
            return ""
        return (element.text or "") + "".join(inner(child) + (child.tail or "") for child in element)

    return tidy("\n".join(map(inner, cell.iterfind("{*}p"))))
