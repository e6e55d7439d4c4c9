"""How soon fronts are proven, beside plain CP-SAT, and how large a model can be."""

import argparse
import statistics
import time
from collections.abc import Sequence

import hubasp
from benchmarks.measures import front_of, markdown_table
from benchmarks.peers.cp_sat import enumerate_front
from benchmarks.small_models import OBJECTIVE_SETS, small_model
from hubasp.examples import HUB
from hubasp.model import parse_model
from hubasp.model.types import STATION_ORDERS
from hubasp.solvers.warm_up import warm_up

LIMIT = 10.0
_SIZES = (16, 20, 30, 50)
_SEEDS = 4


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
    rows = []
    for label, model, name in cases:
        result, seconds = time_proof(model, OBJECTIVE_SETS[name], limit)
        peer = enumerate_front(model, OBJECTIVE_SETS[name], limit)
        if seconds and peer.proven and peer.values != list(map(tuple, front_of(result))):
            raise AssertionError(f"hubasp and CP-SAT prove different fronts for {label}")
        theirs = f"{peer.seconds:.2f} s" if peer.proven else f"no proof; {len(peer.values)} points"
        ratio = f"{'' if peer.proven else 'over '}{peer.seconds / seconds:.0f}×" if seconds else ""
        rows.append([label, name, result.front_size, _time(seconds), theirs, ratio])
    return markdown_table(
        ["model", "objectives", "points", "hubasp", f"CP-SAT in {limit:g} s", "sooner"], rows
    )


def thirteen_components(limit: float, station_counts: Sequence[int]) -> str:
    """Each cell: the models proven, and the median and the longest time of those."""

    def cell(name: str, order: str) -> str:
        models = [parse_model(small_model(13, count, count, order)) for count in station_counts]
        times = [t for model in models if (t := time_proof(model, OBJECTIVE_SETS[name], limit)[1])]
        spread = f"; {_time(statistics.median(times))}, {_time(max(times))}" if times else ""
        return f"{len(times)} of {len(models)}{spread}"

    rows = [[name, *(cell(name, order) for order in STATION_ORDERS)] for name in OBJECTIVE_SETS]
    return markdown_table(
        ["13 components: proven; median, longest", *(f"`{o}`" for o in STATION_ORDERS)], rows
    )


def reach(limit: float, sizes: Sequence[int]) -> str:
    """The paper's objectives on larger models, with a station for every two components."""

    def cell(order: str, size: int) -> str:
        models = [parse_model(small_model(size, size // 2, seed, order)) for seed in range(_SEEDS)]
        proven = [model for model in models if time_proof(model, OBJECTIVE_SETS["paper"], limit)[1]]
        return f"{len(proven)} of {len(models)}"

    rows = [[f"`{order}`", *(cell(order, size) for size in sizes)] for order in STATION_ORDERS]
    return markdown_table([f"proven within {limit:g} s", *(f"{size} components" for size in sizes)], rows)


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
    print(reach(limit, _SIZES[:1] if quick else _SIZES))


if __name__ == "__main__":
    main()
