"""A table's rows under keys that stay the same from one version of a model to the next.

A component, a station and a check are known by their id. A shift has none, so it is known by its likeness.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from hubasp.model.types import DAYS
from hubasp.validation.errors import InputError
from service.console.model_tables.cells import read_cell
from service.console.model_tables.tables import EditorColumn, EditorTable
from service.versions.documents import TIME_FIELDS, Document, convert_time

_DAY_MINUTES = 24 * 60


@dataclass(frozen=True)
class EditorRow:
    texts: dict[str, str]  # by column
    unit: str  # of its times
    number: int | None = None  # its place in the stored version; None if it is new
    hidden: Document = field(default_factory=dict)  # the fields that have no column
    restores: int | None = None  # the version that a new row is brought back from

    def text(self, column: EditorColumn, unit: str | None = None) -> str:
        """The cell's text. A time is converted to `unit`, if one is given."""
        if unit in (None, self.unit) or not self.has_time(column):
            return self.texts.get(column.name, "")
        return str(convert_time(self.value(column), self.unit, str(unit)))

    def value(self, column: EditorColumn, unit: str | None = None) -> Any:
        """What the cell means, so that `2.50` equals `2.5`. A text that cannot be read stays a text."""
        text = self.text(column, unit)
        try:
            value = read_cell(column.kind, text)
        except InputError:
            return text
        if value is None and column.kind == "number":
            return int(column.empty) if column.empty.isdigit() else 0 if column.name in TIME_FIELDS else None
        return value

    def has_time(self, column: EditorColumn) -> bool:
        """Whether the cell holds a time above 0, which means something else in another unit."""
        return column.name in TIME_FIELDS and not isinstance(time := self.value(column), str) and time > 0

    def shown(self, column: EditorColumn) -> str:
        """The cell as a sentence names it."""
        return (self.text(column) or column.empty or "empty") + f" {self.unit}" * self.has_time(column)

    def place(self, table: EditorTable, *inner: str) -> str:
        """Names the row's place in the editor, or that of a cell in it."""
        shift = "days" in self.texts and f"{self.texts['days']} from {self.texts.get('start', '')}"
        name = self.texts.get("name") or self.texts.get("id") or shift or "new row"
        return table.place(*[name] * bool(table.field), *inner)


Rows = dict[str, EditorRow]  # by key, in the table's order


def stored_rows(table: EditorTable, document: Document) -> Rows:
    """The rows of a stored version. A shift's key is its place, until `match_shifts` gives it another."""
    return {
        f"id {row['id']}" if "id" in row else f"row {number}": EditorRow(
            table.texts_of(row), document["time_unit"], number, table.hidden_in(row)
        )
        for number, row in enumerate(table.rows_in(document))
    }


def edited_rows(base: Rows, edits: list[dict[str, Any]], unit: str) -> Rows:
    """The rows of `base` with the edits made. A new row whose id is missing or taken gets a key apart."""
    keys, rows = list(base), {}
    taken = {keys[edit["row"]] for edit in edits if edit["row"] < len(keys)}
    for edit in edits:
        number, cells = edit["row"], edit.get("cells", {})
        if number < len(keys):
            old = base[keys[number]]
            rows[keys[number]] = EditorRow(old.texts | cells, unit, number, old.hidden)
            continue
        id_ = read_cell("text", cells.get("id", ""))
        key = f"id {id_}" if id_ and f"id {id_}" not in taken else f"new {number}"
        taken.add(key)
        rows[key] = EditorRow(cells, unit, restores=edit.get("restores"))
    return rows


def match_shifts(table: EditorTable, later: Rows, base: Rows, edited: Rows | None = None) -> Rows:
    """Gives each shift of a later version the key of the most alike shift in `base` or `edited`."""
    candidates = [
        (key, row, place) for rows in (base, edited or {}) for place, (key, row) in enumerate(rows.items())
    ]
    pairs = []
    for later_place, (later_key, shift) in enumerate(later.items()):
        for key, row, place in candidates:
            is_equal, share = _likeness(table, shift, row)
            if is_equal or share:
                pairs.append(
                    ((is_equal, is_equal or key in base, share, -abs(place - later_place)), later_key, key)
                )
    keys: dict[str, str] = {}
    for _, later_key, key in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        if later_key not in keys and key not in keys.values():
            keys[later_key] = key
    return {keys.get(key, f"later {key}"): row for key, row in later.items()}


def _likeness(table: EditorTable, one: EditorRow, other: EditorRow) -> tuple[bool, float]:
    """Whether two shifts are equal, and how much of their days and of their hours they share."""
    days, *hours = ([row.value(column) for row in (one, other)] for column in table.columns)
    is_equal = all(first == second for first, second in (days, *hours))
    my_days, other_days = (
        sum(1 << DAYS.index(day) for day in value) if isinstance(value, list) else 0 for value in days
    )
    return is_equal, _shared(my_days, other_days) * _shared(*map(_minutes, *hours))


def _shared(one: int, other: int) -> float:
    """Of the bits that either has, the share that both have."""
    return (one & other).bit_count() / ((one | other).bit_count() or 1)


def _minutes(start: str | None, end: str | None) -> int:
    """A bit for each minute of the day that a shift works. None is set if its times cannot be read."""
    if not all(re.fullmatch("[0-2][0-9]:[0-5][0-9]", clock or "") for clock in (start, end)):
        return 0
    first, last = (int(clock[:2]) * 60 + int(clock[3:]) for clock in (str(start), str(end)))
    between = abs((1 << last) - (1 << first))
    return between if first < last else between ^ ((1 << _DAY_MINUTES) - 1)
