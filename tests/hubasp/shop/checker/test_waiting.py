import pytest

import hubasp
from tests.support.small_shops import crane_out, lift, on, row, shop, task

A = task("a", 2)
SOON = {"due": on(4, "07:00")}
HELD = {"tasks": [{"order": "WO-1", "id": "a", "starts_at": on(5, "09:00")}]}

WAITS = [
    (shop([A]), on(4, "06:00"), None),
    (shop([task("z", 2, wait=1), task("a", 2, "z")]), on(4, "09:00"), ("predecessor", "z")),
    (
        shop([task("z", 2), A], [{"plan": {"sequence": ["z", "a"], "stations": ["1", "1"]}}]),
        on(4, "08:00"),
        ("predecessor", "z"),
    ),
    (shop([lift("a", 2)], [{}, SOON]), on(4, "08:00"), ("resource", "crane")),
    (
        shop([lift("a", 2)], resources=crane_out(on(4, "07:00"), on(4, "14:00"))),
        on(5, "06:00"),
        ("resource", "crane"),
    ),
    (shop([A], [{}, SOON], bays=["Hall 1"]), on(4, "08:00"), ("bay", "Hall 1")),
    (shop([A], [{"material": {"a": on(6, "10:00")}}]), on(6, "10:00"), ("material", "a")),
    (shop([A], [{"release": on(6, "10:00")}]), on(6, "10:00"), ("release", None)),
    (shop([A], start=on(9, "10:00")), on(11, "06:00"), ("calendar", None)),
    (shop([task("z", 7), lift("a", 2, "z")]), on(5, "06:00"), ("calendar", None)),
    (shop([A], previous=HELD), on(5, "09:00"), ("previous", None)),
    (
        shop([lift("a", 2)], previous=HELD, resources=crane_out(on(4, "06:00"), on(4, "08:00"))),
        on(5, "09:00"),
        ("previous", None),
    ),
]


@pytest.mark.parametrize(("given", "start", "cause"), WAITS, ids=[str(cause) for *_, cause in WAITS])
def test_a_task_names_what_it_waited_for(given, start, cause):
    found = row(hubasp.schedule(given, iterations=5, seed=0), "a")
    assert found["starts_at"] == start
    assert found["waited_for"] == (cause and dict(zip(("kind", "id"), cause, strict=True)))
