"""Runs subsolvers side by side on a pool of threads, a slice of work at a time."""

from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import TypeVar

from hubasp.solvers.core.budget import Budget

REPEATABLE_SEARCHES = 4  # with `iterations`, their number must not depend on the threads

_Step = TypeVar("_Step")
_Known = TypeVar("_Known")


def take_turns(
    subsolvers: Iterable[Generator[_Step, _Known, None]],
    budget: Budget,
    record: Callable[[_Step], _Known | None],
    starts: Mapping[Generator[_Step, _Known, None], float] | None = None,
) -> None:
    """Run the subsolvers until the budget is spent, all have given up, or `record` returns None.

    A subsolver in `starts` waits until that second of the search, or until no other is left.

    `record` is given each step's result, and says what that subsolver is sent next. With `iterations`,
    steps are recorded strictly in turn, so that threads cannot change the result.
    """
    in_turn = budget.iterations is not None
    waiting = {subsolver: (starts or {}).get(subsolver, 0.0) for subsolver in subsolvers}
    busy: dict[Future[_Step | None], Generator[_Step, _Known, None]] = {}
    pool = ThreadPoolExecutor(budget.threads, thread_name_prefix="hubasp-subsolver")
    try:
        while (busy or waiting) and not budget.over():
            now = budget.seconds if busy else max(budget.seconds, min(waiting.values()))
            busy |= {pool.submit(advance, due, None): due for due, start in waiting.items() if start <= now}
            waiting = {subsolver: start for subsolver, start in waiting.items() if start > now}
            done, _ = wait(list(busy)[:1] if in_turn else busy, 0.05, FIRST_COMPLETED)
            for future in done:
                subsolver, step = busy.pop(future), future.result()
                if step is None:
                    continue
                if (known := record(step)) is None:
                    return
                busy[pool.submit(advance, subsolver, known)] = subsolver
    finally:
        pool.shutdown(cancel_futures=True)
    for future in () if in_turn else busy:  # what was under way when time ran out
        with suppress(CancelledError, TimeoutError):  # it had not begun, or was halted
            if (step := future.result()) is not None and record(step) is None:
                return


def advance(subsolver: Generator[_Step, _Known, None], known: _Known | None) -> _Step | None:
    """Send a subsolver what is known, and return its next step, or None if it has given up."""
    try:
        return next(subsolver) if known is None else subsolver.send(known)
    except StopIteration:
        return None
