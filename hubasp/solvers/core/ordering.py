"""All that restricts the order, with sets of components as Python integers, and what follows from it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from operator import and_
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.geometry import to_bits, to_flags, to_ints
from hubasp.solvers.core.peeling import held_by
from hubasp.solvers.core.problem import Flags, Problem


class Ordering(NamedTuple):
    """Each of `components` goes on before all in one of its `ways`, and after one of those `touching` it.

    The latter holds only for those that are `loose`, and not for the first of all unless it `has_base`.
    """

    components: int
    ways: list[list[int]]
    touching: list[int]
    loose: int
    has_base: bool

    def within(self, components: int) -> "Ordering":
        """Keep the rules that hold among these components, whatever the others do."""
        enclosed = set_of(c for c in members(self.loose & components) if not self.touching[c] & ~components)
        ways = [
            [way & components for way in choices] if components >> c & 1 else []
            for c, choices in enumerate(self.ways)
        ]
        return self._replace(components=components, ways=ways, loose=enclosed)

    def without(self, last: Iterable[int]) -> "Ordering":
        """Keep the rules that hold for the other components if those in `last` go on at the end."""
        rest = self.components & ~set_of(last)
        return self._replace(touching=[near & rest for near in self.touching]).within(rest)

    def is_free(self, component: int, on: int) -> bool:
        """Say whether the component has a way out that nothing in `on` blocks."""
        return not all(map(on.__and__, self.ways[component]))

    def take_apart(self, on: int, may_go: Callable[[int, int], bool] | None = None) -> tuple[list[int], int]:
        """Take off each component that is free, contact aside, if it `may_go` from those that are on.

        Returns them as they came off, and the set that is left.
        """
        waiting, off = list(members(on))[::-1], []
        while True:
            left = []
            for component in waiting:
                if self.is_free(component, on) and (may_go is None or may_go(component, on)):
                    on ^= 1 << component
                    off.append(component)
                else:
                    left.append(component)
            if len(left) == len(waiting):
                return off, on
            waiting = left

    def is_spare(self, component: int, on: int) -> bool:
        """Say whether the component can safely go on last: it has contact, and its neighbours all touch."""
        near = self.touching[component] & on
        if not self.loose >> component & 1:
            return not near & self.loose
        return bool(near) and all(near & ~self.touching[other] == 1 << other for other in members(near))

    def cut_off(self, component: int, on: int) -> int:
        """Find those of `on` that only this component joins to the completed work, or to the larger piece."""
        rest = on & ~(1 << component)
        near, base = self.touching[component] & rest, rest & ~self.loose
        while near:
            piece = newest = near & -near
            while newest and not (piece & base if self.has_base else not near & ~piece):
                newest = union(self.touching, newest) & rest & ~piece
                piece |= newest
            if not newest:
                return piece if self.has_base else min(piece, rest ^ piece, key=int.bit_count)
            near &= ~piece
        return 0

    def followers(self, off: Sequence[int]) -> list[int]:
        """For each component, find some that follow it in every order, because they block all its ways.

        `off` is one way to take all of them apart.
        """
        later = [0] * len(self.ways)
        for _ in range(2):  # the second round knows more of those that came off later
            for component in off:
                held = (_with_followers(way, later) for way in self.ways[component])
                later[component] = reduce(and_, (way for way in held if not way >> component & 1))
        return later

    def has_no_order(self) -> bool:
        """Try to show quickly that no order exists. False does not mean that there is one."""
        off, locked = self.take_apart(self.components)
        if locked or not self.loose:
            return bool(locked)
        earlier, order = transposed(self.followers(off)), off[::-1]
        starts = [0] if self.has_base else [1 << c for c in order if not earlier[c]]
        tried = 0
        for start in starts:
            if not start & tried:  # one that a failed start leads to gets no farther
                if (reached := self._grow(start, order, earlier)) == self.components:
                    return False
                tried |= reached
        return True

    def _grow(self, on: int, waiting: list[int], earlier: list[int]) -> int:
        """Add to `on` each component that has its `earlier` ones and a contact, until none is left."""
        before = None
        while on != before:
            before, waiting = on, [c for c in waiting if not on >> c & 1]
            for c in waiting:
                if not earlier[c] & ~on and (self.touching[c] & on or not self.loose >> c & 1):
                    on |= 1 << c
        return on


def make_ordering(problem: Problem) -> Ordering:
    """Gather a problem's precedence, blocking and contact as sets of components."""
    geometry, held = problem.geometry, to_ints(held_by(problem))
    starts = geometry.approach_at.tolist()
    return Ordering(
        (1 << problem.size) - 1,
        [held[starts[c] : starts[c + 1]] for c in range(problem.size)],
        to_ints(geometry.touching),
        to_ints(to_bits(~geometry.anchored[None]))[0],
        problem.completed_count > 0,
    )


def members(components: int) -> Iterator[int]:
    """Yield the numbers in a set of components, lowest first."""
    while components:
        lowest = components & -components
        yield lowest.bit_length() - 1
        components ^= lowest


def set_of(components: Iterable[int]) -> int:
    """Make a set, as the bits of one integer, from the numbers of components."""
    return sum(1 << component for component in components)


def union(sets: Sequence[int], components: int) -> int:
    """Join the sets that belong to these components."""
    together = 0
    for component in members(components):
        together |= sets[component]
    return together


def reach(links: Sequence[int], start: int) -> int:
    """Find `start`, and all that a chain of links leads to from there."""
    reached = newest = start
    while newest:
        newest = union(links, newest) & ~reached
        reached |= newest
    return reached


def as_flags(sets: Sequence[int]) -> Flags:
    """Turn one set for each component into the matrix [component, member]."""
    words = -(-len(sets) // 64)
    packed = np.frombuffer(b"".join(bits.to_bytes(8 * words, "little") for bits in sets), np.int64)
    return to_flags(packed.reshape(len(sets), words), len(sets))


def transposed(sets: Sequence[int]) -> list[int]:
    """Reverse a relation: for each component, find those whose set holds it."""
    return to_ints(to_bits(as_flags(sets).T))


def _with_followers(components: int, later: list[int]) -> int:
    """Add to a set of components all that `later` says must follow them."""
    together = components
    while components:
        lowest = components & -components
        followers = later[lowest.bit_length() - 1]
        together |= followers
        components &= ~(followers | lowest)
    return together
