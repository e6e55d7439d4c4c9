"""Every set of components that can be on the product at one moment, and the ways from one to the next."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.solvers.core.problem import NONE, Ints, Problem, Wholes
from hubasp.solvers.exact.costs import SLICE_WORK
from hubasp.solvers.exact.hashing import bucket_of, make_buckets, mix

MOST_SETS = 1_500_000
_MOST_EDGES = 10_000_000
_MOST_WORDS = 8_000_000
_WORD = 63
_SETS, _EDGES, _DONE = range(3)


class Lattice(NamedTuple):
    """Sets are numbered by size, from the empty one. A set's edges add one component, lowest first."""

    members: Wholes  # [set, word]: bits
    depth: NDArray[np.int16]
    edge_at: Ints
    adds: NDArray[np.int16]
    leads_to: Ints


def build_lattice(problem: Problem) -> Generator[None, None, Lattice | None]:
    """None if it is too large to hold."""
    words = -(-problem.size // _WORD)
    room = min(MOST_SETS, _MOST_WORDS // words, (1 << problem.size) + problem.size)
    lattice = Lattice(
        np.zeros((room, words), np.int64),
        np.zeros(room, np.int16),
        np.zeros(room + 1, np.int32),
        np.empty(_MOST_EDGES, np.int16),
        np.empty(_MOST_EDGES, np.int32),
    )
    buckets, chain, counts = make_buckets(room), np.empty(room, np.int32), np.array([1, 0, 0])
    while _grow(problem, lattice, buckets, chain, counts):
        sets, edges, done = counts.tolist()
        if done == sets:
            members, depth, edge_at, adds, leads_to = lattice
            return Lattice(members[:sets], depth[:sets], edge_at[: sets + 1], adds[:edges], leads_to[:edges])
        yield
    return None


@inlined
def holds(lattice: Lattice, placed: int, component: int) -> bool:
    return bool((lattice.members[placed, component // _WORD] >> (component % _WORD)) & 1)


@inlined
def edge_for(lattice: Lattice, placed: int, component: int) -> int:
    """NONE if `component` cannot come next."""
    for edge in range(lattice.edge_at[placed], lattice.edge_at[placed + 1]):
        if lattice.adds[edge] == component:
            return edge
    return NONE


@no_alloc_kernel
def _grow(problem: Problem, lattice: Lattice, buckets: Ints, chain: Ints, counts: Wholes) -> bool:
    """Give one slice of sets their edges. False once there is no room."""
    members, work = lattice.members, 0
    while counts[_DONE] < counts[_SETS] and work < SLICE_WORK:
        if counts[_SETS] + problem.size > len(members) or counts[_EDGES] + problem.size > len(lattice.adds):
            return False
        placed = counts[_DONE]
        for component in range(problem.size):
            if _is_ready(problem, lattice, placed, component):
                new, mark = counts[_SETS], 0
                for word in range(members.shape[1]):
                    bit = 1 << (component % _WORD) if word == component // _WORD else 0
                    members[new, word] = members[placed, word] | bit
                    mark = mix(mark, members[new, word])
                bucket = bucket_of(mark, buckets)
                duplicate = buckets[bucket] - 1
                while duplicate != NONE and not _same(lattice, duplicate, new):
                    duplicate, work = chain[duplicate], work + 10
                if duplicate == NONE:
                    duplicate, chain[new], buckets[bucket] = new, buckets[bucket] - 1, new + 1
                    lattice.depth[new] = lattice.depth[placed] + 1
                    counts[_SETS] += 1
                lattice.adds[counts[_EDGES]], lattice.leads_to[counts[_EDGES]] = component, duplicate
                counts[_EDGES] += 1
                work += 20 + 2 * members.shape[1]
        lattice.edge_at[placed + 1] = counts[_EDGES]
        counts[_DONE] += 1
        work += 2 * problem.size
    return True


@inlined
def _is_ready(problem: Problem, lattice: Lattice, placed: int, component: int) -> bool:
    if holds(lattice, placed, component):
        return False
    link = problem.pred_at[component + 1] - 1
    while link >= problem.pred_at[component] and holds(lattice, placed, as_int64(problem.preds[link])):
        link -= 1
    return bool(link < problem.pred_at[component])


@inlined
def _same(lattice: Lattice, one: int, other: int) -> bool:
    differences = 0
    for word in range(lattice.members.shape[1]):
        differences |= lattice.members[one, word] ^ lattice.members[other, word]
    return differences == 0
