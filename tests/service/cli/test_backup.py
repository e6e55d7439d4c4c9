import shutil
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from threading import Event

import pytest
from sqlalchemy import make_url

from service.store.database import Database
from service.store.sqlite import find_damage
from tests.support.doc_pages import code_blocks, run_in_shell
from tests.support.service import QUICK, SHOP, Deployment, Served, run_hubasp
from tests.support.waiting import eventually, has_ended

DAMAGE = {
    "empty": lambda content: b"",
    "text": lambda content: b"Not a database.\n" * 1000,
    "half": lambda content: content[: len(content) // 8192 * 4096],
    "last-bytes": lambda content: content[:-10],
    "pages": lambda content: content[:8192] + b"\xa5" * 40960 + content[49152:],
    "index": lambda content: content.replace(b"WO-1042", b"WO-1043", 1),
}


def plan_ids(service):
    return {plan["id"] for plan in service.get("/v1/plans?limit=1000")["items"]}


@pytest.fixture
def database(make_app, tmp_path):
    """In the data folder `tmp_path`, closed, with one plan."""
    api = make_app()
    api.submit(reference="WO-1042")
    api.close()
    return tmp_path / "hubasp.db"


def test_a_backup_made_while_serving_is_restored_after_sigkill_and_the_restore_is_undone(tmp_path):
    with Served(tmp_path, wait_for_workers=False) as service:
        model_id, done = service.store_hub(), Event()

        def submit():
            return service.client.submit(model_id, **QUICK)["id"]

        def keep_submitting():
            while not done.wait(0.1):
                submit()

        before = {submit() for _ in range(5)}
        schedule_id = service.client.submit_schedule(SHOP, iterations=2)["id"]
        with ThreadPoolExecutor() as pool:
            pool.submit(keep_submitting)
            backed_up = run_hubasp("backup", "copy.db", cwd=tmp_path)
            done.set()
        after = {submit() for _ in range(5)}
        refused = run_hubasp("restore", "copy.db", cwd=tmp_path)
        family = service.command.family()
        for process in family:
            process.kill()
        eventually(lambda: all(map(has_ended, family)))

    assert backed_up.returncode == 0, backed_up.stderr
    assert stat.S_IMODE((tmp_path / "copy.db").stat().st_mode) == 0o600
    assert (refused.returncode, "stop it, then restore" in refused.stderr) == (2, True)

    by_hand = shutil.copytree(service.data_dir, tmp_path / "by-hand")
    shutil.copy(tmp_path / "copy.db", by_hand / "hubasp.db")
    assert "copied beside the hubasp.db-wal" in find_damage(by_hand / "hubasp.db")

    restored = run_hubasp("restore", "copy.db", cwd=tmp_path)
    with Served(tmp_path, wait_for_workers=False) as service:
        assert before <= plan_ids(service)
        assert service.client.shop(schedule_id).name == SHOP["name"]
        assert not after & plan_ids(service)

    kept = restored.stdout.split("kept as ")[1].removesuffix(".\n")
    assert run_hubasp("restore", kept, "--data-dir", "new", cwd=tmp_path).returncode == 0
    with closing(sqlite3.connect(tmp_path / "new" / "hubasp.db")) as connection:
        stored = {own for [own] in connection.execute("SELECT id FROM plans")}
    assert {own.replace("-", "") for own in before | after} <= stored


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_file_is_not_used_backed_up_or_restored_but_can_be_replaced(hubasp, database, kind):
    good, bad = database.with_name("good.db"), database.with_name("bad.db")
    assert hubasp("backup", good).exit_code == 0
    bad.write_bytes(damaged := DAMAGE[kind](sound := database.read_bytes()))

    refused = hubasp("restore", bad)
    assert (refused.exit_code, "is damaged" in refused.stderr, database.read_bytes()) == (2, True, sound)

    database.write_bytes(damaged)
    for command in (["migrate"], ["keys", "list"], ["backup", database.with_name("next.db")]):
        refused = hubasp(*command)
        assert (refused.exit_code, "hubasp restore" in refused.stderr) == (2, True)

    assert hubasp("restore", good).exit_code == 0
    assert hubasp("keys", "list").exit_code == 0
    assert [own.read_bytes() for own in database.parent.glob("replaced-*/hubasp.db")] == [damaged]
    assert [*database.parent.glob("next.db"), *database.parent.glob(".*")] == []


@pytest.mark.parametrize(
    "command", [["serve", "--port", 0], ["api", "--port", 0], ["worker"]], ids=lambda own: own[0]
)
def test_no_server_starts_on_a_damaged_database(database, tmp_path, command):
    database.write_bytes(DAMAGE["index"](database.read_bytes()))
    urls = {"database_url": f"sqlite:///{database}", "broker_url": f"redis+socket://{tmp_path}/no.sock"}

    done = run_hubasp(*command, cwd=tmp_path, data_dir=tmp_path, **({} if "serve" in command else urls))

    assert done.returncode == 2
    assert f"{database} is damaged" in done.stderr
    assert "hubasp restore" in done.stderr


def test_a_restore_is_refused_while_an_api_has_the_file_open(hubasp, database, tmp_path):
    hubasp("backup", copy := tmp_path / "copy.db")
    with Deployment(
        tmp_path, f"sqlite:///{database}", f"redis+socket://{tmp_path}/no.sock", workers=0
    ) as service:
        service.call("GET", "/healthz")
        assert "stop every `hubasp api`" in hubasp("restore", copy).stderr


def test_nothing_is_overwritten_and_only_a_backup_of_this_release_is_restored(hubasp, database, tmp_path):
    sound, other, later = database.read_bytes(), tmp_path / "other.db", tmp_path / "later.db"
    hubasp("backup", later)
    for file, change in (
        (other, "CREATE TABLE a (b)"),
        (later, "UPDATE alembic_version SET version_num = '9'"),
    ):
        with closing(sqlite3.connect(file, isolation_level=None)) as connection:
            connection.execute(change)

    for command, said in [
        (("backup", database), "exists already"),
        (("backup", f"{database}-journal"), "the database itself needs"),
        (("backup", tmp_path / "absent" / "a.db"), "No such file or directory"),
        (("backup", tmp_path / "a.db", "--data-dir", tmp_path / "absent"), "holds no database"),
        (("restore", database), "the database itself"),
        (("restore", other), "not a database of hubasp"),
        (("restore", later), "later release"),
    ]:
        refused = hubasp(*command)
        assert (refused.exit_code, said in refused.stderr) == (2, True), refused.stderr
    assert database.read_bytes() == sound


def test_postgresql_is_backed_up_and_restored_as_the_docs_say(make_app, postgres, tmp_path):
    api = make_app(database_url=(url := postgres.new_database()))
    before, schedule_id = api.submit(**QUICK), api.submit_schedule(SHOP)
    api.work()
    backup, restore = (
        block for block in code_blocks("backup.md", "sh") if "pg_" in block and "docker" not in block
    )
    name = f"{make_url(url).database}_restored"
    new_url = url.replace(make_url(url).database, name)

    def run(script):
        script = f'PATH="{postgres.programs}:$PATH"\n' + script.replace("hubasp_restored", name)
        run_in_shell(
            script.replace(f"postgresql://hubasp@db/{name}", f"'{new_url}'"),
            tmp_path,
            HUBASP_DATABASE_URL=url,
        )

    run(backup)
    api.submit()
    run(restore)

    assert stat.S_IMODE(Path(tmp_path, "hubasp.dump").stat().st_mode) == 0o600
    with closing(Database(new_url)) as db, pytest.MonkeyPatch.context() as patch:
        patch.setattr(api.service, "db", db)
        assert [plan["id"] for plan in api.http.get("/v1/plans").json["items"]] == [before]
        assert api.http.get(f"/v1/plans/{before}/solutions/1").json["steps"]
        assert "WO-3" in api.http.get(f"/v1/schedules/{schedule_id}/export?format=csv").text
        assert api.new_key("viewer").key.id > api.admin.key.id
    assert "pg_dump" in run_hubasp("backup", "a.db", cwd=tmp_path, database_url=url).stderr
