"""Starts the broker, the API and the workers, keeps them alive, and ends them in order."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from socket import socket
from threading import Thread
from typing import TextIO

import click

from service.context import Service
from service.embedded import greeting, leftovers, valkey
from service.embedded.folder import DataFolder, open_private
from service.embedded.watchdog import Watchdog
from service.errors import SettingsError
from service.runtime import logs
from service.runtime.listener import listen, url_of
from service.runtime.processes import Child, catch_termination, python_module
from service.settings import Settings
from service.store.lifecycle import forget_workers
from service.store.readiness import refuse_damaged, refuse_damaged_file_of
from service.store.schema_version import migrate

_PATIENCE_SECONDS = 15
_LONGEST_TEMP_PATH = 60  # a Unix socket's whole path has room for about 100 bytes
_LOG_BYTES = 50 * 2**20


def run(host: str, port: int, data_dir: Path, *, demo: bool) -> None:
    """Runs the whole service until a signal ends it, and restarts each part that dies or freezes."""
    settings, folder, terminated = Settings.read(), DataFolder(data_dir), catch_termination()
    folder.create()
    with ExitStack() as stack:
        refusal = f"Another `hubasp serve` is using {folder.path}; stop it, or choose another --data-dir"
        stack.enter_context(folder.lock(refusal))
        leftovers.clear(folder.run_record)
        listener = stack.enter_context(listen(host, port))
        scratch = Path(stack.enter_context(_scratch_folder()))
        stack.callback(folder.run_record.unlink, missing_ok=True)

        brokers, watchdogs = [], []
        if not settings.broker_url:
            address = scratch / "broker.sock"
            command = valkey.server_command(valkey.server_program(), address)
            brokers = [Child("broker", command, start_new_session=True, stdout=subprocess.DEVNULL)]
            watchdogs = [Watchdog(brokers[0], partial(valkey.answers, address))]
            settings = replace(settings, broker_url=f"redis+socket://{address}")
        service = Service(replace(settings, database_url=settings.database_url or folder.database_url))
        service.broker  # noqa: B018 - refuses a bad URL now
        if settings.database_url:
            refuse_damaged_file_of(service.db)
        else:
            folder.create_database()
            refuse_damaged(folder.database)
        migrate(service.db)
        if not settings.database_url:  # the folder's lock says that the run before is over
            forget_workers(service)
        token = greeting.announce(service, folder, url_of(listener))

        # A person who watches is spared the log. Anything else collects it from standard error.
        log = stack.enter_context(_open_log(folder)).fileno() if demo or sys.stderr.isatty() else None
        parts = _parts(service.settings, listener, scratch, log)
        stack.callback(_stop, brokers)
        stack.callback(_stop, parts)
        logs.configure(settings.log_level)
        Thread(target=greeting.when_ready, args=(service, url_of(listener), token, demo), daemon=True).start()
        children = [*brokers, *parts]
        watchdogs += map(Watchdog, parts)
        while not terminated():
            _keep_scratch_folder(scratch)
            for watchdog in watchdogs:
                watchdog.look()
            if sum(child.keep_alive() for child in children):
                pids = [child.process.pid for child in children if child.process]
                leftovers.record(folder.run_record, scratch, pids)
            time.sleep(0.1)
        click.echo("Stopping. Running plans go on at the next start.", err=True)


def _parts(settings: Settings, listener: socket, scratch: Path, log: int | None) -> list[Child]:
    """The API and the worker, not yet started."""
    environment = os.environ | {
        "HUBASP_DATABASE_URL": settings.database_url,
        "HUBASP_BROKER_URL": settings.broker_url,
        "TMPDIR": str(scratch),
    }
    # In sessions of their own, Ctrl-C reaches only this process, which ends the broker last.
    shared = {"env": environment, "stderr": log, "start_new_session": True}
    api = python_module("hubasp", "api", "--descriptor", str(listener.fileno()))
    return [
        Child("api", api, pass_fds=[listener.fileno()], **shared),
        Child("worker", python_module("hubasp", "worker"), **shared),
    ]


def _open_log(folder: DataFolder) -> TextIO:
    """Opens the log for appending, after setting a large one aside."""
    if folder.log.exists() and folder.log.stat().st_size > _LOG_BYTES:
        folder.log.replace(folder.log.with_suffix(".log.old"))
    click.echo(f"The log is in {folder.log}", err=True)
    with folder.writing():
        return open_private(folder.log, "a")


def _scratch_folder() -> "tempfile.TemporaryDirectory[str]":
    """A temporary folder whose path can be part of the URL of a Unix socket."""
    usual = tempfile.gettempdir()
    fits = len(usual) <= _LONGEST_TEMP_PATH and usual.isascii() and not set(usual) & set(" %?#")
    return tempfile.TemporaryDirectory(prefix=leftovers.SCRATCH_PREFIX, dir=usual if fits else "/tmp")


def _keep_scratch_folder(scratch: Path) -> None:
    """Makes the folder again if a cleaner has removed it. The watchdog then restarts the broker."""
    with suppress(OSError):
        scratch.mkdir(mode=0o700, parents=True)
    with suppress(OSError):
        if scratch.lstat().st_uid != os.geteuid():
            raise SettingsError(f"Another user has made {scratch} anew; start `hubasp serve` again")


def _stop(children: list[Child]) -> None:
    """Asks all children to end, and kills those that do not in time."""
    for child in children:
        child.ask_to_stop()
    for child in children:
        child.wait_or_kill(_PATIENCE_SECONDS)
