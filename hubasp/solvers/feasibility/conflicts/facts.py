"""What a model and a request say about stations, as facts that can be left out one by one."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.solvers.core.problem import Flags
from hubasp.solvers.feasibility.assignment import AssignmentProblem


class FactKind(Enum):
    """Where facts can stand in for each other, the kinds listed first are the first to be left out."""

    TO_DO = auto()  # `component` needs a station
    FOLLOWS = auto()  # `component` is at no earlier station than `earlier`
    FOLLOWS_DONE = auto()  # the same, and `earlier` went on from `station`
    LINE_AT = auto()  # a flow line has reached `station`
    HOLDS = auto()  # `station` has a capacity
    ABLE = auto()  # `component` has a list of stations
    CLOSED = auto()  # `station` takes no more
    PINNED = auto()  # `component` must use `station`
    TOUCHES = auto()  # `component` needs contact
    HELD = auto()  # `component` needs an open approach, and goes on before those that are `after` it


class Fact(NamedTuple):
    kind: FactKind
    component: str = ""
    station: str = ""
    earlier: str = ""


def components_in(facts: Sequence[Fact]) -> list[str]:
    """List the components that these facts say need a station."""
    return [fact.component for fact in facts if fact.kind is FactKind.TO_DO]


def about(facts: Sequence[Fact], components: Collection[str]) -> list[Fact]:
    """Keep the facts that still say something when only `components` need a station."""
    ids = {"", *components}
    return [f for f in facts if f.component in ids and (f.kind is not FactKind.FOLLOWS or f.earlier in ids)]


class StationFacts:
    """All `facts`, predecessors first, and the assignment problem that any part of them poses."""

    def __init__(self, model: Model, request: Request) -> None:
        self.model, self._request = model, request
        self._done_at = dict(zip(request.completed.sequence, request.completed.stations, strict=True))
        self.places_used = Counter(request.completed.stations)
        self._able: dict[str, Flags] = {}
        self.facts = [*self._component_facts(), *self._station_facts()]

    def places_left(self, station: str) -> int:
        """Count the places that completed work leaves at a station."""
        return max(0, (self.model.station_by_id[station].capacity or 0) - self.places_used[station])

    def assignment(self, facts: Sequence[Fact]) -> AssignmentProblem:
        """Make the assignment problem that some facts pose, with a row for each of `components_in(facts)`."""
        rank, row = self.model.station_rank, {id_: row for row, id_ in enumerate(components_in(facts))}
        usable, capacity = np.ones((len(row), len(rank)), bool), np.full(len(rank), len(row), np.int32)
        arcs = []
        for kind, component, station, earlier in facts:
            match kind:
                case FactKind.FOLLOWS:
                    arcs.append((row[earlier], row[component]))
                case FactKind.FOLLOWS_DONE:
                    usable[row[component], : rank[station]] = False
                case FactKind.LINE_AT:
                    usable[:, : rank[station]] = False
                case FactKind.HOLDS:
                    capacity[rank[station]] = min(len(row), self.places_left(station))
                case FactKind.ABLE:
                    usable[row[component]] &= self._able[component]
                case FactKind.CLOSED:
                    usable[:, rank[station]] = False
                case FactKind.PINNED:
                    usable[row[component]] &= np.arange(len(rank)) == rank[station]
        return AssignmentProblem(usable & (capacity > 0), capacity, np.array(arcs, np.int32).reshape(-1, 2))

    def _component_facts(self) -> Iterator[Fact]:
        """Yield what the model and the request say about each remaining component."""
        model, done_at, rank = self.model, self._done_at, self.model.station_rank
        waits = {c.id: [a for a in c.after if a not in done_at] for c in model.components}
        for id_ in TopologicalSorter(waits).static_order():
            if id_ in done_at:
                continue
            part = model.component_by_id[id_]
            yield Fact(FactKind.TO_DO, id_)
            if part.stations is not None and len(part.stations) < len(rank):
                self._able[id_] = np.zeros(len(rank), bool)
                self._able[id_][[rank[station] for station in part.stations]] = True
                yield Fact(FactKind.ABLE, id_)
            if id_ in self._request.pinned:
                yield Fact(FactKind.PINNED, id_, self._request.pinned[id_])
            if model.station_order != "free":
                yield from (Fact(FactKind.FOLLOWS, id_, "", earlier) for earlier in waits[id_])
            if model.station_order == "precedence" and (done := [a for a in part.after if a in done_at]):
                furthest = max(done, key=lambda earlier: rank[done_at[earlier]])
                yield Fact(FactKind.FOLLOWS_DONE, id_, done_at[furthest], furthest)

    def _station_facts(self) -> Iterator[Fact]:
        """Yield which stations the line has passed, which are closed, and which have a capacity."""
        done, closed = self._request.completed, set(self._request.closed_stations)
        flows = self.model.station_order == "sequence"
        if flows and done.sequence and self.model.station_rank[done.stations[-1]] > 0:
            yield Fact(FactKind.LINE_AT, "", done.stations[-1], done.sequence[-1])
        for station in self.model.stations:
            if station.id in closed:
                yield Fact(FactKind.CLOSED, "", station.id)
            if station.capacity is not None:
                yield Fact(FactKind.HOLDS, "", station.id)
