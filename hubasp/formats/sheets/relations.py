"""What a precedence, capability or connection matrix adds to the document."""

from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any

from hubasp.formats.cells.grid import Unreadable, as_text
from hubasp.formats.sheets.candidates import Relation, name_the_axis, relation_named
from hubasp.formats.sheets.labels import Side, sides, square_ids
from hubasp.formats.sheets.matrix import Matrix, is_grade, mark
from hubasp.formats.sheets.records import Context
from hubasp.model.precedence import direct_predecessors
from hubasp.validation import limits
from hubasp.validation.errors import listing, show, suggest


def add_precedence(matrix: Matrix, context: Context) -> None:
    """Add a matrix's marks to the predecessors, and warn which way round it was read."""
    row_ids, column_ids = square_ids(matrix, context)
    column_first = context.options.matrix == "column-first"
    stated: dict[str, dict[str, None]] = {id_: {} for id_ in context.names["component"].ids}
    for i, j in _links(matrix, context, row_ids, column_ids):
        earlier, later = (column_ids[j], row_ids[i]) if column_first else (row_ids[i], column_ids[j])
        stated[later][earlier] = None
    mutual = sum(later in stated[earlier] for later in stated for earlier in stated[later] if earlier < later)
    remedy = f"If it is an interference matrix, {name_the_axis(context.options)}"
    if mutual > 2:
        raise matrix.error(
            f"{mutual:,} pairs are marked both ways, and each is a cycle, so this is no precedence matrix. "
            f'{remedy}. If it says which parts touch, name it "Contacts"'
        )
    after = {id_: list(earlier_ones) for id_, earlier_ones in stated.items()}
    try:
        TopologicalSorter(after).prepare()
    except CycleError:  # which validation tells by its cell
        if relation_named(matrix.sheet.title or matrix.sheet.name) is not Relation.PRECEDENCE:
            message = f"this was taken for a precedence matrix, but has a cycle. {remedy}"
            context.builder.refuse((), message, f"{matrix.sheet.label}, cells {matrix.extent}")
    else:
        if sum(map(len, after.values())) > limits.MAX_PRECEDENCE_PAIRS:
            after = direct_predecessors(after)
    if sum(map(len, after.values())) > limits.MAX_PRECEDENCE_PAIRS:
        raise matrix.error(
            f"the marks are past the limit of {limits.MAX_PRECEDENCE_PAIRS:,} pairs; mark fewer"
        )
    rows, columns = ({id_: at for at, id_ in enumerate(ids)} for ids in (row_ids, column_ids))

    def place(earlier: str, later: str) -> str:
        """The cell that marks this pair."""
        row, column = (later, earlier) if column_first else (earlier, later)
        return matrix.place(rows[row], columns[column])

    add_after(context, ((one, id_, place(one, id_)) for id_ in after for one in after[id_]))

    this, other = ("column", "row") if column_first else ("row", "column")
    context.builder.warnings.append(
        f"The precedence matrix in {matrix.sheet.label} ({matrix.extent}) was read {this}-first: a mark puts "
        f"its {this} before its {other}. {first_and_last(context)} "
        f"If that is backwards, give {context.options.spell('matrix', f'{other}-first')}."
    )


def first_and_last(context: Context) -> str:
    """Two sentences, from which the user sees whether precedence was read the right way round."""
    parts = components_in(context).values()
    awaited = {earlier for part in parts for earlier in part.get("after", ())}
    first = listing((part.get("name") or part["id"] for part in parts if not part.get("after")), most=6)
    last = listing((part.get("name") or part["id"] for part in parts if part["id"] not in awaited), most=6)
    return f"First: {first}. Last: {last}."


def add_after(context: Context, pairs: Iterable[tuple[str, str, str]]) -> None:
    """Add pairs of an earlier id, a later id and their place, unless a component has them already."""
    parts, builder = components_in(context), context.builder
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


