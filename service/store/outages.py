"""Why the database cannot be used just now, and what to do about it.

These sentences are shown to anyone, in `/readyz`. So they name no host, path or password.
"""

import re
import shutil
import sqlite3
from contextlib import suppress
from pathlib import Path

from sqlalchemy import URL, exc

from hubasp.validation.errors import show
from service.store import sqlite

BUSY = "The database is too busy."
DAMAGED = "The database is damaged; stop the service, and put a backup in its place with `hubasp restore`."
GONE = "The database's file has been removed or emptied; stop the service, and run `hubasp restore`."
DISK_FULL = "The database's disk is full; free some space, or make the disk larger."
READ_ONLY = (
    "The database is read-only, as during a failover; if that lasts, name the primary in HUBASP_DATABASE_URL."
)
_NO_TABLES = "The database has no tables yet; run `hubasp migrate`."
_SILENT = "The database does not answer."
_CROWDED = "The database has no connection to spare; raise its max_connections, or put PgBouncer in front."
_LEAST_FREE_BYTES = 2**20

_BY_SQLITE_CODE = dict.fromkeys(sqlite.DAMAGE_CODES, DAMAGED) | {
    sqlite3.SQLITE_FULL: DISK_FULL,
    sqlite3.SQLITE_BUSY: "The database is locked; end the other program that is writing to its file.",
    sqlite3.SQLITE_READONLY: "The database's file is read-only; let the service's user write to it and to "
    "its folder, on a disk that is not mounted read-only.",
    sqlite3.SQLITE_CANTOPEN: "The database's file cannot be opened; check that its folder exists, and that "
    "the service's user may write to both.",
    sqlite3.SQLITE_IOERR: "The database's file cannot be read or written; check that its disk is sound, "
    "and that no quota or size limit is reached.",
}
_BY_SQLSTATE = {
    "25006": READ_ONLY,
    "3F000": "The database role {role} has no schema to use; grant it USAGE and CREATE on one.",
    "42501": "The database role {role} lacks a permission; use the role that owns hubasp's tables, or "
    "grant this one the right to read and write them.",
    "42P01": _NO_TABLES,
    "53100": DISK_FULL,
    "53200": "The database server is out of memory; see its log.",
    "53300": _CROWDED,
    **dict.fromkeys(("XX001", "XX002"), "The database is damaged; see its log, and restore a backup."),
}
# A refusal to connect carries no SQLSTATE, only words.
_BY_WORDS = {
    r"role .* does not exist|no such user": "The database has no role {role}; correct the user in "
    "HUBASP_DATABASE_URL, or create that role.",
    r"authentication failed|no password supplied": "The database does not accept the role {role} with this "
    "password; correct the two in HUBASP_DATABASE_URL.",
    r"not permitted to log in|permission denied for database": "The database role {role} may not connect; "
    "give it LOGIN, and CONNECT on the database.",
    r"pg_hba\.conf": "The database does not admit the role {role} from this machine; add it to pg_hba.conf.",
    r"database .* does not exist|no such database": "The server has no database {database}; correct the "
    "name in HUBASP_DATABASE_URL, or create that database.",
    r"too many (clients|connections)|connection slots|no more connections": _CROWDED,
    r"No space left on device": DISK_FULL,
    r"is read-only|hot standby mode": READ_ONLY,
    r"the database system is": "The database is starting, stopping or recovering; try again shortly.",
    r"resolve host|translate host name": "The database's host name is not known; check it in "
    "HUBASP_DATABASE_URL.",
    r"certificate|not support SSL": "TLS to the database has failed; check sslmode and sslrootcert in "
    "HUBASP_DATABASE_URL.",
    r"invalid connection option|invalid \w+ value|bad value for": "HUBASP_DATABASE_URL has an option that "
    "PostgreSQL does not take; correct or remove it.",
}
_SERVERS_WORDS = re.compile(r"(?:FATAL|ERROR|PANIC):\s+(.+)")


def explain(error: exc.DBAPIError, url: URL) -> str | None:
    """Say why the database cannot be used. Return None if the statement is at fault instead."""
    if isinstance(error.orig, sqlite3.Error):
        return _of_sqlite(error.orig, Path(url.database or ""))
    state, words = getattr(error.orig, "sqlstate", None), str(error.orig)
    if state:
        known = _BY_SQLSTATE.get(state)
    else:
        known = next((text for pattern, text in _BY_WORDS.items() if re.search(pattern, words)), None)
    if known:
        role, database = (show(name) if name else "of that name" for name in (url.username, url.database))
        return known.format(role=role, database=database)
    if not state and (refusal := _SERVERS_WORDS.search(words)):
        return f"The database refuses the connection: {refusal[1].rstrip('.')}."
    if error.connection_invalidated:
        return _SILENT
    if isinstance(error, exc.OperationalError | exc.InterfaceError):
        return f"The database reports: {words.splitlines()[0].rstrip('.')}." if state else _SILENT
    return None


def disk_is_full(database: Path) -> bool:
    """Whether the disk that holds an SQLite file has almost no room left."""
    with suppress(OSError):
        return shutil.disk_usage(database.absolute().parent).free < _LEAST_FREE_BYTES
    return False


def _of_sqlite(error: sqlite3.Error, database: Path) -> str | None:
    """Say what an error of SQLite means for the operator, or return None if the statement is at fault."""
    code = sqlite.primary_code(error)
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN) and disk_is_full(database):
        return DISK_FULL  # SQLite says so itself only for the main file and the log
    if code in _BY_SQLITE_CODE:
        return _BY_SQLITE_CODE[code]
    if "no such table" in str(error):
        return _NO_TABLES
    return f"The database reports: {error}." if isinstance(error, sqlite3.OperationalError) else None
