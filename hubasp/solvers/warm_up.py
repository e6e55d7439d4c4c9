"""Small searches that between them call every kernel."""

from dataclasses import replace
from importlib import import_module

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.planning import solve
from hubasp.request import parse_request
from hubasp.solvers.exact.reach import expected_sets
from hubasp.solvers.problem import Encoding


def run_every_kernel() -> None:
    hub = replace(load(HUB), current_plan=None)  # so that a first plan has to be found
    solve(hub, threads=1, seed=0)
    solve(hub, objectives=["cycle_time", "changeover", "station_moves"], threads=1, seed=0)
    for algorithm in ("nsga2", "moda"):
        for constraints in ("repair", "penalty"):
            solve(hub, algorithm=algorithm, iterations=2, parameters={"constraints": constraints}, threads=1)
    expected_sets(Encoding(hub, parse_request(hub, {})).problem)  # a proof asks this of larger models only
    for module in ("conflicts", "station_sat"):
        import_module(f"hubasp.solvers.{module}")
