"""Stations from CP-SAT, for the models on which the quick construction fails."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from hubasp.solvers.core.problem import NONE, Ints
from hubasp.solvers.feasibility.assignment import AssignmentProblem, ImpossibleError, match

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar

_POLL_SECONDS = 0.02
_POLLS_TO_WIND_DOWN = 5


def solve_assignment(
    assignment: AssignmentProblem, interrupted: Callable[[], bool], hint: Ints | None = None, seed: int = 0
) -> Ints | None:
    """A valid station for each component, or None if `interrupted` first. Raises `ImpossibleError`."""
    matched = match(assignment.usable, assignment.capacity)
    if (matched == NONE).any():
        raise ImpossibleError
    if (matched[assignment.arcs[:, 0]] <= matched[assignment.arcs[:, 1]]).all():
        return matched

    # Loading CP-SAT, stating the model and solving it all take a while, and native code sees no signals.
    # They get a thread of their own, so that the caller's stays free to watch the clock.
    search, pool = _Search(assignment, hint, seed), ThreadPoolExecutor(1, "hubasp-stations")
    answer = pool.submit(search.run)
    try:
        while not wait([answer], _POLL_SECONDS).done:
            if interrupted():
                return None
        return answer.result()
    finally:
        for _ in range(_POLLS_TO_WIND_DOWN):  # a stop is lost if it comes just before the solver starts
            search.stop()
            wait([answer], _POLL_SECONDS)
        pool.shutdown(wait=False)


class _Search:
    def __init__(self, assignment: AssignmentProblem, hint: Ints | None, seed: int) -> None:
        self._assignment, self._hint, self._seed = assignment, hint, seed
        self._stopped = threading.Event()
        self._solver: CpSolver | None = None

    def stop(self) -> None:
        self._stopped.set()
        if self._solver:
            self._solver.stop_search()

    def run(self) -> Ints | None:
        from ortools.sat.python import cp_model

        with suppress(InterruptedError):
            model, solver = cp_model.CpModel(), cp_model.CpSolver()
            stations = self._state(model)
            solver.parameters.num_workers = 1  # several would race, and give different plans for one seed
            solver.parameters.random_seed = self._seed % 2**31
            solver.parameters.catch_sigint_signal = False
            self._solver = solver
            self._go_on()
            status = solver.solve(model)
            if status == cp_model.INFEASIBLE:
                raise ImpossibleError
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                return np.array([solver.value(station) for station in stations], np.int32)
        return None

    def _go_on(self) -> None:
        if self._stopped.is_set():
            raise InterruptedError

    def _state(self, model: "CpModel") -> list["IntVar"]:
        from ortools.sat.python.cp_model import Domain

        stations = []
        for component, row in enumerate(self._assignment.usable):
            self._go_on()
            options = Domain.from_values(row.nonzero()[0].tolist())
            stations.append(model.new_int_var_from_domain(options, ""))
            if self._hint is not None:
                model.add_hint(stations[-1], int(self._hint[component]))
        for earlier, later in self._assignment.arcs.tolist():
            self._go_on()
            model.add(stations[earlier] <= stations[later])
        # One cumulative constraint along the stations. A Boolean for each choice was 10 to 100 times slower.
        capacity = self._assignment.capacity.tolist()
        most = max(capacity)
        starts: list[IntVar | int] = [*stations, *range(len(capacity))]
        model.add_cumulative(
            [model.new_fixed_size_interval_var(start, 1, "") for start in starts],
            [1] * len(stations) + [most - places for places in capacity],
            most,
        )
        return stations
