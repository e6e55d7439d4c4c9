"""The options that settle how a file is read, and how a message names them to each kind of caller."""

import re
import shlex
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from hubasp.model.types import SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.validation import limits
from hubasp.validation.errors import InputError, listing, show

MARKS_BLOCK, MARKS_FREE = "marks-block", "marks-free"
_MATRIX_DIRECTIONS = ("row-first", "column-first")
MATRIX_READINGS = (*_MATRIX_DIRECTIONS, MARKS_BLOCK, MARKS_FREE)
NO_COLUMN = "-"
LABELS = {
    "stations": "Number of stations",
    "matrix": "Meaning of a matrix",
    "encoding": "Text encoding",
    "sheet": "Sheet of components",
    "time_unit": "Unit of times",
    "hours_per_day": "Hours per day",
    "station_order": "Station order",
    "with": "Further files",
}
ROLE_LABELS = {
    "id": "Id",
    "name": "Name",
    "time": "Time",
    "after": "Predecessors",
    "before": "Successors",
    "stations": "Stations",
    "part_number": "Part number",
    "quantity": "Quantity",
    "tool": "Tool",
    "direction": "Direction",
    "mass_kg": "Mass",
    "volume_m3": "Volume",
    "zone": "Zone",
    "shape": "Shape",
    "needs": "Needs",
    "wait": "Wait",
    "unbroken": "Unbroken",
    "unattended": "Unattended",
    "outline": "Outline level",
    "from": "Earlier of a pair",
    "to": "Later of a pair",
    "pairs": "Both of a pair",
}
_MOST_TOLERANCE = 1_000
_NEXT_FIELD = re.compile(r",(?=\s*[\w.]+\s*=)")  # a heading may hold a comma too


class Caller(Enum):
    COMMAND_LINE = auto()
    PYTHON = auto()
    API = auto()
    CONSOLE = auto()

    def spell(self, name: str, value: object = None) -> str:
        """The option, with a value if one is given, as the caller writes it."""
        if isinstance(value, str) and not value.isprintable():  # a file's name may hold anything
            value = ascii(value)[1:-1]
        if self is Caller.COMMAND_LINE:
            flag = "--" + name.replace("_", "-")
            return flag if value is None else f"{flag} {shlex.quote(str(value))}"
        if self is Caller.PYTHON:
            keyword = "with_files" if name == "with" else name
            return f"the keyword {keyword}" if value is None else f"{keyword}={show(value, 200)}"
        if self is Caller.API:
            return f"the form field {name}" + ("" if value is None else f"={value}")
        if name == "columns" and value is None:
            return "the roles above the columns"
        if name == "columns":
            picks = (pick.split("=") for pick in str(value).split(","))
            named = (
                (role, "no column" if column == NO_COLUMN else f"column {column.lstrip('$')}")
                for role, column in picks
            )
            return listing(f"{column} the role {ROLE_LABELS[role]}" for role, column in named)
        return f"the field {show(LABELS[name])}" if value is None else f"{value} for {show(LABELS[name])}"


@dataclass(frozen=True)
class Options:
    caller: Caller = Caller.COMMAND_LINE
    stations: int | None = None
    matrix: str | None = None
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # by field: a heading, a letter or NO_COLUMN
    sheet: str | None = None
    time_unit: str | None = None
    hours_per_day: float | None = None
    station_order: str | None = None
    tolerance: float | None = None
    allow_overlaps: bool = False
    subassemblies: bool = False

    def __post_init__(self) -> None:
        """Refuse a value that is out of range or of the wrong type."""
        stations, hours = self.stations, self.hours_per_day
        if stations is not None and not (isinstance(stations, int) and 1 <= stations <= limits.MAX_STATIONS):
            raise self.error("stations", f"is out of range; use 1 to the limit of {limits.MAX_STATIONS}")
        if hours is not None and not (_is_number(hours) and 0 < hours <= 24):
            raise self.error("hours_per_day", "is out of range; use a number above 0 and up to 24")
        if not isinstance(self.sheet, str | None):
            raise self.error("sheet", "is not a name; give the sheet's name as text")
        if (gap := self.tolerance) is not None and not (_is_number(gap) and 0 <= gap <= _MOST_TOLERANCE):
            raise self.error("tolerance", f"is out of range; use 0 to {_MOST_TOLERANCE:,} millimetres")
        for name in ("allow_overlaps", "subassemblies"):
            if not isinstance(getattr(self, name), bool):
                raise self.error(name, "is neither True nor False; use one of those")
        self._check_choice("matrix", "a way to read a matrix", MATRIX_READINGS)
        self._check_choice("time_unit", "a unit of time", tuple(SECONDS_PER_UNIT))
        self._check_choice("station_order", "a station order", STATION_ORDERS)

    @property
    def matrix_direction(self) -> str | None:
        """What `matrix` says of a precedence matrix."""
        return self.matrix if self.matrix in _MATRIX_DIRECTIONS else None

    @property
    def matrix_marks(self) -> str | None:
        """What `matrix` says of interference matrices."""
        return None if self.matrix_direction else self.matrix

    @property
    def for_cad(self) -> list[str]:
        """The names of those that are given, of the options that only CAD uses."""
        given = {"tolerance": self.tolerance is not None, "allow_overlaps": self.allow_overlaps}
        return [name for name, is_on in (given | {"subassemblies": self.subassemblies}).items() if is_on]

    def spell(self, name: str, value: object = None) -> str:
        """The option, with a value if one is given, as the caller writes it."""
        return self.caller.spell(name, value)

    def unused(self, why: str, name: str, value: object = None) -> str:
        """The warning that an option had no effect."""
        return f"{why}, so {self.spell(name, value)} was not used."

    def error(self, name: str, problem: str) -> InputError:
        """The refusal of the value that was given for an option."""
        return InputError(f"{self.spell(name)}: {show(getattr(self, name))} {problem}")

    def _check_choice(self, name: str, what: str, choices: Collection[str]) -> None:
        """Refuse an option whose value is none of the choices."""
        if getattr(self, name) not in (None, *choices):
            raise self.error(name, f"is not {what}; use {listing(choices, 'or')}")


def _is_number(value: object) -> bool:
    """Whether the value is a number, and not a truth value."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def parse_columns(given: str | Mapping[str, str | None] | None, caller: Caller) -> dict[str, str]:
    """Each field's column, from `id=Op,time=D` or from a mapping in which None is no column."""
    pairs: list[tuple[object, object]]
    if isinstance(given, Mapping):
        pairs = [(name, NO_COLUMN if column is None else column) for name, column in given.items()]
    else:
        pairs = [item.partition("=")[::2] for item in _NEXT_FIELD.split(str(given))] if given else []
    columns: dict[str, str] = {}
    for name, column in pairs:
        if not (isinstance(name, str) and isinstance(column, str) and column.strip()):
            raise InputError(
                f"{caller.spell('columns')}: {show(name)} names no column; "
                "give each field a heading or a letter, as in id=Op,time=D"
            )
        if (key := name.strip().casefold()) in columns:
            raise InputError(f"{caller.spell('columns')}: {show(name)} is given twice; keep one")
        columns[key] = column.strip()
    return columns
