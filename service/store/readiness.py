"""Whether the database can be used: at a start, and whenever `/readyz` asks."""

import sqlite3
from pathlib import Path
from uuid import uuid4

from sqlalchemy import delete, insert, select

from service.errors import OutageError, SettingsError
from service.store import outages, sqlite
from service.store.database import Database
from service.store.schema_version import is_up_to_date
from service.store.tables import metadata, workers

_EVERY_TABLE = select(*(select(table).exists() for table in metadata.sorted_tables))


def refuse_damaged(database: Path) -> None:
    """Refuse to start on a damaged SQLite file. Call it before this process connects."""
    try:
        damage = sqlite.find_damage(database)
    except (OSError, sqlite3.Error):
        return  # it is new, or the first query says why it cannot be opened
    if damage:
        raise SettingsError(
            f"The database {database} is damaged: {damage}. Put a backup in its place with "
            "`hubasp restore FILE` and the same --data-dir, which keeps the damaged files. "
            f"To start with no data instead, move {database.name} and its -wal and -shm files away"
        )


def refuse_damaged_file_of(db: Database) -> None:
    """Refuse to start on a damaged SQLite file that a URL names. An empty file counts as a new one."""
    if db.file and db.file.is_file() and db.file.stat().st_size:
        refuse_damaged(db.file)


def require_usable(db: Database) -> None:
    """Raise `OutageError`, with the cause, unless a plan could be stored now."""
    if db.found_damaged:
        raise OutageError(outages.DAMAGED)
    if db.file and _is_gone(db.file):
        raise OutageError(outages.GONE)
    if not is_up_to_date(db):
        raise OutageError("The database's schema is out of date; run `hubasp migrate`.")
    if db.file and outages.disk_is_full(db.file):
        raise OutageError(outages.DISK_FULL)
    db.row(_EVERY_TABLE)
    require_writable(db)


def _is_gone(database: Path) -> bool:
    """Whether the SQLite file was removed or emptied while in use. Open connections do not notice that."""
    try:
        in_use = sqlite.side_file(database, "-wal").exists()
        return in_use and not (database.exists() and database.stat().st_size)
    except OSError:  # the first query says why
        return False


def require_writable(db: Database) -> None:
    """Write a row and delete it again. Only a real write shows a standby or a full disk."""
    row_id = str(uuid4())
    with db.write() as connection:
        connection.execute(insert(workers).values(id=row_id, ready=False, expires_at=db.now(connection)))
        connection.execute(delete(workers).where(workers.c.id == row_id))
