"""What every algorithm shares: a first valid plan before it, and a rechecked result after it."""

from collections.abc import Callable
from functools import partial

from hubasp.kernels.cores import settle_threads
from hubasp.kernels.jit import on_compile, search_clock
from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Progress, Result
from hubasp.solvers import auto
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.results import ResultMaker
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.moda import swarm
from hubasp.solvers.evolutionary.nsga2 import evolution
from hubasp.solvers.feasibility.assignment import ImpossibleError
from hubasp.solvers.feasibility.conflicts.explain import explain_conflicts
from hubasp.solvers.feasibility.first_plan import find_first_plan
from hubasp.solvers.objectives import front_of

_SEARCHES = {"auto": auto.search, "exact": auto.search, "nsga2": evolution.search, "moda": swarm.search}


def plan_request(
    model: Model,
    request: Request,
    threads: int | None,
    on_progress: Callable[[Progress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Result:
    started = search_clock()
    encoding = Encoding(model, request)
    problem, results = encoding.problem, ResultMaker(model, request, encoding)

    def report(run: Run, compiling: bool = False) -> None:
        if on_progress:
            so_far = partial(results.make, run, run.front)
            on_progress(Progress(compiling, run.fraction, run.evaluations, len(run.front), so_far))

    run = Run(request, settle_threads(threads), Front.empty(problem), started, should_stop, report)
    with on_compile(lambda: report(run, compiling=True)):
        try:
            first = results.current_plan_if_valid()
            if first is None:
                first = find_first_plan(problem, run)
        except ImpossibleError:
            return results.impossible(run, explain_conflicts(model, request, run))
        if first is None:
            return results.make(run, run.front)
        run.recheck_seconds = results.time_a_recheck(first)
        if problem.size == 0:
            run.record(front_of(problem, first[None]), evaluations=1, iterations=0)
        proven = problem.size == 0 or _SEARCHES[request.algorithm](problem, first, run)
        return results.make(run, run.front, proven)
