"""How `auto` grows from 100 to 2,000 components."""

import argparse
import resource
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import generate, shared_folder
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="1 s of search")
    quick = parser.parse_args().quick
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # compiling here would raise every peak
        pool.submit(warm_up).result()
    print(growth_table(1 if quick else 10))


if __name__ == "__main__":
    main()
