"""JSON, read strictly: a field given twice is an error, and size and depth have limits."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from hubasp.formats.text import check_size, decode
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, Location, raise_faults, show

_TOO_DEEP = f"the JSON is nested past the limit of {limits.MAX_JSON_DEPTH} levels; flatten it"
_MOST_DIGITS = 40
_NESTED = (dict, list)


class _WithRepeats(dict[str, Any]):
    repeated: list[str]


def parse_json(content: bytes, encoding: str | None = None) -> Any:
    """The value in `content`. NaN and huge numbers pass, so that validation can say where they are."""
    check_size(content)
    return parse_json_text(decode(content, encoding))


def parse_json_text(text: str) -> Any:
    """The value in a JSON text. A fault names its line and column."""
    if not text.strip():
        raise InputError("the input is empty; give a JSON object")
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except json.JSONDecodeError as error:
        rest = text[error.pos : error.pos + 30].partition("\n")[0].strip()
        found = f"at {show(rest)}" if rest else "at the end of the line"
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        message = f"this is not valid JSON {found}: {problem[0].lower()}{problem[1:]}"
        raise InputError([Fault((), message, f"line {error.lineno}, column {error.colno}")]) from None
    _check_structure(document)
    return document


def format_json(document: dict[str, Any]) -> str:
    """A model as people keep it: one line for each station, component or other item of a list."""
    return _formatted(document, "") + "\n"


def _formatted(value: Any, indent: str) -> str:
    """Write a value with a line for each key, and for each item of a list of objects or lists."""
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = (f"{inner}{_one_line(key)}: {_formatted(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        return "[\n" + ",\n".join(inner + _one_line(item) for item in value) + f"\n{indent}]"
    return _one_line(value)


def _one_line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Make a dict, which is marked if a key is given twice."""
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    marked = _WithRepeats(plain)
    marked.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return marked


def _integer(digits: str) -> int:
    """Convert at most 41 digits."""
    # Converting thousands of digits takes quadratic time, and any number this long is past every limit.
    return int(digits[: _MOST_DIGITS + 1])


def _check_structure(document: Any) -> None:
    """Refuse a document that is nested too deeply, or that gives a key twice."""
    level, has_repeats = [document] if isinstance(document, _NESTED) else [], False
    for _ in range(limits.MAX_JSON_DEPTH):
        has_repeats = has_repeats or _WithRepeats in set(map(type, level))
        inside = (value.values() if isinstance(value, dict) else value for value in level if value)
        level = [child for children in inside for child in children if isinstance(child, _NESTED)]
    if level:
        raise InputError(_TOO_DEEP)
    if has_repeats:
        raise_faults(_repeated_keys(document, ()))


def _repeated_keys(value: Any, path: Location) -> Iterator[Fault]:
    """A fault for each key that is given twice in one object."""
    if isinstance(value, _WithRepeats):
        for key in value.repeated:
            yield Fault((*path, key), f"{show(key)} is given twice in one object; keep one")
    for step, child in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(child, _NESTED):
            yield from _repeated_keys(child, (*path, step))
