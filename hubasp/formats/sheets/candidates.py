"""What one sheet could be for: by its name where that tells, else by what is on it."""

import re
from enum import StrEnum
from typing import NamedTuple

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.embedded import is_station_label
from hubasp.formats.sheets.headings import count_headings, heading_row, meanings, plain_name
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, Layout
from hubasp.formats.sheets.matrix import Matrix, find_matrix, is_mark
from hubasp.formats.sheets.square import find_square
from hubasp.formats.sheets.vocabulary import topic_of
from hubasp.validation.errors import InputError, listing, show


class Relation(StrEnum):
    PRECEDENCE = "precedence"
    CAPABILITY = "capability"
    CONNECTION = "connection"
    INTERFERENCE = "interference"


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
BY_CONTENT, BY_PART_OF_NAME, BY_NAME, AS_GIVEN = range(4)


class Candidate(NamedTuple):
    role: Layout | Relation
    sheet: Sheet
    confidence: int
    matrix: Matrix | None = None

    @property
    def standing(self) -> tuple[int, bool]:
        """Of several for one role, the greatest is read. A visible sheet wins a tie."""
        return self.confidence, not self.sheet.hidden

    @property
    def why(self) -> str:
        """The reason for the role, as it is shown to the user."""
        return ("its content", "a part of its name", "its name", "as you gave it")[self.confidence]


def relation_named(name: str) -> Relation | None:
    """The kind of matrix that a sheet's name speaks of, if any."""
    name = plain_name(name)
    return next((relation for relation, names in _RELATION_NAMES.items() if names.search(name)), None)


def table_titled(name: str) -> Layout | None:
    """The table of hubasp's workbook that has this title, if any."""
    return _TITLES.get(plain_name(name))


def matrix_on(sheet: Sheet, *, is_named: bool = True) -> Matrix | None:
    """The matrix on a sheet. Unless it `is_named` as one, it must look more clearly like one."""
    is_table = heading_row(COMPONENTS, sheet)[1] > 1
    matrix = _any_matrix(sheet, is_expected=is_named and not is_table)
    return matrix if matrix and _is_matrix(matrix, COMPONENTS, is_table, is_named=is_named) else None


def candidate_for(sheet: Sheet, options: Options, *, version: int, alone: bool) -> Candidate:
    """The likeliest role of a sheet. What is nothing else may be a table of tasks."""
    name, is_ours = plain_name(sheet.title or sheet.name), bool(version)
    titled, relation = None if alone else table_titled(name), relation_named(name)
    if titled and titled.since > max(version, 1) and heading_row(titled, sheet)[1] < len(titled.columns):
        titled = None  # someone's own sheet of that name
    _, headings = heading_row(titled or COMPONENTS, sheet)
    if not (titled or alone or relation) and heading_row(layout.STATIONS, sheet)[1] > max(headings, 2):
        return Candidate(layout.STATIONS, sheet, BY_CONTENT)
    is_table = headings >= min(2, len((titled or COMPONENTS).columns))
    if titled and is_table and (is_ours or not relation):
        return Candidate(titled, sheet, BY_NAME)

    is_expected = not is_table and bool(relation or alone)
    matrix = None if alone and "id" in options.columns else _any_matrix(sheet, is_expected=is_expected)
    if matrix and matrix.holds_distances and alone:
        raise matrix.error(
            "this is a symmetric matrix of numbers, such as distances or costs, and not one of marks or of "
            "contacts graded up to 10; give a table of tasks, or write 1 where two parts touch"
        )
    if matrix and _is_matrix(matrix, titled or COMPONENTS, is_table, is_named=bool(relation)):
        # A file called "7 stations" may well hold precedence.
        if relation and not (
            alone and relation is Relation.CAPABILITY and "station" in name and matrix.is_square
        ):
            exact = name.removesuffix("matrix").removesuffix("s") == relation
            return Candidate(relation, sheet, BY_NAME if exact else BY_PART_OF_NAME, matrix)
        if by_content := _relation_in(matrix, alone, options.matrix_direction is not None):
            return Candidate(by_content, sheet, BY_CONTENT, matrix)
    if titled in (COMPONENTS, PRECEDENCE) or (
        titled and (is_table or (headings and titled is layout.STATIONS))
    ):
        return Candidate(titled or COMPONENTS, sheet, BY_NAME)
    if titled and is_ours:
        raise no_headings(sheet, titled)
    return Candidate(COMPONENTS, sheet, BY_CONTENT)


def name_the_axis(options: Options) -> str:
    """The remedy for a matrix that may be one of interference."""
    return (
        'put its axis in the name of the sheet or file, or in a title above it, as in "Interference +X"; '
        f"the files for other axes go with {options.spell('with')}"
    )


