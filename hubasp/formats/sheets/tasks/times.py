"""Choosing the column of times, and the columns that give each row a unit."""

from datetime import date
from itertools import accumulate, pairwise
from math import isclose

from hubasp.formats.cells.grid import as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import BY_HEADING, FoundTable, Heading
from hubasp.formats.sheets.layout import CellKind
from hubasp.formats.sheets.matrix import is_mark
from hubasp.formats.sheets.numbers import amounts_in, clock_seconds
from hubasp.formats.sheets.tasks.precedence import BY_WORDS
from hubasp.formats.sheets.tasks.profile import Profile, pick
from hubasp.formats.sheets.units import SIZES, bracketed, is_clearly_unit, unit_in_heading, units_named
from hubasp.formats.sheets.vocabulary import PER_PIECE, SIDE_TIME, STANDARD, Words, language_of
from hubasp.validation.errors import listing

_EARLIEST_WORK = 5 * 3600
_DAY = 24 * 3600
_WORK, _RATE = Words("labour labor man worker operator crew"), Words("cost* rate per")
_OTHER_UNITS = Words("kg g t lb кг mm cm km n nm kn bar c w kw v eur usd rmb pcs pc")
_UNIT_HEADING = Words("unit* uom um *einheit me eenheid jednostka birim* satuan ед единиц* 单位 単位 단위")


def find_times(found: FoundTable, profiles: list[Profile], options: Options) -> None:
    """Assign the column of times: by its heading, else by its unit, else by its content."""
    if "time" in options.columns or "time" in found.known:
        return
    free = [
        profile for profile in profiles if profile.is_free and profile.values and not profile.is_spoken_for
    ]
    moments = [profile for profile in free if _is_moment(profile, free)]
    free = [profile for profile in free if profile not in moments]
    headed = [p for p in free if p.topic == "time" and ("time" in p.ranks or _has_digits(p))]
    headed = [profile for profile in headed if profile.is_numeric and profile.is_filled] or headed
    with_units = [p for p in free if p not in headed and _has_unit(found, p, profiles)]
    if not all(SIDE_TIME.occur_in(profile.heading.text) for profile in headed):
        _choose(found, headed, with_units, options)
    elif with_units or headed:
        _choose(found, with_units + headed, [], options)
    elif suspects := [profile for profile in moments if profile.topic == "time"]:
        problem = f"{suspects[0].heading.label} holds times of day or dates, not durations"
        _doubt(found, options, problem, suspects[:1])
    else:
        _by_content(found, profiles, [p for p in free if _may_be_times(p)], options)


def _choose(found: FoundTable, candidates: list[Profile], others: list[Profile], options: Options) -> None:
    """Assign the best of several columns of times. The `others` are only named in a warning."""

    def standing(profile: Profile) -> tuple[bool, bool, bool]:
        """What speaks for a column, the weightiest first."""
        text = profile.heading.text
        is_main_time = profile.topic == "time" and not SIDE_TIME.occur_in(text)
        return "time" in profile.ranks, STANDARD.occur_in(text), is_main_time

    candidates = [p for p in candidates if len(set(p.numbers)) > 1 or "time" in p.ranks] or candidates
    best = max(candidates, key=standing)
    competing = [p for p in candidates if p is not best and not _is_multiple(best, p)]
    tied = [p for p in competing if standing(p) == standing(best) or not any(standing(best)[:2])]
    if tied:
        problem = f"{listing(p.heading.label for p in (best, *tied))} could each hold the times"
        _doubt(found, options, problem, [best, *tied])
        return
    why = BY_WORDS if best.topic == "time" else "its unit is one of time"
    found.assign(best.heading, "time", BY_HEADING if "time" in best.ranks else why)
    if competing := competing + [p for p in others if not _is_multiple(best, p)]:
        found.guesses.append(
            f"The times were read from {best.heading.label}, and not from "
            f"{listing((p.heading.label for p in competing), 'or', most=4)}. "
            f"To use another, give {pick(found, options, time=competing[0])}."
        )
    if PER_PIECE.occur_in(best.heading.text) and "quantity" in found.known:
        found.guesses.append(
            f"A time counts for all pieces of its row, "
            f"so {best.heading.label} was not multiplied by the quantity."
        )
    clocks = [seconds for cell in best.values if (seconds := clock_seconds(cell)) is not None]
    if len(clocks) > 2 and (_EARLIEST_WORK <= min(clocks) <= max(clocks) < _DAY or _rises(clocks, least=5)):
        found.guesses.append(
            f"The values of {best.heading.label} were read as durations, but may be readings of a clock. "
            f"If so, give {pick(found, options, time=None)}."
        )


