"""The choice of directions, as a choice between setup classes: one for each tool and direction."""

import numpy as np

from hubasp.solvers.core.geometry import NO_DIRECTION, to_flags
from hubasp.solvers.core.problem import Floats, Ints, Problem, Wholes


def setup_classes(problem: Problem) -> Ints:
    """Give the class of each approach. Class 0 is that of the completed work."""
    return (_kinds(problem)[1] + 1).astype(np.int32)


def changeover_costs(problem: Problem) -> Floats:
    """Make the matrix of costs [class, next class], changes of direction included."""
    geometry, ((setups, sides), _) = problem.geometry, _kinds(problem)
    setups, sides = np.append(problem.last_setup_class, setups), np.append(NO_DIRECTION, sides)
    change: Floats = problem.change[np.ix_(setups, setups)]
    if geometry.turn_cost:
        turns = (sides[:, None] != sides) & (sides[:, None] != NO_DIRECTION)
        if geometry.last_directions.any():
            turns[0] = ~to_flags(geometry.last_directions[None], 64 * len(geometry.last_directions))[0, sides]
        turns &= (sides != NO_DIRECTION) & ~geometry.listed[np.ix_(setups, setups)]
        change += geometry.turn_cost * turns
    change[:, 0] = 0  # nothing changes to it
    return change


def _kinds(problem: Problem) -> tuple[tuple[Ints, Ints], Wholes]:
    """Give the setup class and the direction of each kind of approach, and the kind of each approach."""
    geometry = problem.geometry
    setups = np.repeat(problem.setup_class, np.diff(geometry.approach_at))
    sides = geometry.direction if geometry.turn_cost else np.full_like(setups, NO_DIRECTION)
    keys = setups.astype(np.int64) << 32 | (sides - NO_DIRECTION)
    _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    return (setups[first], sides[first]), kind
