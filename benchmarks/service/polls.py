"""Status polls of a finished plan by `wrk` on 32 connections, with the key checked and each request logged.

Beside it is a bare Flask route that reads that plan's status with SQLAlchemy, under the same gunicorn set-up
and from the same database. Figures are medians of runs taken in turns.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from flask import Flask
from sqlalchemy import bindparam, create_engine, select

from service.runtime.listener import listen, url_of
from service.runtime.server import Server
from service.settings import Settings
from service.store.tables import plans
from tests.support.servers import Postgres
from tests.support.service import KEY, QUICK, Command, Served

HEADINGS = ["database", "hubasp (polls/s)", "bare Flask (polls/s)", "ratio"]
_ROOT = Path(__file__).parents[2]


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    if not shutil.which("wrk"):
        sys.exit("This needs wrk; install it first.")
    rounds, seconds = (2, 2) if quick else (5, 5)
    with Postgres() as postgres:
        for name, url in {
            "SQLite": f"sqlite:///{folder}/polls.db",
            "PostgreSQL": postgres.new_database(),
        }.items():
            with Served(folder, database_url=url) as service:
                plan_id = service.client.wait(service.client.submit(service.store_hub(), **QUICK)["id"])["id"]
                program, path = [sys.executable, "-m", __name__], {"PYTHONPATH": str(_ROOT)}
                bare = Command(folder, "bare", url, program=program, environment=path)
                try:
                    urls = [
                        f"{own}/v1/plans/{plan_id}" for own in (service.url, bare.wait_for(r"http://\S+")[0])
                    ]
                    rates = [[_rate(own, seconds) for own in urls] for _ in range(1 + rounds)]
                finally:
                    bare.stop()
            ours, theirs = map(median, zip(*rates[1:], strict=True))
            yield [name, f"{ours:,.0f}", f"{theirs:,.0f}", f"{ours / theirs:.2f}"]


def _rate(url: str, seconds: int) -> float:
    command = ["wrk", "-t1", "-c32", f"-d{seconds}s", "-H", f"Authorization: Bearer {KEY}", url]
    report = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert "Non-2xx" not in report, report
    return float(re.findall(r"Requests/sec:\s*(\S+)", report)[0])


def _bare_app(database_url: str) -> Flask:
    app, engine = Flask("bare"), create_engine(database_url, pool_size=8)
    query = select(plans.c["id", "status"]).where(plans.c.id == bindparam("id"))

    @app.get("/v1/plans/<plan_id>")
    def status(plan_id: str) -> dict[str, str]:
        with engine.connect() as connection:
            return connection.execute(query, {"id": plan_id}).one()._asdict()

    return app


if __name__ == "__main__":
    listener = listen("127.0.0.1", 0)
    print(url_of(listener), flush=True)
    Server(lambda _: _bare_app(sys.argv[1]), listener.detach(), Settings()).run()
