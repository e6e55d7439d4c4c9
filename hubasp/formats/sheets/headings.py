"""Finding a table's row of headings, and the headings that name a field exactly."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from hubasp.formats.cells.grid import Row, Sheet, Value, as_text, column_name, spread_merges
from hubasp.formats.document_builder import fault_at
from hubasp.formats.reading import LeftOutRow
from hubasp.formats.sheets.layout import CONTINUED, LISTS, METADATA_PREFIX, VERSION, CellKind, Column, Layout
from hubasp.formats.sheets.numbers import amounts_in, clock_seconds, is_number
from hubasp.formats.sheets.quoting import NOTHING
from hubasp.formats.sheets.units import SIZES, bracketed, is_clearly_unit, unit_in_heading, without_brackets
from hubasp.formats.sheets.vocabulary import LONGEST_HEADING, STANDARD, language_of, topic_of
from hubasp.validation import limits
from hubasp.validation.errors import show

TITLE_ROWS = 50  # how far down the headings may stand
BY_HEADING = "its heading"
TOO_WIDE = (
    f"the table is past the limit of {limits.MAX_TABLE_COLUMNS:,} columns; delete those that are not needed"
)
_METADATA = re.compile(r"metadata\s*[:.]\s*(.+)", re.IGNORECASE | re.DOTALL)
_MAIN_TOPICS = frozenset(("id", "name", "time", "after", "before", "stations"))
_SAMPLE_ROWS = 20


class Meaning(NamedTuple):
    rank: int  # 0 for the column's own heading
    column: Column
    unit: str | None = None


@dataclass(eq=False)
class Heading:
    """A column of the model, or one of the user's own, and where the sheet has it."""

    text: str
    indices: list[int]
    below: str = ""  # a second line of heading, in the next row
    column: Column | None = None
    why: str = ""
    unit: str | None = None  # as it is written
    unit_column: int | None = None  # which gives each row a unit of its own
    role: str | None = None  # for a column that is no field, but is read

    @property
    def index(self) -> int:
        """The first of its columns."""
        return self.indices[0]

    @property
    def label(self) -> str:
        """How a message names the column."""
        return f"column {column_name(self.index)}" + (f" ({show(self.text)})" if self.text else "")

    @property
    def metadata_name(self) -> str | None:
        """The name in a heading like `metadata: Supplier`."""
        return match[1] if (match := _METADATA.fullmatch(self.text)) else None

    def stated_unit(self, table: Layout, kind: CellKind) -> str | None:
        """The word for a unit, or else what stands where a unit should."""
        language = language_of(self.text)
        if language == "en" and STANDARD.make_up(bracketed(self.text) or ""):  # "Time (avg)" names no unit
            return unit_in_heading(f"{without_brackets(self.text)} ({self.below})", kind, language)
        exact = next((m.unit for m in meanings(table, self.text) if m.unit), None)
        known = unit_in_heading(f"{self.text} ({self.below})" if self.below else self.text, kind, language)
        below = None if self.below in NOTHING else self.below
        return known or exact or bracketed(self.text) or bracketed(self.below) or below or None


@dataclass
class FoundTable:
    table: Layout
    sheet: Sheet
    heading_row: Row  # with the number 0 and no cells, if the table has none
    rows: list[Row]
    headings: list[Heading]
    left_out: Collection[int] = ()  # the columns of a matrix within the table
    known: dict[str, Heading] = field(default_factory=dict)  # by the column's key
    dropped: list[LeftOutRow] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)
    doubts: dict[str, str] = field(default_factory=dict)  # by field: why its column cannot be told
    units: dict[int, tuple[str, str]] = field(default_factory=dict)  # by column: the unit read, and why

    @property
    def extra(self) -> list[Heading]:
        """The user's own columns."""
        return [heading for heading in self.headings if heading.column is None and heading.text]

    @property
    def width(self) -> int:
        """How many columns have a heading or a field. Stray cells beside the table do not count."""
        return sum(
            len(heading.indices) for heading in self.headings if heading.text or not self.heading_row.cells
        )

    def indices(self, key: str) -> list[int]:
        """The columns of the field `key`, of which there may be none."""
        return self.known[key].indices if key in self.known else []

    def assign(self, heading: Heading, key: str, why: str) -> None:
        """Give the field `key` this column. A list may have several, as in `after 1` and `after 2`."""
        heading.column, heading.why = self.table.column(key), why
        first = self.known.setdefault(key, heading)
        if first is not heading:
            first.indices += heading.indices
        elif heading.column.kind in SIZES:
            heading.unit = heading.stated_unit(self.table, heading.column.kind)


