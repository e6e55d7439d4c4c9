"""The ids and the predecessors: the column whose entries name another column's values without a cycle."""

from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from hubasp.formats.cells.grid import CellError, as_text
from hubasp.formats.sheets.ids import MOST_LINKS, Names, is_nothing, items_in
from hubasp.formats.sheets.tasks.profile import Profile


@dataclass(eq=False)
class Fit:
    """The entries of the column `entries`, looked up among the values of the column `ids`."""

    ids: Profile
    entries: Profile
    pairs: set[tuple[int, int]] = field(default_factory=set)  # the row named, and the row that names it
    misses: list[str] = field(default_factory=list)
    words: int = 0  # that were looked up
    has_lists: bool = False
    word_for_none: str | None = None

    @property
    def share(self) -> float:
        """The share of the entries that name an id."""
        return len(self.pairs) / (len(self.pairs) + len(self.misses) or 1)

    @property
    def backward(self) -> float:
        """The share of entries that name an earlier row."""
        return sum(named < row for named, row in self.pairs) / (len(self.pairs) or 1)

    @cached_property
    def is_whole(self) -> bool:
        """Whether every entry names an id, and they form no cycle."""
        return bool(self.pairs) and not self.misses and is_acyclic(self.pairs)

    @property
    def is_telling(self) -> bool:
        """Whether it is more than small numbers, which are among the ids by chance."""
        has_words = not self.entries.is_numeric and not self.ids.is_numeric
        return self.has_lists or has_words or (self.is_whole and self.backward == 1)

    def agrees_with(self, other: "Fit") -> bool:
        """Whether two columns give the same links, as predecessors or as successors."""
        return other.pairs in (self.pairs, {(row, named) for named, row in self.pairs})


def is_acyclic(pairs: set[tuple[int, int]] | set[tuple[str, str]]) -> bool:
    """Whether the pairs form no cycle."""
    sorter: TopologicalSorter[object] = TopologicalSorter()
    for earlier, later in pairs:
        sorter.add(later, earlier)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True


def fit(ids: Profile, entries: Profile, names: Profile | None = None, most: int = MOST_LINKS) -> Fit:
    """Look the entries up among the ids, or among `names`. It stops once it has seen `most` words."""
    result = Fit(ids, entries)
    if entries.items.isdisjoint(ids.keys) and (names is None or entries.items.isdisjoint(names.keys)):
        result.misses = [text for text in map(as_text, entries.values) if not is_nothing(text)]
        return result
    position = {as_text(cell): at for at, cell in reversed(ids.cells.items())}
    known = Names(position, [as_text(names.cells.get(at, "")) for at in position.values()] if names else ())
    starts = ids.cells.keys() - entries.cells.keys()
    for at, cell in entries.cells.items():
        if result.words > most:
            break
        try:
            listed = known.split(cell)
        except CellError:  # an either-or, or a list that became a number
            inside = items_in(cell) if isinstance(cell, str) else ()
            listed = [*filter(None, map(known.find, inside)), as_text(cell)]
        result.words += max(len(listed), as_text(cell).count(" "))
        if not listed:
            starts.add(at)
        is_list = sum(id_ in position for id_ in listed) > 1
        result.has_lists |= is_list and not _is_decimal(as_text(cell), entries)
        result.pairs.update((position[id_], at) for id_ in listed if id_ in position)
        result.misses += [id_ for id_ in listed if id_ not in position]
    # Some task goes first, so where all that are named wait, the one word that is no id must say "none".
    word, *others = set(result.misses) or {""}
    is_word = len(word) > 1 and not any(map(str.isdigit, word)) and word in map(as_text, entries.values)
    first = min((at for at, cell in entries.cells.items() if as_text(cell) == word), default=0)
    if (
        is_word
        and not others
        and min(starts, default=first + 1) > first
        and starts.isdisjoint(named for named, _ in result.pairs)
    ):
        result.word_for_none, result.misses = word, []
    return result


def _is_decimal(text: str, column: Profile) -> bool:
    """Whether `1,5` is a number here. It is a list unless the column is full of numbers."""
    is_full = len(column.numbers) >= column.row_count and 0 not in column.numbers
    return is_full and "," in text
