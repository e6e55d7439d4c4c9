"""One step of each dragonfly. Coordinates run from 0 to 1, so the range R of the equations is 1."""

import math
from typing import NamedTuple, Self

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import Rng, uniform
from hubasp.solvers.evolutionary.keys import Keys

LONGEST_STEP = 0.1
_LEVY_BETA, _LEVY_SCALE = 1.5, 0.01
_LEVY_SIGMA = (
    math.gamma(1 + _LEVY_BETA)
    * math.sin(math.pi * _LEVY_BETA / 2)
    / (math.gamma((1 + _LEVY_BETA) / 2) * _LEVY_BETA * 2 ** ((_LEVY_BETA - 1) / 2))
) ** (1 / _LEVY_BETA)
POSITION, STEP = 0, 1


class SwarmParameters(NamedTuple):
    """What holds for the whole swarm during one iteration."""

    radius: float
    inertia: float  # w
    social: float  # s = a = c = e
    food: Keys
    enemy: Keys

    @classmethod
    def at(cls, progress: float, food: Keys, enemy: Keys) -> Self:
        """Work out the parameters when the share `progress` of the run has passed, t / T in the equations."""
        return cls(0.25 + 2 * progress, 0.9 - 0.7 * progress, max(0.0, 0.1 - 0.2 * progress), food, enemy)


@no_alloc_kernel
def fly(
    before: Keys, after: Keys, begin: int, end: int, swarm: SwarmParameters, sums: Keys, near: Keys, rng: Rng
) -> None:
    """Move dragonflies `begin` up to `end`.

    `before` and `after` are [POSITION or STEP, dragonfly, coordinate]. `sums` is the sum of `before` over
    the swarm, and `near` has room for the same over one dragonfly's neighbours.
    """
    for row in range(begin, end):
        here = before[POSITION, row]
        neighbours = _sum_neighbours(before, row, swarm.radius, sums, near)
        sees_food = _within(here, swarm.food, swarm.radius)
        sees_enemy = _within(here, swarm.enemy, swarm.radius)
        appetite = 2 * uniform(rng)  # f; one for the whole swarm would collapse it onto the food
        for axis in range(len(here)):
            position, step = here[axis], before[STEP, row, axis]
            separation = neighbours * position - near[POSITION, axis]
            alignment = near[STEP, axis] / max(neighbours, 1)
            cohesion = -separation / max(neighbours, 1)
            step *= swarm.inertia
            if sees_food:
                enemy = swarm.enemy[axis] + position if sees_enemy else 0.0
                step += swarm.social * (separation + alignment + cohesion + enemy)
                step += appetite * (swarm.food[axis] - position)
            elif neighbours >= 2:
                step += uniform(rng) * separation + uniform(rng) * alignment + uniform(rng) * cohesion
            else:
                position, step = position + _levy(rng) * position, 0.0
            step = min(max(step, -LONGEST_STEP), LONGEST_STEP)
            after[POSITION, row, axis], after[STEP, row, axis] = min(max(position + step, 0.0), 1.0), step


@inlined
def _sum_neighbours(swarm: Keys, row: int, radius: float, sums: Keys, near: Keys) -> int:
    """Add up the positions and the steps of one dragonfly's neighbours in `near`, and count them."""
    everyone = radius >= 1
    for part in range(2):
        for axis in range(swarm.shape[2]):
            near[part, axis] = sums[part, axis] - swarm[part, row, axis] if everyone else 0.0
    if everyone:
        return int(swarm.shape[1] - 1)
    count = 0
    for other in range(swarm.shape[1]):
        if other != row and _within(swarm[POSITION, row], swarm[POSITION, other], radius):
            count += 1
            for part in range(2):
                for axis in range(swarm.shape[2]):
                    near[part, axis] += swarm[part, other, axis]
    return count


@inlined
def _within(one: Keys, other: Keys, radius: float) -> bool:
    """Say whether two positions are within `radius` of each other in every coordinate."""
    axis = 0
    while axis < len(one) and abs(one[axis] - other[axis]) <= radius:
        axis += 1
    return axis == len(one)


@inlined
def _levy(rng: Rng) -> float:
    """Draw a Lévy step: Mantegna's ratio of two normal numbers, from Box and Muller's transform."""
    length, angle = math.sqrt(-2 * math.log(1 - uniform(rng))), 2 * math.pi * uniform(rng)
    divisor = max(abs(length * math.sin(angle)), 1e-12) ** (1 / _LEVY_BETA)
    return float(_LEVY_SCALE * _LEVY_SIGMA * length * math.cos(angle) / divisor)
