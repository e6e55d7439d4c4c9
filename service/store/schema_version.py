"""Brings the database's schema up to date, and tells whether it is."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from psycopg.errors import LockNotAvailable
from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from service.errors import OutageError, SettingsError
from service.runtime.logs import driver_words
from service.store.database import Database

# While a migration waits for a table, every later query of that table waits behind it.
LOCK_TIMEOUT_SECONDS = 3


def migrate(db: Database) -> None:
    """Runs the missing migrations, all or none. A lock keeps two processes from doing so at once."""
    try:
        with db.write(lock="migrate") as connection:
            if not db.is_sqlite:  # only now, since the wait for another process's migration may be long
                connection.execute(text(f"SET LOCAL lock_timeout = '{LOCK_TIMEOUT_SECONDS}s'"))
            _upgrade(connection)
    except (OutageError, DBAPIError) as error:
        if isinstance(getattr(error.__cause__, "orig", None), LockNotAvailable):
            raise SettingsError(
                f"Cannot migrate the database: a table is still in use after {LOCK_TIMEOUT_SECONDS} s. "
                "Nothing was changed. Stop the APIs and the workers, let any backup end, and migrate again."
            ) from error
        # Whoever migrates runs the database too, and needs the driver's own words.
        explained = f"{error} " if isinstance(error, OutageError) else ""
        words = " ".join(str(driver_words(error)).split())
        raise SettingsError(f"Cannot migrate the database. {explained}The driver says: {words}") from error


def is_up_to_date(db: Database) -> bool:
    """Whether no migration is missing. That holds for a later release's schema too."""
    row = db.row(text("SELECT version_num FROM alembic_version"))
    return row is not None and row.version_num not in revisions()[1:]


def _upgrade(connection: Connection) -> None:
    """Has Alembic run the migrations, unless the schema is from a later release."""
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in revisions():
        raise SettingsError(
            f"The database is at schema {current}, from a later release; upgrade hubasp to use it"
        )
    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, "head")


def _config() -> Config:
    """Alembic's settings, which find the migrations in their package."""
    config = Config()
    config.set_main_option("script_location", "migrations:.")
    return config


@cache
def revisions() -> list[str]:
    """The ids of all migrations, newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()]
