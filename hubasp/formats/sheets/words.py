"""Cells that hold a choice, a yes or no, days of the week, a time of day, a date or an instant."""

import re
from datetime import date, datetime, time, timedelta

from hubasp.formats.cells.grid import CellError, Value, as_text, elapsed
from hubasp.formats.sheets.layout import CellKind
from hubasp.formats.sheets.numbers import on_24_hours
from hubasp.formats.sheets.units import units_named
from hubasp.model.types import DAYS, OBJECTIVES, SECONDS_PER_UNIT
from hubasp.validation.errors import show

YES = frozenset(("1", "1.0", "x", "×", "✓", "✔", "√", "●", "•", "y", "yes", "true", "ja", "wahr", "是"))
NO = frozenset(("0", "0.0", "n", "no", "false", "nein", "falsch", "否"))
_INSTANT = re.compile(r"([-/.0-9]{8,10})(?:(?:T|,?\s+)(.+))?")
_LAST_SECOND = datetime.max.replace(microsecond=0)  # noqa: DTZ901
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def choice(value: Value) -> str:
    """The cell's text in lower case, for validation to hold against the choices."""
    return as_text(value).casefold()


def time_unit(value: Value) -> str:
    """`s`, `min` or `h`, for a word for that unit in any language."""
    units = units_named(as_text(value), CellKind.DURATION)
    return min(units) if len(units) == 1 and units <= SECONDS_PER_UNIT.keys() else choice(value)


def objectives(value: Value) -> list[str]:
    """The objectives that a cell lists, with spaces or underscores in their names."""
    text = as_text(value).casefold()
    for name in OBJECTIVES:
        text = text.replace(name.replace("_", " "), name)
    return _items(text)


def flag(value: Value) -> bool:
    """Whether the cell says yes. One that says neither yes nor no is refused."""
    word = as_text(value).casefold()
    if word not in YES | NO:
        raise CellError(f"{show(as_text(value))} is neither yes nor no; write one of those")
    return word in YES


def days(value: Value) -> list[str]:
    """The days in a cell such as `Mon-Fri, Sunday`."""
    found = []
    for item in _items(re.sub(r" ?(-|–| to ) ?", "-", as_text(value).casefold())):
        ends = [_day(end) for end in item.split("-")]
        if len(ends) == 2 and set(ends) <= set(DAYS):
            first, last = map(DAYS.index, ends)
            found += [DAYS[(first + step) % 7] for step in range((last - first) % 7 + 1)]
        else:
            found.append(_day(item))
    return found


def clock(value: Value) -> str:
    """A time of day as `HH:MM`, from a time cell or from text."""
    if isinstance(value, datetime | time | timedelta) and elapsed(value) <= timedelta(days=1):
        hours, minutes = divmod(round(elapsed(value) / timedelta(minutes=1)), 60)
        return f"{hours:02}:{minutes:02}"
    return re.sub(r"^([0-9]+:[0-9]+):00$", r"\1", on_24_hours(as_text(value)))


def iso_date(value: Value) -> str:
    """A date in ISO 8601. With dots the day comes first. 03/05/2027 is left for validation to refuse."""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if year_first := re.fullmatch(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})", as_text(value)):
        return f"{year_first[1]}-{year_first[2]:0>2}-{year_first[3]:0>2}"
    dotted = re.fullmatch(r"([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})", as_text(value))
    return f"{dotted[3]}-{dotted[2]:0>2}-{dotted[1]:0>2}" if dotted else as_text(value)


def instant(value: Value) -> str:
    """In ISO 8601, from a date cell, or from a date as `iso_date` reads it with a time of day after it."""
    if isinstance(value, datetime) and value.year > 1900:
        # A spreadsheet's arithmetic leaves 13:59:59.999 for 14:00.
        return (min(value, _LAST_SECOND.replace(tzinfo=value.tzinfo)) + timedelta(seconds=0.5)).isoformat(
            timespec="seconds"
        )
    if isinstance(value, datetime | time | timedelta | int | float):
        raise CellError(f'{as_text(value)} has no date; type a date and a time, like "2027-03-15 06:00"')
    if not (found := _INSTANT.fullmatch(as_text(value))):
        return as_text(value)
    of_day = re.sub(r"^(?=[0-9]:)", "0", on_24_hours(found[2] or "00:00"))
    return spelt if _is_iso(spelt := f"{iso_date(found[1])}T{of_day}") else as_text(value)


def _is_iso(text: str) -> bool:
    """Whether the text is an ISO 8601 time."""
    try:
        return bool(datetime.fromisoformat(text))
    except ValueError:
        return False


def _day(word: str) -> str:
    """The three letters of the weekday that a word begins, or else the word."""
    return next((day[:3] for day in _WEEKDAYS if len(word) > 2 and day.startswith(word)), word)


def _items(text: str) -> list[str]:
    """The words of a list."""
    return re.findall(r"[^\s,;|]+", text)
