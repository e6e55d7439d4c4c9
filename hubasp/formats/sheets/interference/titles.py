"""The cells that are the title of a matrix: above it, or in its corner."""

import re
from collections import Counter
from itertools import chain
from typing import NamedTuple

from hubasp.formats.cells.grid import Row, Sheet, as_text
from hubasp.formats.sheets.candidates import relation_named
from hubasp.formats.sheets.interference.axes import ALONG, AxisConfidence, axis_in, confidence_of
from hubasp.formats.sheets.matrix import is_mark
from hubasp.formats.sheets.vocabulary import LONGEST_HEADING

_MOST_TITLES = 30  # more are the values of a column
_MAY_NAME_AN_AXIS = re.compile(r"[xyz\uff58-\uff5a]", re.IGNORECASE)
_LEGEND = re.compile(r"[01x] ?[=:] ?\w{3}", re.IGNORECASE)  # x = blocked


class Title(NamedTuple):
    row: int
    column: int
    text: str


def find_titles(sheet: Sheet) -> list[Title]:
    """The titles that name an axis, and with them any that name another kind of matrix."""
    texts = {
        cell
        for cell in set().union(*(row.cells.values() for row in sheet.rows))
        if isinstance(cell, str) and len(cell) <= LONGEST_HEADING and not _LEGEND.match(cell)
    }
    lettered = filter(_MAY_NAME_AN_AXIS.search, texts)
    of_axes = {text for text in lettered if confidence_of(text) > AxisConfidence.IN_A_SET}
    if all(map(is_mark, of_axes)):  # an x alone is a mark, or fills a corner
        return []
    # A part called "Motor Z" or "Connector" may be alone in its row, but it labels a column too.
    uses = Counter(chain.from_iterable(row.cells.values() for row in sheet.rows))
    named = of_axes | set(filter(relation_named, texts))
    texts = {text for text in named if uses[text] == 1 or confidence_of(text) >= AxisConfidence.PLAIN}
    titles = [
        Title(row.number, column, cell)
        for at, row in enumerate(sheet.rows)
        for column, cell in row.cells.items()
        if isinstance(cell, str) and cell in texts
        if _stands_apart(row, column, texts) or _is_corner(row, column, sheet.rows[at + 1 : at + 4])
    ]
    marks = [title.text.casefold() for title in titles if is_mark(title.text)]
    if len(set(marks)) < len(marks):
        titles = [title for title in titles if not is_mark(title.text)]
    return titles if len(titles) <= _MOST_TITLES else []


def _is_corner(row: Row, column: int, below: list[Row]) -> bool:
    """Whether the same labels follow to its right and under it. It takes three to tell 0 and 1 from marks."""
    beside = [as_text(other.cells.get(column, "")) for other in below]
    beside = beside if all(map(is_mark, beside[:2])) else beside[:2]
    if len(set(beside) - {""}) < max(2, len(beside)) or all(map(is_mark, beside)):
        return False
    return any(
        all(as_text(row.cells.get(at, "")) == label for at, label in enumerate(beside, start))
        for start in (column + 1, column + 2)  # there may be a column of names
    )


def _stands_apart(row: Row, column: int, texts: set[str]) -> bool:
    """Whether a cell stands by itself, as a title does, and not among other labels or marks."""
    cells, text = row.cells, as_text(row.cells[column])
    if column - 1 in cells and not ALONG.make_up(as_text(cells[column - 1])):
        return False
    if is_mark(text):
        return column + 1 not in cells and all(
            cell in texts or ALONG.make_up(as_text(cell)) for cell in cells.values()
        )
    if (axis := axis_in(text)) and axis.confidence is AxisConfidence.CERTAIN:
        return confidence_of(as_text(cells.get(column + 1, ""))) < AxisConfidence.CERTAIN
    return column + 1 not in cells
