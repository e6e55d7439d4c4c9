"""Schedules with named people: how short, how late, how steady, and how large."""

import argparse
import json
import random
import resource
import sys
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean
from typing import Any

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import shared_folder
from benchmarks.peers.multi_skill import least_makespan
from benchmarks.published import read_table
from benchmarks.shop import each, large_plant
from hubasp.shop.types import Outage
from hubasp.shop.warm_up import warm_up

Outcome = tuple[float | None, float]  # the makespan in minutes, if a schedule was found, and the seconds


@dataclass(frozen=True)
class Effort:
    limit: float  # seconds of search
    seeds: range
    every: int  # of the published instances, in the order of their table


def schedule_until(
    shop: hubasp.Shop, is_enough: Callable[[Mapping[str, float]], bool], **request: Any
) -> hubasp.Schedule:
    """Search on two threads, and stop early at the first report whose objectives are good enough."""
    best: dict[str, float] = {}
    return hubasp.schedule(
        shop,
        threads=2,
        on_progress=lambda progress: best.update(progress.objectives),
        should_stop=lambda: bool(best) and is_enough(best),
        **request,
    )


def cases_line(shared: Path, effort: Effort) -> str:
    def on_time(values: Mapping[str, float]) -> bool:
        return not values.get("slip") and not values["tardiness"]

    paths = sorted((shared / "cases/people").glob("*.json"))
    shops = [hubasp.load_shop(json.loads(path.read_text(encoding="utf-8"))["shop"]) for path in paths]
    runs = [
        schedule_until(shop, on_time, time_limit=effort.limit, seed=seed)
        for shop in shops
        for seed in effort.seeds
    ]
    return (
        f"Of {len(runs)} runs on {len(shops)} small shops, {sum(on_time(run.objectives) for run in runs)} "
        f"end with no slip and no tardiness. The longest takes {max(run.seconds for run in runs):.1f} s."
    )


def ours(shop: hubasp.Shop, target: float, limit: float, seed: int) -> Outcome:
    def minutes(values: Mapping[str, float]) -> int:
        return round(60 * values["makespan"])

    request = {"objectives": ["makespan"], "time_limit": limit, "seed": seed}
    schedule = schedule_until(shop, lambda values: minutes(values) <= target, **request)
    return minutes(schedule.objectives), schedule.seconds


_SOLVERS = {"hubasp": ours, "CP-SAT": least_makespan}


def _published_runs(
    shared: Path, prefix: str, effort: Effort
) -> dict[tuple[str, int], dict[str, list[Outcome]]]:
    """By instance and its published makespan, and then by solver: the outcome with each seed."""
    folder, runs = shared / "public/skills", {}
    table = [
        row for row in read_table(folder / "best_published.csv", 1) if row["instance"].startswith(prefix)
    ]
    for row in table[:: effort.every]:
        name, known = row["instance"], int(row["makespan_minutes"])
        shop = hubasp.load_shop(folder / f"{name}.json")
        runs[name, known] = {
            solver: [solve(shop, known, effort.limit, seed) for seed in effort.seeds]
            for solver, solve in _SOLVERS.items()
        }
        found = {solver: [value for value, _ in outcomes] for solver, outcomes in runs[name, known].items()}
        print(name, known, found, file=sys.stderr)
    return runs


def skills_table(shared: Path, effort: Effort) -> str:
    rows = []
    for family in ("set1", "set2"):
        runs = _published_runs(shared, family, effort)
        for solver in _SOLVERS:
            found = [(known, *outcome) for (_, known), both in runs.items() for outcome in both[solver]]
            gaps = [100 * (value / known - 1) for known, value, _ in found if value]
            figures = [f"{fmean(gaps):.2f}%", f"{max(gaps):.2f}%"] if gaps else ["", ""]
            reached = f"{sum(gap <= 0 for gap in gaps)} of {len(found)}"
            seconds = f"{fmean(seconds for *_, seconds in found):.1f} s"
            rows.append([f"{family}, {solver}", *figures, reached, len(found) - len(gaps), seconds])
    header = [f"{effort.limit:g} s, two threads", "mean gap", "worst gap", "published reached"]
    header += ["no schedule", "mean time"]
    return markdown_table(header, rows)


