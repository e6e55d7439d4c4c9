"""The rules for the solvers: a module for each, named like its definition in `hubasp.scoring`.

The first plan, the moves and the proofs are built to keep the structural rules. Any other rule is a side
constraint: each plan is checked against it, and a subsolver that does not know it stands aside.
"""

from collections.abc import Callable, Collection
from importlib import import_module
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from hubasp.kernels.jit import inlined, no_alloc_kernel, switch
from hubasp.scoring.rules import RULES
from hubasp.solvers.core.problem import Ints, PlanArray, Problem
from hubasp.solvers.core.search_state import SearchState


class RuleModule(Protocol):
    def count_violations(self, problem: Problem, plan: PlanArray, scratch: Ints) -> int:
        """Count the breaches, compiled. `scratch` has a place for each component and each station."""


class SideConstraint(RuleModule, Protocol):
    def binds(self, problem: Problem) -> bool:
        """Say whether any plan of this problem could break the rule."""

    def allows_trial(self, problem: Problem, state: SearchState) -> bool:
        """Say whether `state.trial` keeps the rule, given that `state.plan` does. It is compiled."""

    def repair(self, problem: Problem, plan: PlanArray, interrupted: Callable[[], bool]) -> PlanArray | None:
        """Make a plan that keeps the structural rules keep this rule too. Return None on failure."""


_STRUCTURAL = ("precedence", "capability", "capacity", "station_order")
GEOMETRIC = ("blocking", "contact")  # the side constraints that `Problem.geometry` describes
_MODULES = {rule.__name__: import_module(f"{__name__}.{rule.__name__}") for rule in RULES}
_SIDE: dict[str, SideConstraint] = {name: rule for name, rule in _MODULES.items() if name not in _STRUCTURAL}
_RULE_COUNT, _SIDE_COUNT = len(_MODULES), len(_SIDE)
_count = switch([rule.count_violations for rule in _MODULES.values()])
_allows = switch([rule.allows_trial for rule in _SIDE.values()])


def side_constraints(problem: Problem, beyond: Collection[str] = ()) -> list[SideConstraint]:
    """List the side constraints that bind, `beyond` the ones that the caller keeps by itself."""
    return [rule for name, rule in _SIDE.items() if name not in beyond and rule.binds(problem)]


def repair_order(
    problem: Problem, wish: ArrayLike, interrupted: Callable[[], bool], stations: ArrayLike = 0
) -> PlanArray | None:
    """Find a plan with an order like `wish` that keeps precedence, blocking and contact, or return None.

    On a flow line, `wish` must be sorted by `stations`, and so is the result.
    """
    plan: PlanArray | None = np.array(np.broadcast_arrays(wish, stations), np.int16)
    for name in GEOMETRIC:
        plan = None if plan is None else _SIDE[name].repair(problem, plan, interrupted)
    return plan


def count_violations(problem: Problem, plans: PlanArray) -> Ints:
    """How often each of some complete plans breaks a rule."""
    counts = np.zeros(len(plans), np.int32)
    _count_each(problem, plans, counts, np.empty(problem.size + problem.station_count, np.int32))
    return counts


@no_alloc_kernel
def _count_each(problem: Problem, plans: PlanArray, counts: Ints, scratch: Ints) -> None:
    """Add up the violations of all rules for each plan."""
    for row in range(len(plans)):
        for rule in range(_RULE_COUNT):
            counts[row] += _count(rule, (problem, plans[row], scratch))


@inlined
def allows_trial(problem: Problem, state: SearchState) -> bool:
    rule = 0
    while rule < _SIDE_COUNT and _allows(rule, (problem, state)):
        rule += 1
    return rule == _SIDE_COUNT