def _by_content(
    found: FoundTable, profiles: list[Profile], candidates: list[Profile], options: Options
) -> None:
    """Take the one column of numbers for the times, or note why none can be taken."""
    candidates = [p for p in candidates if len(set(p.numbers)) > 1] or candidates
    candidates = [p for p in candidates if p.numbers.count(0) * 3 < len(p.numbers)] or candidates
    first = found.known["id"].index if "id" in found.known else 0
    on_the_right = [p for p in candidates if p.heading.index > first]
    candidates = [p for p in candidates if not p.is_counter] or on_the_right
    span = [p for p in profiles if p.is_free and p.topic == "moment" and p.is_filled and _has_digits(p)]
    if not candidates:
        if span[1:] and ("after" in found.known or all(profile.is_numeric for profile in span[:2])):
            found.doubts["time"] = (
                f"{listing(p.heading.label for p in span[:2])} hold moments, and no column holds durations; "
                f"add one, or give {pick(found, options, time=None)} to plan without times"
            )
        elif "after" in found.known and (
            rest := [p for p in profiles if p.is_free and p.is_filled and p.is_numeric]
        ):
            _tell_no_times(found, rest, options)
        return
    labels = listing((profile.heading.label for profile in candidates), most=6)
    # Where the other headings are plain English, this one would be too if it meant a time.
    is_odd_one = all(p.ranks for p in profiles if p.heading.column) and len(found.known) > 1
    if found.known.keys() & {"mass_kg", "volume_m3", "zone", "shape"} and is_odd_one:
        _tell_no_times(found, candidates, options)
    elif len(candidates) > 1:
        _doubt(found, options, f"{labels} could each hold the times", candidates)
    elif is_odd_one or span[1:]:
        _doubt(found, options, f"{labels} may hold the times, but its heading does not say so", candidates)
    else:
        found.assign(candidates[0].heading, "time", "no other column could hold durations")
        found.guesses.append(
            f"The times were read from {labels}, since no other column could hold them. "
            f"If it holds something else, give {pick(found, options, time=None)}."
        )


def _tell_no_times(found: FoundTable, numeric: list[Profile], options: Options) -> None:
    """Warn that there are no times, and name the columns that might hold them."""
    labels = listing((profile.heading.label for profile in numeric), "or", most=4)
    found.guesses.append(
        f"There are no times. If they are in {labels}, give {pick(found, options, time=numeric[0])}."
    )


def _doubt(found: FoundTable, options: Options, problem: str, columns: list[Profile]) -> None:
    """Note that the times are in doubt, with the option that picks each of the columns."""
    choices = listing((pick(found, options, time=column) for column in columns[:4]), "or")
    none = pick(found, options, time=None)
    found.doubts["time"] = f"{problem}; give {choices}, or {none} if there are none"


def _has_digits(profile: Profile) -> bool:
    """Whether most values have a digit."""
    return sum(any(map(str.isdigit, as_text(cell))) for cell in profile.values) * 2 > len(profile.values)


def _may_be_times(profile: Profile) -> bool:
    """Whether the column has numbers of no known meaning, which may be times."""
    inside = bracketed(profile.heading.text)
    has_other_unit = inside is not None and (
        not any(map(str.isalpha, inside)) or _OTHER_UNITS.make_up(inside)
    )
    is_bare = not any(amounts_in(value) or str(value).startswith("00") for value in profile.values)
    is_open = profile.topic is None or (profile.topic == "id" and not profile.is_unique and not profile.ranks)
    is_amount = profile.is_filled and profile.is_numeric and min(profile.numbers, default=-1) >= 0
    return is_open and is_amount and is_bare and not has_other_unit and not all(map(is_mark, profile.values))


