"""A model as the rows of each sheet, in cells that the reader gives back unchanged."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from hubasp.formats.days import spell_days
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.ids import join_ids, restored_ids
from hubasp.formats.sheets.layout import CellKind, Column, Layout
from hubasp.formats.sheets.needs import spell_need
from hubasp.formats.sheets.quoting import batches, is_plain, quote, text_cells
from hubasp.formats.sheets.vocabulary import is_summary
from hubasp.model import Model, dump_model

Cells = list[str | float | date]  # one value; more than one cell only if it is too long
Record = Mapping[str, Any]
Known = Mapping[str, Collection[str]]  # the ids, by what a column refers to
_MOST_METADATA_COLUMNS = 50  # rarer names go to the Metadata sheet


@dataclass(frozen=True)
class Contents:
    table: Layout
    columns: list[Column]
    rows: list[list[Cells]]
    settings: Sequence[Column] = ()  # what each row is, on a sheet of settings


def contents_of(model: Model) -> Iterator[Contents]:
    """Every sheet of a model's workbook, the settings first."""
    document = dump_model(model)
    document.update(objectives=list(model.objectives), workbook_version=layout.VERSION)
    yield settings_contents(layout.SETTINGS, layout.SETTING_ROWS, document)
    yield from tables_of(model, document, model_metadata_columns([document]))


def settings_contents(table: Layout, settings: Sequence[Column], document: Record) -> Contents:
    """A sheet with a row for each setting: its name, its value and its meaning."""
    rows: list[list[Cells]] = [
        [[row.key], _cells(row, _get(document, row.key), {}), [row.help]] for row in settings
    ]
    return Contents(table, list(table.columns), rows, settings)


def tables_of(model: Model, document: Record, in_columns: Mapping[str, list[str]]) -> Iterator[Contents]:
    """Every sheet but the settings. `in_columns` has the names of the metadata that get a column."""
    known = {"component": model.component_by_id, "station": model.station_by_id}
    extra = {layout.COMPONENTS: in_columns["component"], layout.STATIONS: in_columns["station"]}
    for table, records in _records(document, in_columns).items():
        yield table_contents(table, records, known, extra.get(table, []))


def table_contents(
    table: Layout, records: Iterable[Record], known: Known, metadata: Sequence[str] = ()
) -> Contents:
    """A sheet with a row for each record, and a further column for each name in `metadata`."""
    columns = [column for column in table.columns if column.written]
    extra = {name: Column(layout.METADATA_PREFIX + name, CellKind.TEXT, "") for name in metadata}
    rows = [
        [_cells(column, _get(record, column.key), known) for column in columns]
        + [_cells(column, record.get("metadata", {}).get(name), known) for name, column in extra.items()]
        for record in records
    ]
    return Contents(table, [*columns, *extra.values()], rows)


def model_metadata_columns(documents: Collection[Record]) -> dict[str, list[str]]:
    """The names of the metadata that get a column, for components and for stations."""
    return {
        kind: metadata_columns([record for document in documents for record in document[f"{kind}s"]])
        for kind in ("component", "station")
    }


def _records(document: Record, in_columns: Mapping[str, list[str]]) -> dict[Layout, list[Any]]:
    """The document's data as the records of each sheet."""
    processes = _get(document, "quality.processes") or []
    return {
        layout.COMPONENTS: document["components"],
        layout.STATIONS: document["stations"],
        layout.CONNECTIONS: [{"component": a, "touches": [b]} for a, b in document.get("connections", [])],
        layout.APPROACHES: [
            {"component": part["id"], "direction": direction, "blocked_by": blockers}
            for part in document["components"]
            for direction, blockers in part.get("approaches", {}).items()
        ],
        layout.DIRECTIONS: [
            {"direction": name, **dict(zip("xyz", vector, strict=True))}
            for name, vector in document.get("directions", {}).items()
        ],
        layout.PARALLEL_GROUPS: document.get("parallel_groups", []),
        layout.CHANGEOVERS: _get(document, "changeover.pairs") or [],
        layout.CHECKS: document.get("checks", []),
        layout.PROCESSES: processes,
        layout.MEASUREMENTS: [
            {"process": process["id"], **characteristic}
            for process in processes
            for characteristic in process["characteristics"]
        ],
        layout.SHIFTS: _get(document, "calendar.shifts") or [],
        layout.HOLIDAYS: [{"date": day} for day in _get(document, "calendar.holidays") or []],
        layout.CURRENT_PLAN: plan_rows(document.get("current_plan")),
        layout.METADATA: list(metadata_rows(document, in_columns)),
    }


def plan_rows(plan: Record | None) -> list[Record]:
    """A row for each component of a plan. An empty plan gets one row with a dash."""
    if plan is None:
        return []
    placed = zip(plan["sequence"], plan["stations"], strict=True)
    return [{"component": id_, "station": station} for id_, station in placed] or [{"component": []}]


def metadata_columns(records: list[Record]) -> list[str]:
    """The commonest names of metadata that can stand as a heading."""
    uses = Counter(name for record in records for name in record.get("metadata", ()))
    fit = [name for name in uses if is_plain(name) and not name.endswith(layout.CONTINUED.strip())]
    common = set(sorted(fit, key=uses.__getitem__, reverse=True)[:_MOST_METADATA_COLUMNS])
    return [name for name in fit if name in common]


def metadata_rows(document: Record, in_columns: Mapping[str, list[str]]) -> Iterator[Record]:
    """A row for each value of metadata that has no column."""
    for name, value in document.get("metadata", {}).items():
        yield {"name": name, "value": value}
    for kind, shown in in_columns.items():
        for record in document[f"{kind}s"]:
            for name, value in record.get("metadata", {}).items():
                if name not in shown:
                    yield {"name": name, "value": value, kind: record["id"]}


def _get(record: Any, key: str) -> Any:
    """The value at a dotted key, or None."""
    for step in key.split("."):
        record = (record or {}).get(step)
    return record


def _cells(column: Column, value: Any, known: Known) -> Cells:
    """A value as cells that the reader gives back unchanged."""
    if value is None:
        return []
    if isinstance(value, date):
        return [value]
    if column.kind is CellKind.DATE and value > "1901":  # a spreadsheet has no earlier dates
        return [date.fromisoformat(value)]
    if column.kind is CellKind.REFERENCES:
        return [join_ids(batch, known[column.refers_to]) for batch in batches(value)]
    if column.kind is CellKind.NEEDS:
        return [", ".join(batch) for batch in batches([spell_need(*need) for need in value.items()])]
    if value == []:
        return ["-"]
    if column.kind is CellKind.NUMBERS:
        return ["; ".join(batch) for batch in batches(list(map(repr, value)))]
    if column.kind is CellKind.DAYS:
        return [spell_days(value)]
    if column.kind in layout.LISTS:
        return [", ".join(value)]
    if column.kind is CellKind.FLAG:
        return ["yes" if value else "no"]
    if column.kind in layout.NUMERIC:
        # Spreadsheets keep 15 digits and no tiny numbers, but they keep any text.
        fits = float(f"{value:.15g}") == value and not 0 < abs(value) < 1e-300
        return [value if fits else repr(value)]
    if column.kind is CellKind.ID and (restored_ids([value]) or is_summary(value)):
        return [quote(value)]
    if value == column.key:  # or its row might pass for a repeat of the headings
        return [quote(value)]
    return [*text_cells(value)]
