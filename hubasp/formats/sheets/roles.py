"""Which sheet holds what, where several could hold the same."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.candidates import (
    AS_GIVEN,
    BY_CONTENT,
    Candidate,
    Relation,
    ambiguous_sheets,
    candidate_for,
    name_the_axis,
)
from hubasp.formats.sheets.embedded import component_columns, names_in, station_columns
from hubasp.formats.sheets.headings import FoundTable, find_table, plain_name
from hubasp.formats.sheets.interference.axes import AxisConfidence, confidence_of
from hubasp.formats.sheets.interference.finding import AxisMatrix, by_direction, sort_out
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, STATIONS, TIMES, Layout
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.task_sheets import choose_pairs, choose_tasks, choose_times
from hubasp.formats.sheets.tasks.columns import Tasks, find_tasks
from hubasp.validation.errors import InputError, listing, show, suggest


@dataclass
class Roles:
    sheets: list[Sheet] = field(default_factory=list)  # with one for each matrix, where a sheet has several
    tasks: Tasks | None = None
    tables: dict[Layout, FoundTable] = field(default_factory=dict)
    matrices: dict[Relation, Matrix] = field(default_factory=dict)
    interference: dict[str, AxisMatrix] = field(default_factory=dict)  # by direction
    contacts: list[AxisMatrix] = field(default_factory=list)  # where each axis has a matrix of them
    reasons: dict[Sheet, str] = field(default_factory=dict)

    @property
    def named_matrices(self) -> list[tuple[str, Matrix]]:
        """Every matrix that is read, with what it is called in a reading."""
        along_axes = (*self.interference.values(), *self.contacts)
        return [
            *((f"{relation} matrix", matrix) for relation, matrix in self.matrices.items()),
            *((f"{found.relation} matrix {found.direction}", found.matrix) for found in along_axes),
        ]

    def uses(self, sheet: Sheet) -> bool:
        """Whether a table or a matrix is read from the sheet."""
        parts: list[FoundTable | Matrix] = [
            *self.tables.values(),
            *(matrix for _, matrix in self.named_matrices),
        ]
        return any(part.sheet is sheet for part in parts)

    def set_tasks(self, tasks: Tasks) -> None:
        """Note the table of tasks, which is that of the components too."""
        self.tasks, self.tables[COMPONENTS] = tasks, tasks.found

    def has(self, *keys: str) -> bool:
        """Whether the table of tasks has anything in one of these fields."""
        found = self.tables.get(COMPONENTS)
        columns = [found.known[key].index for key in keys if key in found.known] if found else []
        return any(column in row.cells for row in (found.rows if found else ()) for column in columns)


def assign_roles(roles: Roles, options: Options, *, version: int) -> None:
    """Fills in `roles` from its `sheets`, so that a refusal can show how far it got."""
    sheets, without_axis = _take_interference(roles, options, version)
    alone = len(roles.sheets) == 1
    given = _given_sheet(roles, sheets, options)
    candidates = [
        Candidate(COMPONENTS, sheet, AS_GIVEN)
        if sheet is given
        else candidate_for(sheet, options, version=version, alone=alone)
        for sheet in sheets
    ]
    if (roles.interference or options.matrix_marks) and not options.matrix_direction:
        # Among interference matrices, one with no telling name is more likely another of them.
        guessed = (candidate for candidate in candidates if candidate.confidence == BY_CONTENT)
        unnamed = [candidate for candidate in guessed if candidate.role is Relation.PRECEDENCE]
        candidates = [candidate for candidate in candidates if candidate not in unnamed]
        without_axis += [candidate.sheet for candidate in unnamed]
    undecided = [candidate for candidate in candidates if candidate.role in (COMPONENTS, PRECEDENCE)]
    others = [candidate for candidate in candidates if candidate.role not in (COMPONENTS, PRECEDENCE)]
    settled = list(_strongest(others, options))
    for candidate in settled:
        if isinstance(candidate.role, Layout):
            roles.tables[candidate.role] = find_table(candidate.role, candidate.sheet, version)
            roles.reasons[candidate.sheet] = candidate.why

    matrices = [candidate.matrix for candidate in candidates]
    matrices += [matrix for _, matrix in roles.named_matrices]
    has_matrix = any(matrix and not matrix.sheet.is_further for matrix in matrices)
    if chosen := choose_tasks(undecided, options, version=version, has_matrix=has_matrix):
        roles.set_tasks(chosen[1])
        roles.reasons[chosen[0].sheet] = chosen[0].why
    for candidate in settled:
        if (
            isinstance(candidate.role, Relation)
            and candidate.matrix
            and _is_wanted(candidate, candidate.matrix, roles)
        ):
            roles.matrices[candidate.role], roles.reasons[candidate.sheet] = candidate.matrix, candidate.why
    _split_off_matrices(roles, options, version)
    unused = [candidate for candidate in undecided if not roles.uses(candidate.sheet)]
    _add_further_tables(roles, unused, options)
    _check_interference(roles, without_axis, options)
    _check_whole(roles, [sheet for sheet in roles.sheets if sheet.rows], options)


def _take_interference(roles: Roles, options: Options, version: int) -> tuple[list[Sheet], list[Sheet]]:
    """The other sheets, and the interference matrices that give no axis."""
    found = sort_out(roles.sheets, options, version)
    roles.sheets = found.sheets
    roles.contacts = [source for source in found.along_axes if source.relation is Relation.CONNECTION]
    roles.interference = by_direction([source for source in found.along_axes if source not in roles.contacts])
    for source in (*roles.interference.values(), *roles.contacts):
        roles.reasons[source.matrix.sheet] = f"{show(source.name)} gives the axis"
    return [sheet for sheet in found.others if sheet.rows], found.without_axis


def _given_sheet(roles: Roles, sheets: list[Sheet], options: Options) -> Sheet | None:
    """The sheet that the option `sheet` names, if it was given."""
    if (name := options.sheet) is None:
        return None
    exact = [sheet for sheet in sheets if name in (sheet.name, sheet.file)]
    if found := exact or [sheet for sheet in sheets if plain_name(sheet.name) == plain_name(name)]:
        return found[0]
    if any(matrix.sheet.name == name for _, matrix in roles.named_matrices):
        raise options.error("sheet", "holds an interference matrix; name a table of components, or no sheet")
    remedy = suggest(name, [sheet.name for sheet in roles.sheets])
    raise options.error("sheet", f"is not a sheet with anything on it; {remedy}")


def _strongest(candidates: list[Candidate], options: Options) -> Iterator[Candidate]:
    """The likeliest sheet for each role. A tie is refused, unless it is between mere guesses."""
    for role in dict.fromkeys(candidate.role for candidate in candidates):
        competing = [candidate for candidate in candidates if candidate.role is role]
        best = max(candidate.standing for candidate in competing)
        first, *others = (candidate for candidate in competing if candidate.standing == best)
        named_otherwise = any(candidate.confidence > BY_CONTENT for candidate in candidates) and isinstance(
            role, Relation
        )
        if not others:
            yield first
        elif not (first.confidence == BY_CONTENT and named_otherwise):
            title = role.title if isinstance(role, Layout) else role.capitalize()
            otherwise = f". For each that is an interference matrix, {name_the_axis(options)}"
            raise ambiguous_sheets(
                [candidate.sheet for candidate in (first, *others)],
                title,
                otherwise * (role is Relation.PRECEDENCE),
            )


def _is_wanted(candidate: Candidate, matrix: Matrix, roles: Roles) -> bool:
    """Whether a matrix is read. One with no telling name must fit the tasks and add something."""
    parts = roles.tables.get(COMPONENTS)
    if parts is None or candidate.confidence > BY_CONTENT or candidate.sheet.is_further:
        return True
    if candidate.role is not Relation.CONNECTION and roles.has(
        "after" if candidate.role is Relation.PRECEDENCE else "stations"
    ):
        return False
    sizes = len(matrix.rows), len(matrix.columns)
    return len(parts.rows) in sizes or len(names_in(parts).ids) in sizes or matrix.open_ended


def _split_off_matrices(roles: Roles, options: Options, version: int) -> None:
    """Take the matrices of components and of stations out of the table of tasks."""

    def take(relation: Relation, matrix: Matrix) -> None:
        """Note the matrix, and find the table's columns again without it."""
        if roles.matrices.setdefault(relation, matrix) is matrix:
            left_out = {*roles.tables[COMPONENTS].left_out, *matrix.columns}
            roles.set_tasks(find_tasks(matrix.sheet, options, version=version, left_out=left_out))

    if roles.tasks and (matrix := component_columns(roles.tasks.found)):
        touches = matrix.is_symmetric and options.matrix_direction is None
        take(Relation.CONNECTION if touches else Relation.PRECEDENCE, matrix)
    if roles.tasks and (matrix := station_columns(roles.tasks.found, roles.tables.get(STATIONS))):
        take(Relation.CAPABILITY, matrix)


