"""What a column of a table of tasks holds, and what its heading suggests."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from hubasp.formats.cells.grid import CellError, Value, as_text, column_name
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import FoundTable, Heading, is_quantity, meanings
from hubasp.formats.sheets.ids import items_in, loose
from hubasp.formats.sheets.layout import COMPONENTS
from hubasp.formats.sheets.numbers import NumberStyle, amounts_in, clock_seconds, is_number
from hubasp.formats.sheets.quoting import NOTHING
from hubasp.formats.sheets.vocabulary import is_summary, topic_of

NO_RANK = 1_000
_MOST_UNKNOWN, _MOST_ALIKE = 60, 200  # columns
_ANY_STYLE = NumberStyle(frozenset(",."))


@dataclass(eq=False)
class Profile:
    heading: Heading
    cells: dict[int, Value]  # by the position of the row among those that look like tasks
    row_count: int
    is_spoken_for: bool = False  # it has no role, but its numbers seem to be ids

    @cached_property
    def ranks(self) -> dict[str, int]:
        """The fields that the heading names exactly. The lower the rank, the surer."""
        return {
            meaning.column.key: meaning.rank for meaning in reversed(meanings(COMPONENTS, self.heading.text))
        }

    @cached_property
    def topic(self) -> str | None:
        """The field that the heading names exactly, or else what its words point to."""
        if self.heading.metadata_name:
            return "other"
        by_words = topic_of(self.heading.text)
        exact = next(reversed(self.ranks), None)
        return by_words if exact is None or (exact, by_words) == ("time", "moment") else exact

    def rank(self, key: str) -> int:
        """How surely the heading names a field. The lower, the surer."""
        return self.ranks.get(key, NO_RANK - (self.topic == key))

    @property
    def is_free(self) -> bool:
        """Whether the column has cells and no role yet."""
        return self.heading.column is None and self.heading.role is None and bool(self.cells)

    @cached_property
    def values(self) -> list[Value]:
        """The cells, without dashes and the like."""
        return [cell for cell in self.cells.values() if as_text(cell).casefold() not in NOTHING]

    @cached_property
    def keys(self) -> set[str]:
        """The cells, in the form in which ids are compared."""
        return {loose(as_text(cell)) for cell in self.cells.values()}

    @cached_property
    def items(self) -> set[str]:
        """All that the cells may list, in the form in which ids are compared."""
        return {item for cell in self.values for item in items_in(cell)}

    @property
    def is_filled(self) -> bool:
        """Whether most rows have a value. Sections and notes have none."""
        return len(self.values) * 10 > self.row_count * 6

    @cached_property
    def is_unique(self) -> bool:
        """Whether the column is filled, and no two cells are the same."""
        return self.is_filled and len(set(map(as_text, self.cells.values()))) == len(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether most values are numbers or durations."""
        return sum(map(is_quantity, self.values)) * 10 > len(self.values) * 7

    @cached_property
    def numbers(self) -> list[float]:
        """The numbers in the cells, whatever their unit."""
        return [number for number in map(rough_number, self.values) if number is not None]

    @cached_property
    def is_counter(self) -> bool:
        """Whether it counts, as in 1, 2, 3 or 10, 20, 30. A long one may be in any order."""
        numbers = sorted(self.numbers) if len(self.numbers) > 7 else self.numbers
        steps = {later - earlier for earlier, later in pairwise(numbers)}
        whole = all(is_number(cell) for cell in self.values) and len(self.numbers) == len(self.values)
        return whole and len(steps) == 1 and numbers[0] in (0, *steps) and min(steps) >= 1

    @property
    def numbers_the_rows(self) -> bool:
        """Whether it only counts the rows, as 1, 2, 3 under "Task" does."""
        return "id" in self.ranks and self.is_counter


@lru_cache(maxsize=4096, typed=True)
def rough_number(value: Value) -> float | None:
    """The number in a cell, good enough to compare cells of one column, before their unit is known."""
    if (seconds := clock_seconds(value)) is not None:
        return seconds
    text = parts[0][0] if (parts := amounts_in(value)) else value
    try:
        return _ANY_STYLE.number(text) if is_number(text) else None
    except CellError:
        return float(as_text(text).replace(",", "."))


def profiles_of(found: FoundTable) -> list[Profile]:
    """A profile of each column, over the rows that look like tasks."""
    headed = {heading.index for heading in found.headings if heading.text or not found.heading_row.cells}
    rows = [
        row
        for row in found.rows
        if row.cells != found.heading_row.cells and not headed.isdisjoint(row.cells)
        if not (len(row.cells) < 4 and is_summary(as_text(next(iter(row.cells.values())))))
        if not all(found.sheet.look(row.number, column).struck for column in list(row.cells)[:2])
    ]
    cells: dict[int, dict[int, Value]] = {heading.index: {} for heading in found.headings}
    for position, row in enumerate(rows):
        for column in row.cells.keys() & cells.keys():
            cells[column][position] = row.cells[column]
    count = sum(len(row.cells) > 1 for row in rows) or len(rows)
    profiles = [Profile(heading, cells[heading.index], count) for heading in found.headings]
    return _without_surplus(found, profiles)


def _without_surplus(found: FoundTable, profiles: list[Profile]) -> list[Profile]:
    """The first columns of each topic. More are a matrix or a log, and trying each would take long."""
    kept, counts = [], Counter[str | None]()
    for profile in profiles:
        is_settled = profile.heading.column or profile.heading.role
        counts[profile.topic] += not is_settled
        if is_settled or counts[profile.topic] <= (_MOST_ALIKE if profile.topic else _MOST_UNKNOWN):
            kept.append(profile)
    if max(counts["after"], counts["before"]) > _MOST_ALIKE:
        found.doubts["after"] = (
            f"the links are past the limit of {_MOST_ALIKE} columns; list them in one cell"
        )
    return kept


def pick(found: FoundTable, options: Options, **columns: Profile | Heading | None) -> str:
    """The option that gives fields these columns. `$B` is a letter even where a column is headed B."""

    def letter(column: Profile | Heading | None) -> str:
        """The column's letter, or a dash for none."""
        if column is None:
            return "-"
        heading = column.heading if isinstance(column, Profile) else column
        name = column_name(heading.index)
        is_heading = any(other.text.upper() == name and other is not heading for other in found.headings)
        return "$" * is_heading + name

    return options.spell("columns", ",".join(f"{key}={letter(column)}" for key, column in columns.items()))


def sentence(text: str) -> str:
    """The text with a capital first letter."""
    return text[:1].upper() + text[1:]
