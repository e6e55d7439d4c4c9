import itertools
import json
import random

import pytest

import hubasp
from hubasp.shop.document import dump_shop
from hubasp.shop.document.warnings import shop_warnings
from hubasp.shop.workload import Workload
from tests.support.timetables import WEEKDAYS, at, small_shop

PARTS = [{"id": "a", "time": 1}, {"id": "b", "time": 1, "after": ["a"]}, {"id": "c", "time": 1}]
BEGUN = {"done": {"a": at(0, 8)}}
DAY_SHIFT = [{"days": WEEKDAYS, "start": "08:00", "end": "16:00"}]
SATURDAY = [{"from": at(6, 8), "to": at(6, 12)}]


def shop(*orders, extra_shifts=None, **fields):
    document = small_shop(
        PARTS, [{"id": id_} | order for id_, order in zip("XYZW", orders or [{}], strict=False)], **fields
    )
    document["calendar"]["extra_shifts"] = extra_shifts
    return document


def member(**fields):
    return [{"id": "E1", "skills": ["fitter"]} | fields]


def rework(**fields):
    return {"extra_tasks": [{"id": "rework", "time": 1} | fields]}


def warnings(document, **options):
    return shop_warnings(Workload(hubasp.load_shop(document)), **options)


FAULTS = [
    (shop({"material": {"a": "DT-1"}}), "/orders/0/material/a", 'makes this part, {"order": "DT-1"}'),
    (shop(resources=member(capacity=2)), "/resources/0/capacity", "cannot have a capacity of 2; list each"),
    (
        shop(resources=member(shifts=[DAY_SHIFT[0] | {"capacity": 3}])),
        "/resources/0/shifts/0/capacity",
        "of 3",
    ),
    (shop(resources=member(per_order=True)), "/resources/0/per_order", "which all orders share"),
    (shop(resources=member(skills=["E1"])), "/resources/0/skills/0", "is the id of a resource too"),
    (shop(resources=member(skills=["x", "x"])), "/resources/0/skills/1", "appears twice"),
    (
        shop(resources=member(outages=[SATURDAY[0] | {"absent": 1, "capacity": 0}])),
        "/resources/0/outages/0/absent",
        "both",
    ),
    (
        shop(extra_shifts=[{"from": at(6, 8), "to": at(6, 8)}]),
        "/calendar/extra_shifts/0/to",
        "give a later end",
    ),
    (
        shop(extra_shifts=[SATURDAY[0] | {"capacity": 2}]),
        "/calendar/extra_shifts/0/capacity",
        "is not a field",
    ),
    (
        shop(rework(needs={"fiter": 1}), resources=member()),
        "/orders/0/extra_tasks/0/needs/fiter",
        'did you mean "fitter"',
    ),
    (shop(rework(id="a")), "/orders/0/extra_tasks/0/id", "is a task of the product too"),
    (shop(rework(before=["d"])), "/orders/0/extra_tasks/0/before/0", '"d" is not a component'),
    (shop(rework(after=["b"], before=["a"])), "/orders/0/extra_tasks/0", '"a" comes after "rework"'),
    (
        shop(rework(after=["c"], before=["a"]) | {"plan": {"sequence": [*"abc"], "stations": [*"111"]}}),
        "/orders/0/extra_tasks/0",
        '"c" comes after "b" in its plan',
    ),
    (shop({"after": ["Q"]}), "/orders/0/after/0", "if it is finished, remove the link"),
    (shop({"material": {"a": {"order": "Q"}}}), "/orders/0/material/a/order", "order of the shop"),
    (
        shop({"material": {"a": {"orders": "X", "order": "Y"}}}, {}),
        "/orders/0/material/a/orders",
        "is not a field",
    ),
    (shop({"after": ["X"]}), "/orders/0/after/0", '"X" waits for "X", so it can never finish'),
    (
        shop({"material": {"b": {"order": "Y"}}}, {"after": ["X"]}),
        "/orders/0/material/b",
        '"X" waits for "Y" and "Y" waits for "X"',
    ),
    (
        shop(BEGUN | {"after": ["Y"]}, {}, bays=["1"]),
        "/orders/1/bays",
        '"Y" can never get a bay, since "X" stands in "1" and waits for "Y"',
    ),
    (shop({"fixed": {"d": at(1, 9)}}), "/orders/0/fixed/d", '"d" is not a component or check'),
    (shop({"fixed": {"a": "2040-01-01"}}), "/orders/0/fixed/a", "more than ten years"),
    (shop(bays=["1"], bays_for={"hbu": ["1"]}), "/bays_for/hbu", 'did you mean "hub"'),
    (shop(bays=["1"], bays_for={"hub": ["2"]}), "/bays_for/hub/0", "is not a bay"),
    (
        shop(resources=[{"id": str(n), "skills": ["x"]} for n in range(1001)]),
        "/resources",
        "1,001 members are past",
    ),
    (
        shop(resources=[{"id": str(n), "skills": [f"s{n}"]} for n in range(201)]),
        "/resources",
        "201 skills are past",
    ),
    (
        shop(resources=[{"id": str(n)} for n in range(201)]),
        "/resources",
        "201 resources without skills are past",
    ),
]


