"""A cell of needs, such as `fitters: 2, crane: 1`."""

import re

from hubasp.formats.cells.grid import CellError, Value
from hubasp.formats.sheets.ids import id_text
from hubasp.formats.sheets.quoting import SEPARATORS, is_plain, quote, unquote
from hubasp.validation.errors import show

_NEED = re.compile(
    rf'(?:("(?:[^"\\]|\\.)*")|“([^“”]*)”|([^{SEPARATORS}:=\uff1a"“]++))'
    rf"[ \t]*+(?:[:=\uff1a][ \t]*+([0-9]{{1,12}})[ \t]*+)?(?:[{SEPARATORS}][{SEPARATORS}\s]*+|\Z)"
)


def split_needs(value: Value) -> list[tuple[str, int]]:
    """Each resource in a cell with its count, which is 1 if none is given."""
    text, needs, at = id_text(value), [], 0
    while at < len(text):
        found = _NEED.match(text, at)
        bare = (found[3] or "").strip() if found else ""
        # Neither "2" nor "2 fitters" is meant as the id of a resource.
        if not found or (not found[4] and re.match(r"[0-9.]+( ?[x×*]? |$)", bare)):
            raise CellError(
                f'{show(text[at:])} is not a list of needs; write each resource and then its count, like "'
                'fitters: 2, crane: 1"'
            )
        needs.append((unquote(found[1] or "") or found[2] or bare, int(found[4] or 1)))
        at = found.end()
    return needs


def as_needs(pairs: list[tuple[str, int]]) -> dict[str, int]:
    """The count of each resource. One that is named twice is refused."""
    needs: dict[str, int] = {}
    for id_, count in pairs:
        if id_ in needs:
            raise CellError(f"{show(id_)} is needed twice; name it once, with the whole count")
        needs[id_] = count
    return needs


def spell_need(id_: str, count: int) -> str:
    """One need as it stands in a cell, such as `crane: 1`."""
    is_bare = is_plain(id_) and not re.search(f'[{SEPARATORS}:=\uff1a"“]', id_)
    return f"{id_ if is_bare else quote(id_)}: {count}"
