"""Random numbers for kernels. The state is passed in, so a result never depends on which thread ran it."""

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import inlined

Rng = NDArray[np.uint64]


def make_rng(*seeds: int) -> Rng:
    """Make the state of a random generator from one or more seeds."""
    return np.random.SeedSequence(seeds).generate_state(1, np.uint64).astype(np.uint64)


@inlined
def _next(rng: Rng) -> np.uint64:
    """Draw 64 random bits, with SplitMix64 by Steele, Lea and Flood."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    bits: np.uint64 = rng[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(rng: Rng) -> float:
    """Draw a number from 0 up to, but never, 1."""
    return float(np.int64(_next(rng) >> np.uint64(11))) * 2.0**-53


@inlined
def below(rng: Rng, bound: int) -> int:
    """Draw a whole number from 0 to `bound` - 1."""
    return int((np.int64(_next(rng) >> np.uint64(33)) * bound) >> 31)


@inlined
def one_in(rng: Rng, times: int) -> bool:
    """Return true with a chance of one in `times`."""
    return below(rng, times) == 0
