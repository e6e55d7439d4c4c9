"""The hard part of finding a valid plan, the stations, and two quick proofs that it has no answer."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from hubasp.solvers.core.problem import NONE, Flags, Ints

_CROWDS_COMPARED = 16


class Puzzle(NamedTuple):
    """Give each component a usable station, within the capacities, and never go back along an arc."""

    usable: Flags  # [component, station]
    capacity: Ints
    arcs: Ints  # rows of (earlier, later), with earlier < later


class Narrowing(NamedTuple):
    """The stations that the arcs leave to each component, and the neighbour that took the others away."""

    usable: Flags
    blame: Ints  # [0]: the predecessor, [1]: the successor; or NONE

    def reasons(self, components: Sequence[int]) -> set[tuple[int, int]]:
        """The arcs that explain what is left to `components`."""
        arcs = set()
        for blame in self.blame.tolist():
            for link in components:
                while (other := blame[link]) != NONE:
                    arcs.add((min(link, other), max(link, other)))
                    blame[link], link = NONE, other
        return arcs


def narrow(puzzle: Puzzle) -> Narrowing:
    """Without capacities the puzzle has an answer exactly if this leaves every component a station."""
    last = len(puzzle.usable) - 1
    forward, pushers = _push(puzzle.usable, puzzle.arcs)
    backward, pullers = _push(puzzle.usable[::-1, ::-1], last - puzzle.arcs[:, ::-1])
    pullers = np.where(pullers == NONE, NONE, last - pullers)[::-1]
    return Narrowing(forward & backward[::-1, ::-1], np.array([pushers, pullers], np.int32))


def _push(usable: Flags, arcs: Ints) -> tuple[Flags, Ints]:
    usable, pushers = usable.copy(), np.full(len(usable), NONE, np.int32)
    first = usable.argmax(axis=1)  # 0 without a station, so that an emptied component pushes no other
    hops = np.zeros(len(usable), int)  # of equal pushers, the one with the shortest story is blamed
    arcs = arcs[arcs[:, 1].argsort(kind="stable")]
    laters, starts = np.unique(arcs[:, 1], return_index=True)
    for later, preds in zip(laters, np.split(arcs[:, 0], starts[1:]), strict=False):
        pusher = preds[(first[preds] * len(usable) - hops[preds]).argmax()]
        if first[pusher] > first[later]:
            usable[later, : first[pusher]] = False
            pushers[later], first[later] = pusher, usable[later].argmax()
            hops[later] = hops[pusher] + 1
    return usable, pushers


def match(usable: Flags, capacity: Ints) -> Ints:
    """Stations for as many components as can have one, arcs aside; NONE for the rest."""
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


def find_crowd(usable: Flags, capacity: Ints) -> list[int]:
    """Components that outnumber by one the places that they can use (Hall's condition); empty if none do."""
    matched = match(usable, capacity)
    left_out = (matched == NONE).nonzero()[0]
    fussiest = left_out[usable[left_out].sum(axis=1).argsort(kind="stable")[:_CROWDS_COMPARED]]
    return min((_crowd_around(usable, matched, one) for one in fussiest), key=len, default=[])


def _crowd_around(usable: Flags, matched: Ints, left_out: int) -> list[int]:
    crowd = np.arange(len(usable)) == left_out
    newcomers = crowd.copy()
    while newcomers.any():
        newcomers = usable[newcomers].any(axis=0)[matched] & (matched != NONE) & ~crowd
        crowd |= newcomers
    members: list[int] = crowd.nonzero()[0].tolist()
    return members
