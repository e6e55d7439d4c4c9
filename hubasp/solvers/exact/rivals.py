"""Where only the order counts, some components need never go on while a certain other one is ready.

Say that two are alike in setup and share no step. If the first weighs no less, and holds up all that the
second does, then swapping them to put the first earlier keeps every rule and makes no objective worse.
"""

import numpy as np

from hubasp.solvers.core.geometry import Bits, to_bits
from hubasp.solvers.core.problem import NONE, Flags, Problem
from hubasp.solvers.exact.parts import MOST_FOR_PAIRS, descendants, has_geometry, precedence, with_precedence
from hubasp.solvers.objectives import ASSEMBLABILITY


def better_rivals(problem: Problem) -> Bits:
    """For each component, those that it lets go first."""
    if not _may_swap(problem):
        return np.zeros((problem.size, 0), np.int64)
    later, alone = descendants(problem), problem.group == NONE
    weight = problem.weight * (ASSEMBLABILITY in problem.objectives)
    rank = np.lexsort((-later.sum(axis=1), -weight)).argsort()  # strict, so that swapping comes to an end
    holds_up_more = later.astype(np.float32) @ ~later.T > 0
    rivals: Flags = ~holds_up_more & (rank < rank[:, None]) & alone & alone[:, None]
    return to_bits(rivals & (problem.setup_class == problem.setup_class[:, None]))


def with_rivals_in_turn(problem: Problem) -> Problem:
    """For estimates: precedence that leaves about as many sets as the rivals do.

    Most of their effect is that components without successors take turns.
    """
    if not _may_swap(problem):
        return problem
    last = ((np.diff(problem.succ_at) == 0) & (problem.group == NONE)).nonzero()[0]
    last = last[problem.setup_class[last].argsort(kind="stable")]
    follows = precedence(problem)
    follows[last[1:], last[:-1]] = problem.setup_class[last[1:]] == problem.setup_class[last[:-1]]
    return with_precedence(problem, follows)


def _may_swap(problem: Problem) -> bool:
    return problem.station_count == 1 and problem.size <= MOST_FOR_PAIRS and not has_geometry(problem)
