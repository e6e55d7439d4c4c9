"""Strict marshmallow fields whose errors give the value and the remedy."""

import math
import re
import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from functools import lru_cache, partial
from numbers import Integral, Real
from typing import Any, ClassVar

from marshmallow import EXCLUDE, Schema, ValidationError, fields, post_dump, post_load, validates_schema

from hubasp.validation import limits
from hubasp.validation.errors import Fault, Location, show, suggest

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_NUMBERS: Any = (int, float, Real)  # the plain types first, as they are quicker to check


class Text(fields.String):
    def __init__(self, longest: int = limits.MAX_TEXT_LENGTH, **options: Any) -> None:
        super().__init__(**options)
        self.longest = longest
        self.metadata = {"maxLength": longest, **self.metadata}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        """Accept text that is not too long, and that a database can store."""
        if not isinstance(value, str):
            raise ValidationError(f"{show(value)} is not text; put it in quotes")
        if len(value) > self.longest:
            raise ValidationError(
                f"{show(value)} is past the limit of {self.longest:,} characters; shorten it"
            )
        if _UNSTORABLE.search(value):
            raise ValidationError(
                f"{show(value)} holds a NUL or half a surrogate pair; remove that character"
            )
        return value


class Id(Text):
    """Text that is not blank. An integer is taken as its text."""

    def __init__(self, **options: Any) -> None:
        super().__init__(limits.MAX_ID_LENGTH, **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        """Accept text that is not blank, or a whole number."""
        text = as_id(value)
        if text is None:
            raise ValidationError(
                f"{show(value)} is not an id; use text that is not blank, or a whole number"
            )
        return sys.intern(str(super()._deserialize(text)))  # one copy of each, which look-ups find faster


def as_id(value: object) -> str | None:
    """The value as an id: text that is not blank, or a whole number as text. None for anything else."""
    if isinstance(value, str):
        return value if value.strip() else None
    is_integer = (
        isinstance(value, Integral) and not isinstance(value, bool) and int(value).bit_length() <= 128
    )
    return str(value) if is_integer else None


class Choice(fields.String):
    def __init__(self, choices: Collection[str], **options: Any) -> None:
        super().__init__(**options)
        self.choices = choices
        self.metadata = {"enum": list(choices), **self.metadata}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        """Accept one of the choices, and suggest the nearest for anything else."""
        if not isinstance(value, str) or value not in self.choices:
            raise ValidationError(f"{show(value)} is not one of the choices; {suggest(value, self.choices)}")
        return value


class Number(fields.Float):
    """A finite number from `least` (or past it, if `above`) to `most`."""

    def __init__(
        self, least: float = 0, most: float = limits.MAX_NUMBER, *, above: bool = False, **options: Any
    ) -> None:
        super().__init__(**options)
        self.least, self.most, self.above = least, most, above
        self.metadata = {"minimum": least, "maximum": most, **self.metadata}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> float:
        """Accept a number within the range, as a float."""
        if _in_range(value, self.least, self.most) == self.least and self.above:
            raise ValidationError(f"{show(value)} is too small; use a number above {self.least:g}")
        return float(value) + 0.0  # no negative zero

    def _serialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Write a whole number without a fraction."""
        return int(value) if isinstance(value, float) and value.is_integer() else value


class Whole(fields.Integer):
    def __init__(self, least: int = 0, most: int = 10**9, **options: Any) -> None:
        super().__init__(**options)
        self.least, self.most = least, most
        self.metadata = {"minimum": least, "maximum": most, **self.metadata}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> int:
        """Accept a number within the range that has no fraction."""
        if _in_range(value, self.least, self.most) != int(value):
            raise ValidationError(f"{show(value)} has a fraction; use a whole number")
        return int(value)


def _in_range(value: Any, least: float, most: float) -> Any:
    """Return the value if it is a finite number from `least` to `most`, and refuse it otherwise."""
    if isinstance(value, bool) or not isinstance(value, _NUMBERS):
        raise ValidationError(f"{show(value)} is not a number; write it in digits, without quotes")
    if not isinstance(value, int) and not math.isfinite(value):
        raise ValidationError(f"{show(value)} is not finite; use an ordinary number")
    if value < least:
        fault = "negative" if value < 0 <= least else "too small"
        raise ValidationError(f"{show(value)} is {fault}; use {least:,g} or more")
    if value > most:
        raise ValidationError(f"{show(value)} is past the limit; use {int(most):,} or less")
    return value


class Flag(fields.Boolean):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> bool:
        """Accept only true and false, and no word or number for them."""
        if not isinstance(value, bool):
            raise ValidationError(f"{show(value)} is not a truth value; use true or false")
        return value


class Instant(fields.DateTime):
    """An ISO 8601 time, with or without an offset."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> datetime:
        """Accept a `datetime` or ISO 8601 text, in the years 1970 to 2999."""
        try:
            instant = value if isinstance(value, datetime) else datetime.fromisoformat(value)
        except (TypeError, ValueError):
            raise ValidationError(
                f'{show(value)} is not an ISO 8601 time; write it like "2027-01-04T06:00:00+01:00"'
            ) from None
        if not 1970 <= instant.year <= 2999:
            raise ValidationError(f"{show(value)} is out of range; use a year from 1970 to 2999")
        return instant


class Many(fields.List[Any]):
    """A list, loaded as a tuple. Its length is checked before its items are read."""

    def __init__(
        self, inner: fields.Field[Any], least: int = 0, most: int = limits.MAX_ITEMS, **options: Any
    ) -> None:
        super().__init__(inner, **options)
        self.least, self.most = least, most
        self.metadata = {"minItems": least, "maxItems": most, **self.metadata}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Check the length of the list, and then load each item."""
        if not isinstance(value, list | tuple):
            raise ValidationError(f"{show(value)} is not a list; put the items in [ ]")
        if len(value) > self.most:
            raise ValidationError(f"{len(value):,} items are past the limit; list at most {self.most:,}")
        if len(value) < self.least:
            raise ValidationError(f"{len(value)} items are too few; list at least {self.least}")
        return tuple(_each(enumerate(value), partial(_load, self.inner)))


class Ids(Many):
    """A list of ids. A model may hold millions, but few that differ, so each is validated only once."""

    def __init__(self, least: int = 0, most: int = limits.MAX_ITEMS, **options: Any) -> None:
        super().__init__(Id(), least, most, **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Load a valid list by the cache of ids, and any other item by item."""
        if isinstance(value, list | tuple) and self.least <= len(value) <= self.most:
            with suppress(TypeError, ValidationError):
                return tuple(map(_valid_id, value))
        return super()._deserialize(value)  # which names every fault

    def _serialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return None if value is None else list(value)


_valid_id: Callable[[Any], Any] = lru_cache(4 * limits.MAX_COMPONENTS, typed=True)(Id().deserialize)


def distinct_ids(values: Collection[Any]) -> set[str]:
    """The different ids among the values, or an empty set if any value is no id."""
    try:
        return set(map(_valid_id, values))
    except (TypeError, ValidationError):
        return set()


class Table(fields.Dict):
    """An object whose keys are the user's to choose."""

    def __init__(self, keys: fields.Field[Any], values: fields.Field[Any], most: int, **options: Any) -> None:
        super().__init__(keys=keys, values=values, **options)
        self.most = most

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """Check the number of entries, and then load each key and each value."""
        if not isinstance(value, Mapping):
            raise ValidationError(f"{show(value)} is not an object; write names and values in {{ }}")
        if len(value) > self.most:
            raise ValidationError(f"{len(value):,} entries are past the limit; give at most {self.most:,}")
        entries = ((str(key), (key, item)) for key, item in value.items())
        readers = self.key_field, self.value_field
        return dict(_each(entries, lambda pair: tuple(map(_load, readers, pair))))


class Metadata(Table):
    def __init__(self, **options: Any) -> None:
        super().__init__(Text(limits.MAX_ID_LENGTH), Text(), limits.MAX_METADATA_ENTRIES, **options)


def _load(field: Any, value: object) -> Any:
    """Load one item of a list or an object, where null is not allowed."""
    if value is None:
        raise ValidationError("null is not allowed here; give a value, or remove it")
    return field.deserialize(value)


def _each(items: Iterator[tuple[Any, Any]], load: Callable[[Any], Any]) -> list[Any]:
    """Load every item, and raise the faults of all of them together, each under its key."""
    loaded, errors = [], {}
    for key, item in items:
        try:
            loaded.append(load(item))
        except ValidationError as error:
            errors[key] = error.messages
            if len(errors) > limits.MAX_FAULTS:
                break
    if errors:
        raise ValidationError(errors)
    return loaded


class StrictSchema(Schema):
    """Refuses unknown fields with a suggestion, takes null as absent, and loads into `builds`."""

    builds: ClassVar[Callable[..., Any]] = dict
    omitted_when_empty: ClassVar[tuple[str, ...]] = ()
    error_messages = {"type": "this is not an object; write its fields in { }"}  # noqa: RUF012

    class Meta:
        unknown = EXCLUDE  # `_refuse_unknown` reports them, with more help

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        """Let an optional field be null, and give every field our wording of its errors."""
        field_obj.allow_none = not field_obj.required
        field_obj.error_messages = {
            **field_obj.error_messages,
            "required": "this field is missing; add it",
            "null": "null is not allowed here; give a value",
        }

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _refuse_unknown(self, _: Any, original: Any, **__: Any) -> None:
        """Report each key that is no field, with the field that was probably meant."""
        if not isinstance(original, Mapping):
            return
        known = [field.data_key or name for name, field in self.load_fields.items()]
        if unknown := [key for key in original if key not in known][: limits.MAX_FAULTS + 1]:
            raise ValidationError(
                {str(key): [f"{show(key)} is not a field; {suggest(key, known)}"] for key in unknown}
            )

    @post_load
    def _build(self, data: dict[str, Any], **_: Any) -> Any:
        """Make a `builds` of the loaded fields. One that was null takes its default."""
        return type(self).builds(**{name: value for name, value in data.items() if value is not None})

    @post_dump
    def _omit_absent(self, data: dict[str, Any], **_: Any) -> dict[str, Any]:
        """Leave out the fields that are None, and those of `omitted_when_empty` that are empty."""
        return {
            name: value
            for name, value in data.items()
            if value is not None and (value or name not in self.omitted_when_empty)
        }


def load_with_faults(schema: Schema, data: object) -> tuple[Any, Iterator[Fault]]:
    """What `schema` loads from `data`, or None and every fault."""
    try:
        return schema.load(data), iter(())  # type: ignore[arg-type]
    except ValidationError as error:
        return None, faults_in(error.messages)


def faults_in(messages: Any, path: Location = ()) -> Iterator[Fault]:
    """Flatten marshmallow's nested messages."""
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            yield from faults_in(inner, path if key == "_schema" else (*path, key))
    elif isinstance(messages, list):
        for inner in messages:
            yield from faults_in(inner, path)
    else:
        yield Fault(path, str(messages))
