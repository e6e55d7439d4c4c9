"""CP-SAT models, as an experienced user would write them: one for fronts, one for line balancing."""

import math
import time
from collections.abc import Sequence
from graphlib import TopologicalSorter
from itertools import permutations
from typing import NamedTuple

from ortools.sat.python import cp_model

import hubasp
from hubasp.model import Plan
from hubasp.scoring import objectives as plain

_UNIT = 1_000  # the benchmarks' data has three decimals at most
_WORKERS = 8  # even on two cores: with fewer, CP-SAT leaves out the strategies that prove the hub
# How to say that one component goes on straight after another: by `add_circuit`, or by their positions alone.
SET_UPS = "circuit", "positions"


class Enumeration(NamedTuple):
    values: list[tuple[float, ...]]
    proven: bool
    seconds: float


def best_enumeration(
    model: hubasp.Model, objectives: Sequence[str], seconds: float
) -> tuple[str, Enumeration]:
    """The set-up that proves the front soonest, or else finds most of it. Each gets all of `seconds`."""
    runs = {set_up: enumerate_front(model, objectives, seconds, set_up) for set_up in SET_UPS}
    return min(runs.items(), key=lambda run: (not run[1].proven, -len(run[1].values), run[1].seconds))


def enumerate_front(
    model: hubasp.Model, objectives: Sequence[str], seconds: float, set_up: str = "circuit"
) -> Enumeration:
    """Minimise the sum of the objectives, forbid all that this point covers, and repeat."""
    began, plan = time.perf_counter(), _PlanModel(model, set_up)
    sat, terms = plan.sat, [getattr(plan, name)() for name in objectives]
    sat.minimize(sum(terms))
    front: list[tuple[float, ...]] = []
    while True:
        solver = _solver(max(0.0, seconds - (time.perf_counter() - began)))
        status = solver.solve(sat)
        if status != cp_model.OPTIMAL:
            return Enumeration(sorted(front), status == cp_model.INFEASIBLE, time.perf_counter() - began)
        point = [solver.value(term) for term in terms]
        front.append(tuple(value / _UNIT for value in point))
        better = [sat.new_bool_var("") for _ in terms]
        sat.add_bool_or(better)
        for is_better, term, value in zip(better, terms, point, strict=True):
            sat.add(term < value).only_enforce_if(is_better)


def balance_line(model: hubasp.Model, seconds: float, seed: int) -> float:
    """The least cycle time found in the time (SALBP-2). Task times must be whole numbers."""
    stations = _StationModel(model)
    cycle = stations.cycle_time(unit=1)
    stations.sat.minimize(cycle)

    # On large lines CP-SAT finds nothing by itself, so it starts from a valid order cut into even parts.
    loads, total = [0.0] * len(model.stations), sum(part.time for part in model.components)
    for id_ in TopologicalSorter({part.id: part.after for part in model.components}).static_order():
        own = min(len(loads) - 1, int(sum(loads) * len(loads) / total))
        loads[own] += model.component_by_id[id_].time
        stations.sat.add_hint(stations.station[id_], own)
        for station, at in stations.at[id_].items():
            stations.sat.add_hint(at, model.station_rank[station] == own)
    stations.sat.add_hint(cycle, round(max(loads)))

    solver = _solver(seconds)
    solver.parameters.random_seed = seed
    found = solver.solve(stations.sat) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return min(max(loads), solver.value(cycle) if found else math.inf)


