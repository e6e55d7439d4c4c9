"""Chained hash tables for kernels. Entries are always compared in full, so a collision costs only time."""

import numpy as np

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import Ints


def make_buckets(entries: int) -> Ints:
    """Make an empty table. A bucket holds its first entry plus one, so that zeros mean empty."""
    return np.zeros(1 << (entries // 4).bit_length(), np.int32)


@inlined
def mix(mark: int, value: int) -> int:
    """Add one more value to a hash."""
    return (mark ^ (mark >> 29) ^ value) * 0x2545F4914F6CDD1D + 1


@inlined
def bucket_of(mark: int, buckets: Ints) -> int:
    """Give the bucket that a hash belongs in."""
    return (mix(mark, 0) >> 36) & (len(buckets) - 1)
