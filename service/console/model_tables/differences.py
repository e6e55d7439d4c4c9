"""What changes from one model to another, row by row and cell by cell."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from hubasp.model import Model, dump_model
from hubasp.reports.wording import counted
from hubasp.validation.errors import listing
from service.console.model_tables.rows import EditorRow, Rows, match_shifts, stored_rows
from service.console.model_tables.tables import TABLES, EditorTable

_LONGEST = 200  # characters of a value
_MOST_OF_A_TABLE = 300


@dataclass(frozen=True)
class Difference:
    """`old` is empty for what is added, and `new` for what is removed."""

    place: str
    old: str
    new: str

    def __str__(self) -> str:
        change = f"{self.old} → {self.new}" if self.old and self.new else "added" if self.new else "removed"
        return f"{self.place}: {change}"


def differences(old: Model, new: Model) -> list[Difference]:
    """All that differs, table by table. Past some hundred differences in a table, the rest are counted."""
    old_document, new_document, found = dump_model(old), dump_model(new), list[Difference]()
    for table in TABLES:
        old_rows, new_rows = stored_rows(table, old_document), stored_rows(table, new_document)
        if table.name == "shifts":
            new_rows = match_shifts(table, new_rows, old_rows)
        listed = list(_of_table(table, old_rows, new_rows))
        if rest := listed[_MOST_OF_A_TABLE:]:
            listed[_MOST_OF_A_TABLE:] = [Difference(table.place(), "…", counted(len(rest), "more change"))]
        found += listed
    return found


def changed_fields(table: EditorTable, old: EditorRow, new: EditorRow) -> Iterator[tuple[str, str, str]]:
    """The label, old value and new value of each field that differs. A time in another unit does not."""
    for column in table.columns:
        if old.value(column, new.unit) != new.value(column):
            yield column.label, _cut(old.shown(column)), _cut(new.shown(column))
    for name in old.hidden | new.hidden:
        if (before := old.hidden.get(name)) != (after := new.hidden.get(name)):
            was, now = _cut(_summary(before, after)), _cut(_summary(after, before))
            yield name.replace(".", " ").replace("_", " ").capitalize(), was, now + ", changed" * (was == now)


def order_of(rows: Rows, keys: list[str]) -> str:
    """The ids of these rows, for a sentence."""
    return listing((rows[key].texts.get("id") or key for key in keys), most=30)


def _of_table(table: EditorTable, old: Rows, new: Rows) -> Iterator[Difference]:
    """Yields the rows that are removed, changed or added, and a change of their order."""
    for key, row in old.items():
        if key not in new:
            yield Difference(row.place(table), _cells(table, row), "")
    for key, row in new.items():
        if key in old:
            for label, *values in changed_fields(table, old[key], row):
                yield Difference(old[key].place(table, label), *values)
        else:
            yield Difference(row.place(table), "", _cells(table, row))
    was, now = [key for key in old if key in new], [key for key in new if key in old]
    if was != now or (table.ordered and list(new)[: len(now)] != now):
        orders = [order_of(rows, list(rows)) for rows in (old, new)]
        yield Difference(table.place("Order"), *orders)


def _cells(table: EditorTable, row: EditorRow) -> str:
    """Spells out the main cells of a row that is added or removed."""
    filled = [column for column in table.columns if row.text(column) and not column.optional]
    return _cut("; ".join(f"{column.label} {row.shown(column)}" for column in filled))


def _summary(value: Any, other: Any) -> str:
    """A hidden field in a few words. Of a list, its length and the items that `other` lacks."""
    if isinstance(value, dict) and value.keys() == {"sequence", "stations"}:
        return _spelled(value["sequence"])
    if not isinstance(value, list):
        return "none" if value is None else _spelled(value)
    shared = set(map(repr, other or ()))
    apart = [
        f"({_spelled(item)})" for item in islice((item for item in value if repr(item) not in shared), 20)
    ]
    return counted(len(value), "item") + f", with {', '.join(apart)}" * bool(apart)


def _spelled(value: Any) -> str:
    """A JSON value without its quotes and brackets, as far as there is room to show it."""
    if isinstance(value, dict):
        return "; ".join(f"{name}: {_spelled(item)}" for name, item in islice(value.items(), 40))
    return ", ".join(map(_spelled, value[:40])) if isinstance(value, list) else str(value)


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"
