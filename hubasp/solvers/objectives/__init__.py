"""The objectives for the solvers: a module for each, named like its definition in `hubasp.scoring`."""

from collections.abc import Collection
from importlib import import_module
from typing import Protocol

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined, switch
from hubasp.model.types import OBJECTIVES
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Flags, Floats, PlanArray, Problem, make_scratch
from hubasp.solvers.core.rounding import rounded
from hubasp.solvers.core.search_state import SearchState

# For the algorithms that have special support for these. Other objectives need no constant.
ASSEMBLY_TIME, ASSEMBLABILITY = OBJECTIVES.index("assembly_time"), OBJECTIVES.index("assemblability")
PATH_DISTANCE, CYCLE_TIME = OBJECTIVES.index("path_distance"), OBJECTIVES.index("cycle_time")
CHANGEOVER, STATION_MOVES = OBJECTIVES.index("changeover"), OBJECTIVES.index("station_moves")


class ObjectiveModule(Protocol):
    """What such a module holds. A score or a bound is what the remaining work adds to `problem.offset`."""

    def score(self, problem: Problem, plan: PlanArray, scratch: Floats) -> float:
        """Score a plan, compiled. `scratch` has a place for each station, and one more than the plan."""

    def rescore(self, problem: Problem, state: SearchState, before: float) -> float:
        """Score `state.trial`, compiled, from the value `before` of `state.plan` and where the two differ."""

    def lower_bound(self, problem: Problem, usable: Flags) -> float:
        """Give a value that no valid plan gets below."""

    def typical_change(self, problem: Problem) -> float:
        """Estimate how much one move changes the value. That sets the temperature of the annealers."""

    def layers(self, problem: Problem) -> Collection[int]:
        """List those of ORDER and STATION that the value depends on."""


_MODULES: list[ObjectiveModule] = [import_module(f"{__name__}.{name}") for name in OBJECTIVES]
_score = switch([module.score for module in _MODULES])
_rescore = switch([module.rescore for module in _MODULES])


def requested(problem: Problem) -> list[ObjectiveModule]:
    """List the modules of the requested objectives, most important first."""
    return [_MODULES[number] for number in problem.objectives]


def typical_changes(problem: Problem) -> Floats:
    """Estimate how much one move changes each requested objective. It is 1 for one that never changes."""
    changes = np.array([module.typical_change(problem) for module in requested(problem)])
    return np.where(changes > 1e-9, changes, 1.0)


def front_of(problem: Problem, plans: PlanArray) -> Front:
    """Score some valid plans, and make a front from copies of the non-dominated ones."""
    best = Front(score_plans(problem, plans), list(plans)).non_dominated()
    return Front(best.values, [plan.copy() for plan in best.plans])


def score_plans(problem: Problem, plans: PlanArray) -> Floats:
    """Give the rounded requested objectives for each of `plans`, shape (count, 2, n), valid or not."""
    return rounded(unrounded_scores(problem, plans))


def unrounded_scores(problem: Problem, plans: PlanArray) -> Floats:
    """Give the requested objectives for each plan, before rounding."""
    values = np.empty((len(plans), len(OBJECTIVES)))
    _score_each(problem, plans, values, make_scratch(problem))
    return np.ascontiguousarray(values[:, problem.objectives])


@no_alloc_kernel
def _score_each(problem: Problem, plans: PlanArray, values: Floats, scratch: Floats) -> None:
    """Write a row of `values` for each plan."""
    for row in range(len(plans)):
        score_plan(problem, plans[row], values[row], scratch)


@not_inlined
def score_plan(problem: Problem, plan: PlanArray, values: Floats, scratch: Floats) -> None:
    """Write the requested objectives of one plan into `values`, which has a place for every objective."""
    for column in range(len(problem.objectives)):
        objective = problem.objectives[column]
        values[objective] = problem.offset[objective] + _score(objective, (problem, plan, scratch))


@inlined
def rescore_trial(problem: Problem, state: SearchState) -> None:
    """Update the trial's values from the plan's, after a move."""
    for column in range(len(problem.objectives)):
        objective = problem.objectives[column]
        state.trial_values[objective] = _rescore(objective, (problem, state, state.values[objective]))
