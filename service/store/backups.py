"""Backups of an SQLite database. A copy gets its name only when it is whole, checked and on the disk."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from service.errors import SettingsError
from service.runtime.unix import is_unix
from service.store import sqlite
from service.store.schema_version import revisions

_SIDE_FILES = ("-wal", "-shm", "-journal")


def back_up(database: Path, target: Path) -> None:
    """Copies the database to a new file, and checks the copy. The service may be running."""
    if os.path.lexists(target):
        raise SettingsError(f"{target} exists already; name a new file, for instance with the date in it")
    if target.resolve() in [sqlite.side_file(database, ending) for ending in _SIDE_FILES]:
        raise SettingsError(f"{target} is a name that the database itself needs; choose another")
    with _explained(f"Cannot back up to {target}"):
        if damage := sqlite.find_damage(database):
            raise SettingsError(
                f"The database {database} is damaged: {damage}. No backup was made; "
                "put an earlier one in its place with `hubasp restore`"
            )
        with _draft_beside(target) as draft:
            with sqlite.open_to_read(database) as source, closing(sqlite3.connect(draft)) as copy:
                source.backup(copy)  # in one step, and so of one moment
            _seal(draft, f"The copy of {database}")
            _rename(draft, target)


def put_in_place(backup: Path, database: Path) -> Path | None:
    """Makes a backup the database. Returns where the database that was there is kept."""
    with _explained(f"Cannot restore {backup} to {database}"), _draft_beside(database) as draft:
        if database.exists() and backup.samefile(database):
            raise SettingsError(f"{backup} is the database itself; name a backup of it")
        shutil.copyfile(backup, draft)
        if (wal := sqlite.side_file(backup, "-wal")).exists():  # as with a database that was kept here
            shutil.copyfile(wal, sqlite.side_file(draft, "-wal"))
        _seal(draft, str(backup))
        _require_known_schema(draft, backup)
        _hand_to_owner(draft, database if database.exists() else database.parent)
        _require_unused(database)
        kept = _keep(database)
        for ending in _SIDE_FILES:  # SQLite would apply them to the new file
            sqlite.side_file(database, ending).unlink(missing_ok=True)
        _rename(draft, database)
    return kept


@contextmanager
def _explained(failure: str) -> Iterator[None]:
    """Turns a failure of the disk or of SQLite into a message that begins with `failure`."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise SettingsError(
            f"{failure}: {getattr(error, 'strerror', None) or error}; "
            "check the paths, your right to use them, and that the disk has room"
        ) from None


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    """Yields an empty private file on the target's disk, so that it can be renamed to the target."""
    with tempfile.TemporaryDirectory(prefix=".hubasp-draft-", dir=target.parent) as folder:
        (draft := Path(folder, "hubasp.db")).touch(mode=0o600)
        yield draft


def _seal(draft: Path, called: str) -> None:
    """Checks a copy for damage, and makes it one file that needs no other."""
    if damage := sqlite.find_damage(draft):
        raise SettingsError(f"{called} is damaged: {damage}. Nothing was changed; use another backup")
    with closing(sqlite3.connect(draft)) as connection:
        connection.execute("PRAGMA journal_mode = DELETE")


def _require_known_schema(draft: Path, backup: Path) -> None:
    """Refuses a file that is not hubasp's database, or that a later release wrote."""
    with sqlite.open_to_read(draft) as connection:
        try:
            connection.execute("SELECT 1 FROM plans, model_versions, api_keys LIMIT 0")
            [[revision]] = connection.execute("SELECT version_num FROM alembic_version")
        except (sqlite3.OperationalError, ValueError):
            raise SettingsError(
                f"{backup} is not a database of hubasp; name a file that `hubasp backup` has made"
            ) from None
    if revision not in revisions():
        raise SettingsError(f"{backup} is at schema {revision}, from a later release; upgrade hubasp first")


def _require_unused(database: Path) -> None:
    """Refuses a database that a program has open. Windows refuses to replace such a file by itself."""
    if is_unix() and database.exists():
        import fcntl

        with database.open("r+b") as file:
            try:
                fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise SettingsError(
                    f"A program has {database} open; stop every `hubasp api` and `hubasp worker`, "
                    "and whatever else uses it, then restore"
                ) from None


def _keep(database: Path) -> Path | None:
    """Keeps the database in a new folder. It is linked, not moved, so a power cut always leaves one."""
    files = [path for ending in ("", *_SIDE_FILES) if (path := sqlite.side_file(database, ending)).exists()]
    if not files:
        return None
    folder = Path(
        tempfile.mkdtemp(prefix=f"replaced-{datetime.now(UTC):%Y%m%dT%H%M%SZ}-", dir=database.parent)
    )
    for file in files:
        try:
            os.link(file, folder / file.name)
        except OSError:  # not every file system has links
            shutil.copy(file, folder / file.name)
            _sync(folder / file.name)
    _hand_to_owner(folder, database.parent)
    _sync(folder)
    return folder / files[0].name


def _hand_to_owner(path: Path, like: Path) -> None:
    """Gives what root has restored to the owner of `like`, so that the service can use it."""
    if is_unix() and os.geteuid() == 0:
        os.chown(path, like.stat().st_uid, like.stat().st_gid)


def _rename(draft: Path, target: Path) -> None:
    """Gives the draft its final name, in a way that survives a power cut."""
    _sync(draft)
    draft.replace(target)
    _sync(target.parent)


def _sync(path: Path) -> None:
    """Waits until a file, or a folder's list of files, is on the disk."""
    if not path.is_dir():
        with path.open("r+b") as file:
            os.fsync(file)
        return
    with suppress(OSError):  # Windows and some network disks cannot sync a folder
        folder = os.open(path, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
