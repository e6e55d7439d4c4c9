from contextlib import closing

import pytest
from sqlalchemy import text

from service.errors import OutageError
from service.store.database import Database

ONE = text("SELECT 1")


@pytest.fixture
def db(postgres):
    with closing(Database(postgres.new_database())) as database:
        yield database


def test_a_slow_query_is_waited_for(db):
    assert db.row(text("SELECT 1, pg_sleep(1.5)"))[0] == 1


def test_a_server_that_freezes_within_a_transaction_is_an_outage_until_it_thaws(db, postgres):
    with pytest.raises(OutageError), db.write() as connection, postgres.frozen():
        connection.execute(ONE)

    with db.write() as connection:
        assert connection.scalar(ONE) == 1


@pytest.mark.parametrize("scheme", ["postgres", "postgresql+psycopg", "postgresql+psycopg2"])
def test_any_usual_scheme_will_do(postgres, scheme):
    with closing(Database(postgres.new_database().replace("postgresql", scheme, 1))) as db:
        assert db.row(ONE)[0] == 1
