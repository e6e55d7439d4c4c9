"""A square of numbers that are not all marks: graded contacts, or marks with a slip among them."""

from hubasp.formats.cells.grid import Row, Sheet, as_text
from hubasp.formats.sheets.matrix import Matrix, is_mark, labelled_columns, mark
from hubasp.formats.sheets.numbers import looks_numeric

_MOST_TITLE_ROWS = 5


def find_square(sheet: Sheet) -> Matrix | None:
    """The sheet as a square matrix whose numbers are not all marks, if it is one."""
    for start, row in enumerate(sheet.rows[:_MOST_TITLE_ROWS]):
        matrix = _labelled(sheet, row, sheet.rows[start + 1 :]) or _bare(sheet, sheet.rows[start:])
        if matrix and all(len(title.cells) < len(matrix.columns) for title in sheet.rows[:start]):
            values = matrix.values
            has_grades = not all(map(is_mark, values)) and all(is_mark(v) or looks_numeric(v) for v in values)
            return matrix if has_grades else None
    return None


def _labelled(sheet: Sheet, heading: Row, rows: list[Row]) -> Matrix | None:
    """The square matrix that has the same labels above and beside it, if there is one."""
    if len(rows) < 2:
        return None
    first = next(iter(rows[0].cells))
    beside = [as_text(row.cells.get(first, "")) for row in rows]
    columns = labelled_columns(heading, first)
    if columns and as_text(heading.cells[columns[0]]) != beside[0]:
        del columns[0]  # a column of names
    above = [as_text(heading.cells[column]) for column in columns]
    if len(set(above)) < max(2, len(above)) or above != beside[: len(above)]:
        return None
    if mark(heading.cells.get(first, "x")) == 0 and above != [
        str(n) for n in range(1, max(len(above), 3) + 1)
    ]:
        return None  # the first row and column of a bare matrix that is symmetric
    labels = [column for column in (first, first + 1) if column < columns[0]]
    return Matrix(sheet, rows[: len(columns)], columns, heading, labels)


def _bare(sheet: Sheet, rows: list[Row]) -> Matrix | None:
    """The square of numbers with no labels and one value along its diagonal, if there is one."""
    body = []
    for row in rows:
        if not all(looks_numeric(cell) or is_mark(cell) for cell in set(row.cells.values())):
            break
        body.append(row)
    used = sorted({column for row in body for column in row.cells})
    if len(body) < 3 or len(used) != len(body) or any(len(row.cells) > 1 for row in rows[len(body) :]):
        return None
    diagonal = {mark(row.cells.get(column, 0)) for row, column in zip(body, used, strict=True)}
    matrix = Matrix(sheet, body, used, None, [])
    may_be_labels = sum(not is_mark(cell) for cell in set(body[0].cells.values())) > 1
    if diagonal == {0} and not may_be_labels:
        return matrix
    return matrix if len(diagonal) == 1 and (matrix.is_graded or matrix.holds_distances) else None
