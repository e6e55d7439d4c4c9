"""Feeds what the subsolvers of a run find into its one front."""

from collections.abc import Callable, Mapping, Sequence

from hubasp.solvers.core.front import Front, thin
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.core.turns import take_turns
from hubasp.validation.limits import MAX_SOLUTIONS

EVALUATIONS_PER_ITERATION = 1_000


def run_portfolio(
    subsolvers: Sequence[Subsolver],
    run: Run,
    enough: Callable[[], bool] = lambda: False,
    starts: Mapping[Subsolver, float] | None = None,
) -> bool:
    """Run the subsolvers until the run is over, all have given up, or there is `enough`.

    Returns whether the front is proven. `starts` holds the second at which some of them begin.
    """
    proven = False

    def record(step: StepResult) -> Front | None:
        """Add a step to the run. Return the front to send to its subsolver, or None to end the search."""
        nonlocal proven
        due = (run.evaluations + step.evaluations) // EVALUATIONS_PER_ITERATION
        run.record(step.front, step.evaluations, due - run.iteration)
        proven = step.proven
        if proven or enough():
            return None
        if len(run.front) > 2 * MAX_SOLUTIONS:  # that slows every move; a proof keeps its own copy
            run.front = run.front.pick(sorted(thin(run.front.values, MAX_SOLUTIONS)))
        return run.front

    take_turns(subsolvers, run, record, starts)
    return proven
