"""A shop that names stored models, plans and schedules."""

from datetime import timedelta
from uuid import uuid4

import pytest

from hubasp.examples import HUB
from service.store.plans import PLANS
from service.store.schedules import SCHEDULES
from tests.support.service import QUICK, SHOP

FRAME = SHOP["products"]["frame"]
NOTHING = str(uuid4())


@pytest.fixture
def api(make_app):
    return make_app()


def stored_shop(api, schedule_id):
    return api.http.get(f"/v1/schedules/{schedule_id}/shop").json


def faults(api, shop):
    answer = api.http.post("/v1/schedules", json={"shop": shop})
    assert answer.status_code == 422, answer.text
    return {fault["pointer"]: fault["detail"] for fault in answer.json["errors"]}


def test_a_product_is_a_version_of_a_stored_model_or_an_example(api):
    model_id = api.store(FRAME | {"name": "first"})
    api.http.put(f"/v1/models/{model_id}", json=FRAME | {"name": "second"})
    api.http.delete(f"/v1/models/{model_id}")  # its open orders must still be built
    products = {
        "frame": {"model_id": model_id},
        "old": {"model_id": model_id, "model_version": 1},
        "hub": "example:hub",
    }

    shop = stored_shop(api, api.submit_schedule(SHOP | {"products": products}))

    assert [own["name"] for own in map(shop["products"].get, products)] == [
        "second",
        "first",
        "2.5 MW wind turbine hub",
    ]


def test_an_order_keeps_to_the_selected_solution_or_else_the_recommended_one(api):
    model_id = api.store()
    plans = [api.submit(model_id, **QUICK, seed=1) for _ in range(2)]
    api.work()
    recommended = api.plan(plans[0])["result"]["recommended"]
    api.http.put(f"/v1/plans/{plans[1]}/selection", json={"number": 2 if recommended == 1 else 1})
    solutions = [
        api.http.get(f"/v1/plans/{plan_id}/solutions/{which}").json
        for plan_id, which in zip(plans, ("recommended", "selected"), strict=True)
    ]
    expected = [{name: own[name] for name in ("sequence", "stations")} for own in solutions]
    orders = [{"id": f"WO-{index}", "plan": {"plan_id": own}} for index, own in enumerate(plans)]
    assert expected[0] != expected[1]

    for given, product in [
        ({}, "2.5 MW wind turbine hub"),
        ({"products": {"mine": {"model_id": model_id}}}, "mine"),
        ({"products": {"2.5 MW wind turbine hub": "example:nacelle"}}, f"{model_id} version 1"),
    ]:
        shop = stored_shop(api, api.submit_schedule(given | {"orders": orders}))
        assert [(order["product"], order["plan"]) for order in shop["orders"]] == [
            (product, plan) for plan in expected
        ]


def test_a_schedule_outlives_what_it_named_and_so_does_its_retry(api):
    plan_id = api.submit(**QUICK)
    api.work()
    shop = {"start": SHOP["start"], "orders": [{"id": "WO-1", "plan": {"plan_id": plan_id}}]}
    first = api.submit_schedule(shop)
    api.work()
    before = api.http.get(f"/v1/schedules/{first}/tasks").json["items"]
    call = {"json": {"shop": shop | {"previous": {"schedule_id": first}}, "iterations": 5}}
    call["headers"] = {"Idempotency-Key": "again"}
    second = api.http.post("/v1/schedules", **call).json

    later = api.service.db.now() + timedelta(seconds=1)
    assert (PLANS.prune(api.service, later), SCHEDULES.prune(api.service, later)) == (1, 1)
    api.work()

    after = api.http.get(f"/v1/schedules/{second['id']}/tasks").json["items"]
    assert [task["starts_at"] for task in after] == [task["starts_at"] for task in before]
    assert len(stored_shop(api, second["id"])["previous"]["tasks"]) == len(before)
    assert (second["previous_id"], second["request"]["objectives"][1]) == (first, "drift")
    assert api.http.post("/v1/schedules", **call).json == second


@pytest.mark.parametrize("name", [str(HUB), HUB.name, "example:plant"])
def test_a_product_is_never_a_path(api, monkeypatch, name):
    monkeypatch.chdir(HUB.parent)
    found = faults(api, SHOP | {"products": {"frame": name}})

    assert list(found) == ["/shop/products/frame"]
    assert "opens no path" in found["/shop/products/frame"]


def test_each_bad_reference_is_one_fault_at_its_own_place(api):
    model_id, queued_plan, queued = api.store(FRAME), api.submit(), api.submit_schedule(SHOP)
    products = {
        "a": {"model_id": NOTHING},
        "b": {"model_id": model_id, "model_version": 2},
        "c": {"model_id": model_id, "version": 1},
        "d": {"model_version": 1},
    }
    plans = [
        {"plan_id": queued},
        {"plan_id": queued_plan},
        {"plan_id": "7"},
        {"plan_id": NOTHING, "sequence": []},
    ]
    orders = [{"id": str(index), "plan": plan} for index, plan in enumerate(plans)]
    orders.append({"id": "last", "product": "a", "weight": "heavy"})

    found = faults(api, {"products": products, "orders": orders, "previous": {"schedule_id": queued}})

    expected = {
        "/shop/products/a/model_id": "No model has the id",
        "/shop/products/b/model_version": "no version 2",
        "/shop/products/c/version": '"model_version"',
        "/shop/products/d/model_id": "missing",
        "/shop/orders/0/plan/plan_id": "No plan has the id",
        "/shop/orders/1/plan/plan_id": "its status is queued",
        "/shop/orders/2/plan/plan_id": "that the plan was stored under",
        "/shop/orders/3/plan/sequence": "is not a field",
        "/shop/orders/4/weight": '"heavy"',
        "/shop/previous/schedule_id": "its status is queued",
    }
    assert found.keys() == expected.keys()
    assert [pointer for pointer, words in expected.items() if words not in found[pointer]] == []


def test_a_fault_inside_what_is_named_points_at_the_name(api):
    model_id, hub_plan = api.store(FRAME), api.submit(**QUICK)
    frame_plan = api.submit(model_id, time_limit=1)
    api.work()

    no_crane = faults(api, SHOP | {"resources": [], "products": {"frame": {"model_id": model_id}}})
    assert list(no_crane) == ["/shop/products/frame"]
    assert 'components[0].needs.crane: "lift" needs 1 of "crane"' in no_crane["/shop/products/frame"]
    for shop in (
        {"orders": [{"id": "1", "plan": {"plan_id": frame_plan}}]},
        SHOP | {"orders": [{"id": "1", "product": "frame", "plan": {"plan_id": hub_plan}}]},
    ):
        assert list(faults(api, shop)) == ["/shop/orders/0/plan/plan_id"]


def test_a_small_body_cannot_name_more_than_a_large_one_could_hold(api):
    model_id = api.store({"components": [{"id": str(own), "name": "x" * 30_000} for own in range(100)]})
    products = {str(number): {"model_id": model_id} for number in range(1_000)}

    found = faults(api, {"products": products, "orders": [{"id": "1", "product": "0"}]})

    assert list(found) == ["/shop"]
    assert "16 MiB" in found["/shop"]
