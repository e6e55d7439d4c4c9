"""Stations that keep the capacities, with few components away from their previous ones."""

import math

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.kernels.rng import Rng, below, make_rng, uniform
from hubasp.solvers.core.problem import Flags, Floats, Ints, Problem
from hubasp.solvers.rules.station_order import among_options, station_window

_SWEEPS = 6_000  # moves for each component
_MOST_LINKS = 12_000_000  # followed in all, which takes some 50 ms
_HEAT = 0.15  # in components away from home, like the pressure
_PRESSURE_RISE, _PRESSURE_FALL = 0.1, 0.998  # in a sweep
_PATIENCE = 100  # sweeps


def ease(problem: Problem, usable: Flags, home: Ints, stations: Ints, seed: int) -> Ints | None:
    """Move few components so that no station is overfull, or return None. `stations` keep all other rules."""
    moves = min(_SWEEPS * problem.size, _MOST_LINKS // (4 + 2 * len(problem.preds) // problem.size))
    excess = (np.bincount(stations, minlength=problem.station_count) - problem.capacity).astype(np.int32)
    best, pressure = stations.copy(), np.ones(problem.station_count)
    found = _ease(problem, usable, home, stations, best, excess, pressure, make_rng(seed), moves)
    return best if found else None


@no_alloc_kernel
def _ease(
    problem: Problem,
    usable: Flags,
    home: Ints,
    stations: Ints,
    best: Ints,
    excess: Ints,
    pressure: Floats,
    rng: Rng,
    moves: int,
) -> bool:
    """Anneal the stations. Pressure grows at an overfull one until a component leaves for a free place."""
    overflow, stuck, away, fewest = 0, 0, 0, problem.size + 1  # `away` counts from the start
    for station in range(problem.station_count):
        overflow += max(0, excess[station])
    for move in range(moves):
        if overflow == 0 and away < fewest:
            fewest = away
            for component in range(problem.size):
                best[component] = stations[component]
        if move % problem.size == 0:
            stuck = stuck + 1 if overflow else 0
            step = _PRESSURE_RISE * (1 + (stuck / _PATIENCE) ** 2)  # the free place may be far away
            for station in range(problem.station_count):
                pressure[station] = pressure[station] * _PRESSURE_FALL + step * (excess[station] > 0)
        component = below(rng, problem.size)
        earliest, latest = among_options(problem, component, station_window(problem, stations, component))
        old, new = stations[component], earliest + below(rng, latest - earliest + 1)
        if old != home[component] and earliest <= home[component] <= latest and move % 2:
            new = home[component]
        if new == old or not usable[component, new]:
            continue
        leaves = int(old == home[component]) - int(new == home[component])
        rise = leaves + pressure[new] * (excess[new] >= 0) - pressure[old] * (excess[old] > 0)
        if rise <= 0 or uniform(rng) < math.exp(-rise / _HEAT):
            overflow += int(excess[new] >= 0) - int(excess[old] > 0)
            away += leaves
            excess[old] -= 1
            excess[new] += 1
            stations[component] = new
    return fewest <= problem.size
