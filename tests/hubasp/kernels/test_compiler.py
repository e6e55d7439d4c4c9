"""Kernels do what Python does, and other users of Numba notice nothing."""

import gc
import os
import subprocess
import sys
from typing import NamedTuple

import numba
import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined


class Inner(NamedTuple):
    flag: bool
    small: np.int16
    table: np.ndarray


class Outer(NamedTuple):
    count: int
    inner: Inner
    scale: float
    row: np.ndarray


@inlined
def twice(number):
    return 2 * number


@not_inlined
def corner(inner):
    flag, small, table = inner
    table[-1, -2] += small
    return table[-1, -2] if flag else table[0, 0]


@no_alloc_kernel
def work(outer, narrow):
    total = twice(3) + twice(outer.count) + twice(narrow[0]) + corner(outer.inner)
    for index in range(len(outer.row)):
        outer.row[index] += index * outer.scale
    return total + outer[3][np.uint8(1)] + outer.inner.table[1][0]


def arguments(flag, step):
    inner = Inner(flag, np.int16(-7), np.arange(12, dtype=np.int32).reshape(3, 4))
    return Outer(5, inner, 0.5, np.arange(6.0)[::step]), np.array([20_000], np.int16)


def test_a_kernel_reads_and_writes_nested_tuples_and_counts_constants_from_the_end():
    for flag, step, expected in [(True, 1, 40_024.5), (False, 2, 40_022.5)]:
        outer, narrow = arguments(flag, step)
        row = outer.row + 0.5 * np.arange(len(outer.row))
        assert work(outer, narrow) == 6 + 10 + 40_000 + (3 if flag else 0) + row[1] + 4 == expected
        assert outer.row.tolist() == row.tolist()
        assert outer.inner.table[2].tolist() == [8, 9, 3, 11]
    assert len(twice.overloads) <= 1  # none if the kernel came from the cache
    assert gc.isenabled()


def test_plain_numba_still_takes_and_returns_tuples_by_value():
    class Pair(NamedTuple):
        count: int
        row: np.ndarray

    work(*arguments(True, 1))
    doubled = numba.njit(lambda pair: (pair, pair.row * 2))(Pair(1, np.ones(2)))
    assert (doubled[0].count, doubled[1].tolist()) == (1, [2, 2])


PICK = """
import numpy as np
from hubasp.kernels.jit import no_alloc_kernel

@no_alloc_kernel
def pick(row, index):
    return row[index] + row[-1]

for index in (1, -1, 3):
    try:
        print(pick(np.arange(3), index))
    except IndexError:
        print("refused")
"""


def test_checking_bounds_finds_an_index_past_either_end(tmp_path):
    (tmp_path / "pick.py").write_text(PICK)
    environment = os.environ | {"NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    output = subprocess.check_output([sys.executable, tmp_path / "pick.py"], env=environment, text=True)
    assert output.split() == ["3", "refused", "refused"]


@no_alloc_kernel
def extremes(row, number):
    return min(row[0], number), max(row[0], 2, number), max(row), min(row[0], row[1]) ** 2


def test_min_and_max_take_mixed_numbers_or_an_array():
    assert extremes(np.array([3, -4, 9], np.int16), 2.5) == (2.5, 3.0, 9, 16)
