"""`solve`: from a model and a request to a result."""

from collections.abc import Callable
from typing import Any

from hubasp.model import Model
from hubasp.plans.request import parse_request
from hubasp.plans.result import Progress, Result


def solve(
    model: Model,
    *,
    threads: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    **request: Any,
) -> Result:
    """Find the Pareto front of `model`. The keywords in `request` are the fields of a request.

    `threads` defaults to all cores. `on_progress` is called about ten times a second, and as soon as
    `should_stop` returns true the search ends with the best plans so far.
    """
    settled = parse_request(model, request)
    # Imported late, so that reading and scoring models never waits for Numba.
    from hubasp.solvers.driver import plan_request

    return plan_request(model, settled, threads, on_progress, should_stop)
