"""A set of plans none of which beats another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import moocore
import numpy as np

from hubasp.solvers.core.problem import Floats, PlanArray, Problem


@dataclass(frozen=True)
class Front:
    """`values` has a row of the requested objectives, rounded, for each plan. Threads share it freely."""

    values: Floats
    plans: Sequence[PlanArray]

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls(np.empty((0, len(problem.objectives))), ())

    def __len__(self) -> int:
        return len(self.plans)

    def merge(self, other: Self) -> Self:
        """The best of both; of duplicates, our own. Returns `self` itself if `other` adds nothing."""
        if not len(other):
            return self
        both = type(self)(np.vstack([self.values, other.values]), [*self.plans, *other.plans]).non_dominated()
        return self if np.array_equal(both.values, self.values) else both

    def pick(self, rows: Iterable[int]) -> Self:
        chosen = list(rows)
        return type(self)(self.values[chosen], [self.plans[row] for row in chosen])

    def non_dominated(self) -> Self:
        return self.pick(non_dominated_rows(self.values))


def non_dominated_rows(values: Floats) -> list[int]:
    """The rows that no other beats, the first of duplicates only, in lexicographic order."""
    if not len(values):
        return []
    order = np.lexsort(values.T[::-1])
    ranked = values[order]
    order = order[np.concatenate([[True], (ranked[1:] != ranked[:-1]).any(axis=1)])]
    rows: list[int] = (
        order[:1].tolist() if values.shape[1] == 1 else order[moocore.is_nondominated(values[order])].tolist()
    )
    return rows
