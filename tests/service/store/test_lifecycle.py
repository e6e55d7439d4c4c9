from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta

import pytest
from sqlalchemy import update

from service.broker.queues import LONG, SHORT
from service.store import lifecycle, locked_job
from service.store.jobs import NO_PROGRESS
from service.store.lifecycle import LeaseLostError
from service.store.plans import PLANS
from service.store.tables import deliveries, fronts, plans
from tests.support.service import QUICK


def expire_leases(api):
    with api.service.db.write() as connection:
        connection.execute(update(plans).values(lease_expires_at=api.service.db.now() - timedelta(seconds=1)))
    lifecycle.recover_expired(api.service)


def solutions(api, plan_id):
    return api.http.get(f"/v1/plans/{plan_id}/solutions").json["items"]


def test_each_plan_is_claimed_once_however_many_try(api):
    model_id = api.store()
    made = [api.submit(model_id) for _ in range(5)]

    with ThreadPoolExecutor(8) as pool:
        leases = list(pool.map(lambda _: api.claim(), range(16)))

    assert sorted(lease.job.id for lease in leases if lease) == sorted(made)


def test_each_queue_is_served_oldest_first(api):
    model_id = api.store()
    long, first, second = (api.submit(model_id, time_limit=seconds) for seconds in (11, 10, 1))

    assert [lifecycle.claim(api.service, SHORT).job.id for _ in range(2)] == [first, second]
    assert lifecycle.claim(api.service, SHORT) is None
    assert lifecycle.claim(api.service, LONG).job.id == long


def test_a_worker_that_lost_its_lease_cannot_write(api):
    plan_id = api.submit(**QUICK)
    stale = api.claim()
    lifecycle.recover_expired(api.service)
    assert api.claim() is None
    expire_leases(api)
    fresh, result = api.claim(), api.solve(stale)

    for write, *details in [
        (lifecycle.renew, NO_PROGRESS, result),
        (lifecycle.finish, result),
        (lifecycle.fail, "late"),
        (lifecycle.hand_back,),
    ]:
        with pytest.raises(LeaseLostError):
            write(api.service, stale, *details)

    assert (api.plan(plan_id)["status"], fresh.job.attempts, solutions(api, plan_id)) == ("running", 2, [])
    lifecycle.finish(api.service, fresh, result)
    with pytest.raises(LeaseLostError):
        lifecycle.finish(api.service, fresh, result)


def test_three_lost_workers_fail_a_plan_but_handing_back_costs_nothing(api):
    plan_id = api.submit()
    for _ in range(4):
        lifecycle.hand_back(api.service, api.claim())
    for attempt in (1, 2, 3):
        assert api.claim().job.attempts == attempt
        expire_leases(api)

    plan = api.plan(plan_id)
    assert (plan["status"], plan["error"]["code"], api.claim()) == ("failed", "worker_lost", None)


def test_cancelling_takes_the_lease_and_the_front_so_far(api):
    plan_id = api.submit(**QUICK)
    lease = api.claim()
    lifecycle.renew(api.service, lease, NO_PROGRESS, result := api.solve(lease))
    assert solutions(api, plan_id)
    assert api.http.get(f"/v1/plans/{plan_id}/solutions/recommended").json["steps"]

    assert api.http.post(f"/v1/plans/{plan_id}/cancel").json["status"] == "cancelled"

    with pytest.raises(LeaseLostError):
        lifecycle.finish(api.service, lease, result)
    assert solutions(api, plan_id) == []


def test_a_stopped_plan_whose_worker_died_ends_with_the_front_so_far(api):
    plan_id = api.submit(**QUICK)
    lease = api.claim()
    api.http.post(f"/v1/plans/{plan_id}/stop")
    assert lifecycle.renew(api.service, lease, NO_PROGRESS, result := api.solve(lease)) is True

    expire_leases(api)

    assert api.plan(plan_id)["result"] == result.to_dict(solutions=False)
    assert api.plan(plan_id)["status"] == "succeeded"


@pytest.mark.parametrize(
    ("stop", "status", "code"), [(True, "cancelled", None), (False, "failed", "no_plan_in_time")]
)
def test_a_search_that_found_nothing(api, stop, status, code):
    plan_id = api.submit(**QUICK)
    lease = api.claim()
    if stop:
        api.http.post(f"/v1/plans/{plan_id}/stop")

    lifecycle.finish(api.service, lease, replace(api.solve(lease), outcome="unknown", solutions=()))

    plan = api.plan(plan_id)
    assert (plan["status"], plan["error"] and plan["error"]["code"]) == (status, code)


def test_the_result_and_its_webhook_are_written_together_or_not_at_all(api, monkeypatch):
    plan_id = api.submit(**QUICK, callback_url="https://mes.test/hook")
    lease = api.claim()
    with monkeypatch.context() as patch:
        patch.setattr(locked_job, "tally", lambda *_: 1 / 0)  # the transaction's last write
        with pytest.raises(ZeroDivisionError):
            lifecycle.finish(api.service, lease, api.solve(lease))

    assert (api.plan(plan_id)["status"], solutions(api, plan_id)) == ("running", [])
    assert api.service.db.rows(deliveries.select()) == []
    lifecycle.finish(api.service, lease, api.solve(lease))
    assert api.plan(plan_id)["callback"]["status"] == "pending"


def test_pruning_spares_what_is_recent_open_selected_or_owed(api):
    model_id = api.store()
    old, selected = api.submit(model_id, **QUICK), api.submit(model_id, **QUICK)
    owed = api.submit(model_id, **QUICK, callback_url="https://mes.test/hook")
    api.work()
    api.http.put(f"/v1/plans/{selected}/selection", json={"number": 1})
    recent, queued, moment = api.submit(model_id), api.submit(model_id), api.service.db.now()
    api.http.post(f"/v1/plans/{recent}/cancel")

    assert PLANS.prune(api.service, moment) == 1

    assert [own["id"] for own in api.http.get("/v1/plans").json["items"]] == [queued, recent, owed, selected]
    assert old not in {row.plan_id for row in api.service.db.rows(fronts.select())}
    assert PLANS.prune(api.service, moment, keep_selected=False) == 1
