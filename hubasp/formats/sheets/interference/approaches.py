"""What interference matrices add to the document: each component's approaches."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import MARKS_BLOCK, MARKS_FREE
from hubasp.formats.sheets.interference.axes import FREE, AxisConfidence, axis_in, opposite
from hubasp.formats.sheets.interference.finding import AxisMatrix
from hubasp.formats.sheets.labels import square_ids
from hubasp.formats.sheets.matrix import Matrix, mark
from hubasp.formats.sheets.numbers import looks_numeric
from hubasp.formats.sheets.records import Context
from hubasp.formats.sheets.relations import components_in, refuse_entry
from hubasp.model.types import AXES
from hubasp.validation.errors import listing, raise_faults, show

_Blockers = dict[str, list[str]]  # by the id of the one that leaves
_MEANINGS = {
    MARKS_BLOCK: "hits the column's",
    MARKS_FREE: "does not hit the column's",
}
_USUAL_SHARE = 0.6  # of the pairs that block; more suggests the other convention


class _Marks(NamedTuple):
    source: AxisMatrix
    rows: dict[str, int]  # the position of each id
    columns: dict[str, int]
    marked: dict[str, set[str]]  # by row, without the diagonal
    diagonal: set[str]  # the ids that have a mark there

    @property
    def matrix(self) -> Matrix:
        return self.source.matrix

    def place(self, row: str, column: str) -> str:
        """The cell for these two ids."""
        return self.matrix.place(self.rows[row], self.columns[column])


def add_approaches(matrices: Mapping[str, AxisMatrix], context: Context) -> None:
    """Give each component its approaches, from the matrices by direction and their transposes."""
    marks = {direction: _marks(source, context) for direction, source in matrices.items()}
    raise_faults(context.builder.faults)
    ids = _shared_ids(list(marks.values()), context)
    convention, why = _convention(list(marks.values()), context)
    given = {direction: _blockers(found, ids, convention) for direction, found in marks.items()}
    mirrored = {opposite(direction): _transposed(by_id) for direction, by_id in given.items()}
    blockers = {name: ids_by_id for name in AXES if (ids_by_id := (mirrored | given).get(name)) is not None}

    builder = context.builder
    for index, part in components_in(context).items():
        if (id_ := part["id"]) in ids:
            part["approaches"] = {direction: by_id[id_] for direction, by_id in blockers.items()}
            builder.places["components", index, "approaches"] = next(iter(marks.values())).matrix.sheet.label
            if isinstance(part.get("direction"), str):
                part["direction"] = _as_direction(part["direction"])
    builder.warnings.append(_reading(matrices, convention, why, given, context))
    for direction in (name for name in given if name[0] == "+" and name in mirrored):
        _note_disagreement(
            marks[direction], marks[opposite(direction)], given[direction], mirrored[direction], context
        )
    if absent := [show(id_) for id_ in context.names["component"].ids if id_ not in ids]:
        builder.warnings.append(
            f"The interference matrices do not have {listing(absent)}. "
            "What they lack is never blocked, and blocks nothing."
        )


def _marks(source: AxisMatrix, context: Context) -> _Marks:
    """Read a matrix's marks by id, with those on the diagonal apart."""
    matrix = source.matrix
    if not matrix.is_square:
        raise matrix.error(
            f"this interference matrix has {len(matrix.rows)} rows and {len(matrix.columns)} columns; give "
            'it one of each for every component, and each axis a matrix under a title such as "+X"'
        )
    row_ids, column_ids = square_ids(matrix, context)
    marked: dict[str, set[str]] = {id_: set() for id_ in row_ids}
    diagonal, symbols = {}, set()
    for i, j, value in matrix.entries():
        if row_ids[i] == column_ids[j]:
            diagonal[row_ids[i]] = value
        elif mark(value) == 1:
            marked[row_ids[i]].add(column_ids[j])
            symbols.add(value)
        else:
            refuse_entry(matrix, context, i, j)
    # Among ones and zeros, a diagonal of crosses only strikes those cells out.
    is_in_numbers = all(map(looks_numeric, symbols)) and bool(symbols or matrix.has_zeros)
    crossed = {id_ for id_, value in diagonal.items() if is_in_numbers and not looks_numeric(value)}
    filled = {id_ for id_, value in diagonal.items() if mark(value) == 1} - crossed
    rows, columns = ({id_: at for at, id_ in enumerate(ids)} for ids in (row_ids, column_ids))
    return _Marks(source, rows, columns, marked, filled)


