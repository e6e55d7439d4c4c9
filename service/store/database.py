"""Connections to SQLite or PostgreSQL, and the few things in which the two differ."""

import sqlite3
import time
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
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
from service.store import postgresql

AnyRow = Row[*tuple[Any, ...]]
_BUSY_SECONDS = 15
_UNDEFINED_TABLE = "42P01"


class Database:
    def __init__(self, url: str) -> None:
        self.url = _parse_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self._reader = self._engine(isolation_level="AUTOCOMMIT", skip_autocommit_rollback=True)
        self._writer = self._engine(pool_pre_ping=not self.is_sqlite)
        if self.is_sqlite:
            # A transaction that begins as a reader cannot wait for the write lock later.
            event.listen(self._writer, "begin", lambda opened: opened.exec_driver_sql("BEGIN IMMEDIATE"))

    def rows(self, query: Executable, values: Mapping[str, Any] | None = None) -> Sequence[AnyRow]:
        with _outages():
            try:
                return self._fetch(query, values)
            except exc.DBAPIError as error:
                if not error.connection_invalidated or isinstance(error.orig, ConnectionTimeout):
                    raise
                return self._fetch(query, values)  # the server was restarted; this is cheaper than a ping

    def row(self, query: Executable, values: Mapping[str, Any] | None = None) -> AnyRow | None:
        return next(iter(self.rows(query, values)), None)

    @contextmanager
    def write(self, lock: str | None = None) -> Iterator[Connection]:
        """A transaction. Those that name the same `lock` run one after another, as all do on SQLite."""
        with _outages(), self._writer.begin() as connection:
            if lock and not self.is_sqlite:
                connection.execute(select(func.pg_advisory_xact_lock(zlib.crc32(f"hubasp {lock}".encode()))))
            yield connection

    def now(self, connection: Connection | None = None) -> datetime:
        """The database's clock, so that leases hold on machines whose own clocks disagree."""
        if self.is_sqlite:
            return datetime.now(UTC)
        query = select(func.clock_timestamp())
        moment: datetime = connection.execute(query).scalar_one() if connection else self.rows(query)[0][0]
        return moment.astimezone(UTC)

    def close(self) -> None:
        self._reader.dispose()
        self._writer.dispose()

    def _fetch(self, query: Executable, values: Mapping[str, Any] | None) -> Sequence[AnyRow]:
        with self._reader.connect() as connection:
            return connection.execute(query, values).all()

    def _engine(self, **options: Any) -> Engine:
        engine = create_engine(
            self.url, pool_size=8, max_overflow=8, pool_timeout=10, hide_parameters=True, **options
        )
        if self.is_sqlite:
            event.listen(engine, "connect", _prepare_sqlite)
        else:
            event.listen(engine, "do_connect", postgresql.connect)
        return engine


def _parse_url(text: str) -> URL:
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        url = URL.create("none")
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg", query={**postgresql.DEFAULTS, **url.query})
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    fault = "names neither PostgreSQL nor an SQLite file" if text else "is not set"
    raise SettingsError(
        f"HUBASP_DATABASE_URL {fault}; set it like postgresql://user:password@host/hubasp, "
        "or use `hubasp serve`, which brings its own database"
    )


def _prepare_sqlite(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None
    connection.execute(f"PRAGMA busy_timeout = {_BUSY_SECONDS * 1000}")
    connection.execute("PRAGMA foreign_keys = ON")
    deadline = time.monotonic() + _BUSY_SECONDS
    while True:  # the first switch to WAL ignores the busy timeout
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


@contextmanager
def _outages() -> Iterator[None]:
    try:
        yield
    except exc.TimeoutError as error:
        raise OutageError("The database is too busy.") from error
    except exc.DBAPIError as error:
        if getattr(error.orig, "sqlstate", None) == _UNDEFINED_TABLE or "no such table" in str(error.orig):
            raise OutageError("The database has no tables yet; run `hubasp migrate`.") from error
        if isinstance(error, exc.OperationalError | exc.InterfaceError) or error.connection_invalidated:
            raise OutageError("The database does not answer.") from error
        raise
