"""The order in which requests run. A `Request` here computes for as long as the test wants."""

import json
import logging
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from threading import Event

import pytest
from flask import request

import hubasp
from service.errors import BusyError, ClientLeftError
from service.runtime import work_queue
from service.runtime.interrupts import HOLDS_LOCKS
from service.runtime.work_queue import MOST_BODY_BYTES, MOST_HEAVY_WAITING, Ticket, WorkQueue
from tests.support.console import Visitor, tree, words
from tests.support.service import SHOP
from tests.support.waiting import eventually


class Request:
    def __init__(self):
        self.starts = self.stops = 0
        self.may_end = self.has_left = False

    def spin(self, _=None):
        self.starts += 1
        try:
            while not self.may_end:
                pass
        finally:
            self.stops += 1
        return "answer"

    def compute(self):
        """Inside `json`, which is among the code that may be interrupted."""
        return json.loads(json.dumps(self, default=self.spin))


@pytest.fixture(autouse=True)
def _heavy_soon(monkeypatch):
    monkeypatch.setattr(work_queue, "ORDINARY_SECONDS", 0.03)


@pytest.fixture
def queue():
    return WorkQueue()


@pytest.fixture
def send(queue):
    """Starts a request that does `work(request)`, and returns it with its future `outcome`."""
    sent = []

    def start(work=Request.compute, route="export", content=None, body_bytes=0):
        new = Request()
        sent.append(new)
        about = route, content or id(new), body_bytes, lambda: new.has_left
        new.outcome = pool.submit(lambda: queue.run(Ticket(*about), lambda: work(new)))
        return new

    with ThreadPoolExecutor(32) as pool:
        yield start
        for each in sent:
            each.may_end = True


def running_as_heavy(send, queue):
    first = send()
    eventually(lambda: any(ticket.heavy for ticket in list(queue._tickets.values())))
    return first


def waiting_as_heavy(send, queue, *work, **options):
    def heavy():
        return sum(ticket.heavy for ticket in list(queue._tickets.values()))

    before, new = heavy(), send(*work, **options)
    eventually(lambda: heavy() > before)
    return new


def test_heavy_requests_run_one_at_a_time_in_order_and_small_ones_pass(send, queue):
    first, second, third = running_as_heavy(send, queue), *(waiting_as_heavy(send, queue) for _ in range(2))

    assert [send(lambda _: "small").outcome.result(60) for _ in range(20)] == ["small"] * 20
    assert [(each.starts, each.stops) for each in (first, second, third)] == [(1, 0), (1, 1), (1, 1)]
    first.may_end = True
    eventually(lambda: second.starts == 2)
    assert third.starts == 1
    second.may_end = third.may_end = True
    assert [each.outcome.result(60) for each in (first, second, third)] == ["answer"] * 3


def test_past_the_bound_a_heavy_request_is_refused_and_its_like_is_not_even_tried(send, queue):
    running_as_heavy(send, queue)
    for _ in range(MOST_HEAVY_WAITING):
        waiting_as_heavy(send, queue, content="the same")
    other, alike = send(), send(content="the same")

    assert [type(each.outcome.exception(60)) for each in (other, alike)] == [BusyError] * 2
    assert (other.starts, alike.starts) == (1, 0)
    assert send(lambda _: "small").outcome.result(60) == "small"


def test_waiting_and_running_work_is_dropped_when_its_client_leaves(send, queue):
    running, waiting = running_as_heavy(send, queue), waiting_as_heavy(send, queue)

    for each in (waiting, running):
        each.has_left = True
        assert isinstance(each.outcome.exception(60), ClientLeftError)
        assert (each.starts, each.stops) == (1, 1)
    assert not queue._tickets


def test_a_flood_on_one_route_leaves_room_for_another_and_its_bodies_are_bounded(send, queue):
    answered = Event()
    flood = [send(lambda _: answered.wait(60), body_bytes=MOST_BODY_BYTES // 16) for _ in range(16)]
    eventually(lambda: len(queue._tickets) == len(flood))

    assert isinstance(send(body_bytes=2**20).outcome.exception(60), BusyError)
    assert send(lambda _: "page", route="page", body_bytes=1000).outcome.result(60) == "page"
    answered.set()
    assert all(each.outcome.result(60) for each in flood)


@pytest.mark.parametrize("shelter", ["has written", "holds a lock"])
def test_a_request_is_not_interrupted_where_that_could_do_harm(send, queue, shelter):
    def work(each):
        if shelter == "has written":
            queue.before_write()
            return each.compute()
        handler = logging.Handler()
        handler.emit = lambda _: each.compute()
        return handler.handle(logging.makeLogRecord({}))

    running_as_heavy(send, queue)
    sheltered = send(work)
    eventually(lambda: sheltered.starts)
    waiting_as_heavy(send, queue)  # it started later, and has used up its time
    sheltered.has_left = True
    time.sleep(0.2)
    sheltered.may_end = True

    assert sheltered.outcome.result(60)
    assert sheltered.starts == 1


@pytest.mark.parametrize("then", ["answers", "writes"])
def test_work_that_swallows_its_interruption_neither_answers_nor_writes(send, queue, then):
    written = []

    def work(each):
        answer = "a false refusal"
        with suppress(BaseException):
            answer = each.compute()
        if then == "writes":
            queue.before_write()
            written.append(answer)
        return answer

    first, second = running_as_heavy(send, queue), waiting_as_heavy(send, queue, work)
    first.may_end = second.may_end = True

    assert second.outcome.result(60) == "answer"
    assert written == (["answer"] if then == "writes" else [])


def test_a_new_route_is_queued_and_reads_its_upload_whole_when_it_starts_again(make_app):
    api, requests = make_app(), {"first": Request(), "second": Request()}

    @api.app.post("/new/<name>")
    def view(name):
        return request.files["file"].read().decode() + requests[name].compute()

    def post(name):
        return api.client("").post(f"/new/{name}", data={"file": (BytesIO(b"an "), "a.txt")}).text

    with ThreadPoolExecutor() as pool:
        answers = pool.map(post, requests)
        try:
            eventually(lambda: any(each.stops for each in requests.values()))
        finally:
            for each in requests.values():
                each.may_end = True

    assert list(answers) == ["an answer"] * 2
    assert sorted(each.starts for each in requests.values()) == [1, 2]


def test_a_form_that_finds_no_room_comes_back_with_its_entries_and_stores_nothing(make_app, monkeypatch):
    api = make_app()
    monkeypatch.setattr(work_queue, "MOST_BODY_BYTES", 0)
    file = BytesIO(json.dumps(SHOP).encode().ljust(2**20)), "shop.json"

    response = Visitor(api.app, api.admin.token).post("/schedules/upload", reference="week 12", file=file)

    page = tree(response, 503)
    assert response.headers["Retry-After"].isdigit()
    assert "busy with other large requests" in words(page)
    assert "shop.json" in words(page)
    assert "week 12" in page.xpath("//main//form//input/@value")
    assert api.http.get("/v1/schedules").json["items"] == []


def test_every_module_of_the_library_that_has_a_lock_is_never_interrupted():
    root = Path(hubasp.__file__).parent
    locking = [
        ".".join(path.relative_to(root.parent).with_suffix("").parts)
        for path in root.rglob("*.py")
        if re.search(r"\bR?Lock\(\)", path.read_text(encoding="utf-8"))
    ]

    assert locking
    assert [module for module in locking if not module.startswith(HOLDS_LOCKS)] == []
