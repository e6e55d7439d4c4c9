"""Totals, sections and notes among the tasks. A row that names another, or is named, is always a task."""

from collections import Counter
from math import isclose

from hubasp.formats.cells.grid import Sheet
from hubasp.formats.sheets.headings import is_quantity
from hubasp.formats.sheets.tasks.entries import Entry, Remarks
from hubasp.formats.sheets.vocabulary import TOTAL, is_summary

_SIGMAS = ("\N{GREEK CAPITAL LETTER SIGMA}", "\N{N-ARY SUMMATION}")
_TOTAL = "it is a total or a figure of the whole"
_NOTE = "it is a section or a note"
_FOOTER = "it stands under the tasks, and is unlike them"
_LEFT_OUT = "Rows that are no tasks were left out: {}. To keep one, fill it in like the others."
_KEPT = "Rows that may be totals or notes were read as tasks: {}. If they are no tasks, delete them."


class _Sums:
    """The times of all tasks so far, and of those since the last row that was none."""

    def __init__(self) -> None:
        self._all, self._section = (0.0, 0), (0.0, 0)

    def add(self, time: float) -> None:
        """Count a task's time."""
        self._all = self._all[0] + time, self._all[1] + 1
        self._section = self._section[0] + time, self._section[1] + 1

    def close_section(self) -> None:
        """Begin a new section, after a row that is no task."""
        self._section = 0.0, 0

    def rows_summed(self, time: float | None) -> int:
        """How many rows add up to `time`, give or take their rounding."""
        sums = self._all, self._section
        return max((rows for total, rows in sums if time and isclose(time, total, rel_tol=0.002)), default=0)


