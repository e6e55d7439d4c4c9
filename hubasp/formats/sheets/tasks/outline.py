"""Which rows belong under which: by a column of levels, by numbers such as 1.2, or by indents."""

import re

from hubasp.formats.cells.grid import Row, as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import FoundTable, Heading
from hubasp.formats.sheets.matrix import is_mark, mark
from hubasp.formats.sheets.tasks.given import OUTLINE
from hubasp.formats.sheets.tasks.profile import Profile
from hubasp.formats.sheets.vocabulary import Words

_NUMBERED = re.compile(r"[0-9A-Za-z]{1,4}(\.[0-9]{1,4})*\.?")
_SAYS_SUMMARY = Words("summary is sammelvorgang")
_SAYS_OUTLINE = Words("outline* *gliederung* summary sammelvorgang")


def find_outline(found: FoundTable, profiles: list[Profile], options: Options) -> None:
    """Mark the column of levels, or of numbers such as 1.2, as the outline."""
    if OUTLINE in options.columns:
        return
    for profile in profiles:
        texts = [as_text(cell) for cell in profile.values]
        is_level = profile.topic == "level" and all(map(_NUMBERED.fullmatch, texts))
        is_numbered = profile.topic in (None, "id") and profile.is_unique and any(map(len, _children(texts)))
        is_flag = _SAYS_SUMMARY.make_up(profile.heading.text) and all(map(is_mark, texts))
        if profile.is_free and len(set(texts)) > 1 and (is_level or is_numbered or is_flag):
            profile.heading.role, profile.heading.why = OUTLINE, "it says which rows belong under which"
            return


def outline_of(found: FoundTable, rows: list[Row]) -> tuple[list[range], Heading | None]:
    """For each row the positions of those under it, and the column that says so, unless indents do."""
    stated = next((heading for heading in found.headings if heading.role == OUTLINE), None)
    for heading in filter(None, [stated, found.known["id"]]):
        texts = [as_text(row.cells.get(heading.index, "")) for row in rows]
        if heading is stated and is_flagged(found, heading):
            return _nested([int(mark(text) != 1) for text in texts]), heading
        if heading is stated and all(text.isdecimal() and len(text) < 4 for text in texts):
            return _nested(list(map(int, texts))), heading
        if any(children := _children(texts)):
            return children, heading
    label = found.known.get("name", found.known["id"]).index
    return _nested([found.sheet.look(row.number, label).indent for row in rows]), None


def is_flagged(found: FoundTable, heading: Heading | None) -> bool:
    """Whether the column only says yes or no, and so not where a summary's rows end."""
    cells = (
        [as_text(row.cells.get(heading.index, "")) for row in found.rows] if heading and heading.role else []
    )
    return any(text.isalpha() and mark(text) == 1 for text in cells)


def is_stated(heading: Heading | None) -> bool:
    """Whether the table itself says that rows with others under them are summaries."""
    return (
        heading is not None
        and heading.role == OUTLINE
        and (_SAYS_OUTLINE.occur_in(heading.text) or heading.why.startswith("as you"))
    )


def _children(texts: list[str]) -> list[range]:
    """For each of the numbers, the positions of those under it, as 1.1 and 1.2 are under 1."""
    stems = [re.sub(r"(\.0)*\.?$", "", text) if _NUMBERED.fullmatch(text) else "" for text in texts]
    levels, parents = [], list[str]()
    for stem in stems:
        while parents and not stem.startswith(parents[-1] + "."):
            parents.pop()
        levels.append(len(parents))
        parents.append(stem)
    return _nested(levels)


def _nested(levels: list[int]) -> list[range]:
    """For each row, the positions of the deeper rows that follow it."""
    ends, open_rows = [len(levels)] * len(levels), list[int]()
    for at, level in enumerate(levels):
        while open_rows and levels[open_rows[-1]] >= level:
            ends[open_rows.pop()] = at
        open_rows.append(at)
    return [range(at + 1, end) for at, end in enumerate(ends)]
