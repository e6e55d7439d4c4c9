"""What the parts of a proof share."""

import numpy as np

from hubasp.solvers.core.front import Front, non_dominated_rows
from hubasp.solvers.core.problem import Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import rounded
from hubasp.solvers.exact.costs import FixedPoint
from hubasp.solvers.objectives import unrounded_scores


class ProofContext:
    """Holds the problem and the `known` front, which may grow whenever the proof pauses.

    `known` keeps each point that has cut the search short.
    """

    def __init__(self, problem: Problem, known: Front) -> None:
        self.problem, self.known = problem, known
        self.tried = 0  # partial plans, since the last pause

    def known_values(self, part: Problem) -> Floats:
        """Give the non-dominated values of the known plans, in the objectives of one part of the problem."""
        columns = np.isin(self.problem.objectives, part.objectives)
        values = self.known.values[:, columns]
        return values if columns.all() else values[non_dominated_rows(values)]

    def best_of(self, part: Problem, numbers: FixedPoint, found: PlanArray) -> PlanArray | None:
        """Keep the best of the found and the known plans, or None if rounding could hide a better one."""
        plans = np.concatenate([np.array(self.known.plans), found])
        values = unrounded_scores(self.problem._replace(objectives=part.objectives), plans)
        decisive = numbers.is_decisive(values[len(self.known) :])
        return plans[non_dominated_rows(rounded(values))] if decisive else None
