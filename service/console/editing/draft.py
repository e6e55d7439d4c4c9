"""A stored model with edits laid over it.

The browser sends only what was edited, so all else comes from the stored version and cannot be damaged on
the way. The edits list each table's rows in their new order, as `{"row": 3, "cells": {"time": "2.5"}}`.
A row that is left out is removed, and a number past the stored rows is a new one. A new row with
`"restores": 2` brings back the row of version 2 that has its id.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain
from typing import Any

from marshmallow import fields

from hubasp.model import Model, dump_model, parse_model
from hubasp.model.weights import RAW_FIELDS
from hubasp.validation.errors import Fault, InputError, Location, printable, raise_faults
from hubasp.validation.fields import Choice, Many, StrictSchema, Whole, load_with_faults
from hubasp.validation.fields import Table as Entries
from hubasp.validation.references import duplicates, find
from service.console.editing.restoring import restore
from service.console.forms import in_form_words
from service.console.model_tables.cells import read_cell, write_cell
from service.console.model_tables.tables import TABLES, EditorTable
from service.versions.documents import Document, put
from service.versions.removals import Removals

Edits = dict[str, list[dict[str, Any]]]  # by table
_WEIGHT_FROM = {raw: weight for weight, raw in RAW_FIELDS.items()}


@dataclass(frozen=True)
class Remark:
    """A fault or a note, placed as exactly as it can be."""

    message: str
    table: str | None = None
    row: int | None = None
    column: str | None = None


def _rows_field(table: EditorTable) -> Many:
    """Makes the schema of one table's edits. The settings have exactly one row."""
    cells = Entries(Choice([column.name for column in table.columns]), fields.String(), len(table.columns))
    row = StrictSchema.from_dict({"row": Whole(required=True), "cells": cells, "restores": Whole(1)})
    return Many(fields.Nested(row)) if table.field else Many(fields.Nested(row), 1, 1)


_EDITS = StrictSchema.from_dict({table.name: _rows_field(table) for table in TABLES})()


def read_edits(edits: object) -> Edits:
    """Checks the shape of what the page sent, so that no edit is ignored."""
    loaded, malformed = load_with_faults(_EDITS, edits)
    raise_faults(malformed)
    raise_faults(chain.from_iterable(duplicates(find(loaded, f"{name}.*.row")) for name in loaded))
    return dict(loaded)


class Draft:
    """A model with the edits made. `model` is None if there are `faults`. `notes` tell what else changes."""

    def __init__(
        self, base: Model, edits: object, load_version: Callable[[int], Model] | None = None
    ) -> None:
        self.faults: list[Remark] = []
        self.model: Model | None = None
        self._edits, self._document = read_edits(edits), dump_model(base)
        self._restored: dict[int, list[tuple[EditorTable, Document]]] = {}  # by the version that had them
        for table in TABLES:
            if table.name in self._edits:
                self._apply(table)
        for version, rows in self._restored.items():
            restore(self._document, dump_model(load_version(version) if load_version else base), rows)

        removals = Removals(base, self._document)
        self.notes = [
            self._placed(
                Fault(path, f"after the removal, this is saved as {write_cell('list', ids) or 'none'}")
            )
            for path, ids in removals.mend_cells()
        ]
        self.notes += map(Remark, removals.mend_the_rest())
        try:
            model = parse_model(self._document)
        except InputError as error:
            unread = {(fault.table, fault.row, fault.column) for fault in self.faults}
            faults = map(self._placed, error.faults)
            self.faults += [fault for fault in faults if (fault.table, fault.row, fault.column) not in unread]
        else:
            self.model = None if self.faults else model

    def _apply(self, table: EditorTable) -> None:
        """Replaces the table's rows in the document by the edited ones, and notes each unreadable cell."""
        stored, rows = table.rows_in(self._document), []
        kinds = {column.name: column.kind for column in table.columns}
        for edit in self._edits[table.name]:
            number = edit["row"] if table.field else 0
            rows.append(row := stored[number] if number < len(stored) else {})
            if "restores" in edit:
                self._restored.setdefault(edit["restores"], []).append((table, row))
            for name, text in edit.get("cells", {}).items():
                try:
                    put(row, name, read_cell(kinds[name], text))
                except InputError as error:
                    self.faults.append(Remark(str(error), table.name, number, name))
        if table.field:
            # No shifts means around the clock; no stations must not mean the default one.
            put(self._document, table.field, rows if rows or table.name != "shifts" else None)

    def _placed(self, fault: Fault) -> Remark:
        """Finds the table, row and column of the page that a fault of the document belongs to."""
        message = printable(in_form_words(fault.message))
        for table in TABLES:
            inside = tuple(table.field.split(".")) if table.field else ()
            if fault.path[: len(inside)] != inside:
                continue
            if not table.field:
                column = self._column(table, fault.path)
                return Remark(message, table.name, 0, column) if column else Remark(fault.detail)
            if len(fault.path) == len(inside):
                return Remark(message, table.name)
            place, rest = int(fault.path[len(inside)]), fault.path[len(inside) + 1 :]
            number = self._edits[table.name][place]["row"] if table.name in self._edits else place
            return Remark(message, table.name, number, self._column(table, rest))
        return Remark(fault.detail)

    def _column(self, table: EditorTable, path: Location) -> str | None:
        """Names the table's column for a path inside a row, or None if it has none."""
        name = ".".join(step for step in path if isinstance(step, str))
        # A missing weight is reported at its raw data, also where the model gives the weight itself.
        if name in _WEIGHT_FROM and not any(find(self._document, f"components.*.{name}")):
            name = f"weights.{_WEIGHT_FROM[name]}"
        return name if any(column.name == name for column in table.columns) else None
