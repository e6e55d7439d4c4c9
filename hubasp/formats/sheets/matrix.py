"""Finding a matrix of marks on a sheet, with or without labels, titles and zeros."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from statistics import mode

from hubasp.formats.cells.grid import Row, Sheet, Value, as_text, cell_name
from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets.headings import TITLE_ROWS
from hubasp.formats.sheets.numbers import looks_numeric, normal
from hubasp.formats.sheets.quoting import NOTHING
from hubasp.formats.sheets.vocabulary import is_summary
from hubasp.formats.sheets.words import NO, YES
from hubasp.validation import limits
from hubasp.validation.errors import InputError

_WORDS = dict.fromkeys((*NO, *NOTHING, ".", "\\", "/"), 0) | dict.fromkeys(YES, 1)
_MOST_LABEL_COLUMNS = 3  # a running number, an id and a name
_TOP_GRADE = 10
ADD_LABELS = "write the ids above and beside it, or a 0 in each blank cell"


@lru_cache(maxsize=256)
def mark(value: Value) -> int | None:
    """1, 0 or -1, or None for what is no mark. NumPy saves a 1 as 1.000000000000000000e+00."""
    text = normal(as_text(value))
    if looks_numeric(text):
        number = float(text.replace(",", "."))
        return int(number) if number in (-1, 0, 1) and not re.match("0[0-9]", text) else None
    return _WORDS.get(text)


def is_mark(value: Value) -> bool:
    """Whether the value says yes or no."""
    return mark(value) is not None


def is_grade(value: Value) -> bool:
    """Whether the value is a number above 0 and up to 10, which may say how firmly parts touch."""
    text = normal(as_text(value))
    return looks_numeric(text) and 0 < float(text.replace(",", ".")) <= _TOP_GRADE


@dataclass(eq=False)
class Matrix:
    sheet: Sheet
    rows: list[Row]
    columns: list[int]
    heading: Row | None
    label_columns: list[int]
    open_ended: bool = False  # no labels and no zeros, so it may reach further than its last mark

    @cached_property
    def lines(self) -> list[dict[int, Value]]:
        """For each row what is not blank or 0, by its column in the matrix."""
        position = {column: index for index, column in enumerate(self.columns)}
        return [
            {
                position[column]: value
                for column, value in row.cells.items()
                if column in position and mark(value) != 0
            }
            for row in self.rows
        ]

    @cached_property
    def values(self) -> set[Value]:
        """The different values in `lines`."""
        return set[Value]().union(*(line.values() for line in self.lines))

    def entries(self) -> Iterator[tuple[int, int, Value]]:
        """The row, the column and the value of each cell that is not blank or 0."""
        return ((i, j, value) for i, line in enumerate(self.lines) for j, value in line.items())

    def _mirror(self, i: int, j: int) -> Value:
        """The value on the other side of the diagonal; empty for a blank or 0."""
        return self.lines[j].get(i, "") if j < len(self.lines) else ""

    @property
    def is_clean(self) -> bool:
        """Whether it is made of marks, but for a slip here and there."""
        odd = {value for value in self.values if not is_mark(value)}
        slips = sum(value in odd for i, j, value in self.entries() if i != j) if odd else 0
        filled = sum(len(row.cells) - len(self.label_columns) for row in self.rows)
        return filled > 0 and slips <= max(filled // 10, filled > 2 and self.is_square)

    @property
    def is_square(self) -> bool:
        """Whether it has as many rows as columns, or may have."""
        return self.open_ended or len(self.rows) == len(self.columns)

    @property
    def has_zeros(self) -> bool:
        """Whether they are written out, so that no row or column of it is blank."""
        width = len(self.columns) + len(self.label_columns)
        return _is_full(self.rows, width) and not self.open_ended

    @property
    def is_symmetric(self) -> bool:
        """Whether it has marks beside the diagonal, and each has one on the other side."""
        mirrored = (
            mark(self._mirror(i, j)) == 1 for i, j, value in self.entries() if i != j and mark(value) == 1
        )
        return next(mirrored, False) and all(mirrored)

    @cached_property
    def _symmetric_numbers(self) -> Counter[str]:
        """How often each entry stands, if they are symmetric numbers and more than marks."""
        texts = {value: as_text(value) for value in self.values}
        if not self.is_square or all(map(is_mark, texts)):
            return Counter()
        if any(texts.get(self._mirror(i, j)) != texts[value] for i, j, value in self.entries()):
            return Counter()
        found = Counter(texts[value] for i, j, value in self.entries() if i != j)
        return found if all(map(looks_numeric, found)) and not all(map(is_mark, found)) else Counter()

    @property
    def is_graded(self) -> bool:
        """Whether small numbers say how firmly two parts touch."""
        return bool(self._symmetric_numbers) and all(map(is_grade, self._symmetric_numbers))

    @property
    def holds_distances(self) -> bool:
        """Whether it is symmetric, with numbers that are neither marks nor grades."""
        return self._symmetric_numbers.total() > 2 and not self.is_graded

    @property
    def labels_above(self) -> list[str]:
        """The label of each column, if there is a heading."""
        return [as_text(self.heading.cells[column]) for column in self.columns] if self.heading else []

    @property
    def labels_beside(self) -> set[str]:
        """The texts in the columns that label the rows."""
        return {as_text(row.cells.get(column, "")) for row in self.rows for column in self.label_columns}

    @property
    def extent(self) -> str:
        """Its range of cells, such as B2:F6."""
        first, last = self.rows[0].number, self.rows[-1].number
        return f"{cell_name(first, self.columns[0])}:{cell_name(last, self.columns[-1])}"

    def check_widths(self) -> None:
        """Refuse a text file's row that has a cell too few or too many, since its marks would shift."""
        widths, rows = self.sheet.widths, [row for row in self.rows if row.cells]
        if not widths or sum(len(row.cells) for row in rows) * 4 < len(self.rows) * len(self.columns) * 3:
            return
        usual = mode(widths[row.number] for row in rows)
        headed = max(self.heading.cells) + 1 if self.heading else 0
        for row in rows if _has_zeros(rows, self.label_columns) else ():
            if widths[row.number] < min(usual, self.columns[-1] + 1) or max(row.cells) >= max(usual, headed):
                message = f"this row has {widths[row.number]} cells, and most have {usual}; make them equal"
                raise fault_at(self.sheet.place(row.number), message)

    def place(self, i: int, j: int) -> str:
        """How a message names the cell in row `i` and column `j` of the matrix."""
        if self.open_ended:  # it may be past the last mark
            return self.sheet.place(self.rows[0].number + i, self.columns[0] + j)
        return self.sheet.place(self.rows[i].number, self.columns[j])

    def error(self, message: str) -> InputError:
        """The refusal of the whole matrix."""
        return fault_at(f"{self.sheet.label}, cells {self.extent}", message)


