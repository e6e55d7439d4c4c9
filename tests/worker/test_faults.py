"""Whatever is killed, every accepted plan ends exactly once: on PostgreSQL, a broker and two workers."""

import json
import re
import signal
from collections import Counter
from contextlib import closing

import pytest
from sqlalchemy import select
from standardwebhooks import Webhook

from service.broker.queues import LONG, SHORT
from service.store import tables
from service.store.database import Database
from tests.support.receiver import Receiver
from tests.support.servers import Broker, Postgres
from tests.support.service import ENDLESS, QUICK, WEBHOOK_SECRET, Deployment
from tests.support.waiting import eventually, has_ended


@pytest.fixture(scope="module")
def deployment(tmp_path_factory):
    folder, settings = tmp_path_factory.mktemp("faults"), {"lease_seconds": 4, "webhook_allow": "127.0.0.1"}
    with (
        Postgres() as database,
        Broker() as broker,
        Deployment(folder, database.new_database(), broker.url, **settings) as service,
    ):
        service.database, service.broker, service.hub = database, broker, service.store_hub()
        yield service


@pytest.fixture
def service(deployment):
    """After the test, every plan so far has ended, and has been counted as ending once."""
    deployment.database.start()
    deployment.broker.start()
    deployment.wait_for_workers()
    yield deployment
    plans = deployment.get("/v1/plans?limit=1000")["items"]
    unfinished = [deployment.client.cancel(plan["id"]) for plan in plans if not plan["finished_at"]]
    assert unfinished == []
    counted = Counter()
    metrics = deployment.call("GET", "/metrics").text
    for status, count in re.findall(r'hubasp_plans_finished_total{.*status="(\w+)"} (\S+)', metrics):
        counted[status] += float(count)
    assert counted == Counter(plan["status"] for plan in plans)


def submit(service, request, **more):
    return service.client.submit(service.hub, **request, **more)["id"]


def start_endless(service, **more):
    plan_id = submit(service, ENDLESS, **more)
    eventually(lambda: service.client.plan(plan_id)["progress"]["solutions"])
    return plan_id


def stop_and_check(service, plan_id, attempts):
    service.wait_until(plan_id, "running", attempts=attempts)
    service.client.stop(plan_id)
    service.wait_until(plan_id, "succeeded", attempts=attempts)
    numbers = [solution.number for solution in service.client.result(plan_id).solutions]
    assert numbers == list(range(1, max(numbers) + 1))


def all_succeed_at_first_try(service, plan_ids):
    assert [service.wait_until(own, "succeeded")["attempts"] for own in plan_ids] == [1] * len(plan_ids)


def both_workers_are_free(service):
    for plan_id in [start_endless(service), start_endless(service)]:
        service.client.cancel(plan_id)


def test_stop_keeps_the_best_so_far_and_cancel_frees_the_worker(service):
    stopped, cancelled = start_endless(service), start_endless(service)
    assert service.get(f"/v1/plans/{stopped}/solutions")["items"]
    assert service.client.plan(stopped)["progress"]["evaluations"] > 0

    assert service.client.cancel(cancelled)["status"] == "cancelled"
    all_succeed_at_first_try(service, [submit(service, QUICK)])
    stop_and_check(service, stopped, attempts=1)


def test_a_killed_workers_plan_is_taken_over_and_announced_once(service):
    with Receiver() as receiver:
        plan_id = start_endless(service, callback_url=receiver.url)
        killed = service.worker_of(plan_id)
        family = killed.family()
        killed.process.kill()
        killed.process.wait()

        stop_and_check(service, plan_id, attempts=2)
        eventually(lambda: service.client.plan(plan_id)["callback"]["status"] == "delivered")

    assert [json.loads(call.body)["type"] for call in receiver.calls] == ["plan.succeeded"]
    assert all(map(has_ended, family))


def test_a_worker_frozen_past_its_lease_changes_nothing_when_it_goes_on(service):
    plan_id = start_endless(service)
    frozen = service.worker_of(plan_id)
    frozen.signal_all(signal.SIGSTOP)
    try:
        stop_and_check(service, plan_id, attempts=2)
        before = service.client.plan(plan_id), service.client.result(plan_id)
    finally:
        frozen.signal_all(signal.SIGCONT)

    frozen.wait_for(f"another worker's now.*{plan_id}")
    assert (service.client.plan(plan_id), service.client.result(plan_id)) == before


def test_a_plan_that_kills_its_worker_fails_after_three_attempts(service):
    plan_id = submit(service, ENDLESS)
    for attempt in (1, 2, 3):
        worker = service.worker_of(plan_id, attempt)
        pid = worker.wait_for(f'"pid":(\\d+).*has started","attempt":{attempt},"plan_id":"{plan_id}"')[1]
        next(own for own in worker.family() if own.pid == int(pid)).kill()

    assert service.wait_until(plan_id, "failed", attempts=3)["error"]["code"] == "worker_lost"
    both_workers_are_free(service)


