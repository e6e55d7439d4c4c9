import json
import subprocess
import sys
import time

import hubasp
from service.broker.queues import SHORT
from service.store import lifecycle
from tests.support.service import QUICK, SHOP
from tests.support.waiting import eventually
from worker.heartbeat import Heartbeat
from worker.running import run_next_job


def test_a_fault_in_a_search_fails_the_job_once_and_is_logged(make_app, monkeypatch, caplog):
    api = make_app()
    plan_id, schedule_id = api.submit(), api.submit_schedule(SHOP, time_limit=1)

    for search in ("solve", "schedule"):
        monkeypatch.setattr(hubasp, search, lambda *_, **__: 1 / 0)
        run_next_job(api.service, SHORT, 1, lambda: False)

    for job in (api.plan(plan_id), api.schedule(schedule_id)):
        assert (job["status"], job["error"]["code"], job["attempts"]) == ("failed", "internal", 1)
    first, second = (record for record in caplog.records if record.exc_info)
    assert (first.plan_id, second.schedule_id) == (plan_id, schedule_id)


def test_the_lease_is_renewed_while_the_search_reports_nothing(make_app, monkeypatch):
    api, solve, renew, renewals = make_app(lease_seconds=1), hubasp.solve, lifecycle.renew, []
    plan_id = api.submit(**QUICK)

    def as_if_compiling(model, *, threads, **request):
        while len(renewals) < 3:
            time.sleep(0.05)
        assert threads == 3
        return solve(model, threads=threads, **request)

    monkeypatch.setattr(lifecycle, "renew", lambda *details: renewals.append(renew(*details)))
    monkeypatch.setattr(hubasp, "solve", as_if_compiling)
    run_next_job(api.service, SHORT, 3, lambda: False)

    assert api.plan(plan_id)["status"] == "succeeded"


def test_the_heartbeat_outlives_a_fault_and_logs_it_once(make_app, monkeypatch, caplog):
    api, renew, faults = make_app(lease_seconds=1), lifecycle.renew, [ValueError("odd")] * 2
    plan_id = api.submit()

    def failing_at_first(*details):
        if faults:
            raise faults.pop()
        return renew(*details)

    monkeypatch.setattr(lifecycle, "renew", failing_at_first)
    with Heartbeat(api.service, api.claim()) as heartbeat:
        api.http.post(f"/v1/plans/{plan_id}/stop")
        eventually(lambda: heartbeat.halt)

    assert [record.plan_id for record in caplog.records if record.exc_info] == [plan_id]


def test_any_thread_that_dies_leaves_a_line_in_the_log():
    script = "import threading, service.runtime.logs as logs; logs.configure('info'); "
    script += "threading.Thread(target=abs).start()"
    line = json.loads(subprocess.run([sys.executable, "-c", script], capture_output=True).stderr)

    assert (line["level"], line["message"]) == ("error", "A thread has died")
    assert "TypeError" in line["traceback"]
