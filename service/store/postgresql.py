"""A PostgreSQL connection that does not wait for ever on a frozen server.

The kernel of a frozen server still acknowledges packets, so TCP's timeouts never fire, and neither do the
server's own. A deadline would also end a migration or a wait for a lock. So when an answer is late, a second
connection tells a slow server from a frozen one.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import psycopg
from psycopg.abc import PQGen
from psycopg.errors import ConnectionTimeout

DEFAULTS = {
    "connect_timeout": "3",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "tcp_user_timeout": "15000",
    "client_encoding": "utf8",
}
_FIRST_PROBE_SECONDS = 1
_PROBE_EVERY_SECONDS = 5
_Answer = TypeVar("_Answer")


class _WatchfulConnection(psycopg.Connection[Any]):
    connect_again: Callable[[], psycopg.Connection[Any]]

    def wait(self, gen: PQGen[_Answer], *arguments: Any, **options: Any) -> _Answer:
        return super().wait(self._watched(gen), *arguments, **options)

    def _watched(self, operation: PQGen[_Answer]) -> PQGen[_Answer]:
        """psycopg resumes an operation several times a second, also while nothing arrives."""
        probe_at = time.monotonic() + _FIRST_PROBE_SECONDS
        try:
            wanted = next(operation)
            while True:
                ready = yield wanted
                if not ready and time.monotonic() > probe_at:
                    self._probe()
                    probe_at = time.monotonic() + _PROBE_EVERY_SECONDS
                wanted = operation.send(ready)
        except StopIteration as done:
            answer: _Answer = done.value
            return answer

    def _probe(self) -> None:
        try:
            self.connect_again().close()
        except ConnectionTimeout:
            self.close()
            raise
        except psycopg.OperationalError:
            pass  # a refusal, as for too many connections, is a sign of life


def connect(_dialect: object, _record: object, arguments: Any, options: Any) -> psycopg.Connection[Any]:
    """For SQLAlchemy's `do_connect` event."""
    connection = _WatchfulConnection.connect(*arguments, **options)
    connection.connect_again = partial(psycopg.connect, *arguments, **options)
    # A process that freezes inside a transaction must not keep its locks.
    connection.execute("SET idle_in_transaction_session_timeout = '10s'; SET timezone = 'UTC'")
    connection.commit()
    return connection
