"""How an SQLite file is opened, and how a damaged one is recognised."""

import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from urllib.parse import quote

from service.errors import SettingsError

OLDEST_VERSION = (3, 26, 0)  # RHEL 8 has it, and RHEL 9 has 3.34. So no statement may use RETURNING.
DAMAGE_CODES = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_BUSY_SECONDS = 15
_MAGIC = b"SQLite format 3\0"
_HEADER_BYTES = 100
_WAL_FORMAT = 2


def require_version() -> None:
    """Refuse to start if Python's SQLite is too old."""
    if sqlite3.sqlite_version_info < OLDEST_VERSION:
        raise SettingsError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and hubasp needs "
            f"{'.'.join(map(str, OLDEST_VERSION))} or later; use a Python with a later SQLite, "
            "or name a PostgreSQL database in HUBASP_DATABASE_URL"
        )


def prepare(connection: sqlite3.Connection, _: object) -> None:
    """Set up a new connection: foreign keys, the write-ahead log, and waiting for locks."""
    connection.isolation_level = None
    connection.execute(f"PRAGMA busy_timeout = {_BUSY_SECONDS * 1000}")
    connection.execute("PRAGMA foreign_keys = ON")
    deadline = time.monotonic() + _BUSY_SECONDS
    while True:  # the first switch to WAL ignores the busy timeout
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if primary_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def primary_code(error: BaseException) -> int:
    """Return SQLite's primary result code, which is the low byte of the extended one."""
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def side_file(database: Path, ending: str) -> Path:
    """Return the path of the database's `-wal` or `-shm` file."""
    return database.with_name(database.name + ending)


def open_to_read(database: Path) -> "closing[sqlite3.Connection]":
    """Open the database read-only, which leaves it and its `-wal` file as they were."""
    uri = f"file:{quote(os.fsencode(database.absolute()))}?mode=ro"
    return closing(sqlite3.connect(uri, uri=True, timeout=_BUSY_SECONDS))


def find_damage(database: Path) -> str | None:
    """Read the whole file, and say what is wrong with it, if anything.

    Call it only while this process has no connection to the file: closing a file drops all locks on it.
    """
    if damage := _damage_in_header(database):
        return damage
    try:
        with open_to_read(database) as connection:
            [verdict] = connection.execute("PRAGMA integrity_check(1)").fetchone()
    except UnicodeDecodeError:  # from SQLite's own message, which quotes the damaged schema
        return "its list of tables cannot be read"
    except sqlite3.DatabaseError as error:
        if primary_code(error) not in (*DAMAGE_CODES, sqlite3.SQLITE_ERROR):
            raise
        return str(error)
    return None if verdict == "ok" else str(verdict).splitlines()[-1]


def _damage_in_header(database: Path) -> str | None:
    """Look for the kinds of damage that SQLite's integrity check does not report."""
    with database.open("rb") as file:
        header = file.read(_HEADER_BYTES)
    if not header:
        return "it is empty"
    if len(header) < _HEADER_BYTES or not header.startswith(_MAGIC):
        return "it is not an SQLite database"
    wal = side_file(database, "-wal")
    if wal.exists() and wal.stat().st_size:
        return None if header[18] == _WAL_FORMAT else f"it was copied beside the {wal.name} of another"
    page_bytes = int.from_bytes(header[16:18], "big")
    return "it is cut short" if page_bytes and database.stat().st_size % page_bytes else None
