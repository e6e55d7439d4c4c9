import json
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest

import hubasp
from hubasp.reports.exports import EXPORT_FORMATS
from service.store.results import load_planned
from tests.support.service import QUICK

IMPOSSIBLE = {"stations": [{"id": "1", "capacity": 1}], "components": [{"id": "a"}, {"id": "b"}]}


def listed(api, **query):
    return [plan["id"] for plan in api.http.get("/v1/plans", query_string=query).json["items"]]


def test_a_plan_is_accepted_with_its_defaults_settled_though_the_broker_is_down(api):
    body = {"model_id": api.store(), "reference": "WO-1042 轮毂", "metadata": {"line": 3, "tags": ["a"]}}
    response = api.http.post("/v1/plans", json=body)
    plan = response.json

    assert response.status_code == 202
    assert api.http.get(response.headers["Location"]).json == plan == plan | body
    assert (plan["status"], plan["created_by"], plan["product_version"]) == (
        "queued",
        "admin",
        hubasp.__version__,
    )
    assert {"seed", "start", "objectives", "time_limit"} <= plan["request"].keys()
    assert plan["created_at"].endswith("+00:00")


def test_what_a_plan_records_reproduces_its_result(api, hub):
    plan_id = api.submit(**QUICK, completed={"sequence": ["1"], "stations": ["1"]})
    api.work()
    plan, path = api.plan(plan_id), f"/v1/plans/{plan_id}"
    again = hubasp.solve(hub, **plan["request"])

    assert plan["result"] | {"seconds": 0} == again.to_dict(solutions=False) | {"seconds": 0}
    assert api.http.get(f"{path}/solutions").json["items"] == [
        own.to_dict(steps=False) for own in again.solutions
    ]
    assert api.http.get(f"{path}/solutions/recommended").json == again.solutions[0].to_dict()
    assert [at["best"] for at in api.http.get(f"{path}/history").json["items"]] == [
        at.best for at in again.history
    ]
    assert load_planned(api.service, plan_id).result.current_plan == again.current_plan


def test_an_impossible_plan_fails_with_its_conflict(api):
    plan_id = api.submit(api.store(IMPOSSIBLE))
    api.work()
    plan = api.plan(plan_id)

    assert (plan["status"], plan["error"]["code"], plan["result"]["outcome"]) == (
        "failed",
        "infeasible",
        "infeasible",
    )
    assert plan["result"]["conflicts"][0]["message"] in plan["error"]["message"]
    assert api.http.get(f"/v1/plans/{plan_id}/solutions").json["items"] == []
    assert api.http.get(f"/v1/plans/{plan_id}/solutions/recommended").status_code == 404


def test_one_answer_lists_the_faults_of_envelope_request_and_callback(make_app):
    api = make_app()
    body = {
        "model_id": api.store(),
        "referense": "x",
        "seed": -1,
        "closed_stations": ["99"],
        "callback_url": "x",
    }
    errors = api.http.post("/v1/plans", json=body).json["errors"]

    assert sorted(own["pointer"] for own in errors) == [
        "/callback_url",
        "/closed_stations/0",
        "/referense",
        "/seed",
    ]
    for field, value in {"model_id": str(uuid4()), "model_version": 2}.items():
        [fault] = api.http.post("/v1/plans", json={"model_id": body["model_id"], field: value}).json["errors"]
        assert fault["pointer"] == f"/{field}"


def test_selection_records_who_chose_what(api):
    path = f"/v1/plans/{api.submit(iterations=20, algorithm='nsga2', seed=1)}"
    assert api.http.put(f"{path}/selection", json={"number": 1}).status_code == 409
    api.work()
    assert api.http.get(f"{path}/solutions/selected").status_code == 404
    assert api.http.put(f"{path}/selection", json={"number": 999}).status_code == 422

    api.http.put(f"{path}/selection", json={"number": 2, "note": "Crane is free"})

    selected = api.http.get(path).json["selected"]
    assert (selected["number"], selected["note"], selected["selected_by"]) == (2, "Crane is free", "admin")
    assert api.http.get(f"{path}/solutions/selected").json["number"] == 2


def test_exports_come_as_files_and_take_another_start(make_app):
    api = make_app()
    plan_id = api.submit(**QUICK, reference='WO"1042')
    path = f"/v1/plans/{plan_id}/solutions/1/export"
    api.work()

    files = {name: api.http.get(f"{path}?format={name}") for name in EXPORT_FORMATS}
    assert [files[name].mimetype for name in ("csv", "b2mml")] == ["text/csv", "application/xml"]
    assert all(own.headers["Content-Disposition"].count('"') == 2 for own in files.values())
    assert 'WO"1042' in files["b2mml"].text
    assert "2031-05-06T05:00:00" in api.http.get(f"{path}?format=b2mml&start=2031-05-06T07:00:00+02:00").text
    assert "did you mean" in api.http.get(f"{path}?format=xls").json["detail"]