def _solver(seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, _WORKERS
    return solver


def _whole(value: float) -> int:
    return round(value * _UNIT)


class _StationModel:
    def __init__(self, model: hubasp.Model) -> None:
        self.model, self.sat = model, cp_model.CpModel()
        sat, rank = self.sat, model.station_rank
        self.at = {c.id: {s: sat.new_bool_var("") for s in c.stations or rank} for c in model.components}
        self.station = {id_: sat.new_int_var(0, len(rank) - 1, "") for id_ in self.at}
        for part in model.components:
            sat.add_exactly_one(self.at[part.id].values())
            sat.add(self.station[part.id] == sum(rank[s] * at for s, at in self.at[part.id].items()))
            for earlier in part.after if model.station_order != "free" else ():
                sat.add(self.station[earlier] <= self.station[part.id])
        for station in model.stations:
            if station.capacity is not None:
                sat.add(sum(own.get(station.id, 0) for own in self.at.values()) <= station.capacity)

    def path_distance(self) -> cp_model.LinearExprT:
        weight, stations = self.model.transport_weight, self.model.station_by_id
        return sum(
            _whole(weight[c] * stations[s].distance) * at for c in self.at for s, at in self.at[c].items()
        )

    def cycle_time(self, unit: int = _UNIT) -> cp_model.LinearExprT:
        times = {part.id: round(part.time * unit) for part in self.model.components}
        total, stations = sum(times.values()), self.model.stations
        cycle = self.sat.new_int_var(max(*times.values(), -(-total // len(stations))), total, "")
        for station in stations:
            self.sat.add(sum(times[c] * own.get(station.id, 0) for c, own in self.at.items()) <= cycle)
        return cycle


class _PlanModel(_StationModel):
    """Adds a position for each component. Each objective is the method of its name."""

    def __init__(self, model: hubasp.Model, set_up: str) -> None:
        super().__init__(model)
        sat, size = self.sat, len(self.at)
        before: dict[str, set[str]] = {}
        for id_ in TopologicalSorter({part.id: part.after for part in model.components}).static_order():
            direct = model.component_by_id[id_].after
            before[id_] = set(direct).union(*(before[earlier] for earlier in direct))
        later = {id_: {other for other in before if id_ in before[other]} for id_ in before}
        self.position = {c: sat.new_int_var(1 + len(before[c]), size - len(later[c]), "") for c in self.at}
        sat.add_all_different(self.position.values())
        for part in model.components:
            for earlier in part.after:
                sat.add(self.position[earlier] < self.position[part.id])

        # Precedence rules most pairs out as neighbours.
        self._pairs = [
            (one, other)
            for one, other in permutations(self.at, 2)
            if other not in before[one] and not later[one] & before[other]
        ]
        self._next: dict[tuple[str, str], cp_model.IntVar] = {}
        if set_up == "circuit":
            self._add_circuit([c for c in self.at if not before[c]], [c for c in self.at if not later[c]])
        for one, other in self._pairs if model.station_order == "sequence" else ():
            sat.add(self.station[one] <= self.station[other]).only_enforce_if(self._follows(one, other))

    def _add_circuit(self, firsts: Sequence[str], lasts: Sequence[str]) -> None:
        """A round trip from node 0 through all components, whose arcs set the positions."""
        sat, node = self.sat, {id_: number for number, id_ in enumerate(self.at, start=1)}
        arcs = []
        for id_ in firsts:
            arcs.append((0, node[id_], is_first := sat.new_bool_var("")))
            sat.add(self.position[id_] == 1).only_enforce_if(is_first)
        for id_ in lasts:
            arcs.append((node[id_], 0, is_last := sat.new_bool_var("")))
            sat.add(self.position[id_] == len(node)).only_enforce_if(is_last)
        for one, other in self._pairs:
            self._next[one, other] = follows = sat.new_bool_var("")
            sat.add(self.position[other] == self.position[one] + 1).only_enforce_if(follows)
            arcs.append((node[one], node[other], follows))
        sat.add_circuit(arcs)

    def assembly_time(self) -> cp_model.LinearExprT:
        """Each component pays for what it adds to its step."""
        sat, parts = self.sat, self.model.component_by_id
        total = sum(_whole(part.time) for id_, part in parts.items() if id_ not in self.model.group_of)
        for group in self.model.parallel_groups:
            members, longest = group.components, max(_whole(parts[id_].time) for id_ in group.components)
            lasts = {id_: sat.new_int_var(_whole(parts[id_].time), longest, "") for id_ in members}
            place = {id_: sat.new_int_var(1, group.crews, "") for id_ in members}
            for id_ in members:
                paid, joins = (
                    sat.new_int_var(0, longest, ""),
                    {m: sat.new_bool_var("") for m in members if (m, id_) in self._pairs},
                )
                sat.add(paid == lasts[id_]).only_enforce_if([~join for join in joins.values()])
                for mate, join in joins.items():
                    sat.add_implication(join, self._follows(mate, id_))
                    sat.add(paid == lasts[id_] - lasts[mate]).only_enforce_if(join)
                    sat.add(place[id_] == place[mate] + 1).only_enforce_if(join)
                    if group.same_station:
                        sat.add(self.station[id_] == self.station[mate]).only_enforce_if(join)
                    if mate in parts[id_].after:
                        sat.add(self.position[mate] <= self.position[id_] - place[id_])
                total += paid
        return total

    def assemblability(self) -> cp_model.LinearExprT:
        return sum(_whole(self.model.total_weight[id_]) * at for id_, at in self.position.items())

    def changeover(self) -> cp_model.LinearExprT:
        costs = {pair: sum(plain.changeover(self.model, Plan(pair, ()), 0)) for pair in self._pairs}
        return sum(_whole(cost) * self._follows(*pair) for pair, cost in costs.items())

    def station_moves(self) -> cp_model.LinearExprT:
        moved = {id_: self.sat.new_bool_var("") for id_ in self.at}
        for one, other in self._pairs:
            stays = [self._follows(one, other), ~moved[other]]
            self.sat.add(self.station[one] == self.station[other]).only_enforce_if(stays)
        return _UNIT * sum(moved.values())

    def _follows(self, one: str, other: str) -> cp_model.IntVar:
        """Whether `other` goes on straight after `one`."""
        if (one, other) not in self._next:
            self._next[one, other] = follows = self.sat.new_bool_var("")
            self.sat.add(self.position[other] == self.position[one] + 1).only_enforce_if(follows)
            self.sat.add(self.position[other] != self.position[one] + 1).only_enforce_if(~follows)
        return self._next[one, other]