def plain_name(text: str) -> str:
    """Letters and digits alone, so that case, spacing and punctuation do not matter."""
    return re.sub(r"[^\w#]|_", "", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=4096, typed=True)
def is_quantity(value: Value) -> bool:
    """Whether the value is a number, with or without a unit, or a clock."""
    return is_number(value) or bool(amounts_in(value)) or clock_seconds(value) is not None


def count_headings(table: Layout, cells: Iterable[Value]) -> int:
    """How many different headings of `table` are among the cells."""
    texts = {cell for cell in cells if isinstance(cell, str) and len(cell) <= LONGEST_HEADING}
    return len({found[0] for text in texts if (found := meanings(table, text))})


def heading_row(table: Layout, sheet: Sheet) -> tuple[int, int]:
    """The index of the row with the most exact headings of `table`, and how many it has."""
    fits = [(count_headings(table, _unvalued(row)), -len(row.cells)) for row in sheet.rows[:TITLE_ROWS]]
    best = max(fits, key=lambda fit: fit if fit[0] > 1 else fit[:1], default=None)
    return (fits.index(best), best[0]) if best else (0, 0)


def likeliest_heading_row(table: Layout, sheet: Sheet) -> int | None:
    """The row that spans the table with text, in whatever language. None if the first row is data."""
    rows = sheet.rows[:TITLE_ROWS]
    scores = [
        _likeness(table, row, sheet.rows[at + 1 : at + 1 + _SAMPLE_ROWS]) for at, row in enumerate(rows)
    ]
    at = scores.index(max(scores))
    row, below = rows[at], sheet.rows[at + 1 :]
    if count_headings(table, row.cells.values()) > (len(row.cells) > 1) or _heads_numbers(row, below):
        return at
    recurring = {cell for other in below if other.cells != row.cells for cell in other.cells.values()}
    is_data = any(cell in recurring or is_quantity(cell) for cell in row.cells.values())
    return None if is_data or len(row.cells) < min(2, max(len(other.cells) for other in rows)) else at


def _likeness(table: Layout, row: Row, below: Sequence[Row]) -> float:
    """A score for how much a row looks like the headings of the rows below it."""
    texts = [cell for cell in _unvalued(row) if isinstance(cell, str) and not is_quantity(cell)]
    exact = count_headings(table, texts)
    topics = len({topic_of(text) for text in texts} & _MAIN_TOPICS)
    if len(texts) < len(row.cells) or not _heads_numbers(row, below):
        topics = 0  # the names of tasks have such words too
    known = max(exact, topics)
    spanned = {column for other in below[:3] for column in other.cells}
    distinct = set(texts)
    width = sum(column in spanned or not below for column, cell in row.cells.items() if cell in distinct)
    confidence = 100 * known - len(row.cells) / 1000 if known > 1 else exact / 2
    following = below[0].cells.values() if below else ()
    are_words = len(following) >= width and not any(map(is_quantity, following))
    is_title = bool(below) and are_words and _heads_numbers(below[0], below[1:])
    return confidence + width + _heads_numbers(row, below) * (-1 if is_title else 1)


