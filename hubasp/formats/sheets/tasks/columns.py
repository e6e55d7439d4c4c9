"""The role of each column of a table of tasks: as given, else from its heading and its content together."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from hubasp.formats.cells.grid import Sheet, as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import (
    BY_HEADING,
    TOO_WIDE,
    FoundTable,
    assign_by_heading,
    assign_later_columns,
    likeliest_heading_row,
    meanings,
    next_table,
    open_table,
    plain_name,
)
from hubasp.formats.sheets.layout import COMPONENTS, CellKind
from hubasp.formats.sheets.matrix import is_mark
from hubasp.formats.sheets.numbers import looks_numeric
from hubasp.formats.sheets.tasks.given import FIELDS, PAIR_FIELDS, assign_given
from hubasp.formats.sheets.tasks.outline import find_outline
from hubasp.formats.sheets.tasks.precedence import BY_WORDS, PrecedenceFinder
from hubasp.formats.sheets.tasks.profile import Profile, pick, profiles_of
from hubasp.formats.sheets.tasks.side_pairs import find_side_pairs
from hubasp.formats.sheets.tasks.times import find_times, find_unit_columns
from hubasp.formats.sheets.units import unit_in_heading
from hubasp.formats.sheets.vocabulary import topic_of
from hubasp.model.weights import WEIGHTS
from hubasp.validation import limits
from hubasp.validation.errors import listing

_INFERRED = frozenset(("id", "name", "part_number", "time", "after", "before"))
_SAMPLE_COLUMNS = 100  # enough to tell whether a table that is too wide is the one of tasks
_MOST_ROWS = 2 * limits.MAX_COMPONENTS  # with room for totals and notes


@dataclass
class Tasks:
    found: FoundTable
    word_for_none: str | None = None

    @property
    def evidence(self) -> int:
        """How sure it is that the sheet is a table of tasks. Below 2, it may be any list."""
        known, doubts = self.found.known, self.found.doubts
        sure = sum(
            heading.why != "its values are unique" and not heading.why.startswith("no other")
            for heading in known.values()
        )
        doubted = len(doubts.keys() & {"id", "after"}) + ("time" in doubts and sure > 0)
        return sure + doubted if "id" in known else 0


def find_tasks(
    sheet: Sheet,
    options: Options,
    *,
    version: int,
    left_out: Collection[int] = (),
    has_pairs_sheet: bool = False,
) -> Tasks:
    """Open a sheet as a table of tasks, and give each column its role. What is unclear becomes a doubt."""
    found = open_table(COMPONENTS, sheet, likeliest_heading_row(COMPONENTS, sheet), left_out)
    too_long = found.rows[_MOST_ROWS:] and len(found.rows)
    found.rows = found.rows[:_MOST_ROWS]
    if too_wide := found.width > limits.MAX_TABLE_COLUMNS:
        found.headings = [
            replace(heading, indices=[heading.index]) for heading in found.headings[:_SAMPLE_COLUMNS]
        ]
    assign_given(found, options, [key for key in FIELDS if not (has_pairs_sheet and key in PAIR_FIELDS)])
    open_keys = {column.key for column in COMPONENTS.columns} - options.columns.keys()
    assign_later_columns(found, version, options.columns)
    profiles = profiles_of(found)
    if version:
        exact = [heading for heading in found.headings if heading.text in open_keys and not heading.role]
        assign_by_heading(found, exact, open_keys)
    _take_bare_weights(found, profiles, open_keys)
    without_role = [heading for heading in found.headings if not heading.role]
    assign_by_heading(found, without_role, open_keys - _INFERRED - found.known.keys())

    if not has_pairs_sheet:
        find_side_pairs(found, profiles, options)
    finder = PrecedenceFinder(found, profiles, options)
    finder.run()
    _keep_stand_in(found, [p for p in profiles if _is_surest_name(p, profiles)], open_keys)
    free = [p.heading for p in profiles if not (p.heading.role or p.numbers_the_rows)]
    assign_by_heading(found, free, open_keys & {"name", "part_number"} - found.known.keys())
    _take_by_words(found, profiles, open_keys, options)
    _keep_stand_in(found, profiles, open_keys)
    _take_name_by_content(found, profiles, open_keys)
    find_times(found, profiles, options)
    find_unit_columns(found, profiles)
    if not version:
        find_outline(found, profiles, options)
    _check_upright(found, profiles)
    if too_long:
        found.doubts["id"] = (
            f"{too_long:,} rows are past the limit of {limits.MAX_COMPONENTS:,}; list no more than that"
        )
    if too_wide:
        found.doubts["id"] = TOO_WIDE
    if found.doubts and (other := next_table(found)):
        place = sheet.place(other.number)
        remedy = f"{place} seems to start another table, so move that to a sheet of its own. Otherwise, "
        found.doubts = {key: remedy + doubt for key, doubt in found.doubts.items()}
    return Tasks(found, finder.word_for_none)


def _keep_stand_in(found: FoundTable, profiles: list[Profile], open_keys: set[str]) -> None:
    """Let a part number or a name that serves as the id fill its field too."""
    for profile in profiles:
        if profile.heading is found.known.get("id"):
            for key in profile.ranks.keys() & open_keys - found.known.keys():
                found.known[key] = replace(profile.heading, column=COMPONENTS.column(key))


def _is_surest_name(profile: Profile, profiles: list[Profile]) -> bool:
    """Whether this column is the likeliest for the name. Under "Task", 1 or A is only an id."""
    are_words = any(re.search(r"[^\W\d]{3}", as_text(cell)) for cell in profile.values)
    is_surest = all(profile.rank("name") <= other.rank("name") for other in profiles)
    return is_surest and (are_words or "id" not in profile.ranks)


def _take_bare_weights(found: FoundTable, profiles: list[Profile], open_keys: set[str]) -> None:
    """Read `mass`, `volume` and `connections` as weights, if other weights stand beside them."""
    bare = {
        name: profile
        for profile in profiles
        if (name := plain_name(profile.heading.text)) in WEIGHTS and not profile.heading.column
        if all(map(looks_numeric, profile.cells.values()))
    }
    taken = {key for profile in profiles for key in profile.ranks}
    for name, profile in bare.items():
        is_weight = name == "criticality" or bare.keys() & {"geometry", "regularity"}
        if is_weight and f"weights.{name}" in open_keys - taken:
            found.assign(profile.heading, f"weights.{name}", BY_HEADING)


def _take_by_words(found: FoundTable, profiles: list[Profile], open_keys: set[str], options: Options) -> None:
    """Assign the optional fields whose heading's words and content both fit."""
    for key in ("stations", "quantity", "mass_kg", "name"):
        fitting = [p for p in profiles if p.is_free and p.topic == key and _holds(p, key)]
        if key not in open_keys or key in found.known or not fitting:
            continue
        if len(fitting) == 1 or key == "name":
            found.assign(fitting[0].heading, key, BY_WORDS)
        else:
            labels = listing((profile.heading.label for profile in fitting), most=4)
            found.guesses.append(
                f"The field {key} was not read, since {labels} could each hold it. "
                f"To read one, give {pick(found, options, **{key: fitting[0]})}."
            )


