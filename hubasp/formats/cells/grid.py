"""A sheet as its filled cells, whether it came from a workbook or from a CSV file."""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from hubasp.formats.cells.budget import past_limit
from hubasp.validation.errors import show

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a spreadsheet
LONGEST_SHEET_NAME = 255  # a longer one is cut, since the place of each value repeats it
_DAY_ZERO = date(1899, 12, 31)
_INVISIBLE = "\ufeff\u200b"


class Unreadable(NamedTuple):
    """A cell that holds an error, or a formula that was never calculated."""

    shown: str
    problem: str


def error_cell(shown: str) -> Unreadable:
    """The value of a cell that shows an error, such as #REF!."""
    return Unreadable(shown, f"the cell shows the error {shown}; mend its formula, or type the value")


Value = str | float | bool | date | time | timedelta | Unreadable


class CellError(Exception):
    """A cell does not hold what its column needs. Whoever catches this adds the place."""


class Row(NamedTuple):
    number: int  # from 1
    cells: dict[int, Value]  # the filled ones, left to right, by column from 0


class Merge(NamedTuple):
    """Cells of one column that show as one. Only the top one holds the value."""

    column: int
    top: int
    bottom: int


class Look(NamedTuple):
    """What a cell's format tells a person, beyond its value."""

    unit: str = ""  # the text after the number, as in 0" min"
    short_clock: bool = False  # h:mm, which people also type for minutes and seconds
    struck: bool = False  # the whole cell
    struck_text: str = ""  # a part of it, which the value is without
    indent: int = 0
    spans_columns: bool = False


PLAIN = Look()


@dataclass(eq=False)
class Sheet:
    name: str
    rows: list[Row]  # the filled ones
    hidden: bool = False
    merges: list[Merge] = field(default_factory=list)
    looks: dict[tuple[int, int], Look] = field(default_factory=dict)  # by row and column, unless plain
    hidden_rows: set[int] = field(default_factory=set)
    file: str | None = None  # set where several files are read together
    is_further: bool = False
    book: str = ""  # the name of its file, without the ending
    title: str | None = None  # of one of several matrices on a sheet; empty for the cells beside them
    # Only a text file has these. Its delimiters show cells that are blank, which a workbook cannot.
    delimiter: str | None = None
    widths: dict[int, int] | None = None
    lines: dict[int, int] | None = None

    @property
    def label(self) -> str:
        """How a message names the sheet, or the file if that is a text file."""
        if self.delimiter:
            return f"file {show(self.file)}" if self.file else "the file"
        return f"sheet {show(self.name)}" + (f" of {show(self.file)}" if self.file else "")

    def look(self, row: int, column: int) -> Look:
        """What a cell's format tells beyond its value."""
        return self.looks.get((row, column), PLAIN)

    def place(self, row: int, column: int | None = None) -> str:
        """How a message names a row or a cell of the sheet."""
        cell = None if column is None else f"cell {cell_name(row, column)}"
        if self.lines is None:
            return f"{self.label}, {cell or f'row {row}'}"
        return ", ".join(filter(None, [self.file and self.label, f"line {self.lines.get(row, row)}", cell]))

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """Note that a range of cells shows as one."""
        if bottom > top:
            self.merges.append(Merge(left, top, bottom))
        if right > left:
            self.looks[top, left] = self.look(top, left)._replace(spans_columns=True)

    def count_merged_cells(self) -> int:
        """How many cells of filled rows take their value from a merged cell above them."""
        cells = dict(self.rows) if self.merges else {}
        numbers = sorted(cells)
        return sum(
            bisect_right(numbers, bottom) - bisect_right(numbers, top)
            for column, top, bottom in set(self.merges)
            if column in cells.get(top, ())
        )


def spread_merges(rows: list[Row], merges: list[Merge]) -> list[Row]:
    """Copy the value of each merged cell that begins in `rows` into the rows that it spans."""
    if not merges:
        return rows
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge.top, []).append(merge)
    spread = []
    running: dict[int, tuple[int, Value]] = {}
    for number, cells in rows:
        running = {column: run for column, run in running.items() if run[0] >= number}
        shown = {column: value for column, (_, value) in running.items()} | cells
        spread.append(Row(number, dict(sorted(shown.items()))))
        for column, _, bottom in starting.get(number, ()):
            if column in cells:
                running[column] = bottom, cells[column]
    return spread


def check_address(row: int, column: int) -> None:
    """Refuse a cell that lies outside of what a spreadsheet has."""
    if not (0 <= row <= MOST_ROWS and column < MOST_COLUMNS):
        raise past_limit(f"{MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns in a sheet")


def column_name(column: int) -> str:
    """The letters of a column that is counted from 0."""
    rest, last = divmod(column, 26)
    return (column_name(rest - 1) if rest else "") + chr(ord("A") + last)


def column_index(name: str) -> int:
    """The position, from 0, of the column with these letters."""
    return (column_index(name[:-1]) + 1 if name[:-1] else 0) * 26 + ord(name[-1]) - ord("A")


def cell_name(row: int, column: int) -> str:
    """A cell's address, such as B7."""
    return f"{column_name(column)}{row}"


def tidy(text: str) -> str:
    """The text without the space around it, and with one kind of line break."""
    text = text.strip().strip(_INVISIBLE).strip()
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def indent_of(text: str) -> int:
    """The level to which spaces indent a text. One space is taken for a slip."""
    return (len(text) - len(text.lstrip(" \xa0"))) // 2


def elapsed(value: datetime | time | timedelta) -> timedelta:
    """A duration, however its cell is formatted. Under h:mm, more than a day comes as a date in 1900."""
    if isinstance(value, time):
        return datetime.combine(date.min, value) - datetime.combine(date.min, time())
    return value - datetime.combine(_DAY_ZERO, time(), value.tzinfo) if isinstance(value, datetime) else value


def as_text(value: Value) -> str:
    """What the cell shows, near enough."""
    match value:
        case str():
            return value
        case bool():
            return str(value).upper()
        case float():
            return f"{value:.15g}" if abs(value) < 1e15 else f"{value:.0f}"
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case Unreadable():
            return value.shown
    return str(value)