def find_matrix(sheet: Sheet) -> Matrix | None:
    """The sheet seen as a matrix. Raises `InputError` where it is one but its shape cannot be told."""
    for start, row in enumerate(sheet.rows[:TITLE_ROWS]):
        below = sheet.rows[start + 1 :]
        if _has_labels(row, below):
            if _heads(row, below):
                return _with_heading(sheet, row, below)
        elif any(map(is_mark, row.cells.values())) and not _is_numbered_title(row, below):
            return _without_heading(sheet, [row, *below], sheet.rows[start - 1] if start else None)
    return None


def _has_labels(row: Row, below: list[Row]) -> bool:
    """Whether a row holds labels. 0 and 1 look like marks, but labels differ where marks repeat."""
    # A name beside the id is no label of a column. The next row may be the heading, so it does not count.
    names = _label_columns(below[1:])[1:] if len(below) > 1 else []
    values = [value for column, value in list(row.cells.items())[1:] if column not in names]
    others = sum(not is_mark(value) for value in values)
    return others > 0 and (len(set(values)) == len(values) or others * 2 > len(values))


def _heads(row: Row, below: list[Row]) -> bool:
    """Whether a row is the heading, and not a title that has several cells."""
    if not below or (_has_labels(below[0], below[1:]) and len(below[0].cells) >= len(row.cells)):
        return False
    marked = {column for other in below for column, value in other.cells.items() if is_mark(value)}
    return len(marked.difference(row.cells, [next(iter(below[0].cells))])) <= (len(row.cells) > 3)


def _is_numbered_title(row: Row, below: list[Row]) -> bool:
    """Whether a row is a title such as "Revision, 1"."""
    first, *rest = row.cells.values()
    if is_mark(first) or len(rest) > 1 or not below:
        return False
    return all(map(is_mark, below[0].cells.values())) or any(_has_labels(other, []) for other in below[:3])


def _label_columns(rows: list[Row]) -> list[int]:
    """The columns at the left that hold labels and not marks."""
    first = min(next(iter(row.cells)) for row in rows)
    labels = []
    for column in range(first, first + _MOST_LABEL_COLUMNS):
        values = [row.cells[column] for row in rows if column in row.cells]
        others = sum(not is_mark(value) for value in values)
        if not others or len(values) * 2 <= len(rows) or (others * 2 <= len(values) > len(set(values))):
            break
        labels.append(column)
    return labels


