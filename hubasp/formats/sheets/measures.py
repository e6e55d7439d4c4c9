"""The unit of each cell in a column of times, masses or volumes, and where the table states it."""

import re
from contextlib import suppress
from datetime import date
from functools import partial

from hubasp.formats.cells.grid import CellError, Row, Value, as_text, cell_name
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import FoundTable, Heading, meanings, plain_name
from hubasp.formats.sheets.layout import CellKind
from hubasp.formats.sheets.numbers import (
    NumberStyle,
    amounts_in,
    clock_seconds,
    is_number,
    is_short_clock,
    rounded,
)
from hubasp.formats.sheets.units import SIZES, is_clearly_unit, units_named
from hubasp.formats.sheets.vocabulary import language_of, words_of
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.validation.errors import listing, show

_CLOCK_HEADINGS = {
    "hmm": "h",
    "hhmm": "h",
    "hmmss": "h",
    "hhmmss": "h",
    "mss": "min",
    "mmss": "min",
    "minsec": "min",
}
STATED = ("its heading", "its cells", "the sheet of settings")
_WORKDAYS = {"days": 1, "weeks": 5}
_CLOCK_DAYS = {"days": 24 * 3600, "weeks": 7 * 24 * 3600}
_BASE_UNITS = {CellKind.DURATION: "h", CellKind.MASS: "kg", CellKind.VOLUME: "m3"}
_NEAREST = {"ms": "s", "tmu": "s", "cmin": "min"}


