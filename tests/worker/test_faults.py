"""Whatever is killed, every accepted job ends exactly once: on PostgreSQL, a broker and two workers.

Each fault strikes a plan and a schedule at once.
"""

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
from tests.support.service import QUICK, SHOP, WEBHOOK_SECRET, Deployment
from tests.support.waiting import eventually, has_ended
from tests.worker.jobs import (
    KINDS,
    all_succeed_at_first_try,
    cancel_all,
    start_endless,
    stop_and_check,
    submit_each,
)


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
    """After the test, every job so far has ended, and has been counted as ending once."""
    deployment.database.start()
    deployment.broker.start()
    deployment.wait_for_workers()
    yield deployment
    jobs = {kind: deployment.get(f"/v1/{kind}?limit=1000")["items"] for kind in ("plans", "schedules")}
    unfinished = [(kind, job["id"]) for kind in jobs for job in jobs[kind] if not job["finished_at"]]
    assert [deployment.call("POST", f"/v1/{kind}/{id_}/cancel") for kind, id_ in unfinished] == []
    counted = Counter()
    metrics = deployment.call("GET", "/metrics").text
    for kind, status, count in re.findall(r'hubasp_(\w+)_finished_total{.*status="(\w+)"} (\S+)', metrics):
        counted[kind, status] += float(count)
    assert counted == Counter((kind, job["status"]) for kind in jobs for job in jobs[kind])


def bodies(service):
    quick_schedule = {"shop": SHOP, "iterations": 2, "time_limit": 10}
    return {"plan": {"model_id": service.hub} | QUICK, "schedule": quick_schedule}


def both_workers_are_free(service):
    cancel_all(start_endless(service))


def assert_come_back_later(answer):
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "2")


@pytest.mark.parametrize("kinds", [KINDS, KINDS[::-1]], ids=["stop a plan", "stop a schedule"])
def test_stop_keeps_the_best_so_far_and_cancel_frees_the_worker(service, kinds):
    stopped, cancelled = start_endless(service, kinds)
    assert stopped.so_far()
    eventually(lambda: stopped.read()["progress"]["evaluations"])

    cancel_all([cancelled])
    assert cancelled.so_far() == []
    all_succeed_at_first_try(submit_each(service))
    stop_and_check([stopped], attempts=1)


def test_a_killed_workers_job_is_taken_over_and_announced_once(service):
    with Receiver() as receiver:
        jobs, family = start_endless(service, callback_url=receiver.url), []
        for killed in [job.worker() for job in jobs]:
            family += killed.family()
            killed.process.kill()
            killed.process.wait()
        service.wait_for_workers()

        stop_and_check(jobs, attempts=2)
        eventually(lambda: all(job.read()["callback"]["status"] == "delivered" for job in jobs))

    events = sorted(json.loads(call.body)["type"] for call in receiver.calls)
    assert events == ["plan.succeeded", "schedule.succeeded"]
    assert all(map(has_ended, family))


def test_a_worker_frozen_past_its_lease_changes_nothing_when_it_goes_on(service):
    jobs = start_endless(service)
    frozen = [job.worker() for job in jobs]
    for worker in frozen:
        worker.signal_all(signal.SIGSTOP)
    spare = service.start("worker", "--concurrency", 2)
    try:
        stop_and_check(jobs, attempts=2)
        before = [(job.read(), job.whole_result()) for job in jobs]
    finally:
        for worker in frozen:
            worker.signal_all(signal.SIGCONT)
        spare.stop()

    for job, worker in zip(jobs, frozen, strict=True):
        worker.wait_for(f"another worker's now.*{job.id}")
    assert [(job.read(), job.whole_result()) for job in jobs] == before


def test_a_job_that_kills_its_worker_fails_after_three_attempts(service):
    jobs = submit_each(service, endless=True)
    for attempt in (1, 2, 3):
        for job in jobs:
            worker = job.worker(attempt)
            pid = worker.wait_for(f'"pid":(\\d+).*has started","attempt":{attempt},"\\w+":"{job.id}"')[1]
            next(own for own in worker.family() if own.pid == int(pid)).kill()

    assert [job.wait_until("failed", attempts=3)["error"]["code"] for job in jobs] == ["worker_lost"] * 2
    both_workers_are_free(service)


def test_sigterm_hands_a_job_back_without_using_an_attempt(service):
    jobs = start_endless(service)
    alone, whole_group = leaving = [job.worker() for job in jobs]
    alone.process.terminate()
    whole_group.signal_all(signal.SIGTERM)

    for job, worker in zip(jobs, leaving, strict=True):
        assert worker.process.wait(120) == 0
        assert f"Handing the {job.kind} back" in worker.output
    service.wait_for_workers()
    stop_and_check(jobs, attempts=1)


