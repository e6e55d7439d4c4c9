"""How `auto` grows from 100 to 2,000 components, and how long it takes to start."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import generate, shared_folder
from hubasp.examples import HUB
from hubasp.model import parse_model
from hubasp.solvers.warm_up import warm_up


def measure(model: hubasp.Model, seconds: float) -> tuple[float, float, float, float]:
    """In a fresh process: seconds to a valid plan, ns for each move, peak MiB, and seconds past the limit."""
    first = hubasp.solve(model, iterations=1, threads=1, seed=1).history[0].seconds
    result = hubasp.solve(model, time_limit=seconds, threads=1, seed=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return (
        first,
        result.history[-1].seconds / result.evaluations * 1e9,
        peak,
        max(0.0, result.seconds - seconds),
    )


def growth_table(seconds: float) -> str:
    models = {
        f"generated, {n:,} × {n // 10}": parse_model(generate(n, n // 10, 1)) for n in (100, 300, 1000, 2000)
    }
    if shared := shared_folder():
        models["Otto, 1,000 × 100"] = hubasp.load(shared / "public/otto/instance_n=1000_1.alb", stations=100)
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        found = {name: pool.submit(measure, model, seconds).result() for name, model in models.items()}
    _, base_move, base_peak, _ = next(iter(found.values()))
    header = ["components × stations", "first valid plan (s)", "ns a move", "ratio", "peak MiB", "ratio"]
    rows = [
        [
            name,
            f"{first:.3f}",
            f"{ns:.0f}",
            f"{ns / base_move:.1f}",
            f"{mib:.0f}",
            f"{mib / base_peak:.1f}",
            f"{late:.2f}",
        ]
        for name, (first, ns, mib, late) in found.items()
    ]
    return markdown_table([*header, "past the limit (s)"], rows)


def start_table() -> str:
    command = [sys.executable, "-m", "hubasp", "plan", str(HUB), "--json"]
    everything = [sys.executable, "-c", "from worker.warm_up import warm_up; warm_up()"]
    rows = []
    for name, arguments in {"`hubasp plan` on the hub": command, "a worker's kernels": everything}.items():
        with tempfile.TemporaryDirectory() as cache:
            rows.append([name, *(f"{_seconds(arguments, cache):.1f}" for _ in ("cold", "cached"))])
    return markdown_table(["whole process", "the first time ever (s)", "from then on (s)"], rows)


def _seconds(arguments: list[str], cache: str) -> float:
    started = time.perf_counter()
    subprocess.run(arguments, env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="1 s of search, and no cold start")
    quick = parser.parse_args().quick
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # compiling here would raise every peak
        pool.submit(warm_up).result()
    print(growth_table(1 if quick else 10))
    if not quick:
        print(f"\n{start_table()}")


if __name__ == "__main__":
    main()
