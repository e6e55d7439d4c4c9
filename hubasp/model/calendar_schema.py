"""The `calendar` of a model."""

import re
from datetime import date
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from marshmallow import ValidationError, fields

from hubasp.model.types import DAYS, Calendar, Shift
from hubasp.validation.errors import show, suggest
from hubasp.validation.fields import Choice, Many, StrictSchema, Text


class TimeOfDay(fields.String):
    """`"HH:MM"`, loaded as minutes after midnight."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Read `HH:MM` as minutes after midnight. 24:00 is allowed."""
        if not isinstance(value, str) or not re.fullmatch(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00", value):
            raise ValidationError(f'{show(value)} is not a time of day; write it like "06:30"')
        hours, minutes = value.split(":")
        return int(hours) * 60 + int(minutes)

    def _serialize(self, value: Any, *_: Any, **__: Any) -> str:
        return f"{value // 60:02}:{value % 60:02}"


class Day(fields.Date):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> date:
        """Read an ISO 8601 date."""
        try:
            return date.fromisoformat(value)
        except (TypeError, ValueError):
            raise ValidationError(f'{show(value)} is not an ISO date; write it like "2027-12-24"') from None


@cache
def _zones() -> list[str]:
    """The names of all IANA time zones."""
    return sorted(available_timezones() - {"localtime"})


def _known_zone(name: str) -> None:
    """Refuse a name that is no time zone, and suggest the nearest."""
    if name not in _zones():
        raise ValidationError(f"{show(name)} is not an IANA time zone; {suggest(name, _zones())}")


def _some_working_time(shifts: tuple[Shift, ...]) -> None:
    """Refuse a list of shifts in which none has a day."""
    if not any(shift.days for shift in shifts):
        raise ValidationError(
            "the calendar has no working time; add a shift with days, or leave `shifts` out"
        )


def has_length(shift: Shift) -> None:
    """Refuse a shift that ends when it starts."""
    if shift.start == shift.end or shift.start == 24 * 60:
        raise ValidationError(
            f"a shift from {shift.start // 60:02}:{shift.start % 60:02} to {shift.end // 60:02}:"
            f'{shift.end % 60:02} has no working time; write a whole day as "00:00" to "24:00"'
        )


class ShiftSchema(StrictSchema):
    builds = Shift
    days = Many(Choice(DAYS), most=7, required=True)
    start = TimeOfDay(required=True, metadata={"example": "06:00"})
    end = TimeOfDay(required=True, metadata={"example": "14:00"})


class CalendarSchema(StrictSchema):
    builds = Calendar
    omitted_when_empty = ("holidays",)
    timezone = Text(100, validate=_known_zone, metadata={"example": "Europe/Berlin"})
    shifts = Many(fields.Nested(ShiftSchema, validate=has_length), most=100, validate=_some_working_time)
    holidays = Many(Day(), most=10_000)