def _has_unit(found: FoundTable, profile: Profile, profiles: list[Profile]) -> bool:
    """Whether a unit of time is in the column's heading, its cells, their format, or the next column."""
    heading = profile.heading
    if profile.topic in ("moment", "after", "before") or heading.metadata_name:
        return False
    if not (profile.is_numeric and profile.is_filled):
        return False
    text = f"{heading.text} ({heading.below})" if heading.below else heading.text
    unit = unit_in_heading(text, CellKind.DURATION)
    if unit and (len(unit) > 1 or unit.casefold() != "m") and (profile.topic != "other" or _is_work(text)):
        return True
    if profile.topic == "other":
        return False
    shown = {found.sheet.look(row.number, heading.index).unit for row in found.rows}
    words = shown.union(word for cell in profile.values for _, word in amounts_in(cell)) - {""}
    if words:
        return all(word != "m" and units_named(word, CellKind.DURATION) for word in words)
    is_clock = sum(clock_seconds(cell) is not None for cell in profile.values) * 2 > len(profile.values)
    return is_clock or _unit_column(profiles, heading, CellKind.DURATION) is not None


def _is_work(text: str) -> bool:
    """Whether a heading is like "Labour hours", and not like "Cost per hour"."""
    return _WORK.occur_in(text) and not _RATE.occur_in(text)


def _is_moment(profile: Profile, others: list[Profile]) -> bool:
    """Whether the column holds dates, a rising clock, or the running sum of another column."""
    clocks = [clock_seconds(cell) for cell in profile.values]
    if all(isinstance(cell, date) for cell in profile.values) and not any(clocks):
        return len(profile.values) > 1
    if profile.topic not in (None, "time") or not _rises(profile.numbers, least=2):
        return False
    if None not in clocks and _EARLIEST_WORK <= profile.numbers[0] <= profile.numbers[-1] < _DAY:
        return True
    steps = (other.numbers for other in others if other is not profile and len(other.numbers) > 2)
    return any(profile.numbers in (sums := list(accumulate(numbers)), [0, *sums[:-1]]) for numbers in steps)


def _rises(numbers: list[float], least: int) -> bool:
    """Whether there are `least` numbers or more, which rise and never fall."""
    return len(numbers) >= least and numbers[0] < numbers[-1] and all(a <= b for a, b in pairwise(numbers))


def _is_multiple(one: Profile, other: Profile) -> bool:
    """Whether two columns hold the same times in different units."""
    pairs = list(zip(one.numbers, other.numbers, strict=False))
    return len(one.numbers) == len(other.numbers) > 1 and any(
        all(isclose(a * factor, b, rel_tol=0.02, abs_tol=0.005) for a, b in pairs)
        for factor in (60, 3600, 1 / 60, 1 / 3600)
    )


def find_unit_columns(found: FoundTable, profiles: list[Profile]) -> None:
    """Give each time, mass and volume the column that has each row's unit, if there is one."""
    for key, heading in found.known.items():
        kind = found.table.column(key).kind
        if kind in SIZES and (column := _unit_column(profiles, heading, kind)):
            heading.unit_column = column.heading.index
            column.heading.role, column.heading.why = f"unit of {key}", "its cells are units"


def _unit_column(profiles: list[Profile], heading: Heading, kind: CellKind) -> Profile | None:
    """The next column, or one headed as a unit, if its cells are units. "ST" and "EA" count pieces."""
    language = language_of(heading.text)

    def is_unit(word: str, is_headed: bool) -> bool:
        """Whether a cell is a unit. Under a heading such as "Unit", d and m count too."""
        return is_clearly_unit(word, kind, language) or (
            is_headed and word in ("d", "m") and len(words - {"m"}) > 0
        )

    for profile in sorted(profiles, key=lambda other: abs(other.heading.index - heading.index - 0.6)):
        is_headed = _UNIT_HEADING.occur_in(profile.heading.text)
        is_next = profile.heading.index == heading.index + 1
        words = set(map(as_text, profile.values)) if profile.is_free and (is_headed or is_next) else set()
        if words and len(words) < 12 and not profile.is_numeric and words != {"m"}:
            units = sum(is_unit(word, is_headed) for word in words)
            if units == len(words) or (
                is_headed and is_next and sum(is_unit(word, False) for word in words) * 2 >= len(words)
            ):
                return profile
    return None
