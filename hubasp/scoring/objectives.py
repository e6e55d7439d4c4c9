"""The six objectives, one function each.

Each gives the share of every component, aligned with the sequence. The objective is their sum, so the
score and its explanation cannot disagree.
"""

import math
from collections import defaultdict
from itertools import pairwise

from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import Changeover
from hubasp.scoring.cut import parallel_steps

DECIMALS = 6  # values that agree this far are equal


def score(model: Model, plan: Plan, completed: int = 0) -> dict[str, float]:
    return {name: round(math.fsum(own), DECIMALS) for name, own in shares(model, plan, completed).items()}


def shares(model: Model, plan: Plan, completed: int = 0) -> dict[str, list[float]]:
    return {
        "assembly_time": assembly_time(model, plan, completed),
        "assemblability": assemblability(model, plan),
        "path_distance": path_distance(model, plan),
        "cycle_time": cycle_time(model, plan),
        "changeover": changeover(model, plan),
        "station_moves": station_moves(plan),
    }


def assembly_time(model: Model, plan: Plan, completed: int) -> list[float]:
    """The sum of the step times. A step's time falls to its longest member."""
    times = [model.component_by_id[id_].time for id_ in plan.sequence]
    for step in parallel_steps(model, plan, completed):
        longest = max(step, key=times.__getitem__)
        times[step.start : step.stop] = [times[at] if at == longest else 0.0 for at in step]
    return times


def assemblability(model: Model, plan: Plan) -> list[float]:
    """Σ W × position, with positions from 1."""
    return [model.total_weight[id_] * position for position, id_ in enumerate(plan.sequence, start=1)]


def path_distance(model: Model, plan: Plan) -> list[float]:
    """Σ distance of the station × quantity × mass weight."""
    placed = zip(plan.sequence, plan.stations, strict=True)
    return [model.station_by_id[station].distance * model.haul[id_] for id_, station in placed]


def cycle_time(model: Model, plan: Plan) -> list[float]:
    """The largest sum of component times at one station."""
    times = [model.component_by_id[id_].time for id_ in plan.sequence]
    load: dict[str, float] = defaultdict(float)
    for time, station in zip(times, plan.stations, strict=True):
        load[station] += time
    busiest = max(load, key=load.__getitem__, default=None)
    return [time if station == busiest else 0.0 for time, station in zip(times, plan.stations, strict=True)]


def changeover(model: Model, plan: Plan) -> list[float]:
    """Σ of the cost of going from each component to the next, which bears it."""
    parts = [model.component_by_id[id_] for id_ in plan.sequence]
    return [0.0, *(change_cost(model.changeover, before, after) for before, after in pairwise(parts))]


def change_cost(costs: Changeover, before: Component, after: Component) -> float:
    """The pair's cost if listed; else the tool's and the direction's, where both have one and they differ."""
    if costs.pairs and (before.id, after.id) in costs.pair_costs:
        return costs.pair_costs[before.id, after.id]
    new_tool = before.tool and after.tool and before.tool != after.tool
    new_direction = before.direction and after.direction and before.direction != after.direction
    return (costs.tool if new_tool else 0.0) + (costs.direction if new_direction else 0.0)


def station_moves(plan: Plan) -> list[float]:
    """The number of consecutive components at different stations."""
    return [0.0, *(float(before != after) for before, after in pairwise(plan.stations))]