@pytest.mark.parametrize("whole_group", [False, True])
def test_sigterm_hands_a_plan_back_without_using_an_attempt(service, whole_group):
    plan_id = start_endless(service)
    leaving = service.worker_of(plan_id)
    leaving.signal_all(signal.SIGTERM) if whole_group else leaving.process.terminate()

    assert leaving.process.wait(120) == 0
    assert "Handing the plan back" in leaving.output
    stop_and_check(service, plan_id, attempts=1)


@pytest.mark.parametrize("fault", ["restart", "empty"])
def test_the_broker_loses_its_messages_while_plans_run_and_wait(service, fault):
    running = [start_endless(service), start_endless(service)]
    waiting = [submit(service, QUICK) for _ in range(5)]

    if fault == "restart":
        service.broker.stop()
        service.broker.start()
    else:
        service.broker.client.flushall()

    stop_and_check(service, running[0], attempts=1)
    all_succeed_at_first_try(service, waiting)
    stop_and_check(service, running[1], attempts=1)
    both_workers_are_free(service)


@pytest.mark.parametrize("fault", ["down", "frozen"])
def test_plans_are_accepted_while_the_broker_does_not_answer(service, fault):
    service.broker.stop() if fault == "down" else service.broker.process.send_signal(signal.SIGSTOP)
    try:
        answers = [
            service.call("POST", "/v1/plans", json={"model_id": service.hub} | QUICK) for _ in range(2)
        ]
        assert [answer.status_code for answer in answers] == [202, 202]
        assert service.get("/readyz")["broker"] == "down"
    finally:
        service.broker.start() if fault == "down" else service.broker.process.send_signal(signal.SIGCONT)

    all_succeed_at_first_try(service, [answer.json()["id"] for answer in answers])


def test_postgresql_restarts_under_running_and_queued_plans(service):
    running = [start_endless(service), start_endless(service)]
    waiting = [submit(service, QUICK) for _ in range(3)]

    service.database.stop()
    refused = service.call("GET", f"/v1/plans/{running[0]}")
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
    assert service.get("/readyz")["database"] == "down"
    service.database.start()

    assert service.call("GET", f"/v1/plans/{running[0]}").status_code == 200
    for plan_id in running:
        service.client.stop(plan_id)
        service.wait_until(plan_id, "succeeded")
    all_succeed_at_first_try(service, waiting)


def test_postgresql_freezes_under_a_running_plan(service):
    plan_id = start_endless(service)

    with service.database.frozen():
        refused = service.call("GET", f"/v1/plans/{plan_id}")
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
        assert service.get("/readyz")["database"] == "down"

    service.client.stop(plan_id)
    service.wait_until(plan_id, "succeeded")
    all_succeed_at_first_try(service, [submit(service, QUICK)])


def test_postgresql_is_read_only_for_longer_than_a_lease_and_the_plan_goes_on(service):
    plan_id = start_endless(service)

    with service.database.read_only():
        refused = service.call("POST", "/v1/plans", json={"model_id": service.hub})
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
        assert "read-only" in service.get("/readyz")["detail"]
        service.worker_of(plan_id).wait_for(f"read-only.*{plan_id}")
        with closing(Database(service.settings["database_url"])) as db:
            eventually(lambda: db.row(select(tables.plans).where(tables.plans.c.lease_expires_at < db.now())))
        before = service.client.plan(plan_id)["progress"]["evaluations"]

    eventually(lambda: service.client.plan(plan_id)["progress"]["evaluations"] > before)
    stop_and_check(service, plan_id, attempts=1)


def test_a_message_delivered_twice_runs_its_plan_once(service):
    running, messages = [start_endless(service), start_endless(service)], service.broker.client
    plan_id = submit(service, QUICK)
    messages.lpush(SHORT, eventually(lambda: messages.lindex(SHORT, 0)))

    for own in running:
        service.client.cancel(own)

    all_succeed_at_first_try(service, [plan_id])
    eventually(lambda: messages.llen(SHORT) + messages.llen(LONG) == 0)


def test_a_webhook_reaches_a_receiver_that_comes_back_while_every_worker_is_busy(service):
    with Receiver(listening=False) as receiver:
        plan_id = submit(service, QUICK, callback_url=receiver.url)
        eventually(lambda: service.client.plan(plan_id)["callback"]["last_error"])
        busy = [start_endless(service), start_endless(service)]

        receiver.listen()
        eventually(lambda: service.client.plan(plan_id)["callback"]["status"] == "delivered")

    [call] = receiver.calls
    assert Webhook(WEBHOOK_SECRET).verify(call.body, call.headers)["data"]["id"] == plan_id
    for own in busy:
        service.client.cancel(own)


def test_a_short_only_worker_stays_free_of_long_plans(service):
    reserved = service.start("worker", "--short-only")
    busy = [start_endless(service), start_endless(service)]
    long = submit(service, ENDLESS)
    reserved.wait_for("Taking plans")

    all_succeed_at_first_try(service, [submit(service, QUICK)])

    assert service.client.plan(long)["status"] == "queued"
    for own in [long, *busy]:
        service.client.cancel(own)
    reserved.stop()


def test_the_log_is_json_and_holds_no_secret(service):
    lines = [line for command in service.commands for line in command.output.splitlines()]

    assert all("message" in json.loads(line) for line in lines)
    assert not any(service.key in line or WEBHOOK_SECRET in line for line in lines)
