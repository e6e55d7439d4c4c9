"""Brings the database's schema up to date, and tells whether it is."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from service.errors import OutageError, SettingsError
from service.runtime.logs import driver_words
from service.store.database import Database


def migrate(db: Database) -> None:
    """Safe to run from many processes at once: Alembic takes no lock, so this does."""
    try:
        with db.write(lock="migrate") as connection:
            _upgrade(connection)
    except (OutageError, DBAPIError) as error:
        # Whoever migrates runs the database too, and needs the driver's own words.
        explained = f"{error} " if isinstance(error, OutageError) else ""
        words = " ".join(str(driver_words(error)).split())
        raise SettingsError(f"Cannot migrate the database. {explained}The driver says: {words}") from error


def is_up_to_date(db: Database) -> bool:
    """A later release's schema counts, so that old processes serve on during an upgrade."""
    row = db.row(text("SELECT version_num FROM alembic_version"))
    return row is not None and row.version_num not in revisions()[1:]


def _upgrade(connection: Connection) -> None:
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in revisions():
        raise SettingsError(
            f"The database is at schema {current}, from a later release; upgrade hubasp to use it"
        )
    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, "head")


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", "migrations:.")
    return config


@cache
def revisions() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()]
