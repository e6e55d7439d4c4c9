import json

import pytest

import hubasp
from hubasp.model import dump_model, parse_model
from hubasp.shop.document import dump_shop, parse_shop
from tests.support.random_shops import random_shop
from tests.support.small_shops import WEEKDAYS, crane_out, document, lift, on, shop, task

A, B = task("a", 1), task("b", 1, "a")
NIGHTS = [{"days": WEEKDAYS, "start": "22:00", "end": "06:00"}]
EARLY, LATE = ({"days": WEEKDAYS, "start": s, "end": e} for s, e in (("06:00", "10:00"), ("10:00", "14:00")))
APART = [{"id": "crane", "shifts": [EARLY]}, {"id": "fitter", "shifts": [LATE]}]
STARTED = {"done": {"a": on(1, "12:00")}}
PART = "/products/hub/components/0"

FAULTS = [
    (document([A], [{"product": "hbu"}]), "/orders/0/product", 'did you mean "hub"'),
    (document([A], [{"id": "1"}, {"id": "1"}]), "/orders/1/id", "appears twice"),
    (document([A], [{"dew": on(5, "12:00")}]), "/orders/0/dew", 'did you mean "due"'),
    (document([A], [{"due": "Friday"}]), "/orders/0/due", "not an ISO 8601 time"),
    (document([A], [{"bays": ["C"]}], bays=["A"]), "/orders/0/bays/0", "not a bay of the shop"),
    (document([A], [{"material": {"z": on(5, "12:00")}}]), "/orders/0/material/z", "not a component"),
    (document([A], [STARTED | {"running": {"a": 1}}]), "/orders/0/running/a", "both done and running"),
    (document([A, B], [STARTED], bays=["A", "B"]), "/orders/0/bays", "name that one"),
    (document([A, B], [STARTED, STARTED], bays=["A"]), "/orders/1/bays", "both been started"),
    (
        document([A, B], [{"plan": {"sequence": ["a"], "stations": ["1"]}}]),
        "/orders/0/plan/sequence",
        "leaves out b",
    ),
    (
        document([A, B], [{"plan": {"sequence": ["b", "a"], "stations": ["1", "1"]}}]),
        "/orders/0/plan/sequence",
        "must follow",
    ),
    (document([A], [{"release": "2040-01-01"}]), "/orders/0/release", "more than ten years"),
    (document([A], checks=[task("a", 1)]), "/products/hub/checks/0/id", "id of a component too"),
    (
        document([A, task("b", 1)], checks=[task("k", 1, "a", before=["b"])]),
        "/products/hub/checks/0/before/0",
        'does not follow "a"',
    ),
    (document([task("a", -1)]), f"{PART}/time", "negative"),
    (document([task("a", 1, needs={"crain": 1})]), f"{PART}/needs/crain", 'did you mean "crane"'),
    (
        document([task("a", 1, needs={"fitter": 4})]),
        f"{PART}/needs/fitter",
        'needs 4 of "fitter", but there are never more than 3',
    ),
    (
        document([lift("a", 1)], resources=[{"id": "crane", "shifts": NIGHTS}]),
        f"{PART}/needs/crane",
        "never more than 0",
    ),
    (
        document([task("a", 1, needs={"crane": 1, "fitter": 1})], resources=APART),
        f"{PART}/needs",
        "never there at the same time",
    ),
    (
        document([lift("a", 9)]),
        f"{PART}/unbroken",
        "9 h without a break, but the longest stretch that is open for it is 8 h",
    ),
    (document([task("a", 1e9)]), f"{PART}/time", "ten years"),
    (document([task("a", 1, wait=1e9)]), f"{PART}/wait", "ten years"),
    (
        document([A], resources=crane_out(on(5, "12:00"), on(5, "11:00"))),
        "/resources/0/outages/0/to",
        "give a later end",
    ),
    (document([A], products={"hub": "hub.json"}), "/products/hub", "give the model itself"),
    (
        document([A], previous={"tasks": [{"order": "1", "id": "a"}] * 2}),
        "/previous/tasks/1",
        "appears twice",
    ),
    (
        document([task(str(n), 1) for n in range(21)], [{}] * 1000),
        "/orders",
        "21,000 tasks are past the limit",
    ),
]


