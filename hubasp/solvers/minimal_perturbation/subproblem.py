"""An ε-constraint subproblem: find the nearest plan whose objectives stay within given bounds."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.nearness import Nearness, make_ends
from hubasp.solvers.core.problem import Floats, Ints, PlanArray, Problem, Wholes, make_scratch
from hubasp.solvers.core.rounding import LAST_DECIMAL, float_error
from hubasp.solvers.objectives import score_plan


class Subproblem(NamedTuple):
    bounds: Floats  # by objective
    plan: PlanArray
    gap: Wholes  # one number, that of `plan`
    values: Floats
    scratch: Floats
    ends: Ints


def make_subproblem(problem: Problem, near: Nearness, point: Floats, plan: PlanArray, gap: int) -> Subproblem:
    """Ask for plans that are nearer than `plan`, and as good as `point` in the requested objectives."""
    bounds = np.zeros_like(problem.offset)
    bounds[problem.objectives] = point * (1 + float_error(problem)) + LAST_DECIMAL / 2
    scratch = make_scratch(problem)
    return Subproblem(bounds, plan.copy(), np.array([gap], np.int64), bounds.copy(), scratch, make_ends(near))


@inlined
def within_bounds(problem: Problem, subproblem: Subproblem, values: Floats) -> bool:
    """Say whether no requested objective is above its bound."""
    within = True
    for objective in problem.objectives:
        within &= values[objective] <= subproblem.bounds[objective]
    return within


@not_inlined
def offer(problem: Problem, subproblem: Subproblem, plan: PlanArray, gap: int) -> None:
    """Keep a valid plan that is nearer, if it is within the bounds when scored in full."""
    score_plan(problem, plan, subproblem.values, subproblem.scratch)
    if within_bounds(problem, subproblem, subproblem.values):
        subproblem.gap[0] = gap
        for layer in range(2):
            for index in range(problem.size):
                subproblem.plan[layer, index] = plan[layer, index]
