"""Connections to SQLite or PostgreSQL, and the few things in which the two differ."""

import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from psycopg.errors import ConnectionTimeout
from sqlalchemy import (
    URL,
    Connection,
    Engine,
    Executable,
    Row,
    create_engine,
    event,
    exc,
    func,
    make_url,
    select,
)

from service.errors import OutageError, SettingsError
from service.store import outages, postgresql, sqlite

AnyRow = Row[*tuple[Any, ...]]
# A process that freezes inside a transaction must not keep its locks. It is set for each transaction, since
# behind a pooler the session is shared with others.
_IDLE_LIMIT = func.set_config("idle_in_transaction_session_timeout", "10s", True)


class Database:
    """Pools of connections for reading and for writing. Any trouble with the server is an `OutageError`."""

    def __init__(self, url: str) -> None:
        self.url = _parse_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.file = Path(str(self.url.database)) if self.is_sqlite else None
        self.found_damaged = False  # damage does not heal, though most queries may never meet it
        self.before_write: Callable[[], None] = lambda: None
        self._reader = self._engine(isolation_level="AUTOCOMMIT", skip_autocommit_rollback=True)
        self._writer = self._engine(pool_pre_ping=not self.is_sqlite)
        if self.is_sqlite:
            # A transaction that begins as a reader cannot wait for the write lock later.
            event.listen(self._writer, "begin", lambda opened: opened.exec_driver_sql("BEGIN IMMEDIATE"))

    def rows(self, query: Executable, values: Mapping[str, Any] | None = None) -> Sequence[AnyRow]:
        """Run a query outside any transaction, and return all its rows."""
        with self._outages():
            try:
                return self._fetch(query, values)
            except exc.DBAPIError as error:
                if not error.connection_invalidated or isinstance(error.orig, ConnectionTimeout):
                    raise
                return self._fetch(query, values)  # the server was restarted; this is cheaper than a ping

    def row(self, query: Executable, values: Mapping[str, Any] | None = None) -> AnyRow | None:
        """Run a query, and return its first row or None."""
        return next(iter(self.rows(query, values)), None)

    @contextmanager
    def write(self, lock: str | None = None) -> Iterator[Connection]:
        """Open a transaction. Those that name the same `lock` run one after another, as all do on SQLite."""
        self.before_write()
        with self._outages(), self._writer.begin() as connection:
            if not self.is_sqlite:
                locks = [func.pg_advisory_xact_lock(zlib.crc32(f"hubasp {lock}".encode()))] if lock else []
                connection.execute(select(_IDLE_LIMIT, *locks))
            yield connection

    def now(self, connection: Connection | None = None) -> datetime:
        """Read the database's clock, so that leases hold on machines whose clocks disagree."""
        if self.is_sqlite:
            return datetime.now(UTC)
        query = select(func.clock_timestamp())
        moment: datetime = connection.execute(query).scalar_one() if connection else self.rows(query)[0][0]
        return moment.astimezone(UTC)

    def close(self) -> None:
        """Close the pooled connections. The next query opens new ones."""
        self._reader.dispose()
        self._writer.dispose()

    @contextmanager
    def _outages(self) -> Iterator[None]:
        """Turn the errors for which the database is at fault into `OutageError`."""
        try:
            yield
        except exc.TimeoutError as error:
            raise OutageError(outages.BUSY) from error
        except exc.DBAPIError as error:
            if not (cause := outages.explain(error, self.url)):
                raise
            if cause == outages.READ_ONLY:
                self.close()  # a session may stay read-only for good; a new one finds the primary
            self.found_damaged |= cause == outages.DAMAGED
            raise OutageError(cause) from error

    def _fetch(self, query: Executable, values: Mapping[str, Any] | None) -> Sequence[AnyRow]:
        with self._reader.connect() as connection:
            return connection.execute(query, values).all()

    def _engine(self, **options: Any) -> Engine:
        """Make a pool whose connections are set up for this kind of database."""
        engine = create_engine(
            self.url, pool_size=8, max_overflow=8, pool_timeout=10, hide_parameters=True, **options
        )
        if self.is_sqlite:
            event.listen(engine, "connect", sqlite.prepare)
        else:
            event.listen(engine, "do_connect", postgresql.connect)
        return engine


def _parse_url(text: str) -> URL:
    """Read HUBASP_DATABASE_URL, or say how to write it."""
    with suppress(exc.ArgumentError, ValueError):
        if postgresql.SCHEME.match(text):
            url = postgresql.parse_url(text)
            url.get_dialect()().create_connect_args(url)  # refuses hosts and ports that do not pair up
            return url
        url = make_url(text)
        if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
            sqlite.require_version()
            return url
    fault = "names neither PostgreSQL nor an SQLite file" if text else "is not set"
    raise SettingsError(
        f"HUBASP_DATABASE_URL {fault}; set it like postgresql://user:password@host/hubasp, "
        "or use `hubasp serve`, which brings its own database"
    )
