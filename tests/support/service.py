"""The real service, run by its own commands as processes."""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import requests

from hubasp.client import Client
from hubasp.examples import HUB
from service.runtime.processes import die_with_parent
from tests.support.waiting import eventually

KEY = "a-key-for-tests-only"
WEBHOOK_SECRET = "whsec_" + "c2VjcmV0IGZvciB0ZXN0cyBvbmx5ISEh"
HUBASP = (sys.executable, "-m", "hubasp")
COMPILE_SECONDS = 550
# It runs until it is stopped, and has a front within a second.
ENDLESS = {"algorithm": "nsga2", "iterations": 10**9, "parameters": {"population": 20}}
QUICK = {"algorithm": "nsga2", "iterations": 2, "time_limit": 10, "parameters": {"population": 20}}
# Three orders that each need the one crane for two hours, so the last is two hours late.
SHOP = {
    "name": "Weld shop",
    "start": "2027-03-01T06:00:00+00:00",
    "resources": [{"id": "crane"}],
    "products": {
        "frame": {
            "time_unit": "h",
            "components": [
                {"id": "lift", "time": 2, "needs": {"crane": 1}},
                {"id": "weld", "time": 1, "after": ["lift"]},
            ],
        }
    },
    "orders": [{"id": f"WO-{n}", "product": "frame", "due": "2027-03-01T11:00:00+00:00"} for n in (1, 2, 3)],
}


def clean_environment(**settings):
    """None of the developer's own settings, so that no test reaches a server that it did not start."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("HUBASP_", "CELERY_"))}
    return kept | {
        f"HUBASP_{name.upper()}": str(value) for name, value in settings.items() if value is not None
    }


def run_hubasp(*arguments, cwd, **settings):
    command = [*HUBASP, *map(str, arguments)]
    return subprocess.run(
        command, cwd=cwd, env=clean_environment(**settings), capture_output=True, text=True, check=False
    )


class Command:
    """A `hubasp` command in a process group of its own, with all its output in one file."""

    def __init__(self, folder, name, *arguments, program=HUBASP, environment=None, **settings):
        self.log = Path(folder, f"{name}.log")
        with self.log.open("w") as output:
            self.process = subprocess.Popen(
                [*program, *map(str, arguments)],
                cwd=folder,
                env=clean_environment(**settings) | (environment or {}),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                preexec_fn=die_with_parent,
            )

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8")

    def wait_for(self, pattern, seconds=COMPILE_SECONDS):
        def found():
            assert self.process.poll() is None, self.output
            return re.search(pattern, self.output)

        return eventually(found, seconds)

    def family(self):
        """The process and all that it has started."""
        own = psutil.Process(self.process.pid)
        return [own, *own.children(recursive=True)]

    def signal_all(self, number):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def stop(self):
        if self.process.poll() is None:
            self.signal_all(signal.SIGCONT)
            self.process.terminate()
            try:
                self.process.wait(60)
            finally:
                self.process.kill()


class Api:
    """A running API at `url`, called with the admin `key`."""

    def __init__(self, url, key=KEY):
        self.url, self.key = url, key
        self.client = Client(url, key)
        self._session = requests.Session()
        self._session.trust_env = False

    def call(self, method, path, headers=None, **options):
        headers = {"Authorization": f"Bearer {self.key}"} | (headers or {})
        return self._session.request(method, self.url + path, headers=headers, timeout=120, **options)

    def get(self, path):
        return self.call("GET", path).json()

    def browse(self, url):
        """With cookies and redirects, and without the key."""
        return self._session.get(url, timeout=120)

    def wait_until_ready(self):
        eventually(lambda: self.call("GET", "/readyz").ok, COMPILE_SECONDS, every=0.2)

    def store_hub(self):
        return self.client.store_model(json.loads(HUB.read_bytes()))["id"]

    def wait_until(self, job_id, status, *, kind="plan", **more):
        """The job, once it has this status and these other values."""

        def reached():
            job = getattr(self.client, kind)(job_id)
            assert job["status"] in (status, "queued", "running"), job
            return (job | {"status": status} | more == job) and job

        return eventually(reached, 120)


class Served(Api):
    """`hubasp serve` on a free port, with its data in `folder`/hubasp-data. A context manager.

    Keywords are settings, as `lease_seconds=2` for HUBASP_LEASE_SECONDS. `api_key=None` leaves that unset.
    """

    def __init__(self, folder, *arguments, wait_for_workers=True, **options):
        self.data_dir = Path(folder, "hubasp-data")
        options = {"api_key": KEY, "webhook_secret": WEBHOOK_SECRET} | options
        self.command = Command(folder, "serve", "serve", "--port", 0, *arguments, **options)
        try:
            url = self.command.wait_for(r"listening on (\S+) ")[1]
            if not options["api_key"]:
                self.command.wait_for("admin key is kept")
            super().__init__(url, options["api_key"] or (self.data_dir / "admin-key").read_text().strip())
            if wait_for_workers:
                self.command.wait_for("The workers are ready")
                self.wait_until_ready()
        except BaseException:
            self.command.stop()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.command.stop()

    def new_key(self, name, role):
        made = run_hubasp("keys", "create", name, "--role", role, "--json", cwd=self.data_dir.parent)
        assert made.returncode == 0, made.stderr
        return json.loads(made.stdout)["key"]


class Deployment(Api):
    """`hubasp migrate`, `api` and `worker` on the given servers. Each worker runs one job at a time."""

    def __init__(self, folder, database_url, broker_url, workers=2, **settings):
        self.folder, self.commands = folder, []
        self.settings = {"database_url": database_url, "broker_url": broker_url, "api_key": KEY}
        self.settings |= {"webhook_secret": WEBHOOK_SECRET, "concurrency": 1, "threads": 1} | settings
        migrated = run_hubasp("migrate", cwd=folder, **self.settings)
        assert migrated.returncode == 0, migrated.stderr
        try:
            self.api = self.start("api", "--port", 0)
            self.workers = [self.start("worker") for _ in range(workers)]
            super().__init__(self.api.wait_for(r'"url":"(.+?)"')[1])
            self.wait_for_workers()
        except BaseException:
            self.__exit__()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for command in self.commands:
            command.signal_all(signal.SIGCONT)
            command.process.terminate()
        for command in self.commands:
            command.stop()

    def start(self, *arguments):
        name = f"{arguments[0]}-{len(self.commands)}"
        self.commands.append(Command(self.folder, name, *arguments, **self.settings))
        return self.commands[-1]

    def wait_for_workers(self):
        """Replaces those that have ended, and waits until all take plans."""
        self.workers = [own if own.process.poll() is None else self.start("worker") for own in self.workers]
        for worker in self.workers:
            worker.wait_for("Taking plans")

    def worker_of(self, job_id, attempt=1):
        line = re.compile(f'has started","attempt":{attempt},"\\w+_id":"{job_id}"')
        return eventually(lambda: next((own for own in self.workers if line.search(own.output)), None))