def test_filters(api):
    first, second = api.store(), api.store()
    a, b, c = api.submit(first, reference="A"), api.submit(second, algorithm="moda"), api.submit(first)
    api.http.post(f"/v1/plans/{c}/cancel")
    middle = api.plan(b)["created_at"]

    assert listed(api) == [c, b, a]
    assert listed(api, model_id=first) == [c, a]
    assert listed(api, model_id=first, status="queued") == listed(api, reference="A") == [a]
    assert listed(api, algorithm="moda") == [b]
    assert (listed(api, created_after=middle), listed(api, created_before=middle)) == ([c], [a])
    assert listed(api, created_after=middle.replace("+00:00", "+05:00")) == [c, b, a]
    assert "did you mean" in api.http.get("/v1/plans?statos=queued").json["detail"]


def test_paging_misses_and_repeats_nothing_while_plans_arrive(api):
    model_id = api.store()
    made = [api.submit(model_id) for _ in range(6)]
    seen, query = [], {"limit": 2}
    for _ in range(3):
        page = api.http.get("/v1/plans", query_string=query).json
        seen += [plan["id"] for plan in page["items"]]
        query["cursor"] = page["next"]
        api.submit(model_id)

    assert (seen, query["cursor"]) == (made[::-1], None)


def test_a_retry_gets_the_first_answer_whatever_has_happened_since(api):
    body = {"model_id": api.store(), "reference": "A"}
    first = api.http.post("/v1/plans", json=body, headers={"Idempotency-Key": "k 1"})
    api.http.post(f"/v1/plans/{first.json['id']}/cancel")
    api.http.delete(f"/v1/models/{body['model_id']}")

    respelt = json.dumps(dict(reversed(body.items())), indent=2)
    retry = api.http.post("/v1/plans", data=respelt, headers={"Idempotency-Key": '"k 1"'})
    other = api.http.post("/v1/plans", json=body | {"reference": "B"}, headers={"Idempotency-Key": "k 1"})

    assert (retry.status_code, retry.json, retry.location) == (202, first.json, first.location)
    assert other.status_code == 422
    assert len(listed(api)) == 1


def test_concurrent_retries_make_one_plan_for_each_api_key(api):
    body, tokens = {"model_id": api.store()}, [api.admin.token, api.new_key("planner").token] * 5

    def post(token):
        return api.client(token).post("/v1/plans", json=body, headers={"Idempotency-Key": "same"}).json["id"]

    with ThreadPoolExecutor(10) as pool:
        ids = list(pool.map(post, tokens))

    assert ids == ids[:2] * 5
    assert sorted(listed(api)) == sorted(ids[:2])


@pytest.mark.parametrize("action", ["cancel", "stop"])
def test_a_queued_plan_is_cancelled_at_once_and_never_runs(api, action):
    path = f"/v1/plans/{api.submit()}/{action}"

    assert [api.http.post(path).json["status"] for _ in range(2)] == ["cancelled"] * 2
    assert api.claim() is None


@pytest.mark.parametrize("action", ["cancel", "stop"])
def test_a_finished_plan_cannot_be_halted(make_app, action):
    api = make_app()
    plan_id = api.submit(**QUICK)
    api.work()

    assert api.http.post(f"/v1/plans/{plan_id}/{action}").status_code == 409
    assert api.plan(plan_id)["status"] == "succeeded"


def test_directions_are_served_only_for_a_model_with_approaches(api):
    parts = [{"id": "lid"}, {"id": "pin", "approaches": {"+z": ["lid"]}}]
    model_id = api.store({"components": parts, "connected": True, "connections": [["pin", "lid"]]})
    directed, plain = (f"/v1/plans/{api.submit(id_, **QUICK)}/solutions" for id_ in (model_id, None))
    api.work()

    assert api.http.get(f"/v1/models/{model_id}").json["model"]["components"][1]["approaches"] == {
        "+z": ["lid"]
    }
    [listed] = api.http.get(directed).json["items"]
    assert (listed["sequence"], listed["directions"]) == (["pin", "lid"], ["+z", None])
    assert [step["direction"] for step in api.http.get(f"{directed}/1").json["steps"]] == ["+z", None]
    assert "direction" not in api.http.get(plain).text + api.http.get(f"{plain}/1").text
    body = {"sequence": ["lid", "pin"], "stations": [1, 1]}
    scored = api.http.post(f"/v1/models/{model_id}/evaluate", json=body).json
    assert [violation["rule"] for violation in scored["violations"]] == ["blocking"]

    schemas = api.http.get("/openapi.json").json["components"]["schemas"]
    for name, field in (
        ("Solution", "directions"),
        ("ScheduledSolution", "directions"),
        ("Step", "direction"),
    ):
        assert field in schemas[name]["properties"].keys() - schemas[name]["required"]
