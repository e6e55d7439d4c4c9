"""Clients that stall, drip or do not read, against a real API of one process."""

import json
import select
import socket
import time
from contextlib import ExitStack, suppress
from http.client import HTTPResponse
from urllib.parse import urlsplit

import psutil
import pytest

from hubasp.examples import HUB
from tests.support.service import KEY, Deployment
from tests.support.waiting import eventually

UPLOAD = f"POST /v1/models HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer {KEY}\r\n".encode()
FORM = b"POST /sign-in HTTP/1.1\r\nHost: a\r\nContent-Type: application/x-www-form-urlencoded\r\n"
HEALTH = b"GET /healthz HTTP/1.1\r\nHost: a\r\n\r\n"
STALLS = {
    "nothing": b"",
    "headers": UPLOAD,
    "body": UPLOAD + b"Content-Length: 9000\r\n\r\n{",
    "chunks": UPLOAD + b"Transfer-Encoding: chunked\r\n\r\n2000\r\n{",
    "form": FORM + b"Content-Length: 9000\r\n\r\nkey=",
    "refused": UPLOAD.replace(KEY.encode(), b"wrong") + b"Content-Length: 9000\r\n\r\n{",
    "unread": b"GET /docs/assets/swagger-ui-bundle.js HTTP/1.1\r\nHost: a\r\n\r\n" * 8,
}


def api_with(tmp_path_factory, stall_seconds):
    folder = tmp_path_factory.mktemp("slow")
    urls = f"sqlite:///{folder}/hubasp.db", f"redis+socket://{folder}/no.sock"
    with Deployment(folder, *urls, workers=0, api_processes=1, stall_seconds=stall_seconds) as service:
        service.store_hub()
        yield service
    assert service.api.process.returncode == 0
    assert "Traceback" not in service.api.output


@pytest.fixture(scope="module")
def patient(tmp_path_factory):
    """It cuts no one off while the tests run, so whoever is served is served beside the stalled ones."""
    yield from api_with(tmp_path_factory, 3600)


@pytest.fixture(scope="module")
def impatient(tmp_path_factory):
    yield from api_with(tmp_path_factory, 2)


@pytest.fixture
def connect():
    with ExitStack() as stack:

        def open_and_send(service, data):
            connection = stack.enter_context(socket.socket())
            connection.settimeout(60)
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**16)
            connection.connect(("127.0.0.1", urlsplit(service.url).port))
            connection.sendall(data)
            return connection

        yield open_and_send


def answer_on(connection):
    answer = HTTPResponse(connection)
    answer.begin()
    return answer.status, answer.read()


def held_by(service, connections):
    ours = {connection.getsockname() for connection in connections}
    _, process = service.api.family()
    return [own for own in process.net_connections() if own.raddr in ours]


@pytest.mark.parametrize("kind", STALLS)
def test_others_are_served_beside_a_hundred_stalled_connections(patient, connect, kind):
    for _ in range(100 if kind != "unread" else 20):  # each of those holds megabytes of buffers
        connect(patient, STALLS[kind])

    assert answer_on(connect(patient, HEALTH))[0] == 200
    assert patient.store_hub()


def test_stalled_connections_are_told_why_and_closed(impatient, connect):
    stalled = {kind: connect(impatient, data) for kind, data in STALLS.items()}

    answers = {kind: answer_on(stalled[kind]) for kind in ("headers", "body", "chunks", "form", "refused")}

    assert [status for status, _ in answers.values()] == [408, 408, 408, 408, 401]
    assert "stalled for 2 s" in json.loads(answers["body"][1])["detail"]
    eventually(lambda: not held_by(impatient, stalled.values()))


def test_dripping_bytes_keep_no_connection_open(impatient, connect):
    dripping = [connect(impatient, data) for data in (UPLOAD + b"X-Long: ", STALLS["body"])]

    def drip():
        silent = [own for own in dripping if not select.select([own], [], [], 0)[0]]
        for connection in silent:
            with suppress(OSError):
                connection.send(b" ")
        return not silent

    eventually(drip, every=0.1)
    assert [answer_on(own)[0] for own in dripping] == [408, 408]


def test_a_slow_but_steady_upload_of_16_mib_succeeds(impatient, connect):
    body = HUB.read_bytes().ljust(16 * 2**20)
    connection = connect(impatient, UPLOAD + b"Content-Length: %d\r\n\r\n" % len(body))
    for start in range(0, len(body), 2**17):  # for twice as long as a stall may last
        connection.sendall(body[start : start + 2**17])
        time.sleep(1 / 32)

    assert answer_on(connection)[0] == 201


def test_a_connection_may_rest_between_requests_for_longer_than_it_may_stall(impatient, connect):
    resting = connect(impatient, HEALTH)
    answer_on(resting)
    assert answer_on(connect(impatient, UPLOAD))[0] == 408

    resting.sendall(HEALTH)
    assert answer_on(resting)[0] == 200


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_NOFILE"), reason="only Linux can cap a running process")
def test_with_no_file_to_spare_the_longest_silent_client_gives_way(patient, connect):
    _, process = patient.api.family()
    before = process.rlimit(psutil.RLIMIT_NOFILE)
    process.rlimit(psutil.RLIMIT_NOFILE, (64, before[1]))
    try:
        stalled = [connect(patient, UPLOAD) for _ in range(100)]
        assert answer_on(connect(patient, HEALTH))[0] == 200
        assert 0 < len(held_by(patient, stalled)) < 64
    finally:
        process.rlimit(psutil.RLIMIT_NOFILE, before)


def test_counts_of_requests_outlive_the_process_that_made_them(patient, connect):
    def count():
        connection = connect(
            patient, f"GET /metrics HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer {KEY}\r\n\r\n".encode()
        )
        [line] = [
            own for own in answer_on(connection)[1].splitlines() if b"_count" in own and b"/healthz" in own
        ]
        return float(line.split()[-1])

    answer_on(connect(patient, HEALTH))
    before, (_, process) = count(), patient.api.family()
    process.kill()
    eventually(lambda: not process.is_running())
    answer_on(connect(patient, HEALTH))

    assert count() == before + 1
