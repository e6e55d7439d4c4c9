"""Runs a WSGI application under gunicorn."""

import gc
import logging
import os
import sys
from collections.abc import Callable
from itertools import count
from typing import Any

import gunicorn.util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from service.runtime.connections import ConnectionThreads, write_problem
from service.runtime.processes import die_with_parent
from service.settings import Settings


class Server(BaseApplication):  # type: ignore[misc]
    """`make_app` is called in each process, after the fork, so that no connection is shared.

    It gets the process's number: the lowest that no other living process has.
    """

    def __init__(self, make_app: Callable[[int], object], descriptor: int, settings: Settings) -> None:
        self._make_app, self._number, self.stall_seconds = make_app, 0, settings.stall_seconds
        self._options = {
            "bind": f"fd://{descriptor}",
            "workers": settings.api_processes,
            "worker_class": ConnectionThreads,
            "worker_connections": 1000,
            "keepalive": 75,
            "timeout": 120,
            "graceful_timeout": 5,
            "limit_request_line": 8190,
            "forwarded_allow_ips": "",  # HUBASP_PROXIES alone says whose headers are believed
            "sendfile": False,  # it would write past the socket's limits in time
            "control_socket_disable": True,
            "logger_class": _Logger,
            "pre_fork": lambda arbiter, worker: self._give_number(worker, arbiter.WORKERS.values()),
            "post_fork": lambda _, __: die_with_parent(),
        }
        gunicorn.util.write_error = write_problem  # it has no setting for its own error page
        os.environ.pop("SCRIPT_NAME", None)  # gunicorn would answer 500 for any path outside it
        super().__init__()

    def load_config(self) -> None:
        """Hand the options to gunicorn."""
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> object:
        """Make this process's application, and tune the interpreter for serving."""
        app = self._make_app(self._number)
        # Beside a thread that computes, a poll waits for the interpreter after each of its reads and writes,
        # and for every garbage collection. These two make both waits shorter.
        sys.setswitchinterval(0.001)
        gc.freeze()
        return app

    def _give_number(self, worker: Any, others: Any) -> None:
        """Give a new process the lowest number that no other has."""
        taken = {other.number for other in list(others)}
        self._number = worker.number = next(number for number in count() if number not in taken)


class _Logger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        """Send gunicorn's warnings and errors to the service's log."""
        self.error_log.propagate = True
        self.error_log.setLevel(logging.WARNING)

    def warning(self, message: str, *arguments: Any, **options: Any) -> None:
        """Log a warning, but never the text of a malformed request."""
        if message.startswith("Invalid request"):  # the rest quotes the request, and so perhaps a key
            message, arguments = "A request was not well-formed HTTP", ()
        super().warning(message, *arguments, **options)
