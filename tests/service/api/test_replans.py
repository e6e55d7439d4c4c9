"""What a replan inherits."""

from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import update

from service.store.deliveries import claim_due
from service.store.plans import PLANS
from service.store.tables import plans
from tests.support.service import QUICK
from worker import courier

DONE = {"sequence": ["1"], "stations": ["1"]}


@pytest.fixture
def api(make_app):
    return make_app()


def replan(api, plan_id, status=202, key=None, **changes):
    headers = {"Idempotency-Key": key} if key else {}
    answer = api.http.post(f"/v1/plans/{plan_id}/replan", json=changes, headers=headers)
    assert answer.status_code == status, answer.text
    return answer.json


def solution(api, plan_id, which):
    found = api.http.get(f"/v1/plans/{plan_id}/solutions/{which}").json
    return {name: found[name] for name in ("sequence", "stations")}


def test_all_is_inherited_and_null_clears(api):
    envelope = {
        "reference": "WO-1",
        "metadata": {"line": 2},
        "callback_url": "https://mes.test/",
        "callback_events": ["plan.selected"],
    }
    parent = api.submit(**envelope, completed=DONE, pinned={"13": "7"}, start="2999-01-04T06:00")

    answer = api.http.post(f"/v1/plans/{parent}/replan")
    cleared = replan(api, parent, reference=None, metadata=None, callback_url=None, pinned=None)

    assert answer.location == f"/v1/plans/{answer.json['id']}"
    assert (
        answer.json | envelope | {"parent_id": parent, "request": api.plan(parent)["request"]} == answer.json
    )
    assert [cleared[name] for name in envelope] == [None, {}, None, None]
    assert ("pinned" in cleared["request"], cleared["request"]["completed"]) == (False, DONE)


def test_previous_is_the_selected_solution_or_the_recommended_or_the_parents_own(api):
    parent = api.submit(**QUICK, seed=1)
    assert replan(api, parent)["previous"] is None
    api.work()
    assert replan(api, parent)["previous"] == solution(api, parent, "recommended")
    api.http.put(f"/v1/plans/{parent}/selection", json={"number": 2})
    failed = replan(api, parent, closed_stations=list("1234567"))
    api.work()

    assert api.plan(failed["id"])["status"] == "failed"
    assert replan(api, failed["id"], closed_stations=None)["previous"] == solution(api, parent, 2)
    assert replan(api, parent, previous=DONE)["previous"] == DONE
    assert replan(api, parent, previous=None)["previous"] is None


@pytest.mark.parametrize(
    ("asked", "changes", "same_as"),
    [
        ({"algorithm": "nsga2", "parameters": {"mutation": 0.3}}, {"algorithm": None}, {}),
        ({"algorithm": "nsga2"}, {"algorithm": "moda"}, {"algorithm": "moda"}),
        ({"algorithm": "nsga2"}, {"time_limit": 5}, {"algorithm": "nsga2", "time_limit": 5}),
        (
            {"algorithm": "nsga2", "parameters": {"population": 8, "crossover": 1}},
            {"algorithm": "moda"},
            {"algorithm": "moda", "parameters": {"population": 8}},
        ),
        ({"iterations": 7}, {"iterations": None}, {}),
        ({"iterations": 7}, {"algorithm": "exact"}, {"algorithm": "exact", "iterations": 7}),
        (
            {"priorities": {"assembly_time": 1, "path_distance": 2}},
            {"objectives": ["path_distance", "cycle_time"]},
            {"objectives": ["path_distance", "cycle_time"], "priorities": {"path_distance": 2}},
        ),
        (
            {
                "objectives": ["cycle_time", "assembly_time"],
                "priorities": {"cycle_time": 1, "assembly_time": 2},
            },
            {"objectives": None},
            {"priorities": {"assembly_time": 2}},
        ),
    ],
)
def test_what_followed_from_a_changed_field_follows_anew(api, asked, changes, same_as):
    fixed = {"model_id": api.store(), "seed": 7, "start": "2999-01-04T06:00"}
    request = replan(api, api.submit(**fixed, **asked), **changes)["request"]
    assert request == api.plan(api.submit(**fixed, **same_as))["request"]


def test_a_start_is_inherited_unless_it_meant_now_or_work_was_done_since(api):
    monday = (datetime.now(UTC) - timedelta(days=3)).isoformat()
    dated, undated = api.submit(start=monday), api.submit(start=monday)
    with api.service.db.write() as connection:
        made = datetime.fromisoformat(monday) + timedelta(seconds=0.7)
        connection.execute(update(plans).filter_by(id=undated).values(created_at=made))

    assert replan(api, dated, closed_stations=["3"], completed={})["request"]["start"] == monday
    for plan in (replan(api, dated, completed=DONE), replan(api, undated)):
        assert datetime.now(UTC) - datetime.fromisoformat(plan["request"]["start"]) < timedelta(minutes=1)


def test_the_models_version_stays_until_another_is_asked_for(api):
    model_id = api.store({"components": [{"id": "a"}, {"id": "b"}]})
    parent = api.submit(model_id, pinned={"b": "1"})
    api.http.put(f"/v1/models/{model_id}", json={"components": [{"id": "a"}]})

    assert replan(api, parent)["model_version"] == 1
    [fault] = replan(api, parent, 422, model_version=2)["errors"]
    assert (fault["pointer"], "from the parent plan" in fault["detail"]) == ("/pinned/b", True)
    newer = replan(api, parent, model_version=None, pinned=None)
    assert newer["model_version"] == 2
    assert replan(api, newer["id"], model_id=api.store())["model_version"] == 1
    api.http.delete(f"/v1/models/{model_id}")
    replan(api, parent, 409)


def test_a_retry_makes_nothing_twice_even_when_the_parent_is_gone(api):
    parent, other = api.submit(), api.submit()
    first = replan(api, parent, key="k", seed=1)
    api.http.post(f"/v1/plans/{parent}/cancel")
    assert PLANS.prune(api.service, api.service.db.now()) == 1

    assert replan(api, parent, key="k", seed=1) == first
    replan(api, other, 422, key="k", seed=1)
    replan(api, parent, 404)
    assert replan(api, first["id"])["request"]["seed"] == 1


def test_a_new_address_is_checked_and_an_inherited_one_only_when_it_is_called(api, resolver):
    parent = api.submit(callback_url="https://mes.test/")
    resolver["mes.test"] = ["127.0.0.1"]

    replan(api, parent, 422, callback_url="https://mes.test/")
    plan_id = replan(api, parent)["id"]
    api.http.post(f"/v1/plans/{plan_id}/cancel")
    courier.deliver(api.service, *claim_due(api.service, 1))
    assert api.plan(plan_id)["callback"]["last_error"].startswith("Not sent")


def test_a_replan_needs_room_in_the_queue_and_known_events(make_app):
    api = make_app(max_queued=1)
    parent = api.submit()

    replan(api, parent, 429)
    faults = replan(api, parent, 422, callback_events=["plan.selectd"])["errors"]
    assert "nowhere to go" in replan(api, parent, 422, callback_events=["plan.failed"])["errors"][0]["detail"]
    assert 'did you mean "plan.selected"' in faults[0]["detail"]
