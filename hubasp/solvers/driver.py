"""What every algorithm shares: a first valid plan before it, and a rechecked result after it."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from hubasp.kernels.cores import settle_threads
from hubasp.kernels.jit import on_compile, search_clock
from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Progress, Result
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.results import ResultMaker
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import ImpossibleError, NoFlowError, NoOrderError
from hubasp.solvers.feasibility.first_plan import find_first_plan
from hubasp.solvers.objectives import front_of

# Each has a function `search`. Like the rest of what few requests need, it is imported late.
_MODULES = {
    "auto": "auto",
    "exact": "auto",
    "nsga2": "evolutionary.nsga2.evolution",
    "moda": "evolutionary.moda.swarm",
}


def plan_request(
    model: Model,
    request: Request,
    threads: int | None,
    on_progress: Callable[[Progress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Result:
    """Find a first plan, search from it and return the checked result, or explain why there is no plan."""
    search = import_module(f"hubasp.solvers.{_MODULES[request.algorithm]}").search
    if request.previous:
        from hubasp.solvers.minimal_perturbation.patching import patch
        from hubasp.solvers.minimal_perturbation.search import keep_if_unchanged, search_nearest
    started = search_clock()
    encoding = Encoding(model, request)
    problem, results = encoding.problem, ResultMaker(model, request, encoding)

    def report(run: Run, compiling: bool = False) -> None:
        if on_progress:
            so_far = partial(results.make, run, run.front)
            on_progress(Progress(compiling, run.fraction, run.evaluations, len(run.front), so_far))

    near = results.nearness
    settles = near is not None and _MODULES[request.algorithm] == "auto"
    run = Run(request, settle_threads(threads), Front.empty(problem), started, should_stop, report)
    with on_compile(lambda: report(run, compiling=True)):
        try:
            current = results.current_plan_if_valid()
            patched = patch(problem, near, request.seed) if near and problem.size else None
            first = patched if settles and patched is not None else current
            if first is None:
                first = find_first_plan(problem, run)
        except (NoOrderError, NoFlowError) as proof:
            from hubasp.solvers.feasibility.conflicts.orders import explain_order

            return results.impossible(run, explain_order(model, request, encoding, run, proof))
        except ImpossibleError:
            from hubasp.solvers.feasibility.conflicts.explain import explain_conflicts

            return results.impossible(run, explain_conflicts(model, request, run))
        if first is None:
            return results.make(run, run.front)
        if problem.size == 0:
            run.record(front_of(problem, first[None]), evaluations=1, iterations=0)
            proven = True
        elif near and settles:
            if current is not None:
                run.record(front_of(problem, current[None]), evaluations=1, iterations=0)
            proven = search_nearest(search, problem, near, first, run)
        else:
            proven = search(problem, first, run)
            if near and patched is not None:
                keep_if_unchanged(problem, near, patched, run)
        return results.make(run, run.front, proven)
