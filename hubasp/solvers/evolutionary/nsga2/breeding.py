"""Children from parents that win their tournaments."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined
from hubasp.kernels.rng import Rng, below, uniform
from hubasp.solvers.core.problem import Flags, Ints, PlanArray, Problem
from hubasp.solvers.evolutionary.nsga2.operators import cross, mutate
from hubasp.solvers.evolutionary.stations import Workspace

# The fingerprints of the plans in a generation, as an open hash table in which 0 is free.
Register = NDArray[np.uint64]

_MATINGS = 3  # for a child that is like no other


class GaParameters(NamedTuple):
    crossover: float
    mutation: float


@no_alloc_kernel
def register_plans(plans: PlanArray, register: Register, clones: Flags) -> None:
    """Empty the register and enter `plans`, and mark those that repeat an earlier one."""
    for slot in range(len(register)):
        register[slot] = 0
    for row in range(len(plans)):
        clones[row] = _is_known(plans[row], register)


@no_alloc_kernel
def breed(
    problem: Problem,
    parents: PlanArray,
    children: PlanArray,
    mothers: Ints,
    clones: Flags,
    register: Register,
    rates: GaParameters,
    work: Workspace,
) -> None:
    """Write `children` and `mothers`, and mark children that are not new. Parents are ranked, best first."""
    for row in range(len(children)):
        child = children[row]
        for _ in range(_MATINGS):
            mother = mothers[row] = _tournament(len(parents), work.rng)
            for layer in range(2):
                for gene in range(problem.size):
                    child[layer, gene] = parents[mother, layer, gene]
            if uniform(work.rng) < rates.crossover:
                cross(problem, child, parents[_tournament(len(parents), work.rng)], work)
            if uniform(work.rng) < rates.mutation:
                mutate(problem, child, work)
            clones[row] = _is_known(child, register)
            if not clones[row]:
                break


@inlined
def _tournament(count: int, rng: Rng) -> int:
    """Draw two of the ranked parents, and return the better."""
    return min(below(rng, count), below(rng, count))


@not_inlined
def _is_known(plan: PlanArray, register: Register) -> bool:
    """Enter a plan in the register, and say whether it was there before."""
    mark = np.uint64(1)
    for gene in range(plan.shape[1]):
        pair = np.uint64(plan[0, gene] * 512 + plan[1, gene])
        mark = (mark ^ (mark >> np.uint64(29)) ^ pair) * np.uint64(0x9E3779B97F4A7C15)
    mark |= np.uint64(1)
    slot = np.int64(mark >> np.uint64(40)) & (len(register) - 1)
    while register[slot] and register[slot] != mark:
        slot = (slot + 1) & (len(register) - 1)
    known = register[slot] == mark
    register[slot] = mark
    return bool(known)
