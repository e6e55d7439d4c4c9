"""Summary rows, as MS Project and numbered outlines have them: a row that stands for those under it."""

from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate
from math import isclose

from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import NO_COLUMN, Options
from hubasp.formats.sheets.headings import FoundTable
from hubasp.formats.sheets.numbers import amounts_in
from hubasp.formats.sheets.tasks.entries import Entry, Remarks
from hubasp.formats.sheets.tasks.given import OUTLINE
from hubasp.formats.sheets.tasks.outline import is_flagged, is_stated, outline_of
from hubasp.formats.sheets.tasks.profile import pick
from hubasp.validation import limits

_MOST_UNMARKED_MEMBERS = 50
_MOST_LEVELS = 50


def find_summaries(
    found: FoundTable, entries: list[Entry], options: Options, remarks: Remarks
) -> dict[Entry, list[Entry]]:
    """Each summary with the tasks that it stands for."""
    if options.columns.get(OUTLINE) == NO_COLUMN:
        return {}
    children, column = outline_of(found, [entry.row for entry in entries])
    if sum(map(len, children)) > _MOST_LEVELS * limits.MAX_COMPONENTS:
        remedy = f"flatten it, or give {pick(found, options, outline=None)}"
        raise fault_at(found.sheet.label, f"the outline is past the limit of {_MOST_LEVELS} levels; {remedy}")
    has_open_ends = is_flagged(found, column)
    left_out = (
        "Rows that sum up those under them were left out: {}. What waits for one waits for all its rows. "
        f"If they are tasks, give {pick(found, options, outline=None)}."
    )
    kept = (
        "Rows with others under them were read as tasks, since their time is not the sum: {}. "
        f"If they are summaries, give {pick(found, options, outline=column)}."
    )
    summaries: dict[Entry, list[Entry]] = {}
    for entry, under in reversed(list(zip(entries, children, strict=True))):
        members = [entries[at] for at in under if entries[at].id and entries[at] not in summaries]
        if has_open_ends:
            members = members[: _rows_summed(entry, members) or None]
        if not members or (entry.has_time and _is_awaited(entry, members)):
            continue
        is_heading = not entry.has_time and any(member.has_time for member in members)
        if is_stated(column) or is_heading or (_sums_up(entry, members) and (column or members[1:])):
            summaries[entry] = members
            remarks.drop(entry, "it sums up the rows under it", left_out)
        elif column and entry.has_time:
            remarks.tell(entry, kept)
    if column is None and not summaries:
        _tell_unmarked(entries, remarks)
    return summaries


def _tell_unmarked(entries: list[Entry], remarks: Remarks) -> None:
    """Warn of rows that may be summaries, which MS Project exports like tasks if not asked for levels."""
    if not all(amounts_in(entry.texts["time"]) for entry in entries if entry.has_time):
        return
    for at, entry in enumerate(entries, 1):
        following = entries[at : at + _MOST_UNMARKED_MEMBERS]
        members = following[: _rows_summed(entry, following)]
        if members[1:] and not _is_awaited(entry, members):
            remarks.tell(
                entry,
                "Rows whose time is the sum of the next rows' were read as tasks: {}. "
                "If they are summaries, add the column Outline Level, or delete them.",
            )


def _is_awaited(entry: Entry, members: list[Entry]) -> bool:
    """Whether one of the members waits for the entry, which is then no summary of them."""
    return any(entry in member.after for member in members)


def _sums_up(entry: Entry, members: list[Entry]) -> bool:
    """Whether its time is their sum, or the span from their first start to their last end."""
    times, ends = {member: member.time or 0 for member in members}, dict[Entry, float]()
    after = {member: [earlier for earlier in member.after if earlier in times] for member in members}
    with suppress(CycleError):
        for member in TopologicalSorter(after).static_order():
            ends[member] = times[member] + max((ends[earlier] for earlier in after[member]), default=0)
    totals = sum(times.values()), max(ends.values(), default=0)
    return any(entry.time and isclose(entry.time, total, rel_tol=0.005) for total in totals)


def _rows_summed(entry: Entry, following: list[Entry]) -> int:
    """How many of the following rows add up to its time; 0 if no number of them does."""
    totals = enumerate(accumulate(other.time or 0 for other in following), 1)
    return next((count for count, total in totals if entry.time and isclose(entry.time, total)), 0)
