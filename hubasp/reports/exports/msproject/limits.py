"""The names and dates that Microsoft Project accepts. Its limit on breaks is in `merged_breaks`."""

from collections.abc import Hashable, Mapping
from datetime import date, datetime
from typing import TypeVar

from hubasp.reports.wording import visible
from hubasp.validation.errors import InputError

LONGEST_TEXT, LONGEST_CALENDAR_NAME = 255, 51
DAYS = range(date(1984, 1, 1).toordinal(), date(2149, 12, 31).toordinal() + 1)
YEARS = "Microsoft Project has only the years 1984 to 2149"
# Project lists a task's resources as `Fitter[200%],Crane`.
IN_A_RESOURCE_NAME = str.maketrans(",[]", ";()")

_Key = TypeVar("_Key", bound=Hashable)


def refuse_date(what: str, instant: datetime) -> None:
    """Raise an `InputError` if Project cannot hold `instant`. `what` happens then, such as `"a" ends`."""
    if instant.toordinal() not in DAYS:
        raise InputError(
            f"{what} on {instant.date()}, but {YEARS}; check the start and the times, "
            "or export another format"
        )


def not_before_1984(instant: datetime) -> datetime:
    """`instant`, or the first minute that Project has if that is later. Its midnight means "no date"."""
    return max(instant, datetime(1984, 1, 1, 0, 1, tzinfo=instant.tzinfo))


def shortened(text: str, longest: int = LONGEST_TEXT, ending: str = "") -> str:
    """`text` and `ending` on one line of at most `longest` characters. Only `text` is cut."""
    units, room = visible(text).encode("utf-16-le"), longest - len(ending)  # Project counts an emoji as two
    if len(units) <= 2 * room:
        return visible(text) + ending
    # The middle goes, since like names differ at their end, as in "Room inside (WO-1042)".
    tail = room // 3
    parts = units[: 2 * (room - tail - 1)], units[-2 * tail :]
    return "…".join(part.decode("utf-16-le", "ignore") for part in parts) + ending


def distinct_names(names: Mapping[_Key, str], longest: int, *, ignore_case: bool = True) -> dict[_Key, str]:
    """Shorten each name, and give a number such as ` (2)` to one that would then repeat an earlier name."""
    fold = str.casefold if ignore_case else str
    short = {key: shortened(name, longest) for key, name in names.items()}
    reserved = set(map(fold, short.values()))
    last_number: dict[str, int] = {}
    for key, name in short.items():
        stem = fold(name)
        number = last_number[stem] = last_number.get(stem, 0) + 1
        while number > 1 and fold(name := shortened(names[key], longest, f" ({number})")) in reserved:
            number = last_number[stem] = number + 1
        short[key] = name
        reserved.add(fold(name))
    return short
