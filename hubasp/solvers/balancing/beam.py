"""Beam search for a line that keeps to a given cycle time: fill one station after another."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import NONE, Flags, Floats, Ints, PlanArray, Wholes

KEPT, SEEN, CUT_SHORT, NODES = range(4)


class TaktLine(NamedTuple):
    """The stations in the order of filling, and the components in the order of trying. Times are whole."""

    time: Wholes
    merit: Floats  # of having a component placed; the beam keeps the partial lines with the most
    key: Wholes  # random; a set of components is known by the xor of its keys
    ranking: Ints
    succ_at: Ints
    succs: Ints
    pred_count: Ints
    deadline: Ints  # the last station that a component can wait for
    usable: Flags
    capacity: Ints
    space: Wholes  # the time free at each station
    slack: int  # the idle time that the whole line can afford
    patience: int  # nodes to try for one partial line


class Level(NamedTuple):
    """Partial lines that fill the same stations. `heap` orders them, least merit first."""

    tally: Wholes  # by KEPT, SEEN, CUT_SHORT and NODES
    stations: PlanArray  # [line, component], or NONE
    idle: Wholes
    merit: Floats
    key: Wholes
    heap: Ints
    seen: Wholes


def make_level(size: int, width: int) -> Level:
    """Make room for `width` partial lines of `size` components."""
    return Level(
        np.zeros(NODES + 1, np.int64),
        np.full((width, size), NONE, np.int16),
        np.zeros(width, np.int64),
        np.zeros(width),
        np.zeros(width, np.int64),
        np.zeros(width, np.int32),
        np.zeros(1 << (16 * width).bit_length(), np.int64),
    )


@no_alloc_kernel
def extend(
    line: TaktLine, station: int, parents: Level, children: Level, first: int, nodes: int, work: Ints
) -> int:
    """Fill `station` for the parents from `first` on, for about `nodes`. Returns the next parent."""
    limit = children.tally[NODES] + nodes
    for parent in range(first, parents.tally[KEPT]):
        if children.tally[NODES] >= limit:
            return parent
        _try_loads(line, station, parents, parent, children, work)
    return int(parents.tally[KEPT])


@inlined
def _try_loads(
    line: TaktLine, station: int, parents: Level, parent: int, children: Level, work: Ints
) -> None:
    """Try, depth first, the sets of components that fit the station and leave no room for another."""
    waiting, ready, chosen, ready_before, least_skipped = work[0], work[1], work[2], work[3], work[4]
    ready_count, due = _find_ready(line, station, parents.stations[parent], waiting, ready)
    free, depth, index, nodes = line.space[station], 0, 0, 0
    least_skipped[0], descending = NONE, True
    while nodes < line.patience:
        nodes += 1
        if depth == line.capacity[station]:
            index = ready_count
        while index < ready_count and line.time[ready[index]] > free:
            index = ready_count if line.deadline[ready[index]] <= station else index + 1
        if index < ready_count:
            component = ready[index]
            chosen[depth], ready_before[depth] = index, ready_count
            depth += 1
            least_skipped[depth] = least_skipped[depth - 1]
            free -= line.time[component]
            due -= line.deadline[component] <= station
            for link in range(line.succ_at[component], line.succ_at[component + 1]):
                later = line.succs[link]
                waiting[later] -= 1
                if waiting[later] == 0 and line.usable[later, station]:
                    ready[ready_count] = later
                    ready_count += 1
            index, descending = index + 1, True
            continue

        skipped = least_skipped[depth]
        full = depth == line.capacity[station] or skipped == NONE or line.time[skipped] > free
        if descending and full and due == 0 and parents.idle[parent] + free <= line.slack:
            _offer(line, station, parents, parent, children, ready, chosen, depth, free)
        if depth == 0:
            break
        depth -= 1
        index, ready_count, descending = chosen[depth], ready_before[depth], False
        component = ready[index]
        free += line.time[component]
        for link in range(line.succ_at[component], line.succ_at[component + 1]):
            waiting[line.succs[link]] += 1
        if least_skipped[depth] == NONE or line.time[component] < line.time[least_skipped[depth]]:
            least_skipped[depth] = component
        due += line.deadline[component] <= station
        index = ready_count if line.deadline[component] <= station else index + 1
    children.tally[CUT_SHORT] += nodes == line.patience
    children.tally[NODES] += nodes + len(line.time) // 4


@inlined
def _find_ready(
    line: TaktLine, station: int, placed: PlanArray, waiting: Ints, ready: Ints
) -> tuple[int, int]:
    """List what can go on next. Returns how many, and how many components cannot wait for a later station."""
    for component in range(len(placed)):
        waiting[component] = line.pred_count[component]
    for component in range(len(placed)):
        if placed[component] != NONE:
            for link in range(line.succ_at[component], line.succ_at[component + 1]):
                waiting[line.succs[link]] -= 1
    count = due = 0
    for rank in range(len(placed)):
        component = line.ranking[rank]
        if placed[component] == NONE:
            due += line.deadline[component] <= station
            if waiting[component] == 0 and line.usable[component, station]:
                ready[count] = component
                count += 1
    return count, due


@inlined
def _offer(
    line: TaktLine,
    station: int,
    parents: Level,
    parent: int,
    children: Level,
    ready: Ints,
    chosen: Ints,
    depth: int,
    free: int,
) -> None:
    """Keep the parent with the chosen load as a child, if it is new and among those of most merit."""
    merit, key = parents.merit[parent], parents.key[parent]
    for index in range(depth):
        merit += line.merit[ready[chosen[index]]]
        key ^= line.key[ready[chosen[index]]]
    heap, kept = children.heap, children.tally[KEPT]
    if kept == len(heap) and merit <= children.merit[heap[0]]:
        children.tally[CUT_SHORT] += 1
        return
    if _seen_before(children, key | 1):
        return

    if kept < len(heap):
        child = hole = kept
        children.tally[KEPT] += 1
        while hole > 0 and children.merit[heap[(hole - 1) // 2]] > merit:
            heap[hole] = heap[(hole - 1) // 2]
            hole = (hole - 1) // 2
    else:
        children.tally[CUT_SHORT] += 1
        child, hole = heap[0], 0
        while 2 * hole + 1 < kept:
            lesser = 2 * hole + 1
            if lesser + 1 < kept and children.merit[heap[lesser + 1]] < children.merit[heap[lesser]]:
                lesser += 1
            if children.merit[heap[lesser]] >= merit:
                break
            heap[hole], hole = heap[lesser], lesser
    heap[hole] = child
    children.merit[child], children.key[child], children.idle[child] = merit, key, parents.idle[parent] + free
    for component in range(len(line.time)):
        children.stations[child, component] = parents.stations[parent, component]
    for index in range(depth):
        children.stations[child, ready[chosen[index]]] = station
    children.tally[NODES] += len(line.time) // 16


@inlined
def _seen_before(level: Level, key: int) -> bool:
    """Say whether this set of components was offered before, and remember it."""
    seen = level.seen
    slot = (key >> 1) & (len(seen) - 1)
    while seen[slot] != 0:
        if seen[slot] == key:
            return True
        slot = (slot + 1) & (len(seen) - 1)
    if 2 * level.tally[SEEN] < len(seen):  # past that, a duplicate only wastes a place
        seen[slot] = key
        level.tally[SEEN] += 1
    return False
