"""Numbers as people write them: either decimal mark, grouped thousands, units and durations."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, time, timedelta

from hubasp.formats.cells.grid import CellError, Value, as_text, elapsed
from hubasp.validation.errors import show

_LONGEST = 100
_SIMPLE = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]+)?")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1.250 and 1,250
_AMOUNT = re.compile(r"([-+]?[0-9.,][0-9., '’]*?) ?((?:[cdm]?m3(?![0-9]))|[^\W\d_][^\s\d.,:;/()?+-]*)\.? ?")
_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?")
_DAYS_AND_CLOCK = re.compile(r"([0-9]{1,6}) days?,? ([0-9]+:[0-9]+:[0-9.]+)")  # as Python and pandas print it
_TWELVE_HOURS = re.compile(r"(0?[1-9]|1[0-2])(:[0-9]{2}(?::[0-9]{2})?)? ?([ap])\.?m\.?", re.IGNORECASE)
_ISO_DURATION = re.compile(r"pt(?:([0-9]+)h)?(?:([0-9]+)m)?(?:([0-9]+(?:\.[0-9]+)?)s)?")


def looks_numeric(value: Value) -> bool:
    """Whether the value is a number, or text that is one with either decimal mark."""
    return isinstance(value, int | float) or bool(_SIMPLE.fullmatch(as_text(value)))


def is_number(value: Value) -> bool:
    """Whether the value is a number, also one with grouped thousands."""
    return not isinstance(value, bool) and (
        looks_numeric(value) or bool(_GROUPED.fullmatch(normal(as_text(value))))
    )


def amounts_in(value: Value) -> list[tuple[str, str]]:
    """Each number with the word after it, if the cell holds nothing else: `1 h 30 min`."""
    text = normal(value).removesuffix("?") if isinstance(value, str) else ""  # MS Project marks estimates
    return [] if _AMOUNT.sub("", text) else _AMOUNT.findall(text)


@dataclass(frozen=True)
class NumberStyle:
    """`marks` are the decimal marks that a sheet uses. They settle what 1.250 and 1,250 mean."""

    marks: frozenset[str]
    groups_thousands: bool = True

    @classmethod
    def seen_in(cls, values: Iterable[Value], delimiter: str | None) -> "NumberStyle":
        """The style that these cells show, or else the one that goes with the delimiter."""
        marks = set()
        for value in values:
            text = "" if not isinstance(value, str) else (amounts_in(value) or [(normal(value), "")])[0][0]
            if _EITHER.fullmatch(text):
                continue
            if grouped := _GROUPED.fullmatch(text):
                marks.add(grouped[2] or {",": ".", ".": ","}.get(grouped[1], ""))
            elif _SIMPLE.fullmatch(text):
                marks.update(text)
        if shown := frozenset(marks) & {".", ","}:
            return cls(shown)
        return cls(frozenset("," if delimiter == ";" else "."), groups_thousands=False)

    def number(self, value: Value) -> float:
        """The number in a cell. A percentage becomes a share."""
        if isinstance(value, int | float) and not isinstance(value, bool):
            return value
        text = normal(as_text(value))
        digits = text.removesuffix("%").rstrip()
        if not (_SIMPLE.fullmatch(digits) or _GROUPED.fullmatch(digits)):
            raise CellError(f"{show(as_text(value))} is not a number; write one in digits")
        return self._digits(digits) if digits == text else rounded(self._digits(digits) / 100)

    def numbers(self, value: Value) -> list[float]:
        """The numbers in a cell that lists several."""
        if not isinstance(value, str):
            return [self.number(value)]
        words = [word for word in re.split(r",?[\s;|]+|,$", value) if word]
        if len(words) == 1 and re.fullmatch(r"[-+]?[1-9][0-9]*,[0-9]+", value) and "," not in self.marks:
            raise CellError(
                f"{show(value)} may be one number or two; write {value.replace(',', '.')} "
                f"or {value.replace(',', '; ')}"
            )
        lists = (word.split(",") if "." in word or word.count(",") > 1 else [word] for word in words)
        return [self.number(item) for items in lists for item in items]

    def amount(self, value: Value, size_of: Callable[[str | None], float], wanted: float = 1) -> float:
        """A cell's quantity in units of the size `wanted`.

        `size_of` gives the size for a unit's word, or for None if the number has none.
        """
        if parts := amounts_in(value):
            return rounded(sum(self._digits(digits) * size_of(word) for digits, word in parts) / wanted)
        number, size = self.number(value), size_of(None)
        return number if size == wanted else rounded(number * size / wanted)

    def _digits(self, text: str) -> float:
        """The number in a text. One whose mark may be for decimals or for thousands is refused."""
        if (either := _EITHER.fullmatch(text)) and self.marks != {either[1]}:
            if len(self.marks) > 1 or not self.groups_thousands:
                whole, fraction = text.replace(either[1], ""), text.replace(",", ".")
                raise CellError(
                    f"{show(text)} may have a decimal mark or a thousands mark; write {fraction}0 or {whole}"
                )
            text = text.replace(either[1], "")
        elif not either and (grouped := _GROUPED.fullmatch(text)):
            text = text.replace(grouped[1], "")
        if not _SIMPLE.fullmatch(text):
            raise CellError(f"{show(text)} is not a number; write one in digits")
        number = float(text.replace(",", "."))
        return int(number) if number.is_integer() and abs(number) < 2**63 else number


def clock_seconds(value: Value) -> float | None:
    """The length of a value that is written or formatted as a duration, with `1:30` as hours and minutes."""
    if isinstance(value, datetime) and value.year > 1900:
        return None
    if isinstance(value, datetime | time | timedelta):
        return elapsed(value).total_seconds()
    text = on_24_hours(normal(value)) if isinstance(value, str) else ""
    if (long := _DAYS_AND_CLOCK.fullmatch(text)) and (rest := clock_seconds(long[2])) is not None:
        return timedelta(days=int(long[1])).total_seconds() + rest
    if not (match := _CLOCK.fullmatch(text) or _ISO_DURATION.fullmatch(text)) or not any(match.groups()):
        return None
    hours, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups())
    return hours * 3600 + minutes * 60 + seconds


def is_short_clock(value: Value) -> bool:
    """Whether the value is text like `1:30`, which may be hours or minutes."""
    match = _CLOCK.fullmatch(normal(value)) if isinstance(value, str) else None
    return match is not None and not match[3]


def on_24_hours(text: str) -> str:
    """14:00 for 2:00 PM. An American spreadsheet also shows the duration 1:30 as 1:30:00 AM."""
    if not (match := _TWELVE_HOURS.fullmatch(text)):
        return text
    return f"{int(match[1]) % 12 + 12 * (match[3] in 'pP')}{match[2] or ':00'}"


def normal(text: str) -> str:
    """The text in lower case, with ASCII for full-width digits and the minus sign."""
    if len(text) > _LONGEST:
        return text[:_LONGEST] + "…"
    return text.lower() if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-").lower()


def rounded(number: float) -> float:
    """The number without the noise that a change of unit leaves in its last digits."""
    return float(f"{number:.15g}")
