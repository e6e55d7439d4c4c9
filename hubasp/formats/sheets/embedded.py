"""Matrices inside a table of components: a column of marks for each station, or for each component."""

import re

from hubasp.formats.cells.grid import Row, as_text
from hubasp.formats.sheets.headings import FoundTable, plain_name
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.matrix import Matrix, is_mark
from hubasp.formats.sheets.vocabulary import is_summary

_STATION_LABEL = re.compile(r"((work)?station|工位)([0-9]+|[a-z])|(s|st|ws)[0-9]+")


def is_station_label(text: str) -> bool:
    """Such as Station 1, Workstation B or WS3."""
    name = plain_name(text)
    return bool(_STATION_LABEL.fullmatch(name)) and not name.endswith("stations")


def component_columns(parts: FoundTable) -> Matrix | None:
    """The user's own columns that are headed by components, if each component has one."""
    names = names_in(parts)
    headed = {heading.indices[0]: names.find(heading.text) for heading in parts.extra}
    if not names.ids or len(set(headed.values()) - {None}) < len(names.ids):
        return None
    return _matrix(parts, [column for column, id_ in headed.items() if id_])


def station_columns(parts: FoundTable, stations: FoundTable | None) -> Matrix | None:
    """The matrix that a table's columns form, if they are headed by stations and hold marks."""
    names = names_in(stations) if stations else Names()
    unknown = {heading.indices[0] for heading in parts.extra}
    columns = [
        column
        for column, cell in parts.heading_row.cells.items()
        if column not in parts.left_out
        and (is_station_label(as_text(cell)) or (column in unknown and names.find(as_text(cell))))
    ]
    # Under Station 1 and Station 2, ids are a list that spreads over columns.
    wanted = set(columns)
    marks = all(is_mark(row.cells[column]) for row in _rows(parts) for column in row.cells.keys() & wanted)
    return _matrix(parts, columns) if marks else None


def _matrix(parts: FoundTable, columns: list[int]) -> Matrix | None:
    """These columns of a table as a matrix, if they are several and have a mark."""
    rows = _rows(parts)
    wanted = set(columns)
    if len(columns) < 2 or not any(
        is_mark(row.cells[at]) for row in rows for at in row.cells.keys() & wanted
    ):
        return None
    return Matrix(parts.sheet, rows, columns, parts.heading_row, [_id_column(parts)])


def _id_column(table: FoundTable) -> int:
    """The index of the id column, or -1 if there is none."""
    return table.known["id"].index if "id" in table.known else -1


def _rows(table: FoundTable) -> list[Row]:
    """The rows of a table, without totals, repeated headings and legends."""
    column, headings = _id_column(table), set(map(as_text, table.heading_row.cells.values()))

    def is_task(row: Row) -> bool:
        """Whether the row is none of those."""
        text = as_text(row.cells[column])
        is_legend = len(row.cells) == 1 and " " in text and text not in headings
        return not (is_legend or is_summary(text) or row.cells == table.heading_row.cells)

    return [row for row in table.rows if column in row.cells and is_task(row)]


def names_in(table: FoundTable) -> Names:
    """The ids of a table, roughly, before its rows are read."""
    rows, column, name = _rows(table), _id_column(table), table.known.get("name")
    names = [as_text(row.cells.get(name.indices[0], "")) for row in rows] if name else []
    return Names((as_text(row.cells[column]) for row in rows), names)