def _take_name_by_content(found: FoundTable, profiles: list[Profile], open_keys: set[str]) -> None:
    """Take a column of differing texts for the name, unless the headings are plain English."""
    is_foreign = not all(profile.ranks for profile in profiles if profile.heading.column)
    if is_foreign and "name" in open_keys - found.known.keys():
        for profile in profiles:
            if (
                profile.is_free
                and profile.topic in (None, "id")
                and profile.is_unique
                and _holds(profile, "name")
            ):
                found.assign(profile.heading, "name", "its texts differ from row to row")
                break


def _holds(profile: Profile, key: str) -> bool:
    """Whether a column's content fits the field `key`."""
    if key == "stations":
        return not profile.heading.text[-1].isdigit() and all(
            number.is_integer() for number in map(float, profile.numbers)
        )
    if key == "name":
        return not profile.is_numeric and not all(map(is_mark, profile.values))
    is_positive = len(profile.numbers) == len(profile.values) and min(profile.numbers, default=0) > 0
    if key == "quantity":
        are_whole = all(float(number).is_integer() for number in profile.numbers)
        return is_positive and are_whole and all(map(looks_numeric, profile.values))
    has_unit = bool(unit_in_heading(profile.heading.text, CellKind.MASS))
    return is_positive and len(profile.values) >= profile.row_count and has_unit


def _check_upright(found: FoundTable, profiles: list[Profile]) -> None:
    """Doubt a table that has a column for each task, and not a row."""
    if len(profiles) > 2 and len(profiles[0].cells) < 8 and not profiles[0].heading.why.startswith("as you"):
        labels = [as_text(cell) for cell in profiles[0].cells.values()]
        topics = {topic_of(text) for text in labels if meanings(COMPONENTS, text)} & {"time", "after"}
        if topics and not any("time" in p.ranks or "after" in p.ranks for p in profiles):
            found.doubts.clear()
            found.doubts["id"] = (
                "the table seems to have a column for each task; turn it, so that each has a row"
            )
