"""Finding a table's heading row, and what each heading means."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import NamedTuple

from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets.grid import Row, Sheet, Value, as_text, column_name, spread_merges
from hubasp.formats.sheets.layout import COMPONENTS, CONTINUED, LISTS, METADATA_PREFIX, Column, Kind, Table
from hubasp.formats.sheets.numbers import UNITS, looks_numeric
from hubasp.model.weights import WEIGHTS
from hubasp.validation.errors import show

TITLE_ROWS = 50  # how far down the headings may stand
_LONGEST_HEADING = 100
_TOTALS = frozenset(("total", "totals", "grandtotal", "sum", "summe", "gesamt", "合计", "总计"))
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_METADATA = re.compile(r"metadata\s*[:.]\s*(.+)", re.IGNORECASE | re.DOTALL)


class Meaning(NamedTuple):
    rank: int  # 0 for the column's own heading
    column: Column
    unit: str | None = None


@dataclass
class Heading:
    """A column of the model, or one of the user's own, and where the sheet has it."""

    text: str
    indices: list[int]
    column: Column | None = None
    unit: str | None = None

    @property
    def metadata_name(self) -> str | None:
        """The name in a heading like `metadata: Supplier`."""
        return match[1] if (match := _METADATA.fullmatch(self.text)) else None


@dataclass
class FoundTable:
    table: Table
    sheet: Sheet
    heading_row: Row
    rows: list[Row]
    left_out: Collection[int] = ()  # the columns of a matrix within the table
    known: dict[str, Heading] = field(default_factory=dict)  # by the column's key
    extra: list[Heading] = field(default_factory=list)


def plain_name(text: str) -> str:
    """Letters and digits alone, so that case, spacing and punctuation do not matter."""
    return re.sub(r"[^\w#]|_", "", unicodedata.normalize("NFKC", text).casefold())


def is_total(text: str) -> bool:
    return len(text) <= _LONGEST_HEADING and plain_name(text) in _TOTALS


def count_headings(table: Table, cells: Iterable[Value]) -> int:
    """How many different headings of `table` are among the cells."""
    texts = {cell for cell in cells if isinstance(cell, str) and len(cell) <= _LONGEST_HEADING}
    return len({found[0] for text in texts if (found := meanings(table, text))})


def heading_row(table: Table, sheet: Sheet) -> tuple[int, int]:
    """The index of the row most like the headings of `table`, and how many of them it has."""
    fits = [(count_headings(table, row.cells.values()), -len(row.cells)) for row in sheet.rows[:TITLE_ROWS]]
    best = max(fits, key=lambda fit: fit if fit[0] > 1 else fit[:1], default=None)
    return (fits.index(best), best[0]) if best else (0, 0)


def find_table(table: Table, sheet: Sheet, left_out: Collection[int] = ()) -> FoundTable:
    start, _ = heading_row(table, sheet)
    found = FoundTable(table, sheet, sheet.rows[start], sheet.rows[start + 1 :], left_out)
    headings: list[Heading] = []
    for index, cell in found.heading_row.cells.items():
        if headings and as_text(cell) == headings[-1].text + CONTINUED:
            headings[-1].indices.append(index)
        elif index not in left_out:
            headings.append(Heading(as_text(cell), [index]))

    claims = [(meaning, heading) for heading in headings for meaning in meanings(table, heading.text)]
    if table is COMPONENTS:
        claims += _bare_weights(found, headings)
    ranks: dict[str, int] = {}
    for meaning, heading in sorted(claims, key=lambda claim: claim[0].rank):
        if heading.column is None:
            _claim(found, heading, meaning, ranks.setdefault(meaning.column.key, meaning.rank))
    found.extra = [heading for heading in headings if heading.column is None]
    _take_units(found)
    read = {index for heading in headings for index in heading.indices}
    found.rows = spread_merges(found.rows, [merge for merge in sheet.merges if merge.column in read])
    return found


