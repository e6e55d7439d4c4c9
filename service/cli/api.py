"""`hubasp api`"""

import logging
from contextlib import suppress

import click

from service.cli.options import host_option, port_option
from service.errors import OutageError
from service.runtime import logs
from service.runtime.listener import listen, url_of
from service.runtime.unix import require_unix
from service.settings import Settings

log = logging.getLogger(__name__)


@click.command(short_help="Run the HTTP API and the console, for a deployment.")
@host_option
@port_option
@click.option("--descriptor", type=int, hidden=True, help="A socket that `hubasp serve` already listens on.")
def api(host: str, port: int, descriptor: int | None) -> None:
    """Run the HTTP API and the console on HUBASP_DATABASE_URL and HUBASP_BROKER_URL."""
    require_unix("api")
    settings = Settings.read()
    logs.configure(settings.log_level)

    from service.app import create_app
    from service.context import Service
    from service.runtime.request_times import RequestTimes
    from service.runtime.server import Server
    from service.store.readiness import refuse_damaged_file_of
    from service.store.schema_version import is_up_to_date

    unconnected = Service(settings)
    unconnected.broker  # noqa: B018 - refuses a bad URL now
    if descriptor is None:  # or `hubasp serve` has done all this
        refuse_damaged_file_of(unconnected.db)
        listener = listen(host, port)
        log.info("Listening", extra={"url": url_of(listener)})
        descriptor = listener.detach()
    times = RequestTimes(2 * settings.api_processes)  # on SIGHUP, new processes start before the old end

    def make_app(number: int) -> object:
        """Makes the application of one server process, after the fork."""
        times.take_part(number)
        service = Service(settings)
        if service.db.is_sqlite:
            with suppress(OutageError):
                is_up_to_date(service.db)  # the open file tells `hubasp restore` that it is in use
        return create_app(service, times)

    Server(make_app, descriptor, settings).run()
