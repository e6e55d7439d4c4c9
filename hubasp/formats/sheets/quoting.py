"""Text that a cell would not keep as it is stands in double quotes, with JSON's escapes."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache

from hubasp.formats.cells.grid import tidy

NOTHING = frozenset(("-", "--", "–", "—", "n/a"))  # what people write for an empty cell
SEPARATORS = ",;|\n\uff0c\uff1b\u3001"  # with the Chinese comma, semicolon and list mark

# Control characters, those that XML forbids, and what looks like the workbook format's own `_x000D_`.
_FRAGILE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]|(?<=x[0-9A-Fa-f]{4})_")
_CELL_LENGTH = 32_000  # of 32,767, counted in UTF-16
_PIECE_LENGTH = _CELL_LENGTH // 6  # an escape takes six characters


def is_plain(text: str) -> bool:
    """Whether a cell gives this text back unchanged."""
    return (
        text == tidy(text) != ""
        and text.casefold() not in NOTHING
        and not text.startswith(('"', "<r>"))  # XlsxWriter takes the second for markup
        and not _FRAGILE.search(text)
        and _length(text) <= _CELL_LENGTH
    )


def quote(text: str) -> str:
    """The text in double quotes, with an escape for each character that a cell would not keep."""
    return _FRAGILE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(text, ensure_ascii=False))


def unquote(text: str) -> str | None:
    """The text inside the quotes, or None if it is not quoted."""
    if not text.startswith('"'):
        return None
    try:
        return str(json.loads(text, strict=False))
    except ValueError:
        return None


def text_cells(text: str) -> list[str]:
    """One cell, or several for a text that is too long for one."""
    if is_plain(text):
        return [text]
    return [quote(text[start : start + _PIECE_LENGTH]) for start in range(0, len(text) or 1, _PIECE_LENGTH)]


def batches(items: list[str]) -> Iterator[list[str]]:
    """The items of a list, as many at a time as fit in a cell with quotes and separators."""
    batch: list[str] = []
    room = _CELL_LENGTH
    for item in items:
        needed = _quoted_length(item) + 2
        if needed > room:
            yield batch
            batch, room = [], _CELL_LENGTH
        batch.append(item)
        room -= needed
    if batch:
        yield batch


@lru_cache(maxsize=8192)  # the lists of a large model repeat its ids a million times
def _quoted_length(text: str) -> int:
    """The room that the text takes in a cell, in quotes."""
    return _length(quote(text))


def _length(text: str) -> int:
    """The length as a spreadsheet counts it, in units of UTF-16."""
    return len(text.encode("utf-16-le")) // 2
