"""The columns that the user names."""

import re
from collections.abc import Collection

from hubasp.formats.cells.grid import column_index
from hubasp.formats.options import NO_COLUMN, Options
from hubasp.formats.sheets.headings import FoundTable, Heading, plain_name
from hubasp.formats.sheets.layout import COMPONENTS, LISTS, PRECEDENCE
from hubasp.validation.errors import InputError, listing, show, suggest

OUTLINE = "outline"  # the role of a column that says which rows sum up others
PAIR_FIELDS = tuple(column.key for column in PRECEDENCE.columns)
FIELDS = (*(column.key for column in COMPONENTS.columns), OUTLINE, *PAIR_FIELDS)


def check_fields(options: Options) -> None:
    """Refuse an option `columns` that names no field, half a pair, or no column for the ids."""
    for key in options.columns:
        if key not in FIELDS:
            raise InputError(
                f"{options.spell('columns')}: {show(key)} is not a field; {suggest(key, FIELDS)}"
            )
    if sum(options.columns.get(key, NO_COLUMN) != NO_COLUMN for key in ("from", "to")) == 1:
        raise InputError(f"{options.spell('columns')}: a pair has two ends; name both from and to")
    if options.columns.get("id") == NO_COLUMN:
        raise InputError(
            f"{options.spell('columns')}: the components need ids; name the column that has them"
        )


def assign_given(found: FoundTable, options: Options, keys: Collection[str]) -> None:
    """Assign those of `keys` that the user names. A column that this table lacks becomes a doubt."""
    why = "as you gave it"
    for key, given in options.columns.items():
        if key not in keys or given == NO_COLUMN:
            continue
        is_list = key in PAIR_FIELDS or (key != OUTLINE and found.table.column(key).kind in LISTS)
        for name in given.split("+") if is_list and not _named(found, given) else [given]:
            headings = _named(found, name.strip())
            if len(headings) != 1:
                found.doubts[key] = _not_found(found, options, name, headings)
            elif (taken := headings[0].column or headings[0].role) and key != OUTLINE:
                other = taken if isinstance(taken, str) else taken.key
                found.doubts[key] = f"{headings[0].label} is given for both {other} and {key}; keep one"
            elif key in (OUTLINE, *PAIR_FIELDS) and found.table is COMPONENTS:
                headings[0].role, headings[0].why = key, why
            else:
                found.assign(headings[0], key, why)


def _named(found: FoundTable, name: str) -> list[Heading]:
    """The columns that have this heading, or else this letter."""
    letter = re.fullmatch(r"(\$?)([A-Za-z]{1,3})", name)
    by_letter = [h for h in found.headings if letter and h.index == column_index(letter[2].upper())]
    if letter and letter[1]:
        return by_letter
    exact = [heading for heading in found.headings if heading.text == name]
    loosely = [h for h in found.headings if plain_name(name) and plain_name(h.text) == plain_name(name)]
    return exact or loosely or by_letter


def _not_found(found: FoundTable, options: Options, name: str, headings: list[Heading]) -> str:
    """Why a name picks no single column, with the remedy."""
    if headings:
        return f"{options.spell('columns')}: {listing(h.label for h in headings)} are alike; give the letter"
    texts = [heading.text for heading in found.headings if heading.text]
    remedy = suggest(name, texts) if texts else "give the letter of one that is filled"
    return f"{options.spell('columns')}: {show(name)} is neither a heading nor a column's letter; {remedy}"
