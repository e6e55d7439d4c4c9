"""The best positions so far, from which the food and the enemy are drawn."""

import numpy as np

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.solvers.core.front import unbeaten_rows
from hubasp.solvers.core.problem import Floats, Ints
from hubasp.solvers.core.thinning import scale_to_unit
from hubasp.solvers.evolutionary.population.keeper import Scored
from hubasp.solvers.evolutionary.population.keys import Keys

CAPACITY = 100
_NEAR = 1 / 20  # of each objective's span


class Archive:
    """Until a valid plan is found, it holds the best of those with the fewest faults."""

    def __init__(self, positions: Keys, swarm: Scored, chance: np.random.Generator) -> None:
        self.positions, self.values, self._chance = positions[:0], swarm.values[:0], chance
        self._faults = swarm.faults[:0]

    def admit(self, positions: Keys, swarm: Scored) -> np.ndarray:
        """Take in what is unbeaten, one copy of each vector. Returns those rows of the swarm."""
        known = len(self.values)
        values, faults = np.vstack([self.values, swarm.values]), np.concatenate([self._faults, swarm.faults])
        least_faulty = (faults == faults.min()).nonzero()[0]
        best = least_faulty[unbeaten_rows(values[least_faulty])]
        kept = np.sort(best[self._spared(values[best])])
        self.positions = np.vstack(
            [self.positions[kept[kept < known]], positions[kept[kept >= known] - known]]
        )
        self.values, self._faults = values[kept], faults[kept]
        admitted: np.ndarray = best[best >= known] - known
        return admitted

    def draw_food_and_enemy(self) -> tuple[Keys, Keys]:
        crowd = _crowds(self.values)
        food, enemy = (self._chance.choice(len(crowd), p=odds / odds.sum()) for odds in (1 / crowd, crowd))
        return self.positions[food], self.positions[enemy]

    def _spared(self, values: Floats) -> np.ndarray:
        """The rows that eviction leaves: it falls on the crowded by roulette, and never on an extreme."""
        if len(values) <= CAPACITY:
            return np.arange(len(values))
        turn = self._chance.exponential(1 / _crowds(values))
        turn[values.argmin(axis=0)] = np.inf
        return turn.argsort(kind="stable")[-CAPACITY:]


def _crowds(values: Floats) -> Ints:
    """How many rows are near each in every objective, itself included."""
    crowds = np.ones(len(values), np.int32)
    _count_near(np.ascontiguousarray(scale_to_unit(values)), crowds)
    return crowds


@no_alloc_kernel
def _count_near(points: Floats, crowds: Ints) -> None:
    for one in range(len(points)):
        for other in range(one):
            gap = 0.0
            for objective in range(points.shape[1]):
                gap = max(gap, abs(points[one, objective] - points[other, objective]))
            crowds[one] += gap < _NEAR
            crowds[other] += gap < _NEAR
