import random
from itertools import combinations, permutations

import pytest

from hubasp import InputError
from hubasp.model import Plan, parse_model
from hubasp.plans.changes import moved_components
from hubasp.plans.request import dump_request, parse_request
from hubasp.reports.moves import list_moves


def plan(sequence, stations=None):
    return Plan(tuple(sequence), tuple(stations or "1" * len(sequence)))


@pytest.mark.parametrize(
    ("after", "moved"),
    [
        (plan("abcde"), ""),
        (plan("eabcd"), "e"),
        (plan("bcdea"), "a"),
        (plan("abcde", "11211"), "c"),
        (plan("bacde", "12111"), "a"),  # it has to move anyway, so b stays
        (plan("bacde", "21111"), "b"),
        (plan("xabde"), ""),
        (plan("abedc"), "ec"),
        (plan("xabedc"), "ec"),  # d has a new number, but only because of x
        (plan("decab"), "de"),  # c is in no longest chain, but is where it was
        (plan("dec"), "de"),  # c is still third, so it cannot show the change
    ],
)
def test_what_counts_as_moved(after, moved):
    assert moved_components(plan("abcde"), after) == tuple(moved)


def test_a_swap_lists_the_two_and_nothing_between_them():
    for one, other in combinations(range(7), 2):
        order = list("abcdefg")
        order[one], order[other] = order[other], order[one]
        both = order[one], order[other]
        assert moved_components(plan("abcdefg"), plan(order)) == (both if other > one + 1 else both[:1])


def test_the_longest_chain_with_most_kept_places_stays_and_so_does_every_kept_place():
    for order in permutations("abcdef"):
        in_place = {id_ for id_, old in zip(order, "abcdef", strict=True) if id_ == old}
        chains = [
            kept for size in range(7) for kept in combinations(order, size) if list(kept) == sorted(kept)
        ]
        worth = {kept: (len(kept), len(in_place.intersection(kept))) for kept in chains}
        best = [in_place.union(kept) for kept in chains if worth[kept] == max(worth.values())]
        assert set(order) - set(moved_components(plan("abcdef"), plan(order))) in best


def test_every_row_shows_a_change_and_every_change_gives_a_row():
    """Also between versions of a model, and with two stations of one name."""
    stations = [{"id": "1", "name": "Bay"}, {"id": "2", "name": "Bay"}]
    model = parse_model({"components": [{"id": id_} for id_ in "abcdefg"], "stations": stations})
    rng = random.Random(1)
    for _ in range(3000):
        orders = (rng.sample("abcdefg", rng.randint(3, 7)) for _ in range(2))
        before, after = (plan(order, rng.choices("12", [9, 1], k=len(order))) for order in orders)
        rows = [move for move in list_moves(model, before, after) if move.before and move.after]
        assert [move.name for move in rows] == list(moved_components(before, after))
        assert all(move.before != move.after for move in rows)
        shared = set(before.sequence) & set(after.sequence)
        old, new = (
            [pair for pair in zip(side.sequence, side.stations, strict=True) if pair[0] in shared]
            for side in (before, after)
        )
        assert bool(rows) == (old != new)
        assert {id_ for id_, _ in set(old) - set(new)} <= {move.name for move in rows}


@pytest.mark.parametrize(
    ("previous", "said"),
    [
        ({"sequence": [1, 1], "stations": [1, 1]}, r"previous.sequence\[1\].*appears twice"),
        ({"sequence": [1, 2], "stations": [1]}, "previous.stations.*1 stations for 2 components"),
        ({"sequence": [1]}, "previous.stations.*missing"),
        ({"sequence": [1.5], "stations": [1]}, "1.5 is not an id"),
        ([1, 2], "previous.*not an object"),
    ],
)
def test_a_malformed_previous_plan_is_refused(hub, previous, said):
    with pytest.raises(InputError, match=said):
        parse_request(hub, {"previous": previous})


def test_a_request_has_previous_only_if_it_was_given(hub):
    previous = {"sequence": ["lost"], "stations": ["gone"]}
    assert dump_request(parse_request(hub, {"previous": previous}))["previous"] == previous
    assert "previous" not in dump_request(parse_request(hub, {}))
