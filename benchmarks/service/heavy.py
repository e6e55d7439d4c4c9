"""Small requests to one API process while 24 clients ask for heavy work on a schedule of 9,000 tasks.

The clients leave after four seconds. A poll is `/healthz` or a job's status, and small work is a submission
or the console's list. Times are the longest seen. The last column is the time until the process is idle.
"""

import json
import socket
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPResponse
from pathlib import Path
from select import select
from threading import Event
from urllib.parse import urlsplit

import requests

from benchmarks.shop import large_plant
from hubasp.shop.document import parse_shop
from hubasp.shop.formats.workbook.writer import write_shop_workbook
from tests.support.console import Visitor
from tests.support.in_process import InProcess
from tests.support.service import KEY, SHOP, Api, Deployment

HEADINGS = ["heavy work", "done", "503", "left", "poll (s)", "small work (s)", "idle after leaving (s)"]
_CLIENTS, _STAY_SECONDS = 24, 4
_IDLE_PERCENT = 50  # of a core; the small requests take less


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    shop, store = large_plant(2_000 if quick else 9_000), InProcess(folder)
    job_id = store.submit_schedule(shop, iterations=1)
    store.work()
    visitor = Visitor(store.app, store.admin.token)
    form = {"csrf_token": visitor.form_token()}
    cookie = f"hubasp_session={visitor.http.get_cookie('hubasp_session').value}"
    store.close()
    workbook = {"file": ("shop.xlsx", write_shop_workbook(parse_shop(shop)))}
    parts = [{"id": f"C{number}", "time": 1} for number in range(500_000)]
    floods = {
        "none": None,
        "workbook exports": requests.Request("GET", f"/v1/schedules/{job_id}/export?format=xlsx"),
        "reports in the console": requests.Request("GET", f"/schedules/{job_id}/export/html"),
        "lists of all tasks": requests.Request("GET", f"/v1/schedules/{job_id}/tasks"),
        "shops as workbooks": requests.Request("POST", "/schedules/upload", data=form, files=workbook),
        "models of 15 MB": requests.Request("POST", "/v1/models", data=json.dumps({"components": parts})),
    }
    settings = store.service.settings
    with Deployment(folder, settings.database_url, settings.broker_url, 0, api_processes=1) as service:
        _small_work(service, cookie)
        for name, flood in floods.items():
            yield [name, *_under_flood(service, job_id, cookie, flood)]


def _under_flood(service: Deployment, job_id: str, cookie: str, flood: requests.Request | None) -> list[str]:
    """One row's figures, while each of the clients sends `flood`."""
    over = Event()

    def longest(calls: Callable[[Api], list[float]]) -> float:
        api, seconds = Api(service.url), 0.0
        while not over.wait(0.1):
            seconds = max(seconds, *calls(api))
        return seconds

    with ThreadPoolExecutor() as pool:
        polls = pool.submit(longest, lambda api: _poll(api, job_id))
        small = pool.submit(longest, lambda api: _small_work(api, cookie))
        try:
            outcomes = _ask_and_leave(service, _as_sent(service, flood, cookie) if flood else b"")
            left, process = time.perf_counter(), service.api.family()[1]
            while process.cpu_percent(0.25) > _IDLE_PERCENT:
                pass
            idle = time.perf_counter() - left
        finally:
            over.set()
    times = (f"{figure:.2f}" for figure in (polls.result(), small.result(), idle))
    return [*(str(outcomes[name]) for name in ("done", "503", "left")), *times]


def _as_sent(service: Deployment, request: requests.Request, cookie: str) -> bytes:
    path, request.url = request.url, service.url + request.url
    prepared = request.prepare()
    headers = {"Host": "a", "Authorization": f"Bearer {KEY}", "Cookie": cookie, **prepared.headers}
    head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    body = prepared.body.encode() if isinstance(prepared.body, str) else prepared.body or b""
    return f"{request.method} {path} HTTP/1.1\r\n{head}\r\n".encode() + body


def _ask_and_leave(service: Deployment, request: bytes) -> Counter[str]:
    """Send the request on many connections, and count how each stands when they are closed."""
    outcomes: Counter[str] = Counter()
    with ExitStack() as stack:
        address = "127.0.0.1", urlsplit(service.url).port
        clients = [
            stack.enter_context(socket.create_connection(address)) for _ in range(_CLIENTS * bool(request))
        ]
        for client in clients:
            client.sendall(request)
        time.sleep(_STAY_SECONDS)
        for client in clients:
            if select([client], [], [], 0)[0]:
                with HTTPResponse(client) as answer:
                    answer.begin()
                outcomes["503" if answer.status == 503 else "done"] += 1
            else:
                outcomes["left"] += 1
    return outcomes


def _poll(api: Api, job_id: str) -> list[float]:
    return [_timed(api, "GET", path) for path in ("/healthz", f"/v1/schedules/{job_id}")]


def _small_work(api: Api, cookie: str) -> list[float]:
    submission = _timed(api, "POST", "/v1/schedules", json={"shop": SHOP})
    return [submission, _timed(api, "GET", "/schedules", headers={"Cookie": cookie})]


def _timed(api: Api, method: str, path: str, **options: object) -> float:
    began = time.perf_counter()
    api.call(method, path, **options).raise_for_status()
    return time.perf_counter() - began
