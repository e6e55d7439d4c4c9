"""A three-way merge: my edits of a base version, carried over to their later version.

What only one side changed is taken from that side. Lists of ids or days that both changed are joined. All
else that both changed is a conflict, which the user decides.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from hubasp.model import Model, dump_model
from hubasp.model.types import DAYS, SECONDS_PER_UNIT
from hubasp.validation.errors import listing
from service.console.editing.draft import Edits
from service.console.model_tables.cells import write_cell
from service.console.model_tables.differences import changed_fields, order_of
from service.console.model_tables.rows import EditorRow, Rows, edited_rows, match_shifts, stored_rows
from service.console.model_tables.tables import SETTINGS, TABLES, EditorColumn, EditorTable

# The columns that name rows, with the table of those rows.
_LINKS = {"after": "components", "before": "components", "stations": "stations"}


@dataclass(frozen=True)
class Conflict:
    """`mine` and `theirs` say what each choice leads to. `key` names the conflict in the decisions."""

    key: str
    place: str
    mine: str
    theirs: str


class ThreeWayMerge:
    """`edits` lead from `theirs` to the merged model, once each of the `conflicts` has its decision.

    A decision is `"mine"` or `"theirs"`. `notes` tell of each value that neither side typed as it now stands.
    """

    def __init__(
        self, base: Model, base_version: int, edits: Edits, theirs: Model, decisions: Mapping[str, str]
    ) -> None:
        self.conflicts: list[Conflict] = []
        self.notes: list[str] = []
        self.edits: Edits = {}
        self._base_version, self._decisions = base_version, decisions
        self._restored: dict[str, set[str]] = {}  # the ids of the rows that are brought back, by table
        self._unit = theirs.time_unit
        my_unit = _unit_in(next(iter(edits.get("settings", ())), {}).get("cells", {}), base.time_unit)
        base_document, their_document = dump_model(base), dump_model(theirs)

        merged = {}
        for table in (SETTINGS, *TABLES[:-1]):  # the unit of the times is settled first
            base_rows, their_rows = stored_rows(table, base_document), stored_rows(table, their_document)
            untouched = [{"row": number} for number in range(len(base_rows))]
            my_rows = edited_rows(base_rows, edits.get(table.name, untouched), my_unit)
            if table.name == "shifts":
                their_rows = match_shifts(table, their_rows, base_rows, my_rows)
            rows = self._merge_table(table, base_rows, my_rows, their_rows)
            merged[table] = rows, my_rows, their_rows
            if table is SETTINGS:
                self._unit = _unit_in(next(iter(rows.values())).texts, self._unit)
        for table, (rows, my_rows, their_rows) in merged.items():
            self._link_restored_rows(table, rows, my_rows, base)
            self.edits[table.name] = _as_edits(rows, their_rows)

    @property
    def is_decided(self) -> bool:
        """Whether each conflict has its decision, so that `edits` may be used."""
        return all(self._decisions.get(conflict.key) in ("mine", "theirs") for conflict in self.conflicts)

    def _prefers_mine(self, conflict: Conflict) -> bool:
        """Notes the conflict, and says how the user has decided it."""
        self.conflicts.append(conflict)
        return self._decisions.get(conflict.key) == "mine"

    def _merge_table(self, table: EditorTable, base: Rows, mine: Rows, theirs: Rows) -> Rows:
        """The rows that stay, with their merged cells, in their merged order."""
        rows = {}
        for key in theirs | mine:
            if key in mine and key in theirs:
                rows[key] = self._merge_row(table, key, base.get(key), mine[key], theirs[key])
            elif key not in base:
                rows[key] = self._in_merged_unit(table, mine[key] if key in mine else theirs[key])
            elif key in theirs and self._stays(table, key, base[key], theirs[key], is_mine=False):
                rows[key] = self._in_merged_unit(table, theirs[key])
            elif key in mine and self._stays(table, key, base[key], mine[key], is_mine=True):
                row = replace(self._in_merged_unit(table, mine[key]), number=None)
                if mine[key].number is not None and "id" in row.texts:
                    row = replace(row, restores=self._base_version)
                    self._restored.setdefault(table.name, set()).add(key.removeprefix("id "))
                rows[key] = row
        orders = ([key for key in side if key in rows] for side in (base, mine, theirs))
        return {key: rows[key] for key in self._merge_order(table, rows, *orders)}

    def _stays(self, table: EditorTable, key: str, old: EditorRow, row: EditorRow, *, is_mine: bool) -> bool:
        """Whether a row that one side has removed is kept for the other side, which has `row`."""
        changes = [f"{label} {value}" for label, _, value in changed_fields(table, old, row)]
        if not changes or (row.texts, row.hidden) == (old.texts, old.hidden):
            return False
        kept, removed = f"Keep the {table.noun}, with {listing(changes)}", f"Remove the {table.noun}"
        choices = (kept, removed) if is_mine else (removed, kept)
        return self._prefers_mine(Conflict(f"{table.name}/{key}", old.place(table), *choices)) == is_mine

    def _merge_row(
        self, table: EditorTable, key: str, old: EditorRow | None, mine: EditorRow, theirs: EditorRow
    ) -> EditorRow:
        """A row that both sides have. If both added it, it is merged as if it had been empty."""
        is_replaced = old and mine.number is None and old.hidden == theirs.hidden  # removed and added again
        old = old or EditorRow({}, self._unit)
        texts = {
            column.name: self._merge_cell(table, key, column, old, mine, theirs) for column in table.columns
        }
        return EditorRow(texts, self._unit, None if is_replaced else theirs.number)

    def _merge_cell(self, table: EditorTable, key: str, column: EditorColumn, *rows: EditorRow) -> str:
        """The merged text of one cell, from the base's, my and their row."""
        old, mine, theirs = (row.value(column, self._unit) for row in rows)
        old_row, my_row, their_row = rows
        if mine in (old, theirs):
            is_exact_in_mine = mine == theirs and my_row.unit == self._unit != their_row.unit
            return self._text(table, column, my_row if is_exact_in_mine else their_row)
        if theirs == old:
            return self._text(table, column, my_row)
        place = (old_row if old_row.texts else their_row).place(table, column.label)
        if (joined := _join(column, old, mine, theirs)) is not None:
            text = write_cell(column.kind, joined)
            if set(joined) != set(theirs or ()):
                self.notes.append(f"{place}: you both changed the list, and it is now {text or 'empty'}.")
            return text
        choices = my_row.shown(column), their_row.shown(column)
        conflict = Conflict(f"{table.name}/{key}/{column.name}", place, *choices)
        return self._text(table, column, my_row if self._prefers_mine(conflict) else their_row)

    def _text(self, table: EditorTable, column: EditorColumn, row: EditorRow) -> str:
        """The cell's text in the merged unit, with a note if that changes it."""
        text = row.text(column, self._unit)
        if text != row.text(column):
            place = row.place(table, column.label)
            self.notes.append(f"{place}: {row.shown(column)} is now {text} {self._unit}.")
        return text

    def _in_merged_unit(self, table: EditorTable, row: EditorRow) -> EditorRow:
        """A row that only one side has, with its times converted to the merged unit."""
        texts = {column.name: self._text(table, column, row) for column in table.columns}
        return replace(row, texts=texts, unit=self._unit)

    def _merge_order(
        self, table: EditorTable, rows: Rows, base: list[str], mine: list[str], theirs: list[str]
    ) -> list[str]:
        """The order of the side that moved rows, with the other side's new rows put in."""
        shared = set(mine) & set(theirs)
        old = shared.intersection(base)
        i_moved, they_moved = (_only(side, old) != _only(base, old) for side in (mine, theirs))
        with_mine, with_theirs = _insert(mine, theirs, ahead=True), _insert(theirs, mine, ahead=False)
        if _only(mine, shared) == _only(theirs, shared):
            return with_theirs
        if i_moved != they_moved or not table.ordered:
            return with_mine if i_moved else with_theirs
        orders = order_of(rows, with_mine), order_of(rows, with_theirs)
        conflict = Conflict(f"{table.name}/order", table.place("Order"), *orders)
        return with_mine if self._prefers_mine(conflict) else with_theirs

    def _link_restored_rows(self, table: EditorTable, rows: Rows, mine: Rows, base: Model) -> None:
        """Puts each row that is brought back into the lists that its removal took it out of."""
        for column in table.columns:
            if not (restored := self._restored.get(_LINKS.get(column.name, ""))):
                continue
            stand_ins = _neighbours(base, restored, column.name)
            for key in rows.keys() & mine.keys():
                my_ids, ids = mine[key].value(column) or [], rows[key].value(column) or []
                if isinstance(my_ids, str) or isinstance(ids, str) or (column.name == "stations" and not ids):
                    continue
                if lost := [id_ for id_ in my_ids if id_ in restored and id_ not in ids]:
                    ids = [id_ for id_ in ids if id_ in my_ids or id_ not in stand_ins] + lost
                    ids = my_ids if set(ids) == set(my_ids) else ids
                    rows[key].texts[column.name] = write_cell("list", ids)