@pytest.mark.parametrize(("document", "pointer", "words"), FAULTS)
def test_a_fault_has_its_place_and_remedy(document, pointer, words):
    with pytest.raises(hubasp.InputError) as caught:
        hubasp.load_shop(document)
    [fault] = caught.value.faults
    assert fault.pointer == pointer
    assert words in fault.message


def can_finish(orders, bays):
    """Whether some order of finishing them finds each one's awaited orders done, and a bay for it."""
    for sequence in itertools.permutations(orders):
        for place, order in enumerate(sequence):
            later = sequence[place + 1 :]
            held = {other["bays"][0] for other in later if "done" in other}
            if any(other["id"] in order["after"] for other in later) or set(order["bays"] or bays) <= held:
                break
        else:
            return True
    return False


def test_just_those_shops_are_refused_whose_orders_cannot_all_get_a_bay():
    outcomes = []
    for seed in range(150):
        rng, ids, bays = random.Random(seed), list("XYZW"), ["1", "2", "3"]
        rank, free = rng.sample(ids, 4), rng.sample(bays, 3)
        orders = [
            {"id": id_, "after": [other for other in rank[: rank.index(id_)] if rng.random() < 0.5]}
            | (
                BEGUN | {"bays": [free.pop()]}
                if free and rng.random() < 0.5
                else {"bays": rng.sample(bays, rng.randint(1, 2))}
            )
            for id_ in ids
        ]
        outcomes.append(can_finish(orders, bays))
        if outcomes[-1]:
            hubasp.load_shop(shop(*orders, bays=bays))
        else:
            with pytest.raises(hubasp.InputError, match="can never get a bay"):
                hubasp.load_shop(shop(*orders, bays=bays))
    assert 20 < sum(outcomes) < 130


def test_every_new_field_comes_back_from_its_document_and_no_other_shop_has_its_key():
    stint = {"need": "fitter", "resource": "E1", "starts_at": at(1, 8), "ends_at": at(1, 9)}
    whole = shop(
        rework(after=["a"], before=["b"]) | {"fixed": {"rework": at(2, 9)}},
        {"after": ["X"], "material": {"a": at(2, 8), "b": {"order": "X"}}},
        extra_shifts=SATURDAY,
        resources=[
            *member(people=False, extra_shifts=SATURDAY),
            {"id": "crew", "outages": [SATURDAY[0] | {"absent": 1}]},
        ],
        bays=["1"],
        bays_for={"hub": ["1"]},
        frozen_until=at(2, 0),
        previous={"tasks": [{"order": "X", "id": "a", "starts_at": at(1, 8), "assigned": [stint]}]},
    )
    loaded = hubasp.load_shop(whole)
    text = json.dumps(dump_shop(loaded))
    assert hubasp.load_shop(json.loads(text)) == loaded
    plain = shop(
        resources=[{"id": "crew", "people": False, "skills": [], "outages": SATURDAY}],
        previous={"tasks": [{"order": "X", "id": "a"}]},
    )
    for key in [
        "skills",
        "people",
        "extra_shifts",
        "absent",
        "extra_tasks",
        "fixed",
        "bays_for",
        "frozen_until",
        "assigned",
    ]:
        assert f'"{key}"' in text
        assert f'"{key}"' not in json.dumps(dump_shop(hubasp.load_shop(plain)))


