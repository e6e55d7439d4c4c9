"""Dataclasses as JSON. A class's annotations are the one statement of its document."""

from collections.abc import Mapping
from datetime import datetime
from functools import cache, partial
from types import UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

_PAIRS = {tuple: (list, tuple), Mapping: (dict, dict), datetime: (datetime.isoformat, datetime.fromisoformat)}


class Record:
    """A dataclass with a JSON key for each field. A new field needs a default, as stored results lack it."""

    def to_dict(self) -> dict[str, Any]:
        return dump_record(self)


def dump_record(record: Any, without: tuple[str, ...] = ()) -> dict[str, Any]:
    """The dataclass as a JSON object, less the fields in `without`."""
    document: dict[str, Any] = vars(record).copy()
    for name in without:
        document.pop(name, None)
    for name, write, _ in _conversions(record.__class__):
        if (value := document.get(name)) is not None:
            document[name] = write(value)
    return document


def load_record(kind: Any, document: Mapping[str, Any], **given: Any) -> Any:
    """Make a `kind` from its JSON object, and from the `given` fields that this lacks.

    Keys from a later release are passed over.
    """
    values = {name: document[name] for name in kind.__annotations__ if name in document}
    for name, _, read in _conversions(kind):
        if values.get(name) is not None:
            values[name] = read(values[name])
    return kind(**values | given)


@cache
def _conversions(kind: Any) -> list[tuple[Any, ...]]:
    """The name, writer and reader of each field that JSON cannot hold as it is."""
    return [(name, *pair) for name, hint in get_type_hints(kind).items() if (pair := _pair(hint))]


def _pair(hint: Any) -> Any:
    """The functions that convert a value of this type to JSON and back, or None if it needs none."""
    origin = get_origin(hint)
    if origin in (UnionType, Union):
        return _pair(get_args(hint)[0])
    if origin is tuple and (inner := _pair(get_args(hint)[0])):
        return lambda items: list(map(inner[0], items)), lambda items: tuple(map(inner[1], items))
    if isinstance(hint, type) and issubclass(hint, Record):
        return hint.to_dict, partial(load_record, hint)
    return _PAIRS.get(origin or hint)
