"""Small searches that between them call every kernel. On a cold cache, a second process runs about half."""

from dataclasses import asdict, replace
from importlib import import_module

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.kernels.beside import compiling_beside
from hubasp.model import Plan
from hubasp.plans.request import parse_request
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.turns import advance
from hubasp.solvers.exact.ledger import Ledger
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.exact.size_estimate import expected_sets
from hubasp.solvers.exact.ties import by_ties
from hubasp.solvers.objectives import front_of
from hubasp.solvers.solve import solve


def warm_up() -> None:
    """Compile or load every kernel now, so that no request waits for one."""
    hub = load(HUB)
    with compiling_beside(_run_all_but_annealing):
        unplanned = replace(hub, current_plan=None)  # so that a first plan has to be found
        solve(unplanned, threads=1, seed=0)
        solve(unplanned, objectives=["cycle_time", "changeover", "station_moves"], threads=1, seed=0)
        assert hub.current_plan
        previous = hub.current_plan.sequence, hub.current_plan.stations[::-1]  # so that it needs repair
        solve(hub, previous=asdict(Plan(*previous)), iterations=1, threads=1, seed=0)
        _run_all_but_annealing()
    import_module("ortools.graph.python.max_flow")  # for the first model that has no easy plan


def _run_all_but_annealing() -> None:
    hub = load(HUB)
    assert hub.current_plan
    encoding = Encoding(hub, parse_request(hub, {}))
    known = front_of(encoding.problem, encoding.encode(hub.current_plan)[None])
    proof = prove(encoding.problem, known)
    assert proof
    step = advance(proof, None)
    while step:
        step = advance(proof, known)
    expected_sets(encoding.problem)  # a proof asks this of larger models only
    list(by_ties(Ledger(encoding.problem, known)) or ())  # and this
    for algorithm in ("nsga2", "moda"):
        for constraints in ("repair", "penalty"):
            solve(hub, algorithm=algorithm, iterations=2, parameters={"constraints": constraints}, threads=1)
