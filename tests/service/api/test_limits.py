"""Each limit, tried on a real API whose processes are capped in memory and in processor time."""

import io
import json
import socket
import sys
import zipfile
from contextlib import closing
from http.client import HTTPConnection, HTTPResponse
from urllib.parse import urlsplit

import psutil
import pytest

from tests.support.service import Deployment

MIB = 2**20
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can cap a running process")


@pytest.fixture(scope="module")
def capped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    urls = f"sqlite:///{folder}/hubasp.db", f"redis+socket://{folder}/no.sock"
    with Deployment(folder, *urls, workers=0, api_processes=1, max_queued=2) as service:
        service.store_hub()
        _, process = service.api.family()
        process.rlimit(psutil.RLIMIT_DATA, (process.memory_info().data + 800 * MIB,) * 2)
        process.rlimit(psutil.RLIMIT_CPU, (int(sum(process.cpu_times()[:2])) + 30,) * 2)
        yield service
        assert process.is_running()


def parts(count):
    return [{"id": str(number)} for number in range(count)]


def densely_ordered():
    return [{"id": str(number), "after": list(range(number))} for number in range(450)]


def zip_bomb():
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/workbook.xml", "w") as member,
    ):
        for _ in range(129):
            member.write(b" " * MIB)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("options", "statuses", "named"),
    [
        pytest.param(lambda: {"json": {"components": parts(2_001)}}, {422}, "2,000", id="components"),
        pytest.param(lambda: {"json": {"components": parts(800_000)}}, {422}, "2,000", id="far-too-many"),
        pytest.param(
            lambda: {"json": {"components": parts(1), "stations": parts(501)}}, {422}, "500", id="stations"
        ),
        pytest.param(lambda: {"json": {"components": densely_ordered()}}, {422}, "100,000", id="pairs"),
        pytest.param(lambda: {"data": b" " * (16 * MIB + 1)}, {413}, "16 MiB", id="body"),
        pytest.param(lambda: {"data": b" " * 40 * MIB}, {413}, "16 MiB", id="large-body"),
        pytest.param(lambda: {"data": (b" " * MIB for _ in range(20))}, {413}, "16 MiB", id="chunked-body"),
        pytest.param(
            lambda: {"files": {"file": ("a.csv", b"a" * (16 * MIB + 1))}}, {413}, "16 MiB", id="file"
        ),
        pytest.param(
            lambda: {"files": {"file": ("a.xlsx", zip_bomb())}}, {413, 422}, "128 MiB", id="workbook"
        ),
        pytest.param(lambda: {"data": b"[" * 33 + b"]" * 33}, {422}, "32", id="depth"),
        pytest.param(lambda: {"data": b"[" * 8 * MIB}, {422}, "32", id="great-depth"),
    ],
)
def test_a_refusal_names_the_limit(capped, options, statuses, named):
    response = capped.call("POST", "/v1/models", **options())

    assert response.status_code in statuses
    assert named in response.json()["detail"]


@pytest.mark.parametrize("connection", ["close", "keep-alive"])
@pytest.mark.parametrize(("right_key", "size", "status"), [(True, 17 * MIB, 413), (False, 15 * MIB, 401)])
def test_a_client_that_sends_all_before_it_reads_gets_the_refusal(
    capped, connection, right_key, size, status
):
    headers = {"Authorization": f"Bearer {capped.key if right_key else 'wrong'}", "Connection": connection}
    with closing(HTTPConnection(urlsplit(capped.url).netloc, timeout=60)) as client:
        client.request("POST", "/v1/models", b" " * size, headers)

        assert client.getresponse().status == status


def test_a_model_at_the_limits_is_taken(capped):
    assert capped.call("POST", "/v1/models", json={"components": parts(2_000), "stations": parts(500)}).ok


def test_a_full_queue_says_when_to_come_back(capped):
    body = {"model_id": capped.store_hub()}
    first, _, refused = (capped.call("POST", "/v1/plans", json=body) for _ in range(3))

    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "5")
    assert "limit of 2 plans" in refused.json()["detail"]
    capped.client.cancel(first.json()["id"])
    assert capped.call("POST", "/v1/plans", json=body).status_code == 202


@pytest.mark.parametrize(
    ("rest", "status"),
    [
        ("Content-Length: 999999999999\r\n\r\n", 413),
        ("No colon\r\n\r\n", 400),
        ("Transfer-Encoding: chunked\r\n\r\nz\r\n", 400),
    ],
)
def test_bad_http_is_answered_as_a_problem_without_waiting_for_a_body(capped, rest, status):
    with socket.create_connection(("127.0.0.1", urlsplit(capped.url).port), timeout=60) as connection:
        connection.sendall(
            f"POST /v1/models HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer {capped.key}\r\n{rest}".encode()
        )
        answer = HTTPResponse(connection)
        answer.begin()

        assert json.load(answer)["status"] == status
    assert capped.key not in capped.api.output