def aircraft_table(shared: Path, effort: Effort) -> str:
    effort, rows = replace(effort, limit=effort.limit / 2, every=min(effort.every, 2)), []
    for (name, known), both in _published_runs(shared, "b737", effort).items():
        row: list[object] = [name, known]
        for outcomes in both.values():
            row.append(", ".join(f"{value:.0f}" if value else "none" for value, _ in outcomes))
            row.append(f"{fmean(seconds for _, seconds in outcomes):.1f} s")
        rows.append(row)
    columns = [heading for solver in _SOLVERS for heading in (solver, "mean time")]
    return markdown_table([f"makespan (min), {effort.limit:g} s", "published", *columns], rows)


def with_illness(
    shop: hubasp.Shop, schedule: hubasp.Schedule, share: float
) -> tuple[hubasp.Shop, str, datetime]:
    """Take someone away for the day of their stint, which is `share` of the way through people's stints.

    Return the changed shop, that person's id, and the start of the day.
    """
    stints = sorted(
        (stint.starts_at, stint.resource)
        for task in schedule.tasks
        for stint in task.assigned or ()
        if shop.resource_by_id[stint.resource].is_people
    )
    start, ill = stints[int(share * len(stints))]
    day = start.replace(hour=0, minute=0, second=0)
    outage = Outage(day, day + timedelta(days=1))
    resources = (replace(r, outages=(*r.outages, outage)) if r.id == ill else r for r in shop.resources)
    return replace(shop, resources=tuple(resources)), ill, day


def kept_share(
    shop: hubasp.Shop, before: hubasp.Schedule, after: hubasp.Schedule, ill: str, since: datetime
) -> float:
    """The share of the others' stints from `since` on whose person still fills that need of that task."""
    now = {(t.order, t.id, stint.need, stint.resource) for t in after.tasks for stint in t.assigned or ()}
    return fmean(
        (task.order, task.id, stint.need, stint.resource) in now
        for task in before.tasks
        for stint in task.assigned or ()
        if stint.starts_at >= since
        and stint.resource != ill
        and shop.resource_by_id[stint.resource].is_people
    )


def plant_tables(shared: Path, effort: Effort) -> str:
    lateness, steadiness = [], []
    for name in ("people-8", "people-24", "people-80"):
        shop = hubasp.load_shop(shared / f"bench/{name}.json")
        others = json.loads((shared / f"bench/{name}.values.json").read_text(encoding="utf-8"))
        runs = []
        for seed in effort.seeds:
            options: dict[str, Any] = {"time_limit": effort.limit, "threads": 2, "seed": seed}
            first = hubasp.schedule(shop, **options)
            changed, ill, day = with_illness(shop, first, (seed + 1) / 10)
            second = hubasp.schedule(changed, previous=first, **options)
            runs.append((first.objectives, second.objectives, kept_share(shop, first, second, ill, day)))
        firsts, seconds, kept = zip(*runs, strict=True)
        worst = max(first["tardiness"] for first in firsts) / others["dispatch_tardiness"]
        slip, tardiness = (
            [f"{others[f'dispatch_{k}']:,.0f}", each(firsts, k)] for k in ("slip", "tardiness")
        )
        lateness.append([name, f"{others['tasks']:,}", *slip, *tardiness, f"{worst:.1%}"])
        shares = ", ".join(f"{share:.1%}" for share in kept)
        steadiness.append([name, shares, *(each(seconds, key) for key in ("slip", "tardiness", "drift"))])
    compared = ["slip by due date", "hubasp", "tardiness by due date", "hubasp", "its worst ÷ by due date"]
    ill_header = ["one person ill", "stints that keep their person", "slip (h)", "tardiness (h)", "drift (h)"]
    tables = markdown_table(["hours", "tasks", *compared], lateness), markdown_table(ill_header, steadiness)
    return "\n\n".join(tables)


