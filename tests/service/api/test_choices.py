"""The current plan of an order, the history of its choices, and what an MES hears of them."""

import random
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest
from standardwebhooks import Webhook

from hubasp.client import Client
from service.store.deliveries import claim_due
from service.store.plans import PLANS
from service.webhooks.address_guard import AllowList
from tests.support.receiver import Receiver
from tests.support.service import QUICK, WEBHOOK_SECRET, Served
from tests.support.waiting import eventually
from worker import courier


@pytest.fixture
def api(make_app, database_url):
    return make_app(database_url=database_url, webhook_allow=AllowList.parse("127.0.0.1"))


@pytest.fixture
def mes():
    with Receiver() as receiver:
        yield receiver


def solved(api, count, **fields):
    model_id = api.store()
    ids = [api.submit(model_id, **QUICK, seed=1, **fields) for _ in range(count)]
    api.work()
    return ids


def choose(http, plan_id, headers=None, **choice):
    answer = http.put(f"/v1/plans/{plan_id}/selection", json={"number": 1} | choice, headers=headers)
    assert answer.status_code == 200, answer.text
    return answer.json


def current(api):
    return [own["id"] for own in api.http.get("/v1/plans?current=true").json["items"]]


def history(api, plan_id):
    return api.http.get(f"/v1/plans/{plan_id}/selections").json["items"]


def deliver(api):
    for delivery in claim_due(api.service, 100):
        courier.deliver(api.service, delivery)


def heard(mes, secret):
    return [Webhook(secret).verify(call.body, call.headers) for call in mes.calls]


def held_after(events):
    """The plan that an MES ends with if it follows the manual, and the events come twice and in any order."""
    held = {}
    for event in random.Random(1).sample(2 * events, 2 * len(events)):
        moment = datetime.fromisoformat(event["timestamp"])
        if event["type"] == "plan.selected" and (not held or moment > held["moment"]):
            held = {"moment": moment, "plan": event["data"]}
    return held["plan"]["id"], held["plan"]["selected"]


def test_the_plan_selected_last_is_current_and_every_choice_is_kept(api):
    (first, second), [other] = solved(api, 2, reference="WO-1"), solved(api, 1, reference="WO-2")
    loose, ann = solved(api, 2), api.client(api.new_key("planner", "ann").token)
    for plan_id in (other, *loose, first):
        choose(api.http, plan_id)
    for _ in range(2):
        choose(ann, second, {"Idempotency-Key": "k"}, note="Crane is free")
    assert current(api) == [other, second]
    choose(api.http, first, number=2)
    choose(ann, second, {"Idempotency-Key": "k"}, note="Crane is free")  # a late retry undoes nothing

    assert current(api) == [other, first]
    assert [
        (own["plan_id"], own["number"], own["selected_by"], own["note"]) for own in history(api, second)
    ] == [
        (first, 2, "admin", None),
        (second, 1, "ann", "Crane is free"),
        (first, 1, "admin", None),
    ]
    assert [own["plan_id"] for own in history(api, loose[0])] == [loose[0]]


def test_choices_at_one_moment_leave_one_current_plan_of_which_the_mes_knows(api, mes, monkeypatch):
    ids = solved(api, 4, reference="WO-1", callback_url=mes.url, callback_events=["plan.selected"])
    with monkeypatch.context() as patch, ThreadPoolExecutor(8) as pool:
        moment = api.service.db.now() - timedelta(seconds=1)
        patch.setattr(api.service.db, "now", lambda *_: moment)
        list(pool.map(lambda plan_id: choose(api.client(api.admin.token), plan_id), 4 * ids))
    deliver(api)

    choices, [winner] = history(api, ids[0]), current(api)
    assert choices[0]["plan_id"] == winner
    assert len({own["selected_at"][:23] for own in choices}) == 16
    assert {own["callbacks"][0]["status"] for own in choices} == {"delivered"}
    assert len({call.headers["webhook-id"] for call in mes.calls}) == len(mes.calls) == 16
    assert held_after(heard(mes, api.admin.webhook_secret)) == (winner, api.plan(winner)["selected"])
    assert api.plan(winner)["callback"] is None  # its end was not asked for


def test_only_who_asked_hears_of_choices_and_then_of_all_in_the_order(api, mes):
    [plain] = solved(api, 1, reference="WO-1", callback_url=mes.url)
    choose(api.http, plain)
    solved(api, 2, reference="WO-2", callback_url=mes.url, callback_events=["plan.selected", "plan.failed"])
    [by_hand] = solved(api, 1, reference="WO-2")
    choose(api.client(api.new_key("planner").token), by_hand)
    deliver(api)

    events = {event["data"]["id"]: event["type"] for event in heard(mes, api.admin.webhook_secret)}
    assert (events, len(mes.calls)) == ({plain: "plan.succeeded", by_hand: "plan.selected"}, 2)


def test_pruning_keeps_what_owes_an_event_and_takes_the_current_plan_last(api, mes):
    [old] = solved(api, 1, reference="WO-1")
    between = api.service.db.now()
    [new] = solved(api, 1, reference="WO-1", callback_url=mes.url, callback_events=["plan.selected"])
    choose(api.http, new), choose(api.http, old)

    assert PLANS.prune(api.service, api.service.db.now(), keep_selected=False) == 0
    deliver(api)
    assert PLANS.prune(api.service, between, keep_selected=False) == 0
    assert PLANS.prune(api.service, api.service.db.now(), keep_selected=False) == 2


def test_an_order_is_replanned_round_a_closed_station_and_the_mes_ends_with_the_current_plan(
    tmp_path, hub_document
):
    events = ["plan.succeeded", "plan.selected"]
    roomy = {"stations": [own | {"capacity": 3} for own in hub_document["stations"]]}
    roomy["components"] = [own | {"stations": None} for own in hub_document["components"]]
    small = {"api_processes": 1, "concurrency": 1}
    with Receiver(503) as mes, Served(tmp_path, webhook_allow="127.0.0.1", **small) as service:
        engineer = Client(service.url, service.new_key("engineer", "planner"))
        order = {"reference": "WO-1", "metadata": {"line": 2}, "callback_url": mes.url}
        model_id = service.client.store_model(hub_document | roomy)["id"]
        first = service.client.submit(model_id, iterations=3, seed=1, callback_events=events, **order)["id"]
        before = engineer.result(engineer.wait(first)["id"]).solutions[-1]
        engineer.select(first, before.number, "Least hauling")

        closed, done = before.stations[-1], {"sequence": before.sequence[:2], "stations": before.stations[:2]}
        second = engineer.wait(engineer.replan(first, closed_stations=[closed], completed=done)["id"])
        result = engineer.result(second["id"])
        after = result.solutions[result.recommended - 1]
        assert closed not in after.stations[2:]
        assert before.sequence[-1] in after.moved
        assert service.get(f"/v1/plans/{second['id']}/solutions/recommended")["moved"] == list(after.moved)
        assert (second["parent_id"], second["current"], engineer.plan(first)["current"]) == (
            first,
            False,
            True,
        )
        engineer.select(second["id"], after.number, "The station is closed")

        eventually(lambda: len(mes.calls) == 5)  # the first was refused, and comes again
        [plan] = service.get("/v1/plans?reference=WO-1&current=true")["items"]

    assert plan | order | {"id": second["id"], "created_by": "engineer"} == plan
    assert held_after(heard(mes, WEBHOOK_SECRET)) == (plan["id"], plan["selected"])
