"""Which sheets hold interference matrices. They are taken out first, so none can pass for precedence."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.claims import Relation, has_data_beside, matrix_on, relation_named, table_titled
from hubasp.formats.sheets.embedded import component_columns
from hubasp.formats.sheets.interference.axes import INTERFERENCE, Axis, Sureness, axis_in, sureness_of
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


class _Candidate(NamedTuple):
    matrix: Matrix
    relation: Relation
    axis: Axis
    name: str
    is_in_table: bool


def sort_out(sheets: list[Sheet], options: Options, version: int) -> Sorted:
    passed_over = {sheet for sheet in sheets if not sheet.rows or (version and table_titled(sheet.name))}
    pieces = [
        own for sheet in sheets for own in ([sheet] if sheet in passed_over else split_at_titles(sheet))
    ]
    candidates = dict(_candidates([sheet for sheet in pieces if sheet not in passed_over], options))
    chosen = {sheet: own for sheet, own in candidates.items() if _is_meant(own, candidates, options)}
    axes = [own.axis for own in chosen.values()]
    named_files = {sheet.file for sheet, own in chosen.items() if own.name == sheet.book}

    found, has_table = Sorted(list(pieces)), False
    for sheet in pieces:
        if own := chosen.get(sheet):
            is_guess = own.axis.sureness < Sureness.PLAIN and len(chosen) == 1
            direction = own.axis.direction(axes)
            found.along_axes.append(AxisMatrix(own.matrix, own.relation, direction, own.name, is_guess))
            if own.is_in_table and not has_table:  # the others repeat it
                columns = set(own.matrix.columns)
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


def _candidates(sheets: list[Sheet], options: Options) -> Iterator[tuple[Sheet, _Candidate]]:
    """A file's name stands for its first matrix, unless a sheet or a title in it gives an axis."""
    named = {sheet: found for sheet in sheets if (found := _own_name(sheet))}
    settled = {sheet.file for sheet, (_, axis) in named.items() if axis.sureness > Sureness.POSSIBLE}
    for sheet in sheets:
        if sheet in named:
            name, axis = named[sheet]
            if own := _candidate(sheet, name, axis, options):
                yield sheet, own
        elif (
            sheet.file not in settled and not _is_named_otherwise(sheet) and (of_file := axis_in(sheet.book))
        ):
            if of_file.sureness is Sureness.LIKELY and sum(own.file == sheet.file for own in sheets) > 1:
                of_file = of_file._replace(sureness=Sureness.POSSIBLE)
            if own := _candidate(sheet, sheet.book, of_file, options):
                settled.add(sheet.file)
                yield sheet, own


def _own_name(sheet: Sheet) -> tuple[str, Axis] | None:
    """Its title or else its sheet's name, if that gives an axis."""
    name = axis_in(sheet.name)
    if sheet.title is None:
        # "Matrix" ends in x, but the name of its file says more.
        yields_to_file = sureness_of(sheet.name) == Sureness.IN_A_SET < sureness_of(sheet.book)
        return (sheet.name, name) if name and not yields_to_file else None
    title = axis_in(sheet.title)
    if not title or title.sureness is Sureness.IN_A_SET:
        return None
    only_name_has_sign = name and name.is_signed and not title.is_signed and name.letter == title.letter
    return (sheet.name, name) if name and only_name_has_sign else (sheet.title, title)


def _relation(sheet: Sheet, name: str, options: Options) -> Relation | None:
    """By whole words, since a connecting rod has interference matrices too."""
    for text in (name, sheet.name):
        if INTERFERENCE.occur_in(text):
            break
        if _CONTACT.occur_in(text):
            return Relation.CONNECTION
        if _OTHER_KIND.occur_in(text) and not options.matrix_marks:
            return None
    return Relation.INTERFERENCE


def _candidate(sheet: Sheet, name: str, axis: Axis, options: Options) -> _Candidate | None:
    if not (relation := _relation(sheet, name, options)):
        return None
    matrix = _square_on(sheet) if axis.sureness < Sureness.PLAIN else matrix_on(sheet)
    if axis.sureness > Sureness.POSSIBLE and (embedded := _in_table(sheet, matrix, options)):
        return _Candidate(embedded, relation, axis, name, True)
    return _Candidate(matrix, relation, axis, name, False) if matrix else None


def _square_on(sheet: Sheet) -> Matrix | None:
    matrix = matrix_on(sheet, is_named=False)
    return matrix if matrix and matrix.is_square else None


def _in_table(sheet: Sheet, plain: Matrix | None, options: Options) -> Matrix | None:
    """As columns of a table of components, which has their times, say."""
    if plain and plain.is_square and not has_data_beside(plain):
        return None
    try:
        return component_columns(find_tasks(sheet, options, version=0).found)
    except InputError:  # which is told later, if the table is needed
        return None


def _is_meant(own: _Candidate, candidates: dict[Sheet, _Candidate], options: Options) -> bool:
    """Whether the letter in its name is an axis. Another name that differs only in the axis settles it."""
    is_in_a_set = any(
        other.axis.stem == own.axis.stem and other.axis[:2] != own.axis[:2] for other in candidates.values()
    )
    if own.relation is Relation.CONNECTION:
        return is_in_a_set
    if is_in_a_set or own.axis.sureness >= Sureness.PLAIN:
        return True
    least = Sureness.POSSIBLE if options.matrix_marks else Sureness.LIKELY
    return own.axis.sureness >= least and not options.matrix_direction


def _is_named_otherwise(sheet: Sheet) -> bool:
    name = sheet.title or sheet.name
    return bool(relation_named(name) or table_titled(name) is COMPONENTS or sheet.title == "")


def _lacks_its_axis(sheet: Sheet, options: Options, *, is_in_named_file: bool) -> bool:
    if INTERFERENCE.occur_in(sheet.name if sheet.title is None else sheet.title):
        plain = matrix_on(sheet)
        return bool(plain or _in_table(sheet, plain, options))
    if _is_named_otherwise(sheet):
        return False
    if is_in_named_file or INTERFERENCE.occur_in(sheet.book):
        return bool(_square_on(sheet))
    titles = {
        row.number: text
        for row in sheet.rows[:_TITLE_ROWS]
        if INTERFERENCE.occur_in(text := as_text(next(iter(row.cells.values()))))
    }
    if not titles or not (matrix := _square_on(sheet)):
        return False
    return any(at < matrix.rows[0].number and text not in matrix.labels_beside for at, text in titles.items())


def by_direction(matrices: list[AxisMatrix]) -> dict[str, AxisMatrix]:
    """The interference matrices by direction. A hidden sheet gives way to a visible one."""
    found: dict[str, AxisMatrix] = {}
    for own in sorted(matrices, key=lambda own: own.matrix.sheet.hidden):
        first = found.setdefault(own.direction, own)
        if first is not own and first.matrix.sheet.hidden == own.matrix.sheet.hidden:
            raise fault_at(
                own.matrix.sheet.label,
                f"{show(first.name)} and {show(own.name)} both give the direction {own.direction}; "
                'name each matrix by its own, as in "+X" and "-X", or remove one',
            )
    return found
