"""Schedules of PSPLIB and MPLIB projects against the best known makespans, beside PyJobShop."""

import argparse
import sys
import time
from pathlib import Path

import pyjobshop

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import shared_folder
from benchmarks.published import read_table, summary
from hubasp.shop.warm_up import warm_up

Outcome = tuple[float, bool, float]  # the makespan, whether it is proven, and the seconds taken


def ours(path: Path, limit: float, seed: int) -> Outcome:
    shop = hubasp.load_shop(path)
    schedule = hubasp.schedule(shop, objectives=["makespan"], time_limit=limit, threads=2, seed=seed)
    return schedule.objectives["makespan"], schedule.outcome == "optimal", schedule.seconds


def peer(path: Path, limit: float, seed: int) -> Outcome:
    data = pyjobshop.read(path, "mplib" if path.suffix == ".rcmp" else "psplib")
    began = time.perf_counter()
    result = pyjobshop.solve(data, time_limit=limit, display=False, num_workers=2, random_seed=seed)
    return result.objective, result.status == pyjobshop.SolveStatus.OPTIMAL, time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few instances, 1 s each and one seed")
    limit, every, seeds = (1, 6, 1) if parser.parse_args().quick else (10, 1, 3)
    if (shared := shared_folder()) is None:
        print("Not measured: `HUBASP_SHARED` did not name the folder with the published data.")
        return
    warm_up()
    folder, rows = shared / "public/rcpsp", []
    table = read_table(folder / "best_known.csv", every)
    for name in ("j30", "j60", "j120", "mplib"):
        runs = [(row, seed) for row in table if row["file"].startswith(f"{name}/") for seed in range(seeds)]
        known = [float(row["best_known"]) for row, _ in runs]
        for solver, solve in {"hubasp": ours, "PyJobShop": peer}.items():
            found, proven, seconds = zip(
                *(solve(folder / r["file"], limit, seed) for r, seed in runs), strict=True
            )
            rows.append(summary(f"{name}, {solver}", list(found), known, sum(proven), sum(seconds)))
            print(*rows[-1], file=sys.stderr)
    header = [f"{limit} s, two threads", "mean gap", "worst gap", "best known reached", "proven", "mean time"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
