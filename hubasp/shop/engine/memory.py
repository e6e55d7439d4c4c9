"""The memory of a partial schedule. It is one array, so that one copy saves or restores it.

First come records, which are read by the names of their fields. Then comes the resource profile, a linked
list of segments of time. Only this module knows where anything lies.
"""

from collections.abc import Callable
from functools import cache
from inspect import get_annotations
from typing import Annotated, Any, Protocol, TypeVar, cast, overload

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import inlined

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Small = Annotated[int, "32 bits"]  # a field of a record that is not part of the memory
_Record_co = TypeVar("_Record_co", covariant=True)

NONE = -1
NEVER = 2**60
_USED = 0  # the place of `Counts.used`
_BEGIN, _NEXT, _ORIGIN, SEGMENT_HEAD = range(4)  # a segment's fields. Its words of free capacity follow.

# An index that cannot be negative spares the compiled code a test at every look-up.
at = cast(Callable[[Any], int], np.uint64)


class Records(Protocol[_Record_co]):
    """A NumPy array of records: `orders[3].finish` is one value, and `orders["finish"]` a column."""

    @overload
    def __getitem__(self, index: int) -> _Record_co: ...
    @overload
    def __getitem__(self, index: str) -> Ints: ...
    def __len__(self) -> int: ...


class Counts:
    used: int  # numbers of the memory
    read: int  # tasks of the list
    placed: int
    queued: int  # orders that wait for a bay


class OrderState:
    tasks_left: int
    finish: int
    bay: int  # or NONE
    is_admitted: int  # it has a bay, and so have all orders that it waits for
    ready: int  # from when it has that bay
    parked: int  # how many of its tasks wait for a bay
    users: int  # how many are in `State.users`


class BayState:
    occupant: int  # the unfinished order in it, or NONE
    free_at: int


class FullStretch:
    """A stretch in which a kind of work cannot start."""

    since: int
    until: int
    segment: int  # the one that holds `until`


def make_records(kind: type[_Record_co], count: int) -> Records[_Record_co]:
    """Records of zeros, with a field for each annotation of `kind`."""
    return cast(Records[_Record_co], np.zeros(count, _dtype(cast(Any, kind))))


def part_ends(orders: int, bays: int, users: int, full_stretches: int) -> Ints:
    """Where each of the parts before the profile ends."""
    counts, order, bay, stretch = (
        len(get_annotations(kind)) for kind in (Counts, OrderState, BayState, FullStretch)
    )
    return np.cumsum([counts, orders * order, bays * bay, users, full_stretches * stretch], dtype=np.int64)


def parts_of(memory: Ints, ends: Ints) -> list[Any]:
    """Views of the counts, the orders, the bays, the users and the full stretches."""
    kinds = _dtype(Counts), _dtype(OrderState), _dtype(BayState), memory.dtype, _dtype(FullStretch)
    return [part.view(kind) for part, kind in zip(np.split(memory, ends), kinds, strict=False)]


def empty_memory(profile_at: int, begins: Ints, free: Ints) -> Ints:
    """Zeros, and then a profile with a segment for each of `begins`, whose words are a row of `free`."""
    size = SEGMENT_HEAD + free.shape[1]
    places = profile_at + size * np.arange(len(begins))
    memory = np.append(np.zeros(profile_at, np.int64), np.column_stack([begins, places + size, places, free]))
    memory[_USED] = len(memory)
    return memory


@cache  # Numba knows a type of record by its identity, and is slow on each new one
def _dtype(kind: Any) -> np.dtype[Any]:
    """A record of whole numbers, with a field for each annotation of `kind`."""
    return np.dtype(
        (
            np.record,
            [(name, np.int32 if hint == Small else np.int64) for name, hint in get_annotations(kind).items()],
        )
    )


@inlined
def copy_range(source: Any, target: Any, first: int, last: int) -> None:
    """Copy the places from `first` up to `last`."""
    for index in range(at(first), at(last)):
        target[index] = source[index]


@inlined
def restore(saved: Ints, memory: Ints) -> None:
    """Copy all that is in use of one memory into another."""
    copy_range(saved, memory, 0, saved[_USED])


@inlined
def begin_of(memory: Ints, segment: int) -> int:
    """The time at which a segment begins."""
    return int(memory[at(segment + _BEGIN)])


@inlined
def next_of(memory: Ints, segment: int) -> int:
    """The segment that follows in time."""
    return int(memory[at(segment + _NEXT)])


@inlined
def origin_of(memory: Ints, segment: int) -> int:
    """The segment of the empty shop that this one was cut from."""
    return int(memory[at(segment + _ORIGIN)])


@inlined
def free_in(memory: Ints, segment: int, word: int) -> int:
    """One word of the capacity that is free in a segment."""
    return int(memory[at(segment + SEGMENT_HEAD + word)])


@inlined
def take_from(memory: Ints, segment: int, word: int, counts: int) -> None:
    """Lower one word of the capacity that is free in a segment."""
    memory[at(segment + SEGMENT_HEAD + word)] -= counts


@inlined
def split(memory: Ints, segment: int, time: int, words: int) -> int:
    """Cut a segment in two, and return the new one, which begins at `time`."""
    new = memory[_USED]
    memory[_USED] = new + SEGMENT_HEAD + words
    memory[at(new + _BEGIN)] = time
    memory[at(new + _NEXT)] = memory[at(segment + _NEXT)]
    memory[at(new + _ORIGIN)] = memory[at(segment + _ORIGIN)]
    memory[at(new + SEGMENT_HEAD)] = memory[at(segment + SEGMENT_HEAD)]
    if words > 1:
        for word in range(SEGMENT_HEAD + 1, SEGMENT_HEAD + words):
            memory[at(new + word)] = memory[at(segment + word)]
    memory[at(segment + _NEXT)] = new
    return int(new)
