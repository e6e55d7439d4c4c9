import psycopg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from service.errors import SettingsError
from service.store.database import Database
from service.store.schema_version import is_up_to_date, migrate
from service.store.tables import metadata
from tests.release.conftest import RELEASES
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


def test_a_migration_does_not_wait_behind_a_backup_and_changes_nothing(postgres, monkeypatch):
    monkeypatch.setattr("service.store.schema_version.LOCK_TIMEOUT_SECONDS", 0.2)
    db = Database(url := postgres.new_database())
    with psycopg.connect(url) as connection:
        connection.execute((RELEASES[0] / "postgresql.sql").read_text(encoding="utf-8"))

    with psycopg.connect(url) as backup:
        backup.execute("LOCK TABLE plans IN ACCESS SHARE MODE")
        with pytest.raises(SettingsError, match=r"Nothing was changed\. Stop the APIs"):
            migrate(db)
    assert db.row(text("SELECT version_num, to_regclass('schedules') FROM alembic_version")) == ("0001", None)

    migrate(db)
    assert is_up_to_date(db)
