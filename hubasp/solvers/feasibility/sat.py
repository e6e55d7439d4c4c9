"""Runs CP-SAT so that it can be stopped at any time, and gives the same answer for the same seed."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from hubasp.solvers.core.problem import Ints
from hubasp.solvers.feasibility.assignment import ImpossibleError

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar

# Fills a model, and returns the variables whose values are wanted. It calls the function often, which raises
# if the search was stopped.
Statement = Callable[["CpModel", Callable[[], None]], Sequence["IntVar"]]

_POLL_SECONDS = 0.02
_POLLS_TO_WIND_DOWN = 5


def satisfy(state: Statement, interrupted: Callable[[], bool], seed: int, **parameters: Any) -> Ints | None:
    """Return the values of one solution, or None if `interrupted` first. Raises `ImpossibleError`."""
    # Loading CP-SAT, stating the model and solving it all take a while, and native code sees no signals.
    # They get a thread of their own, so that the caller's stays free to watch the clock.
    search, pool = _Search(state, seed, parameters), ThreadPoolExecutor(1, "hubasp-stations")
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
    """One run of CP-SAT, which another thread can stop."""

    def __init__(self, state: Statement, seed: int, parameters: dict[str, Any]) -> None:
        self._state, self._seed, self._parameters = state, seed, parameters
        self._stopped = threading.Event()
        self._solver: CpSolver | None = None

    def stop(self) -> None:
        """Ask the search to end soon."""
        self._stopped.set()
        if self._solver:
            self._solver.stop_search()

    def run(self) -> Ints | None:
        """Build the model and solve it. Return None if it was stopped."""
        from ortools.sat.python import cp_model

        with suppress(InterruptedError):
            model, solver = cp_model.CpModel(), cp_model.CpSolver()
            wanted = self._state(model, self._go_on)
            solver.parameters.num_workers = 1  # several would race, and give different plans for one seed
            solver.parameters.random_seed = self._seed % 2**31
            solver.parameters.catch_sigint_signal = False
            for name, value in self._parameters.items():
                setattr(solver.parameters, name, value)
            self._solver = solver
            self._go_on()
            status = solver.solve(model)
            if status == cp_model.INFEASIBLE:
                raise ImpossibleError
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                return np.array([solver.value(variable) for variable in wanted], np.int32)
        return None

    def _go_on(self) -> None:
        """Raise `InterruptedError` if the search was stopped."""
        if self._stopped.is_set():
            raise InterruptedError
