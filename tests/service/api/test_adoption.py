"""A replan that adopts a plan made by hand."""

import json

import pytest

import hubasp
from hubasp.reports.exports import EXPORT_FORMATS
from service.store.deliveries import claim_due

START = "2027-01-04T06:00:00+00:00"


@pytest.fixture
def api(make_app):
    return make_app()


@pytest.fixture
def parent(api):
    plan_id = api.submit(algorithm="exact", reference="WO-1", start=START, callback_url="https://mes.test/")
    api.work()
    return plan_id


def solution(api, plan_id, which=1):
    return api.http.get(f"/v1/plans/{plan_id}/solutions/{which}").json


def plan_of(found):
    return {name: found[name] for name in ("sequence", "stations")}


def sixth_after_seventh(found):
    return {name: [*ids[:5], ids[6], ids[5], *ids[7:]] for name, ids in plan_of(found).items()}


def replan(api, plan_id, status=202, **body):
    answer = api.http.post(f"/v1/plans/{plan_id}/replan", json=body)
    assert answer.status_code == status, answer.text
    return answer.json


def test_a_worse_plan_made_by_hand_is_the_only_solution_and_can_be_built(api, parent, hub):
    first = solution(api, parent)
    by_hand = sixth_after_seventh(first)
    sent = {"json": {"adopt": by_hand}, "headers": {"Idempotency-Key": "k"}}
    answer, again = (api.http.post(f"/v1/plans/{parent}/replan", **sent) for _ in range(2))
    assert (answer.status_code, again.json) == (202, answer.json)

    plan = api.http.get(answer.location).json  # no worker has run
    assert (plan["status"], plan["parent_id"], plan["current"]) == ("succeeded", parent, False)
    assert (plan["result"]["outcome"], plan["result"]["algorithm"]) == ("feasible", "adopted")
    assert plan["baseline"] == {"plan_id": parent, "number": 1} | plan_of(first)
    assert plan["request"] == api.plan(parent)["request"]
    [only] = api.http.get(f"{answer.location}/solutions").json["items"]
    assert plan_of(only) == by_hand
    assert only["objectives"] == hubasp.evaluate(hub, **by_hand).objectives
    assert only["objectives"]["assemblability"] - first["objectives"]["assemblability"] == pytest.approx(0.8)
    assert len(only["moved"]) == 1

    events = [json.loads(delivery.body) for delivery in claim_due(api.service, 9)]
    assert [event["type"] for event in events if event["data"]["id"] == plan["id"]] == ["plan.succeeded"]
    assert api.http.put(f"{answer.location}/selection", json={"number": 1}).json["current"]
    for format in EXPORT_FORMATS:
        assert api.http.get(f"{answer.location}/solutions/selected/export?format={format}").status_code == 200

    later = replan(api, plan["id"])
    assert (later["previous"], api.plan(later["id"])["status"]) == (by_hand, "queued")
    api.work()
    assert api.plan(later["id"])["result"]["outcome"] == "optimal"


def test_even_the_best_plan_is_not_called_optimal_and_a_viewer_cannot_adopt(api, parent):
    body = {"adopt": plan_of(solution(api, parent))}
    assert api.plan(replan(api, parent, **body)["id"])["result"]["outcome"] == "feasible"
    viewer = api.client(api.new_key("viewer").token)
    assert viewer.post(f"/v1/plans/{parent}/replan", json=body).status_code == 403
    assert api.http.post("/v1/plans", json=body | {"model_id": api.store()}).status_code == 422
    assert "adopt" in api.http.get("/openapi.json").json["components"]["schemas"]["Replan"]["properties"]


def test_every_broken_rule_is_listed_and_nothing_is_stored(api):
    parts = [{"id": "a"}, {"id": "b"}, {"id": "c", "after": ["b"]}, {"id": "d", "stations": ["1"]}]
    model_id = api.store({"components": parts, "stations": [{"id": "1"}, {"id": "2", "capacity": 1}]})
    parent = api.submit(model_id, completed={"sequence": ["a"], "stations": ["1"]}, pinned={"b": "1"})

    def broken(sequence, stations, **more):
        answer = replan(
            api, parent, 422, adopt={"sequence": list(sequence), "stations": list(stations)}, **more
        )
        return [(fault["pointer"], fault["detail"].split()[4]) for fault in answer["errors"]]

    assert broken("acbd", "2122", closed_stations=["1"]) == [
        ("/adopt/sequence/0", "completed"),
        ("/adopt/sequence/1", "precedence"),
        ("/adopt/stations/3", "capability"),
        ("/adopt/stations/3", "capacity"),
        ("/adopt/stations/1", "station_order"),
        ("/adopt/stations/1", "closed_stations"),
        ("/adopt/stations/2", "pinned"),
    ]
    assert (
        {rule for _, rule in broken("abbx", "119")}
        == {rule for _, rule in broken("", "")}
        == {"completeness"}
    )
    for malformed in ([], {"sequence": ["a"]}, {"sequence": [[]], "stations": ["1"]}):
        assert replan(api, parent, 422, adopt=malformed)["errors"][0]["pointer"].startswith("/adopt")
    assert len(api.http.get("/v1/plans").json["items"]) == 1


def test_completed_work_is_a_fact_also_where_it_breaks_a_rule_or_used_a_closed_station(api):
    parts = [{"id": "a", "time": 1}, {"id": "b", "time": 2, "after": ["a"]}]
    model_id = api.store({"components": parts, "stations": [{"id": "1"}, {"id": "2"}]})
    parent = api.submit(model_id, completed={"sequence": ["b"], "stations": ["1"]}, closed_stations=["1"])
    plan_id = replan(api, parent, adopt={"sequence": ["b", "a"], "stations": ["1", "2"]})["id"]
    assert [(step["id"], step["end"]) for step in solution(api, plan_id)["steps"]] == [("b", None), ("a", 1)]
    assert any("breaks the precedence rule" in said for said in api.plan(plan_id)["result"]["warnings"])
