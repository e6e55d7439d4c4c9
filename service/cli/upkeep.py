"""`hubasp migrate` and `hubasp prune`"""

from datetime import timedelta
from pathlib import Path

import click

from hubasp.validation.errors import listing
from service.cli.options import data_dir_option, open_service


@click.command(short_help="Bring the database's schema up to date.")
@data_dir_option
def migrate(data_dir: Path) -> None:
    """Create the tables in HUBASP_DATABASE_URL, or bring them up to date. Safe to run twice, or at once."""
    from service.store import schema_version

    schema_version.migrate(open_service(data_dir).db)
    click.echo("The database is up to date.")


@click.command(short_help="Delete old plans and schedules.")
@click.option(
    "--older-than",
    "days",
    type=click.IntRange(0, 36_500),
    required=True,
    metavar="DAYS",
    help="Days since the job ended.",
)
@click.option("--selected-too", is_flag=True, help="Also delete plans in which a solution was selected.")
@data_dir_option
def prune(days: int, selected_too: bool, data_dir: Path) -> None:
    """Delete plans and schedules that ended long ago. Models stay, and so does what owes a webhook."""
    from service.store.kinds import KINDS

    service = open_service(data_dir)
    before = service.db.now() - timedelta(days=days)
    deleted: list[str] = []
    for kind in KINDS.values():
        if (count := kind.prune(service, before, keep_selected=not selected_too)) or not deleted:
            deleted.append(f"{count:,} {kind.name if count == 1 else kind.plural}")
    click.echo(f"Deleted {listing(deleted)}.")
