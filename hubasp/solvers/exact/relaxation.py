"""A lower bound on the cost of the stations: a min-cost flow, with a Lagrangian relaxation of the arcs.

An arc says that if its first component is beyond a station, so is its second. Each such clause has a
multiplier, and each station a price. The bound holds whatever they are, so floating point can only weaken it.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel, not_inlined
from hubasp.solvers.core.problem import NONE, Floats, Ints, Wholes

CLOSED, OPEN, FOUND = range(3)
ROUNDS = 30

_MARGIN = 2.0**-38  # of the sum of all magnitudes: far more than rounding can add to a bound
_MEMORY = 0.6  # how much of the last step's direction goes into the next
_SHRINK = 0.85  # of the step, after a round that did not raise the bound


class Relaxation(NamedTuple):
    exact: Wholes  # [component, station]: the cost
    capacity: Ints
    arcs: Ints
    # The answer: the last flow, and how often in the recent rounds a component took each station.
    station: Ints
    share: Floats
    # Room to work.
    priced: Floats  # [component, station]
    direction: Floats  # [arc, station]
    by_station: Floats  # three rows
    links: Ints  # two rows, by station


def make_relaxation(exact: Wholes, capacity: Ints, arcs: Ints) -> Relaxation:
    """Make the arrays that `relax` works in."""
    size, count = exact.shape
    share, priced, direction, by_station = (np.zeros((rows, count)) for rows in (size, size, len(arcs), 3))
    station, links = np.zeros(size, np.int32), np.zeros((2, count), np.int32)
    return Relaxation(exact, capacity, arcs, station, share, priced, direction, by_station, links)


@no_alloc_kernel
def relax(relaxation: Relaxation, cost: Floats, multiplier: Floats, cutoff: int) -> tuple[int, float]:
    """Bound the cost by subgradient steps. Return FOUND, CLOSED or OPEN, and the best bound.

    FOUND means an assignment below `cutoff`, and CLOSED that there is none.

    `cost` is infinite where a station is ruled out, and more become so. `multiplier` is improved.
    """
    exact, capacity, arcs, station, share, priced, direction, by_station, _ = relaxation
    (size, count), price, best, step = cost.shape, by_station[0], -np.inf, 1.5
    for turn in range(ROUNDS):
        magnitude = _price_arcs(arcs, multiplier, cost, priced) + cutoff
        if not _assign(priced, capacity, station, by_station, relaxation.links):
            return CLOSED, best
        bound, total, broken, norm = 0.0, 0, False, 0.0
        for at in range(count):
            bound -= price[at] * capacity[at]
            magnitude += price[at] * (capacity[at] + size)
        for component in range(size):
            least = np.inf
            for at in range(count):
                priced[component, at] += price[at]
                least = min(least, priced[component, at])
                share[component, at] += ((at == station[component]) - share[component, at]) / (1 + turn / 2)
            for at in range(count):
                priced[component, at] -= least
            bound, total = bound + least, total + exact[component, station[component]]
        for arc in range(len(arcs)):
            earlier, later = station[arcs[arc, 0]], station[arcs[arc, 1]]
            broken |= earlier > later
            for at in range(count):
                slope = _MEMORY * (turn > 0) * direction[arc, at] + (earlier > at) - (later > at)
                direction[arc, at] = slope = slope * ((slope > 0) | (multiplier[arc, at] > 0))
                norm += slope * slope
        if not broken and total < cutoff:
            return FOUND, best
        room = cutoff - 1 - bound + _MARGIN * (magnitude + total)
        if room < 0:
            return CLOSED, best
        step, best = step if bound > best else step * _SHRINK, max(best, bound)
        if turn == ROUNDS - 1 or norm == 0:
            break
        for component in range(size):
            for at in range(count):
                if priced[component, at] > room:
                    cost[component, at] = np.inf
        stride = step * (room + 1) / max(norm, 1.0)  # Polyak's
        for arc in range(len(arcs)):
            for at in range(count):
                multiplier[arc, at] = max(0.0, multiplier[arc, at] + stride * direction[arc, at])
    return OPEN, best


@not_inlined
def _price_arcs(arcs: Ints, multiplier: Floats, cost: Floats, priced: Floats) -> float:
    """Rule out the stations that the arcs forbid, and add the multipliers to the costs. Return their sum."""
    (size, count), magnitude = cost.shape, 0.0
    for arc in range(len(arcs)):
        back, first, last = len(arcs) - 1 - arc, 0, count - 1
        while first < count and cost[arcs[arc, 0], first] == np.inf:
            cost[arcs[arc, 1], first] = np.inf
            first += 1
        while last >= 0 and cost[arcs[back, 1], last] == np.inf:
            cost[arcs[back, 0], last] = np.inf
            last -= 1
    for component in range(size):
        for at in range(count):
            priced[component, at] = cost[component, at]
    for arc in range(len(arcs)):
        beyond = 0.0
        for at in range(1, count):
            beyond += multiplier[arc, at - 1]
            priced[arcs[arc, 0], at] += beyond
            priced[arcs[arc, 1], at] -= beyond
        magnitude += 2 * beyond
    return magnitude


@not_inlined
def _assign(cost: Floats, capacity: Ints, station: Ints, by_station: Floats, links: Ints) -> bool:
    """Find the cheapest stations and their prices, by successive shortest paths. False if there are none."""
    price, distance, unsettled = by_station[0], by_station[1], by_station[2]
    left, mover, count = links[0], links[1], len(capacity)
    for at in range(count):
        price[at], left[at] = 0.0, capacity[at]
    for new in range(len(station)):
        for at in range(count):
            distance[at] = unsettled[at] = cost[new, at] + price[at]
            mover[at] = new
        station[new] = NONE
        while True:
            near = 0
            for at in range(count):
                near = at if unsettled[at] < unsettled[near] else near
            if unsettled[near] == np.inf:
                return False
            if left[near]:
                break
            unsettled[near] = np.inf
            for other in range(new):
                if station[other] == near:
                    base = distance[near] - cost[other, near] - price[near]
                    for at in range(count):
                        # Never nearer than this station, so that rounding cannot open a settled one again.
                        way = max(distance[near], base + cost[other, at] + price[at])
                        if way < distance[at]:
                            distance[at], unsettled[at], mover[at] = way, way, other
        for at in range(count):
            price[at] += max(0.0, distance[near] - distance[at])
        left[near] -= 1
        while near != NONE:
            other = mover[near]
            station[other], near = near, station[other]
    return True