def _heads_numbers(row: Row, below: Sequence[Row]) -> bool:
    """Whether some text in the row stands over a column of numbers."""
    for column, cell in list(row.cells.items())[:TITLE_ROWS] if len(row.cells) > 1 else ():
        if isinstance(cell, str) and not is_quantity(cell) and any(map(str.isalpha, cell)):
            values = [other.cells[column] for other in below[:_SAMPLE_ROWS] if column in other.cells]
            if (
                values
                and sum(map(is_quantity, values)) * 4 >= len(values) * 3
                and len(values) * 2 > len(below[:_SAMPLE_ROWS])
            ):
                return True
    return False


def next_table(found: FoundTable) -> Row | None:
    """The headings of another table under this one, with an empty row between them."""
    for at, (above, row) in enumerate(pairwise(found.rows), start=1):
        is_apart = row.number > above.number + 1 and row.cells != found.heading_row.cells
        are_words = is_apart and not any(map(is_quantity, row.cells.values()))
        if are_words and _heads_numbers(row, found.rows[at + 1 : at + 1 + _SAMPLE_ROWS]):
            return row
    return None


def _unvalued(row: Row) -> list[Value]:
    """The cells, but for a title block's `Name:` with its value beside it."""
    cells = list(row.cells.values())
    labels = [isinstance(cell, str) and cell.endswith(":") for cell in cells]
    unlabelled = [cell for cell, is_label in zip(cells, labels, strict=True) if not is_label]
    return unlabelled or cells


def open_table(table: Layout, sheet: Sheet, start: int | None, left_out: Collection[int] = ()) -> FoundTable:
    """The table whose headings are in the row at `start`, with no column's role known yet."""
    if start is None:
        widest = max(len(row.cells) for row in sheet.rows[:TITLE_ROWS])
        first = next(at for at, row in enumerate(sheet.rows) if len(row.cells) >= min(2, widest))
        top, rows = Row(0, {}), sheet.rows[first:]
    else:
        top, rows = _with_heading_above(sheet, start), sheet.rows[start + 1 :]
    below = rows[0].cells if top.cells and _is_second_heading(top, rows) else {}
    rows = rows[bool(below) :]

    width = sheet.widths[top.number] if sheet.widths and top.cells else None
    used = {*top.cells, *below, *(c for row in rows for c in row.cells if width is None or c < width)}
    headings: list[Heading] = []
    for index in sorted(used.difference(left_out)):
        text, under = (as_text(cells.get(index, "")) for cells in (top.cells, below))
        if headings and text == headings[-1].text + CONTINUED:
            headings[-1].indices.append(index)
        else:
            headings.append(Heading(text, [index], under) if text else Heading(under, [index]))
    read = {index for heading in headings if heading.text or not top.cells for index in heading.indices}
    rows = spread_merges(rows, [merge for merge in sheet.merges if merge.column in read])
    return FoundTable(table, sheet, top, rows, headings, left_out)


def _with_heading_above(sheet: Sheet, start: int) -> Row:
    """The row of headings, with the text of those that are merged with the row above."""
    row = sheet.rows[start]
    above = sheet.rows[start - 1] if start else Row(0, {})
    merged = {m.column for m in sheet.merges if m.top == above.number and m.bottom >= row.number}
    cells = {column: cell for column, cell in above.cells.items() if column in merged} | row.cells
    return Row(row.number, dict(sorted(cells.items())))


def _is_second_heading(top: Row, rows: list[Row]) -> bool:
    """Whether the row under the headings has no id and no number, and so may give units."""
    if len(rows) < 2 or any(map(is_quantity, rows[0].cells.values())):
        return False
    cells, first = rows[0].cells, next(iter(top.cells))
    if (corner := as_text(cells.get(first, "-"))) not in NOTHING and not bracketed(corner):
        return False
    return _heads_numbers(Row(0, cells | {-1: ""}), rows[1:])


def find_table(table: Layout, sheet: Sheet, version: int = 0) -> FoundTable:
    """A table whose columns are known by their headings alone."""
    found = open_table(table, sheet, heading_row(table, sheet)[0])
    assign_by_heading(found, found.headings, {column.key for column in table.columns})
    assign_later_columns(found, version)
    return found


