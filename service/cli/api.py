"""`hubasp api`"""

import logging
import os
import shutil
import tempfile

import click

from service.cli.options import host_option, port_option
from service.runtime import logs
from service.runtime.listener import listen, url_of
from service.settings import Settings

log = logging.getLogger(__name__)


@click.command(short_help="Run the HTTP API and the console, for a deployment.")
@host_option
@port_option
@click.option("--descriptor", type=int, hidden=True, help="A socket that `hubasp serve` already listens on.")
def api(host: str, port: int, descriptor: int | None) -> None:
    """Run the HTTP API and the console on HUBASP_DATABASE_URL and HUBASP_BROKER_URL."""
    settings, master = Settings.read(), os.getpid()
    logs.configure(settings.log_level)
    # prometheus_client reads this when it is imported.
    counts = os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="hubasp-metrics-")
    try:
        from service.app import create_app
        from service.context import Service
        from service.runtime.server import Server

        Service(settings).broker  # noqa: B018 - refuses a bad URL now, and connects to nothing
        if descriptor is None:
            listener = listen(host, port)
            log.info("Listening", extra={"url": url_of(listener)})
            descriptor = listener.detach()
        Server(lambda: create_app(Service(settings)), descriptor, settings.api_processes).run()
    finally:
        if os.getpid() == master:  # gunicorn's own children leave through here too
            shutil.rmtree(counts, ignore_errors=True)