STINT = {"need": "fitter", "resource": "E9", "starts_at": at(1, 8), "ends_at": at(1, 9)}
WARNED = [
    (
        shop(previous={"tasks": [{"order": "X", "id": "a", "starts_at": at(1, 8), "assigned": [STINT]}]}),
        'work to "E9"',
    ),
    (shop(resources=member(outages=[SATURDAY[0] | {"absent": 2}])), "An absence of E1 counts 2"),
    (shop(extra_shifts=SATURDAY, resources=member(extra_shifts=[SATURDAY[0] | {"capacity": 3}])), "counts 3"),
    (
        shop(resources=member(extra_shifts=SATURDAY)),
        "of E1 from 2027-03-06 08:00 to 2027-03-06 12:00 is not worked",
    ),
    (shop(resources=member(extra_shifts=[{"from": at(1, 15), "to": at(1, 18)}])), "is only partly worked"),
    (shop(resources=[{"id": "r", "extra_shifts": [SATURDAY[0] | {"capacity": 0}]}]), "has a capacity of 0"),
    (
        shop(extra_shifts=SATURDAY, resources=member(shifts=DAY_SHIFT)),
        "Give those who come in `extra_shifts` too",
    ),
    (shop(extra_shifts=[{"from": at(2, 9), "to": at(2, 12)}]), "since the plant works then anyway"),
    (shop(frozen_until=at(2, 0)), "`frozen_until` has no effect"),
    (shop({"fixed": {"a": at(0, 9)}}), "The fixed start of a of X, 2027-02-28 09:00, has passed"),
    (shop(BEGUN | {"after": ["Y"]}, {}), "a of X has begun, but Y, which it waits for, is not finished"),
    (
        shop(BEGUN | {"material": {"a": {"order": "Y"}}}, {"done": dict.fromkeys("abc", at(0, 9))}),
        "before Y was finished",
    ),
    (
        shop(rework(needs={"fitter": 1}), resources=member() + member(id="E2", skills=["fiter"])),
        'skill "fiter" of E2; did you mean',
    ),
]


@pytest.mark.parametrize(("document", "words"), WARNED)
def test_a_new_field_without_effect_has_a_warning(document, words):
    [warning] = warnings(document)
    assert words in warning


def test_a_saturday_that_the_plant_and_the_crew_both_have_is_not_warned_of():
    weekly = [*DAY_SHIFT, {"days": ["sat"], "start": "08:00", "end": "12:00"}]
    hired = {
        "id": "crane",
        "extra_shifts": [{"from": at(1, 0), "to": at(8, 0)}],
        "outages": [SATURDAY[0] | {"capacity": 1}],
    }
    resources = [*member(shifts=DAY_SHIFT, extra_shifts=SATURDAY), *member(id="E2", shifts=weekly), hired]
    assert warnings(shop(extra_shifts=SATURDAY, resources=resources), harmless=True) == ()


def test_check_lists_what_is_kept_to_but_changes_nothing():
    shifts = [{"from": at(0, 8), "to": at(0, 9)}, {"from": at(2, 8), "to": at(2, 9)}]
    document = shop(BEGUN | {"fixed": {"a": at(0, 7)}}, resources=member(extra_shifts=shifts))
    assert warnings(document) == ()
    assert [warning.endswith("changes nothing.") for warning in warnings(document, harmless=True)] == [
        True
    ] * 3
