"""Instants as a shop keeps them: whole seconds in plant time, whichever way they were written."""

from dataclasses import fields, is_dataclass, replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from hubasp.calendars.working_time import plant_time
from hubasp.model import Model, Plan
from hubasp.shop.types import unix


def in_plant_time(value: Any, zone: ZoneInfo) -> Any:
    """`value`, a shop or a part of one, with every instant in it settled."""
    if isinstance(value, str | Model | Plan):
        return value
    if isinstance(value, datetime):
        return plant_time(unix(value if value.tzinfo else value.replace(tzinfo=zone)), zone)
    if isinstance(value, tuple):
        return tuple(in_plant_time(item, zone) for item in value)
    if isinstance(value, dict):
        return {key: in_plant_time(item, zone) for key, item in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: in_plant_time(getattr(value, f.name), zone) for f in fields(value)})
    return value


def minute(instant: datetime) -> str:
    """`2027-03-01 06:00`, as it is typed into a shop, and with its seconds only if it has any."""
    return instant.replace(tzinfo=None).isoformat(" ", "seconds" if instant.second else "minutes")
