"""The hard part of finding a valid plan, the stations, and two quick proofs that it has no answer."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.problem import NONE, Flags, Ints

_VIOLATORS_COMPARED = 16


class ImpossibleError(Exception):
    """No plan keeps the rules."""


class NoOrderError(ImpossibleError):
    """No order keeps precedence, blocking and contact, whatever the stations."""


class NoFlowError(ImpossibleError):
    """There are valid stations, but a flow line cannot pass them in any valid order."""


class AssignmentProblem(NamedTuple):
    """Give each component a usable station, within the capacities, and never go back along an arc."""

    usable: Flags  # [component, station]
    capacity: Ints
    arcs: Ints  # rows of (earlier, later), with earlier < later


class Narrowing(NamedTuple):
    """The stations that the arcs leave to each component, and the neighbour that took the others away."""

    usable: Flags
    blame: Ints  # [0]: the predecessor, [1]: the successor; or NONE

    def reasons(self, components: Sequence[int]) -> set[tuple[int, int]]:
        """Find the arcs that explain why `components` have only these stations left."""
        arcs = set()
        for blame in self.blame.tolist():
            for link in components:
                while (other := blame[link]) != NONE:
                    arcs.add((min(link, other), max(link, other)))
                    blame[link], link = NONE, other
        return arcs


def match(usable: Flags, capacity: Ints) -> Ints:
    """Give stations to as many components as possible, ignoring the arcs. The rest get NONE."""
    from ortools.graph.python.max_flow import SimpleMaxFlow  # slow to load, and seldom needed

    size, count = usable.shape
    components, stations = usable.nonzero()
    source, sink = size + count, size + count + 1
    flow = SimpleMaxFlow()
    choices = flow.add_arcs_with_capacity(components, size + stations, np.ones_like(components))
    flow.add_arcs_with_capacity(np.full(size, source), np.arange(size), np.ones(size, int))
    flow.add_arcs_with_capacity(size + np.arange(count), np.full(count, sink), capacity)
    flow.solve(source, sink)
    taken = flow.flows(choices) > 0
    matched = np.full(size, NONE, np.int32)
    matched[components[taken]] = stations[taken]
    return matched


def find_hall_violator(usable: Flags, capacity: Ints) -> list[int]:
    """Find components that outnumber by one the places that they can use (Hall's condition), if any do."""
    matched = match(usable, capacity)
    left_out = (matched == NONE).nonzero()[0]
    fussiest = left_out[usable[left_out].sum(axis=1).argsort(kind="stable")[:_VIOLATORS_COMPARED]]
    return min((_violator_around(usable, matched, one) for one in fussiest), key=len, default=[])


def _violator_around(usable: Flags, matched: Ints, left_out: int) -> list[int]:
    """Gather an unmatched component with all that hold a place that it, or one of those, could use."""
    violator = np.arange(len(usable)) == left_out
    newcomers = violator.copy()
    while newcomers.any():
        newcomers = usable[newcomers].any(axis=0)[matched] & (matched != NONE) & ~violator
        violator |= newcomers
    members: list[int] = violator.nonzero()[0].tolist()
    return members
