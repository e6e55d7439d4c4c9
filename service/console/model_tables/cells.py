"""A value as the text of a cell, and back. Reading what was written gives exactly the same value."""

import json
import re
from typing import Any, Literal

from hubasp.formats.days import spell_days
from hubasp.formats.sheets.words import clock
from hubasp.validation.errors import InputError, show
from service.console.typed import typed_days, typed_number

ColumnType = Literal["text", "lines", "number", "list", "flag", "days", "clock"]
_CONTROL = re.compile("[\x00-\x1f]")
_ITEM = re.compile(r'\s*+(?:("(?:[^"\\]|\\.)*+")\s*+|([^,"][^,]*+))?(?:,|\Z)', re.DOTALL)


def write_cell(kind: ColumnType, value: Any) -> str:
    """Writes a value as the text of its cell."""
    if value is None:
        return ""
    if kind == "list":
        return ", ".join(_quoted(item) if _item_needs_quotes(item) else item for item in value)
    if kind == "days":
        return spell_days(value)
    if kind == "flag":
        return "yes" if value else ""
    return _quoted(value) if kind == "text" and _needs_quotes(value) else str(value)


def read_cell(kind: ColumnType, text: str) -> Any:
    """The value that a cell's text means, or None for an empty cell. Raises `InputError` if it has none."""
    if kind == "lines":
        return text or None
    if not (text := text.strip()):
        return None
    if kind == "list":
        return _items(text) or None
    if kind == "flag":
        return text == "yes" or text
    if kind == "number":
        return typed_number(text)
    if kind == "days":
        return typed_days(text)
    if kind == "clock":
        return re.sub("^(?=[0-9]:)", "0", clock(text))
    inner = _unquoted(text)
    return inner if inner is not None and _needs_quotes(inner) else text


def _needs_quotes(text: str) -> bool:
    """Whether a one-line field would change the text, or it looks like the quoted form of such a text."""
    if not text or text != text.strip() or _CONTROL.search(text):
        return True
    inner = _unquoted(text)
    return inner is not None and _needs_quotes(inner)


def _item_needs_quotes(text: str) -> bool:
    """Whether an id would be misread in a list with commas."""
    return "," in text or text.startswith('"') or _needs_quotes(text)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _unquoted(text: str) -> str | None:
    """The text inside JSON quotes, or None if it is not quoted."""
    try:
        return str(json.loads(text)) if text.startswith('"') else None
    except ValueError:
        return None


def _items(text: str) -> list[str]:
    """Splits a list at its commas, except inside quotes."""
    items, at = [], 0
    while at < len(text):
        found = _ITEM.match(text, at)
        item = found and (_unquoted(found[1]) if found[1] else (found[2] or "").strip())
        if found is None or item is None:
            example = r'"Bolt, long", "3/4\" nut"'
            raise InputError(
                f"the quotes in {show(text[at:].strip())} cannot be read; write it like {example}"
            )
        items += [item] if item else []
        at = found.end()
    return items
