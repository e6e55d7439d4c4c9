import socket
import ssl
import subprocess
import sys
from dataclasses import replace
from inspect import signature
from threading import Thread
from types import SimpleNamespace

import pytest
import trustme
import urllib3
from werkzeug.serving import make_server

import hubasp
from hubasp.client import ApiError, Client
from hubasp.examples import PLANT
from hubasp.shop.document import parse_shop
from tests.support.receiver import Receiver
from tests.support.service import ENDLESS, QUICK, SHOP


def test_a_result_from_the_service_is_the_one_that_solve_gives(served, hub):
    client = served.client
    plan = client.wait(client.submit(client.store_model(hub)["id"], **QUICK)["id"])
    fetched, local = client.result(plan["id"]), hubasp.solve(hub, **plan["request"])

    assert [own.to_dict() for own in fetched.solutions] == [own.to_dict() for own in local.solutions]
    assert (fetched.outcome, fetched.current_plan) == (local.outcome, local.current_plan)
    assert b"Pitch bearing" in client.export(plan["id"], "csv")


def test_a_schedule_from_the_service_is_the_one_that_the_library_gives(served):
    client, shop = served.client, hubasp.load_shop(PLANT)
    job = client.wait_for_schedule(client.submit_schedule(shop, iterations=5)["id"])
    fetched, local = client.schedule_result(job["id"]), hubasp.schedule(shop, **job["request"])

    assert replace(fetched, seconds=0) == replace(local, seconds=0)
    assert client.shop(job["id"]) == shop
    assert b"HUB-101" in client.export_schedule(job["id"], "csv")


def test_a_previous_schedule_is_given_by_its_id_or_in_full_and_a_product_as_a_model(served):
    client = served.client
    first = client.wait_for_schedule(client.submit_schedule(SHOP, iterations=2)["id"])["id"]
    result, document = client.schedule_result(first), SHOP | {"products": parse_shop(SHOP).products}

    for previous in (first, result, result.to_dict()):
        again = client.submit_schedule(document, previous=previous, iterations=2)["id"]
        kept = client.shop(again).previous.tasks
        assert [task.starts_at for task in kept] == [task.starts_at for task in result.tasks]


