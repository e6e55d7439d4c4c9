"""The order of a first plan where blocking or contact binds: quick ways first, and CP-SAT last."""

from itertools import count

import numpy as np

from hubasp.solvers.core.ordering import make_ordering, members, union
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, Ints, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import (
    AssignmentProblem,
    ImpossibleError,
    NoFlowError,
    NoOrderError,
)
from hubasp.solvers.feasibility.flow_line import fit_to_line
from hubasp.solvers.feasibility.order_sat import solve_order
from hubasp.solvers.rules import repair_order
from hubasp.solvers.rules.station_order import station_arcs, usable_stations

_FEW_ROUNDS = 8  # of repair, which are enough for most products and cost less than an argument


class OrderSearch:
    """Finds a valid order, or raises `NoOrderError` or `NoFlowError` on a proof that there is none."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self._problem, self._run, self._ordering = problem, run, make_ordering(problem)
        if self._ordering.take_apart(self._ordering.components)[1]:
            raise NoOrderError

    def plan_with(self, stations: Ints) -> PlanArray | None:
        """Add a valid order to valid `stations`, which only a flow line may change. None if time runs out."""
        problem, run = self._problem, self._run
        order = self._any_order()
        if order is None:
            return None
        plan = np.array([order, stations], np.int16)
        if problem.station_order != BY_SEQUENCE or problem.station_count == 1:
            return plan
        fitted = fit_to_line(problem, self._ordering, plan, run.interrupted)
        if fitted is not None or run.interrupted():
            return fitted
        line = AssignmentProblem(usable_stations(problem), problem.capacity, station_arcs(problem))
        try:
            found = solve_order(self._ordering, range(problem.size), line, run.interrupted, run.request.seed)
        except ImpossibleError:
            raise NoFlowError from None
        return None if found is None else np.array(found, np.int16)

    def _any_order(self) -> list[int] | None:
        """Find an order that keeps precedence, blocking and contact, or return None if time runs out."""
        ordering, run = self._ordering, self._run
        wish, rounds = self._outward(), count()
        plan = repair_order(self._problem, wish, lambda: next(rounds) > _FEW_ROUNDS or run.interrupted())
        if plan is None:
            if ordering.has_no_order():
                raise NoOrderError
            plan = repair_order(self._problem, wish, run.interrupted)
        if plan is not None:
            return list(plan[ORDER].tolist())
        if run.interrupted():
            return None
        off, core = ordering.take_apart(ordering.components, ordering.is_spare)
        rest = list(members(core))
        try:
            found = solve_order(ordering.without(off), rest, None, run.interrupted, run.request.seed)
        except ImpossibleError:
            raise NoOrderError from None
        return None if found is None else found[0] + off[::-1]

    def _outward(self) -> list[int]:
        """Guess an order: along the contacts, from the completed work or the best connected component."""
        ordering = self._ordering
        best = max(range(self._problem.size), key=lambda c: ordering.touching[c].bit_count())
        order: list[int] = []
        reached = newest = ordering.components & ~ordering.loose or 1 << best
        while newest:
            order += members(newest)
            newest = union(ordering.touching, newest) & ~reached
            reached |= newest
        return [*order, *members(ordering.components & ~reached)]