def _neighbours(model: Model, ids: set[str], column: str) -> set[str]:
    """The components that take the place of removed ones in lists of predecessors or successors."""
    if column == "after":
        return {earlier for id_ in ids for earlier in model.component_by_id[id_].after}
    return {part.id for part in model.components if column == "before" and ids.intersection(part.after)}


def _unit_in(settings: Mapping[str, str], otherwise: str) -> str:
    """The time unit in the cells of the settings, or `otherwise` if they have no valid one."""
    return unit if (unit := settings.get("time_unit", "")) in SECONDS_PER_UNIT else otherwise


def _join(column: EditorColumn, *values: Any) -> list[str] | None:
    """The list with both sides' additions and removals. None if the cell has no such list."""
    if column.kind not in ("list", "days") or column.name == "objectives" or str in map(type, values):
        return None
    old, mine, theirs = (value or [] for value in values)
    removed = set(old) - (set(mine) & set(theirs))
    joined = [item for item in dict.fromkeys([*theirs, *mine]) if item not in removed]
    # No stations means all of them, and a shift needs a day.
    if column.name in ("stations", "days") and not (old and mine and theirs and joined):
        return None
    return sorted(joined, key=DAYS.index) if column.kind == "days" else joined


def _only(keys: Iterable[str], wanted: set[str]) -> list[str]:
    """The wanted keys, in their order."""
    return [key for key in keys if key in wanted]


