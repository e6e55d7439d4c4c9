"""`auto`: annealers, a proof and line balancers run side by side, and feed one front."""

from itertools import count

from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.bounds import lower_bounds
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.portfolio import advance, run_lanes
from hubasp.solvers.core.problem import PlanArray, Problem
from hubasp.solvers.core.run import Finding, Lane, Run
from hubasp.solvers.exact import prove

_SMALL = 16  # components, for which a proof is likely
_OPENING_SLICES = 12
_TURNS_SAT_OUT = 5


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    run.record(Front.of(problem, first[None]), evaluations=1, iterations=0)
    bounds = lower_bounds(problem, first)

    def at_bounds() -> bool:
        return bool((run.front.values[0] <= bounds).all())

    if at_bounds():
        return True
    proof = prove(problem, run.front)
    if problem.size > _SMALL:
        proof = _starting_slowly(proof, Finding(Front.empty(problem), evaluations=0))
    lanes = [*annealers(problem, run), *balancers(problem, run), proof]
    return run_lanes(lanes, run, at_bounds) or at_bounds()


def _starting_slowly(proof: Lane, nothing: Finding) -> Lane:
    """A proof that may never end leaves most of the first second to the search for good plans."""
    known = None
    for slices in count(1):
        if (finding := advance(proof, known)) is None:
            return
        known = yield finding
        for _ in range(_TURNS_SAT_OUT if 1 < slices <= _OPENING_SLICES else 0):
            known = yield nothing
