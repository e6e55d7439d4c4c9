"""What blocks and touches what, as sets of bits, for the work that remains."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined
from hubasp.model.component import Component
from hubasp.model.types import Model
from hubasp.scoring.directions import last_directions

# The last axis is a set: number k is in it if bit k % 64 of word k // 64 is set.
Bits = NDArray[np.int64]

NO_DIRECTION = -1


class Geometry(NamedTuple):
    """The approaches of component `c` are those from `approach_at[c]` up to `approach_at[c + 1]`.

    One that completed work blocks is left out, so a component that has none can never go on. A component
    without `approaches` has one that nothing blocks, along its `direction` or NO_DIRECTION.

    If `directed`, `Problem.change` leaves out changes of direction. They are counted from the directions
    that could have served all components since the last change: see `follow`.
    """

    directed: bool  # whether the model has approaches
    connected: bool
    turn_cost: float  # of a change of direction; 0 unless `directed`
    approach_at: NDArray[np.int32]
    direction: NDArray[np.int32]  # by approach
    blockers: Bits  # by approach
    listed: NDArray[np.bool_]  # [setup class, next class]: the pair's own cost stands for a turn too
    last_directions: Bits  # those that the completed work may have ended with, at its least cost
    touching: Bits  # by component
    anchored: NDArray[np.bool_]  # needs no contact, as it touches completed work or none is `connected`

    @property
    def binds(self) -> bool:
        """Whether blocking or contact can restrict the order."""
        return self.directed or self.connected


def make_geometry(
    model: Model, done: Sequence[str], parts: Sequence[Component], listed: NDArray[np.bool_]
) -> Geometry:
    """Encode what blocks and touches the `parts` that remain after the components in `done`."""
    number, built = {part.id: index for index, part in enumerate(parts)}, frozenset(done)
    ways = [_ways(part, built) if model.has_approaches else {None: ()} for part in parts]
    sides = [side for choices in ways for side in choices]
    last = last_directions(model, done) if model.has_approaches else []
    names = {side: index for index, side in enumerate(dict.fromkeys(filter(None, [*sides, *last])))}
    touching = [model.touching[part.id] if model.connected else frozenset() for part in parts]
    return Geometry(
        model.has_approaches,
        model.connected,
        float(model.changeover.direction * model.has_approaches),
        np.cumsum([0, *map(len, ways)], dtype=np.int32),
        np.array([names[side] if side else NO_DIRECTION for side in sides], np.int32),
        _sets([ids for choices in ways for ids in choices.values()], number),
        listed,
        _sets([last], names)[0],
        _sets([ids - built for ids in touching], number),
        np.array([not model.connected or not ids.isdisjoint(built) for ids in touching], bool),
    )


def _ways(part: Component, built: frozenset[str]) -> dict[str | None, Sequence[str]]:
    """Map each direction that the completed work leaves open to the components that block it."""
    if not part.approaches:
        return {part.direction: ()}
    return {side: ids for side, ids in part.usable_approaches.items() if not built or built.isdisjoint(ids)}


def _sets(lists: Sequence[Collection[str]], number: Mapping[str, int]) -> Bits:
    """Turn lists of ids into sets of bits, one row for each list."""
    flags = np.zeros((len(lists), len(number)), bool)
    for row, ids in enumerate(lists):
        if ids:
            flags[row, list(map(number.__getitem__, ids))] = True
    return to_bits(flags)


def to_bits(flags: NDArray[np.bool_]) -> Bits:
    """Pack each row of flags into a set of bits."""
    packed = np.zeros((len(flags), -(-flags.shape[1] // 64) * 8), np.uint8)
    packed[:, : -(-flags.shape[1] // 8)] = np.packbits(flags, axis=1, bitorder="little")
    return packed.view(np.int64)


def to_flags(sets: Bits, size: int) -> NDArray[np.bool_]:
    """Unpack each set of bits into a row of `size` flags."""
    return np.unpackbits(sets.view(np.uint8), axis=1, count=size, bitorder="little").view(bool)


def to_ints(sets: Iterable[Bits]) -> list[int]:
    """Turn each set of bits into one Python integer."""
    return [int.from_bytes(words.tobytes(), "little") for words in sets]


@inlined
def clear(row: NDArray[np.integer]) -> None:
    """Fill a row with zeros. That empties a set of bits."""
    for index in range(len(row)):
        row[index] = 0


@inlined
def flip(members: Bits, number: int) -> None:
    """Add a number that is not in the set, or take out one that is."""
    members[number >> 6] ^= as_int64(1) << (number & 63)


@inlined
def has(members: Bits, number: int) -> bool:
    """Say whether a number is in a set of bits."""
    return bool((members[number >> 6] >> (number & 63)) & 1)


@inlined
def meets(sets: Bits, row: int, members: Bits) -> bool:
    """Say whether `sets[row]` and `members` have any number in common."""
    word = 0
    while word < sets.shape[1] and not sets[row, word] & members[word]:
        word += 1
    return bool(word < sets.shape[1])


@inlined
def follow(geometry: Geometry, component: int, listed: bool, on: Bits, before: Bits, after: Bits) -> bool:
    """Whether `component` needs a change of direction, if it goes on next.

    `before` holds the directions that the last one may have taken at the least cost so far, and `after` is
    given those of this one. Since all changes cost the same, it is best to put each off as long as possible.
    """
    had = 0
    for word in range(len(after)):
        had |= before[word]
        after[word] = 0
    # It tries the open approaches that go on as before, and then all open ones. A blocked component, which
    # only an invalid plan has, chooses as if it were free.
    for attempt in range(4):
        stays, free, found = attempt % 2 == 0, attempt > 1, False
        if stays and (listed or not had):
            continue
        for approach in range(geometry.approach_at[component], geometry.approach_at[component + 1]):
            side = as_int64(geometry.direction[approach])
            if side == NO_DIRECTION:
                return False
            if (not stays or has(before, side)) and (free or not meets(geometry.blockers, approach, on)):
                flip(after, side)
                found = True
        if found:
            return had != 0 and not (stays or listed)
    return False
