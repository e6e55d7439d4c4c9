"""`auto` against published optima: line balancing beside CP-SAT, and sequential ordering."""

import argparse
import csv
import time
from itertools import cycle
from pathlib import Path
from statistics import fmean

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import shared_folder
from benchmarks.peers.cp_sat import balance_line
from hubasp.solvers.warm_up import warm_up

_EVERY = 4  # of the line-balancing instances, in the order of their table
_SEEDS = 3


def summary(
    name: str, found: list[float], known: list[float], proven: int | str, seconds: float
) -> list[object]:
    """Each run counts. `found` has all the instances for one seed, and then for the next."""
    gaps = [100 * (value / best - 1) for value, best in zip(found, cycle(known))]
    reached = f"{sum(gap <= 0 for gap in gaps)} of {len(gaps)}"
    return [name, f"{fmean(gaps):.3f}%", f"{max(gaps):.2f}%", reached, proven, f"{seconds / len(gaps):.1f} s"]


def ours(
    name: str, models: list[hubasp.Model], known: list[float], limit: float, seeds: range
) -> list[object]:
    results = [
        hubasp.solve(model, time_limit=limit, threads=2, seed=seed) for seed in seeds for model in models
    ]
    found = [result.solutions[0].objectives[result.objectives[0]] for result in results]
    proven = sum(result.outcome == "optimal" for result in results)
    return summary(f"{name}, `auto`", found, known, proven, sum(result.seconds for result in results))


def read_table(path: Path, every: int) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as table:
        return list(csv.DictReader(table))[::every]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few instances, one seed, 1 s each")
    limit, thinning, seeds = (1, 8, range(1)) if parser.parse_args().quick else (10, 1, range(_SEEDS))
    if (shared := shared_folder()) is None:
        print("Not measured: `HUBASP_SHARED` did not name the folder with the published data.")
        return
    warm_up()

    table = read_table(shared / "public/salbp/optima.csv", _EVERY * thinning)
    models = [
        hubasp.load(shared / "public/salbp" / row["file"], stations=int(row["stations"])) for row in table
    ]
    known = [float(row["cycle_time"]) for row in table]
    rows = [ours("line balancing", models, known, limit, seeds)]
    began = time.perf_counter()
    found = [balance_line(model, limit, seed) for seed in seeds for model in models]
    rows.append(summary("line balancing, CP-SAT", found, known, "not counted", time.perf_counter() - began))

    table = read_table(shared / "public/sop/best_known.csv", thinning)
    models = [hubasp.load(shared / "public/sop" / row["file"]) for row in table]
    rows.append(
        ours("sequential ordering", models, [float(row["best_known"]) for row in table], limit, seeds)
    )
    header = [f"{limit} s, two cores", "mean gap", "worst gap", "best known reached", "proven", "mean time"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
