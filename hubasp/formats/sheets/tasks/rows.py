"""Which rows of a table of tasks are no tasks: totals, sections, notes, struck rows and summaries."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate
from math import isclose

from hubasp.formats.cells.grid import CellError, Row, as_text
from hubasp.formats.options import NO_COLUMN, Options
from hubasp.formats.reading import LeftOutRow
from hubasp.formats.sheets.headings import FoundTable, is_quantity
from hubasp.formats.sheets.ids import Names, is_nothing
from hubasp.formats.sheets.numbers import amounts_in
from hubasp.formats.sheets.quoting import NOTHING
from hubasp.formats.sheets.tasks.outline import is_flagged, is_stated, outline_of, sums_up
from hubasp.formats.sheets.tasks.profile import pick
from hubasp.formats.sheets.vocabulary import TOTAL, is_summary
from hubasp.validation.errors import listing, show

_MOST_NAMED = 8
_MOST_MEMBERS = 50


@dataclass
class Omission:
    """A row that is left out, though its id may be named."""

    row: Row
    members: list[Row] | None  # the tasks that a summary stands for; None for a struck row


@dataclass
class _Entry:
    row: Row
    id: str
    label: str
    time: float | None
    has_time: bool
    after: list[int] = field(default_factory=list)
    is_linked: bool = False  # it names another row, or another names it

    @property
    def shape(self) -> str:
        if not self.id or re.fullmatch(r"[0-9.,\s-]+", self.id):
            return "number" if self.id else "blank"
        is_short = len(self.id) < 3 and self.id.isascii()
        return "code" if is_short or re.fullmatch(r"\S*( ?[0-9]\S*| \w)", self.id) else "words"


class RowSorter:
    """`seconds` gives a row's time in any one unit, or None if it cannot be read."""

    def __init__(
        self, found: FoundTable, options: Options, seconds: Callable[[Row], float | None], *, is_ours: bool
    ) -> None:
        self.found, self.options, self.seconds, self.is_ours = found, options, seconds, is_ours
        self.sheet = found.sheet
        self.omissions: list[Omission] = []
        self._told: dict[str, list[str]] = {}

    def run(self) -> list[Row]:
        """The rows of the tasks. Warnings go to the table's guesses, one for each kind."""
        entries = [self._entry(row) for row in self.found.rows if self._is_in_table(row)]
        self._link(entries)
        entries = self._without_struck(entries)
        parents = set() if self.is_ours else self._summaries(entries)
        entries = self._without_totals([entry for at, entry in enumerate(entries) if at not in parents])
        for entry in entries:
            if entry.row.number in self.sheet.hidden_rows:
                self._tell(entry, "Hidden rows were read like any other: {}. Delete them to leave them out.")
        self.found.guesses += [
            text.replace("{}", listing(rows, most=_MOST_NAMED)) for text, rows in self._told.items()
        ]
        return [entry.row for entry in entries]

    def _is_in_table(self, row: Row) -> bool:
        if row.cells == self.found.heading_row.cells:
            self.found.dropped.append(LeftOutRow(row.number, _label(row), "it repeats the headings"))
            return False
        return any(
            heading.index in row.cells
            for heading in self.found.headings
            if heading.column or (heading.text and heading.role not in ("from", "to", "pairs"))
        )

    def _cell(self, row: Row, key: str) -> str:
        heading = self.found.known.get(key)
        return as_text(row.cells.get(heading.index, "")) if heading else ""

    def _entry(self, row: Row) -> _Entry:
        time = self._cell(row, "time")
        has_time = bool(time) and time.casefold() not in NOTHING
        return _Entry(
            row, self._cell(row, "id"), _label(row), self.seconds(row) if has_time else None, has_time
        )

    def _link(self, entries: list[_Entry]) -> None:
        position = {entry.id: at for at, entry in reversed(list(enumerate(entries))) if entry.id}
        names = Names(position, [self._cell(entries[at].row, "name") for at in position.values()])
        for key, heading in self.found.known.items():
            for at, entry in enumerate(entries) if key in ("after", "before") else ():
                for cell in (entry.row.cells[index] for index in heading.indices if index in entry.row.cells):
                    with suppress(CellError):
                        for other in (position[id_] for id_ in names.split(cell) if id_ in position):
                            earlier, later = (other, at) if key == "after" else (at, other)
                            entries[later].after.append(entries[earlier].row.number)
                            entry.is_linked = entries[other].is_linked = True

    def _without_struck(self, entries: list[_Entry]) -> list[_Entry]:
        kept = []
        columns = [self.found.known[key].index for key in ("id", "name") if key in self.found.known]
        for entry in entries:
            if any(self.sheet.look(entry.row.number, column).struck for column in columns):
                self._drop(entry, "it is struck through", "Rows that are struck through were left out: {}.")
                self.omissions.append(Omission(entry.row, None))
            else:
                kept.append(entry)
        return kept

    def _summaries(self, entries: list[_Entry]) -> set[int]:
        if self.options.columns.get("outline") == NO_COLUMN:
            return set()
        children, column = outline_of(self.found, [entry.row for entry in entries])
        has_open_ends = is_flagged(self.found, column)
        parents: set[int] = set()
        for at in reversed([at for at, own in enumerate(children) if own]):
            entry = entries[at]
            members = [entries[child] for child in children[at] if child not in parents and entries[child].id]
            if has_open_ends:
                members = members[: _rows_summed(entry, members) or None]
            if not members or (entry.has_time and any(entry.row.number in own.after for own in members)):
                continue
            is_heading = not entry.has_time and any(member.has_time for member in members)
            if is_stated(column) or is_heading or (_sums_up(entry, members) and (column or members[1:])):
                parents.add(at)
                self.omissions.append(Omission(entry.row, [member.row for member in members]))
                self._drop(
                    entry,
                    "it sums up the rows under it",
                    "Rows that sum up those under them were left out: {}. What waits for one waits for all "
                    f"its rows. If they are tasks, give {pick(self.found, self.options, outline=None)}.",
                )
            elif column and entry.has_time:
                self._tell(
                    entry,
                    "Rows with others under them were read as tasks, since their time is not the sum: {}. "
                    f"If they are summaries, give {pick(self.found, self.options, outline=column)}.",
                )
        if column is None and not parents:
            self._tell_unmarked_summaries(entries)
        return parents

    def _tell_unmarked_summaries(self, entries: list[_Entry]) -> None:
        """MS Project spells each duration out, and exports summaries like tasks unless asked for the level."""
        if all(amounts_in(self._cell(entry.row, "time")) for entry in entries if entry.has_time):
            for at, entry in enumerate(entries):
                members = entries[at + 1 : at + 1 + _rows_summed(entry, entries[at + 1 : at + _MOST_MEMBERS])]
                if members[1:] and not any(entry.row.number in member.after for member in members):
                    self._tell(
                        entry,
                        "Rows whose time is the sum of the next rows' were read as tasks: {}. If they are "
                        "summaries, add the column Outline Level, or delete them.",
                    )

    def _without_totals(self, entries: list[_Entry]) -> list[_Entry]:
        has_times = any(entry.has_time for entry in entries)
        timed = [entry for entry in entries if entry.id and (entry.has_time or not has_times)]
        shapes = Counter(entry.shape for entry in timed if not is_summary(entry.label))
        usual = {entry.shape for entry in entries if entry.is_linked} | {
            max(shapes, key=shapes.__getitem__, default="")
        }
        last = max(
            (at for at, entry in enumerate(entries) if entry.shape in usual and not is_summary(entry.label)),
            default=-1,
        )
        has_links = any(entry.is_linked for entry in entries)
        kept: list[_Entry] = []
        sums, in_footer = _Sums(), False
        for at, entry in enumerate(entries):
            is_odd = entry.shape not in usual and entry.shape in ("blank", "words")
            after_gap = at > 0 and entry.row.number > entries[at - 1].row.number + 1
            in_footer = at > last and (in_footer or after_gap)
            if entry.is_linked or self._is_as_written(entry, sums):
                why = None
            elif self._is_total(entry, sums, is_odd, is_last=at >= last):
                why, in_footer = "it is a total or a figure of the whole", at >= last
            elif self._is_note(entry, is_odd, has_times, timed) or (
                has_times and has_links and at < last and _is_lone_phrase(entry)
            ):
                why = "it is a section or a note"
            elif is_odd and at > last and (in_footer or (has_links and self._lacks_what_tasks_have(entry))):
                why = "it stands under the table, and its id is unlike the others"
            else:
                why = None
                self._tell_suspect(entry, sums, is_odd and at > last, at >= last)
            if why:
                self._drop(
                    entry,
                    why,
                    "Rows that are no tasks were left out: {}. To keep one, give it an id like the others.",
                )
                sums.close()
            else:
                kept.append(entry)
                sums.add(entry.time or 0)
        return kept

    def _is_as_written(self, entry: _Entry, sums: "_Sums") -> bool:
        """hubasp gives every row an id and a quantity, and puts an id that looks like a total in quotes."""
        is_total = is_summary(entry.id) and sums.rows_summed(entry.time) > 0
        return self.is_ours and bool(entry.id) and bool(self._cell(entry.row, "quantity")) and not is_total

    def _is_total(self, entry: _Entry, sums: "_Sums", is_odd: bool, is_last: bool) -> bool:
        summed, name = sums.rows_summed(entry.time), self._cell(entry.row, "name")
        has_id = bool(entry.id) and not is_odd and entry.id != entry.label
        if is_summary(entry.label):
            return summed > 0 or not (has_id or (name and entry.id and name != entry.id and not is_odd))
        if TOTAL.occur_in(entry.label) and (summed > 0 or is_odd):
            return True
        if is_odd:
            return summed > 1 or (summed == 1 and not entry.id and sums.has_closed)
        return summed > 2 and is_last and entry.shape == "words" and self._lacks_what_tasks_have(entry)

    def _is_note(self, entry: _Entry, is_odd: bool, has_times: bool, timed: list[_Entry]) -> bool:
        cells = entry.row.cells
        if len(cells) == 1 and entry.label.startswith("# "):
            return True
        if entry.has_time and is_quantity(cells[self.found.known["time"].index]):
            return False
        if not has_times:
            return len(cells) == 1 and not entry.id and not is_quantity(entry.label)
        if entry.has_time:  # text, as in a signature or in headings that differ a little
            return (
                is_odd
                and not any(map(is_quantity, cells.values()))
                and not any(map(str.isdigit, self._cell(entry.row, "time")))
            )
        is_lettered = entry.shape == "code" and all(other.shape == "number" for other in timed[:50])
        is_set_off = len(cells) == 1 and (
            entry.label.endswith(":")
            or self.sheet.look(entry.row.number, next(iter(cells))).spans_columns
            or (
                entry.label.isupper()
                and entry.shape == "words"
                and not any(o.id.isupper() for o in timed[:50])
            )
            or (" " in entry.id and not any(" " in other.id for other in timed[:50]))
        )
        return is_odd or is_lettered or is_set_off

    def _lacks_what_tasks_have(self, entry: _Entry) -> bool:
        """A task with words for an id would have a name, a station or the like as well."""
        others = [key for key in self.found.known if key not in ("id", "time", "after", "before")]
        filled = [
            key
            for key in others
            if self.found.known[key].index != self.found.known["id"].index and self._cell(entry.row, key)
        ]
        return (not filled and (bool(entry.id) or not is_quantity(entry.label))) or (
            not entry.id and filled == ["name"]
        )

    def _tell_suspect(self, entry: _Entry, sums: "_Sums", is_odd_footer: bool, is_last: bool) -> None:
        looks_summed = is_last and entry.shape == "words" and sums.rows_summed(entry.time) > 1
        if entry.id and (is_odd_footer or looks_summed or is_summary(entry.label)):
            self._tell(entry, "Rows that may be totals were read as tasks: {}. Delete them if they are none.")

    def _drop(self, entry: _Entry, why: str, warning: str) -> None:
        self.found.dropped.append(LeftOutRow(entry.row.number, entry.label, why))
        self._tell(entry, warning)

    def _tell(self, entry: _Entry, warning: str) -> None:
        self._told.setdefault(warning, []).append(
            f"{show(entry.label)} in {self.sheet.place(entry.row.number)}"
        )