@pytest.mark.parametrize("fault", ["restart", "empty"])
def test_the_broker_loses_its_messages_while_jobs_run_and_wait(service, fault):
    running, waiting = start_endless(service), submit_each(service, times=3)

    if fault == "restart":
        service.broker.stop()
        service.broker.start()
    else:
        service.broker.client.flushall()

    stop_and_check(running[:1], attempts=1)
    all_succeed_at_first_try(waiting)
    stop_and_check(running[1:], attempts=1)
    both_workers_are_free(service)


@pytest.mark.parametrize("fault", ["down", "frozen"])
def test_jobs_are_accepted_while_the_broker_does_not_answer(service, fault):
    service.broker.stop() if fault == "down" else service.broker.process.send_signal(signal.SIGSTOP)
    try:
        answers = {
            kind: service.call("POST", f"/v1/{kind}s", json=body) for kind, body in bodies(service).items()
        }
        assert [answer.status_code for answer in answers.values()] == [202, 202]
        assert service.get("/readyz")["broker"] == "down"
    finally:
        service.broker.start() if fault == "down" else service.broker.process.send_signal(signal.SIGCONT)

    for kind, answer in answers.items():
        assert service.wait_until(answer.json()["id"], "succeeded", kind=kind)["attempts"] == 1


def test_postgresql_restarts_under_running_and_queued_jobs(service):
    running, waiting = start_endless(service), submit_each(service, times=2)

    service.database.stop()
    for job in running:
        assert_come_back_later(service.call("GET", job.path))
    assert service.get("/readyz")["database"] == "down"
    service.database.start()

    assert service.call("GET", running[0].path).status_code == 200
    for job in running:
        job.stop()
        job.wait_until("succeeded")
    all_succeed_at_first_try(waiting)


def test_postgresql_freezes_under_running_jobs(service):
    running = start_endless(service)

    with service.database.frozen():
        assert_come_back_later(service.call("GET", running[0].path))
        assert service.get("/readyz")["database"] == "down"

    for job in running:
        job.stop()
        job.wait_until("succeeded")
    all_succeed_at_first_try(submit_each(service))


def test_postgresql_is_read_only_for_longer_than_a_lease_and_the_jobs_go_on(service):
    jobs = start_endless(service)

    def evaluations():
        return [job.read()["progress"]["evaluations"] for job in jobs]

    with service.database.read_only():
        for kind, body in bodies(service).items():
            assert_come_back_later(service.call("POST", f"/v1/{kind}s", json=body))
        assert "read-only" in service.get("/readyz")["detail"]
        for job in jobs:
            job.worker().wait_for(f"read-only.*{job.id}")
        with closing(Database(service.settings["database_url"])) as db:
            for table in (tables.plans, tables.schedules):
                eventually(lambda own=table: db.row(select(own).where(own.c.lease_expires_at < db.now())))
        before = evaluations()

    eventually(lambda: all(now > then for now, then in zip(evaluations(), before, strict=True)))
    stop_and_check(jobs, attempts=1)


def test_a_message_delivered_twice_runs_its_job_once(service):
    running, messages = start_endless(service), service.broker.client
    waiting = submit_each(service)
    messages.lpush(SHORT, *[eventually(lambda: messages.lindex(SHORT, 0))] * 2)

    cancel_all(running)

    all_succeed_at_first_try(waiting)
    eventually(lambda: messages.llen(SHORT) + messages.llen(LONG) == 0)


def test_a_webhook_reaches_a_receiver_that_comes_back_while_every_worker_is_busy(service):
    with Receiver(listening=False) as receiver:
        jobs = submit_each(service, callback_url=receiver.url)
        eventually(lambda: all(job.read()["callback"]["last_error"] for job in jobs))
        busy = start_endless(service)

        receiver.listen()
        eventually(lambda: all(job.read()["callback"]["status"] == "delivered" for job in jobs))

    events = [Webhook(WEBHOOK_SECRET).verify(call.body, call.headers) for call in receiver.calls]
    assert sorted(event["data"]["id"] for event in events) == sorted(job.id for job in jobs)
    cancel_all(busy)


def test_a_short_only_worker_stays_free_of_long_jobs(service):
    reserved = service.start("worker", "--short-only")
    busy, long = start_endless(service), submit_each(service, endless=True)
    reserved.wait_for("Taking plans")

    all_succeed_at_first_try(submit_each(service))

    assert [job.read()["status"] for job in long] == ["queued"] * 2
    cancel_all([*long, *busy])
    reserved.stop()


def test_the_log_is_json_and_holds_no_secret(service):
    lines = [line for command in service.commands for line in command.output.splitlines()]

    assert all("message" in json.loads(line) for line in lines)
    assert not any(service.key in line or WEBHOOK_SECRET in line for line in lines)
