"""A database that a release wrote opens whole, and the work that it owes gets done."""

import csv
import json
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import psycopg
import pytest
from sqlalchemy import update
from standardwebhooks import Webhook

from service.store.database import Database
from service.store.tables import plans as plans_table
from tests.release.comparing import assert_contains
from tests.release.conftest import RELEASES
from tests.support.console import Visitor, words
from tests.support.export_readers import assert_same_times, names_and_times
from tests.support.receiver import Receiver
from tests.support.service import SHOP, Served
from tests.support.waiting import eventually

first_release = pytest.mark.parametrize("release", RELEASES[:1], ids=lambda folder: folder.name)
later_releases = pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)


@pytest.fixture
def old(release, database_url):
    """The release's record of a database, which is loaded at `database_url` with its webhook sent here."""
    kind = database_url.partition(":")[0]
    dump, record = ((release / f"{kind}.{end}").read_text(encoding="utf-8") for end in ("sql", "json"))
    callback_url = json.loads(record)["given"]["callback_url"]
    assert callback_url in dump
    with Receiver() as receiver:
        dump, record = (text.replace(callback_url, receiver.url) for text in (dump, record))
        if kind == "sqlite":
            with closing(sqlite3.connect(database_url.removeprefix("sqlite:///"))) as connection:
                connection.executescript(dump)
        else:
            with psycopg.connect(database_url) as connection:
                connection.execute(dump)
        record = json.loads(record)
        ids = {name: own["id"] for name, own in record["made"].items()}
        yield SimpleNamespace(**record, **record["given"], ids=ids, receiver=receiver)


def jobs_of(old, kind):
    """The release's plans or schedules, by id."""
    return {job["id"]: job for job in old.answers.get(f"/v1/{kind}", {"items": []})["items"]}


@pytest.fixture
def upgraded(old, make_app, database_url):
    """Today's application on that database, with no worker to change it."""
    return make_app(database_url=database_url)


def test_every_answer_keeps_its_released_fields(old, upgraded):
    http, plans = upgraded.client(old.key), old.answers["/v1/plans"]["items"]
    assert {plan["status"] for plan in plans} == {"succeeded", "failed", "cancelled", "queued"}
    for path, released in old.answers.items():
        assert_contains(http.get(path).json, released)
    for kind in ("plans", "schedules"):
        for job_id, released in jobs_of(old, kind).items():
            assert_contains(http.get(f"/v1/{kind}/{job_id}").json, released)


@first_release
def test_the_selection_that_came_last_makes_its_plan_current(old, make_app, database_url):
    first, later = old.ids["succeeded"], old.ids["replanned"]
    # As text it sorts after the recorded time, which is of the same day in UTC.
    earlier = {"number": 1, "note": None, "selected_by": "ann", "selected_at": "2026-12-20T07:00:00+02:00"}
    db = Database(database_url)
    with db.write() as connection:
        metadata = {"line": 7, "plant": "Süd", "\x00": "\x00"}
        changes = {"reference": "succeeded", "selected": earlier, "metadata": metadata}
        connection.execute(update(plans_table).filter_by(id=later).values(changes))
    db.close()
    http = make_app(database_url=database_url).client(old.key)

    def listed(query):
        return [own["id"] for own in http.get(f"/v1/plans?{query}").json["items"]]

    history = http.get(f"/v1/plans/{later}/selections").json["items"]
    assert [(own["plan_id"], own["number"], own["selected_by"], own["note"]) for own in history] == [
        (first, 2, "mes", "Less hauling"),
        (later, 1, "ann", None),
    ]
    assert history[0]["selected_at"] == http.get(f"/v1/plans/{first}").json["selected"]["selected_at"]
    assert (listed("current=true"), listed("metadata.line=7&metadata.plant=Süd")) == ([first], [later])
    replanned = http.post(f"/v1/plans/{first}/replan").json
    assert replanned["previous"]["stations"] == ["A", "A", "A", "B"]
    http.put(f"/v1/plans/{later}/selection", json={"number": 1})
    assert listed("current=true") == [later]


def test_a_retry_from_before_the_upgrade_makes_nothing_twice(old, upgraded):
    http = upgraded.client(old.key)
    for name in old.made.keys() & {"model", "replanned", "choice", "rescheduled"}:
        made, headers = old.made[name], {"Idempotency-Key": name}
        again = http.open(made["path"], method=made["method"], json=made["body"], headers=headers)
        assert again.json["id"] == made["id"]
    for path in old.answers:
        assert_contains(http.get(path).json, old.answers[path])


