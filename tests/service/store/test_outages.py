"""Each way in which a real database cannot be used is told by its own cause."""

import os
import resource
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial
from uuid import uuid4

import pytest
from sqlalchemy import Engine, event, make_url

from service.app import create_app
from service.context import Service
from service.errors import SettingsError
from service.settings import Settings
from service.store import lifecycle, sqlite
from service.store.database import Database
from tests.support.service import QUICK
from tests.support.waiting import eventually

ON_A_FULL_DISK = """
import contextlib, pathlib, sys
from tests.support.in_process import InProcess
api = InProcess(sys.argv[1])
body, filler = {"model_id": api.store()}, pathlib.Path(sys.argv[1], "filler")
with contextlib.suppress(OSError):
    filler.write_bytes(bytes(2**23))
for answer in api.http.post("/v1/plans", json=body), api.http.get("/readyz"):
    print(answer.status_code, answer.json["detail"])
filler.unlink()
print(api.http.post("/v1/plans", json=body).status_code, api.http.get("/readyz").json["database"])
"""


def causes(database_url, folder):
    """What `/readyz` and a call of the API say."""
    service = Service(Settings(database_url, f"redis+socket://{folder}/no.sock"))
    with closing(service.db):
        http = create_app(service).test_client()
        answers = [
            http.get(path, headers={"Authorization": "Bearer any"}) for path in ("/readyz", "/v1/plans")
        ]
    assert [answer.status_code for answer in answers] == [503, 503]
    assert answers[0].json["database"] == "down"
    assert not any("sesame" in answer.text for answer in answers)
    return [answer.json["detail"] for answer in answers]


@pytest.mark.parametrize(
    ("role", "said"),
    [
        (None, "has no role"),
        ("NOLOGIN", "may not connect"),
        ("LOGIN", "lacks a permission"),
        ("LOGIN CONNECTION LIMIT 0", "no connection to spare"),
    ],
)
def test_a_wrong_role_is_named(make_app, postgres, tmp_path, role, said):
    make_app(database_url=(url := postgres.new_database()))
    name = f"role_{uuid4().hex[:8]}"
    if role:
        postgres.execute(f"CREATE ROLE {name} {role}")

    assert all(said in cause for cause in causes(url.replace("hubasp@", f"{name}:sesame@"), tmp_path))


def test_a_wrong_password_database_or_option_is_named(postgres, tmp_path):
    url, rules = postgres.new_database(), postgres.folder / "data" / "pg_hba.conf"
    rules.write_text(f"local all guarded scram-sha-256\n{rules.read_text()}")
    postgres.execute("CREATE ROLE guarded LOGIN PASSWORD 'other'", "SELECT pg_reload_conf()")

    eventually(lambda: "with this password" in causes(url.replace("hubasp@", "guarded:sesame@"), tmp_path)[0])
    assert 'no database "absent"' in causes(url.replace(make_url(url).database, "absent"), tmp_path)[0]
    assert "has an option" in causes(f"{url}&colour=red", tmp_path)[0]


def test_an_sqlite_file_that_cannot_be_used_is_explained(make_app, tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite, "_BUSY_SECONDS", 0)
    assert "cannot be opened" in causes(f"sqlite:///{tmp_path}/absent/a.db", tmp_path)[0]
    api = make_app()
    with closing(sqlite3.connect(tmp_path / "hubasp.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "is locked" in api.http.get("/readyz").json["detail"]

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, before[1]))
    try:
        answer = api.http.get("/readyz")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert "size limit" in answer.json["detail"]


def test_damage_that_a_request_has_met_shows_in_readiness(make_app, tmp_path):
    api = make_app()
    plan_id = api.submit()
    api.close()
    with closing(sqlite3.connect(tmp_path / "hubasp.db")) as connection:
        [[page]] = connection.execute("SELECT rootpage FROM sqlite_master WHERE name = 'ix_plans_reference'")
    with (tmp_path / "hubasp.db").open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)

    answers = [api.http.get(path) for path in (f"/v1/plans?reference={plan_id}", "/readyz")]

    assert [(own.status_code, "hubasp restore" in own.json["detail"]) for own in answers] == [(503, True)] * 2


@pytest.mark.parametrize("accident", [os.unlink, partial(os.truncate, length=0)], ids=["removed", "emptied"])
def test_a_file_that_is_lost_while_it_is_open_shows_in_readiness(make_app, tmp_path, accident):
    api = make_app()
    accident(tmp_path / "hubasp.db")

    assert "removed or emptied" in api.http.get("/readyz").json["detail"]


def test_a_full_disk_is_named_and_the_service_goes_on_once_there_is_room(tmp_path, request):
    small_disk = [
        "unshare",
        "--mount",
        "sh",
        "-c",
        'mount -t tmpfs -o size=4m none "$0" && exec "$@"',
        tmp_path,
    ]
    if sys.platform != "linux" or subprocess.run([*small_disk, "true"], capture_output=True).returncode:
        pytest.skip("needs the right to mount a small disk")

    command = [*small_disk, sys.executable, "-c", ON_A_FULL_DISK, tmp_path]
    done = subprocess.run(command, cwd=request.config.rootpath, capture_output=True, text=True)

    assert done.returncode == 0, done.stderr
    *refusals, afterwards = done.stdout.splitlines()
    assert [line.startswith("503") and "disk is full" in line for line in refusals] == [True, True]
    assert afterwards == "202 ok"


def test_no_statement_needs_the_returning_of_sqlite_3_35(make_app, monkeypatch):
    monkeypatch.setattr(sqlite3.dbapi2, "sqlite_version_info", (3, 34, 1))  # which SQLAlchemy goes by
    statements = []

    def note(_connection, _cursor, statement, *_):
        statements.append(statement)

    event.listen(Engine, "before_cursor_execute", note)
    try:
        api = make_app()
        plan_id = api.submit(**QUICK)
        lifecycle.renew(api.service, lease := api.claim(), {})
        lifecycle.finish(api.service, lease, api.solve(lease))
        assert api.http.put(f"/v1/plans/{plan_id}/selection", json={"number": 1}).status_code == 200
    finally:
        event.remove(Engine, "before_cursor_execute", note)

    assert any("INSERT INTO api_keys" in statement for statement in statements)
    assert [statement for statement in statements if "RETURNING" in statement] == []


def test_an_sqlite_that_is_too_old_is_refused_with_the_remedy(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 7, 17))

    with pytest.raises(SettingsError, match=r"needs 3\.26\.0 or later; use a Python"):
        Database(f"sqlite:///{tmp_path}/a.db")
