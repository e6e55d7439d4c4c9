"""The rows of a table as values of the model, each with the cell that it came from."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from hubasp.formats.document_builder import DocumentBuilder, fault_at
from hubasp.formats.sheets import words
from hubasp.formats.sheets.grid import CellError, Row, Unreadable, Value, as_text, cell_name, column_name
from hubasp.formats.sheets.headings import FoundTable, Heading, is_total
from hubasp.formats.sheets.ids import Names, id_text, restored_ids
from hubasp.formats.sheets.layout import LISTS, NUMERIC, Column, Kind
from hubasp.formats.sheets.numbers import UNITS, NumberStyle
from hubasp.formats.sheets.quoting import NOTHING, unquote
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.validation.errors import Location, listing, show, suggest

_CLOCK_UNITS = ("hmm", "hhmm", "hmmss", "hhmmss")
_WORD_READERS = {
    Kind.CHOICE: words.choice,
    Kind.CHOICES: words.objectives,
    Kind.FLAG: words.flag,
    Kind.DAYS: words.days,
    Kind.CLOCK: words.clock,
    Kind.DATE: words.iso_date,
}


@dataclass
class Reading:
    """What the sheets of one file share."""

    is_ours: bool  # written by hubasp, so quotes in a cell are ours too
    builder: DocumentBuilder = field(default_factory=DocumentBuilder)
    names: dict[str, Names] = field(default_factory=dict)  # by what a column refers to
    time_unit: str = "h"


class TableReader:
    def __init__(self, found: FoundTable, reading: Reading) -> None:
        self.found, self.reading, self.builder = found, reading, reading.builder
        self.rows = list(self._data_rows())
        numeric = [h for h in found.known.values() if h.column and h.column.kind in NUMERIC]
        self.style = (
            NumberStyle(frozenset("."), groups_thousands=False)
            if reading.is_ours
            else NumberStyle.seen_in((cell for h in numeric for cell in self.cells(h)), found.sheet.delimiter)
        )
        self._restored = {
            key: restored_ids([as_text(cell) for cell in self.cells(heading)])
            for key, heading in found.known.items()
            if heading.column and heading.column.kind is Kind.ID
        }
        for heading in numeric:
            self._check_unit(heading)
        self._note_extra_columns()
        self._note_stray_cells()

    def cells(self, heading: Heading) -> Iterator[Value]:
        return (row.cells[index] for row in self.rows for index in heading.indices if index in row.cells)

    def place(self, row: Row, key: str) -> str:
        if (heading := self.found.known.get(key)) is None:
            return self.found.sheet.place(row.number)
        return f"{self.found.sheet.place(row.number, heading.indices[0])} ({key})"

    def record(self, row: Row, path: Location, without: tuple[str, ...] = ()) -> dict[str, Any]:
        """The row as the object that will stand at `path` in the document."""
        record: dict[str, Any] = {}
        self.builder.places[path] = self.found.sheet.place(row.number)
        for key in self.found.known:
            if key not in without:
                put(record, key, self.value(row, key, (*path, *key.split("."))))
        for heading in self.found.extra if self.found.table.keeps_extra_columns else ():
            if cells := [row.cells[index] for index in heading.indices if index in row.cells]:
                name = heading.metadata_name or heading.text
                own = record.setdefault("metadata", {})
                name = f"{name} ({column_name(heading.indices[0])})" if name in own else name
                own[name] = "".join(map(self._text, cells))
        return record

    def value(self, row: Row, key: str, path: Location, column: Column | None = None) -> Any:
        """None for a blank. A faulty cell is noted, and gives a value that fails validation only once."""
        place = self.place(row, key)
        if path:
            self.builder.places[path] = place
        try:
            return self._read(row, key, column)
        except CellError as error:
            self.builder.refuse(path, str(error), place)
            return {}

    def peek(self, row: Row, key: str) -> Any:
        """As `value`, but None for a faulty cell, which is left to be reported later."""
        try:
            return self._read(row, key)
        except CellError:
            return None

    def _read(self, row: Row, key: str, column: Column | None = None) -> Any:
        heading = self.found.known.get(key)
        if heading is None or (column := column or heading.column) is None:
            return None
        cells = [row.cells[index] for index in heading.indices if index in row.cells]
        read = [value for cell in cells if (value := self._cell(cell, column, heading.unit)) is not None]
        if column.kind in LISTS:
            items = [item for some in read for item in some]
            return (list(dict.fromkeys(items)) if column.kind is Kind.REFERENCES else items) or None
        return ("".join(read) if column.kind is Kind.TEXT else read[0]) if read else None

    def _cell(self, cell: Value, column: Column, unit: str | None) -> Any:
        kind = column.kind
        if isinstance(cell, Unreadable):
            raise CellError(cell.problem)
        if kind is Kind.REFERENCES:
            return self.reading.names[column.refers_to].split(cell, of_stations=column.refers_to == "station")
        if isinstance(cell, str) and cell.casefold() in NOTHING:
            return None
        if kind is Kind.REFERENCE:
            text = self._text(id_text(cell))
            return self.reading.names[column.refers_to].find(text) or text
        if kind is Kind.ID:
            return self._restored[column.key].get(id_text(cell)) or self._text(cell)
        if kind is Kind.TEXT:
            return self._text(cell)
        if kind is Kind.DURATION:
            wanted = SECONDS_PER_UNIT[self.reading.time_unit]
            stated = SECONDS_PER_UNIT["h"] if unit in _CLOCK_UNITS else UNITS[kind].get(unit or "", wanted)
            return self.style.duration(cell, stated, wanted)
        if kind in UNITS:
            return self.style.amount(cell, UNITS[kind], UNITS[kind].get(unit or "", 1))
        if kind in _WORD_READERS:
            return _WORD_READERS[kind](cell)
        return self.style.numbers(cell) if kind is Kind.NUMBERS else self.style.number(cell)

    def _text(self, cell: Value) -> str:
        text = as_text(cell)
        return inner if self.reading.is_ours and (inner := unquote(text)) is not None else text

    def _data_rows(self) -> Iterator[Row]:
        """Without repeated headings, comments and totals."""
        known, sheet = self.found.known, self.found.sheet
        notes = self._notes()
        for row in self.found.rows:
            filled = {key for key, heading in known.items() if heading.indices[0] in row.cells}
            first = as_text(next(iter(row.cells.values())))
            if row.cells.keys().isdisjoint(self.found.heading_row.cells):
                continue  # a note beside the table
            if self.reading.is_ours and ("id" in filled or "id" not in known):
                yield row
            elif (
                is_total(first) and not {"id", "name"} <= filled and not filled & {"after", "stations"}
            ) or row.number in notes:
                self.builder.warnings.append(f"{show(first)} in {sheet.place(row.number)} was left out.")
            elif row.cells != self.found.heading_row.cells:
                yield row

    def _notes(self) -> set[int]:
        """The rows of a comment, or of a lone phrase where all else is a one-word id with its time."""
        known, rows = self.found.known, self.found.rows
        lone = {row.number: as_text(*row.cells.values()) for row in rows if len(row.cells) == 1}
        notes = {number for number, text in lone.items() if text.startswith("# ")}
        if "id" in known and "time" in known:
            column = known["id"].indices[0]
            ids = [as_text(row.cells.get(column, "")) for row in rows if row.number not in lone]
            if ids and not any(" " in id_ for id_ in ids):
                first = {row.number for row in rows if column in row.cells}
                notes |= {number for number, text in lone.items() if " " in text and number in first}
        return notes

    def _check_unit(self, heading: Heading) -> None:
        units = UNITS.get(heading.column.kind) if heading.column else None
        if units and heading.unit and heading.unit not in (*units, *_CLOCK_UNITS):
            raise fault_at(
                self.found.sheet.place(self.found.heading_row.number, heading.indices[0]),
                f"{show(heading.text)} names no unit that is known; {suggest(None, units)}",
            )

    def _note_extra_columns(self) -> None:
        table = self.found.table
        unused = [column.key for column in table.columns if column.key not in self.found.known]
        for heading in self.found.extra:
            if not (heading.metadata_name and table.keeps_extra_columns) and any(
                True for _ in self.cells(heading)
            ):
                fate = "is kept as metadata" if table.keeps_extra_columns else "was not read"
                hint = suggest(heading.text, unused)
                self.builder.warnings.append(
                    f"The column {show(heading.text)} of {self.found.sheet.label} {fate}"
                    + (f"; {hint}" if hint.endswith("?") else ".")
                )

    def _note_stray_cells(self) -> None:
        sheet, headed = self.found.sheet, self.found.heading_row
        stray = [
            (row.number, index) for row in self.found.rows for index in row.cells if index not in headed.cells
        ]
        for number, index in stray:
            if sheet.widths and index >= sheet.widths[headed.number]:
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
