"""A schedule as a job: what it shares with a plan, and what it keeps apart."""

import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import event

import hubasp
from hubasp.shop.document import parse_shop
from service.broker.queues import LONG, SHORT
from service.store import lifecycle, tables
from service.store.deliveries import claim_due, record_attempt
from service.store.schedules import SCHEDULES
from tests.service.api.test_health import samples
from tests.support.export_readers import names_and_times
from tests.support.service import QUICK, SHOP
from worker.running import run_next_job


def tasks(api, schedule_id, query=""):
    return api.http.get(f"/v1/schedules/{schedule_id}/tasks{query}").json["items"]


def ids(api, path):
    return [job["id"] for job in api.http.get(path).json["items"]]


def test_the_service_gives_the_librarys_schedule(api):
    body = {"shop": SHOP, "iterations": 5, "reference": "week 9", "metadata": {"by": ["MES"]}}
    answer = api.http.post("/v1/schedules", json=body)
    assert (answer.status_code, answer.json["status"], answer.json["result"]) == (202, "queued", None)
    assert tasks(api, answer.json["id"]) == []

    run_next_job(api.service, LONG, 1, lambda: False)

    job = api.http.get(answer.location).json
    local = hubasp.schedule(parse_shop(SHOP), threads=1, **job["request"]).to_dict()
    assert job["result"] | {"tasks": tasks(api, job["id"]), "seconds": local["seconds"]} == local
    assert (job["status"], job["result"]["objectives"]["tardiness"]) == ("succeeded", 2)
    assert (job["progress"]["fraction"], job["progress"]["objectives"]) == (1, local["objectives"])
    assert (job["reference"], job["metadata"]) == (body["reference"], body["metadata"])
    assert (job["shop_name"], job["order_count"], job["task_count"]) == ("Weld shop", 3, 6)
    assert parse_shop(api.http.get(f"{answer.location}/shop").json) == parse_shop(SHOP)


def test_tasks_are_filtered_by_order_and_an_unknown_order_is_named(make_app):
    api = make_app()
    schedule_id = api.submit_schedule(SHOP)
    api.work()

    assert {(task["order"], task["id"]) for task in tasks(api, schedule_id, "?order=WO-2")} == {
        ("WO-2", "lift"),
        ("WO-2", "weld"),
    }
    [fault] = api.http.get(f"/v1/schedules/{schedule_id}/tasks?order=WO2").json["errors"]
    assert (fault["pointer"], 'did you mean "WO-2"' in fault["detail"]) == ("/order", True)


def test_each_export_holds_every_order(make_app):
    api = make_app()
    schedule_id = api.submit_schedule(SHOP, reference='week "9"\n')
    path = f"/v1/schedules/{schedule_id}/export"
    assert api.http.get(f"{path}?format=csv").status_code == 404
    api.work()

    for format in ("csv", "xlsx", "b2mml", "msproject"):
        answer = api.http.get(f"{path}?format={format}")
        assert answer.headers["Content-Disposition"].startswith('attachment; filename="week-9')
        if format != "xlsx":
            assert all(order["id"] in answer.text for order in SHOP["orders"])
    starts = [row[1].isoformat() for row in names_and_times("csv", api.http.get(f"{path}?format=csv").data)]
    assert sorted(starts) == sorted(task["starts_at"] for task in tasks(api, schedule_id))


def test_neither_kind_is_seen_through_the_others_routes(api):
    made = {
        "plans": api.submit(**QUICK, reference="a"),
        "schedules": api.submit_schedule(SHOP, reference="a"),
    }
    wrong = {"<plan_id>": made["schedules"], "<schedule_id>": made["plans"]}

    for kind, job_id in made.items():
        assert ids(api, f"/v1/{kind}") == ids(api, f"/v1/{kind}?reference=a&status=queued") == [job_id]
    for rule in api.app.url_map.iter_rules():
        for name in (name for name in wrong if name in rule.rule and rule.rule.startswith("/v1")):
            [method] = rule.methods - {"HEAD", "OPTIONS"}
            path = rule.rule.replace(name, wrong[name]).replace("<which>", "1")
            query = "format=csv" if path.endswith("export") else ""
            assert api.http.open(path, method=method, query_string=query, json={}).status_code == 404, rule


def test_schedules_are_listed_newest_first_in_pages(api):
    first, second, third = (api.submit_schedule(SHOP, reference=name) for name in "aba")
    api.http.post(f"/v1/schedules/{second}/cancel")
    page = api.http.get("/v1/schedules?limit=2").json

    assert [job["id"] for job in page["items"]] == [third, second]
    assert ids(api, f"/v1/schedules?cursor={page['next']}") == [first]
    assert ids(api, "/v1/schedules?reference=a") == ids(api, "/v1/schedules?status=queued") == [third, first]


def test_a_poll_and_a_list_read_neither_the_shop_nor_the_tasks(make_app):
    api, statements = make_app(), []
    schedule_id = api.submit_schedule(SHOP)
    api.work()
    event.listen(api.service.db._reader, "before_cursor_execute", lambda *call: statements.append(call[2]))

    assert "tasks" not in api.schedule(schedule_id)["result"]
    assert ids(api, "/v1/schedules") == [schedule_id]

    assert sum("FROM schedules" in own for own in statements) == 2
    assert not any(name in own for own in statements for name in ("shops", "timetables"))


def test_a_retry_matches_although_the_start_and_the_seed_were_left_out(api):
    body, headers = {"shop": SHOP | {"start": None}, "iterations": 5}, {"Idempotency-Key": "week 9"}

    def send(body=body):
        return api.client(api.admin.token).post("/v1/schedules", json=body, headers=headers)

    with ThreadPoolExecutor(4) as pool:
        first, *twins = pool.map(lambda _: send().json, range(4))
    api.work()

    assert [*twins, send().json] == [first] * 4
    assert ids(api, "/v1/schedules") == [first["id"]]
    assert api.http.get(f"/v1/schedules/{first['id']}/shop").json["start"]
    assert send(body | {"seed": 1}).status_code == 422


