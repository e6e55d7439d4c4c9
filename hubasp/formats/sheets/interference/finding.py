"""Which sheets hold interference matrices. They are taken out first, so none can pass for precedence."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.candidates import (
    Relation,
    has_data_beside,
    matrix_on,
    relation_named,
    table_titled,
)
from hubasp.formats.sheets.embedded import component_columns
from hubasp.formats.sheets.interference.axes import INTERFERENCE, Axis, AxisConfidence, axis_in, confidence_of
from hubasp.formats.sheets.interference.blocks import rest_of, split_at_titles
from hubasp.formats.sheets.layout import COMPONENTS
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.tasks.columns import find_tasks
from hubasp.formats.sheets.vocabulary import Words
from hubasp.validation.errors import InputError, show

_TITLE_ROWS = 3
_CONTACT = Words("contact contacts kontakt* connection* liaison* *verbindung* 连接 接触")
_OTHER_KIND = Words("preced* priority vorrang* 优先 capab* eligib*")


class AxisMatrix(NamedTuple):
    matrix: Matrix
    relation: Relation  # interference, or the contacts along that axis
    direction: str
    name: str  # which gives the axis
    is_guess: bool


@dataclass
class Sorted:
    sheets: list[Sheet]  # all of those below
    along_axes: list[AxisMatrix] = field(default_factory=list)
    without_axis: list[Sheet] = field(default_factory=list)  # though they are called interference matrices
    others: list[Sheet] = field(default_factory=list)


class _AxisCandidate(NamedTuple):
    matrix: Matrix
    relation: Relation
    axis: Axis
    name: str
    is_in_table: bool


def sort_out(sheets: list[Sheet], options: Options, version: int) -> Sorted:
    """Sort the sheets into matrices with an axis, those that lack one, and the others."""
    passed_over = {sheet for sheet in sheets if not sheet.rows or (version and table_titled(sheet.name))}
    pieces = [
        piece for sheet in sheets for piece in ([sheet] if sheet in passed_over else split_at_titles(sheet))
    ]
    candidates = dict(_candidates([sheet for sheet in pieces if sheet not in passed_over], options))
    chosen = {sheet: one for sheet, one in candidates.items() if _is_meant(one, candidates, options)}
    axes = [candidate.axis for candidate in chosen.values()]
    named_files = {sheet.file for sheet, candidate in chosen.items() if candidate.name == sheet.book}

    found, has_table = Sorted(list(pieces)), False
    for sheet in pieces:
        if candidate := chosen.get(sheet):
            is_guess = candidate.axis.confidence < AxisConfidence.PLAIN and len(chosen) == 1
            direction = candidate.axis.direction(axes)
            found.along_axes.append(
                AxisMatrix(candidate.matrix, candidate.relation, direction, candidate.name, is_guess)
            )
            if candidate.is_in_table and not has_table:  # the others repeat it
                columns = set(candidate.matrix.columns)
                cells = {(row.number, column) for row in sheet.rows for column in row.cells.keys() & columns}
                found.others.append(rest_of(sheet, cells))
                found.sheets.append(found.others[-1])
                has_table = True
        elif (
            sheet not in passed_over
            and (chosen or not options.matrix_direction)
            and _lacks_its_axis(sheet, options, is_in_named_file=sheet.file in named_files)
        ):
            found.without_axis.append(sheet)
        else:
            found.others.append(sheet)
    return found


def _candidates(sheets: list[Sheet], options: Options) -> Iterator[tuple[Sheet, _AxisCandidate]]:
    """The matrices whose title, sheet or file names an axis. A file's name stands for its first."""
    named = {sheet: found for sheet in sheets if (found := _name_with_axis(sheet))}
    settled = {sheet.file for sheet, (_, axis) in named.items() if axis.confidence > AxisConfidence.POSSIBLE}
    for sheet in sheets:
        if sheet in named:
            name, axis = named[sheet]
            if candidate := _candidate(sheet, name, axis, options):
                yield sheet, candidate
        elif (
            sheet.file not in settled and not _is_named_otherwise(sheet) and (of_file := axis_in(sheet.book))
        ):
            if (
                of_file.confidence is AxisConfidence.LIKELY
                and sum(other.file == sheet.file for other in sheets) > 1
            ):
                of_file = of_file._replace(confidence=AxisConfidence.POSSIBLE)
            if candidate := _candidate(sheet, sheet.book, of_file, options):
                settled.add(sheet.file)
                yield sheet, candidate


