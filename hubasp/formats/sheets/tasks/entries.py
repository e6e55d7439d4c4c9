"""The rows of a table of tasks, seen just well enough to tell which of them are tasks."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from hubasp.formats.cells.grid import CellError, Row, as_text
from hubasp.formats.reading import LeftOutRow
from hubasp.formats.sheets.headings import FoundTable, is_quantity
from hubasp.formats.sheets.ids import Names, check_listed, is_nothing
from hubasp.formats.sheets.quoting import NOTHING
from hubasp.formats.sheets.tasks.given import PAIR_FIELDS
from hubasp.formats.sheets.vocabulary import TOTAL
from hubasp.validation.errors import listing, show

_MOST_NAMED = 8


@dataclass(eq=False)
class Entry:
    row: Row
    texts: dict[str, str]  # the filled cells, by field
    time: float | None = None  # in any one unit; None also if it cannot be read
    after: list["Entry"] = field(default_factory=list)
    is_linked: bool = False  # it names another row, or another names it

    @property
    def id(self) -> str:
        return self.texts.get("id", "")

    @property
    def has_time(self) -> bool:
        """Whether its time is filled in with more than a dash."""
        return self.texts.get("time", "-").casefold() not in NOTHING

    @cached_property
    def shape(self) -> str:
        """The kind of its id: blank, a number, a code such as A or T12, or words."""
        if not self.id or re.fullmatch(r"[0-9.,\s-]+", self.id):
            return "number" if self.id else "blank"
        is_short = len(self.id) < 3 and self.id.isascii()
        return "code" if is_short or re.fullmatch(r"[^\s0-9]* ?[0-9]\S*|\S* \w|\w", self.id) else "words"

    @cached_property
    def label(self) -> str:
        """What a person would call the row: its id if that is words, or else its first phrase."""
        if self.shape == "words" or TOTAL.occur_in(self.id):
            return self.id
        texts = [self.texts.get("name", ""), *map(as_text, self.row.cells.values())]
        phrases = (text for text in texts if len(text) > 1 and text != self.texts.get("after"))
        return next(
            (phrase for phrase in phrases if not is_quantity(phrase) and not is_nothing(phrase)),
            self.id or texts[1],
        )


@dataclass
class Omission:
    """A row that is left out, though its id may be named."""

    row: Row
    members: list[Row] | None  # the tasks that a summary stands for; None for a struck row


class Remarks:
    """Gathers the rows that share a warning, in which `{}` stands for them."""

    def __init__(self, found: FoundTable) -> None:
        self._found = found
        self._rows: dict[str, list[Entry]] = {}

    def tell(self, entry: Entry, warning: str) -> None:
        """Add the entry to those that a warning names."""
        self._rows.setdefault(warning, []).append(entry)

    def drop(self, entry: Entry, why: str, warning: str) -> None:
        """Note that the entry is left out and why, and name it in a warning."""
        self._found.dropped.append(LeftOutRow(entry.row.number, entry.label, why))
        self.tell(entry, warning)

    def warnings(self) -> Iterator[str]:
        """Each warning, with the rows that it is about."""
        for warning, entries in self._rows.items():
            entries.sort(key=lambda entry: entry.row.number)
            rows = (
                f"{show(entry.label)} in {self._found.sheet.place(entry.row.number)}" for entry in entries
            )
            yield warning.replace("{}", listing(rows, most=_MOST_NAMED), 1)


def entries_of(found: FoundTable, time_of: Callable[[Row], float | None]) -> list[Entry]:
    """An entry for each row, but for repeated headings and notes beside the table."""
    read = {
        heading.index
        for heading in found.headings
        if heading.column or (heading.text and heading.role not in PAIR_FIELDS)
    }
    entries, first_columns = [], {key: heading.index for key, heading in found.known.items()}
    for row in (row for row in found.rows if not read.isdisjoint(row.cells)):
        texts = {key: as_text(row.cells[at]) for key, at in first_columns.items() if at in row.cells}
        entry = Entry(row, texts)
        if row.cells == found.heading_row.cells:
            found.dropped.append(LeftOutRow(row.number, entry.label, "it repeats the headings"))
        else:
            entry.time = time_of(row) if entry.has_time else None
            entries.append(entry)
    _link(found, entries)
    return entries


def _link(found: FoundTable, entries: list[Entry]) -> None:
    """Give each entry its predecessors, and mark those that name another or are named."""
    by_id = {entry.id: entry for entry in reversed(entries) if entry.id}
    names = Names(by_id, [entry.texts.get("name") for entry in by_id.values()])
    columns = [(key, at) for key in ("after", "before") for at in found.indices(key)]
    count = 0
    for entry in entries:
        for key, at in (column for column in columns if column[1] in entry.row.cells):
            try:
                listed = names.split(entry.row.cells[at])
            except CellError:
                continue
            check_listed(count := count + len(listed), found.sheet, entry.row)
            for other in filter(None, map(by_id.get, listed)):
                earlier, later = (other, entry) if key == "after" else (entry, other)
                later.after.append(earlier)
                entry.is_linked = other.is_linked = True
