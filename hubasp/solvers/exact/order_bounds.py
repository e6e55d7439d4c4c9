"""The least that the rest of the order can add to each objective, taken alone."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import NONE, Problem, Wholes
from hubasp.solvers.exact.costs import NEVER, SLICE_WORK, Costs
from hubasp.solvers.exact.lattice import Lattice, meets_step

_EDGE, _PLACED = range(2)


class OrderBounds(NamedTuple):
    """By set of placed components."""

    time: Wholes
    weight: Wholes
    load: Wholes  # the work that is left
    change: Wholes  # by the edge that led there, since the last component matters
    stack: Wholes  # scratch space, for the members of a step
    any_change: bool


def bound_order(problem: Problem, costs: Costs, lattice: Lattice) -> Generator[None, None, OrderBounds]:
    """Work out for each set the least that the rest of the order adds to each objective."""
    sets, edges = len(lattice.depth), len(lattice.adds)
    time, weight, load = np.zeros((3, sets), np.int64)
    change, stack = np.zeros(edges, np.int64), np.empty((problem.size + 1, 2), np.int64)
    bounds, left = OrderBounds(time, weight, load, change, stack, bool(costs.change.any())), sets - 1
    # Under geometry a step's members cannot go on in just any order, so groups are bounded without the edges.
    counted = problem.geometry.binds & (problem.group != NONE)
    while left := _fill_backwards(problem, costs._replace(time=costs.time * ~counted), lattice, bounds, left):
        yield
    for group in np.unique(problem.group[counted]):
        yield from _add_group_time(problem, costs, lattice, (problem.group == group).nonzero()[0], time)
    return bounds


def _add_group_time(
    problem: Problem, costs: Costs, lattice: Lattice, group: Wholes, time: Wholes
) -> Generator[None, None, None]:
    """Add a bound for one group: its longest members go on together, then the next longest, and so on."""
    crews, longer = problem.crews[group].max(), np.zeros_like(time)
    for count, member in enumerate(group[np.argsort(-costs.time[group])].tolist(), start=1):
        left = ~lattice.members[:, member >> 6] >> (member & 63) & 1
        time += left * (longer % crews == 0) * costs.time[member]
        longer += left
        if count % (1 + SLICE_WORK // (10 * len(time))) == 0:
            yield


@no_alloc_kernel
def _fill_backwards(problem: Problem, costs: Costs, lattice: Lattice, bounds: OrderBounds, left: int) -> int:
    """Bound one slice of the first `left` sets, last first, and return how many remain."""
    work, classes = 0, lattice.setup_class
    while left and work < SLICE_WORK:
        left -= 1
        time = weight = NEVER
        for edge in range(lattice.edge_at[left], lattice.edge_at[left + 1]):
            component, after = lattice.adds[edge], lattice.leads_to[edge]
            bounds.load[left] = costs.load[component] + bounds.load[after]
            weight = min(weight, costs.weight[component] * lattice.depth[after] + bounds.weight[after])
            time = min(time, costs.time[component] + bounds.time[after])
            if problem.group[component] != NONE and problem.crews[component] > 1 and costs.time[component]:
                shared, tried = _best_shared_step(problem, costs, lattice, bounds, left, edge)
                time, work = min(time, shared), work + 10 * tried
            if bounds.any_change and lattice.edge_at[after] < lattice.edge_at[after + 1]:
                change = NEVER
                for onward in range(lattice.edge_at[after], lattice.edge_at[after + 1]):
                    cost = costs.change[classes[edge], classes[onward]]
                    change, work = min(change, cost + bounds.change[onward]), work + 1
                bounds.change[edge] = change
            work += 15
        bounds.time[left], bounds.weight[left] = time, weight
    return left


@inlined
def _best_shared_step(
    problem: Problem, costs: Costs, lattice: Lattice, bounds: OrderBounds, placed: int, first: int
) -> tuple[int, int]:
    """Find the least time to the end if the component of edge `first` is the longest of the next step.

    It also returns how many steps it tried.
    """
    leader, best, tried, step = lattice.adds[first], NEVER, 0, bounds.stack
    step[0, _EDGE], step[0, _PLACED] = first, lattice.leads_to[first]
    size, edge = 1, as_int64(lattice.edge_at[placed])
    while size > 1 or edge < lattice.edge_at[placed + 1]:
        tried += 1
        if edge == lattice.edge_at[placed + 1] or size == problem.crews[leader]:
            size -= 1
            edge = step[size, _EDGE] + 1
            continue
        mate = as_int64(lattice.adds[edge])
        shorter = costs.time[mate] < costs.time[leader] + (edge > first)
        if shorter and problem.group[mate] == problem.group[leader]:
            so_far = step[size - 1, _PLACED]
            if not meets_step(lattice, costs.apart, mate, placed, so_far):
                onward = lattice.edge_at[so_far]
                while lattice.adds[onward] != mate:
                    onward += 1
                step[size, _EDGE], step[size, _PLACED] = edge, lattice.leads_to[onward]
                best = min(best, costs.time[leader] + bounds.time[step[size, _PLACED]])
                size += 1
        edge += 1
    return best, tried
