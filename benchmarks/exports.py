"""Time and memory of each export at two sizes ten times apart, beside the same result written as JSON.

    python -m benchmarks.exports [--quick]

Time is the best of several runs. Memory is the peak during one export in a fresh process: Python's own count,
or the growth of the resident set where that is larger, since it includes lxml. That part needs Linux.
"""

import argparse
import json
import re
import timeit
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from ctypes import CDLL
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import hubasp
from benchmarks.measures import markdown_table
from benchmarks.models import generate
from benchmarks.shop import large_plant
from hubasp.calendars.working_time import work_clock
from hubasp.model import parse_model
from hubasp.model.types import DAYS
from hubasp.plans.request import Request, dump_request, parse_request
from hubasp.reports.exports import EXPORT_FORMATS, export_schedule, export_solution

CALENDAR = {
    "timezone": "Europe/Berlin",
    "shifts": [
        {"days": DAYS[:5], "start": "06:00", "end": "14:00"},
        {"days": DAYS, "start": "22:00", "end": "04:00"},
    ],
    "holidays": ["2027-03-26", "2027-03-29", "2027-12-24"],
}
Work = tuple[hubasp.Model, Request, hubasp.Result] | tuple[hubasp.Shop, hubasp.Schedule]


def plan(size: int) -> Work:
    document = generate(size, max(2, size // 20), seed=size, station_order="free")
    checks = [{"id": f"K{n}", "time": 30, "after": [f"C{n}"]} for n in range(10, size + 1, 10)]
    model = parse_model(document | {"calendar": CALENDAR, "checks": checks})
    request = parse_request(
        model, {"seed": 1, "iterations": 1, "max_solutions": 1, "start": "2027-01-04T06:00"}
    )
    return model, request, hubasp.solve(model, threads=1, **dump_request(request))


def schedule(tasks: int) -> Work:
    shop = hubasp.load_shop(large_plant(tasks))
    return shop, hubasp.schedule(shop, seed=1, iterations=1)


def writer(format: str, planned: Work) -> Callable[[], bytes]:
    def write() -> bytes:
        if len(planned) == 2:
            if format == "json":
                return json.dumps(planned[1].to_dict()).encode()
            return export_schedule(format, *planned).content
        work_clock.cache_clear()
        solution = replace(planned[2].solutions[0])  # without its decoded steps
        if format == "json":
            return json.dumps(solution.to_dict()).encode()
        return export_solution(format, *planned, solution).content

    return write


def measure(format: str, warm_up: Work, planned: Work, runs: int) -> tuple[float, float]:
    """Milliseconds and MiB."""
    writer(format, warm_up)()
    write = writer(format, planned)
    CDLL(None).malloc_trim(0)  # or the export would reuse freed memory unseen
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = peak_mib()
    write()
    grown = peak_mib() - before
    tracemalloc.start()
    write()
    traced = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return 1000 * min(timeit.repeat(write, number=1, repeat=runs)), max(grown, traced)


def peak_mib() -> float:
    return int(re.findall(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def table(title: str, make: Callable[[int], Work], small: int, runs: int) -> str:
    warm_up, plans = make(100), [make(small), make(large := 10 * small)]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        found = {
            format: [pool.submit(measure, format, warm_up, planned, runs).result() for planned in plans]
            for format in ("json", *EXPORT_FORMATS)
        }
    header = [title, f"ms at {small:,}", f"ms at {large:,}", "ratio", "time ÷ JSON's"]
    header += [f"MiB at {small:,}", f"MiB at {large:,}", "ratio"]
    rows = []
    for format, ((ms, mib), (more_ms, more_mib)) in found.items():
        values = ms, more_ms, more_ms / ms, more_ms / found["json"][1][0], mib, more_mib, more_mib / mib
        rows.append([format, *(f"{value:.1f}" for value in values)])
    return markdown_table(header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller sizes, and one run")
    quick = parser.parse_args().quick
    print(table("a solution, by components", plan, *((50, 1) if quick else (200, 7))), end="\n\n")
    print(table("a schedule, by tasks", schedule, 100 if quick else 1000, 1))


if __name__ == "__main__":
    main()
