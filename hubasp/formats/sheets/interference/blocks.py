"""Several matrices on one sheet, stacked or side by side, as sheets of their own."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from hubasp.formats.cells.grid import Row, Sheet
from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets.interference.axes import AxisConfidence, confidence_of
from hubasp.formats.sheets.interference.titles import Title, find_titles
from hubasp.formats.sheets.matrix import ADD_LABELS, Matrix, find_matrix, is_mark
from hubasp.formats.sheets.square import find_square
from hubasp.validation.errors import InputError


def split_at_titles(sheet: Sheet) -> list[Sheet]:
    """A sheet for each titled matrix, and one for any other cells. The cells keep their places."""
    # A title with no marks under it is that of the whole sheet, or a note.
    titles = [title for title, block in _blocks(sheet, find_titles(sheet)) if _has_rows(block)]
    levels = (confidence_of(title.text) for title in titles)
    named = [level for level in levels if level > AxisConfidence.IN_A_SET]
    if len(named) < 2 and max(named, default=0) < AxisConfidence.PLAIN:
        return [sheet]
    found = [_trimmed(block) for _, block in _blocks(sheet, titles)]
    if not any(matrix for _, matrix in found):
        return [replace(sheet, title=titles[0].text) if len(titles) == 1 else sheet]
    for title, (_, matrix) in zip(titles, found, strict=True):
        if matrix and not (matrix.heading or matrix.label_columns or matrix.has_zeros):
            if len(titles) == 1:  # the edge of the sheet shows where it begins
                return [replace(sheet, title=title.text)]
            place = sheet.place(title.row, title.column)
            raise fault_at(place, f"it is not clear where this matrix begins and ends; {ADD_LABELS}")

    blocks = [block for block, _ in found]
    taken = {(row.number, column) for block in blocks for row in block.rows for column in row.cells}
    rest = rest_of(sheet, taken | {title[:2] for title in titles})
    is_only_notes = sum(len(row.cells) > 1 for row in rest.rows) < 2
    return blocks if is_only_notes else [*blocks, rest]


def rest_of(sheet: Sheet, taken: Collection[tuple[int, int]]) -> Sheet:
    """Without the cells that are `taken`, by row and column."""
    rows = (
        Row(number, {at: cell for at, cell in cells.items() if (number, at) not in taken})
        for number, cells in sheet.rows
    )
    return replace(sheet, rows=[row for row in rows if row.cells], title="")


def _blocks(sheet: Sheet, titles: list[Title]) -> Iterator[tuple[Title, Sheet]]:
    """Each title with its cells: down to the next titles, and across to the next one in its row."""
    numbers = [row.number for row in sheet.rows]
    for top, bottom in pairwise([*sorted({title.row for title in titles}), max(numbers, default=0) + 1]):
        band = sheet.rows[bisect_left(numbers, top) : bisect_left(numbers, bottom)]
        in_row = [title for title in titles if title.row == top]
        used = set().union(*(row.cells for row in band))
        title_columns = {title.column for title in in_row}
        band[0] = Row(top, {at: cell for at, cell in band[0].cells.items() if at not in title_columns})
        for title, edges in zip(in_row, pairwise([*_left_edges(in_row, used), max(used) + 1]), strict=True):
            yield title, replace(sheet, rows=_within(band, range(*edges)), title=title.text)


def _left_edges(titles: list[Title], used: set[int]) -> list[int]:
    """The column in which each title's block begins, which is after the empty column before it."""
    edges: list[int] = []
    for index, title in enumerate(titles):
        edge = title.column
        while edge - 1 in used:
            edge -= 1
        is_joined = index and edge <= titles[index - 1].column
        edges.append(title.column - (titles[0].column - edges[0]) if is_joined else edge)
    return edges


def _within(rows: Iterable[Row], columns: range) -> list[Row]:
    """The rows, cut to these columns."""
    cut = (Row(number, {at: cell for at, cell in cells.items() if at in columns}) for number, cells in rows)
    return [row for row in cut if row.cells]


def _has_rows(block: Sheet) -> bool:
    """Whether a block has enough under its title to be a matrix."""
    return len(block.rows) > 1 and any(
        len(row.cells) > 1 or is_mark(*row.cells.values()) for row in block.rows
    )


def _trimmed(block: Sheet) -> tuple[Sheet, Matrix | None]:
    """Without what stands past an empty row or column, if a whole matrix comes before that."""
    used = sorted(set().union(*(row.cells for row in block.rows)))
    right = next((column for column, beyond in pairwise(used) if beyond > column + 1), used[-1])
    narrow = _within(block.rows, range(right + 1))
    first = next((at for at, row in enumerate(narrow) if len(row.cells) > 1), 0)
    gaps = (at for at in range(first + 1, len(narrow)) if narrow[at].number > narrow[at - 1].number + 1)
    for part in (replace(block, rows=narrow[: next(gaps, None)]), replace(block, rows=narrow)):
        if (matrix := _square(part)) and (matrix.has_zeros or (matrix.heading and matrix.label_columns)):
            return part, matrix
    return block, _square(block)


def _square(block: Sheet) -> Matrix | None:
    """The block as a square matrix, or None."""
    with suppress(InputError):
        matrix = find_square(block) or find_matrix(block)
        if matrix and matrix.is_square and len(matrix.rows) > 1 and (matrix.is_clean or matrix.heading):
            return matrix
    return None
