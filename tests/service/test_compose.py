"""Docker is not needed for the tests, so the compose file's commands and health checks run as processes."""

import re
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import yaml

from service.app import create_app
from service.context import Service
from service.settings import Settings
from tests.support.doc_pages import code_blocks, run_in_shell
from tests.support.servers import Broker
from tests.support.service import KEY, QUICK, Api, Command
from tests.support.waiting import eventually

ROOT = Path(__file__).parents[2]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text(encoding="utf-8"))["services"]


def test_no_secret_has_a_default_and_nothing_runs_as_root():
    for service in SERVICES.values():
        for name, value in service.get("environment", {}).items():
            if re.search("PASSWORD|KEY|SECRET", name):
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)}", value), name
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["api"]
    assert re.findall("^USER (.*)", (ROOT / "Dockerfile").read_text(encoding="utf-8"), re.MULTILINE) == [
        "10001"
    ]


def test_every_setting_reaches_the_containers():
    for name in ("api", "worker"):
        assert {f"HUBASP_{own.name.upper()}" for own in fields(Settings)} <= SERVICES[name][
            "environment"
        ].keys()


def test_the_image_keeps_its_data_folder_in_a_volume():
    dockerfile = (ROOT / "Dockerfile").read_text(encoding="utf-8")

    assert re.findall("^VOLUME (.+)", dockerfile, re.MULTILINE) == re.findall(r"_DATA_DIR=(\S+)", dockerfile)
    assert dockerfile.index("install -d") < dockerfile.index(
        "VOLUME"
    )  # a later change of owner would be lost


def test_the_database_is_backed_up_and_restored_as_the_docs_say(make_app, postgres, tmp_path):
    """`docker compose exec` is a shell function here, which runs the real programs on a real server."""
    backup, restore = (block for block in code_blocks("backup.md", "sh") if "docker compose" in block)
    first = make_app(database_url=postgres.new_database())
    kept = first.submit()

    def url_in(service):
        """What Compose makes of the service's variable with today's `.env`, on the test's own server."""
        expression = SERVICES[service]["environment"]["HUBASP_DATABASE_URL"]
        url = run_in_shell(f"touch .env; . ./.env; echo -n {expression}", tmp_path)
        name = url.removeprefix("postgresql://hubasp@postgres/")
        name = first.service.db.url.database if name == "hubasp" else name
        return f"postgresql://hubasp@/{name}?host={postgres.folder}"

    def run(script):
        docker = 'docker() { if [ "${*:1:4}" = "compose exec -T postgres" ]; then "${@:5}"; fi; }'
        script = f'PATH="{postgres.programs}:$PATH"\n{docker}\n{script}'
        run_in_shell(script, tmp_path, PGHOST=str(postgres.folder), HUBASP_DATABASE_URL=url_in("postgres"))

    run(backup)
    first.submit()
    run(restore)

    http = create_app(restored := Service(Settings(database_url=url_in("api")))).test_client()
    listed = http.get("/v1/plans", headers={"Authorization": f"Bearer {first.admin.token}"}).json["items"]
    restored.db.close()
    assert [plan["id"] for plan in listed] == [kept]
    assert url_in("api") == url_in("worker") == url_in("postgres")


def test_the_image_copies_files_that_exist():
    dockerfile, ignored = (
        (ROOT / name).read_text(encoding="utf-8") for name in ("Dockerfile", ".dockerignore")
    )
    needed = re.findall(r"/source/(\S+)", dockerfile) + re.findall("^!(.+)", ignored, re.MULTILINE)

    assert [name for name in needed if not (ROOT / name).exists()] == []


def test_its_commands_plan_a_hub_and_pass_their_health_checks(postgres, tmp_path):
    def localised(words, address="127.0.0.1:0"):
        """On loopback, on a free port, and in the test's own folder."""
        swaps = {"0.0.0.0": "127.0.0.1", "127.0.0.1:8000": address, "/tmp/": f"{tmp_path}/", "$$": "$"}
        for theirs, ours in swaps.items():
            words = [word.replace(theirs, ours) for word in words]
        return [{"8000": "0", "python": sys.executable}.get(word, word) for word in words]

    def start(name):
        environment = {variable: given.get(variable, "") for variable in SERVICES[name]["environment"]}
        return Command(tmp_path, name, *localised(SERVICES[name]["command"]), environment=environment)

    def is_healthy(name, address=""):
        kind, *words = localised(SERVICES[name]["healthcheck"]["test"], address)
        return subprocess.run(words, shell=kind == "CMD-SHELL", capture_output=True).returncode == 0

    with Broker() as broker:
        given = {
            "HUBASP_DATABASE_URL": postgres.new_database(),
            "HUBASP_BROKER_URL": broker.url,
            "HUBASP_API_KEY": KEY,
        }
        assert start("migrate").process.wait() == 0
        assert not is_healthy("worker")
        api, worker = start("api"), start("worker")
        try:
            service = Api(api.wait_for(r'"url":"(.+?)"')[1])
            service.wait_until_ready()
            assert is_healthy("api", service.url.removeprefix("http://"))
            eventually(lambda: is_healthy("worker"))
            service.wait_until(service.client.submit(service.store_hub(), **QUICK)["id"], "succeeded")
        finally:
            api.stop()
            worker.stop()

    assert (api.process.returncode, worker.process.returncode) == (0, 0)
