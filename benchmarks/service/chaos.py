"""Plans on PostgreSQL while, every few seconds, the broker or one of two workers gets SIGKILL.

The second worker is spared, so that its memory can be followed. A plan is doubled if it was counted as ending
more than once, and lost if it has not succeeded with a front.
"""

import random
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from service.context import Service
from service.settings import Settings
from service.store import statistics
from service.store.tables import fronts, plans
from tests.support.servers import Broker, Postgres
from tests.support.service import Command, Deployment

HEADINGS = [
    "plans",
    "worker kills",
    "broker kills",
    "run again",
    "lost",
    "doubled",
    "worker's memory after a tenth (MiB)",
    "at the end (MiB)",
]
_REQUEST = {"algorithm": "nsga2", "iterations": 600}
_MOST_SECONDS = 1_800


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    count, chance = 100 if quick else 1_000, random.Random(1)
    with (
        Postgres(durable=True) as postgres,
        Broker() as broker,
        Deployment(folder, url := postgres.new_database(), broker.url, lease_seconds=3) as service,
        ThreadPoolExecutor(1) as submitter,
    ):
        store, model_id, spared = Service(Settings(database_url=url)), service.store_hub(), service.workers[1]
        accepted = submitter.map(lambda _: service.client.submit(model_id, **_REQUEST)["id"], range(count))
        kills, early, deadline = {"worker": 0, "broker": 0}, 0.0, time.monotonic() + _MOST_SECONDS
        while time.monotonic() < deadline:
            time.sleep(chance.uniform(0.5, 3))
            ended = sum(row.plans for row in statistics.finished_plans(store))
            if not early and ended >= count / 10:
                early = _memory(spared)
            if ended >= count and not statistics.open_plans(store):
                break
            kills[victim := chance.choice(list(kills))] += 1
            if victim == "broker":
                broker.stop()
                time.sleep(chance.uniform(0, 1))
                broker.start()
            else:
                service.workers[0].signal_all(signal.SIGKILL)
                service.workers[0].process.wait()
                service.wait_for_workers()

        done = store.db.rows(plans.select().join(fronts).where(plans.c.status == "succeeded"))
        lost = set(accepted) - {plan.id for plan in done}
        doubled = ended - len(store.db.rows(plans.select().where(plans.c.finished_at.is_not(None))))
        again = sum(plan.attempts > 1 for plan in done)
        figures = count, *kills.values(), again, len(lost), doubled
        yield [*(f"{figure:,}" for figure in figures), f"{early:.0f}", f"{_memory(spared):.0f}"]


def _memory(worker: Command) -> float:
    """Resident, over all of its processes."""
    return sum(process.memory_info().rss for process in worker.family()) / 2**20
