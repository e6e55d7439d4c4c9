"""`hubasp backup` and `hubasp restore`"""

from pathlib import Path

import click

from hubasp.reports.wording import visible
from service.cli.options import data_dir_option
from service.embedded.folder import DataFolder
from service.errors import SettingsError
from service.settings import Settings


@click.command(short_help="Copy the service's SQLite database to a file.")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_dir_option
def backup(file: Path, data_dir: Path) -> None:
    """Copy the database to FILE, which must be new. This is safe while the service runs.

    The copy is checked. It holds secrets, so only its owner may read it.
    """
    from service.store.backups import back_up

    database = _database(data_dir, "pg_dump")
    if not database.exists():
        raise SettingsError(f"{database.parent} holds no database; give the right --data-dir")
    back_up(database, file)
    click.echo(visible(f"Backed up {database} to {file}."))


@click.command(short_help="Put a backup in the place of the service's SQLite database.")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_dir_option
def restore(file: Path, data_dir: Path) -> None:
    """Make the backup FILE the database. Stop the service first.

    The database that is there now is kept, in a folder beside it.
    """
    from service.embedded import leftovers
    from service.store.backups import put_in_place

    database = _database(data_dir, "pg_restore")
    folder = DataFolder(database.parent)
    folder.create()
    with folder.lock(refusal=f"`hubasp serve` is using {folder.path}; stop it, then restore"):
        leftovers.clear(folder.run_record)
        kept = put_in_place(file, database)
    click.echo(visible(f"Restored {database} from {file}."))
    if kept:
        click.echo(visible(f"The database that was there is kept as {kept}."))


def _database(data_dir: Path, postgresql_program: str) -> Path:
    """The SQLite file in use. For PostgreSQL, the refusal names the program to use in its place."""
    from service.store.database import Database

    if not (url := Settings.read().database_url):
        return DataFolder(data_dir).database
    if not (file := Database(url).file):
        raise SettingsError(
            f"HUBASP_DATABASE_URL names PostgreSQL, and this command is for SQLite; use {postgresql_program} "
            "as docs/backup.md shows, or unset that variable to work on the data folder"
        )
    return file.resolve()