@first_release
def test_schedules_join_the_released_plans_and_change_none(old, upgraded):
    http = upgraded.client(old.key)
    metrics = [
        line for line in upgraded.http.get("/metrics").text.splitlines() if line.startswith("hubasp_plan")
    ]
    shop = {"orders": [{"id": "WO-1", "plan": {"plan_id": old.ids["succeeded"]}}]}
    # This key has made a plan, which is no retry of a schedule.
    made = http.post("/v1/schedules", json={"shop": shop}, headers={"Idempotency-Key": "replanned"})
    http.post(f"{made.location}/cancel")

    [order] = http.get(f"{made.location}/shop").json["orders"]
    selected = old.answers[f"/v1/plans/{old.ids['succeeded']}/solutions/selected"]
    assert order["plan"]["sequence"] == selected["sequence"]
    assert [own["id"] for own in http.get("/v1/schedules").json["items"]] == [made.json["id"]]
    assert_contains(http.get("/v1/plans").json, old.answers["/v1/plans"])
    assert any(line.startswith("hubasp_plans_finished_total") for line in metrics)
    assert set(metrics) <= set(upgraded.http.get("/metrics").text.splitlines())


def test_exports_hold_the_released_steps(old, upgraded):
    http = upgraded.client(old.key)
    selected = f"/v1/plans/{old.ids['succeeded']}/solutions/selected"
    replanned = f"/v1/plans/{old.ids['replanned']}/solutions/recommended"
    for format in ("csv", "xlsx", "b2mml", "msproject"):
        content = http.get(f"{selected}/export?format={format}").data
        assert_same_times(format, content, old.answers[selected]["steps"])
        rows = names_and_times(format, http.get(f"{replanned}/export?format={format}").data)
        assert rows[-1][0] == old.answers[replanned]["steps"][-1]["name"]


def test_the_consoles_pages_open(old, upgraded):
    visitor, model = Visitor(upgraded.app, old.key), f"/models/{old.ids['model']}"
    assert "Gearbox, revised" in words(visitor.page("/models"))
    assert "Gearbox 齿轮箱" in words(visitor.page(f"{model}?version=1"))
    for plan in old.answers["/v1/plans"]["items"]:
        assert plan["reference"] in words(visitor.page("/plans"))
        assert plan["status"].capitalize() in words(visitor.page(f"/plans/{plan['id']}"))
        assert "Right shaft" in words(visitor.page(f"/plans/{plan['id']}/replan"))
    assert "Less hauling" in words(visitor.page(f"/plans/{old.ids['succeeded']}"))


@later_releases
def test_released_schedules_are_shown_exported_and_rescheduled(old, upgraded):
    http, visitor = upgraded.client(old.key), Visitor(upgraded.app, old.key)
    for schedule_id, job in jobs_of(old, "schedules").items():
        assert job["reference"] in words(visitor.page("/schedules"))
        assert job["status"].capitalize() in words(visitor.page(f"/schedules/{schedule_id}"))
    for name in ("scheduled", "rescheduled"):
        path = f"/schedules/{old.ids[name]}"
        assert "WO-3" in words(visitor.page(f"{path}/reschedule"))
        for format in ("xlsx", "b2mml", "msproject"):
            assert http.get(f"/v1{path}/export?format={format}").status_code == 200
        rows = list(csv.DictReader(http.get(f"/v1{path}/export?format=csv").text.splitlines()))
        released = old.answers[f"/v1{path}/tasks"]["items"]
        assert sorted(row["ends_at"] for row in rows) == sorted(task["ends_at"] or "" for task in released)

        shop = old.answers[f"/v1{path}/shop"] | {"previous": {"schedule_id": old.ids[name]}}
        again = upgraded.submit_schedule(shop, objectives=["drift"])
        upgraded.work()
        assert upgraded.schedule(again)["result"]["objectives"]["drift"] == 0


def test_the_queued_jobs_run_and_the_owed_webhooks_arrive_signed(old, database_url, tmp_path):
    jobs = jobs_of(old, "plans") | jobs_of(old, "schedules")
    queued, succeeded = (jobs[old.ids[name]] for name in ("queued", "succeeded"))
    assert (queued["status"], succeeded["callback"]["status"]) == ("queued", "pending")
    events = {"succeeded": "plan.succeeded", "scheduled": "schedule.succeeded", "choice": "plan.selected"}
    owed = {event: jobs[old.ids[name]]["result"] for name, event in events.items() if name in old.ids}

    small = {"api_processes": 1, "concurrency": 1}
    with Served(tmp_path, database_url=database_url, webhook_allow="127.0.0.1", **small) as service:
        schedule_id = (
            old.ids.get("queued schedule") or service.client.submit_schedule(SHOP, iterations=2)["id"]
        )
        service.wait_until(old.ids["queued"], "succeeded")
        service.wait_until(schedule_id, "succeeded", kind="schedule")
        eventually(lambda: service.client.plan(old.ids["succeeded"])["callback"]["status"] == "delivered")
        eventually(lambda: len(old.receiver.calls) == len(owed))
        ran, earlier = (service.client.result(old.ids[name]) for name in ("queued", "succeeded"))

    def front(result):
        return sorted([own.objectives[name] for name in result.objectives] for own in result.solutions)

    assert front(ran) == front(earlier)  # the two plans ask for the same
    sent = [Webhook(old.webhook_secret).verify(call.body, call.headers) for call in old.receiver.calls]
    assert {event["type"]: event["data"]["result"] for event in sent} == owed
