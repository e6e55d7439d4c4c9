"""One search for a nearer plan: the values that it must keep, and the nearest such plan so far."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.solvers.core.nearness import Nearness, make_ends
from hubasp.solvers.core.problem import Floats, Ints, PlanArray, Problem, Wholes, make_scratch
from hubasp.solvers.core.rounding import LAST_DECIMAL, float_error
from hubasp.solvers.objectives import score_plan


class Quest(NamedTuple):
    ceilings: Floats  # by objective
    plan: PlanArray
    gap: Wholes  # one number, that of `plan`
    values: Floats
    scratch: Floats
    ends: Ints


def make_quest(problem: Problem, near: Nearness, point: Floats, plan: PlanArray, gap: int) -> Quest:
    """For plans that are nearer than `plan`, and as good as `point` in the requested objectives."""
    ceilings = np.zeros_like(problem.offset)
    ceilings[problem.objectives] = point * (1 + float_error(problem)) + LAST_DECIMAL / 2
    scratch = make_scratch(problem)
    return Quest(ceilings, plan.copy(), np.array([gap], np.int64), ceilings.copy(), scratch, make_ends(near))


@inlined
def within_ceilings(problem: Problem, quest: Quest, values: Floats) -> bool:
    within = True
    for objective in problem.objectives:
        within &= values[objective] <= quest.ceilings[objective]
    return within


@not_inlined
def offer(problem: Problem, quest: Quest, plan: PlanArray, gap: int) -> None:
    """Keep a valid plan that is nearer, if it is good enough when scored afresh."""
    score_plan(problem, plan, quest.values, quest.scratch)
    if within_ceilings(problem, quest, quest.values):
        quest.gap[0] = gap
        for layer in range(2):
            for index in range(problem.size):
                quest.plan[layer, index] = plan[layer, index]
