"""A quick guess at the size of a proof, so that no time is spent on a hopeless one."""

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.kernels.rng import Rng, below, make_rng
from hubasp.solvers.core.problem import BY_SEQUENCE, Ints, Problem

_PROBES = 31
_PROBE_WORK = 500_000


def expected_sets(problem: Problem) -> float:
    """Estimate how many sets of components can be on the product at one moment."""
    rng, spare = make_rng(0), np.empty((3, problem.size), np.int32)
    probes = min(_PROBES, 1 + _PROBE_WORK // (problem.size + 4 * len(problem.preds)))
    return float(np.median([_probe(problem, spare, rng) for _ in range(probes)]))


def expected_fillings(problem: Problem) -> float:
    """Estimate in how many ways one set can fill the stations, as far as the other components care."""
    if problem.station_order == BY_SEQUENCE:
        return float(problem.station_count)
    users = problem.allowed.sum(axis=0)
    before = problem.allowed[: problem.size // 2].sum(axis=0)
    levels = np.min([before, users - before, problem.capacity, users - problem.capacity], axis=0)
    return float(np.exp(min(100.0, np.log1p(levels.clip(0)).sum())))


@no_alloc_kernel
def _probe(problem: Problem, spare: Ints, rng: Rng) -> float:
    """Make Knuth's estimate from one random order: each step multiplies by its ways on over its ways back."""
    waiting, ready, covered = spare[0], spare[1], spare[2]
    ways_on = ways_back = 0
    for component in range(problem.size):
        waiting[component] = problem.pred_at[component + 1] - problem.pred_at[component]
        covered[component] = 0
        ready[ways_on] = component
        ways_on += waiting[component] == 0
    total = alike = 1.0
    for _ in range(problem.size):
        choice = below(rng, ways_on)
        component = ready[choice]
        alike *= ways_on
        ways_on, ways_back = ways_on - 1, ways_back + 1
        ready[choice] = ready[ways_on]
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            ways_back -= 1 - covered[problem.preds[link]]
            covered[problem.preds[link]] = 1
        for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
            waiting[problem.succs[link]] -= 1
            if waiting[problem.succs[link]] == 0:
                ready[ways_on] = problem.succs[link]
                ways_on += 1
        alike = min(alike / ways_back, 1e30)
        total += alike
    return total
