"""`auto` beside pymoo's NSGA-II on large, tight models: how good a front, and how soon."""

import argparse
import time
from dataclasses import dataclass
from pathlib import Path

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
_LIMITS = (0.02, 0.05, 0.1, 0.2, SHORT, 2.0)
_SEEDS = 3

Curve = list[tuple[float, float]]  # seconds and share


@dataclass(frozen=True)
class Race:
    name: str
    pymoo: Curve
    one_thread: dict[float, tuple[float, float]]  # by time limit: the slowest and the worst of the seeds
    two_threads: float

    def row(self) -> list[str]:
        seconds, share = self.pymoo[-1]
        passed = next((at for at, own in self.one_thread.values() if own >= share and own > 0), None)
        return [
            self.name,
            f"{share:.3f}",
            f"{self.one_thread[SHORT][1]:.3f}",
            f"{passed:.2f} s, {seconds / passed:.0f}× sooner" if passed else "not reached",
            f"{self.two_threads:.3f}",
        ]


def race(bench: BenchModel, pymoo_seconds: float, long_seconds: float) -> Race:
    def timed(limit: float, threads: int, seed: int) -> tuple[float, list[list[float]]]:
        began = time.perf_counter()
        result = hubasp.solve(bench.model, time_limit=limit, threads=threads, seed=seed)
        return time.perf_counter() - began, front_of(result)

    snapshots = run_nsga2(bench.model, seed=0, seconds=pymoo_seconds)
    short = {limit: [timed(limit, 1, seed) for seed in range(_SEEDS)] for limit in _LIMITS}
    _, long = timed(long_seconds, 2, 0)
    found = np.vstack([long, snapshots[-1].values])
    best = bench.best_known or found[non_dominated_rows(found)]
    shown = np.unique(np.geomspace(1, len(snapshots), 60).round().astype(int)) - 1
    return Race(
        bench.name,
        [(snapshots[at].seconds, hypervolume_share(snapshots[at].values, best)) for at in shown],
        {
            limit: (max(at for at, _ in runs), min(hypervolume_share(front, best) for _, front in runs))
            for limit, runs in short.items()
        },
        hypervolume_share(long, best),
    )


def plot(races: list[Race]) -> None:
    figure = Figure(figsize=(11, 3.4), layout="constrained")
    panels = figure.subplots(1, len(races), sharey=True, squeeze=False)[0]
    for panel, own in zip(panels, races, strict=True):
        panel.axhline(1, color="0.6", linestyle=":", label="best known front")
        panel.plot(*zip(*own.one_thread.values(), strict=True), "o-", label="hubasp auto, one thread")
        panel.plot(*zip(*own.pymoo, strict=True), "--", label="pymoo NSGA-II")
        panel.set(title=own.name, xscale="log", xlabel="seconds", xlim=(0.01, 100))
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
    header = ["model", f"pymoo, {theirs} s", f"`auto`, {SHORT} s, one thread", "`auto` passes pymoo in"]
    print(markdown_table([*header, f"`auto`, {ours} s, two threads"], [own.row() for own in races]))
    if not quick:
        plot(races)


if __name__ == "__main__":
    main()