class TaskFilter:
    def __init__(self, sheet: Sheet, entries: list[Entry], remarks: Remarks, *, is_ours: bool) -> None:
        """Learn what the ids of the tasks look like, and where the tasks end."""
        self.sheet, self.entries, self.remarks, self.is_ours = sheet, entries, remarks, is_ours
        self.has_times = any(entry.has_time for entry in entries)
        self.has_links = any(entry.is_linked for entry in entries)
        likely = [entry for entry in entries if entry.id and (entry.is_linked or not is_summary(entry.label))]
        likely = [entry for entry in likely if entry.has_time or not self.has_times]
        commonest = Counter(entry.shape for entry in likely).most_common(1)
        self.shapes = {entry.shape for entry in entries if entry.is_linked} | set(dict(commonest))
        self.ids = [entry.id for entry in likely[:50]]
        self.last = max((entry.row.number for entry in likely if entry.shape in self.shapes), default=0)
        self.last_linked = max((entry.row.number for entry in entries if entry.is_linked), default=0)
        totals = (entry for entry in entries if TOTAL.make_up(entry.label))
        self.last_total = max((entry.row.number for entry in totals), default=0)

    def tasks(self) -> list[Entry]:
        """The entries that are tasks. The others are noted as left out."""
        kept: list[Entry] = []
        sums, previous, after_total, after_gap = _Sums(), 0, False, False
        for entry in self.entries:
            number, summed = entry.row.number, sums.rows_summed(entry.time)
            after_gap |= bool(kept) and number > max(previous + 1, self.last_linked or self.last - 1)
            previous = number
            if why := self._why_none(entry, summed, after_total, after_gap):
                self.remarks.drop(entry, why, _LEFT_OUT)
                sums.close_section()
                is_closing = number >= max(self.last_linked, self.last_total) and bool(kept)
                after_total |= why == _TOTAL and is_closing
                continue
            if self._is_suspect(entry, summed, after_total, after_gap):
                self.remarks.tell(entry, _KEPT)
            kept.append(entry)
            sums.add(entry.time or 0)
        return kept

    def _why_none(self, entry: Entry, summed: int, after_total: bool, after_gap: bool) -> str | None:
        """Why the entry is no task, or None if it is one."""
        if entry.is_linked or (self._is_as_written(entry) and not (is_summary(entry.id) and summed)):
            return None
        if self._is_total(entry, summed):
            return _TOTAL
        if self._is_note(entry):
            return _NOTE
        if self._is_odd(entry) and entry.row.number > self.last:
            return _FOOTER if after_total or after_gap or (self.has_links and _is_bare(entry)) else None
        return _FOOTER if after_total and self.has_links and entry.shape == "words" else None

    def _is_as_written(self, entry: Entry) -> bool:
        """Whether hubasp wrote the row, which then has an id and a quantity."""
        return self.is_ours and {"id", "quantity"} <= entry.texts.keys()

    def _is_odd(self, entry: Entry) -> bool:
        """Whether it has words or nothing for an id, where the tasks have numbers or codes."""
        return entry.shape not in self.shapes and entry.shape in ("blank", "words")

    def _is_unlike(self, entry: Entry) -> bool:
        """Whether its id is unlike the others, as "CT" is among single letters."""
        has_like = any(len(id_) == len(entry.id) and id_.isalpha() for id_ in self.ids if id_ != entry.id)
        return entry.shape == "code" and not any(map(str.isdigit, entry.id)) and not has_like

    def _is_total(self, entry: Entry, summed: int) -> bool:
        """Whether the entry is a total, by its words or because it is the sum of `summed` rows."""
        is_odd = self._is_odd(entry)
        if is_summary(entry.label):  # but a task with an id or a name of its own may be called "Cycle"
            is_task = {entry.id, entry.texts.get("name", entry.id)} != {entry.label} and not is_odd
            return summed > 0 or not is_task
        if (TOTAL.occur_in(entry.label) or entry.id in _SIGMAS) and (summed > 0 or is_odd):
            return True
        if is_odd:
            return summed > 1
        is_at_foot = entry.row.number >= (self.last_linked or self.last)
        return summed > 2 and is_at_foot and entry.shape == "words" and _is_bare(entry)

    def _is_note(self, entry: Entry) -> bool:
        """Whether the entry is a comment, a signature or the title of a section."""
        cells, label = entry.row.cells, entry.label
        if len(cells) == 1 and label.startswith("# "):
            return True
        if not self.has_times:
            return len(cells) == 1 and not entry.id and not is_quantity(label)
        if entry.has_time:  # as in a signature, or in headings that differ a little
            has_numbers = any(map(is_quantity, cells.values())) or any(map(str.isdigit, entry.texts["time"]))
            return self._is_odd(entry) and not has_numbers
        if self._is_odd(entry) or (entry.shape == "code" and self.shapes == {"number"}):
            return True
        return len(cells) == 1 and self._is_set_off(entry)

    def _is_set_off(self, entry: Entry) -> bool:
        """Whether a lone cell is a title, and not a task whose time was forgotten."""
        look = self.sheet.look(entry.row.number, next(iter(entry.row.cells)))
        if look.spans_columns or entry.label.endswith(":"):
            return True
        is_louder = entry.id.isupper() and not any(map(str.isupper, self.ids))
        is_longer = " " in entry.id and not any(" " in id_ for id_ in self.ids)
        is_among_linked = entry.row.number < self.last_linked
        return is_longer or (entry.shape == "words" and (is_louder or is_among_linked))

    def _is_suspect(self, entry: Entry, summed: int, after_total: bool, after_gap: bool) -> bool:
        """Whether a row that is kept may still be a total or a note."""
        if entry.is_linked or not entry.id or self._is_as_written(entry):
            return False
        is_apart = self._is_odd(entry) or (entry.shape == "words" and (summed > 1 or after_gap))
        is_apart |= self.has_links and _is_bare(entry) and (summed > 1 or self._is_unlike(entry))
        return after_total or is_summary(entry.label) or (is_apart and entry.row.number >= self.last)


def _is_bare(entry: Entry) -> bool:
    """Whether the row has only a label and a number, where a task would have more."""
    others = {text for key, text in entry.texts.items() if key not in ("time", "after", "before")}
    return others <= {entry.label} and not is_quantity(entry.label)
