"""Runs a WSGI application under gunicorn."""

import json
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from socket import socket
from typing import Any

import gunicorn.util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.http.errors import ParseException

from service.runtime.processes import die_with_parent

_THREADS = 8
_LINGER_SECONDS = 5
_SILENCE_SECONDS = 1


class Server(BaseApplication):  # type: ignore[misc]
    """`make_app` is called in each process, after the fork, so that no connection is shared."""

    def __init__(self, make_app: Callable[[], object], descriptor: int, processes: int) -> None:
        self._make_app = make_app
        self._options = {
            "bind": f"fd://{descriptor}",
            "workers": processes,
            "worker_class": "gthread",
            "threads": _THREADS,
            "keepalive": 75,
            "timeout": 120,
            "graceful_timeout": 5,
            "limit_request_line": 8190,
            "control_socket_disable": True,
            "logger_class": _Logger,
            "post_fork": lambda _, __: die_with_parent(),
            "post_request": _discard_unread_body,
        }
        gunicorn.util.write_error = _write_problem  # it has no setting for its own error page
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> object:
        return self._make_app()


class _Logger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True
        self.error_log.setLevel(logging.WARNING)

    def warning(self, message: str, *arguments: Any, **options: Any) -> None:
        if message.startswith("Invalid request"):  # the rest quotes the request, and so perhaps a key
            message, arguments = "A request was not well-formed HTTP", ()
        super().warning(message, *arguments, **options)


def _discard_unread_body(_worker: object, request: Any, environ: dict[str, Any], response: Any) -> None:
    """Many clients send all of a body before they read, and would see a broken pipe for an early refusal."""
    if response is None or (response.status_code or 0) < 300:
        return
    client, deadline = environ["gunicorn.socket"], time.monotonic() + _LINGER_SECONDS
    with suppress(OSError, ParseException):
        client.settimeout(_SILENCE_SECONDS)
        try:
            while request.body.read(2**13) and time.monotonic() < deadline:
                pass
        finally:
            client.settimeout(None)


def _write_problem(client: socket, status: int, reason: str, detail: str) -> None:
    body = json.dumps({"type": "about:blank", "title": reason, "status": status, "detail": detail or reason})
    head = f"Connection: close\r\nContent-Type: application/problem+json\r\nContent-Length: {len(body)}"
    with suppress(OSError):
        gunicorn.util.write_nonblock(client, f"HTTP/1.1 {status} {reason}\r\n{head}\r\n\r\n{body}".encode())