def _shared_ids(marks: list[_Marks], context: Context) -> dict[str, None]:
    """The ids of the matrices, in the components' order. All must have the same, or a gap would be free."""
    every = set().union(*(side for found in marks for side in (found.rows, found.columns)))
    ids = dict.fromkeys(id_ for id_ in context.names["component"].ids if id_ in every)
    for found in marks:
        for side, what in ((found.rows, "row"), (found.columns, "column")):
            if lacking := [show(id_) for id_ in ids if id_ not in side]:
                raise found.matrix.error(
                    f"there is no {what} for {listing(lacking)}; "
                    "give all interference matrices the same components, above and beside them"
                )
    return ids


def _convention(marks: list[_Marks], context: Context) -> tuple[str, str]:
    """Whether a mark blocks or frees, and why that is assumed."""
    options = context.options
    if options.matrix_marks:
        return options.matrix_marks, "as you gave it"
    if all(FREE.occur_in(found.source.name) for found in marks):
        return MARKS_FREE, "since the name says so"
    cells = [(id_ in found.diagonal, found, id_) for found in marks for id_ in found.rows]
    (is_filled, _), *others = Counter(cell[0] for cell in cells).most_common()
    if others:
        odd, id_ = next((found, id_) for has_mark, found, id_ in cells if has_mark != is_filled)
        raise fault_at(
            odd.place(id_, id_),
            f"the diagonal has {'no' if is_filled else 'a'} mark here, unlike elsewhere, so it does not show "
            f"what a mark means; give {options.spell('matrix', MARKS_BLOCK)} if it means that two parts "
            f"collide, or {options.spell('matrix', MARKS_FREE)} if it means that they do not",
        )
    if is_filled:
        return MARKS_FREE, "since the diagonal is filled"
    return MARKS_BLOCK, "since the diagonal has no marks"


def _blockers(marks: _Marks, ids: Mapping[str, None], convention: str) -> _Blockers:
    """The components that each one hits on its way out."""
    blocks = convention == MARKS_BLOCK
    return {
        id_: [other for other in ids if (other in marks.marked[id_]) == blocks and other != id_]
        for id_ in ids
    }


def _transposed(blockers: _Blockers) -> _Blockers:
    """The blockers for the opposite way: if i hits j on its way out, then j hits i."""
    turned: _Blockers = {id_: [] for id_ in blockers}
    for id_, others in blockers.items():
        for other in others:
            turned[other].append(id_)
    return turned


def _as_direction(text: str) -> str:
    """`-z` for the `Z-` in a list of parts."""
    axis = axis_in(text)
    return axis.direction() if axis and axis.confidence >= AxisConfidence.PLAIN else text


def _reading(
    matrices: Mapping[str, AxisMatrix],
    convention: str,
    why: str,
    given: Mapping[str, _Blockers],
    context: Context,
) -> str:
    """The warning that says how the matrices were read, and how to change that."""
    spell, other = context.options.spell, MARKS_FREE if convention == MARKS_BLOCK else MARKS_BLOCK
    named = listing(
        f"{show(source.name)} ({source.matrix.extent}) as {name}" for name, source in matrices.items()
    )
    sentences = [
        f"Interference was read from {named}.",
        f"It was taken as {convention}, {why}: a mark means that the row's component, leaving that way, "
        f"{_MEANINGS[convention]}.",
    ]
    size = len(next(iter(given.values())))
    collisions = sum(len(ids) for by_id in given.values() for ids in by_id.values())
    if size > 3 and (share := collisions / (len(given) * size * (size - 1))) > _USUAL_SHARE:
        sentences.append(f"Then {share:.0%} of all pairs collide, which is unusual.")
    sentences.append(f"If that is wrong, give {spell('matrix', other)}.")
    if turned := [opposite(name) for name in matrices if opposite(name) not in matrices]:
        sentences.append(f"The transpose gives {listing(turned)}.")
    if unused := [axis for axis in "xyz" if all(name[1] != axis for name in matrices)]:
        sentences.append(f"With no matrix for {listing(unused, 'or')}, nothing comes that way.")
    if any(source.is_guess for source in matrices.values()):
        sentences.append(f"If it is a precedence matrix, give {spell('matrix', 'row-first')}.")
    return " ".join(sentences)


def _note_disagreement(
    plus: _Marks, minus: _Marks, given: _Blockers, mirrored: _Blockers, context: Context
) -> None:
    """Warn if the matrices of two opposite directions are not each other's transpose."""
    pairs = [(id_, other) for id_ in given for other in sorted({*given[id_]} ^ {*mirrored[id_]})]
    if pairs:
        one, other = pairs[0]
        context.builder.warnings.append(
            f"The matrix for {minus.source.direction} is not the transpose of that for "
            f"{plus.source.direction}, and each was read as it stands. Cells that differ: {len(pairs):,}, "
            f"such as {minus.place(other, one)} against {plus.place(one, other)}."
        )
