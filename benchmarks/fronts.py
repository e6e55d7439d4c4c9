"""`auto` beside pymoo's NSGA-II on large, tight models: how good a front, and how soon."""

import argparse
import math
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np
from matplotlib.figure import Figure

import hubasp
from benchmarks.measures import front_of, hypervolume_share, markdown_table
from benchmarks.models import BenchModel, bench_models
from benchmarks.peers.pymoo_nsga2 import run_nsga2
from hubasp.solvers.core.front import non_dominated_rows
from hubasp.solvers.warm_up import warm_up

PLOT = Path(__file__).parents[1] / "docs" / "images" / "hypervolume.png"
SHORT = 0.6
_LIMITS = (0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.15, 0.2, 0.3, SHORT, 1.0)
_SEEDS = range(5)
_NEARLY = 0.99

Curve = list[tuple[float, float]]  # seconds and share


@dataclass(frozen=True)
class Race:
    name: str
    pymoo: list[Curve]  # one for each seed
    one_thread: list[Curve]  # a point for each of the time limits
    two_threads: float

    def row(self) -> list[str]:
        """pymoo's time stops when it has all but reached its last front, and ours when it has passed that."""
        best = median(curve[-1][1] for curve in self.pymoo)
        theirs = median(_time_to(_NEARLY * curve[-1][1], curve) for curve in self.pymoo)
        ours = median(_time_to(best, curve) for curve in self.one_thread)
        return [
            self.name,
            f"{best:.3f}",
            f"{theirs:.1f} s",
            f"{ours:.3f} s, {theirs / ours:.0f}× sooner" if ours < math.inf else "not reached",
            f"{median(curve[_LIMITS.index(SHORT)][1] for curve in self.one_thread):.3f}",
            f"{self.two_threads:.3f}",
        ]


def _time_to(share: float, curve: Curve) -> float:
    return next((seconds for seconds, own in curve if own >= share), math.inf)


def race(bench: BenchModel, pymoo_seconds: float, long_seconds: float) -> Race:
    def timed(limit: float, threads: int, seed: int) -> tuple[float, list[list[float]]]:
        began = time.perf_counter()
        result = hubasp.solve(bench.model, time_limit=limit, threads=threads, seed=seed)
        return time.perf_counter() - began, front_of(result)

    theirs = [run_nsga2(bench.model, seed, seconds=pymoo_seconds) for seed in _SEEDS]
    ours = [[timed(limit, 1, seed) for limit in _LIMITS] for seed in _SEEDS]
    _, long = timed(long_seconds, 2, 0)
    found = np.vstack([long, *(run[-1].values for run in theirs)])
    best = bench.best_known or found[non_dominated_rows(found)]
    theirs, ours = (
        [[(seconds, hypervolume_share(front, best)) for seconds, front in run] for run in runs]
        for runs in (theirs, ours)
    )
    return Race(bench.name, theirs, ours, hypervolume_share(long, best))


def plot(races: list[Race]) -> None:
    figure = Figure(figsize=(11, 3.4), layout="constrained")
    panels = figure.subplots(1, len(races), sharey=True, squeeze=False)[0]
    for panel, own in zip(panels, races, strict=True):
        panel.axhline(1, color="0.6", linestyle=":", label="best known front")
        for seed, (ours, theirs) in enumerate(zip(own.one_thread, own.pymoo, strict=True)):
            panel.plot(*zip(*ours, strict=True), "C0.-", label="" if seed else "hubasp auto, one thread")
            panel.plot(*zip(*theirs, strict=True), "C1--", label="" if seed else "pymoo NSGA-II")
        panel.set(title=own.name, xscale="log", xlabel="seconds", xlim=(0.004, 100))
    panels[0].set_ylabel("hypervolume share")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(PLOT, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one model, short runs and no plot")
    quick = parser.parse_args().quick
    theirs, ours = (2, 1) if quick else (60, 10)
    warm_up()
    races = [race(bench, theirs, ours) for bench in bench_models()[: 1 if quick else None]]
    header = ["model", f"pymoo's share at {theirs} s", "within 1% of that at", "`auto` passes it at"]
    header += [f"`auto`'s share at {SHORT} s", f"at {ours} s on two threads"]
    print(markdown_table(header, [own.row() for own in races]))
    if not quick:
        plot(races)


if __name__ == "__main__":
    main()
