import time

import hubasp
from service.broker.queues import SHORT
from service.store import lifecycle
from tests.support.service import QUICK
from worker.planning import run_next_plan


def test_a_fault_in_planning_fails_the_plan_once_and_is_logged(make_app, monkeypatch, caplog):
    api = make_app()
    plan_id = api.submit()
    monkeypatch.setattr(hubasp, "solve", lambda *_, **__: 1 / 0)

    run_next_plan(api.service, SHORT, 1, lambda: False)

    plan = api.plan(plan_id)
    assert (plan["status"], plan["error"]["code"], plan["attempts"]) == ("failed", "internal", 1)
    assert [record.plan_id for record in caplog.records if record.exc_info] == [plan_id]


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
    run_next_plan(api.service, SHORT, 3, lambda: False)

    assert api.plan(plan_id)["status"] == "succeeded"
