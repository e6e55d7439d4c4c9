"""Fixtures for the service. Each starts only when it is asked for."""

import pytest


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """A running `hubasp serve`, shared by all tests. It has `.url`, an admin `.key` and a `.client`."""
    from tests.support.service import Served

    with Served(tmp_path_factory.mktemp("served")) as service:
        yield service


@pytest.fixture(scope="session")
def postgres():
    from tests.support.servers import Postgres

    with Postgres() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    """An empty database, of each kind in turn."""
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/hubasp.db"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def resolver(monkeypatch):
    """The names that this process can resolve for webhooks: none, until the test adds some."""
    from tests.support.in_process import StubResolver

    stub = StubResolver()
    monkeypatch.setattr("service.webhooks.address_guard.resolve", stub)
    return stub


@pytest.fixture
def make_app(tmp_path, resolver):
    """Makes an `InProcess` application with the given settings; on SQLite, unless they name a database."""
    from tests.support.in_process import InProcess

    made = []

    def make(**settings):
        made.append(InProcess(tmp_path, **settings))
        return made[-1]

    yield make
    for own in made:
        own.close()


@pytest.fixture
def api(make_app, database_url):
    """An `InProcess` application, on each database in turn."""
    return make_app(database_url=database_url)
