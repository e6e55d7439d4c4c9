"""What `hubasp serve` tells its user: where it is, the key, when it is ready, and the demo."""

import time
from contextlib import suppress

import click

import hubasp
from service.context import Service
from service.embedded.folder import DataFolder, write_private
from service.errors import OutageError
from service.store import keys
from service.store.statistics import count_workers

_FIRST_KEY = "first-admin"
_SLOW_START_SECONDS = 8


def announce(service: Service, folder: DataFolder, url: str) -> str:
    """Prints the address and, at the first start, a new admin key. Returns the key if it is known."""
    click.echo(f"hubasp is listening on {url} (API reference at {url}/docs)\nIts data is in {folder.path}")
    if service.settings.api_key:
        return service.settings.api_key
    if not any(key.name == _FIRST_KEY for key in keys.list_keys(service)):
        new = keys.create_key(service, _FIRST_KEY, "admin")
        click.echo(f"Admin API key: {new.token}\nWebhook secret: {new.webhook_secret}")
        with folder.writing():
            write_private(folder.admin_key, new.token)
            write_private(folder.admin_webhook_secret, new.webhook_secret)
    token = folder.admin_key.read_text(encoding="utf-8").strip() if folder.admin_key.exists() else ""
    if keys.authenticate(service, token):
        click.echo(f"The admin key is kept in {folder.admin_key}")
    else:  # as after a restore into another folder
        click.echo("No valid admin key is kept here; `hubasp keys create NAME --role admin` makes one")
    return token


def when_ready(service: Service, url: str, token: str, demo: bool) -> None:
    """Says when the workers take jobs, and then runs the demo if it was asked for."""
    if not _workers_ready(service, _SLOW_START_SECONDS):
        click.echo(
            "The workers are loading their kernels; on first use, compiling them takes some seconds. "
            "Plans and schedules submitted now wait for that.",
            err=True,
        )
        _workers_ready(service, float("inf"))
    click.echo("The workers are ready.", err=True)
    if demo:
        from service.embedded.demo import demonstrate  # late, since it loads the whole console

        try:
            demonstrate(service, url, token)
        except hubasp.HubaspError as error:
            click.echo(f"The demo did not run: {error}", err=True)
    click.echo("Serving until Ctrl-C.", err=True)


def _workers_ready(service: Service, patience: float) -> bool:
    """Waits up to `patience` seconds for a worker that takes jobs, and says whether one does."""
    deadline = time.monotonic() + patience
    while time.monotonic() < deadline:
        with suppress(OutageError):
            if count_workers(service)["ready"]:
                return True
        time.sleep(0.1)
    return False
