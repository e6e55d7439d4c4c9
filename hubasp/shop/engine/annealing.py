"""Simulated annealing on one list of tasks. A schedule is generated again only from the first change."""

import math
from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine.arrays import copy_range, copy_solution
from hubasp.shop.engine.justification import justify, set_deadlines
from hubasp.shop.engine.moves import change
from hubasp.shop.engine.problem import (
    BAY,
    FINISH,
    MAKESPAN,
    Floats,
    Ints,
    Problem,
    Solution,
    State,
    make_solution,
)
from hubasp.shop.engine.serial import better, complete, evaluate, generate, record_of, restore

_MOVES_AT_A_CUT = 12


class Annealer(NamedTuple):
    current: Solution
    trial: Solution
    mirror: Solution
    starts: Ints  # of the current schedule
    urgent: Ints  # by order: it is late in that schedule, or else the last to finish
    deadlines: Ints
    saved: Ints  # the memory at the cut


def make_annealer(problem: Problem, state: State) -> Annealer:
    current, trial, mirror = (make_solution(problem) for _ in range(3))
    by_order = np.zeros_like(current.bays), np.zeros_like(current.bays)
    return Annealer(
        current, trial, mirror, np.zeros_like(state.start), *by_order, np.zeros_like(state.memory)
    )


@no_alloc_kernel
def anneal(
    problem: Problem,
    state: State,
    annealer: Annealer,
    best: Solution,
    coldness: Floats,
    rng: Rng,
    work: int,
    P: Floats,
) -> int:
    """`coldness` is 1 over each objective's temperature. Returns the work done, which is about `work`."""
    current, trial, size = annealer.current, annealer.trial, len(problem.release)
    evaluate(problem, state, current)
    _take_note(problem, state, annealer)
    done = size
    while done < work:
        justifies = uniform(rng) < P[4]
        cut = max(problem.running, below(rng, size + size // 4) - size // 4)
        restore(problem.forward.empty, state.memory)
        generate(problem.forward, state, current, cut)
        restore(state.memory, annealer.saved)
        done += cut
        for _ in range(1 if justifies else _MOVES_AT_A_CUT):
            restore(annealer.saved, state.memory)
            copy_solution(current, trial)
            change(problem, state, trial, annealer.starts, annealer.urgent, cut, rng, P)
            complete(problem, state, trial)
            done += size - cut + size // 16
            if justifies:
                _justify(problem, state, annealer, rng, P)
                done += 2 * size
            if _is_accepted(problem, trial.values, current.values, coldness, rng):
                copy_solution(trial, current)
                _take_note(problem, state, annealer)
            if better(problem, trial.values, best.values):
                copy_solution(trial, best)
            if done >= work:
                break
    return done


@inlined
def _justify(problem: Problem, state: State, annealer: Annealer, rng: Rng, P: Floats) -> None:
    """Half the time, a late order is first drawn toward its due date, and pushes what is in its way."""
    deadlines, trial = annealer.deadlines, annealer.trial
    set_deadlines(problem, state, trial, deadlines)
    pull, slack, keeps_bays = uniform(rng) < P[5], uniform(rng) < P[6], one_in(rng, 2)
    for order in range(len(deadlines)):
        record = record_of(order)
        if not slack:
            deadlines[order] = state.memory[record + FINISH]
        if pull and 0 < problem.due[order] < deadlines[order] and one_in(rng, 2):
            deadlines[order] = problem.due[order]
        if keeps_bays:
            trial.bays[order] = state.memory[record + BAY]
    justify(problem, state, trial, annealer.mirror, deadlines)


@inlined
def _is_accepted(problem: Problem, values: Floats, current: Floats, coldness: Floats, rng: Rng) -> bool:
    rise = 0.0
    for objective in problem.objectives:
        rise += (values[objective] - current[objective]) * coldness[objective]
    return rise <= -math.log(1.0 - uniform(rng))


@inlined
def _take_note(problem: Problem, state: State, annealer: Annealer) -> None:
    copy_range(state.start, annealer.starts, 0, len(state.start))
    for order in range(len(annealer.urgent)):
        finish = state.memory[record_of(order) + FINISH]
        annealer.urgent[order] = finish > problem.due[order] or finish == annealer.current.values[MAKESPAN]
