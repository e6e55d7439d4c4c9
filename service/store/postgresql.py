"""PostgreSQL's URLs, and a connection that works behind a pooler and does not wait on a frozen server.

The kernel of a frozen server still acknowledges packets, so TCP's timeouts never fire, and neither do the
server's own. A deadline would also end a migration or a wait for a lock. So when an answer is late, a second
connection tells a slow server from a frozen one.
"""

import re
import time
from collections.abc import Mapping
from contextlib import closing
from typing import Any, TypeVar
from urllib.parse import unquote

import psycopg
from psycopg.abc import PQGen
from psycopg.errors import ConnectionTimeout
from sqlalchemy import URL, make_url

from service.errors import SettingsError

SCHEME = re.compile(r"postgres(ql)?(\+\w+)?://")
_DEFAULTS = {
    "connect_timeout": "3",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "tcp_user_timeout": "15000",
    "client_encoding": "utf8",
}
_PARTS = re.compile(r"(?P<user>[^:/]*(?::[^@]*)?@)?(?P<hosts>[^/?]*)(?P<rest>.*)", re.DOTALL)
_HOST = re.compile(r"(?:\[([^]@]+)]|([^:@]*))(?::([0-9]{0,5}))?")
_FIRST_PROBE_SECONDS = 1
_PROBE_EVERY_SECONDS = 5
_PROBE_ANSWER_SECONDS = 5
_Answer = TypeVar("_Answer")


def parse_url(text: str) -> URL:
    """Reads the URL and adds the default options. Several hosts go to the query, for SQLAlchemy."""
    parts = _PARTS.fullmatch(text.partition("://")[2])
    assert parts  # any text does
    hosts = [_HOST.fullmatch(host) for host in parts["hosts"].split(",")]
    if not all(hosts):
        raise SettingsError(
            "HUBASP_DATABASE_URL has a host or port that cannot be read; write them like db1:5432,db2:5432, "
            "and write an @ in the password as %40"
        )
    url = make_url(f"postgresql+psycopg://{parts['user'] or ''}{parts['rest']}")
    query: dict[str, Any] = {**_DEFAULTS, **url.query}
    if parts["hosts"] and "host" not in query:
        query["host"] = ",".join(unquote(host[1] or host[2]) for host in hosts if host)
    if any(ports := [host[3] or "" for host in hosts if host]) and "port" not in query:
        query["port"] = ",".join(ports)
    named = query.get("host", "")
    if "," in named or not isinstance(named, str):
        query.setdefault("target_session_attrs", "read-write")  # or a standby that is listed first is taken
        if isinstance(named, str) and isinstance(port := query.get("port"), str) and "," not in port:
            query["port"] = ",".join([port] * len(named.split(",")))  # libpq gives one port to all hosts
    return url.set(query=query)


class _LateAnswers(psycopg.Connection[Any]):
    """Calls `_on_late` for as long as an answer is awaited."""

    patience: float

    def _on_late(self) -> None:
        raise NotImplementedError

    def wait(self, gen: PQGen[_Answer], *arguments: Any, **options: Any) -> _Answer:
        return super().wait(self._watched(gen), *arguments, **options)

    def _watched(self, operation: PQGen[_Answer]) -> PQGen[_Answer]:
        """Runs an operation of psycopg, which resumes it several times a second, and notices lateness."""
        late_at = time.monotonic() + self.patience
        try:
            wanted = next(operation)
            while True:
                ready = yield wanted
                if not ready and time.monotonic() > late_at:
                    self._on_late()
                    late_at = time.monotonic() + _PROBE_EVERY_SECONDS
                wanted = operation.send(ready)
        except StopIteration as done:
            answer: _Answer = done.value
            return answer


class _Probe(_LateAnswers):
    patience = _PROBE_ANSWER_SECONDS

    def _on_late(self) -> None:
        """Gives up, since even the simplest query is not answered."""
        raise ConnectionTimeout("the server does not answer a query")


class _WatchfulConnection(_LateAnswers):
    patience = _FIRST_PROBE_SECONDS
    options: Mapping[str, Any]

    def _on_late(self) -> None:
        """Tries a second connection, and closes this one if the server is frozen."""
        same_server = {"host": self.info.host, "hostaddr": self.info.hostaddr, "port": self.info.port}
        options: dict[str, Any] = {**self.options, **same_server, "target_session_attrs": "any"}
        try:
            with closing(_Probe.connect(autocommit=True, **options)) as probe:
                probe.execute("SELECT 1")  # a pooler takes connections also while its server is frozen
        except ConnectionTimeout:
            self.close()
            raise
        except psycopg.OperationalError:
            pass  # a refusal, as for too many connections, is a sign of life


def connect(_dialect: object, _record: object, _arguments: Any, options: Any) -> psycopg.Connection[Any]:
    """For SQLAlchemy's `do_connect` event.

    A pooler may run each transaction in another session. So nothing is prepared, and the only settings made
    for the session are two that PgBouncer carries along.
    """
    connection = _WatchfulConnection.connect(**options)
    connection.options, connection.prepare_threshold = options, None
    connection.execute("SET timezone = 'UTC'; SET datestyle = 'ISO'")
    connection.commit()
    return connection
