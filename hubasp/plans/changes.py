"""What differs between two plans of one product."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping

from hubasp.model import Plan


def moved_components(before: Plan, after: Plan) -> tuple[str, ...]:
    """Lists, in the new order, the components that a person would say have moved.

    They are those at another station, and the fewest others that must be taken out and put back. One that
    has the same place and station in both plans is never listed, nor is one that only one plan has.
    """
    old_station = dict(zip(before.sequence, before.stations, strict=False))
    old_place, new_place = _places(before.sequence), _places(after.sequence)
    old_rank = _places(id_ for id_ in before.sequence if id_ in new_place)
    new_rank = _places(id_ for id_ in after.sequence if id_ in old_place)
    # A chain is worth more for its length than for all that kept their rank.
    link, weights, in_place = len(old_rank) + 1, {}, set()
    for id_, station in zip(after.sequence, after.stations, strict=False):
        if old_station.get(id_) == station:
            rank = old_rank[id_]
            weights[rank] = link + (rank == new_rank[id_])
            if old_place[id_] == new_place[id_]:
                in_place.add(rank)
                if rank != new_rank[id_]:  # additions or removals hide its move, so the others must show it
                    weights[rank] = link**3
    stayed = in_place.union(_heaviest_rising(weights))
    return tuple(id_ for id_ in new_rank if old_rank[id_] not in stayed)


def rising_ends(numbers: Iterable[int]) -> tuple[list[int], dict[int, int]]:
    """Returns the least last number of a rising subsequence of each length, and each one's predecessor."""
    return _best_ends(dict.fromkeys(numbers, 1))


def _places(ids: Iterable[str]) -> dict[str, int]:
    return {id_: place for place, id_ in enumerate(ids)}


def _heaviest_rising(weights: Mapping[int, int]) -> list[int]:
    """Finds the rising subsequence of the keys with the greatest weight, last key first."""
    ends, earlier = _best_ends(weights)
    chain = ends[-1:]
    while chain and chain[-1] in earlier:
        chain.append(earlier[chain[-1]])
    return chain


def _best_ends(weights: Mapping[int, int]) -> tuple[list[int], dict[int, int]]:
    """Returns the last keys of the best rising subsequences, and for each key the one before it.

    A subsequence is dropped when another ends lower and weighs as much. So of two neighbours that changed
    places, the one that now comes later stays.
    """
    ends: list[int] = []
    totals: list[int] = []
    earlier: dict[int, int] = {}
    for number, weight in weights.items():
        at, total = bisect_left(ends, number), weight
        if at:
            earlier[number], total = ends[at - 1], totals[at - 1] + weight
        beaten = slice(at, bisect_right(totals, total, at))
        ends[beaten], totals[beaten] = [number], [total]
    return ends, earlier
