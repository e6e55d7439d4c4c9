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

# It has no call for a replan, but it meets those that others make.
asked = Request(f"{url}/v1/plans/{plan['id']}/replan", b"{}", {"Authorization": f"Bearer {key}"})
with build_opener(ProxyHandler({})).open(asked) as answer:
    replanned = client.wait(json.load(answer)["id"], timeout=300)
previous = {"sequence": result.solutions[0].sequence, "stations": result.solutions[0].stations}
for steady in (replanned, run(iterations=3, previous=previous)):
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
print(json.dumps(seen | {"evaluation": hubasp.evaluate(model, **given).to_dict()}))