class _Sums:
    """The times of all tasks so far, and of those since the last row that was none."""

    def __init__(self) -> None:
        self._all, self._section = (0.0, 0), (0.0, 0)
        self.has_closed = False

    def add(self, time: float) -> None:
        self._all = self._all[0] + time, self._all[1] + 1
        self._section = self._section[0] + time, self._section[1] + 1

    def close(self) -> None:
        self._section, self.has_closed = (0.0, 0), True

    def rows_summed(self, time: float | None) -> int:
        """How many rows add up to `time`, give or take their rounding."""
        fitting = (
            count
            for total, count in (self._all, self._section)
            if time and isclose(time, total, rel_tol=0.002)
        )
        return max(fitting, default=0)


def _is_lone_phrase(entry: _Entry) -> bool:
    return len(entry.row.cells) == 1 and entry.shape == "words"


def _sums_up(entry: _Entry, members: list[_Entry]) -> bool:
    times = {member.row.number: member.time or 0 for member in members}
    return bool(entry.time) and sums_up(
        entry.time or 0, times, {own.row.number: own.after for own in members}
    )


def _rows_summed(entry: _Entry, following: list[_Entry]) -> int:
    """How many of the following rows add up to its time; 0 if no number of them does."""
    totals = enumerate(accumulate(other.time or 0 for other in following), 1)
    return next((count for count, total in totals if entry.time and isclose(entry.time, total)), 0)


def _label(row: Row) -> str:
    """What a person would call the row: its first word or phrase, or else its first cell."""
    texts = [as_text(cell) for cell in row.cells.values()]
    words = [text for text in texts if not is_quantity(text) and not is_nothing(text)] or texts
    is_code = len(words[0]) < 3 and words[0].isascii() or any(map(str.isdigit, words[0]))
    return (
        words[1] if is_code and words[1:] and len(words[1]) > 3 and not TOTAL.occur_in(words[0]) else words[0]
    )