def _name_with_axis(sheet: Sheet) -> tuple[str, Axis] | None:
    """Its title or else its sheet's name, if that gives an axis."""
    name = axis_in(sheet.name)
    if sheet.title is None:
        # "Matrix" ends in x, but the name of its file says more.
        yields_to_file = confidence_of(sheet.name) == AxisConfidence.IN_A_SET < confidence_of(sheet.book)
        return (sheet.name, name) if name and not yields_to_file else None
    title = axis_in(sheet.title)
    if not title or title.confidence is AxisConfidence.IN_A_SET:
        return None
    only_name_has_sign = name and name.is_signed and not title.is_signed and name.letter == title.letter
    return (sheet.name, name) if name and only_name_has_sign else (sheet.title, title)


def _relation(sheet: Sheet, name: str, options: Options) -> Relation | None:
    """Whether a matrix of this name holds interference or contacts. None if it is of another kind."""
    for text in (name, sheet.name):
        if INTERFERENCE.occur_in(text):
            break
        if _CONTACT.occur_in(text):
            return Relation.CONNECTION
        if _OTHER_KIND.occur_in(text) and not options.matrix_marks:
            return None
    return Relation.INTERFERENCE


def _candidate(sheet: Sheet, name: str, axis: Axis, options: Options) -> _AxisCandidate | None:
    """The matrix on a sheet whose `name` gives an axis, if it has one."""
    if not (relation := _relation(sheet, name, options)):
        return None
    matrix = _square_on(sheet) if axis.confidence < AxisConfidence.PLAIN else matrix_on(sheet)
    if axis.confidence > AxisConfidence.POSSIBLE and (embedded := _in_table(sheet, matrix, options)):
        return _AxisCandidate(embedded, relation, axis, name, True)
    return _AxisCandidate(matrix, relation, axis, name, False) if matrix else None


def _square_on(sheet: Sheet) -> Matrix | None:
    """The sheet's matrix, if it is clearly one and is square."""
    matrix = matrix_on(sheet, is_named=False)
    return matrix if matrix and matrix.is_square else None


def _in_table(sheet: Sheet, plain: Matrix | None, options: Options) -> Matrix | None:
    """The matrix that the columns of a table of components form, if there is one."""
    if plain and plain.is_square and not has_data_beside(plain):
        return None
    try:
        return component_columns(find_tasks(sheet, options, version=0).found)
    except InputError:  # which is told later, if the table is needed
        return None


def _is_meant(candidate: _AxisCandidate, candidates: dict[Sheet, _AxisCandidate], options: Options) -> bool:
    """Whether the letter in its name is an axis. Another name that differs only in the axis settles it."""
    is_in_a_set = any(
        other.axis.stem == candidate.axis.stem and other.axis[:2] != candidate.axis[:2]
        for other in candidates.values()
    )
    if candidate.relation is Relation.CONNECTION:
        return is_in_a_set
    if is_in_a_set or candidate.axis.confidence >= AxisConfidence.PLAIN:
        return True
    least = AxisConfidence.POSSIBLE if options.matrix_marks else AxisConfidence.LIKELY
    return candidate.axis.confidence >= least and not options.matrix_direction


def _is_named_otherwise(sheet: Sheet) -> bool:
    """Whether the sheet's name says that it holds something other than interference."""
    name = sheet.title or sheet.name
    return bool(relation_named(name) or table_titled(name) is COMPONENTS or sheet.title == "")


def _lacks_its_axis(sheet: Sheet, options: Options, *, is_in_named_file: bool) -> bool:
    """Whether a sheet is called an interference matrix, by its name, its file or a title."""
    if INTERFERENCE.occur_in(sheet.name if sheet.title is None else sheet.title):
        plain = matrix_on(sheet)
        return bool(plain or _in_table(sheet, plain, options))
    if _is_named_otherwise(sheet):
        return False
    if is_in_named_file or INTERFERENCE.occur_in(sheet.book):
        return bool(_square_on(sheet))
    firsts = {row.number: as_text(next(iter(row.cells.values()))) for row in sheet.rows[:_TITLE_ROWS]}
    titles = {number: text for number, text in firsts.items() if INTERFERENCE.occur_in(text)}
    if not titles or not (matrix := _square_on(sheet)):
        return False
    return any(at < matrix.rows[0].number and text not in matrix.labels_beside for at, text in titles.items())


def by_direction(matrices: list[AxisMatrix]) -> dict[str, AxisMatrix]:
    """The interference matrices by direction. A hidden sheet gives way to a visible one."""
    found: dict[str, AxisMatrix] = {}
    for source in sorted(matrices, key=lambda source: source.matrix.sheet.hidden):
        first = found.setdefault(source.direction, source)
        if first is not source and first.matrix.sheet.hidden == source.matrix.sheet.hidden:
            raise fault_at(
                source.matrix.sheet.label,
                f"{show(first.name)} and {show(source.name)} both give the direction {source.direction}; "
                'name each matrix by its own, as in "+X" and "-X", or remove one',
            )
    return found
