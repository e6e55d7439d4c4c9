"""Small searches that between them call every kernel."""

from dataclasses import replace
from importlib import import_module

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.planning import solve


def run_every_kernel() -> None:
    hub = replace(load(HUB), current_plan=None)  # so that a first plan has to be found
    solve(hub, threads=1, seed=0)
    solve(hub, objectives=["cycle_time", "changeover", "station_moves"], threads=1, seed=0)
    for algorithm in ("nsga2", "moda"):
        for constraints in ("repair", "penalty"):
            solve(hub, algorithm=algorithm, iterations=2, parameters={"constraints": constraints}, threads=1)
    for module in ("conflicts", "station_sat"):
        import_module(f"hubasp.solvers.{module}")
