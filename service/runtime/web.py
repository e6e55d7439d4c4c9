"""What the API and the console share within a request."""

from collections.abc import Callable
from contextlib import nullcontext
from typing import TypeVar

from flask import current_app, request

from service.context import Service
from service.runtime.request_times import RequestTimes
from service.runtime.work_queue import Ticket, WorkQueue

# Well within the 30 s for which `Client` retries.
RETRY_HEADERS = {429: {"Retry-After": "5"}, 503: {"Retry-After": "2"}}
_Answer = TypeVar("_Answer")


def current_service() -> Service:
    """Return the `Service` of the application that handles this request."""
    service: Service = current_app.extensions["hubasp"]
    return service


def current_request_times() -> RequestTimes:
    """Return the histogram in which this application counts its requests."""
    times: RequestTimes = current_app.extensions["request_times"]
    return times


def read_body() -> bytes:
    """Read all of the request's body, and keep it for whatever parses it later."""
    body = request.get_data()
    if request.content_length is None:
        request.stream.read(1)  # chunks are cut off at the limit in silence; only reading on gives the 413
    return body


def in_turn(work: Callable[[], _Answer], *, may_refuse: bool = True) -> _Answer:
    """Do this request's `work` in its turn in the work queue. Until it first writes, it may be run twice.

    Check the caller's key first: the body is read now, so that no turn is spent waiting for a client.
    """
    body = read_body() if request.method in ("POST", "PUT") else b""
    client = request.environ.get("gunicorn.socket")  # a `PacedSocket`, or None without a server
    has_left = client.has_left if client else lambda: False
    content, size = (hash((request.full_path, body)), len(body)) if may_refuse else (object(), 0)
    ticket = Ticket(str(request.endpoint), content, size, has_left)

    def from_the_start() -> _Answer:
        """Rewind the uploads, which an interrupted run may have read, and do the work."""
        if "files" in vars(request):  # the form is parsed already
            for _, file in request.files.items(multi=True):
                file.seek(0)
        return work()

    queue: WorkQueue = current_app.extensions["work_queue"]
    with client.without_turn() if client else nullcontext():
        return queue.run(ticket, from_the_start)
