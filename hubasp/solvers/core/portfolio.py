"""Runs subsolvers side by side on the threads of a run, and feeds what they find into its one front."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

from hubasp.solvers.core.front import Front, thin
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.validation.limits import MAX_SOLUTIONS

EVALUATIONS_PER_ITERATION = 1_000


def run_portfolio(
    subsolvers: Sequence[Subsolver], run: Run, enough: Callable[[], bool] = lambda: False
) -> bool:
    """Go on until the run is over, every subsolver has given up, or there is `enough`. True on a proof.

    With `iterations`, steps are taken strictly in turn, so that threads cannot change the result.
    """
    in_turn = run.request.iterations is not None
    pool = ThreadPoolExecutor(run.threads, thread_name_prefix="hubasp-subsolver")
    try:
        busy = {pool.submit(advance, subsolver, None): subsolver for subsolver in subsolvers}
        while busy and not run.over():
            done, _ = wait(list(busy)[:1] if in_turn else busy, 0.05, FIRST_COMPLETED)
            for future in done:
                subsolver, step = busy.pop(future), future.result()
                if step is None:
                    continue
                due = (run.evaluations + step.evaluations) // EVALUATIONS_PER_ITERATION
                run.record(step.front, step.evaluations, due - run.iteration)
                if step.proven or enough():
                    return step.proven
                if len(run.front) > 2 * MAX_SOLUTIONS:  # that slows every move; a proof keeps its own copy
                    run.front = run.front.pick(sorted(thin(run.front.values, MAX_SOLUTIONS)))
                busy[pool.submit(advance, subsolver, run.front)] = subsolver
        return False
    finally:
        pool.shutdown(cancel_futures=True)


def advance(subsolver: Subsolver, known: Front | None) -> StepResult | None:
    try:
        return next(subsolver) if known is None else subsolver.send(known)
    except StopIteration:
        return None
