"""A form's text as it was typed, with each fault beside its field."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any
from uuid import uuid4
from zoneinfo import ZoneInfo

from flask import request
from marshmallow import ValidationError
from werkzeug.datastructures import MultiDict

from hubasp.shop.document.plant_times import in_plant_time
from hubasp.validation.errors import Fault, InputError, Location
from hubasp.validation.fields import Instant
from service.console.model_tables.cells import read_cell

Document = dict[str, Any]
_MOST_FAULTS_OF_A_FIELD = 3
# What the validation says of a JSON document, and what a form says in its place.
_FORM_WORDS = {
    r"^(?:components|checks|stations)\[[0-9]+\].*?: ": "",
    r"([0-9]{4}-[0-9-]{5})T([0-9]{2}:[0-9]{2})(?::00)?(?:[-+][0-9:]{5})?": r"\1 \2",
    r"^this field is missing; add it$": "this is empty; fill it in",
    r"is not an ISO (?:8601 )?(date|time)": r"is not a \1",
    r", here and earlier in the list;": ";",
    r'as "00:00" to "24:00"$': "as 00:00 to 00:00",
    r"and the shop has 0, as .*`skills` of one; or use .*": "but nobody has that skill; give it to someone",
    r"the extra task's `after` or `before`$": "what it follows or precedes",
    r"lower the need, or raise the capacity$": "raise its capacity, or check its hours",
    r"is not a bay of the shop; there are none, so remove it$": "is not a bay; list the plant’s bays first",
}


def in_form_words(message: str) -> str:
    """Rewords a fault of a document for someone who sees a form, and no JSON."""
    for pattern, words in _FORM_WORDS.items():
        message = re.sub(pattern, words, message)
    return message


class Form:
    """Fields that repeat are in numbered rows, as in `outage-2-from`. A button named `add` adds a row."""

    def __init__(self, fields: MultiDict[str, str] | None = None) -> None:
        self.fields = MultiDict[str, str](fields or ())
        self.faults: list[tuple[str, str]] = []  # the field, or nothing if none is at fault; the message
        self.focus: str | None = None  # the row that was just added
        self.labels: dict[str, str] = {}  # noted as the fields are drawn, for the list of faults
        self._origins: dict[Location, str] = {}
        if group := self.fields.pop("add", None):
            self.focus = self.add_row(group)

    def prefill(self, values: Mapping[str, object]) -> None:
        """Gives values to the fields that the browser has not sent. A field that was emptied stays empty."""
        for name, value in values.items():
            self.fields.setdefault(name, as_text(value))

    def rows(self, group: str) -> list[str]:
        """The names of a group's rows, such as `outage-0` and `outage-1`."""
        return [f"{group}-{number}" for number in range(len(self.fields.getlist(f"{group}-row")))]

    def add_row(self, group: str, values: Mapping[str, object] | None = None) -> str:
        """Appends a row to a group, and returns its name."""
        row = f"{group}-{len(self.fields.getlist(f'{group}-row'))}"
        self.fields.add(f"{group}-row", "")
        self.prefill({f"{row}-{column}": value for column, value in (values or {}).items()})
        return row

    def used_rows(self, group: str, *columns: str) -> Iterator[str]:
        """The rows that have something in one of `columns` and are not ticked for removal."""
        for row in self.rows(group):
            if self.any_of(f"{row}-{column}" for column in columns) and not self.text(f"{row}-remove"):
                yield row

    def text(self, name: str) -> str:
        """What was typed into a field, without the spaces around it."""
        return self.fields.get(name, "").strip()

    def any_of(self, names: Iterable[str]) -> bool:
        """Whether something was typed into one of these fields."""
        return any(map(self.text, names))

    def value(self, name: str, path: Location, read: Callable[[str], Any] = str) -> Any:
        """Reads a field as the value at `path` in the document. None if it is empty or not readable."""
        self.fills(name, path)
        text = self.text(name)
        try:
            return read(text) if text else None
        except InputError as error:
            self.refuse(name, error.faults[0].message)
            return None

    def items(self, name: str) -> list[str]:
        """Reads a list with commas between its items. An item that holds a comma is in quotes."""
        return self.value(name, (), lambda text: read_cell("list", text)) or []

    def instant(self, name: str, zone: ZoneInfo | None, earlier: datetime | None = None) -> datetime | None:
        """Reads a field as plant time, which has no offset if the zone is not yet known.

        If the field still shows `earlier`, that is returned, because one hour of the year comes twice.
        """
        if not (text := self.text(name)):
            return None
        try:
            typed: datetime = Instant().deserialize(text)
        except ValidationError as error:
            self.refuse(name, str(error.messages[0]))
            return None
        if earlier and typed == earlier.replace(tzinfo=None):
            return earlier
        return in_plant_time(typed, zone) if zone else typed

    def fills(self, name: str, path: Location) -> None:
        """Notes that a fault at `path` in the document, or under it, belongs beside this field."""
        self._origins[path] = name

    def refuse(self, name: str, message: str) -> None:
        """Adds a fault beside a field, unless the field has that one or too many already."""
        fault = name, in_form_words(message)
        if fault not in self.faults and len(self.faults_of(name)) < _MOST_FAULTS_OF_A_FIELD:
            self.faults.append(fault)

    def place(self, faults: Iterable[Fault]) -> None:
        """Puts the faults of the document beside the fields that it was made from."""
        for fault in faults:
            parts = (fault.path[:length] for length in range(len(fault.path), 0, -1))
            name = next(filter(None, map(self._origins.get, parts)), "")
            self.refuse(name, fault.message)

    def faults_of(self, name: str) -> list[str]:
        """The messages to show beside a field."""
        return [message for field, message in self.faults if field == name]


def as_text(value: object) -> str:
    """Writes a value as a field shows it. An instant keeps its own zone's clock time."""
    if isinstance(value, datetime):
        return value.replace(tzinfo=None).isoformat(timespec="seconds" if value.second else "minutes")
    return "" if value is None else str(value).removesuffix(".0" if isinstance(value, float) else "")


def given(**fields: object) -> Document:
    """A part of a document, without the fields that were left empty."""
    return {
        name: value.isoformat() if isinstance(value, datetime) else value
        for name, value in fields.items()
        if value is not None
    }


def idempotency_key(document: object) -> str:
    """A key that is the same when one form sends the same document twice, as after a double click."""
    return hashlib.sha256(
        json.dumps([request.form.get("form_id") or str(uuid4()), document]).encode()
    ).hexdigest()