def later_column(table: Layout, text: str) -> Column | None:
    """The column that a heading would name in a workbook of the latest version."""
    name = plain_name(without_brackets(text[:LONGEST_HEADING]))
    return next(
        (column for column in table.columns if column.since > 1 and plain_name(column.key) == name), None
    )


def assign_later_columns(found: FoundTable, version: int, given: Collection[str] = ()) -> None:
    """Assign the columns that later versions added, if `version` has them.

    In any other table they are read if needs, wait and unbroken are all there, which is no chance.
    """
    named = [
        (heading, later_column(found.table, heading.text)) for heading in found.extra if not heading.role
    ]
    keys = {column.key for column in found.table.columns if column.since == 2}
    if "unbroken" in keys and keys <= {column.key for _, column in named if column}:
        version = max(version, 2) if version else VERSION
    for heading, column in named:
        if column and column.key not in given and column.since <= version:
            _assign_once(found, heading, column)


def assign_by_heading(found: FoundTable, headings: Iterable[Heading], keys: Collection[str]) -> None:
    """Give each of the fields `keys` the column whose heading names it most surely."""
    named = [(meaning, heading) for heading in headings for meaning in meanings(found.table, heading.text)]
    ranks: dict[str, int] = {}
    for (rank, column, _), heading in sorted(named, key=lambda pair: pair[0].rank):
        if heading.column or column.key not in keys or ranks.setdefault(column.key, rank) != rank:
            continue
        _assign_once(found, heading, column)


def _assign_once(found: FoundTable, heading: Heading, column: Column) -> None:
    """Give a field its column. Only a list may have several."""
    if (first := found.known.get(column.key)) and column.kind not in LISTS:
        raise fault_at(
            found.sheet.place(found.heading_row.number, heading.index),
            f"{show(heading.text)} gives {column.key} again, after column {column_name(first.index)}; "
            "rename or remove one of them",
        )
    found.assign(heading, column.key, BY_HEADING)


@lru_cache(maxsize=4096)
def meanings(table: Layout, text: str) -> tuple[Meaning, ...]:
    """The columns that a heading names exactly, such as `time` for "Duration (min)"."""
    if len(text) > LONGEST_HEADING or text.startswith(METADATA_PREFIX):
        return ()
    names, text = _names(table), unicodedata.normalize("NFKC", text)
    for name in (plain_name(text), plain_name(without_brackets(text))):
        if name in names:
            return names[name]
    for stem, meaning in _measures(table):
        unit = name.removeprefix(stem).removeprefix("in") or (bracketed(text) or "").removeprefix("in ")
        if name.startswith(stem) and unit and is_clearly_unit(unit, meaning.column.kind):
            return (meaning._replace(unit=unit),)
    numbered = names.get(name.rstrip("0123456789"), ())
    return tuple(meaning for meaning in numbered if meaning.column.kind in LISTS)


@cache
def _names(table: Layout) -> dict[str, tuple[Meaning, ...]]:
    """The columns that each plain heading may mean."""
    names: dict[str, tuple[Meaning, ...]] = {}
    for column in (column for column in table.columns if column.since == 1):
        for rank, alias in enumerate(map(plain_name, filter(None, [column.key, *column.also.split(",")]))):
            names[alias] = (*names.get(alias, ()), Meaning(rank, column))
    # These spell a plural, not a unit.
    return names | {plural: names[plural[:-1]] for plural in ("times", "durations") if plural in names}


@cache
def _measures(table: Layout) -> list[tuple[str, Meaning]]:
    """The headings that a unit may follow, with their meanings. "Weight" is a mass only with one."""
    every = ((name, meaning) for name, alike in _names(table).items() for meaning in alike)
    found = [(name, meaning) for name, meaning in every if meaning.column.kind in SIZES]
    return found + [("weight", meaning) for name, meaning in found if name == "mass"]
