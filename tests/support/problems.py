"""The parts of a search, for tests that run one lane or kernel alone."""

from hubasp.kernels.jit import search_clock
from hubasp.plans.request import parse_request
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.first_plan import ImpossibleError, find_first_plan


def begin_search(model, **request):
    """The encoding, and a run whose front is the first plan, or is empty if there is none."""
    settled = parse_request(model, {"seed": 1, "time_limit": 600, **request})
    encoding = Encoding(model, settled)
    run = Run(settled, 1, Front.empty(encoding.problem), search_clock())
    try:
        run.front = Front.of(encoding.problem, find_first_plan(encoding.problem, run)[None])
    except ImpossibleError:
        return encoding, run
    return encoding, run