def _add_further_tables(roles: Roles, candidates: list[Candidate], options: Options) -> None:
    """Find the pairs and the times on other sheets, where the table of tasks lacks them."""
    tasks = roles.tables.get(COMPONENTS)
    is_needed = not roles.has("after", "before") and Relation.PRECEDENCE not in roles.matrices
    if chosen := choose_pairs(candidates, tasks, options, is_needed=is_needed):
        roles.tables[PRECEDENCE], roles.reasons[chosen[0].sheet] = chosen[1], chosen[0].why
    if tasks and not (roles.has("time") or "time" in options.columns or tasks.doubts):
        spare = [candidate for candidate in candidates if not candidate.sheet.hidden]
        if times := choose_times(spare, tasks, options):
            roles.tables[TIMES] = times
            roles.reasons.setdefault(times.sheet, "its content")


def _is_empty(roles: Roles) -> bool:
    """Whether nothing was found that names components."""
    return not (roles.tasks or roles.named_matrices or PRECEDENCE in roles.tables)


def _check_interference(roles: Roles, without_axis: list[Sheet], options: Options) -> None:
    """Refuse an interference matrix with no axis, unless its file gives an order otherwise."""
    roles.reasons |= dict.fromkeys(without_axis, "it may be an interference matrix, but gives no axis")
    has_precedence = (
        roles.has("after", "before") or Relation.PRECEDENCE in roles.matrices or PRECEDENCE in roles.tables
    )
    has_order = roles.interference or (has_precedence and not options.matrix_marks)
    used = {sheet.file for sheet in roles.sheets if roles.uses(sheet)}
    if refused := [sheet for sheet in without_axis if not has_order or sheet.file not in used]:
        precedence = (
            'name it "Precedence"' if roles.interference else f"give {options.spell('matrix', 'row-first')}"
        )
        raise fault_at(
            listing(dict.fromkeys(sheet.label for sheet in refused)),
            f"this seems to be an interference matrix, but it gives no axis; {name_the_axis(options)}. "
            f"If it is a precedence matrix, {precedence}",
        )
    if (pairs := roles.tables.get(PRECEDENCE)) and confidence_of(pairs.sheet.name) is AxisConfidence.CERTAIN:
        raise fault_at(
            pairs.sheet.label,
            "its name gives an axis, but it holds a list of pairs; write interference as a square matrix, "
            'or name a list of precedence pairs "Precedence"',
        )


def _check_whole(roles: Roles, sheets: list[Sheet], options: Options) -> None:
    """Refuse sheets that hold no model, and a further file or an option that has no effect."""
    if _is_empty(roles):
        rows = [max(sheet.rows[:10], key=lambda row: len(row.cells)) for sheet in sheets[:1]]
        texts = listing((show(as_text(cell), 30) for row in rows for cell in row.cells.values()), most=8)
        hint = f". If {texts} are headings, say which is the id with {options.spell('columns')}"
        raise InputError(
            "no components were found; give a table with a column of ids and one of times or predecessors, "
            "a list of pairs, or a square matrix of 1 and 0" + hint * bool(texts)
        )
    used = {sheet.file for sheet in sheets if roles.uses(sheet)}
    if unused := [show(sheet.file) for sheet in sheets if sheet.is_further and sheet.file not in used]:
        raise InputError(
            f"nothing in {unused[0]} adds to the model; {options.spell('with')} takes pairs of ids, "
            "times by id, a matrix, or a table that is named as one of hubasp's sheets"
        )
    if options.columns and not (roles.tasks or PRECEDENCE in roles.tables):
        raise InputError(f"the file holds a matrix and no table, so leave out {options.spell('columns')}")