def add_connections(matrix: Matrix, context: Context) -> None:
    """Add each pair that a matrix marks to the connections, once."""
    row_ids, column_ids = square_ids(matrix, context)
    connections = context.builder.document.setdefault("connections", [])
    seen = {frozenset(map(str, pair)) for pair in connections}
    for i, j in _links(matrix, context, row_ids, column_ids, graded=True):
        if (pair := frozenset((row_ids[i], column_ids[j]))) not in seen and len(pair) == 2:
            seen.add(pair)
            context.builder.places["connections", len(connections)] = matrix.place(i, j)
            connections.append([row_ids[i], column_ids[j]])
            if len(connections) > limits.MAX_CONNECTIONS:
                raise matrix.error(
                    f"the marks are past the limit of {limits.MAX_CONNECTIONS:,} connections; mark fewer"
                )
    context.builder.warnings.append(
        f"The matrix in {matrix.sheet.label} ({matrix.extent}) was read as the components that touch."
        + " Every grade above 0 counts as one contact." * any(mark(value) is None for value in matrix.values)
    )


def add_capability(matrix: Matrix, context: Context) -> None:
    """Give each component the stations that a matrix marks for it."""
    of_components, of_stations = capability_sides(matrix, context)
    component_ids, station_ids = of_components.ids(context, "component"), of_stations.ids(context, "station")
    able: dict[str, list[str]] = {id_: [] for id_ in component_ids}
    for i, j, value in matrix.entries():
        part, station = (i, j) if of_components.is_rows else (j, i)
        if mark(value) == 1:
            able[component_ids[part]].append(station_ids[station])
        else:
            refuse_entry(matrix, context, i, j)

    context.builder.warnings.append(
        f"The matrix in {matrix.sheet.label} ({matrix.extent}) was read as the stations that can fit each "
        f"component, with the components in its {'rows' if of_components.is_rows else 'columns'}."
    )
    places = dict(zip(component_ids, of_components.places, strict=False))
    for index, record in components_in(context).items():
        if (id_ := record["id"]) not in able:
            continue
        path, place = ("components", index, "stations"), places.get(id_, matrix.sheet.label)
        if not able[id_]:
            context.builder.refuse(path, f"{show(id_)} has no station; mark those that can fit it", place)
        elif set(record.setdefault("stations", able[id_])) != set(able[id_]):
            message = f"{show(id_)} has other stations among the components; keep one list"
            context.builder.refuse(path, message, place)


def capability_sides(matrix: Matrix, context: Context) -> tuple[Side, Side]:
    """The side of the components, then that of the stations. Where either fits, rows are components."""
    rows, columns = sides(matrix)
    known = context.names.get("component")
    if known is None:
        turned = rows.names_stations and not columns.names_stations
    else:
        turned = columns.fit(known) > rows.fit(known)
    return (columns, rows) if turned else (rows, columns)


def components_in(context: Context) -> dict[int, dict[str, Any]]:
    """The components that have an id, by their index in the document."""
    parts = context.builder.document["components"]
    return {index: part for index, part in enumerate(parts) if isinstance(part.get("id"), str)}


def _links(
    matrix: Matrix, context: Context, row_ids: list[str], column_ids: list[str], *, graded: bool = False
) -> Iterator[tuple[int, int]]:
    """The marked positions. A diagonal that is filled throughout is only decoration."""
    lines = dict(zip(row_ids, matrix.lines, strict=False))
    columns = {id_: at for at, id_ in enumerate(column_ids)}
    decorated = all(columns.get(id_) in line for id_, line in lines.items())
    for i, j, value in matrix.entries():
        if decorated and row_ids[i] == column_ids[j]:
            continue
        if mark(value) == 1 or (graded and is_grade(value)):
            yield i, j
        elif mark(value) != -1 or mark(lines.get(column_ids[j], {}).get(columns.get(row_ids[i], -1), 0)) != 1:
            refuse_entry(matrix, context, i, j)  # but a -1 may mirror a 1


def refuse_entry(matrix: Matrix, context: Context, i: int, j: int) -> None:
    """Note that the cell in row `i` and column `j` of a matrix is no mark."""
    value = matrix.lines[i][j]
    message = f"{show(as_text(value))} is not a mark; write 1 or x for yes, and 0 or nothing for no"
    problem = value.problem if isinstance(value, Unreadable) else message
    context.builder.refuse((), problem, matrix.place(i, j))
