from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import quote

import pytest
from sqlalchemy import text

from service.errors import OutageError, SettingsError
from service.store import postgresql
from service.store.database import Database
from tests.support.servers import PgBouncer, Postgres
from tests.support.service import QUICK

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


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("u:p%40,x@a,b/d", {"host": "a,b", "user": "u", "password": "p@,x", "dbname": "d"}),
        ("u@a:1,b,[::1]:3/d?sslmode=require", {"host": "a,b,::1", "port": "1,,3", "sslmode": "require"}),
        ("a,b/d?port=6", {"host": "a,b", "port": "6,6", "target_session_attrs": "read-write"}),
        ("a,b/d?target_session_attrs=primary", {"target_session_attrs": "primary"}),
        ("u@/d?host=a:1&host=b:2", {"host": "a,b", "port": "1,2", "target_session_attrs": "read-write"}),
        ("u:p/w?@[::1]:7/d", {"host": "::1", "port": "7", "password": "p/w?", "target_session_attrs": None}),
        ("%2Frun%2Fpostgresql/d", {"host": "/run/postgresql"}),
    ],
)
def test_urls_are_read_as_libpq_reads_them(rest, expected):
    url = Database(f"postgresql://{rest}").url
    _, options = url.get_dialect()().create_connect_args(url)

    assert {name: options.get(name) for name in expected} == expected


@pytest.mark.parametrize("rest", ["u:hid@den@a/d", "u:hidden@a:x,b/d", "u:hidden@/d?host=a,b&port=1,2,3"])
def test_a_url_that_cannot_be_read_is_refused_without_its_password(rest):
    with pytest.raises(SettingsError, match="HUBASP_DATABASE_URL") as refusal:
        Database(f"postgresql://{rest}")

    assert "den" not in str(refusal.value)


def test_of_several_hosts_the_one_that_takes_writes_is_used_also_after_a_failover(postgres, tmp_path):
    def written_to():
        with db.write() as connection:
            connection.execute(text("CREATE TEMPORARY TABLE probe () ON COMMIT DROP"))
            return connection.scalar(text("SHOW unix_socket_directories"))

    with Postgres() as other:
        hosts = ",".join(
            f"{quote(str(own), safe='')}:5432" for own in (tmp_path, other.folder, postgres.folder)
        )
        with closing(Database(f"postgresql://hubasp@{hosts}/postgres")) as db:
            assert written_to() == str(other.folder)
            with other.read_only():
                with pytest.raises(OutageError, match="read-only"):
                    written_to()
                assert written_to() == str(postgres.folder)
            with pytest.raises(OutageError), db.write() as connection, postgres.frozen():
                connection.execute(ONE)  # that another host answers is no sign of life
            assert written_to() == str(other.folder)


@pytest.fixture
def pooled_url(postgres):
    if not PgBouncer.program:
        pytest.skip("needs pgbouncer")
    with PgBouncer(postgres) as pooler:
        yield pooler.in_front_of(postgres.new_database())


def test_plans_are_stored_run_and_read_through_pgbouncer(make_app, pooled_url):
    api = make_app(database_url=pooled_url)
    model_id = api.store()

    with ThreadPoolExecutor(8) as pool:
        plan_ids = list(pool.map(lambda _: api.submit(model_id, **QUICK), range(10)))
        api.work()
        assert list(pool.map(lambda own: api.plan(own)["status"], plan_ids * 10)) == ["succeeded"] * 100

    limit = text("SHOW idle_in_transaction_session_timeout")
    for _ in range(6):
        with api.service.db.write() as connection:
            assert connection.scalar(limit) == "10s"
        assert api.service.db.row(limit)[0] == "0"  # nothing is left in the sessions that others share


def test_a_frozen_server_is_noticed_behind_pgbouncer(pooled_url, postgres, monkeypatch):
    monkeypatch.setattr(postgresql._Probe, "patience", 0.5)
    with closing(Database(pooled_url)) as db:
        db.row(ONE)
        with postgres.frozen(), pytest.raises(OutageError, match="does not answer"):
            db.row(ONE)
