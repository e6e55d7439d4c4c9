"""A model and a request as arrays.

Only the work that remains is here. Completed components, pins and closed stations are folded into
constants and into `allowed`, so no algorithm knows about replanning.
"""

import math
from collections import Counter
from collections.abc import Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.model.component import Component
from hubasp.model.types import OBJECTIVES, STATION_ORDERS, Model, ParallelGroup, Plan
from hubasp.plans.request import Request
from hubasp.scoring.objectives import shares
from hubasp.solvers.core.geometry import Geometry, make_geometry

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Wholes = NDArray[np.int64]
Flags = NDArray[np.bool_]
# Shape (2, n). Row ORDER is the component at each position; row STATION is the station of each component.
PlanArray = NDArray[np.int16]

ORDER, STATION = 0, 1
BY_PRECEDENCE, BY_SEQUENCE, FREE = range(len(STATION_ORDERS))
NONE = -1


class Problem(NamedTuple):
    """Components are numbered so that predecessors come first.

    A list per component is two arrays: the predecessors of `c` are `preds[pred_at[c] : pred_at[c + 1]]`.
    """

    size: int
    completed_count: int
    station_count: int
    station_order: int
    objectives: Ints  # those requested, most important first
    offset: Floats  # what completed work adds to each objective

    time: Floats
    weight: Floats  # W
    transport_weight: Floats  # quantity × mass weight
    pred_at: Ints
    preds: Ints
    succ_at: Ints
    succs: Ints

    distance: Floats
    capacity: Ints  # places left, at most `size`
    base_load: Floats  # time of the completed work at each station
    last_station: int  # of the completed work, or NONE
    allowed: Flags  # [component, station]
    option_at: Ints
    options: Ints  # `allowed` as rising lists

    group: Ints  # parallel group, or NONE
    crews: Ints
    same_station: Flags
    step_conflict_at: Ints
    step_conflicts: Ints  # members of the same group that are in its `after`, or have it in theirs

    setup_class: Ints  # components of one class change over alike
    change: Floats  # [class, next class]
    last_setup_class: int  # of the completed work; without any, a class that costs nothing

    geometry: Geometry


