from itertools import combinations, permutations

import pytest

from hubasp import InputError
from hubasp.model import Plan
from hubasp.plans.changes import moved_components
from hubasp.plans.request import dump_request, parse_request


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
    ],
)
def test_what_counts_as_moved(after, moved):
    assert moved_components(plan("abcde"), after) == tuple(moved)


def test_no_fewer_components_explain_a_new_order():
    for order in permutations("abcde"):
        moved = moved_components(plan("abcde"), plan(order))
        assert [id_ for id_ in order if id_ not in moved] == sorted(set(order) - set(moved))
        assert all(list(kept) != sorted(kept) for kept in combinations(order, 6 - len(moved)))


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
