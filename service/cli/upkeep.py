"""`hubasp migrate` and `hubasp prune`"""

from datetime import timedelta
from pathlib import Path

import click

from hubasp.reports.wording import counted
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
    from service.store.plans import prune_plans
    from service.store.schedules import prune_schedules

    service = open_service(data_dir)
    before = service.db.now() - timedelta(days=days)
    deleted = counted(prune_plans(service, before, keep_selected=not selected_too), "plan")
    if schedules := prune_schedules(service, before):
        deleted += f" and {counted(schedules, 'schedule')}"
    click.echo(f"Deleted {deleted}.")