def _without_notes(rows: list[Row], labels: list[int], keep: int) -> list[Row]:
    """Without the totals and the legend at the foot. The first `keep` rows are wanted, though blank."""
    end = len(rows)
    while end > 1:
        row = rows[end - 1]
        (column, first), *rest = row.cells.items()
        runs_on = column in labels and row.number == rows[end - 2].number + 1 and "=" not in as_text(first)
        is_note = end > keep and not rest and not is_mark(first) and not runs_on
        if not is_note and not is_summary(as_text(first)):
            break
        end -= 1
    return rows[:end]


def labelled_columns(heading: Row, beyond: int) -> list[int]:
    """The columns past `beyond` that have a label which is not that of a total."""
    return [at for at, label in heading.cells.items() if at > beyond and not is_summary(as_text(label))]


def _with_heading(sheet: Sheet, heading: Row, rows: list[Row]) -> Matrix | None:
    """The matrix whose columns are labelled by `heading`."""
    labels = _label_columns(rows)
    columns = labelled_columns(heading, max(labels, default=-1))
    while len(columns) > len(rows) and _holds_remarks(rows, columns[-1]):
        columns.pop()
    beyond = max(heading.cells) + 1
    if not labels and {row.cells.get(beyond) for row in rows} == set(heading.cells.values()):
        labels = [beyond]
    if not columns:
        return None
    body = _without_notes(rows, labels, keep=len(columns) if labels else 0)
    if not labels and not (_has_zeros(body, labels) and _is_full(body, len(columns))):
        body = _with_blank_rows(sheet, body, heading.number + 1, len(columns))
    for row in body:
        for column, value in row.cells.items():
            if column not in heading.cells and column not in labels and mark(value) == 1:
                raise fault_at(sheet.place(row.number, column), "this mark has no id above it; add one")
    return Matrix(sheet, body, columns, heading, labels)


def _holds_remarks(rows: list[Row], column: int) -> bool:
    """Whether a column has only text that is no mark."""
    values = [row.cells[column] for row in rows if column in row.cells]
    return bool(values) and not any(is_mark(value) or looks_numeric(value) for value in values)


def _without_heading(sheet: Sheet, rows: list[Row], title: Row | None) -> Matrix | None:
    """The matrix whose columns have no labels."""
    labels = _label_columns(rows)
    rows = rows if labels else _without_notes(rows, labels, keep=0)
    used = {column for row in rows for column in row.cells}.difference(labels)
    if not used:
        return None
    if _has_zeros(rows, labels) and _is_full(rows, len(used) + len(labels)):
        return Matrix(sheet, rows, sorted(used), None, labels)

    # Blank cells stand for 0, so only the edge of the sheet shows where the matrix begins.
    width = max(sheet.widths[row.number] for row in rows) if sheet.widths else max(used) + 1
    columns = list(range(max(labels, default=-1) + 1, width))
    top = title.number + 1 if title else 1
    if title and (rows[0].number == top if labels else rows[0].number > top):
        shown = [number for number in sheet.widths or () if number >= top]
        if labels or not len(columns) <= len(shown) or shown[-len(columns)] > rows[0].number:
            raise fault_at(sheet.place(top), f"it is not clear in which row the matrix begins; {ADD_LABELS}")
        top = shown[-len(columns)]
    if not labels:
        rows = _with_blank_rows(sheet, rows, top, len(columns) if sheet.widths else 0)
    return Matrix(sheet, rows, columns, None, labels, open_ended=not labels and not sheet.widths)


def _has_zeros(rows: list[Row], labels: list[int]) -> bool:
    """Whether any cell says no, other than by being blank."""
    return any(
        mark(value) == 0 for row in rows for column, value in row.cells.items() if column not in labels
    )


def _is_full(rows: list[Row], width: int) -> bool:
    """Whether zeros are written out. The diagonal may still be blank."""
    return all(len(row.cells) >= max(width - 1, 2) for row in rows)


def _with_blank_rows(sheet: Sheet, rows: list[Row], top: int, least: int) -> list[Row]:
    """Every row from `top` on, and blank ones at the foot up to `least`. An empty line of text is no row."""
    filled, last = {row.number: row for row in rows}, rows[-1].number
    numbers = [at for at in sheet.widths if top <= at <= last] if sheet.widths else range(top, last + 1)
    if max(len(numbers), least) > 2 * limits.MAX_COMPONENTS:
        raise fault_at(
            sheet.place(last),
            f"the matrix is far past the limit of {limits.MAX_COMPONENTS:,} components; "
            "delete the cells that stand far from it",
        )
    foot = range(last + 1, last + 1 + least - len(numbers))
    return [filled.get(number) or Row(number, {}) for number in (*numbers, *foot)]
