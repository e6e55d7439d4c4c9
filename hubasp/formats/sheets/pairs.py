"""Precedence as a list of pairs: in two columns, or as `1;2` in one."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from hubasp.formats.cells.grid import CellError, Row, Sheet, Unreadable, Value, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import (
    BY_HEADING,
    FoundTable,
    Heading,
    heading_row,
    likeliest_heading_row,
    open_table,
)
from hubasp.formats.sheets.ids import MOST_LINKS, Names, is_nothing, loose, pair_in, restored_ids
from hubasp.formats.sheets.layout import PRECEDENCE
from hubasp.formats.sheets.records import Context, TableReader
from hubasp.formats.sheets.relations import add_after, first_and_last
from hubasp.formats.sheets.tasks.given import PAIR_FIELDS, assign_given
from hubasp.formats.sheets.tasks.links import is_acyclic
from hubasp.formats.sheets.tasks.profile import Profile, pick, profiles_of
from hubasp.formats.sheets.vocabulary import EARLIER, LATER
from hubasp.validation import limits
from hubasp.validation.errors import listing, show

_BY_CONTENT = "its entries pair up ids"

Ends = tuple[list[Value], list[Value], str]  # the earlier cells, the later cells, and their place


def find_pairs(sheet: Sheet, options: Options, ids: Names | None) -> FoundTable | None:
    """The sheet as a list of pairs. `ids` are those of the table of tasks, if there is one."""
    start, count = heading_row(PRECEDENCE, sheet)
    at = start if count > 1 else likeliest_heading_row(PRECEDENCE, sheet)
    if at is not None and count < 2 and _is_data(sheet.rows[at], ids):
        at = None
    found = open_table(PRECEDENCE, sheet, at)
    assign_given(found, options, PAIR_FIELDS)
    if found.known and not found.doubts:
        return found if found.known.keys() in ({"from", "to"}, {"pairs"}) else None
    profiles = [profile for profile in profiles_of(found) if profile.values]
    if found.doubts or not profiles or (ids is None and any(profile.topic == "time" for profile in profiles)):
        return None

    earlier, later = ([p for p in profiles if _side(p) == side] for side in ("from", "to"))
    texts = [profile.heading.text.casefold() for profile in profiles]
    if sorted(texts) == ["after", "before"]:
        earlier, later = ([profiles[texts.index(word)]] for word in ("before", "after"))
    elif len(earlier) + len(later) == 1:  # beside a task's column, as in "Task, Predecessors"
        tasks = [p for p in profiles if _side(p) is None and p.topic == "id"][:1]
        earlier, later = earlier or tasks, later or tasks
    if earlier and later:
        for profile in (*earlier, *later):
            found.assign(profile.heading, "from" if profile in earlier else "to", BY_HEADING)
        return found
    if len(profiles) == 1 and _holds_pairs(profiles[0]):
        found.assign(profiles[0].heading, "pairs", _BY_CONTENT)
        return found
    if len(profiles) == 3 and profiles[0].is_counter:
        profiles = profiles[1:]
    if len(profiles) != 2 or not _pair_up(profiles[0], profiles[1], ids):
        return None
    keys = ("to", "from") if ids and _runs_back(profiles[0], profiles[1], ids) else ("from", "to")
    for profile, key in zip(profiles, keys, strict=True):
        found.assign(profile.heading, key, _BY_CONTENT)
    return found


def side_pairs(tasks: FoundTable) -> FoundTable | None:
    """The list that stands beside the tasks on their sheet."""
    headings = [Heading(heading.text, heading.indices[:]) for heading in tasks.headings]
    found = replace(tasks, table=PRECEDENCE, headings=headings, known={}, dropped=[], doubts={}, units={})
    for original, heading in zip(tasks.headings, headings, strict=True):
        if original.role in PAIR_FIELDS:
            found.assign(heading, original.role or "", original.why)
        else:
            heading.role = "of the tasks"
    return found if found.known else None


def read_pairs(found: FoundTable, context: Context) -> None:
    """Add the pairs to the precedence. With no table of components, the pairs define them."""
    reader = TableReader(found, context).take()
    ends = list(_ends(reader))
    if defines := "component" not in context.names:
        _define(ends, context)
    names, pairs, count = context.names["component"], [], 0
    for starts, finishes, place in ends:
        try:
            earlier, later = (
                [id_ for cell in cells for id_ in _split(cell, names)] for cells in (starts, finishes)
            )
        except CellError as error:
            context.builder.refuse((), str(error), place)
        else:
            count += max(len(earlier) * len(later), len(earlier), len(later))
            if count > MOST_LINKS:
                raise fault_at(
                    place,
                    f"the pairs are past the limit of {limits.MAX_PRECEDENCE_PAIRS:,}; list fewer",
                )
            pairs += [(one, other, place) for other in later for one in earlier]
    add_after(context, pairs)
    paired = {id_ for pair in pairs for id_ in pair[:2]}
    if lone := [show(id_) for id_ in names.ids if defines and id_ not in paired]:
        found.guesses.append(f"These are in no pair, but were read as components: {listing(lone)}.")

    if whole := found.known.get("pairs"):
        way, remedy = f"the first id of each cell in {whole.label} goes on first", ""
    elif (start := found.known["from"]).why == _BY_CONTENT:
        end = found.known["to"]
        way = f"{start.label} goes on before {end.label}"
        remedy = f" If that is backwards, give {pick(found, context.options, **{'from': end, 'to': start})}."
    else:
        return
    found.guesses.append(
        f"Precedence was read from pairs in {found.sheet.label}: {way}. {first_and_last(context)}{remedy}"
    )


def _ends(reader: TableReader) -> Iterator[Ends]:
    """For each row, the cells that name the earlier and the later components, and their place."""
    known = reader.found.known
    for row in reader.rows:
        cells = {
            key: [row.cells[at] for at in heading.indices if at in row.cells]
            for key, heading in known.items()
        }
        if "pairs" not in known:
            place = reader.place(row, "from")
            if (
                cells["from"]
                and not cells["to"]
                and "component" in reader.context.names
                and known["to"].why == _BY_CONTENT
            ):
                reader.builder.refuse((), "the other id of the pair is missing; add it", place)
            yield cells["from"], cells["to"], place
        for cell in cells.get("pairs", ()):
            text, place = as_text(cell), reader.place(row, "pairs")
            if pair := pair_in(text):
                yield [pair[0]], [pair[1]], place
            elif not is_nothing(text):
                reader.builder.refuse((), f'{show(text)} is not a pair; write it like "1;2", as text', place)


def _split(cell: Value, names: Names) -> list[str]:
    """The ids in one end of a pair."""
    if isinstance(cell, Unreadable):
        raise CellError(cell.problem)
    return names.split(cell)


def _side(profile: Profile) -> str | None:
    """ "from" or "to", if a column's heading says which end of the pairs it holds."""
    if profile.topic not in (None, "id"):
        return {"after": "from", "before": "to"}.get(profile.topic or "")
    is_earlier, is_later = (words.occur_in(profile.heading.text) for words in (EARLIER, LATER))
    return None if is_earlier == is_later else "from" if is_earlier else "to"


