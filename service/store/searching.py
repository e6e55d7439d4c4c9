"""The search box of the console's lists, which finds a row by what the list shows of it."""

import re
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, or_

# As in "Plan 3fa85f64". Fewer digits would find ids by chance.
_ID = re.compile(r"(?:(?:plan|schedule|model)\s+)?([0-9a-f]{6,8}(?:-?[0-9a-f]){0,24})-?", re.IGNORECASE)


def found_by(text: str, id_: ColumnElement[Any], *titles: ColumnElement[Any]) -> ColumnElement[bool]:
    """Tests whether `id_` begins with `text`, or one of `titles` holds its words in order.

    No index serves this, so the API does not offer it.
    """
    text = text.removesuffix("…").removesuffix("...").strip()  # the mark of a title that was cut short
    pattern = "%".join(["", *re.sub("[/%_]", r"/\g<0>", text).split(), ""])
    tests: list[ColumnElement[bool]] = [title.ilike(pattern, escape="/") for title in titles]
    if match := _ID.fullmatch(text):
        digits = match[1].replace("-", "")
        first, last = (str(UUID(digits.ljust(32, filler))) for filler in "0f")
        tests.append(id_.between(first, last))
    return or_(*tests)
