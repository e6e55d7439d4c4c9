"""The sheets of an OpenDocument workbook.

The XML is read here, since calamine drops errors, formats and struck text, and expands repeats unchecked.
"""

import re
from collections.abc import Collection
from contextlib import suppress
from datetime import date, datetime, time
from typing import Any

from hubasp.formats.cells.archive import Archive, attributes, local_name
from hubasp.formats.cells.budget import spend_text
from hubasp.formats.cells.grid import (
    LONGEST_SHEET_NAME,
    PLAIN,
    Look,
    Row,
    Sheet,
    Value,
    check_address,
    error_cell,
    tidy,
)
from hubasp.validation.errors import InputError

_NUMBER_AND_UNIT = re.compile(r"[-+0-9.,\s]*[0-9]\s*([^\W\d]\S*)")
_SHORT_CLOCK = re.compile(r"([0-9]+):[0-9]{2}")
_TIME_OF_DAY = re.compile(r"PT([0-9]{1,2})H([0-9]{1,2})M([0-9]{1,2})(\.[0-9]+)?S")
_WHITE_SPACE = {"s": " ", "tab": "\t", "line-break": "\n"}
_LONGEST_NUMBER = 100  # as it is shown, with its unit


def read_ods(archive: Archive) -> list[Sheet]:
    """All sheets, with each repeated row and cell as often as it shows."""
    if archive.has_text("META-INF/manifest.xml", b"encryption-data"):
        raise InputError("the workbook has a password; save it without one")
    sheets, struck, hidden = list[Sheet](), set[str](), set[str]()
    table, number = None, 0
    for tag, element in archive.elements("content.xml", "style", "table-row"):
        about = attributes(element)
        if tag == "style":
            for properties in map(attributes, element):
                if properties.get("text-line-through-style", "none") != "none":
                    struck.add(about["name"])
                if properties.get("display") == "false":
                    hidden.add(about["name"])
            continue
        parent = next(element.iterancestors("{*}table"))
        if local_name(parent.getparent().tag) != "spreadsheet":
            continue  # a table in a drawing, or the copy of another file's
        if parent is not table:
            archive.budget.sheets.spend()
            table, number, named = parent, 0, attributes(parent)
            sheets.append(Sheet(named["name"][:LONGEST_SHEET_NAME], [], named.get("style-name") in hidden))
        numbers = range(number + 1, (number := number + _count(about, "number-rows-repeated")) + 1)
        if _add_rows(archive, sheets[-1], element, numbers, struck) and "visibility" in about:
            sheets[-1].hidden_rows.update(numbers if about["visibility"] != "visible" else ())
    return sheets


def _add_rows(archive: Archive, sheet: Sheet, row: Any, numbers: range, struck: set[str]) -> bool:
    """Add the row to the sheet under each of `numbers`, and tell whether it holds anything."""
    cells: dict[int, Value] = {}
    formats, end, budget = [], 0, archive.budget
    for cell in row:
        about = attributes(cell)
        start, end = end, end + _count(about, "number-columns-repeated")
        if not len(cell) and "value-type" not in about:
            continue
        look, value = _as_shown(cell, about, struck, archive)
        if value == "":
            continue
        check_address(numbers[-1], end - 1)
        spend_text(archive.texts, len(str(value)), len(numbers) * (end - start))
        cells |= dict.fromkeys(range(start, end), value)
        span = _count(about, "number-rows-spanned"), _count(about, "number-columns-spanned")
        if look != PLAIN or span != (1, 1):
            formats += [(column, look, *span) for column in range(start, end)]
    budget.spend_row(len(cells), len(formats), len(numbers))
    budget.spend_row(max(len(row) - len(cells), 0), 0)
    if not cells:
        return False
    budget.entries.spend(len(numbers) * (1 + sum(down > 1 for _, _, down, _ in formats)) - 1)
    budget.rows.spend(len(numbers))
    for number in numbers:
        sheet.rows.append(Row(number, cells))
        for column, look, down, across in formats:
            if look != PLAIN:
                sheet.looks[number, column] = look
            sheet.merge(number, column, number + down - 1, column + across - 1)
    return True


def _count(about: dict[str, str], name: str) -> int:
    """An attribute that says how often something stands, which is at least once."""
    if (count := int(about.get(name, 1))) < 1:
        raise ValueError(f"{name} is {count}")
    return count


def _as_shown(cell: Any, about: dict[str, str], struck: set[str], archive: Archive) -> tuple[Look, Value]:
    """The cell's look and its value, for which the text that it shows may matter too."""
    kind, shown = about.get("value-type"), _text(cell, (), archive)
    kept = _text(cell, struck, archive) if struck else shown
    look = Look(struck=about.get("style-name") in struck or (bool(shown) and not kept))
    if kind == "error" or ("formula" in about and shown.startswith(("#", "Err:"))):
        return look, error_cell(shown)
    if kept and kept != shown:
        spans = (span for span in cell.iter("{*}span") if attributes(span).get("style-name") in struck)
        return look._replace(struck_text="".join(span.text or "" for span in spans)), kept
    if kind == "float" and re.fullmatch("0[0-9]+", shown):
        return look, shown
    if kind == "float" and (unit := _NUMBER_AND_UNIT.fullmatch(shown[:_LONGEST_NUMBER])):
        look = look._replace(unit=unit[1])
    elif kind == "time" and (clock := _SHORT_CLOCK.fullmatch(shown)):  # which mm:ss shows too
        hours = re.match("PT0*([0-9]+)H", about.get("time-value", ""))
        look = look._replace(short_clock=hours is not None and int(clock[1]) == int(hours[1]))
    return look, _stored(about, shown)


def _stored(about: dict[str, str], shown: str) -> Value:
    """The value in a cell's attributes. A duration of a day or more stays text, such as PT36H00M00S."""
    if "value" in about and about.get("value-type") != "string":
        return float(about["value"])
    if "boolean-value" in about:
        return about["boolean-value"].lower() == "true"
    with suppress(ValueError):
        if day := about.get("date-value"):
            return datetime.fromisoformat(day) if "T" in day else date.fromisoformat(day)
        if clock := _TIME_OF_DAY.fullmatch(about.get("time-value", "")):
            return time.fromisoformat("{:0>2}:{:0>2}:{:0>2}{}".format(*clock.groups("")))
    return tidy(about.get("date-value") or about.get("time-value") or about.get("string-value") or shown)


def _text(cell: Any, struck: Collection[str], archive: Archive) -> str:
    """The cell's text, without comments, and without the spans in a `struck` style."""

    def inner(element: Any) -> str:
        """The text of an element and of all that is in it."""
        about = attributes(element)
        if space := _WHITE_SPACE.get(local_name(element.tag)):
            spend_text(archive.texts, count := _count(about, "c"))
            return space * count
        if about.get("style-name") in struck:
            return ""
        archive.budget.cells.spend(len(element))
        return (element.text or "") + "".join(inner(child) + (child.tail or "") for child in element)

    archive.budget.cells.spend(max(len(cell) - 1, 0))
    return tidy("\n".join(map(inner, cell.iterchildren("{*}p"))))
