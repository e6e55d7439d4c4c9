"""Runs lanes side by side on the threads of a run, and feeds what they find into its one front."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.run import Finding, Lane, Run
from hubasp.solvers.core.thinning import thin
from hubasp.validation.limits import MAX_SOLUTIONS

EVALUATIONS_PER_ITERATION = 1_000


def run_lanes(lanes: Sequence[Lane], run: Run, enough: Callable[[], bool] = lambda: False) -> bool:
    """Go on until the run is over, every lane has given up, or there is `enough`. True on a proof.

    With `iterations`, findings are taken strictly in turn, so that threads cannot change the result.
    """
    in_turn = run.request.iterations is not None
    pool = ThreadPoolExecutor(run.threads, thread_name_prefix="hubasp-lane")
    try:
        busy: dict[Future[Finding | None], Lane] = {pool.submit(advance, lane, None): lane for lane in lanes}
        while busy and not run.over():
            done, _ = wait(list(busy)[:1] if in_turn else busy, 0.05, FIRST_COMPLETED)
            for future in done:
                lane, finding = busy.pop(future), future.result()
                if finding is None:
                    continue
                due = (run.evaluations + finding.evaluations) // EVALUATIONS_PER_ITERATION
                run.record(finding.front, finding.evaluations, due - run.iteration)
                if finding.proven or enough():
                    return finding.proven
                if len(run.front) > 2 * MAX_SOLUTIONS:  # that slows every move; a proof keeps its own copy
                    run.front = run.front.pick(sorted(thin(run.front.values, MAX_SOLUTIONS)))
                busy[pool.submit(advance, lane, run.front)] = lane
        return False
    finally:
        pool.shutdown(cancel_futures=True)


def advance(lane: Lane, known: Front | None) -> Finding | None:
    try:
        return next(lane) if known is None else lane.send(known)
    except StopIteration:
        return None
