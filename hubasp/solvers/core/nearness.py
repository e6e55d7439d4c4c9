"""How far a plan is from the request's previous one.

A gap is one number, which sorts by the components moved, then by those at another station, then by the
places and stations that the remaining components shift in all. `hubasp.plans.changes` defines "moved".
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.model import Model, Plan
from hubasp.plans.changes import rising_ends
from hubasp.plans.request import Completed
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Ints, PlanArray, Wholes

MOVED, RESTATIONED = 2**44, 2**28  # what one such component adds to a gap


class Nearness(NamedTuple):
    """The previous plan, for the components that remain. NONE stands for what it or the model lacks."""

    place: Ints  # in the whole previous sequence
    turn: Ints  # among the remaining components of that sequence
    home: Ints  # its previous station
    in_turn: Ints  # the component that has each turn
    shared: int  # components that both plans have, completed ones included
    done_ends: Ints  # `rising_ends` of the places of the completed components that kept their stations


def make_nearness(model: Model, previous: Plan, done: Completed, remaining: Sequence[str]) -> Nearness:
    """Encode the previous plan for the components that remain."""
    places = {id_: at for at, id_ in enumerate(previous.sequence)}
    was_at = dict(zip(previous.sequence, previous.stations, strict=True))
    place = np.array([places.get(id_, NONE) for id_ in remaining], np.int32)
    in_turn = place.argsort()[(place == NONE).sum() :].astype(np.int32)
    turn = np.full_like(place, NONE)
    turn[in_turn] = np.arange(len(in_turn))
    home = np.array([model.station_rank.get(was_at.get(id_, ""), NONE) for id_ in remaining], np.int32)
    stayed = [places[c] for c, at in zip(done.sequence, done.stations, strict=True) if was_at.get(c) == at]
    shared = len(places.keys() & model.component_by_id.keys())
    return Nearness(place, turn, home, in_turn, shared, np.array(rising_ends(stayed)[0], np.int32))


def make_ends(near: Nearness) -> Ints:
    """Make the scratch space for `gap_of`."""
    return np.zeros(near.shared + 1, np.int32)


def gaps(near: Nearness, plans: Sequence[PlanArray]) -> Wholes:
    """Measure how far each plan is from the previous one."""
    found = np.zeros(len(plans), np.int64)
    if plans:
        _measure_each(near, np.array(plans), make_ends(near), found)
    return found


def is_least(gap: int) -> bool:
    """Whether the remaining work is just as it was, so that no plan can be nearer."""
    return gap % MOVED == 0


@no_alloc_kernel
def _measure_each(near: Nearness, plans: PlanArray, ends: Ints, found: Wholes) -> None:
    """Write the gap of each plan into `found`."""
    for row in range(len(plans)):
        found[row] = gap_of(near, plans[row], len(near.place), ends)


@inlined
def gap_of(near: Nearness, plan: PlanArray, count: int, ends: Ints) -> int:
    """Measure the gap of the first `count` positions, with all later components taken as moved.

    It leaves in `ends` the `rising_ends` of the places of those that kept their stations.
    """
    stayed, turn, finer = len(near.done_ends), 0, 0
    for index in range(stayed):
        ends[index] = near.done_ends[index]
    for position in range(count):
        component = plan[ORDER, position]
        if near.turn[component] == NONE:
            continue
        finer += abs(near.turn[component] - turn)
        turn += 1
        home, station = near.home[component], plan[STATION, component]
        if station != home:
            finer += RESTATIONED + (0 if home == NONE else abs(station - home))
        else:
            length = ends_below(ends, stayed, near.place[component])
            ends[length], stayed = near.place[component], max(stayed, length + 1)
    return (near.shared - stayed) * MOVED + finer


@inlined
def ends_below(ends: Ints, count: int, place: int) -> int:
    """Count how many of the first `count` of `ends`, which rise, are less than `place`."""
    if count == 0 or ends[count - 1] < place:  # the usual case in a plan that is near
        return count
    low, high = 0, count - 1
    while low < high:
        middle = (low + high) >> 1
        if ends[middle] < place:
            low = middle + 1
        else:
            high = middle
    return low