@pytest.mark.parametrize(("faulty", "pointer", "words"), FAULTS, ids=[words for *_, words in FAULTS])
def test_a_fault_names_its_place(faulty, pointer, words):
    with pytest.raises(hubasp.InputError) as caught:
        parse_shop(faulty)
    [fault] = caught.value.faults
    assert fault.pointer == pointer
    assert words in fault.message


def test_faults_of_the_shop_and_of_a_product_are_told_at_once():
    with pytest.raises(hubasp.InputError) as caught:
        shop([task("a", -1)], [{"weight": "high", "bays": ["C"]}])
    assert {fault.pointer for fault in caught.value.faults} == {
        f"{PART}/time",
        "/orders/0/weight",
        "/orders/0/bays/0",
    }


def _places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(1, len(value))):
            yield from _places(value[key], (*path, key))


def test_no_value_in_the_wrong_place_gives_anything_but_an_input_error():
    order = STARTED | {
        "bays": ["A"],
        "due": on(5, "12:00"),
        "running": {"b": 1},
        "material": {"b": on(5, "12:00")},
    }
    order["plan"] = {"sequence": ["a", "b"], "stations": ["1", "1"]}
    previous = {
        "tasks": [{"order": "WO-1", "id": "b", "starts_at": on(4, "08:00")}],
        "orders": [{"id": "WO-1", "bay": "A"}],
    }
    resources = [crane_out(on(5, "11:00"), on(5, "12:00"))[0] | {"shifts": [EARLY]}]
    checks = [task("k", 1, "a", before=["b"])]
    text = json.dumps(
        document([lift("a", 1), B], [order], checks, bays=["A"], resources=resources, previous=previous)
    )
    refused = 0
    for *path, key in list(_places(json.loads(text)))[1:]:
        for wrong in (None, True, -1, 1e11, "", "x", [], [[]], {}, {"x": {}}):
            parent = changed = json.loads(text)
            for step in path:
                parent = parent[step]
            parent[key] = wrong
            try:
                hubasp.schedule(parse_shop(changed), iterations=1, threads=1)
            except hubasp.InputError:
                refused += 1
    assert refused > 500


def test_what_need_not_be_worked_is_not_held_against_the_shop():
    impossible = task("a", 1, needs={"fitter": 4})
    assert hubasp.schedule(shop([impossible, B], [STARTED])).objectives["makespan"] == 1
    assert hubasp.schedule(shop([impossible | {"time": 0}, B])).objectives["makespan"] == 1


def test_work_that_adds_up_to_more_than_ten_years_is_refused():
    with pytest.raises(hubasp.InputError, match='"WO-3" cannot be finished within the limit of ten years'):
        hubasp.schedule(shop([task("a", 8000, needs={"crane": 1})], [{}] * 3))


def test_a_shop_comes_back_equal_from_its_document():
    for seed in range(30):
        first = parse_shop(random_shop(seed))
        assert parse_shop(json.loads(json.dumps(dump_shop(first)))) == first


def test_an_instant_without_an_offset_is_plant_time():
    given = shop([A], [{"due": "2027-07-05T12:00"}, {"due": "2027-07-05T10:00Z"}])
    assert {order.due.isoformat() for order in given.orders} == {"2027-07-05T12:00:00+02:00"}


def test_a_model_is_written_without_the_shop_fields_that_it_does_not_use():
    written = json.dumps(dump_model(parse_model({"components": [A], "checks": [task("k", 1)]})))
    assert not any(name in written for name in ("needs", "wait", "unbroken", "before"))