def _take_units(found: FoundTable) -> None:
    """A row with no id and no number, straight under the headings, may give their units."""
    cells = found.rows[0].cells if found.rows else {}
    if (
        "id" not in found.known
        or found.known["id"].indices[0] in cells
        or any(map(looks_numeric, cells.values()))
    ):
        return
    units = [
        (heading, plain_name(as_text(cells[heading.indices[0]])))
        for heading in found.known.values()
        if heading.column and heading.column.kind in UNITS and heading.indices[0] in cells
    ]
    if units and all(unit[:1].isalpha() for _, unit in units):
        found.rows = found.rows[1:]
        for heading, unit in units:
            heading.unit = unit


def _claim(found: FoundTable, heading: Heading, meaning: Meaning, best_rank: int) -> None:
    """The surest heading gets the column. A list may spread over several, as in `after 1` and `after 2`."""
    column = meaning.column
    first = found.known.setdefault(column.key, heading)
    if first is heading:
        heading.column, heading.unit = column, meaning.unit
    elif meaning.rank == best_rank and column.kind in LISTS:
        heading.column = column
        first.indices += heading.indices
    elif meaning.rank == best_rank:
        raise fault_at(
            found.sheet.place(found.heading_row.number, heading.indices[0]),
            f"{show(heading.text)} gives {column.key} again, after column {column_name(first.indices[0])}; "
            "rename or remove one of them",
        )


def _bare_weights(found: FoundTable, headings: list[Heading]) -> list[tuple[Meaning, Heading]]:
    """`mass`, `volume` and `connections` are weights only beside weights that can be nothing else."""
    bare = {
        name: heading
        for heading in headings
        if (name := plain_name(heading.text)) in WEIGHTS
        and all(looks_numeric(row.cells.get(heading.indices[0], 0)) for row in found.rows)
    }
    if not bare.keys() & {"geometry", "regularity"}:
        bare = {name: heading for name, heading in bare.items() if name == "criticality"}
    taken = {meaning.column.key for heading in headings for meaning in meanings(COMPONENTS, heading.text)}
    return [
        (Meaning(-1, column), bare[name])
        for column in COMPONENTS.columns
        if (name := column.key.removeprefix("weights.")) in bare and column.key not in taken
    ]


@lru_cache(maxsize=4096)
def meanings(table: Table, text: str) -> tuple[Meaning, ...]:
    """The columns that a heading could stand for, such as `time` for "Duration (min)"."""
    if len(text) > _LONGEST_HEADING or text.startswith(METADATA_PREFIX):
        return ()
    names, text = _names(table), unicodedata.normalize("NFKC", text)
    name = plain_name(text)
    if name in names:
        return names[name]
    if (bracket := _BRACKETS.search(text)) and (rest := plain_name(_BRACKETS.sub("", text))) in names:
        return tuple(
            meaning._replace(unit=plain_name(bracket[1].removeprefix("in "))) for meaning in names[rest]
        )
    numbered = names.get(name.rstrip("0123456789"), ())
    return tuple(meaning for meaning in numbered if meaning.column.kind in LISTS)


@cache
def _names(table: Table) -> dict[str, tuple[Meaning, ...]]:
    names: dict[str, tuple[Meaning, ...]] = {}
    for column in table.columns:
        for rank, alias in enumerate(map(plain_name, filter(None, [column.key, *column.also.split(",")]))):
            names[alias] = (*names.get(alias, ()), Meaning(rank, column))
            stems = [alias, "weight"] if (column.kind, alias) == (Kind.MASS, "mass") else [alias]
            for unit in UNITS.get(column.kind, ()):
                for name in (stem + joint + unit for stem in stems for joint in ("", "in")):
                    names.setdefault(name, (Meaning(rank, column, unit),))
    # These spell a plural, not a unit.
    return names | {plural: names[plural[:-1]] for plural in ("times", "durations") if plural in names}
