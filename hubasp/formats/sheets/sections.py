"""What each table adds to the document."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from hubasp.formats.cells.grid import Row
from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.headings import FoundTable, plain_name
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.records import Context, TableReader, put
from hubasp.validation import limits
from hubasp.validation.errors import Location, show, suggest
from hubasp.validation.references import not_among


def read_settings(reader: TableReader, settings: Sequence[layout.Column] = layout.SETTING_ROWS) -> None:
    """Put each row's value into the document, under the setting that the row names."""
    builder, seen = reader.builder, set()
    by_name = {
        plain_name(name): column
        for column in settings
        for name in (column.key, column.key.removeprefix("quality.").removeprefix("calendar."))
    }
    for row in reader.rows:
        name, place = reader.peek(row, "setting") or "", reader.place(row, "setting")
        if (column := by_name.get(plain_name(name))) is None:
            remedy = suggest(name, [column.key for column in settings])
            if not reader.context.is_ours:
                builder.warnings.append(f"{show(name)} in {place} is not a setting, and was not read.")
            elif reader.peek(row, "value") is not None:
                builder.refuse((), f"{show(name)} is not a setting; {remedy}", place)
        elif column in seen:
            builder.refuse((), f"{column.key} is set twice; keep one", place)
        elif column.key != "workbook_version":
            seen.add(column)
            path = tuple(column.key.split("."))
            put(builder.document, column.key, reader.value(row, "value", path, column))


def learn_ids(reader: TableReader, kind: str, most: int) -> None:
    """Note the table's ids before any cell refers to them."""
    if len(reader.rows) > most:
        message = f"{len(reader.rows):,} rows are past the limit of {most:,}; list no more than that"
        raise fault_at(reader.found.sheet.place(reader.rows[most].number), message)
    named = [(id_, reader.peek(row, "name")) for row in reader.rows if (id_ := reader.peek(row, "id"))]
    reader.context.names[kind] = Names((id_ for id_, _ in named), (name for _, name in named))


def read_stations(found: FoundTable, context: Context) -> None:
    """Add the stations. If there is no `id` column, the name serves."""
    if "id" not in found.known:
        if "name" not in found.known:
            raise fault_at(found.sheet.place(found.heading_row.number), 'no column is headed "id"; add one')
        found.known = {"id": replace(found.known["name"], column=found.table.column("id")), **found.known}
        found.guesses.append(
            f"There is no id column in {found.sheet.label}, so {found.known['id'].label} serves."
        )
    reader = TableReader(found, context).take()
    if reader.rows:
        learn_ids(reader, "station", limits.MAX_STATIONS)
        read_list(reader, "stations")


def read_times(reader: TableReader) -> None:
    """Each component's time, from a sheet that has them by id."""
    records, names = reader.builder.document["components"], reader.context.names["component"]
    for row in reader.rows:
        id_ = names.find(text := reader.peek(row, "id") or "")
        if id_ is None:
            reader.refuse(row, "id", f"{show(text)} is not a component; {suggest(text, names.ids)}")
        elif "time" in (record := records[at := names.ids[id_]]):
            reader.refuse(row, "id", f"{show(id_)} has a time already; keep one")
        else:
            put(record, "time", reader.value(row, "time", ("components", at, "time")))


def _read_connections(reader: TableReader) -> None:
    """Add a connection from each row's component to each that it touches."""
    connections = reader.builder.document.setdefault("connections", [])
    for row in reader.rows:
        if not (others := reader.value(row, "touches", ())) or not (
            one := required(reader, row, "component")
        ):
            continue
        for other in others:
            path = "connections", len(connections)
            reader.builder.places[*path, 0] = reader.place(row, "component")
            reader.builder.places[path] = reader.place(row, "touches")
            connections.append([one, other])


def _read_approaches(reader: TableReader) -> None:
    """Add each row to the approaches of its component."""
    builder, parts = reader.builder, reader.builder.document["components"]
    from_matrices = {index for index, part in enumerate(parts) if "approaches" in part}
    for row in reader.rows:
        index, direction = owner_of(reader, row, "component", parts), _direction(reader, row)
        if index is None or direction is None:
            continue
        approaches, id_ = parts[index].setdefault("approaches", {}), show(parts[index]["id"])
        path: Location = ("components", index, "approaches")
        if index in from_matrices:
            message = f"{id_} has its approaches from the interference matrices; keep those or these rows"
            reader.refuse(row, "component", message)
        elif direction in approaches:
            reader.refuse(row, "direction", f"{id_} has a row for {show(direction)} already; join the two")
        else:
            builder.places[path] = reader.found.sheet.place(row.number)
            approaches[direction] = reader.value(row, "blocked_by", (*path, direction)) or []


def _read_directions(reader: TableReader) -> None:
    """Add each row's vector to the directions."""
    builder = reader.builder
    builder.places["directions",] = reader.found.sheet.label
    for row in reader.rows:
        if (name := _direction(reader, row)) in builder.document.get("directions", ()):
            reader.refuse(row, "direction", f"{show(name)} appears twice; keep one")
        elif name is not None:
            builder.places["directions", name] = reader.found.sheet.place(row.number)
            vector = [required(reader, row, axis, ("directions", name, at)) for at, axis in enumerate("xyz")]
            builder.document.setdefault("directions", {})[name] = vector


