"""What a precedence, capability or connection matrix adds to the document."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from graphlib import CycleError
from typing import Any

from hubasp.formats.sheets.grid import Unreadable, as_text
from hubasp.formats.sheets.labels import Side, sides, square_ids
from hubasp.formats.sheets.matrix import Matrix, mark
from hubasp.formats.sheets.records import Reading
from hubasp.model.precedence import direct_predecessors
from hubasp.validation import limits
from hubasp.validation.errors import listing, show, suggest


def add_precedence(matrix: Matrix, reading: Reading, direction: str | None) -> None:
    row_ids, column_ids = square_ids(matrix, reading)
    column_first = direction == "column-first"
    stated: dict[str, dict[str, tuple[int, int]]] = {id_: {} for id_ in reading.names["component"].ids}
    for i, j in _links(matrix, reading, row_ids, column_ids):
        earlier, later = (column_ids[j], row_ids[i]) if column_first else (row_ids[i], column_ids[j])
        stated[later][earlier] = (i, j)
    after = {id_: list(own) for id_, own in stated.items()}
    if sum(map(len, after.values())) > limits.MAX_PRECEDENCE_PAIRS:
        with suppress(CycleError):
            after = direct_predecessors(after)
    add_after(reading, ((one, id_, matrix.place(*stated[id_][one])) for id_ in after for one in after[id_]))

    labels = {part["id"]: part.get("name") for part in _components(reading).values()}
    awaited = {earlier for own in after.values() for earlier in own}
    first = listing((labels[id_] or id_ for id_ in after if not after[id_]), most=6)
    last = listing((labels[id_] or id_ for id_ in after if id_ not in awaited), most=6)
    this, other = ("column", "row") if column_first else ("row", "column")
    reading.builder.warnings.append(
        f"The precedence matrix in {matrix.sheet.label} ({matrix.extent}) was read {this}-first: a mark puts "
        f"its {this} before its {other}. First: {first}. Last: {last}. "
        f"If that is backwards, give --matrix {other}-first."
    )


def add_after(reading: Reading, pairs: Iterable[tuple[str, str, str]]) -> None:
    """Add pairs of an earlier id, a later id and their place, unless a component has them already."""
    parts, builder = _components(reading), reading.builder
    index_of = {part["id"]: index for index, part in parts.items()}
    seen = {(earlier, part["id"]) for part in parts.values() for earlier in part.get("after", ())}
    for earlier, later, place in pairs:
        if later not in index_of:
            builder.refuse((), f"{show(later)} is not a component; {suggest(later, index_of)}", place)
        elif (earlier, later) not in seen and isinstance(
            after := parts[index_of[later]].setdefault("after", []), list
        ):
            seen.add((earlier, later))
            builder.places["components", index_of[later], "after", len(after)] = place
            after.append(earlier)


def add_connections(matrix: Matrix, reading: Reading) -> None:
    row_ids, column_ids = square_ids(matrix, reading)
    connections = reading.builder.document.setdefault("connections", [])
    seen = {frozenset(map(str, pair)) for pair in connections}
    for i, j in _links(matrix, reading, row_ids, column_ids):
        if (pair := frozenset((row_ids[i], column_ids[j]))) not in seen and len(pair) == 2:
            seen.add(pair)
            reading.builder.places["connections", len(connections)] = matrix.place(i, j)
            connections.append([row_ids[i], column_ids[j]])
    reading.builder.warnings.append(
        f"The matrix in {matrix.sheet.label} ({matrix.extent}) was read as the components that touch."
    )


def add_capability(matrix: Matrix, reading: Reading) -> None:
    of_components, of_stations = capability_sides(matrix, reading)
    component_ids, station_ids = of_components.ids(reading, "component"), of_stations.ids(reading, "station")
    able: dict[str, list[str]] = {id_: [] for id_ in component_ids}
    for (i, j), value in matrix.entries.items():
        part, station = (i, j) if of_components.is_rows else (j, i)
        if mark(value) == 1:
            able[component_ids[part]].append(station_ids[station])
        else:
            _refuse_entry(matrix, reading, i, j)

    reading.builder.warnings.append(
        f"The matrix in {matrix.sheet.label} ({matrix.extent}) was read as the stations that can fit each "
        f"component, with the components in its {'rows' if of_components.is_rows else 'columns'}."
    )
    places = dict(zip(component_ids, of_components.places, strict=False))
    for index, record in _components(reading).items():
        if (id_ := record["id"]) not in able:
            continue
        path, place = ("components", index, "stations"), places.get(id_, matrix.sheet.label)
        if not able[id_]:
            reading.builder.refuse(path, f"{show(id_)} has no station; mark those that can fit it", place)
        elif set(record.setdefault("stations", able[id_])) != set(able[id_]):
            message = f"{show(id_)} has other stations among the components; keep one list"
            reading.builder.refuse(path, message, place)


def capability_sides(matrix: Matrix, reading: Reading) -> tuple[Side, Side]:
    """The side of the components, then that of the stations. Where either fits, rows are components."""
    rows, columns = sides(matrix)
    known = reading.names.get("component")
    if known is None:
        turned = rows.names_stations and not columns.names_stations
    else:
        turned = columns.fit(known) > rows.fit(known)
    return (columns, rows) if turned else (rows, columns)


def _components(reading: Reading) -> dict[int, dict[str, Any]]:
    """Those with an id, by their index in the document."""
    parts = reading.builder.document["components"]
    return {index: part for index, part in enumerate(parts) if isinstance(part.get("id"), str)}


def _links(
    matrix: Matrix, reading: Reading, row_ids: list[str], column_ids: list[str]
) -> Iterator[tuple[int, int]]:
    """The marked positions. A diagonal that is filled throughout is only decoration."""
    values = {(row_ids[i], column_ids[j]): value for (i, j), value in matrix.entries.items()}
    decorated = all((id_, id_) in values for id_ in row_ids[: len(matrix.rows)])
    for (i, j), value in matrix.entries.items():
        if decorated and row_ids[i] == column_ids[j]:
            continue
        if mark(value) == 1:
            yield i, j
        elif mark(value) != -1 or mark(values.get((column_ids[j], row_ids[i]), 0)) != 1:
            _refuse_entry(matrix, reading, i, j)  # but a -1 may mirror a 1


def _refuse_entry(matrix: Matrix, reading: Reading, i: int, j: int) -> None:
    value = matrix.entries[i, j]
    message = f"{show(as_text(value))} is not a mark; write 1 or x for yes, and 0 or nothing for no"
    reading.builder.refuse(
        (), value.problem if isinstance(value, Unreadable) else message, matrix.place(i, j)
    )
