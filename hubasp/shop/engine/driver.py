"""From a settled request to a rechecked schedule."""

from collections.abc import Callable
from functools import partial

from hubasp.kernels.cores import settle_threads
from hubasp.kernels.jit import on_compile, search_clock
from hubasp.plans.request import DEFAULT_TIME_LIMIT
from hubasp.shop.engine.horizon import encode
from hubasp.shop.engine.problem import Solution
from hubasp.shop.engine.proof import can_prove, prove
from hubasp.shop.engine.run import WORK_PER_ITERATION, Run
from hubasp.shop.engine.search import search
from hubasp.shop.engine.strategies import Setting
from hubasp.shop.engine.subsolver import Known, Subsolver
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import Shop
from hubasp.shop.workload import Workload
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES, take_turns
from hubasp.validation.errors import InputError

_SLICE_WORK = 300_000
_PATIENCE = 2_000.0  # work for each cube of the number of tasks, at the default time limit


def schedule_request(
    shop: Shop,
    request: ScheduleRequest,
    threads: int | None,
    on_progress: Callable[[ScheduleProgress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Schedule:
    started, threads = search_clock(), settle_threads(threads)
    with on_compile(lambda: on_progress(_COMPILING) if on_progress else None):
        encoding, firsts, best = encode(Workload(shop), request.objectives)
        run = Run(encoding, best, request, threads, started, on_progress, should_stop)
    if not run.proven and not run.interrupted():
        with on_compile(partial(run.report, compiling=True)):
            take_turns(_subsolvers(run, firsts[0]), run, run.record)
    return run.write_out(run.best, run.proven)


def _no_schedule_yet() -> Schedule:
    raise InputError("there is no schedule yet; wait for a report that has `objectives`")


_COMPILING = ScheduleProgress(True, 0.0, 0, {}, _no_schedule_yet)


def _subsolvers(run: Run, first: Solution) -> list[Subsolver]:
    problem, known = run.problem, Known(run.best, 0.0)
    searches, slice_work, patience = (
        max(2, run.threads),
        _SLICE_WORK,
        _PATIENCE * max(len(first.sequence), 8) ** 3,
    )
    if run.iterations:
        searches = REPEATABLE_SEARCHES
        slice_work = min(slice_work, run.iterations * WORK_PER_ITERATION // (20 * searches))
    else:
        patience *= max(1.0, run.time_limit / DEFAULT_TIME_LIMIT)
    setting = Setting(problem, run.bounds, run.encoding.tails, first, slice_work, patience, run.halt)
    proofs = [prove(problem, known, slice_work)] if can_prove(problem) else []
    return [*proofs, *(search(setting, known, run.request.seed, number) for number in range(searches))]
