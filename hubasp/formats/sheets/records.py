"""The rows of a table as values of the model, each with the cell that it came from."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from hubasp.formats.cells.grid import CellError, Row, Unreadable, Value, as_text, cell_name, column_name
from hubasp.formats.document_builder import DocumentBuilder, fault_at
from hubasp.formats.options import Options
from hubasp.formats.reading import LeftOutRow
from hubasp.formats.sheets import words
from hubasp.formats.sheets.headings import TOO_WIDE, FoundTable, Heading, later_column
from hubasp.formats.sheets.ids import MOST_LINKS, Names, check_listed, id_text, restored_ids
from hubasp.formats.sheets.layout import (
    APPROACHES,
    CHECKS,
    COMPONENTS,
    LISTS,
    NUMERIC,
    SETTINGS,
    CellKind,
    Column,
)
from hubasp.formats.sheets.measures import Measure
from hubasp.formats.sheets.needs import as_needs, split_needs
from hubasp.formats.sheets.numbers import NumberStyle, is_number
from hubasp.formats.sheets.quoting import NOTHING, unquote
from hubasp.formats.sheets.units import SIZES
from hubasp.formats.sheets.vocabulary import is_summary
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.validation import limits
from hubasp.validation.errors import Location, listing, misspelling_of, show

_OUR_STYLE = NumberStyle(frozenset("."), groups_thousands=False)
_MOST_CELLS = 12_000_000
_MOST_LISTED = {
    APPROACHES: limits.MAX_BLOCKERS,
    CHECKS: limits.MAX_BLOCKERS,
    COMPONENTS: limits.MAX_COMPONENTS * limits.MAX_STATIONS + MOST_LINKS,
}
_WORD_READERS = {
    CellKind.CHOICE: words.choice,
    CellKind.CHOICES: words.objectives,
    CellKind.TIME_UNIT: words.time_unit,
    CellKind.FLAG: words.flag,
    CellKind.DAYS: words.days,
    CellKind.CLOCK: words.clock,
    CellKind.DATE: words.iso_date,
    CellKind.INSTANT: words.instant,
    CellKind.NEEDS: split_needs,
}


@dataclass
class Context:
    """What the sheets of one file share."""

    options: Options
    version: int  # of a workbook that hubasp wrote; 0 for any other file
    builder: DocumentBuilder = field(default_factory=DocumentBuilder)
    names: dict[str, Names] = field(default_factory=dict)  # by what a column refers to

    @property
    def is_ours(self) -> bool:
        """Then the quotes in a cell are ours too."""
        return bool(self.version)


class TableReader:
    """Reads the table's `rows`, once `take` has said which they are."""

    def __init__(self, found: FoundTable, context: Context) -> None:
        """Refuse a table that is too large, and learn how it writes its numbers and ids."""
        self.found, self.context, self.builder = found, context, context.builder
        self.rows, self._listed = found.rows, 0
        if found.width > limits.MAX_TABLE_COLUMNS or found.width * len(found.rows) > _MOST_CELLS:
            message = (
                f"the table is past the limit of {_MOST_CELLS:,} cells, with the blank ones; make it smaller"
            )
            raise fault_at(found.sheet.label, TOO_WIDE if found.width > limits.MAX_TABLE_COLUMNS else message)
        kinds = {key: heading.column.kind for key, heading in found.known.items() if heading.column}
        numeric = (cell for key in kinds if kinds[key] in NUMERIC for cell in self.cells(found.known[key]))
        self.style = _OUR_STYLE if context.is_ours else NumberStyle.seen_in(numeric, found.sheet.delimiter)
        self.measures = {
            key: Measure(found, found.known[key], kind, self.style, context.options)
            for key, kind in kinds.items()
            if kind in SIZES and found.rows
        }
        self._restored = {
            key: restored_ids([as_text(cell) for cell in self.cells(found.known[key])])
            for key, kind in kinds.items()
            if kind is CellKind.ID
        }

    def take(self, rows: list[Row] | None = None) -> "TableReader":
        """Choose the rows to read, and settle their units.

        Without `rows`, these are all but repeated headings, comments, totals and struck rows.
        """
        self.rows = [self._without_struck_text(row) for row in (self._data_rows() if rows is None else rows)]
        document = self.builder.document
        for key, measure in sorted(self.measures.items(), key=lambda item: item[0] != "time"):
            if key == "time":
                unit = document.get("time_unit", "h" if self.found.table is CHECKS else None)
                measure.settle(self.rows, unit if unit in (None, *SECONDS_PER_UNIT) else "h")
                document.setdefault("time_unit", measure.wanted)
            elif key == "wait":
                self._settle_wait(measure)
            elif measure.kind is not CellKind.DURATION:  # for any other time, the caller knows the unit
                measure.settle(self.rows)
        self._note_extra_columns()
        self._note_stray_cells()
        return self

    def _settle_wait(self, measure: Measure) -> None:
        """Settle the unit of the waits, and warn if it was assumed."""
        unit = self.builder.document.setdefault("time_unit", self.context.options.time_unit or "h")
        measure.settle(self.rows, unit if unit in tuple(SECONDS_PER_UNIT) else "h")
        heading = measure.heading
        if not (self.context.is_ours or heading.unit) and any(map(is_number, self.cells(heading))):
            self.found.guesses.append(
                f"The waits in {heading.label} were read in {measure.wanted}, the model's unit. "
                "If that is wrong, write the unit in the heading."
            )

    def cells(self, heading: Heading) -> Iterator[Value]:
        """The filled cells of a column."""
        return (row.cells[index] for row in self.rows for index in heading.indices if index in row.cells)

    def place(self, row: Row, key: str) -> str:
        """How a message names the row's cell for the field `key`."""
        if (heading := self.found.known.get(key)) is None:
            return self.found.sheet.place(row.number)
        return f"{self.found.sheet.place(row.number, heading.index)} ({key})"

    def refuse(self, row: Row, key: str, message: str) -> None:
        """Note a fault in the row's cell for the field `key`, and read on."""
        self.builder.refuse((), message, self.place(row, key))

    def record(self, row: Row, path: Location, without: tuple[str, ...] = ()) -> dict[str, Any]:
        """The row as the object that will stand at `path` in the document."""
        record: dict[str, Any] = {}
        self.builder.places[path] = self.found.sheet.place(row.number)
        for key in self.found.known:
            if key not in without:
                put(record, key, self.value(row, key, (*path, *key.split("."))))
        for heading in dict.fromkeys(filter(None, map(self._kept_columns.get, row.cells))):
            cells = [row.cells[index] for index in heading.indices if index in row.cells]
            if heading.role in (None, "outline"):
                name = heading.metadata_name or heading.text
                metadata = record.setdefault("metadata", {})
                name = f"{name} ({column_name(heading.index)})" if name in metadata else name
                metadata[name] = "".join(map(self._text, cells))
        return record

    def value(self, row: Row, key: str, path: Location, column: Column | None = None) -> Any:
        """The row's value for a field, or None for a blank.

        Its place is noted under `path`. A faulty cell is refused, and gives a value that is not reported
        again.
        """
        place = self.place(row, key)
        if path:
            self.builder.places[path] = place
        try:
            return self._read(row, key, column)
        except CellError as error:
            self.builder.refuse(path, str(error), place)
            return {}

    def peek(self, row: Row, key: str) -> Any:
        """The row's value for a field, or None for a blank or faulty cell, which is not reported."""
        try:
            return self._read(row, key)
        except CellError:
            return None

    def _read(self, row: Row, key: str, column: Column | None = None) -> Any:
        """The value of a field, joined from all of its cells in the row."""
        heading = self.found.known.get(key)
        if heading is None or (column := column or heading.column) is None:
            return None
        cells = [row.cells[index] for index in heading.indices if index in row.cells]
        read = [value for cell in cells if (value := self._cell(row, cell, column)) is not None]
        if column.kind in LISTS:
            items = [item for some in read for item in some]
            if column.kind is CellKind.NEEDS:
                return as_needs(items) or None
            return (list(dict.fromkeys(items)) if column.kind is CellKind.REFERENCES else items) or None
        return ("".join(read) if column.kind is CellKind.TEXT else read[0]) if read else None

    def _cell(self, row: Row, cell: Value, column: Column) -> Any:
        """What one cell holds, by the kind of its column."""
        kind = column.kind
        if isinstance(cell, Unreadable):
            raise CellError(cell.problem)
        if kind is CellKind.REFERENCES:
            ids = self.context.names[column.refers_to].split(
                cell, of_stations=column.refers_to in ("station", "bay")
            )
            self._listed += len(ids)
            check_listed(self._listed, self.found.sheet, row, _MOST_LISTED.get(self.found.table, MOST_LINKS))
            return ids
        if isinstance(cell, str) and cell.casefold() in NOTHING:
            return None
        if kind is CellKind.REFERENCE:
            text = self._text(id_text(cell))
            return self.context.names[column.refers_to].find(text) or text
        if kind is CellKind.ID:
            return self._restored[column.key].get(id_text(cell)) or self._text(cell)
        if kind is CellKind.TEXT:
            return self._text(cell)
        if kind in SIZES:
            return self.measures[column.key].read(row, cell)
        if kind in _WORD_READERS:
            return _WORD_READERS[kind](cell)
        return self.style.numbers(cell) if kind is CellKind.NUMBERS else self.style.number(cell)

    def _text(self, cell: Value) -> str:
        """A cell's text, without the quotes that hubasp's workbook puts around some texts."""
        text = as_text(cell)
        return inner if self.context.is_ours and (inner := unquote(text)) is not None else text

    def _data_rows(self) -> Iterator[Row]:
        """The rows that hold data. Each total, comment and struck row is noted as left out."""
        found, sheet = self.found, self.found.sheet
        read = {
            heading.index
            for heading in found.headings
            if heading.column or (heading.text and not heading.role)
        }
        for row in found.rows:
            if read.isdisjoint(row.cells) or row.cells == found.heading_row.cells:
                continue
            column, cell = next(iter(row.cells.items()))
            first, is_named = as_text(cell), "name" in found.known and found.known["name"].index in row.cells
            if sheet.look(row.number, column).struck:
                why = "it is struck through"
            elif self.context.is_ours and ("id" not in found.known or found.known["id"].index in row.cells):
                why = "it is a total" if "id" in found.known and is_summary(first) and not is_named else ""
            elif (
                is_summary(first)
                and not (is_named and found.known["name"].index != column)
                and found.table is not SETTINGS
            ):
                why = "it is a total"
            else:
                why = "it is a comment" if len(row.cells) == 1 and first.startswith("# ") else ""
            if why:
                found.dropped.append(LeftOutRow(row.number, first, why))
                found.guesses.append(f"{show(first)} in {sheet.place(row.number)} was left out, since {why}.")
            else:
                yield row

    def _without_struck_text(self, row: Row) -> Row:
        """The row without its struck cells. A warning names all that is struck."""
        sheet, cells = self.found.sheet, row.cells
        for column, cell in row.cells.items() if sheet.looks else ():
            look = sheet.look(row.number, column)
            if (look.struck or look.struck_text) and column in self._read_columns:
                cells = {at: value for at, value in cells.items() if at != column or not look.struck}
                text = look.struck_text or as_text(cell)
                self.found.guesses.append(
                    f"{show(text)} in {sheet.place(row.number, column)} is struck through, and was left out."
                )
        return Row(row.number, cells)

    @cached_property
    def _kept_columns(self) -> dict[int, Heading]:
        """The user's own columns by their index, if the table keeps them as metadata."""
        kept = self.found.extra if self.found.table.keeps_extra_columns else []
        return {index: heading for heading in kept for index in heading.indices}

    @cached_property
    def _read_columns(self) -> set[int]:
        """The indices of the columns that have a field."""
        return {index for heading in self.found.known.values() for index in heading.indices}

    def _note_extra_columns(self) -> None:
        """Warn of each filled column that has no field."""
        table = self.found.table
        version = self.context.version or 1
        keys = (column.key for column in table.columns if column.since <= version)
        unused = [key for key in keys if key not in self.found.known]
        filled = set().union(*(row.cells for row in self.rows))
        for heading in self.found.extra:
            is_marked = heading.role or (heading.metadata_name and table.keeps_extra_columns)
            if not is_marked and not filled.isdisjoint(heading.indices):
                fate = "is kept as metadata" if table.keeps_extra_columns else "was not read"
                meant = misspelling_of(heading.text, unused)
                self.builder.warnings.append(
                    f"The column {show(heading.text)} of {self.found.sheet.label} {fate}"
                    + (f"; did you mean {show(meant)}?" if meant else ".")
                    + self._how_to_read(heading)
                )

    def _how_to_read(self, heading: Heading) -> str:
        """A sentence on how to have a column read whose heading names a field of a later version."""
        column, options = later_column(self.found.table, heading.text), self.context.options
        if column is None or column.key in (*self.found.known, *options.columns):
            return ""
        if self.found.table is COMPONENTS:
            how = f"give {options.spell('columns', f'{column.key}=${column_name(heading.index)}')}"
        elif self.context.is_ours:
            how = f"set workbook_version to {column.since}"
        else:
            how = "enter it in the workbook that `hubasp convert` writes"
        return f" If it is the field {column.key}, {how}."

    def _note_stray_cells(self) -> None:
        """Warn of cells with no heading. In a text file, a row that is too long is refused."""
        sheet, top = self.found.sheet, self.found.heading_row
        headed = {i for h in self.found.headings if h.text or h.column or h.role for i in h.indices}
        headed.update(self.found.left_out)
        stray = [(row.number, index) for row in self.found.rows for index in row.cells if index not in headed]
        taken = {row.number for row in self.rows}
        for number, index in stray:
            if sheet.widths and top.cells and index >= sheet.widths[top.number] and number in taken:
                raise fault_at(
                    sheet.place(number, index),
                    "this row has more cells than there are headings; "
                    f"put double quotes around a cell that holds {show(sheet.delimiter)}",
                )
        if stray:
            names = listing((cell_name(*cell) for cell in stray), most=5)
            self.builder.warnings.append(f"In {sheet.label}, cells with no heading were not read: {names}.")


def put(record: dict[str, Any], key: str, value: Any) -> None:
    """Set a dotted key, unless the value is None."""
    if value is not None:
        *parents, last = key.split(".")
        for parent in parents:
            record = record.setdefault(parent, {})
        record[last] = value
