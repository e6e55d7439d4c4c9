"""The data folder. It holds secrets, so it and its files are the owner's alone."""

import fcntl
import os
from pathlib import Path
from typing import TextIO
from urllib.parse import quote

from service.errors import SettingsError


class DataFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.database = self.path / "hubasp.db"
        self.database_url = f"sqlite:///{quote(str(self.database))}"
        self.admin_key = self.path / "admin-key"
        self.admin_webhook_secret = self.path / "admin-webhook-secret"
        self.log = self.path / "service.log"
        self.run_record = self.path / "running.json"

    def create(self) -> None:
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self.database.exists():
                self.database.touch(mode=0o600)  # SQLite gives its side files the same mode
        except OSError as error:
            raise SettingsError(
                f"Cannot write to {self.path}: {error.strerror}; choose another --data-dir"
            ) from None

    def lock(self) -> TextIO:
        """Held until the file is closed or the process dies, however it dies."""
        file = open_private(self.path / "serve.lock", "a")
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            file.close()
            raise SettingsError(
                f"Another `hubasp serve` is using {self.path}; stop it, or choose another --data-dir"
            ) from None
        return file


def open_private(path: Path, mode: str) -> TextIO:
    return open(path, mode, encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o600))  # type: ignore[return-value]


def write_private(path: Path, text: str) -> None:
    with open_private(path, "w") as file:
        file.write(f"{text}\n")
