"""Which sheet holds what, where several could hold the same."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.claims import AS_GIVEN, BY_CONTENT, Claim, Relation, claim_of, rivalry
from hubasp.formats.sheets.embedded import component_columns, names_in, station_columns
from hubasp.formats.sheets.headings import FoundTable, find_table, plain_name
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, STATIONS, TIMES, Table
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.task_sheets import choose_pairs, choose_tasks, choose_times
from hubasp.formats.sheets.tasks.columns import Tasks, find_tasks
from hubasp.validation.errors import InputError, listing, show, suggest


@dataclass
class Roles:
    tasks: Tasks | None = None
    tables: dict[Table, FoundTable] = field(default_factory=dict)
    matrices: dict[Relation, Matrix] = field(default_factory=dict)
    reasons: dict[Sheet, str] = field(default_factory=dict)

    def uses(self, sheet: Sheet) -> bool:
        parts: list[FoundTable | Matrix] = [*self.tables.values(), *self.matrices.values()]
        return any(part.sheet is sheet for part in parts)

    def set_tasks(self, tasks: Tasks) -> None:
        self.tasks, self.tables[COMPONENTS] = tasks, tasks.found

    def has(self, *keys: str) -> bool:
        """Whether the table of tasks has anything in one of these fields."""
        found = self.tables.get(COMPONENTS)
        columns = [found.known[key].index for key in keys if key in found.known] if found else []
        return any(column in row.cells for row in (found.rows if found else ()) for column in columns)


def assign_roles(roles: Roles, sheets: list[Sheet], options: Options, *, version: int) -> None:
    """Fills in `roles`, so that a refusal can show how far it got."""
    sheets, alone = [sheet for sheet in sheets if sheet.rows], len(sheets) == 1
    given = _given_sheet(sheets, options)
    claims = [
        Claim(COMPONENTS, sheet, AS_GIVEN)
        if sheet is given
        else claim_of(sheet, options, is_ours=bool(version), alone=alone)
        for sheet in sheets
    ]
    open_claims = [claim for claim in claims if claim.role in (COMPONENTS, PRECEDENCE)]
    others = [claim for claim in claims if claim.role not in (COMPONENTS, PRECEDENCE, Relation.INTERFERENCE)]
    settled = list(_strongest(others))
    for claim in settled:
        if isinstance(claim.role, Table):
            roles.tables[claim.role], roles.reasons[claim.sheet] = (
                find_table(claim.role, claim.sheet, version),
                claim.why,
            )

    has_matrix = any(claim.matrix and not claim.sheet.is_further for claim in claims)
    if chosen := choose_tasks(open_claims, options, version=version, has_matrix=has_matrix):
        roles.set_tasks(chosen[1])
        roles.reasons[chosen[0].sheet] = chosen[0].why
    for claim in settled:
        if isinstance(claim.role, Relation) and claim.matrix and _is_wanted(claim, claim.matrix, roles):
            roles.matrices[claim.role], roles.reasons[claim.sheet] = claim.matrix, claim.why
    _split_off_matrices(roles, options, version)
    _add_further_tables(roles, [claim for claim in open_claims if not roles.uses(claim.sheet)], options)
    _refuse_interference(
        roles, [claim.sheet for claim in claims if claim.role is Relation.INTERFERENCE], options
    )
    _check_whole(roles, sheets, options)


def _given_sheet(sheets: list[Sheet], options: Options) -> Sheet | None:
    if (name := options.sheet) is None:
        return None
    exact = [sheet for sheet in sheets if name in (sheet.name, sheet.file)]
    if found := exact or [sheet for sheet in sheets if plain_name(sheet.name) == plain_name(name)]:
        return found[0]
    remedy = suggest(name, [sheet.name for sheet in sheets])
    raise options.error("sheet", f"is not a sheet with anything on it; {remedy}")


def _strongest(claims: list[Claim]) -> Iterator[Claim]:
    for role in dict.fromkeys(claim.role for claim in claims):
        rivals = {claim: (claim.sureness, not claim.sheet.hidden) for claim in claims if claim.role is role}
        first, *others = (claim for claim in rivals if rivals[claim] == max(rivals.values()))
        named_otherwise = any(claim.sureness > BY_CONTENT for claim in claims) and isinstance(role, Relation)
        if not others:
            yield first
        elif not (first.sureness == BY_CONTENT and named_otherwise):
            title = role.title if isinstance(role, Table) else role.capitalize()
            raise rivalry([claim.sheet for claim in (first, *others)], title)


def _is_wanted(claim: Claim, matrix: Matrix, roles: Roles) -> bool:
    """A matrix on a sheet whose name says nothing is read only where it fits and adds something."""
    parts = roles.tables.get(COMPONENTS)
    if parts is None or claim.sureness > BY_CONTENT or claim.sheet.is_further:
        return True
    if claim.role is not Relation.CONNECTION and roles.has(
        "after" if claim.role is Relation.PRECEDENCE else "stations"
    ):
        return False
    sizes = len(matrix.rows), len(matrix.columns)
    return len(parts.rows) in sizes or len(names_in(parts).ids) in sizes or matrix.open_ended


def _split_off_matrices(roles: Roles, options: Options, version: int) -> None:
    def take(relation: Relation, matrix: Matrix) -> None:
        if roles.matrices.setdefault(relation, matrix) is matrix:
            left_out = {*roles.tables[COMPONENTS].left_out, *matrix.columns}
            roles.set_tasks(find_tasks(matrix.sheet, options, version=version, left_out=left_out))

    if roles.tasks and (matrix := component_columns(roles.tasks.found)):
        touches = matrix.is_symmetric and options.matrix is None
        take(Relation.CONNECTION if touches else Relation.PRECEDENCE, matrix)
    if roles.tasks and (matrix := station_columns(roles.tasks.found, roles.tables.get(STATIONS))):
        take(Relation.CAPABILITY, matrix)


def _add_further_tables(roles: Roles, claims: list[Claim], options: Options) -> None:
    tasks = roles.tables.get(COMPONENTS)
    is_needed = not roles.has("after", "before") and Relation.PRECEDENCE not in roles.matrices
    if chosen := choose_pairs(claims, tasks, options, is_needed=is_needed):
        roles.tables[PRECEDENCE], roles.reasons[chosen[0].sheet] = chosen[1], chosen[0].why
    if tasks and not (roles.has("time") or "time" in options.columns or tasks.doubts):
        spare = [claim for claim in claims if not claim.sheet.hidden]
        if times := choose_times(spare, tasks, options):
            roles.tables[TIMES] = times
            roles.reasons.setdefault(times.sheet, "its content")


def _is_empty(roles: Roles) -> bool:
    return not (roles.tasks or roles.matrices or PRECEDENCE in roles.tables)


def _refuse_interference(roles: Roles, sheets: list[Sheet], options: Options) -> None:
    roles.reasons |= dict.fromkeys(sheets, "it is an interference matrix")
    if sheets and (_is_empty(roles) or any(sheet.is_further for sheet in sheets)):
        raise fault_at(
            listing(sheet.label for sheet in sheets),
            "by its name this is an interference matrix, of what blocks what along an axis, which hubasp "
            f"does not read; if it is a precedence matrix, give {options.spell('matrix', 'row-first')}",
        )


def _check_whole(roles: Roles, sheets: list[Sheet], options: Options) -> None:
    """That there is a model, and that no file or option was given in vain."""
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
