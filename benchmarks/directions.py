"""Generated models with `approaches`: how soon there is a plan, and how few changes of direction it has."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from statistics import mean
from typing import Any

import hubasp
from benchmarks.blocking_models import scattered, stacked
from benchmarks.measures import markdown_table
from benchmarks.peers.pymoo_nsga2 import run_nsga2
from hubasp.model import parse_model
from hubasp.solvers.warm_up import warm_up

_SIZE = 200
_FAMILIES: dict[str, Callable[..., dict[str, Any]]] = {
    "solids of cubes": stacked,
    "few random blockers": scattered,
    "many random blockers": partial(scattered, blockers=20),
}


def greedy_changes(model: hubasp.Model) -> int | None:
    """Take off all that is free along the direction that frees most, and repeat. None at a dead end."""
    on, runs = set(model.component_by_id), 0
    sides = sorted({side for part in model.components for side in part.approaches})
    while on:
        left = min((_after_run(model, on, side) for side in sides), key=len)
        if left == on:
            return None
        on, runs = left, runs + 1
    return runs - 1


def _after_run(model: hubasp.Model, on: set[str], side: str) -> set[str]:
    on, before = set(on), None
    while len(on) != before:
        before = len(on)
        for part in model.components:
            is_free = part.id in on and side in part.approaches and on.isdisjoint(part.approaches[side])
            if is_free and (not model.connected or _is_in_one_piece(model, on - {part.id})):
                on.remove(part.id)
    return on


def _is_in_one_piece(model: hubasp.Model, ids: set[str]) -> bool:
    reached = [ids.pop()] if ids else []
    for id_ in reached:
        reached += model.touching[id_] & ids
        ids -= model.touching[id_]
    return not ids


def rows(seeds: range, seconds: float) -> Iterator[list[str]]:
    for name, generate in _FAMILIES.items():
        for connected in (False, True):
            models = [parse_model(generate(_SIZE, seed, connected=connected)) for seed in seeds]
            greedy = [own for own in map(greedy_changes, models) if own is not None]
            theirs = [run_nsga2(model, 0, seconds=seconds)[-1].values[0, 0] for model in models]
            short, long = (
                [hubasp.solve(model, time_limit=limit, threads=1, seed=0) for model in models]
                for limit in (seconds / 4, seconds)
            )
            stuck = f" (stuck on {len(models) - len(greedy)})" * (len(greedy) < len(models))
            yield [
                name + ", connected" * connected,
                f"{max(result.history[0].seconds for result in long):.2f} s",
                f"{mean(greedy):.1f}{stuck}" if greedy else "stuck",
                f"{mean(theirs):.1f}",
                *(
                    f"{mean(own.solutions[0].objectives['changeover'] for own in run):.1f}"
                    for run in (short, long)
                ),
                f"{sum(result.outcome == 'optimal' for result in long)} of {len(models)}",
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one model of each kind, and short runs")
    seeds, seconds = (range(1), 1.0) if parser.parse_args().quick else (range(3), 4.0)
    warm_up()
    header = ["models", "slowest first plan", "greedy", f"pymoo at {seconds:g} s"]
    header += [f"`auto` at {seconds / 4:g} s", f"at {seconds:g} s", "proven"]
    print(markdown_table(header, rows(seeds, seconds)))


if __name__ == "__main__":
    main()
