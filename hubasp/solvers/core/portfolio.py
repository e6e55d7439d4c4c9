"""Feeds what the subsolvers of a run find into its one front."""

from collections.abc import Callable, Sequence

from hubasp.solvers.core.front import Front, thin
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.core.turns import take_turns
from hubasp.validation.limits import MAX_SOLUTIONS

EVALUATIONS_PER_ITERATION = 1_000


def run_portfolio(
    subsolvers: Sequence[Subsolver], run: Run, enough: Callable[[], bool] = lambda: False
) -> bool:
    """Go on until the run is over, every subsolver has given up, or there is `enough`. True on a proof."""
    proven = False

    def record(step: StepResult) -> Front | None:
        nonlocal proven
        due = (run.evaluations + step.evaluations) // EVALUATIONS_PER_ITERATION
        run.record(step.front, step.evaluations, due - run.iteration)
        proven = step.proven
        if proven or enough():
            return None
        if len(run.front) > 2 * MAX_SOLUTIONS:  # that slows every move; a proof keeps its own copy
            run.front = run.front.pick(sorted(thin(run.front.values, MAX_SOLUTIONS)))
        return run.front

    take_turns(subsolvers, run, record)
    return proven
