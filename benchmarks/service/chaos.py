"""Plans on PostgreSQL while, every few seconds, PostgreSQL, the API, the broker or a worker gets SIGKILL.

A second worker is spared, so that its memory can be followed. Each order is submitted with `Client`, which
retries. An order is lost unless the plan that was accepted for it has succeeded, with a front, and its
webhook has arrived. It is doubled if it has two plans, or if its plan has ended twice.
"""

import json
import random
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain
from itertools import count as endless
from pathlib import Path
from threading import Event
from urllib.parse import urlsplit

import psutil
from sqlalchemy import select

from hubasp.client import Client
from service.context import Service
from service.settings import Settings
from service.store import statistics
from service.store.plans import PLANS
from service.store.tables import fronts, plans
from tests.support.receiver import Receiver
from tests.support.servers import Broker, Postgres
from tests.support.service import KEY, QUICK, Command, Deployment
from tests.support.waiting import eventually, has_ended

VICTIMS = ("PostgreSQL", "API", "broker", "worker")
HEADINGS = [
    "plans",
    *(f"{victim} kills" for victim in VICTIMS),
    "run again",
    "lost",
    "doubled",
    "minutes",
    "worker's memory after a tenth (MiB)",
    "at the end (MiB)",
]
_SETTINGS = {"lease_seconds": 3, "webhook_allow": "127.0.0.1", "api_processes": 1, "concurrency": 2}
_AHEAD = 100  # open plans; so orders are still being submitted until the end, whatever is killed
_STUCK_SECONDS = 120


def measure(folder: Path, quick: bool, count: int | None = None) -> Iterator[list[str]]:
    count, rng = count or (300 if quick else 10_000), random.Random(1)
    with (
        Postgres(durable=True) as postgres,
        Broker() as broker,
        Receiver() as receiver,
        Deployment(folder, url := postgres.new_database(), broker.url, **_SETTINGS) as service,
        ThreadPoolExecutor(2) as submitters,
    ):
        store, model_id, spared = Service(Settings(database_url=url)), service.store_hub(), service.workers[1]
        client, over = Client(service.url, KEY, retry_seconds=_STUCK_SECONDS), Event()

        def submit(order: int) -> str | None:
            while order > len(receiver.calls) + _AHEAD and not over.is_set():
                time.sleep(0.05)
            more = {"reference": str(order), "callback_url": receiver.url}
            return None if over.is_set() else client.submit(model_id, **QUICK, **more)["id"]

        began, orders = time.monotonic(), [submitters.submit(submit, order) for order in range(count)]
        killers, kills, early = _killers(service, postgres, broker), Counter[str](), 0.0
        ended, ended_at = 0, began
        try:
            # In shuffled rounds, so that even a short run has every victim.
            for victim in chain.from_iterable(rng.sample(VICTIMS, len(VICTIMS)) for _ in endless()):
                time.sleep(rng.uniform(1, 5))
                if (now := sum(row.jobs for row in statistics.finished_jobs(store, PLANS))) > ended:
                    ended, ended_at = now, time.monotonic()
                if not early and ended >= count / 10:
                    early = _memory(spared)
                if all(order.done() for order in orders) and _is_idle(store):
                    break
                if time.monotonic() - ended_at > _STUCK_SECONDS:
                    break
                if ended < count:
                    kills[victim] += 1
                    killers[victim]()
        finally:
            over.set()
        minutes, accepted = (time.monotonic() - began) / 60, [order.result() for order in orders]
        again, lost, doubled = _audit(store, accepted, [json.loads(call.body) for call in receiver.calls])
        figures = count, *(kills[victim] for victim in VICTIMS), again, lost, doubled
        row = [*(f"{own:,}" for own in figures), f"{minutes:.1f}", f"{early:.0f}", f"{_memory(spared):.0f}"]
    if lost or doubled:
        sys.exit(f"Plans were lost or doubled: {dict(zip(HEADINGS, row, strict=True))}")
    yield row


def _killers(service: Deployment, postgres: Postgres, broker: Broker) -> dict[str, Callable[[], None]]:
    """Each kills all processes of its victim, and starts it again."""

    def kill_postgres() -> None:
        postgres.kill()
        postgres.start()

    def kill_api() -> None:
        _kill(service.api)
        service.api = service.start("api", "--port", urlsplit(service.url).port)
        service.api.wait_for("Listening")

    def kill_broker() -> None:
        broker.stop()
        broker.start()

    def kill_worker() -> None:
        _kill(service.workers[0])
        service.wait_for_workers()

    return dict(zip(VICTIMS, (kill_postgres, kill_api, kill_broker, kill_worker), strict=True))


def _kill(command: Command) -> None:
    family = command.family()
    command.signal_all(signal.SIGKILL)
    command.process.wait()
    eventually(lambda: all(map(has_ended, family)))


def _is_idle(store: Service) -> bool:
    return not statistics.open_jobs(store) and not statistics.pending_webhooks(store)


def _audit(store: Service, accepted: list[str | None], events: list[dict]) -> tuple[int, int, int]:
    """How many plans ran again, were lost, and were doubled. `accepted` has each order's plan."""
    stored = store.db.rows(select(*plans.c["id", "reference", "status", "attempts", "finished_at"]))
    solved = {row.plan_id for row in store.db.rows(select(fronts.c["plan_id", "solutions"])) if row.solutions}
    ends = defaultdict(set)  # a webhook may come twice, but must then tell of the same end
    for event in events:
        ends[event["data"]["id"]].add((event["type"], event["timestamp"]))
    whole = {plan.id for plan in stored if plan.status == "succeeded"} & solved & ends.keys()
    second_plans = len(stored) - len({plan.reference for plan in stored})
    counted = sum(row.jobs for row in statistics.finished_jobs(store, PLANS))
    second_ends = max(
        abs(counted - sum(plan.finished_at is not None for plan in stored)),
        sum(len(own) - 1 for own in ends.values()),
    )
    lost = len(accepted) - len(whole.intersection(accepted))
    return sum(plan.attempts > 1 for plan in stored), lost, second_plans + second_ends


def _memory(worker: Command) -> float:
    """Resident, over all of its processes."""
    total = 0
    for process in worker.family():
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 2**20
