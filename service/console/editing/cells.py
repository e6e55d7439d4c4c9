"""A value as the text of a cell, and back. Reading what was written gives exactly the same value."""

import json
import re
from typing import Any, Literal

from hubasp.validation.errors import InputError, show
from hubasp.validation.options import as_number

Kind = Literal["text", "lines", "number", "list", "flag"]
_CONTROL = re.compile("[\x00-\x1f]")
_ITEM = re.compile(r'\s*+(?:("(?:[^"\\]|\\.)*+")\s*+|([^,"][^,]*+))?(?:,|\Z)', re.DOTALL)


def write_cell(kind: Kind, value: Any) -> str:
    if value is None:
        return ""
    if kind == "list":
        return ", ".join(_quoted(own) if _is_awkward_item(own) else own for own in value)
    if kind == "flag":
        return "yes" if value else ""
    return _quoted(value) if kind == "text" and _is_awkward(value) else str(value)


def read_cell(kind: Kind, text: str) -> Any:
    """None for an empty cell. What makes no sense stays text, for the model's validation to name."""
    if kind == "lines":
        return text or None
    if not (text := text.strip()):
        return None
    if kind == "list":
        return _items(text) or None
    if kind == "flag":
        return text == "yes" or text
    if kind == "number":
        return text if "_" in text else as_number(text)  # Python would read 1_5 as 15
    inner = _unquoted(text)
    return inner if inner is not None and _is_awkward(inner) else text


def _is_awkward(text: str) -> bool:
    """Whether a one-line field would change it, or it looks like the quoted form of such a text."""
    if not text or text != text.strip() or _CONTROL.search(text):
        return True
    inner = _unquoted(text)
    return inner is not None and _is_awkward(inner)


def _is_awkward_item(text: str) -> bool:
    return "," in text or text.startswith('"') or _is_awkward(text)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _unquoted(text: str) -> str | None:
    try:
        return str(json.loads(text)) if text.startswith('"') else None
    except ValueError:
        return None


def _items(text: str) -> list[str]:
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
