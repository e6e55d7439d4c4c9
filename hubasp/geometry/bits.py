"""Sets of parts as the bits of a whole number, and graphs as one such set for each part."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

Graph = Sequence[int] | Mapping[int, int]


def bits_of(parts: Iterable[int]) -> int:
    """The set of these part numbers."""
    return sum(1 << part for part in set(parts))


def union(sets: Iterable[int]) -> int:
    """The parts that are in any of the sets."""
    return reduce(or_, sets, 0)


def members(bits: int) -> Iterator[int]:
    """The part numbers in a set, in rising order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def reached(graph: Graph, start: int, within: int) -> int:
    """The parts of `within` to which a path leads from those of `start`."""
    found = fresh = start
    while fresh:
        fresh = union(map(graph.__getitem__, members(fresh))) & within & ~found
        found |= fresh
    return found


def hangs_together(graph: Graph, parts: int) -> bool:
    """Whether paths within `parts` join them all."""
    return reached(graph, parts & -parts, parts) == parts
