"""Every set of components that can be on the product at one moment, and the ways from one to the next."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined
from hubasp.solvers.core.geometry import Bits, clear, flip, has, meets
from hubasp.solvers.core.problem import NONE, Ints, Problem, Wholes
from hubasp.solvers.exact.costs import SLICE_WORK
from hubasp.solvers.exact.dominance import dominators_of
from hubasp.solvers.exact.hashing import bucket_of, make_buckets, mix
from hubasp.solvers.exact.setups import setup_classes
from hubasp.solvers.rules import blocking, contact

MOST_SETS = 1_500_000
_MOST_EDGES = 10_000_000
_MOST_WORDS = 8_000_000
_SETS, _EDGES, _DONE = range(3)


class Lattice(NamedTuple):
    """Sets are numbered by size, from the empty one to the full one.

    A set's edges add one component, lowest first, in each setup class that its open approaches give it.
    Every edge lies on a way to the full set.
    """

    members: Bits
    depth: NDArray[np.int16]
    edge_at: Ints
    adds: NDArray[np.int16]
    setup_class: NDArray[np.int16]
    leads_to: Ints


class _Growth(NamedTuple):
    setup_class: Ints  # by approach
    dominators: Bits  # by component: while one of these is ready, it waits
    buckets: Ints
    chain: Ints
    counts: Wholes
    spare: Bits  # room to work, for two sets


def build_lattice(problem: Problem, wary: bool) -> Generator[None, None, Lattice | None]:
    """List all sets and their edges. Return None if they are too many, or if `wary` and they look so."""
    words = -(-problem.size // 64)
    room = min(MOST_SETS, _MOST_WORDS // words, (1 << problem.size) + problem.size)
    members, depth = np.zeros((room, words), np.int64), np.zeros(room, np.int16)
    edge_at, leads_to = np.zeros(room + 1, np.int32), np.empty(_MOST_EDGES, np.int32)
    adds, classes = np.empty(_MOST_EDGES, np.int16), np.empty(_MOST_EDGES, np.int16)
    lattice = Lattice(members, depth, edge_at, adds, classes, leads_to)
    growth = _Growth(
        setup_classes(problem),
        dominators_of(problem),
        make_buckets(room),
        np.empty(room, np.int32),
        np.array([1, 0, 0]),
        np.zeros((2, words), np.int64),
    )
    while _grow(problem, lattice, growth):
        sets, edges, done = growth.counts.tolist()
        if done == sets:
            by_edge = adds[:edges], classes[:edges], leads_to[:edges]
            lattice = Lattice(members[:sets], depth[:sets], edge_at[: sets + 1], *by_edge)
            return (yield from _without_dead_ends(lattice)) if problem.geometry.connected else lattice
        # Suppose that every size has as many sets as the newest, until as few are left as are now on.
        newest = sets - int(depth[:sets].searchsorted(depth[sets - 1]))
        if wary and sets + newest * (problem.size - 2 * int(depth[sets - 1])) > MOST_SETS:
            return None
        yield
    return None


def _without_dead_ends(lattice: Lattice) -> Generator[None, None, Lattice]:
    """Drop the edges to sets from which contact leaves no way to the full set."""
    members, depth, edge_at, adds, classes, leads_to = lattice
    alive, starts = depth == depth[-1], depth.searchsorted(np.arange(depth[-1] + 1)).tolist()
    work = 0
    for begin, end in zip(starts[-2::-1], starts[:0:-1], strict=True):
        ways_on = np.append(0, alive[leads_to[edge_at[begin] : edge_at[end]]].cumsum())
        alive[begin:end] = np.diff(ways_on[edge_at[begin : end + 1] - edge_at[begin]]) > 0
        if (work := work + 5 * len(ways_on)) > SLICE_WORK:
            work = 0
            yield
    if alive.all():
        return lattice
    kept = alive[leads_to].nonzero()[0]
    edge_at = kept.searchsorted(edge_at).astype(np.int32)
    return Lattice(members, depth, edge_at, adds[kept], classes[kept], leads_to[kept])


@inlined
def holds(lattice: Lattice, placed: int, component: int) -> bool:
    """Say whether the set with number `placed` has the component."""
    return bool((lattice.members[placed, component >> 6] >> (component & 63)) & 1)


@inlined
def meets_step(lattice: Lattice, sets: Bits, component: int, start: int, placed: int) -> bool:
    """Whether `sets[component]` has any that went on between the sets `start` and `placed`."""
    common = 0
    for word in range(sets.shape[1]):
        common |= sets[component, word] & lattice.members[placed, word] & ~lattice.members[start, word]
    return common != 0


@no_alloc_kernel
def _grow(problem: Problem, lattice: Lattice, growth: _Growth) -> bool:
    """Give one slice of sets their edges. False once there is no room."""
    classes, dominators, buckets, chain, counts, spare = growth
    members, geometry, ready, work = lattice.members, problem.geometry, spare[0], 0
    while counts[_DONE] < counts[_SETS] and work < SLICE_WORK:
        if counts[_SETS] + problem.size > len(members) or counts[_EDGES] + len(classes) > len(lattice.adds):
            return False
        placed = counts[_DONE]
        on, before = members[placed], problem.completed_count + lattice.depth[placed]
        clear(ready)
        for component in range(problem.size):
            if not has(on, component) and _has_predecessors(problem, component, on):
                flip(ready, component)
        for component in range(problem.size):
            if not has(ready, component) or meets(dominators, component, ready):
                continue
            if not contact.admits(geometry, on, component, before):
                continue
            new, mark = counts[_SETS], 0
            for word in range(len(on)):
                members[new, word] = on[word] | (word == component >> 6) << (component & 63)
                mark = mix(mark, members[new, word])
            bucket = bucket_of(mark, buckets)
            after = buckets[bucket] - 1
            while after != NONE and not _same(members, as_int64(after), new):
                after, work = chain[after], work + 10
            work += 20 + 4 * len(on)
            if after == NONE:
                if geometry.directed:
                    possible, tests = _leaves_a_way(problem, component, members[new], spare[1])
                    work += tests * (4 + 2 * len(on))
                    if not possible:
                        continue
                after, chain[new], buckets[bucket] = new, buckets[bucket] - 1, new + 1
                lattice.depth[new] = lattice.depth[placed] + 1
                counts[_SETS] += 1
            edge = begin = counts[_EDGES]
            for approach in range(geometry.approach_at[component], geometry.approach_at[component + 1]):
                repeats = edge > begin and lattice.setup_class[edge - 1] == classes[approach]
                if not repeats and not meets(geometry.blockers, approach, on):
                    lattice.adds[edge], lattice.leads_to[edge] = component, after
                    lattice.setup_class[edge] = classes[approach]
                    edge += 1
            counts[_EDGES] = edge
        lattice.edge_at[placed + 1] = counts[_EDGES]
        counts[_DONE] += 1
        work += 3 * problem.size
    return True


@inlined
def _has_predecessors(problem: Problem, component: int, on: Bits) -> bool:
    """Say whether all predecessors of the component are in `on`."""
    link = problem.pred_at[component + 1] - 1
    while link >= problem.pred_at[component] and has(on, as_int64(problem.preds[link])):
        link -= 1
    return bool(link < problem.pred_at[component])


@not_inlined
def _leaves_a_way(problem: Problem, newest: int, on: Bits, product: Bits) -> tuple[bool, int]:
    """Whether `newest` is open, and all the others can still go on. Also counts the components tested.

    They can if they come off the whole product, in any order, for taking one off blocks nothing.
    """
    left = 0
    for word in range(len(on)):
        product[word] = on[word]
    for component in range(problem.size):  # most failures show at once
        if component == newest or not has(on, component):
            if not blocking.admits(problem.geometry, on, component):
                return False, component
            if component != newest:
                flip(product, component)
                left += 1
    before, tests = left + 1, problem.size
    while 0 < left < before:
        before, tests = left, tests + problem.size // 4 + 2 * left
        for component in range(problem.size - 1, -1, -1):
            pending = has(product, component) and not has(on, component)
            free = pending and blocking.admits(problem.geometry, product, component)
            link = problem.succ_at[component]
            while free and link < problem.succ_at[component + 1]:
                free, link = not has(product, as_int64(problem.succs[link])), link + 1
            if free:
                flip(product, component)
                left -= 1
    return left == 0, tests


@inlined
def _same(members: Bits, one: int, other: int) -> bool:
    """Say whether two rows hold the same set."""
    differences = 0
    for word in range(members.shape[1]):
        differences |= members[one, word] ^ members[other, word]
    return differences == 0
