"""From a settled request to a rechecked schedule."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hubasp.kernels.cores import settle_threads
from hubasp.kernels.jit import on_compile, search_clock
from hubasp.plans.request import DEFAULT_TIME_LIMIT
from hubasp.shop.engine import tuning
from hubasp.shop.engine.horizon import encode
from hubasp.shop.engine.problem import TaskList
from hubasp.shop.engine.proof import can_prove, prove
from hubasp.shop.engine.run import ShopRun
from hubasp.shop.engine.search import search
from hubasp.shop.engine.strategies import Setting
from hubasp.shop.engine.subsolver import Known, Subsolver
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import Shop
from hubasp.shop.workload import Workload
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES, take_turns
from hubasp.validation.errors import InputError


def schedule_request(
    shop: Shop,
    request: ScheduleRequest,
    threads: int | None,
    on_progress: Callable[[ScheduleProgress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Schedule:
    """Encode the shop, search within the budget, and return the best schedule once it is checked."""
    started, threads = search_clock(), settle_threads(threads)
    with on_compile(lambda: on_progress(_COMPILING) if on_progress else None):
        encoding, firsts, best = encode(Workload(shop), request.objectives)
        run = ShopRun(encoding, best, request, threads, started, on_progress, should_stop)
    has_a_choice = len(best.sequence) > run.problem.running
    if has_a_choice and not run.proven and not run.interrupted():
        with on_compile(partial(run.report, compiling=True)):
            take_turns(_subsolvers(run, firsts[0]), run, run.record)
    return run.write_out(run.best, run.proven)


def _no_schedule_yet() -> Schedule:
    raise InputError("there is no schedule yet; wait for a report that has `objectives`")


_COMPILING = ScheduleProgress(True, 0.0, 0, {}, _no_schedule_yet)


def _subsolvers(run: ShopRun, first: TaskList) -> list[Subsolver]:
    """The searches of a run, and the proof if it may succeed. `first` is the first solution."""
    problem, known = run.problem, Known(run.best, 0.0)
    searches, slice_work = max(2, run.threads), tuning.SLICE_WORK
    patience = tuning.PATIENCE * max(len(first.sequence), 8) ** 3
    if run.iterations:
        searches = REPEATABLE_SEARCHES
        work = run.iterations * tuning.WORK_PER_ITERATION
        slice_work = min(slice_work, work // (tuning.SLICES_PER_ROUND * searches))
    else:
        patience *= max(1.0, run.time_limit / DEFAULT_TIME_LIMIT)
    bounds = np.zeros_like(first.values) if run.bounds is None else run.bounds
    setting = Setting(problem, bounds, run.encoding.tails, first, slice_work, patience, run.halt)
    proofs = [prove(problem, known, slice_work)] if can_prove(run.encoding) else []
    return [*proofs, *(search(setting, known, run.request.seed, number) for number in range(searches))]
