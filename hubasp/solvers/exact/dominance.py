"""The dominance rule: some components need never go on while a certain other is ready. That saves many sets.

Say that two share no step and differ only in weight and precedence. If the first weighs no less, and holds up
all that the second does, then it may take the earlier place of the two: swapping their positions and their
stations keeps every rule, and makes no objective worse.
"""

import numpy as np

from hubasp.solvers.core.geometry import Bits, to_bits
from hubasp.solvers.core.problem import BY_PRECEDENCE, NONE, Problem, Wholes, descendants, precedence
from hubasp.solvers.exact.parts import MOST_FOR_PAIRS, with_precedence
from hubasp.solvers.objectives import ASSEMBLABILITY, CYCLE_TIME, PATH_DISTANCE


def dominators_of(problem: Problem) -> Bits:
    """For each component, find those that it lets go first."""
    if (kind := _kinds(problem)) is None:
        return np.zeros((problem.size, 0), np.int64)
    later, weight = descendants(problem), problem.weight * (ASSEMBLABILITY in problem.objectives)
    rank = np.lexsort((-later.sum(axis=1), -weight)).argsort()  # strict, so that swapping comes to an end
    holds_up_more = later.astype(np.float32) @ ~later.T > 0
    return to_bits((kind == kind[:, None]) & (rank < rank[:, None]) & ~holds_up_more)


def with_dominance_as_precedence(problem: Problem) -> Problem:
    """Add precedence that leaves about as many sets as the dominance rule does, for estimates.

    Most of the rule's effect is that like components without successors go on in one fixed order.

    Most of their effect is that like components without successors take turns.
    """
    if (kind := _kinds(problem)) is None:
        return problem
    last = (np.diff(problem.succ_at) == 0).nonzero()[0]
    last = last[kind[last].argsort(kind="stable")]
    follows = precedence(problem)
    follows[last[1:], last[:-1]] = kind[last[1:]] == kind[last[:-1]]
    return with_precedence(problem, follows)


def _kinds(problem: Problem) -> Wholes | None:
    """Give components that could dominate each other the same number. Return None if there are none."""
    several = problem.station_count > 1
    ordered = several and problem.station_order == BY_PRECEDENCE
    if problem.size > MOST_FOR_PAIRS or problem.geometry.binds or ordered:
        return None
    traits = zip(
        np.where(problem.group == NONE, NONE, np.arange(problem.size)).tolist(),
        problem.setup_class.tolist(),
        map(bytes, problem.allowed),
        (problem.transport_weight * (several and PATH_DISTANCE in problem.objectives)).tolist(),
        (problem.time * (several and CYCLE_TIME in problem.objectives)).tolist(),
        strict=True,
    )
    numbers: dict[object, int] = {}
    kind = np.array([numbers.setdefault(trait, len(numbers)) for trait in traits], np.int64)
    return kind if len(numbers) < problem.size else None
