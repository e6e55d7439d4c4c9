"""The partial plans of one length, by state. Within a state, only the non-dominated are kept."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.model.types import OBJECTIVES
from hubasp.solvers.core.problem import NONE, Ints, Problem, Wholes
from hubasp.solvers.exact.costs import SUPPORTED, Costs, FixedPoint
from hubasp.solvers.objectives import CHANGEOVER, CYCLE_TIME, PATH_DISTANCE, STATION_MOVES

# Facts. How the plan came about:
PARENT, COMPONENT, LAST_STATION = range(3)
# and what its future depends on, besides the state: the last setup class, the station at which it could stay,
# and the set that was placed when its open step began. The last two are NONE where they do not matter.
LAST_CLASS, STAY, STEP_START = range(3, 6)
# For its bounds:
LAST_EDGE, MOVES_AHEAD = range(6, 8)
_FACTS = 8
# Values. After the objectives come the time of the open step, a bit for each tie, and each station's load.
STEP_TIME, TIES, LOADS = range(len(OBJECTIVES), len(OBJECTIVES) + 3)

_MOST_BYTES = 200 * 2**20
_GUARDS = np.uint64(0x8000_8000_8000_8000)  # a word holds four values of 15 bits, each under a guard bit


class Layer(NamedTuple):
    """The plans of `states[i]` are the rows from `state_at[i]` up to `state_at[i + 1]`."""

    states: Ints
    state_at: Ints
    facts: Ints
    values: Wholes
    signatures: np.ndarray  # dominance signatures: values cut short, so that one subtraction compares four
    filled: Wholes  # how many rows; the next is for a candidate


def make_layer(costs: Costs) -> Layer:
    """Make a layer with as many rows as its share of memory allows."""
    room = _MOST_BYTES // (4 * _FACTS + 8 * (LOADS + costs.load_count + 2))
    return Layer(
        np.zeros(1, np.int32),
        np.arange(2, dtype=np.int32),
        np.empty((room, _FACTS), np.int32),
        np.empty((room, LOADS + costs.load_count), np.int64),
        np.empty((room, 2), np.uint64),
        np.zeros(1, np.int64),
    )


def make_root(problem: Problem, numbers: FixedPoint, least_cycle: float, least_distance: int) -> Layer:
    """Make the layer of the empty plan. `least_cycle` and `least_distance` are proven bounds, or 0."""
    costs, root = numbers.costs, make_layer(numbers.costs)
    root.facts[0], root.values[0] = NONE, 0
    root.facts[0, [LAST_CLASS, LAST_STATION]] = 0, problem.last_station
    root.values[0, LOADS:] = costs.base_load[: costs.load_count]
    lightest = np.where(problem.allowed, costs.base_load, costs.base_load.max()).min(axis=1)
    proven = numbers.least_alike(np.full(len(problem.objectives), least_cycle))
    bounds = (lightest + costs.load).max(), *costs.base_load, *proven[problem.objectives == CYCLE_TIME]
    root.values[0, [CYCLE_TIME, PATH_DISTANCE]] = max(bounds), least_distance
    return root


def origins(layer: Layer) -> Ints:
    """Copy for each plan its parent, and the component and station that it adds."""
    return layer.facts[: layer.filled[0], : LAST_STATION + 1].copy()


def reuse(layer: Layer, states: Ints) -> Layer:
    """Make an empty layer for `states`, in the memory of one that is no longer needed."""
    layer.filled[0] = 0
    return layer._replace(states=states, state_at=np.zeros(len(states) + 1, np.int32))


def without_empty_states(layer: Layer) -> Layer:
    """Drop the states that have no plan left."""
    used = np.diff(layer.state_at) > 0
    return layer._replace(states=layer.states[used], state_at=layer.state_at[np.append(used, True)])


@inlined
def keep_candidate(costs: Costs, layer: Layer, begin: int) -> int:
    """Add the candidate unless a row from `begin` on is as good, and drop those that it beats.

    Returns how many rows it met.
    """
    new, signs = layer.filled[0], layer.signatures
    _sign(costs, layer, new)
    one, two = signs[new, 0], signs[new, 1]
    other = new - 1
    while other >= begin:  # the newest first: they come from like parents
        if _none_above(signs[other, 0], signs[other, 1], one, two) and _covers(costs, layer, other, new):
            return int(new - other)
        other -= 1

    end, other = new, begin
    while other < end:
        if _none_above(one, two, signs[other, 0], signs[other, 1]) and _covers(costs, layer, new, other):
            end -= 1
            copy_row(layer, end, other)
        else:
            other += 1
    if end < new:
        copy_row(layer, new, end)
    layer.filled[0] = end + 1
    return int(2 * (new - begin))


@inlined
def _covers(costs: Costs, layer: Layer, one: int, other: int) -> bool:
    """Whether every completion of `other` is at least as good after `one`."""
    facts, values = layer.facts, layer.values
    start = facts[other, STEP_START]
    if start != NONE and (facts[one, STEP_START] != start or facts[one, STAY] != facts[other, STAY]):
        return False
    change = costs.changeover_slack[facts[one, LAST_CLASS], facts[other, LAST_CLASS]]
    move = costs.move * (facts[other, STAY] != NONE and facts[other, STAY] != facts[one, STAY])
    worse = values[one, TIES] & ~values[other, TIES] != 0
    for objective in SUPPORTED:
        slack = change * (objective == CHANGEOVER) + move * (objective == STATION_MOVES)
        worse |= values[one, objective] + slack > values[other, objective]
    for station in range(costs.load_count):
        worse |= values[one, LOADS + station] > values[other, LOADS + station]
    return not worse


@inlined
def _sign(costs: Costs, layer: Layer, row: int) -> None:
    """Write a row's signature: the leading bits of its objectives, and of the even and odd stations' loads.

    A signature only rules comparisons out, so it does no harm if some objectives fall off its end.
    """
    values, one, two, even, odd = layer.values, 0, 0, 0, 0
    for objective in SUPPORTED:
        one, two = two, one << 16 | values[row, objective] >> costs.spare_bits[objective]
    for station in range(costs.load_count):
        even, odd = odd + values[row, LOADS + station], even
    layer.signatures[row, 0] = one << 16 | even >> costs.spare_bits[CYCLE_TIME]
    layer.signatures[row, 1] = two << 16 | odd >> costs.spare_bits[CYCLE_TIME]


@inlined
def _none_above(one: np.uint64, two: np.uint64, other_one: np.uint64, other_two: np.uint64) -> bool:
    """Say whether no value of the first signature is above the same value of the other."""
    return bool(((other_one | _GUARDS) - one) & ((other_two | _GUARDS) - two) & _GUARDS == _GUARDS)


@inlined
def copy_row(layer: Layer, source: int, target: int) -> None:
    """Copy one partial plan over another."""
    for column in range(_FACTS):
        layer.facts[target, column] = layer.facts[source, column]
    for column in range(layer.values.shape[1]):
        layer.values[target, column] = layer.values[source, column]
    for word in range(2):
        layer.signatures[target, word] = layer.signatures[source, word]
