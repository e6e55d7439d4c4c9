"""One process of the HTTP server, with a thread for each connection.

gunicorn's own threaded worker reads and writes on a small pool, and without any limit in time, so a few
stalled clients take all of it. Here a thread that waits for its client holds nothing that others need.
"""

import json
import logging
import os
import resource
import select
import socket
import time
from contextlib import AbstractContextManager, nullcontext, suppress
from threading import Thread
from typing import Any

from gunicorn.http.errors import ParseException
from gunicorn.workers.base_async import AsyncWorker

from service.errors import SlowClientError
from service.runtime.logs import Trouble
from service.runtime.paced_socket import PacedSocket
from service.runtime.turns import Turns

REQUESTS_AT_ONCE = 8
_OTHER_FILES = 64  # for the database, the broker and the log
_LINGER_SECONDS = 5
_SILENCE_SECONDS = 1
log = logging.getLogger(__name__)


class ConnectionThreads(AsyncWorker):  # type: ignore[misc]
    """gunicorn's worker class. `self.app` is the `Server`."""

    def run(self) -> None:
        """Accept connections until this process is told to end, or its parent is gone."""
        self._turns = Turns(REQUESTS_AT_ONCE)
        self._clients: set[PacedSocket] = set()
        most, trouble = _room_for(self.worker_connections), Trouble(log)
        [listener] = self.sockets
        listener.setblocking(False)
        while self.alive and self.ppid == os.getppid():
            self.notify()
            if select.select([listener], [], [], 0.25)[0]:
                try:
                    self._accept(listener, most)
                except (BlockingIOError, ConnectionAbortedError):
                    pass  # another process was quicker, or the client has left
                except (OSError, RuntimeError) as error:  # the system has no file or thread to spare
                    trouble.note(error)
                    self._make_room()
        self._finish_requests()

    def timeout_ctx(self) -> AbstractContextManager[None]:
        """Set no time limit here, since each socket keeps its own."""
        return nullcontext()  # the socket keeps the time

    def handle_request(self, listener: object, request: Any, client: PacedSocket, address: object) -> None:
        """Answer one request in its turn, and make the connection ready for the next."""
        try:
            with client.turn():
                super().handle_request(listener, request, client, address)
        except StopIteration:  # gunicorn's way to end a connection
            _discard_unread_body(request, client)
            raise
        if not _discard_unread_body(request, client):
            raise StopIteration
        client.expect_request(within=self.cfg.keepalive)

    def handle_error(self, request: Any, client: PacedSocket, address: object, error: BaseException) -> None:
        """Answer 408 to a client that is too slow, and leave other errors to gunicorn."""
        if isinstance(error, SlowClientError):
            write_problem(client, error.status, "Request Timeout", str(error))
        else:
            super().handle_error(request, client, address, error)

    def _accept(self, listener: Any, most: int) -> None:
        """Accept a connection and start its thread, or make room if there are `most` already."""
        if len(self._clients) >= most:
            self._make_room()
            return
        accepted, address = listener.accept()
        client = PacedSocket(accepted, self.app.stall_seconds, self._turns)
        self._clients.add(client)
        try:
            Thread(target=self._serve, args=(listener, client, address), daemon=True).start()
        except RuntimeError:
            self._clients.discard(client)
            client.close()
            raise

    def _serve(self, listener: object, client: PacedSocket, address: object) -> None:
        """Answer the connection's requests until it is closed."""
        try:
            self.handle(listener, client, address)
        finally:
            self._clients.discard(client)

    def _make_room(self) -> None:
        """Close the connection of the client that has been silent for longest."""
        silent = {since: client for client in self._clients.copy() if (since := client.waiting_since)}
        if silent:
            silent[min(silent)].hang_up()
        time.sleep(0.002)

    def _finish_requests(self) -> None:
        """Close idle connections, and give running requests a few seconds to end."""
        deadline = time.monotonic() + self.cfg.graceful_timeout - 1  # before gunicorn kills this process
        while self._clients and time.monotonic() < deadline:
            for client in self._clients.copy():
                if client.idle and client.waiting_since:
                    client.hang_up()
            time.sleep(0.02)


def write_problem(client: socket.socket, status: int, reason: str, detail: str) -> None:
    """Send an error answer for a request that never reaches the application."""
    body = json.dumps({"type": "about:blank", "title": reason, "status": status, "detail": detail or reason})
    head = f"Connection: close\r\nContent-Type: application/problem+json\r\nContent-Length: {len(body)}"
    with suppress(OSError):
        client.sendall(f"HTTP/1.1 {status} {reason}\r\n{head}\r\n\r\n{body}".encode())


def _discard_unread_body(request: Any, client: PacedSocket) -> bool:
    """Read and drop the rest of the body. Return whether the connection can take another request.

    Many clients send all of a body before they read, and would see a broken pipe for an early refusal.
    """
    deadline = time.monotonic() + _LINGER_SECONDS
    with suppress(OSError, ParseException, SlowClientError):
        while time.monotonic() < deadline and not client.timed_out:
            client.lose_patience(_SILENCE_SECONDS)
            if not request.body.read(2**13):
                return True
    return False


def _room_for(connections: int) -> int:
    """Raise the limit on open files as far as needed, and return how many of `connections` then fit."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = connections + _OTHER_FILES
    if soft != resource.RLIM_INFINITY and soft < wanted:
        wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return max(REQUESTS_AT_ONCE, wanted - _OTHER_FILES)
