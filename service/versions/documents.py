"""Reading and changing the fields of a model's JSON document."""

from typing import Any

from hubasp.model.types import SECONDS_PER_UNIT

Document = dict[str, Any]
TIME_FIELDS = ("time", "wait")  # of a component or a check, in the model's unit
_SECTIONS = ("calendar", "changeover", "quality", "weights")


def value_at(row: Any, name: str) -> Any:
    """The value of a field such as `calendar.shifts`, or None if it is absent."""
    for key in name.split("."):
        row = (row or {}).get(key)
    return row


def put(row: Document, name: str, value: object) -> None:
    """Sets a field such as `calendar.shifts`. None takes the field away."""
    *outer, last = name.split(".")
    for key in outer:
        row = row.get(key, {}) if value is None else row.setdefault(key, {})
    if value is None:
        row.pop(last, None)
    else:
        row[last] = value


def ids_in(document: Document, rows: str) -> set[str]:
    """The ids of the document's `components` or `stations`. A row without one is passed over."""
    return {row["id"] for row in document.get(rows, ()) if "id" in row}


def flat_fields(row: Document) -> Document:
    """The fields by name, with those of a section named like `calendar.shifts`."""
    fields = {name: value for name, value in row.items() if name not in _SECTIONS}
    return fields | {f"{name}.{key}": value for name in _SECTIONS for key, value in row.get(name, {}).items()}


def convert_time(time: float, unit: str, to_unit: str) -> float:
    """The same time in another unit, rounded so that 0.1 h is exactly 6 min."""
    if unit == to_unit:
        return time
    converted = float(f"{time * SECONDS_PER_UNIT[unit] / SECONDS_PER_UNIT[to_unit]:.12g}")
    return int(converted) if converted.is_integer() else converted