def test_the_client_needs_no_numba(served):
    script = """
import sys, hubasp.client
client = hubasp.client.Client(*sys.argv[1:])
job = client.submit_schedule(hubasp.load_shop("example:plant"), iterations=1)["id"]
client.wait_for_schedule(job), client.schedule_result(job), client.shop(job)
sys.exit("numba" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script, served.url, served.key], check=True)


def test_waiting_can_time_out_and_a_cancelled_plan_has_no_result(served):
    plan_id = served.client.submit(served.store_hub(), **ENDLESS)["id"]
    with pytest.raises(TimeoutError):
        served.client.wait(plan_id, timeout=0.1)

    assert served.client.cancel(plan_id)["status"] == "cancelled"
    with pytest.raises(hubasp.HubaspError, match="cancelled"):
        served.client.result(plan_id)


def test_a_refusal_carries_the_services_words(served):
    with pytest.raises(ApiError, match='did you mean "time_limit"') as refusal:
        served.client.submit(served.store_hub(), time_limt=1)

    assert (refusal.value.status, refusal.value.problem["errors"][0]["pointer"]) == (422, "/time_limt")


def test_a_retry_after_a_lost_answer_makes_nothing_twice(make_app, hub):
    api, handled = make_app(), []

    def bad_gateway_every_other_time(environ, start_response):
        handled.append(environ["PATH_INFO"])
        if len(handled) % 2 == 0:
            return api.app(environ, start_response)
        list(api.app(environ, lambda *_: None))
        start_response("502 Bad Gateway", [("Content-Length", "0")])
        return []

    server = make_server("127.0.0.1", 0, bad_gateway_every_other_time)
    Thread(target=server.serve_forever, daemon=True).start()
    try:
        client = Client(f"http://127.0.0.1:{server.port}", api.admin.token)
        client.submit(client.store_model(hub)["id"])
    finally:
        server.shutdown()

    assert handled == ["/v1/models"] * 2 + ["/v1/plans"] * 2
    assert [len(api.http.get(path).json["items"]) for path in handled] == [1] * 4


def test_a_service_that_stays_down_is_named():
    with (
        Receiver(listening=False) as closed,
        pytest.raises(ApiError, match=f"{closed.port}.* does not answer"),
    ):
        Client(closed.url, "key", retry_seconds=0.2).plan("any")


@pytest.mark.parametrize(("asked", "tries"), [("1", 2), ("2", 1), ("Fri, 01 Jan 2100 00:00:00 GMT", 1)])
def test_a_wait_is_sat_out_if_it_is_no_longer_than_the_whole_budget(asked, tries):
    with Receiver(429, 404, retry_after=asked) as service, pytest.raises(ApiError):
        Client(service.url, "key", retry_seconds=1).submit("any")

    assert len(service.calls) == tries


def test_a_full_queue_asks_for_a_wait_that_fits_the_default_budget_several_times(make_app):
    api = make_app(max_queued=1)
    refused = api.http.post("/v1/plans", json={"model_id": api.plan(api.submit())["model_id"]})

    assert refused.status_code == 429
    assert 3 * int(refused.headers["Retry-After"]) < signature(Client).parameters["retry_seconds"].default


@pytest.mark.parametrize(
    "url",
    [
        "http://",
        "http://a:port",
        "http://a:70000",
        "http://a b",
        "http://[::1",
        "http://a..b",
        "http://a?k=1",
        "a:80",
    ],
)
def test_a_malformed_url_is_refused_before_any_request(url):
    with pytest.raises(hubasp.InputError, match="is not an HTTP URL"):
        Client(url, "key")


@pytest.fixture
def tries(monkeypatch):
    """The timeout of each request that is sent."""
    timeouts, send = [], urllib3.PoolManager.request

    def counted(self, *arguments, timeout, **options):
        timeouts.append(getattr(timeout, "total", timeout))
        return send(self, *arguments, timeout=timeout, **options)

    monkeypatch.setattr(urllib3.PoolManager, "request", counted)
    return timeouts


@pytest.mark.parametrize(("trusted", "certified"), [(False, "127.0.0.1"), (True, "other.test")])
def test_a_bad_certificate_is_named_and_not_retried(tries, monkeypatch, tmp_path, trusted, certified):
    authority, theirs = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(certified).configure_cert(theirs)
    (authority if trusted else trustme.CA()).cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    with (
        Receiver(tls=theirs) as service,
        pytest.raises(ApiError, match=r"not trusted.*SSL_CERT_FILE") as refusal,
    ):
        Client(f"https://127.0.0.1:{service.port}", "key").submit("any")

    assert len(tries) == 1
    assert ("mismatch" in str(refusal.value)) == trusted


def test_tls_to_a_plain_port_is_named_and_not_retried(tries, served):
    with pytest.raises(ApiError, match="write http://"):
        Client(served.url.replace("http", "https"), "key").plan("any")

    assert len(tries) == 1


@pytest.fixture
def frozen():
    """The URL of a server that takes connections and never answers."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"


def test_a_retry_gets_only_the_time_that_is_left(tries, frozen):
    with pytest.raises(ApiError, match="does not answer"):
        Client(frozen, "key", timeout=1, retry_seconds=0.7).plan("any")

    first, retry = tries
    assert (first, retry <= 0.6) == (1, True)


@pytest.mark.parametrize("wait", [Client.wait, Client.wait_for_schedule])
def test_a_wait_times_out_also_while_the_service_does_not_answer(tries, frozen, wait):
    with pytest.raises(TimeoutError, match=r"not seen to end in 0\.6 s.*does not answer"):
        wait(Client(frozen, "key"), "any", timeout=0.6)

    assert sum(tries) <= 0.6


def test_a_wait_sleeps_no_longer_than_its_timeout(monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    clock.sleep = lambda seconds: setattr(clock, "now", clock.now + seconds)
    monkeypatch.setattr("hubasp.client.time", clock)
    busy = urllib3.HTTPResponse(status=503, headers={"Retry-After": "20"})
    monkeypatch.setattr(urllib3.PoolManager, "request", lambda *_, **__: busy)

    with pytest.raises(TimeoutError, match="503"):
        Client("http://127.0.0.1:9", "key").wait("any", timeout=5)

    assert clock.now == 5
