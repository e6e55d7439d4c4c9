"""Small searches that between them call every kernel.

Numba compiles on one core. So when the cache turns out to be cold, this module is also run as a second
process, which compiles about half of the kernels into the same cache.
"""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from importlib import import_module
from threading import Thread

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.kernels.jit import on_compile
from hubasp.model import Model
from hubasp.plans.request import parse_request
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.turns import advance
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.exact.size_estimate import expected_sets
from hubasp.solvers.objectives import front_of
from hubasp.solvers.solve import solve


def warm_up() -> None:
    """Compile or load every kernel now, so that no request waits for one."""
    hub = load(HUB)
    with ExitStack() as stack:

        @cache
        def start_second_process() -> None:
            command = [sys.executable, "-P", "-m", __name__]
            stack.enter_context(subprocess.Popen(command, stdin=subprocess.PIPE))

        with on_compile(start_second_process):
            unplanned = replace(hub, current_plan=None)  # so that a first plan has to be found
            solve(unplanned, threads=1, seed=0)
            solve(unplanned, objectives=["cycle_time", "changeover", "station_moves"], threads=1, seed=0)
            _run_all_but_annealing(hub)
    import_module("ortools.graph.python.max_flow")  # for the first model that has no easy plan


def _run_all_but_annealing(hub: Model) -> None:
    assert hub.current_plan
    encoding = Encoding(hub, parse_request(hub, {}))
    known = front_of(encoding.problem, encoding.encode(hub.current_plan)[None])
    proof = prove(encoding.problem, known)
    assert proof
    step = advance(proof, None)
    while step:
        step = advance(proof, known)
    expected_sets(encoding.problem)  # a proof asks this of larger models only
    for algorithm in ("nsga2", "moda"):
        for constraints in ("repair", "penalty"):
            solve(hub, algorithm=algorithm, iterations=2, parameters={"constraints": constraints}, threads=1)


def _end_with_the_first_process() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the pipe closes, however that process ends
    os._exit(0)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    Thread(target=_end_with_the_first_process, daemon=True).start()
    _run_all_but_annealing(load(HUB))
