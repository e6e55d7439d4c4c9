"""The paper's algorithms: our NSGA-II beside pymoo's, and beside MODA and the penalty method."""

import argparse
import time
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from statistics import median

import numpy as np
from matplotlib.figure import Figure

import hubasp
from benchmarks.measures import front_of, hypervolume_share, markdown_table
from benchmarks.models import BenchModel, bench_models
from benchmarks.peers.pymoo_nsga2 import run_nsga2
from hubasp.examples import HUB
from hubasp.solvers.core.front import non_dominated_rows
from hubasp.solvers.warm_up import warm_up

GENERATIONS = 100
PLOT = Path(__file__).parents[1] / "docs" / "images" / "convergence.png"
_VARIANTS = list(product(("nsga2", "moda"), ("repair", "penalty")))
_NEARLY = 0.9


@dataclass(frozen=True)
class Trial:
    result: hubasp.Result
    seconds: float

    @property
    def best_by_generation(self) -> np.ndarray:
        """[generation, objective], from the start; NaN before the first valid plan."""
        best = np.full((GENERATIONS + 1, len(self.result.objectives)), np.nan)
        for point in self.result.history:
            best[point.iteration] = list(point.best.values())
        return best


Trials = dict[tuple[str, str], list[Trial]]


def run_trials(model: hubasp.Model, seeds: int) -> Trials:
    def trial(algorithm: str, constraints: str, seed: int) -> Trial:
        began = time.perf_counter()
        result = hubasp.solve(model, algorithm=algorithm, seed=seed, parameters={"constraints": constraints})
        return Trial(result, time.perf_counter() - began)

    return {variant: [trial(*variant, seed) for seed in range(seeds)] for variant in _VARIANTS}


def beside_pymoo(bench: BenchModel, best: np.ndarray, ours: list[Trial]) -> list[str]:
    """pymoo is timed over its generations alone; all of `solve` adds a first plan and a recheck."""
    theirs = [run_nsga2(bench.model, seed, generations=GENERATIONS)[-1] for seed in range(len(ours))]
    our_time, their_time = median(t.seconds for t in ours), median(t.seconds for t in theirs)
    searching = median(t.result.history[-1].seconds for t in ours)
    return [
        bench.name,
        f"{their_time:.2f} s",
        *(f"{seconds:.3f} s, {their_time / seconds:.0f}× faster" for seconds in (searching, our_time)),
        f"{np.mean([hypervolume_share(front_of(t.result), best) for t in ours]):.3f}",
        f"{np.mean([hypervolume_share(t.values, best) for t in theirs]):.3f}",
    ]


def comparison(best: np.ndarray, trials: list[Trial]) -> list[str]:
    valid = [trial for trial in trials if trial.result.solutions]
    on_best = [len(set(map(tuple, front_of(t.result))) & set(map(tuple, best.tolist()))) for t in trials]
    return [
        f"{len(valid)} of {len(trials)}",
        f"{np.mean([hypervolume_share(front_of(t.result), best) for t in trials]):.3f}",
        f"{np.mean(on_best):.1f} of {len(best)}",
        f"{median(_settled_at(_excess(trial, best)) for trial in valid):.0f}" if valid else "",
        f"{median(trial.seconds for trial in trials):.2f} s",
    ]


def _excess(trial: Trial, best: np.ndarray) -> np.ndarray:
    """By generation: the mean, over the objectives, of the best value's excess over the best known, in %."""
    return 100 * (trial.best_by_generation / best.min(axis=0) - 1).mean(axis=1)


def _settled_at(excess: np.ndarray) -> int:
    """The generation by which a run has made most of its own progress."""
    return int((excess <= excess[-1] + (1 - _NEARLY) * (np.nanmax(excess) - excess[-1])).argmax())


def plot_convergence(cases: list[tuple[BenchModel, np.ndarray, Trials]], path: Path) -> None:
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    panels = figure.subplots(1, len(cases), squeeze=False)[0]
    for panel, (bench, best, trials) in zip(panels, cases, strict=True):
        for (algorithm, constraints), own in trials.items():
            excess = np.nan_to_num([_excess(trial, best) for trial in own], nan=np.inf)
            colour, dashes = "C0" if algorithm == "nsga2" else "C1", "-" if constraints == "repair" else "--"
            panel.plot(np.median(excess, axis=0), dashes, color=colour, label=f"{algorithm}, {constraints}")
        panel.set(title=bench.name, xlabel="generation", xlim=(0, GENERATIONS))
        panel.set_ylim(bottom=0)
    panels[0].set_ylabel("median excess (%)")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path, dpi=110)


def _best_known(bench: BenchModel, trials: Trials) -> np.ndarray:
    found = bench.best_known or front_of(hubasp.solve(bench.model, time_limit=3, seed=0))
    values = np.array(found + [p for own in trials.values() for t in own for p in front_of(t.result)])
    return np.array(found) if bench.best_known else values[non_dominated_rows(values)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--plot", type=Path, help=f"where to draw; docs/images/{PLOT.name} unless --quick")
    options = parser.parse_args()
    warm_up()
    benches = [
        BenchModel("example hub", hubasp.load(HUB), None),
        *bench_models()[: 1 if options.quick else 2],
    ]
    cases = []
    for bench in benches:
        trials = run_trials(bench.model, 2 if options.quick else 10)
        cases.append((bench, _best_known(bench, trials), trials))

    header = ["NSGA-II, 200 × 100", "pymoo", "hubasp", "all of `solve`", "hubasp's share", "pymoo's share"]
    print(markdown_table(header, [beside_pymoo(b, best, own["nsga2", "repair"]) for b, best, own in cases]))
    header = [
        "model",
        "algorithm",
        "valid",
        "share",
        "best known points",
        "90% of progress by generation",
        "time",
    ]
    rows = [
        [bench.name, "`{}`, `{}`".format(*variant), *comparison(best, own)]
        for bench, best, trials in cases
        for variant, own in trials.items()
    ]
    print("\n" + markdown_table(header, rows))
    if options.plot or not options.quick:
        plot_convergence(cases, options.plot or PLOT)


if __name__ == "__main__":
    main()