def _holds_pairs(profile: Profile) -> bool:
    """Whether most cells of a column hold two ids."""
    return sum(bool(pair_in(as_text(cell))) for cell in profile.values) * 2 > len(profile.values)


def _is_data(row: Row, ids: Names | None) -> bool:
    """Whether a first row holds a pair, and so is no row of headings."""
    texts = [as_text(cell) for cell in row.cells.values()]
    if len(texts) == 1 and (pair := pair_in(texts[0])):
        return (
            all(map(ids.find, pair)) if ids else any(map(str.isdigit, texts[0])) or max(map(len, pair)) == 1
        )
    return bool(ids and all(map(ids.find, texts)))


def _pair_up(one: Profile, other: Profile, ids: Names | None) -> bool:
    """Whether two columns with no telling headings are the ends of pairs."""
    if {one.topic, other.topic} & {"time", "moment", "other", "stations", "quantity"}:
        return False
    ends = [(as_text(cell), as_text(other.cells[at])) for at, cell in one.cells.items() if at in other.cells]
    ends = [pair for pair in ends if not any(map(is_nothing, pair)) or (ids and all(map(ids.find, pair)))]
    if ids:
        return bool(ends) and sum(bool(ids.find(id_)) for pair in ends for id_ in pair) >= len(ends) * 1.5
    if len(ends) < max(2, one.row_count - 1) or not is_acyclic({(loose(a), loose(b)) for a, b in ends}):
        return False
    if not (one.is_numeric or other.is_numeric):
        return not one.keys.isdisjoint(other.keys)
    # Ids with their times look the same, but then no id comes twice, and few times are ids.
    strangers = len(other.keys - one.keys)
    return len(one.keys & other.keys) > 0 and (
        strangers <= 1 or max(Counter(map(as_text, one.values)).values()) > 1
    )


def _runs_back(one: Profile, other: Profile, ids: Names) -> bool:
    """Whether the second column names earlier tasks than the first."""
    ends = ((cell, other.cells.get(at, "")) for at, cell in one.cells.items())
    pairs = ((ids.find(as_text(a)), ids.find(as_text(b))) for a, b in ends)
    return sum(1 if ids.ids[b] < ids.ids[a] else -1 for a, b in pairs if a and b) > 0


def _define(ends: list[Ends], context: Context) -> None:
    """Make a component of each id in the pairs. Numbers are sorted."""
    places: dict[str, str] = {}
    for starts, finishes, place in ends:
        for text in (
            item.strip() for cell in (*starts, *finishes) for item in re.split("[,;]", as_text(cell))
        ):
            if text and (text in ("0", "Start", "start") or not is_nothing(text)):
                places.setdefault(text, place)
        if len(places) > 2 * limits.MAX_COMPONENTS:  # an id may be spelt in two ways
            raise fault_at(
                place,
                f"the ids are past the limit of {limits.MAX_COMPONENTS:,} components; list fewer",
            )
    restored = restored_ids(places)
    named = {loose(id_): restored.get(id_, id_) for id_ in reversed(places)}
    ids = {named[loose(id_)]: place for id_, place in places.items()}
    order = sorted(ids, key=int) if all(id_.isdecimal() and len(id_) < 20 for id_ in ids) else list(ids)
    context.builder.document["components"] = [{"id": id_} for id_ in order]
    context.builder.places |= {("components", at): ids[id_] for at, id_ in enumerate(order)}
    context.names["component"] = Names(order)