def _direction(reader: TableReader, row: Row) -> str | None:
    """The name of the row's direction, or None if it is missing or faulty."""
    return name if isinstance(name := required(reader, row, "direction"), str) else None


def _read_processes(reader: TableReader) -> None:
    """Add the processes, and learn their ids for the measurements."""
    learn_ids(reader, "process", limits.MAX_PROCESSES)
    read_list(reader, "quality.processes")


def _read_measurements(reader: TableReader) -> None:
    """Add each row to the characteristics of its process."""
    processes = reader.builder.document.get("quality", {}).get("processes", [])
    for row, index in ((row, owner_of(reader, row, "process", processes)) for row in reader.rows):
        if index is not None:
            characteristics = processes[index].setdefault("characteristics", [])
            path = ("quality", "processes", index, "characteristics", len(characteristics))
            characteristics.append(reader.record(row, path, without=("process",)))


def _read_shifts(reader: TableReader) -> None:
    """Add the shifts to the calendar. A dash stands for no days."""
    for row, shift in zip(reader.rows, read_list(reader, "calendar.shifts"), strict=True):
        if "days" not in shift and is_dashed(reader, row, "days"):
            shift["days"] = []


def read_holidays(reader: TableReader) -> None:
    """Add the dates to the calendar's holidays."""
    dates = _column(reader, "date", ("calendar", "holidays"))
    put(reader.builder.document, "calendar.holidays", dates or None)


def _read_current_plan(reader: TableReader) -> None:
    """Add the rows as the current plan, in their order."""
    if not reader.rows:
        return
    reader.rows = [row for row in reader.rows if not is_dashed(reader, row, "component")]
    reader.builder.document["current_plan"] = {
        field: _column(reader, key, ("current_plan", field))
        for field, key in (("sequence", "component"), ("stations", "station"))
    }


def read_metadata(reader: TableReader) -> None:
    """Add each row's value to the metadata of the item that it names, or of the whole document."""
    document = reader.builder.document
    kinds = [column.key for column in reader.found.table.columns if column.kind is layout.CellKind.REFERENCE]
    for row in reader.rows:
        owner: Any = document
        path: Location = ()
        if kind := next((kind for kind in kinds if reader.peek(row, kind)), None):
            if (index := owner_of(reader, row, kind, document.get(f"{kind}s", []))) is None:
                continue
            owner, path = document[f"{kind}s"][index], (f"{kind}s", index)
        if isinstance(name := required(reader, row, "name"), str):
            if name in owner.setdefault("metadata", {}):
                reader.refuse(row, "name", f"{show(name)} has a value already; keep one")
            owner["metadata"][name] = reader.value(row, "value", (*path, "metadata", name)) or ""


def read_list(reader: TableReader, key: str, without: tuple[str, ...] = ()) -> list[dict[str, Any]]:
    """Put a record for each row into the document, at the dotted `key`, and return them."""
    path = tuple(key.split("."))
    reader.builder.places[path] = reader.found.sheet.label
    records = [reader.record(row, (*path, index), without) for index, row in enumerate(reader.rows)]
    put(reader.builder.document, key, records or None)
    return records


def is_dashed(reader: TableReader, row: Row, key: str) -> bool:
    """Whether the cell holds a dash, which says that a list is empty on purpose."""
    return key in reader.found.known and row.cells.get(reader.found.known[key].indices[0]) == "-"


def _column(reader: TableReader, key: str, path: Location) -> list[Any]:
    """One field of every row, in none of which it may be blank."""
    return [required(reader, row, key, (*path, index)) for index, row in enumerate(reader.rows)]


def required(reader: TableReader, row: Row, key: str, path: Location = ()) -> Any:
    """The row's value for a field. A blank is noted as a fault."""
    if (value := reader.value(row, key, path)) is None:
        reader.builder.refuse(path, f"the {key} is missing; add it", reader.place(row, key))
    return value


def owner_of(reader: TableReader, row: Row, kind: str, records: list[dict[str, Any]]) -> int | None:
    """The index of the record that the row belongs to."""
    if not (id_ := required(reader, row, kind)):
        return None
    known = reader.context.names[kind].ids
    if id_ not in known:
        reader.refuse(row, kind, not_among(id_, known, kind))
    # Where ids are missing or repeated, the positions do not agree, and validation will say so.
    return known.get(id_) if len(records) == len(known) else None


def _list_of(key: str) -> Callable[[TableReader], object]:
    """A reader that puts a table's rows at `key`."""
    return lambda reader: read_list(reader, key)


# In the order of reading, once the components and the stations are known.
OTHER_TABLES: dict[layout.Layout, Callable[[TableReader], object]] = {
    layout.CONNECTIONS: _read_connections,
    layout.APPROACHES: _read_approaches,
    layout.DIRECTIONS: _read_directions,
    layout.PARALLEL_GROUPS: _list_of("parallel_groups"),
    layout.CHANGEOVERS: _list_of("changeover.pairs"),
    layout.CHECKS: _list_of("checks"),
    layout.PROCESSES: _read_processes,
    layout.MEASUREMENTS: _read_measurements,
    layout.SHIFTS: _read_shifts,
    layout.HOLIDAYS: read_holidays,
    layout.CURRENT_PLAN: _read_current_plan,
    layout.METADATA: read_metadata,
}