class Encoding:
    """The problem for a request, and the way between its arrays and the model's ids."""

    def __init__(self, model: Model, request: Request) -> None:
        self._model = model
        self._done = Plan(request.completed.sequence, request.completed.stations)
        done = set(self._done.sequence)
        waits = {c.id: [a for a in c.after if a not in done] for c in model.components if c.id not in done}
        self.component_ids = tuple(TopologicalSorter(waits).static_order())
        self._number = {id_: number for number, id_ in enumerate(self.component_ids)}
        self._parts = [model.component_by_id[id_] for id_ in self.component_ids]
        self.problem = self._build(request, [[self._number[id_] for id_ in waits[p.id]] for p in self._parts])

    def decode(self, plan: PlanArray) -> Plan:
        """Turn an array into a whole plan with ids, completed work included."""
        ids, stations = self.component_ids, self._model.stations
        return Plan(
            self._done.sequence + tuple(ids[c] for c in plan[ORDER].tolist()),
            self._done.stations + tuple(stations[s].id for s in plan[STATION, plan[ORDER]].tolist()),
        )

    def encode(self, plan: Plan) -> PlanArray:
        """Turn the part of a whole plan that remains to be done into an array."""
        left = [pair for pair in zip(plan.sequence, plan.stations, strict=True) if pair[0] in self._number]
        array = np.empty((2, len(left)), np.int16)
        array[ORDER] = [self._number[id_] for id_, _ in left]
        array[STATION, array[ORDER]] = [self._model.station_rank[station] for _, station in left]
        return array

    def _build(self, request: Request, preds: list[list[int]]) -> Problem:
        """Make the arrays of the problem, given the remaining predecessors of each component."""
        model, parts, done = self._model, self._parts, self._done
        succs: list[list[int]] = [[] for _ in parts]
        for later, awaited in enumerate(preds):
            for earlier in awaited:
                succs[earlier].append(later)

        groups = [model.group_of.get(part.id, ParallelGroup((), crews=1)) for part in parts]
        group = [model.group_number[p.id] if groups[c].crews > 1 else NONE for c, p in enumerate(parts)]
        conflicts = [[r for r in preds[c] + succs[c] if group[r] == g != NONE] for c, g in enumerate(group)]

        base_load = np.zeros(len(model.stations))
        for id_, station in zip(done.sequence, done.stations, strict=True):
            base_load[model.station_rank[station]] += model.component_by_id[id_].time
        capacity = self._places_left(request)
        allowed = self._allowed(request) & (capacity > 0)
        setup_class, change, listed = self._changeover()

        return Problem(
            len(parts),
            len(done.sequence),
            len(model.stations),
            STATION_ORDERS.index(model.station_order),
            np.array([OBJECTIVES.index(name) for name in request.objectives], np.int32),
            self._offset(),
            np.array([part.time for part in parts], float),
            np.array([model.total_weight[part.id] for part in parts], float),
            np.array([model.transport_weight[part.id] for part in parts], float),
            *pack(preds),
            *pack(succs),
            np.array([station.distance for station in model.stations], float),
            capacity,
            base_load,
            model.station_rank[done.stations[-1]] if done.stations else NONE,
            allowed,
            *pack_flags(allowed),
            np.array(group, np.int32),
            np.array([g.crews for g in groups], np.int32),
            np.array([g.same_station for g in groups], bool),
            *pack(conflicts),
            setup_class[:-1].copy(),
            change,
            int(setup_class[-1]),
            make_geometry(model, done.sequence, parts, listed),
        )

    def _offset(self) -> Floats:
        """Work out what the completed work adds to each objective."""
        terms = shares(self._model, self._done)
        offset = np.array([math.fsum(terms[name]) for name in OBJECTIVES])
        offset[OBJECTIVES.index("cycle_time")] = 0.0  # no sum: completed work counts through `base_load`
        return offset

    def _places_left(self, request: Request) -> Ints:
        """Count the places that each station still has. A closed station has none."""
        used, size = Counter(self._done.stations), len(self._parts)
        left = [size if s.capacity is None else s.capacity - used[s.id] for s in self._model.stations]
        places = np.clip(left, 0, size).astype(np.int32)
        places[[self._model.station_rank[id_] for id_ in request.closed_stations]] = 0
        return places

    def _allowed(self, request: Request) -> Flags:
        """Mark the stations that each component may use, given its list, its pin and the completed work."""
        model, done, rank = self._model, self._done, self._model.station_rank
        done_at = {id_: rank[station] for id_, station in zip(done.sequence, done.stations, strict=True)}
        allowed = np.zeros((len(self._parts), len(rank)), bool)
        for row, part in zip(allowed, self._parts, strict=True):
            row[slice(None) if part.stations is None else [rank[id_] for id_ in part.stations]] = True
            if part.id in request.pinned:
                row &= np.arange(len(rank)) == rank[request.pinned[part.id]]
            if done_at and model.station_order == "precedence":
                row[: max((done_at.get(id_, 0) for id_ in part.after), default=0)] = False
        if done_at and model.station_order == "sequence":
            allowed[:, : rank[done.stations[-1]]] = False
        return allowed

    def _changeover(self) -> tuple[Ints, Floats, Flags]:
        """Give each component's setup class, the costs between classes, and which costs are listed pairs.

        The last class is that of the completed work. Where directions are chosen, their cost is left to
        the geometry.
        """
        costs, done = self._model.changeover, self._done.sequence
        parts = [*self._parts, self._model.component_by_id[done[-1]] if done else Component("")]
        paired = {id_ for pair in costs.pair_costs for id_ in pair}
        fixed = not self._model.has_approaches
        keys = [(p.id if p.id in paired else None, p.tool, p.direction if fixed else None) for p in parts]
        classes = {key: number for number, key in enumerate(dict.fromkeys(keys))}

        change: Floats = costs.tool * _differ([key[1] for key in classes])
        change += costs.direction * _differ([key[2] for key in classes])
        class_of = {key[0]: number for key, number in classes.items()}
        listed = np.zeros(change.shape, bool)
        for (source, target), cost in costs.pair_costs.items():
            if source in class_of and target in class_of:
                change[class_of[source], class_of[target]] = cost
                listed[class_of[source], class_of[target]] = True
        return np.array([classes[key] for key in keys], np.int32), change, listed


def make_scratch(problem: Problem) -> Floats:
    """Make room for scoring: a place for each component and station, and two sets of directions."""
    return np.zeros(problem.size + problem.station_count + 2 * len(problem.geometry.last_directions))


def owners(starts: Ints) -> Ints:
    """For packed lists that begin at `starts`, give the number of the list that each item is in."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def precedence(problem: Problem) -> Flags:
    """Make the matrix [component, direct predecessor]."""
    follows = np.zeros((problem.size, problem.size), bool)
    follows[owners(problem.pred_at), problem.preds] = True
    return follows


def descendants(problem: Problem) -> Flags:
    """Make the matrix [component, one that must come later], which is the closure of the precedence."""
    later = precedence(problem).T.copy()
    for row in later[::-1]:
        row |= later[row].any(axis=0)
    return later


def _differ(values: Sequence[str | None]) -> Floats:
    """Make a matrix that is 1 where two values are both given and differ, and 0 elsewhere."""
    numbers = {value: number for number, value in enumerate(dict.fromkeys(values), start=1) if value}
    codes = np.array([numbers.get(value or "", 0) for value in values])
    return np.array((codes[:, None] != codes) & (codes[:, None] > 0) & (codes > 0), float)


def pack(lists: Sequence[Sequence[int]]) -> tuple[Ints, Ints]:
    """Pack lists into two arrays: where each list starts, and all the items."""
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    return starts, np.array([item for items in lists for item in items], np.int32)


def pack_flags(flags: Flags) -> tuple[Ints, Ints]:
    """Pack the columns that are set in each row, as `pack` does with lists."""
    starts = np.concatenate([[0], flags.sum(axis=1).cumsum()]).astype(np.int32)
    return starts, flags.nonzero()[1].astype(np.int32)
