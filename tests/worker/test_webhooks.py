"""Deliveries to a receiver on loopback, under names that a stubbed resolver knows."""

import socket
import ssl
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import formatdate
from threading import Thread
from time import sleep, time

import pytest
import trustme
from sqlalchemy import update
from standardwebhooks import Webhook

from service.store.deliveries import claim_due
from service.store.tables import deliveries
from service.webhooks import sending
from service.webhooks.address_guard import AllowList
from tests.support.receiver import Receiver
from tests.support.service import QUICK
from worker import courier


@pytest.fixture
def api(make_app, resolver):
    resolver["mes.test"] = ["127.0.0.1"]
    return make_app(webhook_allow=AllowList.parse("mes.test"))


def owe(api, url):
    plan_id = api.submit(callback_url=url)
    api.http.post(f"/v1/plans/{plan_id}/cancel")
    return plan_id


def try_now(api, plan_id):
    """Try what is pending without waiting for its turn, and return the plan's `callback`."""
    with api.service.db.write() as connection:
        pending = update(deliveries).filter_by(status="pending")
        connection.execute(pending.values(next_attempt_at=api.service.db.now()))
    for delivery in claim_due(api.service, 10):
        courier.deliver(api.service, delivery)
    return api.plan(plan_id)["callback"]


def test_a_webhook_is_signed_and_goes_to_the_checked_address(api):
    with Receiver() as receiver:
        plan_id = api.submit(
            **QUICK, reference="轮毂", callback_url=f"http://mes.test:{receiver.port}/in?a=b"
        )
        api.work()
        state = try_now(api, plan_id)

    [call] = receiver.calls
    event, plan = Webhook(api.admin.webhook_secret).verify(call.body, call.headers), api.plan(plan_id)
    assert (call.path, call.headers["Host"]) == ("/in?a=b", f"mes.test:{receiver.port}")
    assert (event["type"], event["timestamp"]) == ("plan.succeeded", plan["finished_at"])
    assert event["data"] | {"callback": state} == plan
    assert (state["status"], state["attempts"], state["next_attempt_at"]) == ("delivered", 1, None)


def test_retries_keep_their_id_and_follow_no_redirect(api):
    with Receiver(500, 307) as receiver:
        plan_id = owe(api, f"http://mes.test:{receiver.port}/hook")
        errors = [try_now(api, plan_id)["last_error"] for _ in range(4)]

    assert errors == ["The receiver answered 500.", "The receiver answered 307.", None, None]
    sent = [(call.path, call.headers["webhook-id"], call.body) for call in receiver.calls]
    assert sent == sent[:1] * 3


def test_410_ends_the_retries(api):
    with Receiver(410) as receiver:
        plan_id = owe(api, f"http://mes.test:{receiver.port}/")
        assert [try_now(api, plan_id)["status"] for _ in range(2)] == ["failed"] * 2

    assert len(receiver.calls) == 1


def test_retries_back_off_from_seconds_to_hours_and_then_end(api):
    with Receiver(listening=False) as receiver:
        plan_id, pauses = owe(api, f"http://mes.test:{receiver.port}/"), []
        while (state := try_now(api, plan_id))["status"] == "pending":
            pauses.append(
                (datetime.fromisoformat(state["next_attempt_at"]) - api.service.db.now()).total_seconds()
            )

    assert pauses[0] <= 1 < 3600 < pauses[-1]
    assert (state["attempts"], state["last_error"]) == (15, "No answer: Connection refused.")


@pytest.mark.parametrize(
    ("asked", "seconds"),
    [
        (lambda: "1800", 1800),
        (lambda: formatdate(time() + 7200, usegmt=True), 7200),
        (lambda: "9" * 5000, 24 * 3600),
        (lambda: "Mon, 01 Jan 2001 00:00:00 GMT", 1),
        (lambda: "Mon, 01 Jan 99999999999 00:00:00 GMT", 1),
        (lambda: "soon", 1),
    ],
)
def test_a_receiver_is_left_alone_for_as_long_as_it_asks(api, asked, seconds):
    before = api.service.db.now() - timedelta(seconds=1)
    with Receiver(429, retry_after=asked()) as receiver:
        state = try_now(api, owe(api, f"http://mes.test:{receiver.port}/"))

    assert (
        before
        <= datetime.fromisoformat(state["next_attempt_at"]) - timedelta(seconds=seconds)
        <= api.service.db.now()
    )


def test_a_fault_in_sending_is_logged_and_counts_as_an_attempt(api, monkeypatch, caplog):
    plan_id = owe(api, "http://mes.test:1/")
    monkeypatch.setattr("service.webhooks.address_guard.resolve", lambda _: 1 / 0)

    assert "ZeroDivisionError" in try_now(api, plan_id)["last_error"]
    assert [record.plan_id for record in caplog.records if record.exc_info] == [plan_id]


def test_a_name_that_turns_private_after_the_submission_is_not_reached(api, resolver):
    with Receiver() as receiver:
        plan_id = owe(api, f"http://turncoat.test:{receiver.port}/")
        resolver["turncoat.test"] = ["127.0.0.1"]

        assert "private or loopback" in try_now(api, plan_id)["last_error"]
    assert receiver.calls == []


@pytest.mark.parametrize(("certified", "status"), [("mes.test", "delivered"), ("other.test", "pending")])
def test_https_holds_the_certificate_against_the_name(api, monkeypatch, certified, status):
    authority, ours, theirs = (
        trustme.CA(),
        ssl.create_default_context(),
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER),
    )
    authority.configure_trust(ours)
    authority.issue_cert(certified).configure_cert(theirs)
    monkeypatch.setattr(sending, "_tls", lambda: ours)

    with Receiver(tls=theirs) as receiver:
        assert try_now(api, owe(api, f"https://mes.test:{receiver.port}/"))["status"] == status


def test_a_receiver_that_drips_its_answer_is_cut_off(api, monkeypatch):
    monkeypatch.setattr(sending, "SEND_SECONDS", 0.5)

    def drip():
        with server.accept()[0] as connection, suppress(OSError):
            for _ in range(60_000):
                connection.send(b"H")
                sleep(0.05)

    with socket.create_server(("127.0.0.1", 0)) as server:
        Thread(target=drip, daemon=True).start()
        state = try_now(api, owe(api, f"http://mes.test:{server.getsockname()[1]}/"))

    assert state["last_error"].startswith("No answer")


def test_of_many_senders_one_takes_a_webhook(make_app, database_url):
    api = make_app(database_url=database_url)
    plan_id = owe(api, "http://unknown.test/")

    with ThreadPoolExecutor(6) as pool:
        claims = list(pool.map(lambda _: claim_due(api.service, 10), range(6)))

    assert [delivery.id for claim in claims for delivery in claim] == [plan_id]
