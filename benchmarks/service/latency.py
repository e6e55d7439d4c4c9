"""The hub, from submitting to having its solutions, on a warm `hubasp serve` polled every 10 ms.

Beside it is `hubasp.solve` with the same seeds and one thread, in turns. Figures are medians.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import hubasp
from hubasp.examples import HUB
from tests.support.service import Served
from tests.support.waiting import eventually

HEADINGS = ["algorithm", "runs", "over HTTP (ms)", "`solve` alone (ms)", "difference (ms)"]


def measure(folder: Path, quick: bool) -> Iterator[list[str]]:
    hub, runs, warming = hubasp.load(HUB), 5 if quick else 41, 4
    with Served(folder, threads=1) as service:
        model_id = service.store_hub()

        def over_http(**request: object) -> None:
            plan_id = service.client.submit(model_id, **request)["id"]
            eventually(lambda: service.client.plan(plan_id)["result"], every=0.01)
            assert service.get(f"/v1/plans/{plan_id}/solutions")["items"]

        for algorithm in ("auto", "nsga2"):
            remote, local = [], []
            for seed in range(warming + runs):
                began = time.perf_counter()
                over_http(algorithm=algorithm, seed=seed)
                between = time.perf_counter()
                hubasp.solve(hub, algorithm=algorithm, seed=seed, threads=1)
                remote.append(between - began)
                local.append(time.perf_counter() - between)
            ours, alone = (1000 * median(times[warming:]) for times in (remote, local))
            yield [algorithm, str(runs), f"{ours:.0f}", f"{alone:.0f}", f"{ours - alone:.0f}"]
