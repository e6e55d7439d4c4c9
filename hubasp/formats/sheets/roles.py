"""Which sheet holds what: by its name where that tells, else by what is on it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.embedded import component_columns, is_station_label, station_columns
from hubasp.formats.sheets.grid import Sheet, as_text
from hubasp.formats.sheets.headings import (
    FoundTable,
    count_headings,
    find_table,
    heading_row,
    meanings,
    plain_name,
)
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, Table
from hubasp.formats.sheets.matrix import Matrix, find_matrix, is_mark
from hubasp.validation.errors import InputError, listing, show


class Relation(StrEnum):
    PRECEDENCE = "precedence"
    CAPABILITY = "capability"
    CONNECTION = "connection"


_RELATION_NAMES = {
    Relation.PRECEDENCE: re.compile("preced|priority|vorrang|优先"),
    Relation.CONNECTION: re.compile("connect|contact|liaison|verbindung|连接"),
    Relation.CAPABILITY: re.compile("capab|eligib|station|工位"),
}
_TITLES = {
    plain_name(title): table
    for table in (*layout.WRITTEN_TABLES, PRECEDENCE)
    for title in filter(None, (table.title, *table.also.split(",")))
}
_BY_CONTENT, _BY_PART_OF_NAME, _BY_NAME = range(3)


class _Claim(NamedTuple):
    role: Table | Relation
    sheet: Sheet
    sureness: int
    headings: int = 0
    matrix: Matrix | None = None

    @property
    def strength(self) -> tuple[int, bool, int]:
        return self.sureness, not self.sheet.hidden, self.headings


@dataclass
class Roles:
    tables: dict[Table, FoundTable] = field(default_factory=dict)
    matrices: dict[Relation, Matrix] = field(default_factory=dict)
    spare: list[Sheet] = field(default_factory=list)


def assign_roles(sheets: list[Sheet], *, is_ours: bool, direction_given: bool) -> Roles:
    sheets = [sheet for sheet in sheets if not (is_ours and sheet.name == layout.INSTRUCTIONS_TITLE)]
    alone = len(sheets) == 1
    claims = [claim for sheet in sheets if (claim := _claim(sheet, is_ours, alone, direction_given))]
    if not any(claim.role is COMPONENTS for claim in claims):
        # With no other table of components, a list of predecessors is one.
        claims = [claim._replace(role=COMPONENTS) if claim.role is PRECEDENCE else claim for claim in claims]

    roles, used = Roles(), set()
    for claim in sorted(_strongest(claims), key=lambda claim: claim.matrix is not None):
        if isinstance(claim.role, Table):
            roles.tables[claim.role] = find_table(claim.role, claim.sheet)
        elif claim.matrix and (claim.sureness > _BY_CONTENT or _is_wanted(claim.role, claim.matrix, roles)):
            roles.matrices[claim.role] = claim.matrix
        else:
            continue
        used.add(claim.sheet)
    if COMPONENTS in roles.tables:
        _split_off_matrices(roles, direction_given)
    roles.spare = [sheet for sheet in sheets if sheet not in used]
    if COMPONENTS not in roles.tables and not roles.matrices:
        raise InputError(
            "no components were found; give a table with headings such as id, name, time and after, "
            "or a square matrix of 1 and 0"
        )
    return roles


def _split_off_matrices(roles: Roles, direction_given: bool) -> None:
    def take(relation: Relation, matrix: Matrix) -> None:
        if roles.matrices.setdefault(relation, matrix) is matrix:
            parts = roles.tables[COMPONENTS]
            roles.tables[COMPONENTS] = find_table(COMPONENTS, parts.sheet, {*parts.left_out, *matrix.columns})

    if matrix := component_columns(roles.tables[COMPONENTS]):
        touches = matrix.is_symmetric and not direction_given
        take(Relation.CONNECTION if touches else Relation.PRECEDENCE, matrix)
    if matrix := station_columns(roles.tables[COMPONENTS], roles.tables.get(layout.STATIONS)):
        take(Relation.CAPABILITY, matrix)


def _strongest(claims: list[_Claim]) -> Iterator[_Claim]:
    for role in dict.fromkeys(claim.role for claim in claims):
        rivals = [claim for claim in claims if claim.role is role]
        best = max(claim.strength for claim in rivals)
        first, *others = (claim for claim in rivals if claim.strength == best)
        named_otherwise = any(claim.sureness > _BY_CONTENT for claim in claims) and isinstance(role, Relation)
        if others and not (first.sureness == _BY_CONTENT and named_otherwise):
            title = role.title if isinstance(role, Table) else role.capitalize()
            names = listing(show(claim.sheet.name) for claim in (first, *others))
            raise InputError(
                f"the sheets {names} could each hold the {title.lower()}; "
                f"name the right one {show(title)}, and no other"
            )
        if not others:
            yield first


def _is_wanted(relation: Relation, matrix: Matrix, roles: Roles) -> bool:
    """A matrix on a sheet whose name says nothing is read only where it fits and adds something."""
    if (parts := roles.tables.get(COMPONENTS)) is None:
        return True
    column = {Relation.PRECEDENCE: "after", Relation.CAPABILITY: "stations"}.get(relation)
    heading = parts.known.get(column or "")
    if heading and any(heading.indices[0] in row.cells for row in parts.rows):
        return False
    return len(parts.rows) in (len(matrix.rows), len(matrix.columns)) or matrix.open_ended


def _claim(sheet: Sheet, is_ours: bool, alone: bool, direction_given: bool) -> _Claim | None:
    name = plain_name(sheet.name)
    titled = None if alone else _TITLES.get(name)
    relation = next((relation for relation, names in _RELATION_NAMES.items() if names.search(name)), None)
    _, headings = heading_row(titled or COMPONENTS, sheet)
    if not (titled or alone or relation) and heading_row(layout.STATIONS, sheet)[1] > max(headings, 2):
        return _Claim(layout.STATIONS, sheet, _BY_CONTENT)
    is_table = headings >= min(2, len((titled or COMPONENTS).columns))
    if titled and is_table and (is_ours or not relation):
        return _Claim(titled, sheet, _BY_NAME, headings)

    try:
        matrix = find_matrix(sheet)
    except InputError:
        if not is_table and (relation or alone):
            raise
        matrix = None
    if matrix and _is_matrix(matrix, titled or COMPONENTS, is_table, is_named=bool(relation)):
        # A file called "7 stations" may well hold precedence.
        if relation and not (
            alone and relation is Relation.CAPABILITY and "station" in name and matrix.is_square
        ):
            exact = name.removesuffix("matrix").removesuffix("s") == relation
            return _Claim(relation, sheet, _BY_NAME if exact else _BY_PART_OF_NAME, matrix=matrix)
        return _matrix_by_content(matrix, alone, direction_given)
    if is_table or (headings and (alone or titled in (COMPONENTS, layout.STATIONS))):
        return _Claim(titled or COMPONENTS, sheet, _BY_NAME if titled else _BY_CONTENT, headings)
    if titled and (is_ours or titled in (COMPONENTS, PRECEDENCE)):
        wanted = listing((column.key for column in titled.columns if column.written), most=5)
        raise fault_at(sheet.label, f"no row of headings was found; add one with {wanted}")
    return None


def _is_matrix(matrix: Matrix, table: Table, is_table: bool, *, is_named: bool) -> bool:
    """A table full of ones and zeros is still a table, and a matrix may have a part called Tool."""
    above = matrix.labels_above
    if is_table and not is_named and _has_data_beside(matrix):
        return False
    if len(above) > 1 and set(above) <= matrix.labels_beside:
        return True
    if is_table:
        # "Station 1" and "Part 1" are headings of tables too, but there they stand over ids.
        others = [label for label in above if not is_station_label(label)]
        looks_headed = len(above) > 1 and (not others or (is_named and matrix.is_square))
        if looks_headed and all(map(is_mark, matrix.entries.values())):
            return True
        return is_named and matrix.is_clean and not count_headings(table, others)
    if is_named:
        return matrix.is_clean or (matrix.is_square and len(matrix.rows) > 1)
    return matrix.is_clean and len(matrix.columns) > 1


def _has_data_beside(matrix: Matrix) -> bool:
    """Whether a column that seems to label the rows is one of times, say."""
    cells = matrix.heading.cells if matrix.heading else {}
    return any(
        meaning.column.key not in ("id", "name", "part_number")
        for column in matrix.label_columns[1:]
        for meaning in meanings(COMPONENTS, as_text(cells.get(column, "")))
    )


def _matrix_by_content(matrix: Matrix, alone: bool, direction_given: bool) -> _Claim | None:
    if len(matrix.rows) < 2 and not alone:
        return None
    labelled = matrix.heading is not None and bool(matrix.label_columns)
    above, beside = set(matrix.labels_above), matrix.labels_beside
    of_stations = any(
        _RELATION_NAMES[Relation.CAPABILITY].search(text.casefold()) for text in above | beside
    ) or any(all(map(is_station_label, side)) for side in (above, beside))
    if labelled and not above & beside and (of_stations or (alone and not matrix.is_square)):
        relation = Relation.CAPABILITY
    elif matrix.is_square or alone:
        touches = matrix.is_symmetric and not (alone and direction_given)
        relation = Relation.CONNECTION if touches else Relation.PRECEDENCE
    else:
        return None
    return _Claim(relation, matrix.sheet, _BY_CONTENT, matrix=matrix)
