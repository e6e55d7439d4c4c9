"""How long a running plan takes to end, and its only worker to start the next, after `stop` and `cancel`.

Figures are the longest of several tries.
"""

import json
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.models import generate
from hubasp.examples import HUB
from tests.support.service import ENDLESS, Served
from tests.support.waiting import eventually

HEADINGS = ["components", "call", "tries", "ended (s)", "next plan running (s)"]


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    tries = 2 if quick else 10
    with Served(folder, concurrency=1, threads=1) as service:
        client = service.client
        for model in (json.loads(HUB.read_bytes()), generate(2_000, 100, seed=1, station_order="free")):
            model_id = client.store_model(model)["id"]
            for call in ("stop", "cancel"):
                times = [_halt(service, model_id, call) for _ in range(tries)]
                longest = (f"{max(own):.2f}" for own in zip(*times, strict=True))
                yield [f"{len(model['components']):,}", call, str(tries), *longest]


def _halt(service: Served, model_id: str, call: str) -> tuple[float, float]:
    client = service.client
    running, waiting = (client.submit(model_id, **ENDLESS)["id"] for _ in range(2))
    eventually(lambda: client.plan(running)["progress"]["solutions"])
    began = time.perf_counter()
    getattr(client, call)(running)
    eventually(lambda: client.plan(running)["finished_at"], every=0.01)
    ended = time.perf_counter() - began
    eventually(lambda: client.plan(waiting)["started_at"], every=0.01)
    freed = time.perf_counter() - began
    client.cancel(waiting)
    return ended, freed
