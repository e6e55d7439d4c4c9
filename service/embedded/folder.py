"""The data folder. It holds secrets, so it and its files are the owner's alone."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TextIO
from urllib.parse import quote

from service.errors import SettingsError
from service.runtime.unix import is_unix


class DataFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.database = self.path / "hubasp.db"
        self.database_url = f"sqlite:///{quote(str(self.database))}"
        self.admin_key = self.path / "admin-key"
        self.admin_webhook_secret = self.path / "admin-webhook-secret"
        self.log = self.path / "service.log"
        self.run_record = self.path / "running.json"

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Turns a failure to write into a message that names the folder and the remedy."""
        try:
            yield
        except (OSError, sqlite3.Error) as error:
            raise SettingsError(
                f"Cannot write to {self.path}: {getattr(error, 'strerror', None) or error}; "
                "check its owner and that its disk has room, or choose another --data-dir"
            ) from None

    def create(self) -> None:
        """Makes the folder, for its owner alone, unless it exists."""
        with self.writing():
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)

    def create_database(self) -> None:
        """Makes the database unless there is one. It always has a header, so an empty file means damage."""
        if self.database.exists():
            return
        with self.writing(), tempfile.TemporaryDirectory(prefix=".hubasp-draft-", dir=self.path) as folder:
            (draft := Path(folder, "new.db")).touch(mode=0o600)  # SQLite gives its side files the same mode
            with closing(sqlite3.connect(draft)) as connection:
                connection.execute("PRAGMA journal_mode = WAL")
            with suppress(OSError):
                os.link(draft, self.database)  # unlike a rename, it yields to a process that was quicker
            if not self.database.exists():  # not every file system has links
                draft.rename(self.database)

    @contextmanager
    def lock(self, refusal: str) -> Iterator[None]:
        """Keeps other processes out of the folder until the block ends or this process dies."""
        if not is_unix():  # no server runs there
            yield
            return
        import fcntl

        with self.writing():
            file = open_private(self.path / "serve.lock", "a")
        with file:
            if os.geteuid() == 0:  # a restore by root must not lock the service's own user out
                with suppress(OSError):
                    os.fchown(file.fileno(), self.path.stat().st_uid, -1)
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise SettingsError(refusal) from None
            yield


def open_private(path: Path, mode: str) -> TextIO:
    """Opens a text file. If it is new, only its owner may read it."""
    return open(path, mode, encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o600))  # type: ignore[return-value]


def write_private(path: Path, text: str) -> None:
    """Writes one line to a file that only its owner may read."""
    with open_private(path, "w") as file:
        file.write(f"{text}\n")
