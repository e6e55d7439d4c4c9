"""How soon fronts are proven, beside CP-SAT, and how large a model can be."""

import argparse
import statistics
import time
from collections.abc import Mapping, Sequence
from typing import Any

import hubasp
from benchmarks.measures import front_of, markdown_table
from benchmarks.peers.cp_sat import best_enumeration
from benchmarks.small_models import OBJECTIVE_SETS, small_model
from hubasp.examples import HUB
from hubasp.model import parse_model
from hubasp.model.types import STATION_ORDERS
from hubasp.solvers.warm_up import warm_up

LIMIT = 10.0
_FIRST_SEED = 1_000  # the search was developed on seeds below 100
_MODELS_BY_SIZE = {20: 10, 30: 4, 50: 2}


def time_proof(
    model: hubasp.Model, objectives: Sequence[str], limit: float
) -> tuple[hubasp.Result, float | None]:
    """The default algorithm's result, and its seconds if it is proven."""
    began = time.perf_counter()
    result = hubasp.solve(model, objectives=list(objectives), time_limit=limit, seed=1, threads=2)
    return result, time.perf_counter() - began if result.outcome == "optimal" else None


def beside_cp_sat(limit: float) -> str:
    cases = [("example hub", hubasp.load(HUB), "paper")]
    for name, order in zip(OBJECTIVE_SETS, ("free", "precedence", "free", "sequence"), strict=True):
        cases.append((f"13 components, `{order}`", parse_model(small_model(13, 6, 0, order)), name))
    cases.append(
        ("20 components, `precedence`", parse_model(small_model(20, 10, _FIRST_SEED, "precedence")), "paper")
    )
    rows = []
    for label, model, name in cases:
        result, seconds = time_proof(model, OBJECTIVE_SETS[name], limit)
        set_up, peer = best_enumeration(model, OBJECTIVE_SETS[name], limit)
        if seconds and peer.proven and peer.values != list(map(tuple, front_of(result))):
            raise AssertionError(f"hubasp and CP-SAT prove different fronts for {label}")
        theirs = f"{peer.seconds:.2f} s" if peer.proven else f"no proof; {len(peer.values)} points"
        ratio = f"{'' if peer.proven else 'over '}{peer.seconds / seconds:.0f}×" if seconds else ""
        rows.append([label, name, result.front_size, _time(seconds), theirs, set_up, ratio])
    return markdown_table(
        ["model", "objectives", "points", "hubasp", f"CP-SAT in {limit:g} s", "its better set-up", "sooner"],
        rows,
    )


def thirteen_components(limit: float, station_counts: Sequence[int]) -> str:
    def cell(name: str, order: str) -> str:
        return _tally([small_model(13, count, count, order) for count in station_counts], name, limit)

    rows = [[name, *(cell(name, order) for order in STATION_ORDERS)] for name in OBJECTIVE_SETS]
    return markdown_table(
        ["13 components: proven; median, longest", *(f"`{o}`" for o in STATION_ORDERS)], rows
    )


def reach(limit: float, models_by_size: Mapping[int, int]) -> str:
    """The paper's objectives on larger models, with a station for every two components."""

    def cell(size: int, order: str) -> str:
        seeds = range(_FIRST_SEED, _FIRST_SEED + models_by_size[size])
        return _tally([small_model(size, size // 2, seed, order) for seed in seeds], "paper", limit)

    rows = [
        [f"{size} components", *(cell(size, order) for order in STATION_ORDERS)] for size in models_by_size
    ]
    header = f"paper, within {limit:g} s: proven; median, longest"
    return markdown_table([header, *(f"`{order}`" for order in STATION_ORDERS)], rows)


def _tally(documents: Sequence[dict[str, Any]], name: str, limit: float) -> str:
    """The models proven, and the median and the longest time of those."""
    times = [t for own in documents if (t := time_proof(parse_model(own), OBJECTIVE_SETS[name], limit)[1])]
    spread = f"; {_time(statistics.median(times))}, {_time(max(times))}" if times else ""
    return f"{len(times)} of {len(documents)}{spread}"


def _time(seconds: float | None) -> str:
    return "no proof" if seconds is None else f"{seconds:.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    quick = parser.parse_args().quick
    warm_up()
    limit = 1.0 if quick else LIMIT
    print(beside_cp_sat(limit), end="\n\n", flush=True)
    print(thirteen_components(limit, [6] if quick else [5, 6, 7]), end="\n\n", flush=True)
    print(reach(limit, {20: 1} if quick else _MODELS_BY_SIZE))


if __name__ == "__main__":
    main()
