"""Which sheet holds the tasks, and which hold the precedence or the times that it lacks."""

from dataclasses import replace

from hubasp.formats.cells.grid import as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.candidates import BY_CONTENT, Candidate, ambiguous_sheets, no_headings
from hubasp.formats.sheets.embedded import names_in
from hubasp.formats.sheets.headings import FoundTable, meanings
from hubasp.formats.sheets.ids import Names, items_in, loose
from hubasp.formats.sheets.layout import COMPONENTS, PRECEDENCE, TIMES
from hubasp.formats.sheets.pairs import find_pairs
from hubasp.formats.sheets.tasks.columns import Tasks, find_tasks
from hubasp.formats.sheets.tasks.given import PAIR_FIELDS
from hubasp.formats.sheets.vocabulary import topic_of
from hubasp.validation.errors import InputError, listing, show

_LINKS = frozenset(("after", "before"))


def choose_tasks(
    candidates: list[Candidate], options: Options, *, version: int, has_matrix: bool
) -> tuple[Candidate, Tasks] | None:
    """The table of tasks: on the sheet named for it, else a visible one, else the best understood."""
    named = [candidate for candidate in candidates if _is_named(candidate)]
    tables = {
        candidate: find_tasks(candidate.sheet, options, version=version, has_pairs_sheet=len(candidates) > 1)
        for candidate in (named if named and (version or options.sheet) else candidates)
    }
    tables = {one: tasks for one, tasks in tables.items() if one in named or not _is_pairs(tasks, options)}
    weak = {one: tasks for one, tasks in tables.items() if not one.sheet.is_further} or tables
    tables = {one: tasks for one, tasks in tables.items() if one in named or tasks.evidence > 1}
    if not tables and len(weak) == 1 and not has_matrix:
        tables = {candidate: tasks for candidate, tasks in weak.items() if _may_be_tasks(tasks)}
    if not tables:
        return None

    strengths = {candidate: _strength(candidate, tasks) for candidate, tasks in tables.items()}
    best, *tied = (candidate for candidate in tables if strengths[candidate] == max(strengths.values()))
    found = tables[best].found
    competing = [
        candidate for candidate, tasks in tables.items() if candidate is not best and _competes(tasks, found)
    ]
    if not found.known.keys() & {"time", *_LINKS} and not has_matrix:  # such as a parts list beside a routing
        tied += [candidate for candidate in competing if not candidate.sheet.hidden and candidate not in tied]
    if tied:
        raise InputError(
            f"the sheets {listing(show(one.sheet.name) for one in (best, *tied))} could each hold the "
            f"components; give {options.spell('sheet', tied[0].sheet.name)}, or the name of another"
        )
    if competing:
        found.guesses.append(
            f"The components were read from {best.sheet.label}, though {competing[0].sheet.label} has tasks "
            f"too. To read those, give {options.spell('sheet', competing[0].sheet.name)}."
        )
    return best, tables[best]


def choose_pairs(
    candidates: list[Candidate], tasks: FoundTable | None, options: Options, *, is_needed: bool
) -> tuple[Candidate, FoundTable] | None:
    """The list of pairs. A sheet that is not named or given for it is read only if it `is_needed`."""
    ids = names_in(tasks) if tasks else None
    meant, others = [], []
    for candidate in candidates:
        if candidate.role is PRECEDENCE or candidate.sheet.is_further:
            if pairs := find_pairs(candidate.sheet, options, ids):
                meant.append((candidate, pairs))
            elif candidate.role is PRECEDENCE:
                raise no_headings(candidate.sheet, PRECEDENCE)
        elif is_needed and not _is_named(candidate) and not candidate.sheet.hidden:
            pairs = find_pairs(candidate.sheet, options, ids)
            if pairs and _names_mostly(pairs, "to" if "to" in pairs.known else "pairs", ids):
                others.append((candidate, pairs))
    if len(lists := meant or others) > 1:
        raise ambiguous_sheets([candidate.sheet for candidate, _ in lists], PRECEDENCE.title)
    return lists[0] if lists else None


def choose_times(candidates: list[Candidate], tasks: FoundTable, options: Options) -> FoundTable | None:
    """A sheet that gives a time for each of the ids."""
    ids, sheets = names_in(tasks), []
    for candidate in candidates:
        found = find_tasks(candidate.sheet, replace(options, columns={}), version=0).found
        if {"id", "time"} <= found.known.keys() and not found.doubts and _names_mostly(found, "id", ids):
            sheets.append(replace(found, table=TIMES))
    if len(sheets) > 1:
        raise InputError(
            f"{listing(found.sheet.label for found in sheets)} could each hold the times; "
            "copy the right ones into the table of components"
        )
    return sheets[0] if sheets else None


def _is_named(candidate: Candidate) -> bool:
    """Whether the sheet's name, or an option, says that it holds the components."""
    return candidate.role is COMPONENTS and candidate.confidence > BY_CONTENT


def _strength(candidate: Candidate, tasks: Tasks) -> tuple[int, ...]:
    """A key by which the likeliest table of tasks is the greatest."""
    known, sheet = tasks.found.known.keys(), candidate.sheet
    has_work = bool(known & {"time", *_LINKS} or tasks.found.doubts)
    by_place = not sheet.hidden, not sheet.is_further, candidate.role is COMPONENTS
    return candidate.confidence * _is_named(candidate), *by_place, has_work, tasks.evidence, "time" in known


def _competes(other: Tasks, chosen: FoundTable) -> bool:
    """Whether it is a table of tasks in its own right, and not just their times or their precedence."""
    known = other.found.known.keys()
    if "time" not in known or (
        "id" in chosen.known
        and "time" not in chosen.known
        and _names_mostly(other.found, "id", names_in(chosen))
    ):
        return False
    return other.evidence > 2 or bool(known & _LINKS)


def _may_be_tasks(tasks: Tasks) -> bool:
    """Whether a sheet is enough like a table of tasks, given that there is no other."""
    found = tasks.found
    is_headed = any(meanings(COMPONENTS, heading.text) for heading in found.headings)
    return is_headed or bool(found.doubts) or {"id", "time"} <= found.known.keys() or tasks.evidence > 0


def _is_pairs(tasks: Tasks, options: Options) -> bool:
    """Whether the table is a list of pairs. "Task, Predecessors" is one only if tasks repeat."""
    found = tasks.found
    has_pairs_beside = any(heading.role in PAIR_FIELDS for heading in found.headings)
    if (has_pairs_beside and {"id", "time"} <= found.known.keys()) or "id" in options.columns:
        return False
    if (pairs := find_pairs(found.sheet, options, None)) is None:
        return False
    links = [found.known[key] for key in _LINKS if key in found.known]
    if (tasks.word_for_none or found.doubts) and not any(topic_of(link.text) for link in links):
        return True
    ids = _texts(found, "id")
    has_more = any(heading.column is None and heading.text for heading in pairs.headings)
    return not (links and ids and (len(set(ids)) == len(ids) or has_more))


def _names_mostly(found: FoundTable, key: str, ids: Names | None) -> bool:
    """Whether most cells of a field name one of the ids."""
    texts, known = _texts(found, key), set(map(loose, ids.ids if ids else ()))
    naming = (text for text in texts if ids is None or ids.find(text) or items_in(text) & known)
    return ids is None or len(list(naming)) * 2 > len(texts)


def _texts(found: FoundTable, key: str) -> list[str]:
    """The texts in a field's column."""
    index = found.known[key].index if key in found.known else -1
    return [as_text(row.cells[index]) for row in found.rows if index in row.cells]
