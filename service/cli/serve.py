"""`hubasp serve`"""

from pathlib import Path

import click

from service.cli.options import data_dir_option, host_option, port_option
from service.runtime.unix import require_unix


@click.command(short_help="Run the whole service on this machine.")
@host_option
@port_option
@data_dir_option
@click.option("--demo", is_flag=True, help="Also plan the example hub over HTTP, and print the result.")
def serve(host: str, port: int, data_dir: Path, demo: bool) -> None:
    """Run the API, the console and the workers, until Ctrl-C.

    It brings its own SQLite database and broker, unless HUBASP_DATABASE_URL or HUBASP_BROKER_URL names one.
    """
    require_unix("serve")

    from service.embedded.supervisor import run

    run(host, port, data_dir, demo=demo)
