"""A sheet as its filled cells, whether it came from a workbook or from a CSV file."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from hubasp.validation.errors import TooLargeError, show

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a spreadsheet
_MOST_MERGED_CELLS = 1_000_000
_DAY_ZERO = date(1899, 12, 31)
_INVISIBLE = "\ufeff\u200b"


class Unreadable(NamedTuple):
    """A cell that holds an error, or a formula that was never calculated."""

    shown: str
    problem: str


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


@dataclass(eq=False)
class Sheet:
    name: str
    rows: list[Row]  # the filled ones
    hidden: bool = False
    merges: list[Merge] = field(default_factory=list)
    # Only a text file has these. Its delimiters show cells that are blank, which a workbook cannot.
    delimiter: str | None = None
    widths: dict[int, int] | None = None
    lines: dict[int, int] | None = None

    @property
    def label(self) -> str:
        return "the file" if self.delimiter else f"sheet {show(self.name)}"

    def place(self, row: int, column: int | None = None) -> str:
        cell = None if column is None else f"cell {cell_name(row, column)}"
        if self.lines is None:
            return f"{self.label}, {cell or f'row {row}'}"
        return ", ".join(filter(None, [f"line {self.lines.get(row, row)}", cell]))


def spread_merges(rows: list[Row], merges: list[Merge]) -> list[Row]:
    """A merged cell that begins in `rows` holds for each of them that it spans."""
    if not merges:
        return rows
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge.top, []).append(merge)
    spread, added = [], 0
    running: dict[int, tuple[int, Value]] = {}
    for number, cells in rows:
        running = {column: run for column, run in running.items() if run[0] >= number}
        if (added := added + len(running)) > _MOST_MERGED_CELLS:
            raise TooLargeError(
                f"a table is past the limit of {_MOST_MERGED_CELLS:,} merged cells; unmerge them"
            )
        shown = {column: value for column, (_, value) in running.items()} | cells
        spread.append(Row(number, dict(sorted(shown.items()))))
        for column, _, bottom in starting.get(number, ()):
            if column in cells:
                running[column] = bottom, cells[column]
    return spread


def column_name(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_name(rest - 1) if rest else "") + chr(ord("A") + last)


def cell_name(row: int, column: int) -> str:
    return f"{column_name(column)}{row}"


def tidy(text: str) -> str:
    """Without the space around it, which nobody sees in a cell, and with one kind of line break."""
    text = text.strip().strip(_INVISIBLE).strip()
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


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
