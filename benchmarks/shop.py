"""Schedules of plants with calendars, bays and due dates: how late, how steady, and how large."""

import argparse
import json
import random
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import datetime, timedelta
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import shared_folder
from hubasp.examples import PLANT
from hubasp.shop.document import dump_shop
from hubasp.shop.types import Outage
from hubasp.shop.warm_up import warm_up
from hubasp.shop.workload import Workload

_FRESH = ["tardiness", "makespan", "flow_time"]


def optima_line(folder: Path) -> str:
    cases = [json.loads(path.read_text(encoding="utf-8")) for path in folder.glob("*.json")]
    found = [(hubasp.schedule(hubasp.load_shop(case["shop"]), threads=2), case["optimum"]) for case in cases]
    proven = sum(result.outcome == "optimal" and result.objectives == optimum for result, optimum in found)
    slowest = max(result.seconds for result, _ in found)
    return f"Of {len(cases)} small shops, the known optimum of {proven} is proven, within {slowest:.2f} s."


def without_crane(shop: hubasp.Shop, schedule: hubasp.Schedule, share: float) -> hubasp.Shop:
    """For four hours from the start of a lift, which is `share` of the way through all lifts."""
    tasks = Workload(shop).task_by_id
    lifts = sorted(
        row.starts_at
        for row in schedule.tasks
        if row.starts_at and "crane" in dict(tasks[row.order, row.id].needs)
    )
    start = lifts[int(share * len(lifts))]
    outage = Outage(start, start + timedelta(hours=4))
    resources = (
        replace(row, outages=(*row.outages, outage)) if row.id == "crane" else row for row in shop.resources
    )
    return replace(shop, resources=tuple(resources))


def plant_tables(folder: Path, limit: float, seeds: int) -> str:
    lateness, steadiness = [], []
    for name in ("plant-8", "plant-24", "plant-80"):
        shop = hubasp.load_shop(folder / f"{name}.json")
        others = json.loads((folder / f"{name}.values.json").read_text(encoding="utf-8"))
        runs = []
        for seed in range(seeds):
            options: dict[str, Any] = {"time_limit": limit, "threads": 2, "seed": seed}
            first = hubasp.schedule(shop, **options)
            changed = without_crane(shop, first, (seed + 1) / 10)
            steady = hubasp.schedule(changed, previous=first, **options)
            fresh = hubasp.schedule(changed, previous=first, objectives=_FRESH, **options)
            runs.append((first.objectives, steady.objectives, fresh.objectives))
        firsts, steadies, freshes = zip(*runs, strict=True)
        worst = max(first["tardiness"] for first in firsts) / others["dispatch_tardiness"]
        peers = (f"{others[key]:,.0f}" for key in ("dispatch_tardiness", "hill_climber_tardiness"))
        lateness.append([name, f"{others['tasks']:,}", *peers, each(firsts, "tardiness"), f"{worst:.1%}"])
        ratios = ", ".join(f"{steady['drift'] / other['drift']:.3f}" for _, steady, other in runs)
        drifts, late = ([each(steadies, key), each(freshes, key)] for key in ("drift", "tardiness"))
        steadiness.append([name, *drifts, ratios, *late])
    first_header = [
        "tardiness (h)",
        "tasks",
        "by due date",
        "hill climber",
        "hubasp",
        "its worst ÷ by due date",
    ]
    second_header = [
        "after an outage (h)",
        "drift with `previous`",
        "drift afresh",
        "ratio",
        "tardiness with `previous`",
        "tardiness afresh",
    ]
    return f"{markdown_table(first_header, lateness)}\n\n{markdown_table(second_header, steadiness)}"


def each(objectives: tuple[dict[str, float], ...], name: str) -> str:
    return ", ".join(
        f"{values[name]:.0f}" if values[name] >= 10 or not values[name] else f"{values[name]:.1f}"
        for values in objectives
    )


def large_plant(tasks: int) -> dict[str, Any]:
    """The example plant's products, in a plant that has grown with its orders."""
    document, rng = dump_shop(hubasp.load_shop(PLANT)), random.Random(tasks)
    start, factor = datetime.fromisoformat(document["start"]), max(1, tasks // 2_000)
    for row in (
        part
        for entry in document["resources"]
        if not entry.get("per_order")
        for part in [entry, *entry.get("shifts", [])]
    ):
        row |= {"capacity": row["capacity"] * factor} if "capacity" in row else {}
    document["bays"], document["orders"] = [f"Bay {number}" for number in range(4 * factor)], []
    sizes = {
        name: len(product["components"]) + len(product.get("checks", []))
        for name, product in document["products"].items()
    }
    while tasks >= sizes[product := rng.choice(list(sizes))]:
        number, tasks = len(document["orders"]), tasks - sizes[product]
        due = start + timedelta(days=rng.uniform(7, 150))
        document["orders"].append({"id": f"WO-{number}", "product": product, "due": due.isoformat()})
    return document


def measure(tasks: int, limit: float) -> list[object]:
    """In a fresh process. Times are by the wall clock, and include the check of the schedule."""
    warm_up()
    document = large_plant(tasks)
    began = time.perf_counter()
    first = hubasp.schedule(hubasp.load_shop(document), should_stop=lambda: True, threads=2, seed=0)
    valid_after, shop = time.perf_counter() - began, hubasp.load_shop(document)
    began = time.perf_counter()
    last = hubasp.schedule(shop, time_limit=limit, threads=2, seed=0)
    over, peak = (
        time.perf_counter() - began - limit,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    )
    late = (f"{result.objectives['tardiness']:,.0f}" for result in (first, last))
    return [
        f"{len(last.tasks):,} in {len(last.orders):,}",
        f"{valid_after:.2f}",
        f"{over:+.2f}",
        f"{peak:.0f}",
        *late,
    ]


def size_table(limit: float) -> str:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        rows = [pool.submit(measure, tasks, limit).result() for tasks in (2_400, 20_000)]
    header = ["tasks in orders", "a valid schedule after (s)", f"past the limit of {limit} s", "peak MiB"]
    return markdown_table([*header, "tardiness at first (h)", "at the end"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="1 s of search, and one seed")
    limit, seeds = (1, 1) if parser.parse_args().quick else (10, 3)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # compiling here would raise every peak
        pool.submit(warm_up).result()
    sizes = size_table(limit)
    if shared := shared_folder():
        print(f"{optima_line(shared / 'cases/shop')}\n\n{plant_tables(shared / 'bench', limit, seeds)}\n")
    print(sizes)


if __name__ == "__main__":
    main()
