"""Many plans of one model as arrays. They are made from the model alone, so they owe nothing to a search."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hubasp.model import Model, Plan

Array = NDArray[Any]


class Facts:
    """By the model's own numbering of components and stations."""

    def __init__(self, model: Model) -> None:
        """Make an array of each fact that the rules and the objectives read."""
        self.model, parts = model, model.components
        self.number = number = {part.id: index for index, part in enumerate(parts)}
        self.ids = np.array(list(number), object)
        self.station_ids = np.array(list(model.station_rank), object)
        self.time = np.array([part.time for part in parts], float)
        self.weight = np.array([model.total_weight[id_] for id_ in number], float)
        self.transport_weight = np.array([model.transport_weight[id_] for id_ in number], float)
        self.group = np.array([model.group_number.get(id_, -1) for id_ in number])
        self.tool = _codes(part.tool for part in parts)
        names: list[list[str | None]] = [list(part.usable_approaches) or [part.direction] for part in parts]
        most = max(map(len, names))
        padded = (name for ways in names for name in (*ways, *[None] * (most - len(ways))))
        self.ways = _codes(padded).reshape(-1, most)  # [component, way]: the directions that it could take
        pairs = [(number[earlier], number[part.id]) for part in parts for earlier in part.after]
        self.earlier, self.later = np.array(pairs, np.intp).reshape(-1, 2).T
        self.distance = np.array([station.distance for station in model.stations], float)
        self.capacity = np.array([len(parts) if s.capacity is None else s.capacity for s in model.stations])

    @property
    def cells(self) -> int:
        """In the largest array that one plan needs."""
        return max(self.ways.size, len(self.later))

    @cached_property
    def blockers(self) -> Array:
        """The set that blocks each way of each component, as [word, component, way]."""
        most, sets = self.ways.shape[1], self.model.blocker_bits.values()
        return self._words([[*by_way.values(), *[0] * (most - len(by_way))] for by_way in sets])

    @cached_property
    def neighbours(self) -> Array:
        """The set that each component touches, as [word, component, 0]."""
        bit = self.model.component_bit.__getitem__
        return self._words([[sum(map(bit, others))] for others in self.model.touching.values()])

    def _words(self, sets: list[list[int]]) -> Array:
        """Sets of components, each split into words of 64 bits."""
        count = -(-len(sets) // 64)
        content = b"".join(bits.to_bytes(8 * count, "little") for row in sets for bits in row)
        return np.frombuffer(content, "<u8").reshape(len(sets), -1, count).transpose(2, 0, 1).copy()

    @cached_property
    def unable(self) -> Array:
        """Whether a station cannot fit a component, as [component, station]."""
        unable = np.zeros((len(self.ids), len(self.station_ids)), bool)
        for id_, stations in self.model.able_stations.items():
            unable[self.number[id_]] = True
            unable[self.number[id_], list(map(self.model.station_rank.__getitem__, stations))] = False
        return unable

    @cached_property
    def pair_cost(self) -> Array:
        """[component, next component], and NaN for a pair that is not listed."""
        costs = np.full((len(self.ids), len(self.ids)), np.nan)
        for (source, target), cost in self.model.changeover.pair_costs.items():
            costs[self.number[source], self.number[target]] = cost
        return costs


class Plans:
    """`sequences` and `stations` have a row for each plan, and a column for each position."""

    def __init__(self, facts: Facts, sequences: Array, stations: Array, completed: int) -> None:
        self.facts, self.sequences, self.stations, self.completed = facts, sequences, stations, completed
        self.rows = np.arange(len(sequences))[:, None]

    @cached_property
    def plain(self) -> list[Plan]:
        """The plans with ids, as the plain scorer takes them."""
        ids, stations = self.facts.ids[self.sequences], self.facts.station_ids[self.stations]
        return list(map(Plan, map(tuple, ids.tolist()), map(tuple, stations.tolist())))

    @cached_property
    def positions(self) -> Array:
        """[plan, component], and -1 for a component that is left out."""
        positions = np.full((len(self.rows), len(self.facts.ids)), -1, np.int16)
        positions[self.rows, self.sequences] = np.arange(self.sequences.shape[1])
        return positions

    @cached_property
    def blocked(self) -> Array:
        """Whether a way is blocked when its component goes on, as [plan, component, way]."""
        return self.has_before_it(self.facts.blockers)

    @cached_property
    def stuck(self) -> Array:
        """[plan, component]: whether all its ways are blocked."""
        stuck: Array = (self.blocked | (self.facts.ways == 0)).all(axis=2) & self.blocked[..., 0]
        return stuck

    def has_before_it(self, sets: Array) -> Array:
        """[plan, component, set]: whether any member of that set of the component goes on before it."""
        found = np.zeros((len(self.rows), *sets.shape[1:]), np.uint64)
        word_of, bit = self.sequences // 64, np.uint64(1) << (self.sequences % 64).astype(np.uint64)
        cell = self.rows * self.sequences.shape[1] + self.positions
        for word, members in enumerate(sets):
            found |= np.cumsum(bit * (word_of == word), axis=1).take(cell)[..., None] & members
        return found.astype(bool)

    def station_totals(self, amounts: Array | None = None) -> Array:
        """[plan, position]: the number of components at that position's station, or the sum of `amounts`."""
        cells = self.rows * len(self.facts.station_ids) + self.stations
        totals: Array = np.bincount(cells.ravel(), None if amounts is None else amounts.ravel())[cells]
        return totals


def _codes(values: Iterable[str | None]) -> Array:
    """A number for each distinct value, and 0 for none."""
    known: dict[str, int] = {}
    return np.array([known.setdefault(value, len(known) + 1) if value else 0 for value in values], np.int32)
