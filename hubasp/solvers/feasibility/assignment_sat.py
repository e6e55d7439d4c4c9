"""Stations from CP-SAT, for the models on which the quick construction fails."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from hubasp.solvers.core.problem import NONE, Ints
from hubasp.solvers.feasibility.assignment import AssignmentProblem, ImpossibleError, match
from hubasp.solvers.feasibility.sat import satisfy

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, IntVar


def solve_assignment(
    assignment: AssignmentProblem, interrupted: Callable[[], bool], hint: Ints | None = None, seed: int = 0
) -> Ints | None:
    """Find a valid station for each component, or None if `interrupted`. Raises `ImpossibleError`."""
    matched = match(assignment.usable, assignment.capacity)
    if (matched == NONE).any():
        raise ImpossibleError
    if (matched[assignment.arcs[:, 0]] <= matched[assignment.arcs[:, 1]]).all():
        return matched
    return satisfy(partial(state_stations, assignment, hint), interrupted, seed)


def state_stations(
    assignment: AssignmentProblem, hint: Ints | None, model: "CpModel", go_on: Callable[[], None]
) -> list["IntVar"]:
    """Add a variable for each component's station to a CP-SAT model, with the arcs and the capacities."""
    from ortools.sat.python.cp_model import Domain

    stations = []
    for component, row in enumerate(assignment.usable):
        go_on()
        options = Domain.from_values(row.nonzero()[0].tolist())
        stations.append(model.new_int_var_from_domain(options, ""))
        if hint is not None:
            model.add_hint(stations[-1], int(hint[component]))
    for earlier, later in assignment.arcs.tolist():
        go_on()
        model.add(stations[earlier] <= stations[later])
    # One cumulative constraint along the stations. A Boolean for each choice was 10 to 100 times slower.
    capacity = assignment.capacity.tolist()
    most = max(capacity)
    starts: list[IntVar | int] = [*stations, *range(len(capacity))]
    model.add_cumulative(
        [model.new_fixed_size_interval_var(start, 1, "") for start in starts],
        [1] * len(stations) + [most - places for places in capacity],
        most,
    )
    return stations