def test_both_kinds_share_the_queues_and_their_limit(make_app, database_url):
    api = make_app(database_url=database_url, max_queued=4)
    model_id, long = api.store(), api.submit_schedule(SHOP, time_limit=11)
    short = [
        api.submit_schedule(SHOP, time_limit=10),
        api.submit(model_id),
        api.submit_schedule(SHOP, time_limit=1),
    ]

    assert api.http.post("/v1/plans", json={"model_id": model_id}).status_code == 429
    assert api.http.post("/v1/schedules", json={"shop": SHOP}).status_code == 429
    assert [lifecycle.claim(api.service, SHORT).job.id for _ in short] == short
    assert lifecycle.claim(api.service, SHORT) is None
    assert lifecycle.claim(api.service, LONG).job.id == long


def test_a_stop_keeps_the_best_so_far_even_if_the_worker_is_gone(api):
    kept, empty = api.submit_schedule(SHOP), api.submit_schedule(SHOP)
    lease = api.claim()
    lifecycle.renew(api.service, lease, SCHEDULES.no_progress, api.solve(lease))
    so_far = tasks(api, kept)
    lifecycle.hand_back(api.service, lease)

    ended = [api.http.post(f"/v1/schedules/{own}/stop").json for own in (kept, empty)]

    assert [job["status"] for job in ended] == ["succeeded", "cancelled"]
    assert len(so_far) == 6
    assert (tasks(api, kept), len(ended[0]["result"]["orders"])) == (so_far, 3)
    assert api.http.post(f"/v1/schedules/{kept}/cancel").status_code == 409


def test_work_that_runs_past_ten_years_fails_once_with_the_librarys_words(make_app):
    api, year_long = make_app(), {"components": [{"id": "cast", "time": 8_000, "needs": {"crane": 1}}]}
    orders = [{"id": f"WO-{number}", "product": "frame"} for number in range(12)]
    shop = SHOP | {"products": {"frame": year_long | {"time_unit": "h"}}, "orders": orders}
    schedule_id = api.submit_schedule(shop)

    run_next_job(api.service, LONG, 1, lambda: False)

    job = api.schedule(schedule_id)
    assert (job["status"], job["attempts"], job["error"]["code"]) == ("failed", 1, "bad_input")
    assert job["error"]["message"].startswith("shop.orders[")
    assert "ten years" in job["error"]["message"]


def test_each_end_owes_its_event_and_is_pruned_only_once_that_is_sent(api):
    made = [api.submit_schedule(SHOP, callback_url="https://mes.test/hook") for _ in range(3)]
    api.http.post(f"/v1/schedules/{made[0]}/cancel")
    lifecycle.fail(api.service, api.claim(), "A fault")
    api.work()
    waiting, later = api.submit_schedule(SHOP), api.service.db.now() + timedelta(seconds=1)
    assert SCHEDULES.prune(api.service, later) == 0

    due = claim_due(api.service, 10)
    events = [json.loads(delivery.body) for delivery in due]
    assert [own["type"] for own in events] == ["schedule.cancelled", "schedule.failed", "schedule.succeeded"]
    assert [own["data"] | {"callback": None} for own in events] == [
        api.schedule(own) | {"callback": None} for own in made
    ]
    for delivery in due:
        record_attempt(api.service, delivery, None)

    assert SCHEDULES.prune(api.service, later) == 3
    parts = (tables.shops, tables.timetables, tables.schedule_deliveries)
    assert [row.schedule_id for table in parts for row in api.service.db.rows(table.select())] == [waiting]


def test_metrics_count_schedules_apart_from_plans(api):
    api.submit_schedule(SHOP, callback_url="https://mes.test/hook")
    api.work()
    for _ in range(3):
        api.submit_schedule(SHOP)
    api.claim()

    found = samples(api.http.get("/metrics").text)

    assert (found["hubasp_schedule_queue_depth",], found["hubasp_schedules_running",]) == (2, 1)
    assert found["hubasp_oldest_queued_schedule_age_seconds",] > 0
    assert found["hubasp_schedules_finished_total", "optimal", "succeeded"] == 1
    assert found["hubasp_schedule_duration_seconds_count", "succeeded"] == 1
    assert found["hubasp_webhooks_pending",] == 1
    of_plans = ("hubasp_plan", "hubasp_queue_depth", "hubasp_oldest_queued_age")
    assert {value for (name, *_), value in found.items() if name.startswith(of_plans)} == {0}


@pytest.mark.parametrize(
    ("body", "pointers"),
    [
        ({}, ["/shop"]),
        ({"shop": []}, ["/shop"]),
        ({"shop": SHOP, "objectives": ["drift", "drift"]}, ["/objectives/1"]),
        ({"shop": SHOP, "callback_url": "https://private.test/"}, ["/callback_url"]),
        (
            {"shop": SHOP | {"orders": [{"id": "1", "product": "frme"}]}, "algorithm": "auto", "seed": "x"},
            ["/algorithm", "/seed", "/shop/orders/0/product"],
        ),
    ],
)
def test_one_answer_has_every_fault_at_its_place_in_the_body(make_app, resolver, body, pointers):
    api, resolver["private.test"] = make_app(), ["10.0.0.1"]
    answer = api.http.post("/v1/schedules", json=body)

    assert sorted(fault["pointer"] for fault in answer.json["errors"]) == pointers
    assert ids(api, "/v1/schedules") == []
