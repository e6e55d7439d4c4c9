"""A real API of one process, with more exports of a large schedule than it can take."""

import json
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from select import select
from urllib.parse import urlsplit

import pytest

from service.runtime.work_queue import MOST_HEAVY_WAITING
from tests.support.in_process import InProcess
from tests.support.service import KEY, SHOP, Api, Deployment
from tests.support.waiting import eventually


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    """It has the schedules `large` and `small`."""
    folder = tmp_path_factory.mktemp("heavy")
    store, parts = InProcess(folder), [{"id": f"C{number}", "time": 5} for number in range(100)]
    orders = [{"id": f"WO-{number}", "product": "frame"} for number in range(90)]
    large = store.submit_schedule(
        {"products": {"frame": {"components": parts}}, "orders": orders}, iterations=1
    )
    small = store.submit_schedule(SHOP)
    store.work()
    store.close()
    settings = store.service.settings
    with Deployment(folder, settings.database_url, settings.broker_url, 0, api_processes=1) as running:
        running.large, running.small = large, small
        yield running
    assert "Traceback" not in running.api.output


def statuses_logged(service, request_id):
    lines = [json.loads(line) for line in service.api.output.split("\n")[:-1]]
    return [line["status"] for line in lines if line.get("request_id") == request_id and "status" in line]


def test_small_requests_pass_a_flood_of_exports_which_ends_when_its_clients_leave(service):
    clients = [HTTPConnection(urlsplit(service.url).netloc, timeout=120) for _ in range(24)]
    headers = {"Authorization": f"Bearer {KEY}", "X-Request-ID": "flood"}
    for client in clients:
        client.request("GET", f"/v1/schedules/{service.large}/export?format=xlsx", headers=headers)
    eventually(lambda: 503 in statuses_logged(service, "flood"), 120)

    paths = ["/healthz", f"/v1/schedules/{service.large}", f"/v1/schedules/{service.small}/export?format=csv"]
    assert [service.call("GET", path).status_code for path in paths] == [200] * 3
    assert service.call("POST", "/v1/schedules", json={"shop": SHOP}).status_code == 202
    answers = [client.getresponse() for client in clients if select([client.sock], [], [], 0)[0]]
    refusal = next(answer for answer in answers if answer.status == 503)
    assert refusal.getheader("Retry-After").isdigit()
    assert "busy with other large requests" in json.load(refusal)["detail"]

    for client in clients:
        client.close()
    statuses = eventually(lambda: len(found := statuses_logged(service, "flood")) == len(clients) and found)
    assert set(statuses) <= {200, 408, 503}
    assert statuses.count(408) > MOST_HEAVY_WAITING // 2 > statuses.count(200)


def test_a_burst_of_small_submissions_and_exports_is_never_refused(service):
    def submit_and_export(_):
        api = Api(service.url)
        export = api.call("GET", f"/v1/schedules/{service.small}/export?format=xlsx")
        return export.status_code, api.call("POST", "/v1/schedules", json={"shop": SHOP}).status_code

    with ThreadPoolExecutor(40) as pool:
        assert set(pool.map(submit_and_export, range(40))) == {(200, 202)}


def test_the_refusal_is_in_the_openapi_document(service):
    document = service.get("/openapi.json")
    refusal = document["components"]["responses"]["Problem503"]

    assert "503" in document["paths"]["/v1/schedules/{schedule_id}/export"]["get"]["responses"]
    assert "heavy requests" in refusal["description"]
    assert "Retry-After" in refusal["headers"]
