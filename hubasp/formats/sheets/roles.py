"""Which sheet holds what, where several could hold the same."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets import layout
from hubasp.formats.sheets.claims import BY_CONTENT, BY_NAME, Claim, Relation, claim_of, no_headings
from hubasp.formats.sheets.embedded import component_columns, names_in, station_columns
from hubasp.formats.sheets.headings import FoundTable, find_table, meanings, plain_name
from hubasp.formats.sheets.ids import Names, items_in
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, TIMES, Table
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.pairs import find_pairs
from hubasp.formats.sheets.tasks.columns import Tasks, find_tasks
from hubasp.formats.sheets.tasks.given import PAIR_FIELDS
from hubasp.formats.sheets.vocabulary import topic_of
from hubasp.validation.errors import InputError, listing, show, suggest


@dataclass
class Roles:
    tasks: Tasks | None = None
    tables: dict[Table, FoundTable] = field(default_factory=dict)
    matrices: dict[Relation, Matrix] = field(default_factory=dict)
    reasons: dict[Sheet, str] = field(default_factory=dict)

    def uses(self, sheet: Sheet) -> bool:
        return sheet in [
            *(own.sheet for own in self.tables.values()),
            *(own.sheet for own in self.matrices.values()),
        ]

    def set_tasks(self, tasks: Tasks) -> None:
        self.tasks, self.tables[COMPONENTS] = tasks, tasks.found

    def has(self, *keys: str) -> bool:
        """Whether the table of tasks has anything in one of these fields."""
        found = self.tables.get(COMPONENTS)
        columns = [found.known[key].index for key in keys if key in found.known] if found else []
        return any(column in row.cells for row in (found.rows if found else ()) for column in columns)


def assign_roles(roles: Roles, sheets: list[Sheet], options: Options, *, is_ours: bool) -> None:
    sheets, alone = [sheet for sheet in sheets if sheet.rows], len(sheets) == 1
    given = _given_sheet(sheets, options)
    claims = [
        claim_of(sheet, options, is_ours=is_ours, alone=alone) for sheet in sheets if sheet is not given
    ]
    open_claims = [claim for claim in claims if claim.role in (COMPONENTS, PRECEDENCE)]
    if given:
        open_claims = [
            Claim(COMPONENTS, given, BY_NAME + 1),
            *(
                claim._replace(sureness=BY_CONTENT) if claim.role is COMPONENTS else claim
                for claim in open_claims
            ),
        ]
    settled = list(
        _strongest(
            [
                claim
                for claim in claims
                if claim not in open_claims and claim.role not in (COMPONENTS, Relation.INTERFERENCE)
            ]
        )
    )
    for claim in settled:
        if isinstance(claim.role, Table):
            roles.tables[claim.role] = find_table(claim.role, claim.sheet)
            roles.reasons[claim.sheet] = _why(claim)

    _choose_tasks(
        roles,
        open_claims,
        options,
        is_ours,
        has_matrix=any(claim.matrix and not claim.sheet.is_further for claim in claims),
    )
    for claim in settled:
        if isinstance(claim.role, Relation) and claim.matrix and _is_wanted(claim, roles):
            roles.matrices[claim.role], roles.reasons[claim.sheet] = claim.matrix, _why(claim)
    _split_off_matrices(roles, options, is_ours)
    _add_further_tables(
        roles, [claim for claim in open_claims if not roles.uses(claim.sheet)], options, is_ours
    )
    _check_whole(roles, sheets, claims, options)


def _why(claim: Claim) -> str:
    return "as you gave it" if claim.sureness > BY_NAME else "its name" if claim.sureness else "its content"


def _given_sheet(sheets: list[Sheet], options: Options) -> Sheet | None:
    if options.sheet is None:
        return None
    exact = [sheet for sheet in sheets if options.sheet in (sheet.name, sheet.file)]
    for sheet in exact or [sheet for sheet in sheets if plain_name(sheet.name) == plain_name(options.sheet)]:
        return sheet
    raise options.error(
        "sheet", f"is not a sheet with anything on it; {suggest(options.sheet, [s.name for s in sheets])}"
    )


def _choose_tasks(
    roles: Roles, claims: list[Claim], options: Options, is_ours: bool, *, has_matrix: bool
) -> None:
    """The sheet named for it, else the visible one, else the one with the most columns that are understood."""
    named = [claim for claim in claims if claim.role is COMPONENTS and claim.sureness > BY_CONTENT]
    find = partial(find_tasks, options=options, is_ours=is_ours, has_pairs_sheet=len(claims) > 1)
    tables = {claim: find(claim.sheet) for claim in named or claims}
    if not named:
        tables = {
            claim: tasks
            for claim, tasks in tables.items()
            if not _is_list_of_pairs(tasks, options, len(claims) == 1)
        }
        sure = {claim: tasks for claim, tasks in tables.items() if tasks.evidence > 1}
        tables = {claim: tasks for claim, tasks in tables.items() if not claim.sheet.is_further} or tables
        is_only = len(tables) == 1 and not has_matrix
        tables = sure or {claim: tasks for claim, tasks in tables.items() if is_only and _is_table(tasks)}

    def strength(claim: Claim) -> tuple[object, ...]:
        known, sheet = tables[claim].found.known, claim.sheet
        is_named = claim.sureness if claim.role is COMPONENTS else 0
        is_tasks = bool(known.keys() & {"time", "after", "before"} or tables[claim].found.doubts)
        return (
            is_named,
            not sheet.hidden,
            not sheet.is_further,
            claim.role is COMPONENTS,
            is_tasks,
            tables[claim].evidence,
            "time" in known,
        )

    if not tables:
        return
    best, *others = (claim for claim in tables if strength(claim) == max(map(strength, tables)))
    if others:
        raise InputError(
            f"the sheets {listing(show(claim.sheet.name) for claim in (best, *others))} could each hold the "
            f"components; give {options.spell('sheet', best.sheet.name)}, or the name of another"
        )
    roles.set_tasks(tables[best])
    roles.reasons[best.sheet] = _why(best) if best.role is COMPONENTS else "its content"
    rivals = [
        claim.sheet
        for claim in tables
        if claim is not best and "time" in tables[claim].found.known and tables[claim].evidence > 2
    ]
    if rivals and not options.sheet:
        tables[best].found.guesses.append(
            f"The components were read from {best.sheet.label}, though {rivals[0].label} has tasks too. "
            f"To read those, give {options.spell('sheet', rivals[0].name)}."
        )


def _is_table(tasks: Tasks) -> bool:
    """Enough for a sheet that has no rival."""
    found = tasks.found
    is_headed = any(meanings(COMPONENTS, heading.text) for heading in found.headings)
    return (
        is_headed
        or bool(found.doubts)
        or ("id" in found.known and "time" in found.known)
        or tasks.evidence > 0
    )


def _is_list_of_pairs(tasks: Tasks, options: Options, alone: bool) -> bool:
    found = tasks.found
    if (
        any(heading.role in PAIR_FIELDS for heading in found.headings)
        and "id" in found.known
        and "time" in found.known
    ):
        return False
    if (pairs := find_pairs(found.sheet, options, None)) is None:
        return False
    # "Task, Predecessors" is a table of tasks, unless a task has a row for each predecessor.
    ids = (
        [as_text(row.cells.get(found.known["id"].index, "")) for row in found.rows]
        if "id" in found.known
        else []
    )
    links = [found.known[key] for key in ("after", "before") if key in found.known]
    is_strained = bool(tasks.word_for_none or found.doubts) and not any(topic_of(own.text) for own in links)
    has_more = any(heading.column is None and heading.text for heading in pairs.headings)
    return is_strained or not (links and ids and (len(set(ids)) == len(ids) or has_more))


def _add_further_tables(roles: Roles, claims: list[Claim], options: Options, is_ours: bool) -> None:
    """Precedence or times that the table of tasks leaves to another sheet."""
    tasks = roles.tables.get(COMPONENTS)
    ids = names_in(tasks) if tasks else None
    lacks_precedence = not roles.has("after", "before") and Relation.PRECEDENCE not in roles.matrices
    lists = []
    for claim in claims:
        is_meant = claim.role is PRECEDENCE or claim.sheet.is_further
        is_named_otherwise = claim.role is COMPONENTS and claim.sureness > BY_CONTENT
        if (
            (is_meant or (lacks_precedence and not is_named_otherwise and not claim.sheet.hidden))
            and (pairs := find_pairs(claim.sheet, options, ids))
            and (is_meant or _names_mostly(pairs, "to", ids))
        ):
            lists.append((claim, pairs))
        elif claim.role is PRECEDENCE:
            raise no_headings(claim.sheet, PRECEDENCE)
        elif tasks and not roles.has("time") and "time" not in options.columns and TIMES not in roles.tables:
            found = find_tasks(claim.sheet, replace(options, columns={}), is_ours=is_ours).found
            if {"id", "time"} <= found.known.keys() and not found.doubts and _names_mostly(found, "id", ids):
                found.table, roles.tables[TIMES], roles.reasons[claim.sheet] = TIMES, found, "its content"
    lists = [own for own in lists if own[0].role is PRECEDENCE or own[0].sheet.is_further] or lists
    if len(lists) > 1:
        raise _rivalry([claim.sheet for claim, _ in lists], PRECEDENCE.title)
    for claim, pairs in lists:
        roles.tables[PRECEDENCE], roles.reasons[claim.sheet] = pairs, _why(claim)


def _names_mostly(found: FoundTable, key: str, ids: Names | None) -> bool:
    if ids is None or key not in found.known:
        return True
    texts = [
        as_text(row.cells[index]) for row in found.rows if (index := found.known[key].index) in row.cells
    ]
    return sum(bool(ids.find(text) or items_in(text) & ids.ids.keys()) for text in texts) * 2 > len(texts)


def _split_off_matrices(roles: Roles, options: Options, is_ours: bool) -> None:
    def take(relation: Relation, matrix: Matrix) -> None:
        if roles.matrices.setdefault(relation, matrix) is matrix:
            parts = roles.tables[COMPONENTS]
            roles.set_tasks(
                find_tasks(parts.sheet, options, is_ours=is_ours, left_out={*parts.left_out, *matrix.columns})
            )

    if roles.tasks and (matrix := component_columns(roles.tables[COMPONENTS])):
        touches = matrix.is_symmetric and options.matrix is None
        take(Relation.CONNECTION if touches else Relation.PRECEDENCE, matrix)
    if roles.tasks and (
        matrix := station_columns(roles.tables[COMPONENTS], roles.tables.get(layout.STATIONS))
    ):
        take(Relation.CAPABILITY, matrix)


def _strongest(claims: list[Claim]) -> Iterator[Claim]:
    def strength(claim: Claim) -> tuple[int, bool]:
        return claim.sureness, not claim.sheet.hidden

    for role in dict.fromkeys(claim.role for claim in claims):
        rivals = [claim for claim in claims if claim.role is role]
        first, *others = (claim for claim in rivals if strength(claim) == max(map(strength, rivals)))
        named_otherwise = any(claim.sureness > BY_CONTENT for claim in claims) and isinstance(role, Relation)
        if not others:
            yield first
        elif not (first.sureness == BY_CONTENT and named_otherwise):
            title = role.title if isinstance(role, Table) else role.capitalize()
            raise _rivalry([claim.sheet for claim in (first, *others)], title)


def _rivalry(sheets: list[Sheet], title: str) -> InputError:
    return InputError(
        f"the sheets {listing(show(sheet.name) for sheet in sheets)} could each hold the {title.lower()}; "
        f"name the right one {show(title)}, and no other"
    )


def _is_wanted(claim: Claim, roles: Roles) -> bool:
    """A matrix on a sheet whose name says nothing is read only where it fits and adds something."""
    parts, matrix = roles.tables.get(COMPONENTS), claim.matrix
    if parts is None or matrix is None or claim.sureness > BY_CONTENT or claim.sheet.is_further:
        return True
    if (
        roles.has("after" if claim.role is Relation.PRECEDENCE else "stations")
        and claim.role is not Relation.CONNECTION
    ):
        return False
    sizes = len(matrix.rows), len(matrix.columns)
    return len(parts.rows) in sizes or len(names_in(parts).ids) in sizes or matrix.open_ended


def _check_whole(roles: Roles, sheets: list[Sheet], claims: list[Claim], options: Options) -> None:
    """That there is a model, and that no file was given in vain."""
    blocking = [claim.sheet for claim in claims if claim.role is Relation.INTERFERENCE]
    roles.reasons |= dict.fromkeys(blocking, "it is an interference matrix")
    is_empty = not (roles.tasks or roles.matrices or PRECEDENCE in roles.tables)
    if blocking and (is_empty or any(sheet.is_further for sheet in blocking)):
        raise fault_at(
            listing(sheet.label for sheet in blocking),
            "by its name this is an interference matrix, which says what blocks what along an axis, and hubasp "
            f"does not read those; if it is a precedence matrix, give {options.spell('matrix', 'row-first')}",
        )
    if is_empty:
        rows = [max(sheet.rows[:10], key=lambda row: len(row.cells)) for sheet in sheets[:1]]
        texts = listing((show(as_text(cell), 30) for row in rows for cell in row.cells.values()), most=8)
        raise InputError(
            "no components were found; give a table with a column of ids and one of times or predecessors, "
            "a list of pairs, or a square matrix of 1 and 0"
            + (
                f". If {texts} are the headings of one, name its columns with {options.spell('columns')}"
                if texts
                else ""
            )
        )
    for file in {sheet.file for sheet in sheets if sheet.is_further} - {
        sheet.file for sheet in sheets if roles.uses(sheet)
    }:
        raise InputError(
            f"nothing in {show(file)} adds to the model; {options.spell('with')} takes pairs of ids, times by id, "
            "a matrix, or a table that is named as one of hubasp's sheets"
        )
    if options.columns and not (roles.tasks or PRECEDENCE in roles.tables):
        raise InputError(
            f"the file holds a matrix and no table, so it has no use for {options.spell('columns')}"
        )
