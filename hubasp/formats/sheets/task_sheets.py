"""Which sheet holds the tasks, and which hold the precedence or the times that it lacks."""

from dataclasses import replace

from hubasp.formats.cells.grid import as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.claims import BY_CONTENT, Claim, no_headings, rivalry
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
    claims: list[Claim], options: Options, *, version: int, has_matrix: bool
) -> tuple[Claim, Tasks] | None:
    """The sheet named for it, else the visible one, else the one with the most columns that are known."""
    named = [claim for claim in claims if _is_named(claim)]
    tables = {
        claim: find_tasks(claim.sheet, options, version=version, has_pairs_sheet=len(claims) > 1)
        for claim in (named if named and (version or options.sheet) else claims)
    }
    tables = {claim: own for claim, own in tables.items() if _is_named(claim) or not _is_pairs(own, options)}
    weak = {claim: own for claim, own in tables.items() if not claim.sheet.is_further} or tables
    tables = {claim: own for claim, own in tables.items() if _is_named(claim) or own.evidence > 1}
    if not tables and len(weak) == 1 and not has_matrix:
        tables = {claim: own for claim, own in weak.items() if _may_be_tasks(own)}
    if not tables:
        return None

    strengths = {claim: _strength(claim, own) for claim, own in tables.items()}
    best, *tied = (claim for claim in tables if strengths[claim] == max(strengths.values()))
    found = tables[best].found
    rivals = [claim for claim, own in tables.items() if claim is not best and _is_rival(own, found)]
    if not found.known.keys() & {"time", *_LINKS} and not has_matrix:  # such as a parts list beside a routing
        tied += [claim for claim in rivals if not claim.sheet.hidden and claim not in tied]
    if tied:
        raise InputError(
            f"the sheets {listing(show(claim.sheet.name) for claim in (best, *tied))} could each hold the "
            f"components; give {options.spell('sheet', tied[0].sheet.name)}, or the name of another"
        )
    if rivals:
        found.guesses.append(
            f"The components were read from {best.sheet.label}, though {rivals[0].sheet.label} has tasks "
            f"too. To read those, give {options.spell('sheet', rivals[0].sheet.name)}."
        )
    return best, tables[best]


def choose_pairs(
    claims: list[Claim], tasks: FoundTable | None, options: Options, *, is_needed: bool
) -> tuple[Claim, FoundTable] | None:
    """A sheet that is not meant for it by its name, or as a further file, is read only if it is needed."""
    ids = names_in(tasks) if tasks else None
    meant, others = [], []
    for claim in claims:
        if claim.role is PRECEDENCE or claim.sheet.is_further:
            if pairs := find_pairs(claim.sheet, options, ids):
                meant.append((claim, pairs))
            elif claim.role is PRECEDENCE:
                raise no_headings(claim.sheet, PRECEDENCE)
        elif is_needed and not _is_named(claim) and not claim.sheet.hidden:
            pairs = find_pairs(claim.sheet, options, ids)
            if pairs and _names_mostly(pairs, "to" if "to" in pairs.known else "pairs", ids):
                others.append((claim, pairs))
    if len(lists := meant or others) > 1:
        raise rivalry([claim.sheet for claim, _ in lists], PRECEDENCE.title)
    return lists[0] if lists else None


def choose_times(claims: list[Claim], tasks: FoundTable, options: Options) -> FoundTable | None:
    """A sheet that gives a time for each of the ids."""
    ids, sheets = names_in(tasks), []
    for claim in claims:
        found = find_tasks(claim.sheet, replace(options, columns={}), version=0).found
        if {"id", "time"} <= found.known.keys() and not found.doubts and _names_mostly(found, "id", ids):
            sheets.append(replace(found, table=TIMES))
    if len(sheets) > 1:
        raise InputError(
            f"{listing(found.sheet.label for found in sheets)} could each hold the times; "
            "copy the right ones into the table of components"
        )
    return sheets[0] if sheets else None


def _is_named(claim: Claim) -> bool:
    return claim.role is COMPONENTS and claim.sureness > BY_CONTENT


def _strength(claim: Claim, tasks: Tasks) -> tuple[int, ...]:
    known, sheet = tasks.found.known.keys(), claim.sheet
    has_work = bool(known & {"time", *_LINKS} or tasks.found.doubts)
    by_place = not sheet.hidden, not sheet.is_further, claim.role is COMPONENTS
    return claim.sureness * _is_named(claim), *by_place, has_work, tasks.evidence, "time" in known


def _is_rival(other: Tasks, chosen: FoundTable) -> bool:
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
    """Enough for a sheet that has no rival."""
    found = tasks.found
    is_headed = any(meanings(COMPONENTS, heading.text) for heading in found.headings)
    return is_headed or bool(found.doubts) or {"id", "time"} <= found.known.keys() or tasks.evidence > 0


def _is_pairs(tasks: Tasks, options: Options) -> bool:
    """A table "Task, Predecessors" is one of tasks, unless a task has a row for each predecessor."""
    found = tasks.found
    has_pairs_beside = any(heading.role in PAIR_FIELDS for heading in found.headings)
    if (has_pairs_beside and {"id", "time"} <= found.known.keys()) or "id" in options.columns:
        return False
    if (pairs := find_pairs(found.sheet, options, None)) is None:
        return False
    links = [found.known[key] for key in _LINKS if key in found.known]
    if (tasks.word_for_none or found.doubts) and not any(topic_of(own.text) for own in links):
        return True
    ids = _texts(found, "id")
    has_more = any(heading.column is None and heading.text for heading in pairs.headings)
    return not (links and ids and (len(set(ids)) == len(ids) or has_more))


def _names_mostly(found: FoundTable, key: str, ids: Names | None) -> bool:
    texts, known = _texts(found, key), set(map(loose, ids.ids if ids else ()))
    return ids is None or sum(bool(ids.find(own) or items_in(own) & known) for own in texts) * 2 > len(texts)


def _texts(found: FoundTable, key: str) -> list[str]:
    index = found.known[key].index if key in found.known else -1
    return [as_text(row.cells[index]) for row in found.rows if index in row.cells]
