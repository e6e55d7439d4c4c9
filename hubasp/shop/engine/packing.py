"""Counts of resources packed side by side into 64-bit words, each under a guard bit."""

from collections.abc import Iterable, Mapping

import numpy as np

from hubasp.shop.checker.timetable import Pool
from hubasp.shop.engine.problem import Ints

_WORD_BITS = 63
_PLANT_GUARD = 0b10  # the lowest bit says that the plant works, which every task needs and none uses up


class Packing:
    def __init__(self, most: Mapping[Pool, int]) -> None:
        """`most` is the largest count of each resource."""
        self._most, self._place, guards, used = most, {}, [_PLANT_GUARD], 2
        for id_, count in most.items():
            width = count.bit_length()
            if used + width + 1 > _WORD_BITS:
                guards, used = [*guards, 0], 0
            self._place[id_] = len(guards) - 1, used
            guards[-1] |= 1 << (used + width)
            used += width + 1
        self.guards = np.array(guards, np.int64)

    def mask(self, resources: Iterable[Pool]) -> Ints:
        return np.array(
            self._words((id_, 2 ** self._most[id_].bit_length() - 1) for id_ in resources), np.int64
        )

    def needs(self, needs: Iterable[tuple[Pool, int]]) -> list[int]:
        words = self._words(needs)
        words[0] |= 1
        return words

    def capacities(self, plant: Ints, counts: Iterable[tuple[Pool, Ints]]) -> Ints:
        """A row of words, with their guards, for each segment of time."""
        rows = np.tile(self.guards, (len(plant), 1))
        rows[:, 0] |= plant
        for id_, own in counts:
            word, shift = self._place[id_]
            rows[:, word] |= own.clip(max=self._most[id_]) << shift
        return rows

    def _words(self, counts: Iterable[tuple[Pool, int]]) -> list[int]:
        words = [0] * len(self.guards)
        for id_, count in counts:
            word, shift = self._place[id_]
            words[word] |= count << shift
        return words
