"""An order from CP-SAT, with its stations on a flow line: the last resort, which misses nothing."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hubasp.solvers.core.ordering import Ordering, members, set_of
from hubasp.solvers.core.problem import Ints
from hubasp.solvers.feasibility.assignment import AssignmentProblem
from hubasp.solvers.feasibility.assignment_sat import state_stations
from hubasp.solvers.feasibility.sat import satisfy

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, IntVar


def solve_order(
    ordering: Ordering,
    components: Sequence[int],
    line: AssignmentProblem | None,
    interrupted: Callable[[], bool],
    seed: int = 0,
) -> tuple[list[int], Ints] | None:
    """Find a valid order of `components`, and their stations if a flow `line` is given.

    None if `interrupted` first. Raises `ImpossibleError`.
    """
    state = partial(_state, ordering.within(set_of(components)), components, line)
    values = satisfy(state, interrupted, seed, linearization_level=0)
    if values is None:
        return None
    layers = values.reshape(2 if line else 1, len(components))
    return [components[row] for row in np.lexsort(layers)], layers[-1]


def _state(
    ordering: Ordering,
    components: Sequence[int],
    line: AssignmentProblem | None,
    model: "CpModel",
    go_on: Callable[[], None],
) -> list["IntVar"]:
    """Add a rank for each component to a CP-SAT model, with the rules of the order. Ranks may be equal."""
    layers = [{c: model.new_int_var(0, len(components), "") for c in components}]
    if line:
        layers.append(dict(zip(components, state_stations(line, None, model, go_on), strict=True)))

    def choice(pairs: list[tuple[int, int]]) -> "IntVar":
        """Make a Boolean that, if true, puts the first component of each pair before the second."""
        chosen = model.new_bool_var("")
        for earlier, later in pairs:
            for step, layer in zip((1, 0), layers, strict=False):
                distance = layer[later] - layer[earlier]
                model.add_linear_constraint(distance, step, 2**20).only_enforce_if(chosen)
        return chosen

    firsts = []
    for c in components:
        go_on()
        if all(ordering.ways[c]):
            model.add_bool_or([choice([(c, other) for other in members(way)]) for way in ordering.ways[c]])
        excuses = []
        if ordering.loose and not ordering.has_base:
            firsts.append(first := model.new_bool_var(""))
            model.add(layers[0][c] == 0).only_enforce_if(first)
            model.add(layers[0][c] > 0).only_enforce_if(~first)
            excuses.append(first)
        if ordering.loose >> c & 1:
            model.add_bool_or(excuses + [choice([(other, c)]) for other in members(ordering.touching[c])])
    if firsts:
        model.add_exactly_one(firsts)
    return [variable for layer in layers for variable in layer.values()]