def no_headings(sheet: Sheet, table: Layout) -> InputError:
    """The refusal of a sheet that lacks its table's headings."""
    wanted = listing((column.key for column in table.columns if column.written), most=5)
    return fault_at(sheet.label, f"no row of headings was found; add one with {wanted}")


def ambiguous_sheets(sheets: list[Sheet], title: str, otherwise: str = "") -> InputError:
    """The refusal of several sheets that could each hold the table called `title`."""
    return InputError(
        f"the sheets {listing(show(sheet.name) for sheet in sheets)} could each hold the {title.lower()}; "
        f"name the right one {show(title)}, and no other{otherwise}"
    )


def _any_matrix(sheet: Sheet, *, is_expected: bool) -> Matrix | None:
    """The sheet seen as a matrix. Its faults are raised only where one is expected."""
    try:
        return find_square(sheet) or find_matrix(sheet)
    except InputError:
        if is_expected and _is_mostly_marks(sheet):
            raise
        return None


def _is_mostly_marks(sheet: Sheet) -> bool:
    """Whether most cells in the first rows are marks, their labels aside."""
    cells = [cell for row in sheet.rows[1:50] for cell in list(row.cells.values())[len(row.cells) > 1 :]]
    return sum(map(is_mark, cells)) * 10 >= len(cells) * 7


def _is_matrix(matrix: Matrix, table: Layout, is_table: bool, *, is_named: bool) -> bool:
    """Whether this is a matrix, and not a table that is full of ones and zeros."""
    above = matrix.labels_above
    if not is_named and (has_data_beside(matrix) or _ends_a_table(matrix)):
        return False
    if matrix.is_graded or (len(above) > 1 and set(above) <= matrix.labels_beside):
        return True
    if is_table:
        # "Station 1" and "Part 1" are headings of tables too, but there they stand over ids.
        others = [label for label in above if not is_station_label(label)]
        looks_headed = len(above) > 1 and (not others or (is_named and matrix.is_square))
        if looks_headed and all(map(is_mark, matrix.values)):
            return True
        return is_named and matrix.is_clean and not count_headings(table, others)
    if is_named:
        is_bare_square = matrix.is_square and len(matrix.rows) > 1 and not matrix.label_columns
        return matrix.is_clean or is_bare_square or _fits_loosely(matrix)
    has_field = any(topic_of(label) in ("time", "after") for label in above)
    return matrix.is_clean and len(matrix.columns) > 1 and not has_field


def _fits_loosely(matrix: Matrix) -> bool:
    """Whether a square with many slips is still a matrix, since its two sides share labels."""
    shares_labels = not matrix.heading or not matrix.labels_beside.isdisjoint(matrix.labels_above)
    return matrix.is_square and len(matrix.rows) > 1 and shares_labels


def _ends_a_table(matrix: Matrix) -> bool:
    """Whether it is only the last rows of something longer, in which a 1 or a dash looks like a mark."""
    top = (matrix.heading or matrix.rows[0]).number
    width = len(matrix.columns) + len(matrix.label_columns)
    above = [row for row in matrix.sheet.rows if row.number < top and len(row.cells) > 2]
    as_wide = sum(len(row.cells) >= width for row in above)
    return len(above) > max(1, len(matrix.rows)) or as_wide > (matrix.is_square or matrix.is_clean)


def has_data_beside(matrix: Matrix) -> bool:
    """Whether a column that seems to label the rows is one of times, say."""
    cells = matrix.heading.cells if matrix.heading else {}
    texts = [as_text(cells.get(column, "")) for column in matrix.label_columns[1:]]
    keys = {meaning.column.key for text in texts for meaning in meanings(COMPONENTS, text)}
    return bool(keys - {"id", "name", "part_number"}) or any(topic_of(text) == "time" for text in texts)


def _relation_in(matrix: Matrix, alone: bool, direction_given: bool) -> Relation | None:
    """What a matrix with no telling name says, by its labels and its symmetry."""
    if len(matrix.rows) < 2 and not alone:
        return None
    labelled = matrix.heading is not None and bool(matrix.label_columns)
    above, beside = set(matrix.labels_above), matrix.labels_beside
    of_stations = any(
        _RELATION_NAMES[Relation.CAPABILITY].search(text.casefold()) for text in above | beside
    ) or any(all(map(is_station_label, side)) for side in (above, beside))
    if labelled and not above & beside and (of_stations or (alone and not matrix.is_square)):
        return Relation.CAPABILITY
    if matrix.is_square or alone:
        touches = (matrix.is_graded or matrix.is_symmetric) and not (alone and direction_given)
        return Relation.CONNECTION if touches else Relation.PRECEDENCE
    return None
