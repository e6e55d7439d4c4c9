import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from service.errors import SettingsError
from service.store.database import Database
from service.store.schema_version import is_up_to_date, migrate
from service.store.tables import metadata
from tests.support.service import Command


def test_the_migrated_schema_is_the_declared_one(database_url):
    migrate(db := Database(database_url))

    with db.write() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    assert is_up_to_date(db)


def test_many_processes_may_migrate_at_once(database_url, tmp_path):
    commands = [Command(tmp_path, number, "migrate", database_url=database_url) for number in range(3)]

    assert [own.process.wait() for own in commands] == [0] * 3, [own.output for own in commands]
    assert is_up_to_date(Database(database_url))


def test_a_later_releases_database_is_left_alone(database_url):
    migrate(db := Database(database_url))
    with db.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    with pytest.raises(SettingsError, match="later release"):
        migrate(db)