class Measure:
    def __init__(
        self, found: FoundTable, heading: Heading, kind: CellKind, style: NumberStyle, options: Options
    ) -> None:
        self.found, self.heading, self.kind, self.style, self.options = found, heading, kind, style, options
        self.language = language_of(heading.text)
        self.place = found.sheet.place(found.heading_row.number or found.rows[0].number, heading.index)
        self.clock = _CLOCK_HEADINGS.get(plain_name(heading.unit or ""))  # the unit of 1 in 1:30
        self.bare: str | None = None  # the unit of a number that states none
        self.wanted = _BASE_UNITS[kind]
        self.is_clock_time = heading is found.known.get("wait")  # whose day has 24 hours

    def read(self, row: Row, cell: Value) -> float:
        """A cell's time, mass or volume, in the unit `wanted`."""
        wanted = SIZES[self.kind][self.wanted]
        if self.kind is CellKind.DURATION and (seconds := clock_seconds(cell)) is not None:
            if is_short_clock(cell) or self.found.sheet.look(row.number, self.heading.index).short_clock:
                seconds = self._short_clock(seconds)
            return rounded(seconds / wanted)
        if isinstance(cell, date):
            raise CellError(f"{as_text(cell)} is a date; format the cell as a number and type it again")
        return self.style.amount(cell, partial(self._size, row, cell), wanted)

    def roughly(self, row: Row) -> float | None:
        """A row's time, good enough to compare rows before the unit is settled."""
        cell = row.cells[self.heading.index]
        with suppress(CellError):
            if (seconds := clock_seconds(cell)) is not None:
                return seconds
            return self.style.amount(cell, partial(self._rough_size, row))
        return None

    def settle(self, rows: list[Row], model_unit: str | None = None) -> None:
        """Find the unit of bare numbers and, for times, that of the model unless it is known."""
        cells = [(row, row.cells[self.heading.index]) for row in rows if self.heading.index in row.cells]
        stated = [(row, word) for row, cell in cells for word in self._words(row, cell)]
        for row, word in stated:
            self._check_days(word, self.found.sheet.place(row.number, self.heading.index))
        bare = [row for row, cell in cells if self._is_bare(row, cell)]
        self.bare, why = self._from_heading(needed=bool(bare)), "its heading"
        if not self.bare and self.kind is CellKind.DURATION:
            self.bare = model_unit or self.options.time_unit
            why = "the sheet of settings" if model_unit else "as you gave it"
        elif (
            self.kind is CellKind.DURATION
            and self.options.time_unit not in (None, self.bare)
            and not self._has_short_clocks(cells)
        ):
            reason = f"The unit is in the heading of {self.heading.label}"
            self._guess(self.options.unused(reason, "time_unit", self.options.time_unit))
        if not self.bare and bare:
            self.bare, why = self._assume(bare, stated, [cell for _, cell in cells])
        if self.bare and (shown := [row for row, word in stated if self._is_overruled(row, word)]):
            self._guess(
                f"The format of {self._cells(shown)} shows another unit than {self.bare}, and was followed."
            )

        units = [unit for _, word in stated for unit in units_named(word, self.kind, self.language)]
        if self.kind is CellKind.DURATION:
            self.wanted = model_unit or self._model_unit(units, cells)
        read = list(dict.fromkeys([*([self.bare] if self.bare and (bare or not units) else []), *units]))
        if cells:
            self.found.units[self.heading.index] = (
                ", ".join(read) or "h:mm:ss",
                why if self.bare and (bare or not units) else "its cells",
            )

    def _model_unit(self, units: list[str], cells: list[tuple[Row, Value]]) -> str:
        """The model's unit of time, where no setting gives it.

        Under hubasp's headings, cells that spell out their unit leave it at hours.
        """
        unit = self.bare
        is_spelt_out = not any(is_number(cell) for _, cell in cells)
        if unit is None and not (is_spelt_out and meanings(self.found.table, self.heading.text)):
            longest = max((clock_seconds(cell) or 0 for _, cell in cells), default=0)
            by_clock = "s" if 0 < longest < 600 else "min" if 0 < longest < 3600 else "h"
            unit = max(units, key=lambda name: SIZES[self.kind].get(name, 1e9), default=by_clock)
        return unit if unit in SECONDS_PER_UNIT else _NEAREST.get(unit or "", "h")

    def _words(self, row: Row, cell: Value) -> list[str]:
        """The units that the row itself gives its cell."""
        if parts := amounts_in(cell):
            return [word for _, word in parts]
        return [word] if is_number(cell) and (word := self._row_unit(row)) else []

    def _row_unit(self, row: Row) -> str | None:
        """The unit that the row's column of units gives, or else the cell's format."""
        if self.heading.unit_column in row.cells:
            return as_text(row.cells[self.heading.unit_column or 0])
        shown = self.found.sheet.look(row.number, self.heading.index).unit
        return shown if shown and units_named(shown, self.kind, self.language) else None

    def _is_overruled(self, row: Row, word: str) -> bool:
        """Whether the cell's format shows another unit than that of the column."""
        is_shown = word == self.found.sheet.look(row.number, self.heading.index).unit
        return is_shown and self.bare not in units_named(word, self.kind, self.language)

    def _is_bare(self, row: Row, cell: Value) -> bool:
        """Whether the cell needs a unit from elsewhere."""
        if self._has_short_clocks([(row, cell)]):
            return True
        return is_number(cell) and self._row_unit(row) is None and bool(re.search("[1-9]", as_text(cell)))

    def _has_short_clocks(self, cells: list[tuple[Row, Value]]) -> bool:
        """Whether any of the cells is written or formatted like 1:30."""
        look = partial(self.found.sheet.look, column=self.heading.index)
        return any(is_short_clock(cell) or look(row.number).short_clock for row, cell in cells)

    def _from_heading(self, *, needed: bool) -> str | None:
        """The unit that the heading names. An unclear one is refused only if it is `needed`."""
        word = self.heading.unit
        if word is None or self.clock:
            return self.clock
        units = units_named(word, self.kind, self.language)
        if units and self._is_borrowed(word):
            if self.options.time_unit or not units.isdisjoint(_WORKDAYS):
                units = frozenset()
            elif len(units) == 1:
                self._guess(
                    f"In {self.heading.label}, {show(word)} was read as {min(units)}, its meaning in another "
                    f"language. If that is wrong, give {self.options.spell('time_unit')}."
                )
        if len(units) == 1 and "months" not in units:
            self._check_days(word, self.place)
            return min(units)
        if not needed or (self.kind is CellKind.DURATION and self.options.time_unit):
            return None
        problem = (
            f"a unit that may be {listing(sorted(units), 'or')}"
            if len(units) > 1
            else "no unit that is known"
        )
        remedy = f", or give {self.options.spell('time_unit')}" if self.kind is CellKind.DURATION else ""
        raise fault_at(
            self.place,
            f"{show(' '.join(filter(None, [self.heading.text, self.heading.below])))} names {problem}; "
            f"use {listing(list(SIZES[self.kind])[:3], 'or')}{remedy}",
        )

    def _is_borrowed(self, word: str) -> bool:
        """Whether a short word is a unit only in another language than the heading's."""
        is_short = self.kind is CellKind.DURATION and len(word) < 3 and word.isascii()
        return bool(
            is_short and self.language and not units_named(word, self.kind, self.language, abroad=False)
        )

    def _assume(self, bare: list[Row], stated: list[tuple[Row, str]], cells: list[Value]) -> tuple[str, str]:
        """The unit of numbers for which neither the table nor the user states one, and why."""
        base, label = _BASE_UNITS[self.kind], self.heading.label
        units = {unit for _, word in stated for unit in units_named(word, self.kind, self.language)}
        is_time = self.kind is CellKind.DURATION
        remedy = (
            f"give {self.options.spell('time_unit')} with s, min or h"
            if is_time
            else "write the unit in the heading"
        )
        if units - {base}:
            if len(units) == 1 and stated[0][0].number < bare[0].number:
                self._guess(
                    f"In {label}, {self._cells(bare)} had no unit, so that of the cell above was taken: "
                    f"{min(units)}. To settle it, {remedy}."
                )
                return min(units), "the cells above"
            if is_time:
                raise fault_at(
                    self.found.sheet.place(bare[0].number, self.heading.index),
                    f"{show(as_text(bare[0].cells[self.heading.index]))} has no unit, "
                    "though other times are in "
                    f"{listing(sorted(units))}; write its unit, or {remedy}",
                )
        if is_time and (noted := self._from_notes()):
            self._check_days(noted[0], self.place)
            self._guess(
                f"The times in {label} were read in {noted[0]}, as {noted[1]} says. "
                f"If that is wrong, {remedy}."
            )
            return noted[0], noted[1]
        if is_time:
            self._guess(
                f"No unit was found for the times in {label}, so hours were assumed. To settle it, {remedy}."
            )
        elif units - {base}:
            self._guess(
                f"In {label}, {self._cells(bare)} had no unit, so {base} was assumed. To settle it, {remedy}."
            )
        return base, "assumed"

    def _from_notes(self) -> tuple[str, str] | None:
        """The one unit that a title or a note names. "8 hours a shift" names none."""
        sheet, first = self.found.sheet, self.found.heading_row.number or self.found.rows[0].number
        dropped = {row.row for row in self.found.dropped}
        noted: dict[str, str] = {}
        for row in (row for row in sheet.rows if row.number < first or row.number in dropped):
            words = words_of(" ".join(as_text(cell)[:200] for cell in list(row.cells.values())[:20])).split()
            for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
                is_amount = any(map(str.isdigit, before + after)) or before in ("per", "pro", "par", "por")
                is_word = len(word) > 2 or not word.isascii() or before in ("in", "unit")
                if (
                    is_word
                    and not is_amount
                    and word not in ("second", "day", "week")
                    and is_clearly_unit(word, self.kind, self.language)
                ):
                    noted |= dict.fromkeys(
                        units_named(word, self.kind, self.language), sheet.place(row.number)
                    )
        return next(iter(noted.items())) if len(noted) == 1 and "months" not in noted else None

    def _short_clock(self, seconds: float) -> float:
        """The seconds in a time like 1:30, which may be hours and minutes or minutes and seconds."""
        unit = self.clock or self.options.time_unit or self.bare
        if unit in ("h", None):
            return seconds
        shown = "{}:{:02}".format(*divmod(round(seconds / 60), 60))
        if self.clock or self.options.time_unit == "min":
            if not self.clock:
                self._guess(f"In {self.heading.label}, a time such as 1:30 was read as minutes and seconds.")
            return seconds / 60
        raise CellError(
            f"{show(shown)} may be hours or minutes; write {shown}:00 or 0:{shown:0>5}, or give "
            f"{self.options.spell('time_unit', 'h')} for hours and minutes or "
            f"{self.options.spell('time_unit', 'min')} for minutes and seconds"
        )

    def _size(self, row: Row, cell: Value, word: str | None) -> float:
        """The size of the unit called `word`, or else of the cell's unit. An unclear one is refused."""
        word = word or self._row_unit(row)
        units = units_named(word, self.kind, self.language) if word else {self.bare or self.wanted}
        if len(units) > 1 and self.options.time_unit in units:
            units = {self.options.time_unit or ""}
        if len(units) != 1 or "months" in units:
            problem = (
                f"may be {listing(sorted(units), 'or')}" if len(units) > 1 else "is no unit that is known"
            )
            raise CellError(
                f"{show(word)} beside {show(as_text(cell))} {problem}; "
                f"use {listing(list(SIZES[self.kind])[:3], 'or')}"
            )
        return self._size_of(min(units))

    def _size_of(self, unit: str) -> float:
        """A unit in seconds, kilograms or cubic metres."""
        if self.is_clock_time and unit in _CLOCK_DAYS:
            return _CLOCK_DAYS[unit]
        return SIZES[self.kind].get(unit) or _WORKDAYS.get(unit, 1) * (self.options.hours_per_day or 8) * 3600

    def _rough_size(self, row: Row, word: str | None) -> float:
        """The size of a cell's likeliest unit, before the unit is settled."""
        word = word or self._row_unit(row) or self.heading.unit or self.options.time_unit or "h"
        return self._size_of(min(units_named(word, self.kind, self.language), default="h"))

    def _check_days(self, word: str, place: str) -> None:
        """Refuse a time in days or weeks if the length of a working day was not given."""
        units = units_named(word, self.kind, self.language)
        if (
            units
            and units <= _WORKDAYS.keys()
            and self.options.hours_per_day is None
            and not self.is_clock_time
        ):
            raise fault_at(
                place,
                f"a time in {min(units)} needs the length of a working day; "
                f"give {self.options.spell('hours_per_day', 8)}, or your own number of hours",
            )

    def _cells(self, rows: list[Row]) -> str:
        """The addresses of this column's cells in these rows, for a sentence."""
        return listing((cell_name(row.number, self.heading.index) for row in rows), most=5)

    def _guess(self, warning: str) -> None:
        """Add a warning to the table's guesses, once."""
        if warning not in self.found.guesses:
            self.found.guesses.append(warning)
