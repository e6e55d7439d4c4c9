"""A caller's whole use of `Client`. It runs in a process of its own, which imports the released package."""

import json
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest

import hubasp
from hubasp.client import ApiError, Client

package, url, key = sys.argv[1:]
assert Path(hubasp.__file__).is_relative_to(package)
client, model = Client(url, key), hubasp.load(Path(__file__).with_name("model.json"))
model_id = client.store_model(model)["id"]


def run(**request):
    return client.wait(client.submit(model_id, **request)["id"], timeout=300)


def start_endless():
    """The id of a running plan that has found something."""
    request = {"algorithm": "nsga2", "iterations": 10**9, "parameters": {"population": 20}}
    plan_id, deadline = client.submit(model_id, **request)["id"], time.monotonic() + 120
    while not client.plan(plan_id)["progress"]["solutions"]:
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return plan_id


plan = run(iterations=3, completed={"sequence": ["1"], "stations": ["A"]}, pinned={"3": "B"})
result = client.result(plan["id"])
assert b"Right shaft" in client.export(plan["id"], "csv")


def replan_by_another_caller(**changes):
    """A release meets plans with fields that it has no call for."""
    headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}
    asked = Request(f"{url}/v1/plans/{plan['id']}/replan", json.dumps(changes).encode(), headers)
    with build_opener(ProxyHandler({})).open(asked) as answer:
        return client.wait(json.load(answer)["id"], timeout=300)


previous = {"sequence": result.solutions[0].sequence, "stations": result.solutions[0].stations}
for steady in (
    replan_by_another_caller(),
    replan_by_another_caller(adopt=previous),
    run(iterations=3, previous=previous),
):
    assert steady["previous"]
    assert client.result(steady["id"]).solutions[0].steps
    assert b"Right shaft" in client.export(steady["id"], "csv")

failed = run(closed_stations=["B"])
assert (failed["status"], failed["error"]["code"]) == ("failed", "infeasible")
assert "Cover" in client.result(failed["id"]).conflicts[0].message

stopped = client.stop(start_endless())["id"]
assert client.wait(stopped, timeout=120)["status"] == "succeeded"
assert client.result(stopped).solutions

cancelled = client.cancel(start_endless())
with pytest.raises(hubasp.HubaspError, match="It is cancelled"):
    client.result(cancelled["id"])

for status, words, call in (
    (422, 'did you mean "time_limit"', lambda: client.submit(model_id, time_limt=1)),
    (404, "No plan", lambda: client.plan(model_id)),
    (409, "already", lambda: client.cancel(plan["id"])),
    (401, "unknown or revoked", lambda: Client(url, "wrong").plan(plan["id"])),
):
    with pytest.raises(ApiError, match=words) as refusal:
        call()
    assert refusal.value.status == status

given = {
    "sequence": [1, 3, 2, 4],
    "stations": ["A", "A", "B", "A"],
    "completed": 1,
    "start": "2027-01-04T13:00",
}
seen = {"plan_id": plan["id"], "result": result.to_dict(), "given": given}

if hasattr(client, "submit_schedule"):  # since the second release, as are replans and choices
    revision = client.wait(client.replan(plan["id"], reference="WO-9", pinned=None)["id"], timeout=300)
    assert client.select(revision["id"], 1, "Bay is free")["current"]
    assert client.result(revision["id"]).solutions[0].moved is not None

    shop = hubasp.load_shop(Path(__file__).with_name("shop.json"))
    first = client.wait_for_schedule(client.submit_schedule(shop, iterations=5)["id"], timeout=300)["id"]
    assert client.shop(first) == shop
    assert b"WO-2" in client.export_schedule(first, "csv")
    for earlier in (first, client.schedule_result(first)):
        again = client.submit_schedule(shop, previous=earlier, iterations=5)["id"]
        assert client.wait_for_schedule(again, timeout=300)["status"] == "succeeded"
        assert client.shop(again).previous.tasks
    seen |= {"schedule_id": again, "schedule": client.schedule_result(again).to_dict()}
    for end in (client.stop_schedule, client.cancel_schedule):
        ended = end(client.submit_schedule(hubasp.load_shop("example:plant"), time_limit=600)["id"])
        assert client.wait_for_schedule(ended["id"], timeout=120)["status"] in ("succeeded", "cancelled")

print(json.dumps(seen | {"evaluation": hubasp.evaluate(model, **given).to_dict()}))
