"""Plans a minute with one worker and with two, on PostgreSQL, each worker on one thread.

Every plan is the same fixed work: 1,000 generations of NSGA-II on the hub. Beside it is `hubasp.solve` in one
and in two bare processes, which shows how much the machine itself gains from a second core.
"""

import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import datetime
from multiprocessing import get_context
from pathlib import Path

import hubasp
from hubasp.examples import HUB
from tests.support.servers import Broker, Postgres
from tests.support.service import Deployment

HEADINGS = ["run by", "plans", "one (plans/min)", "two (plans/min)", "ratio"]
_REQUEST = {"algorithm": "nsga2", "iterations": 1_000, "seed": 1}


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    count = 4 if quick else 60
    with (
        Postgres(durable=True) as postgres,
        Broker() as broker,
        Deployment(folder, postgres.new_database(), broker.url, workers=1) as service,
    ):
        one = _through_service(service, count)
        service.workers.append(service.start("worker"))
        service.wait_for_workers()
        yield _row("workers", count, one, _through_service(service, count))
    yield _row("bare processes", count, _bare(1, count), _bare(2, count))


def _through_service(service: Deployment, count: int) -> float:
    model_id = service.store_hub()
    submitted = [service.client.submit(model_id, **_REQUEST) for _ in range(count)]
    ended = [service.client.wait(plan["id"], timeout=1_800) for plan in reversed(submitted)]
    assert all(plan["status"] == "succeeded" for plan in ended)
    last = max(datetime.fromisoformat(plan["finished_at"]) for plan in ended)
    return (last - datetime.fromisoformat(submitted[0]["created_at"])).total_seconds()


def _bare(processes: int, count: int) -> float:
    with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
        list(pool.map(_solve, range(2 * processes)))  # loads the kernels
        began = time.perf_counter()
        list(pool.map(_solve, range(count)))
        return time.perf_counter() - began


def _solve(_: int) -> None:
    hubasp.solve(hubasp.load(HUB), threads=1, **_REQUEST)


def _row(name: str, count: int, one: float, two: float) -> list[str]:
    return [name, str(count), f"{60 * count / one:.1f}", f"{60 * count / two:.1f}", f"{one / two:.2f}"]
