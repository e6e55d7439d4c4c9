"""What differs between two plans of one product."""

from bisect import bisect_left
from collections.abc import Sequence

from hubasp.model import Plan


def moved_components(before: Plan, after: Plan) -> tuple[str, ...]:
    """Those at another station, and the fewest others that must be taken out and put back, in the new order.

    A component that only one of the plans has did not move.
    """
    place = {pair: at for at, pair in enumerate(zip(before.sequence, before.stations, strict=False))}
    stayed = [place[pair] for pair in zip(after.sequence, after.stations, strict=False) if pair in place]
    moved = set(before.sequence) - {before.sequence[at] for at in _longest_rising(stayed)}
    return tuple(id_ for id_ in after.sequence if id_ in moved)


def rising_ends(numbers: Sequence[int]) -> tuple[list[int], dict[int, int]]:
    """The least last number of a rising subsequence of each length, and the number before each in its own."""
    ends: list[int] = []
    earlier: dict[int, int] = {}
    for number in numbers:
        length = bisect_left(ends, number)
        ends[length : length + 1] = [number]
        if length:
            earlier[number] = ends[length - 1]
    return ends, earlier


def _longest_rising(numbers: Sequence[int]) -> list[int]:
    """Last first. Of two neighbours that changed places, it keeps the one that now comes later."""
    ends, earlier = rising_ends(numbers)
    chain = ends[-1:]
    while chain and chain[-1] in earlier:
        chain.append(earlier[chain[-1]])
    return chain
