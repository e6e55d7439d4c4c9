"""The objectives, one function each.

Each gives the share of every component, aligned with the sequence. The objective is their sum, so the
score and its explanation cannot disagree.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from operator import add
from typing import NamedTuple

from hubasp.model import Model, Plan
from hubasp.scoring.cut import parallel_steps
from hubasp.scoring.directions import choose_directions

DECIMALS = 6  # values that agree this far are equal
TIME, COUNT = "time", "count"

Shares = Callable[[Model, Plan, int], list[float]]  # the number says how many components are completed


class Data(NamedTuple):
    """What a model must hold for an objective to tell plans apart."""

    name: str
    is_in: Callable[[Model], object]


class Objective(NamedTuple):
    shares: Shares
    label: str
    measure: str  # TIME, COUNT, or a few words for a chart's axis
    needs: Data | None


DEFINITIONS: dict[str, Objective] = {}
_TIMES = Data("times", lambda model: any(part.time for part in model.components))
_WEIGHTS = Data("weights", lambda model: any(model.total_weight.values()))
_DISTANCES = Data("station distances", lambda model: any(station.distance for station in model.stations))
_TOOLS = Data(
    "tools",
    lambda m: m.changeover.pairs or m.has_approaches or any(p.tool or p.direction for p in m.components),
)


def score(model: Model, plan: Plan, completed: int = 0) -> dict[str, float]:
    """The value of every objective for a plan whose first `completed` components are done."""
    return {name: round(math.fsum(parts), DECIMALS) for name, parts in shares(model, plan, completed).items()}


def shares(model: Model, plan: Plan, completed: int = 0) -> dict[str, list[float]]:
    """Each component's share of every objective, in the order of the sequence."""
    return {name: objective.shares(model, plan, completed) for name, objective in DEFINITIONS.items()}


def _objective(label: str, measure: str, needs: Data | None = None) -> Callable[[Shares], Shares]:
    """A decorator that enters a function into `DEFINITIONS`, under the function's name."""

    def define(function: Shares) -> Shares:
        DEFINITIONS[function.__name__] = Objective(function, label, measure, needs)
        return function

    return define


@_objective("Assembly time", TIME, needs=_TIMES)
def assembly_time(model: Model, plan: Plan, completed: int) -> list[float]:
    """The sum of the step times. A step's time falls to its longest member."""
    times = [model.component_by_id[id_].time for id_ in plan.sequence]
    for step in parallel_steps(model, plan, completed):
        longest = max(step, key=times.__getitem__)
        times[step.start : step.stop] = [times[at] if at == longest else 0.0 for at in step]
    return times


@_objective("Assemblability", "weighted position", needs=_WEIGHTS)
def assemblability(model: Model, plan: Plan, completed: int) -> list[float]:
    """Σ W × position, with positions from 1."""
    return [model.total_weight[id_] * position for position, id_ in enumerate(plan.sequence, start=1)]


@_objective("Path distance", "weighted distance", needs=_DISTANCES)
def path_distance(model: Model, plan: Plan, completed: int) -> list[float]:
    """Σ distance of the station × quantity × mass weight."""
    placed = zip(plan.sequence, plan.stations, strict=True)
    return [model.station_by_id[station].distance * model.transport_weight[id_] for id_, station in placed]


@_objective("Cycle time", TIME, needs=_TIMES)
def cycle_time(model: Model, plan: Plan, completed: int) -> list[float]:
    """The largest sum of component times at one station."""
    times = [model.component_by_id[id_].time for id_ in plan.sequence]
    load: dict[str, float] = defaultdict(float)
    for time, station in zip(times, plan.stations, strict=True):
        load[station] += time
    busiest = max(load, key=load.__getitem__, default=None)
    return [time if station == busiest else 0.0 for time, station in zip(times, plan.stations, strict=True)]


@_objective("Changeover", "cost", needs=_TOOLS)
def changeover(model: Model, plan: Plan, completed: int) -> list[float]:
    """Σ of the cost of going from each component to the next, which bears it.

    That is the pair's cost if it is listed, and else that of a change of tool plus that of direction.
    """
    costs, listed = model.changeover, model.changeover.pair_costs
    tools = _changes([model.component_by_id[id_].tool for id_ in plan.sequence], costs.tool)
    turns = _changes(choose_directions(model, plan.sequence), costs.direction)
    usual = map(add, tools, turns)
    return [0.0, *(map(listed.get, pairwise(plan.sequence), usual) if listed else usual)]


def _changes(values: Sequence[str | None], cost: float) -> list[float]:
    """`cost` for each two neighbours that both have a value, if these differ."""
    return [cost if before and after and before != after else 0.0 for before, after in pairwise(values)]


@_objective("Station moves", COUNT)
def station_moves(model: Model, plan: Plan, completed: int) -> list[float]:
    """The number of consecutive components at different stations."""
    return [0.0, *(float(before != after) for before, after in pairwise(plan.stations))]