def large_crew(tasks: int, people: int) -> dict[str, Any]:
    """A large plant whose crews and cranes are members, with leave, links between orders and fixed tests."""
    document, rng = large_plant(tasks), random.Random(people)
    start, shifts = datetime.fromisoformat(document["start"]), document["calendar"]["shifts"]
    trades = ["fitters"] * 5 + ["electricians"] * 3 + ["hydraulics", "inspector"]
    resources = [row for row in document["resources"] if row.get("per_order")]
    for number in range(people):
        leave = start + timedelta(days=rng.randrange(60))
        resources.append(
            {
                "id": f"E{number}",
                "skills": sorted({trades[number // 2 % len(trades)], *rng.sample(trades, rng.randrange(3))}),
                "shifts": [shifts[number % 2]],
                "outages": [{"from": leave.isoformat(), "to": (leave + timedelta(days=7)).isoformat()}],
            }
        )
    for number in range(people // 5):
        skills = ["crane", "hoists"] if number % 2 else ["hoists"]
        resources.append({"id": f"M{number}", "skills": skills, "people": False})
    orders = document["orders"]
    for number, order in enumerate(orders):
        due = start + timedelta(days=7 + 63 * number / len(orders))
        order["due"] = due.isoformat()
        if order["product"] == "nacelle" and number >= 20:
            order["material"] = {"gearbox": {"order": orders[number - rng.randint(10, 20)]["id"]}}
        elif order["product"] == "hub" and number % 10 == 0:
            wednesday = due - timedelta(days=(due.weekday() - 2) % 7)
            order["fixed"] = {
                "pitch-test": wednesday.replace(hour=9, minute=0, second=0, microsecond=0).isoformat()
            }
    return document | {"resources": resources, "bays": [f"Bay {number}" for number in range(people // 3)]}


def measure(tasks: int, people: int, limit: float) -> list[object]:
    """In a fresh process. Times are by the wall clock, and include the check of the schedule."""
    warm_up()
    document = large_crew(tasks, people)
    began = time.perf_counter()
    shop = hubasp.load_shop(document)
    read = time.perf_counter()
    schedule = hubasp.schedule(shop, time_limit=limit, threads=2, seed=0)
    over, peak = time.perf_counter() - read - limit, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    values = (f"{schedule.objectives[name]:,.0f}" for name in ("slip", "tardiness"))
    return [f"{len(schedule.tasks):,}", people, f"{read - began:.2f}", f"{over:+.2f}", f"{peak:.0f}", *values]


def size_table(limit: float, tasks: int, people: int) -> str:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        pool.submit(warm_up).result()  # compiling beside the measurement would raise its peak
        row = pool.submit(measure, tasks, people, limit).result()
    header = ["tasks", "people", "reading (s)", f"past the limit of {limit:g} s", "peak MiB"]
    return markdown_table([*header, "slip (h)", "tardiness (h)"], [row])


_WITH_DATA = {"cases": cases_line, "skills": skills_table, "aircraft": aircraft_table, "plants": plant_tables}


def main() -> None:
    known = ["size", *_WITH_DATA]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(known)}; all by default")
    parser.add_argument("--quick", action="store_true", help="small sizes, 1 s of search, and one seed")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(known):
        parser.error(f"there is no part named {', '.join(unknown)}")
    parts = options.parts or known
    effort = Effort(1, range(1), 6) if options.quick else Effort(10, range(3), 1)
    if "size" in parts:  # first, since a child's peak memory starts at its parent's
        print(
            size_table(effort.limit, *((2_000, 40) if options.quick else (20_000, 300))),
            end="\n\n",
            flush=True,
        )
    if shared := shared_folder():
        for name in (name for name in _WITH_DATA if name in parts):
            warm_up()
            print(_WITH_DATA[name](shared, effort), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
