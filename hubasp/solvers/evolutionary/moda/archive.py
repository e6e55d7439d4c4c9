"""The best positions so far, from which the food and the enemy are drawn."""

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.solvers.core.front import non_dominated_rows, scale_to_unit
from hubasp.solvers.core.problem import Floats, Ints
from hubasp.solvers.evolutionary.keys import Keys
from hubasp.solvers.evolutionary.population import Scored

CAPACITY = 100
_NEAR = 1 / 20  # of each objective's span


class SwarmArchive:
    """The non-dominated positions. Until a valid plan is found, it holds those with the fewest violations."""

    def __init__(self, positions: Keys, swarm: Scored, generator: np.random.Generator) -> None:
        self.positions, self.values, self._generator = positions[:0], swarm.values[:0], generator
        self._violations = swarm.violations[:0]

    def admit(self, positions: Keys, swarm: Scored) -> np.ndarray:
        """Take in what is non-dominated, one copy of each vector. Returns those rows of the swarm."""
        known = len(self.values)
        values = np.vstack([self.values, swarm.values])
        violations = np.concatenate([self._violations, swarm.violations])
        fewest = (violations == violations.min()).nonzero()[0]
        best = fewest[non_dominated_rows(values[fewest])]
        kept = np.sort(best[self._spared(values[best])])
        old, new = kept[kept < known], kept[kept >= known] - known
        self.positions = np.vstack([self.positions[old], positions[new]])
        self.values, self._violations = values[kept], violations[kept]
        admitted: np.ndarray = best[best >= known] - known
        return admitted

    def draw_food_and_enemy(self) -> tuple[Keys, Keys]:
        """Draw the food from a sparse part of the archive, and the enemy from a crowded part."""
        niche = _niche_counts(self.values)
        food, enemy = (self._generator.choice(len(niche), p=odds / odds.sum()) for odds in (1 / niche, niche))
        return self.positions[food], self.positions[enemy]

    def _spared(self, values: Floats) -> np.ndarray:
        """Choose the rows that fit the archive. Crowded rows are evicted at random, and extremes never."""
        if len(values) <= CAPACITY:
            return np.arange(len(values))
        turn = self._generator.exponential(1 / _niche_counts(values))
        turn[values.argmin(axis=0)] = np.inf
        return turn.argsort(kind="stable")[-CAPACITY:]


def _niche_counts(values: Floats) -> Ints:
    """Count for each row how many are near it in every objective, itself included."""
    counts = np.ones(len(values), np.int32)
    _count_near(np.ascontiguousarray(scale_to_unit(values)), counts)
    return counts


@no_alloc_kernel
def _count_near(points: Floats, counts: Ints) -> None:
    """Add 1 to both counts for each pair of points that are near each other."""
    for one in range(len(points)):
        for other in range(one):
            gap = 0.0
            for objective in range(points.shape[1]):
                gap = max(gap, abs(points[one, objective] - points[other, objective]))
            counts[one] += gap < _NEAR
            counts[other] += gap < _NEAR
