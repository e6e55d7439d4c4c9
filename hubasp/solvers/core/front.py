"""A set of plans none of which dominates another, and the few that stand for a large one."""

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
        """Keep the non-dominated plans of both, and ours of two alike. Return `self` if nothing is added."""
        if not len(other):
            return self
        both = type(self)(np.vstack([self.values, other.values]), [*self.plans, *other.plans]).non_dominated()
        return self if np.array_equal(both.values, self.values) else both

    def pick(self, rows: Iterable[int]) -> Self:
        """Make a front of these rows."""
        chosen = list(rows)
        return type(self)(self.values[chosen], [self.plans[row] for row in chosen])

    def non_dominated(self) -> Self:
        """Drop the plans that another dominates or equals, and sort the rest."""
        return self.pick(non_dominated_rows(self.values))


def non_dominated_rows(values: Floats) -> list[int]:
    """List the rows that no other dominates, in lexicographic order. Of equal rows, the first is kept."""
    if not len(values):
        return []
    order = np.lexsort(values.T[::-1])
    ranked = values[order]
    order = order[np.concatenate([[True], (ranked[1:] != ranked[:-1]).any(axis=1)])]
    best = order[:1] if values.shape[1] == 1 else order[moocore.is_nondominated(values[order])]
    return list(best.tolist())


def scale_to_unit(values: Floats) -> Floats:
    """Scale each objective from 0 at its best to 1 at its worst. It is 0 where all rows agree."""
    least, span = values.min(axis=0), np.ptp(values, axis=0)
    scaled: Floats = (values - least) / np.where(span > 0, span, 1.0)
    return scaled


def thin(values: Floats, count: int) -> list[int]:
    """Choose up to `count` rows of a sorted front: the extremes, then always the farthest from those."""
    if not len(values):
        return []
    points = scale_to_unit(values)
    chosen = list(dict.fromkeys(points.argmin(axis=0).tolist()))[:count]
    gap = np.min([((points - points[row]) ** 2).sum(axis=1) for row in chosen], axis=0)
    while len(chosen) < min(count, len(values)):
        gap[chosen] = -1.0
        chosen.append(int(gap.argmax()))
        np.minimum(gap, ((points - points[chosen[-1]]) ** 2).sum(axis=1), out=gap)
    return chosen