def _insert(order: list[str], other: list[str], *, ahead: bool) -> list[str]:
    """`order` with the keys that only `other` has. The first and last stay so; others follow a neighbour.

    Where both lists have new keys at one place, those of `other` go `ahead` or behind.
    """
    shared = set(order) & set(other)
    followers: dict[str | None, list[str]] = {}
    neighbour = None
    for key in other:
        if key in shared:
            neighbour = key
        else:
            followers.setdefault(neighbour, []).append(key)
    if neighbour is not None and (last := _only(order, shared)[-1]) != neighbour:
        followers.setdefault(last, []).extend(followers.pop(neighbour, ()))
    merged, waiting = list[str](), followers.get(None, [])
    for key in order:
        if ahead or key in shared:
            merged += waiting
            waiting = []
        merged.append(key)
        waiting = followers.get(key, waiting)
    return [*merged, *waiting]


def _as_edits(rows: Rows, stored: Rows) -> list[dict[str, Any]]:
    """The edits that make `rows` of the `stored` ones."""
    edits, new_numbers = [], count(len(stored))
    for key, row in rows.items():
        number, texts = (next(new_numbers), {}) if row.number is None else (row.number, stored[key].texts)
        cells = {name: text for name, text in row.texts.items() if text != texts.get(name, "")}
        edits.append({"row": number, "cells": cells} | ({"restores": row.restores} if row.restores else {}))
    return edits
