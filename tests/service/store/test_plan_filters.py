"""Whichever index a list is read along, it has exactly the plans that pass all its filters."""

import random
from itertools import combinations

from sqlalchemy import update

from service.store.tables import plans


def test_every_pair_of_filters_pages_through_the_right_plans(api, monkeypatch):
    monkeypatch.setattr("service.store.plan_filters._LOOK", 4)
    rng, model_id = random.Random(3), api.store()
    callers, ids = [api.http, api.client(api.new_key("planner", "mes").token)], []
    for _ in range(24):
        metadata = {"line": rng.choice([7, "7", 70, [7]]), "a.b": rng.choice([True, "Süd & Ost", None])}
        body = {"model_id": model_id, "reference": f"WO-{rng.randrange(5)}", "metadata": metadata}
        ids.append(rng.choice(callers).post("/v1/plans", json=body).json["id"])
    for plan_id in (ended := rng.sample(ids[:12], 10) + ids[12:22]):
        api.http.post(f"/v1/plans/{plan_id}/cancel")
    with api.service.db.write() as connection:
        succeeded = update(plans).where(plans.c.id.in_(ended[::2]))
        connection.execute(succeeded.values(status="succeeded", progress={"solutions": 1}))
    for plan_id in ended[::2]:
        api.http.put(f"/v1/plans/{plan_id}/selection", json={"number": 1})
    late = api.submit(model_id)
    every = api.http.get("/v1/plans").json["items"]
    early, recent = (api.plan(ended[at])["finished_at"] for at in (3, -3))
    before_all = api.plan(ids[5])["created_at"]
    tests = {
        ("current", "true"): lambda plan: plan["current"],
        ("current", "false"): lambda plan: not plan["current"],
        ("selected", "true"): lambda plan: plan["selected"],
        ("selected", "false"): lambda plan: not plan["selected"],
        ("created_by", "mes"): lambda plan: plan["created_by"] == "mes",
        ("status", "succeeded"): lambda plan: plan["status"] == "succeeded",
        ("reference", "WO-1"): lambda plan: plan["reference"] == "WO-1",
        ("created_before", api.plan(late)["created_at"]): lambda plan: plan["id"] != late,
        ("metadata.line", "7"): lambda plan: plan["metadata"].get("line") in (7, "7"),
        ("metadata.a.b", "true"): lambda plan: plan["metadata"].get("a.b") is True,
        ("metadata.a.b", "Süd & Ost"): lambda plan: plan["metadata"].get("a.b") == "Süd & Ost",
    } | {
        ("finished_after", moment): lambda plan, moment=moment: (plan["finished_at"] or "") > moment
        for moment in (before_all, early, recent)
    }

    for mix in (*combinations(tests, 1), *combinations(tests, 2)):
        if len(dict(mix)) == len(mix):
            found, paging = [], {"limit": 3}
            while paging.get("cursor", True):
                page = api.http.get("/v1/plans", query_string=dict(mix) | paging).json
                found, paging["cursor"] = found + page["items"], page["next"]
            assert found == [plan for plan in every if all(tests[own](plan) for own in mix)], mix
            assert found or len(mix) == 2
