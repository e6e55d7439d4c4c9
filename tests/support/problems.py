"""The parts of a search, for tests that run one subsolver or kernel alone."""

from hubasp.kernels.jit import search_clock
from hubasp.plans.request import parse_request
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.run import Run
from hubasp.solvers.exact.proof import prove
from hubasp.solvers.feasibility.assignment import ImpossibleError
from hubasp.solvers.feasibility.first_plan import find_first_plan
from hubasp.solvers.objectives import front_of


def begin_search(model, **request):
    """The encoding, and a run whose front is the first plan, or is empty if there is none."""
    settled = parse_request(model, {"seed": 1, "time_limit": 600, **request})
    encoding = Encoding(model, settled)
    run = Run(settled, 1, Front.empty(encoding.problem), search_clock())
    try:
        run.front = front_of(encoding.problem, find_first_plan(encoding.problem, run)[None])
    except ImpossibleError:
        return encoding, run
    return encoding, run


def proven_front(problem, known, later=None):
    """What the proof alone makes of `known`, if it is sent `later` from then on; None if it gives up."""
    subsolver = prove(problem, known)
    try:
        step = next(subsolver)
        while not step.proven:
            step = subsolver.send(later or known)
    except StopIteration:
        return None
    return step.front
