"""Simulated annealing on one list of tasks. A schedule is generated again only from the first change."""

import math
from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine.arrays import copy_range, copy_solution, record_of
from hubasp.shop.engine.justification import justify, set_deadlines
from hubasp.shop.engine.moves import change, log_uniform
from hubasp.shop.engine.problem import (
    BAY,
    DRIFT,
    FINISH,
    MAKESPAN,
    NONE,
    ORDER,
    PLACED,
    READ,
    TARDINESS,
    Floats,
    Ints,
    Problem,
    Solution,
    State,
    make_solution,
)
from hubasp.shop.engine.serial import better, complete, evaluate, generate, restore
from hubasp.shop.engine.steadying import retime

_MOVES_AT_A_CUT = 12
_SHARE_JUSTIFIED = 0.3  # of the cuts, at which one move is followed by forward-backward improvement
_SHARE_RETIMED = 0.7  # of the moves, where there is a previous schedule
_PIECE = 24  # tasks, after which a trial may be given up
_LIKELY_GAIN = 0.1  # the share of its cost that a trial may still make up for


class Annealer(NamedTuple):
    current: Solution
    trial: Solution
    mirror: Solution
    starts: Ints  # of the current schedule
    urgent: Ints  # by order: it is late in that schedule, or else the last to finish
    deadlines: Ints
    saved: Ints  # the memory at the cut
    moved: Ints  # how many tasks are not at their previous starts, and then their positions


def make_annealer(problem: Problem, state: State) -> Annealer:
    current, trial, mirror = (make_solution(problem) for _ in range(3))
    by_order = np.zeros_like(current.bays), np.zeros_like(current.bays)
    return Annealer(
        current,
        trial,
        mirror,
        np.zeros_like(state.start),
        *by_order,
        np.zeros_like(state.memory),
        np.zeros(len(state.start) + 2, np.int64),
    )


@no_alloc_kernel
def anneal(
    problem: Problem, state: State, annealer: Annealer, best: Solution, coldness: Floats, rng: Rng, work: int
) -> int:
    """`coldness` is 1 over each objective's temperature. Returns the work done, which is about `work`."""
    current, trial, size = annealer.current, annealer.trial, len(problem.release)
    evaluate(problem, state, current)
    _take_note(problem, state, annealer)
    done = size
    while done < work:
        justifies = uniform(rng) < _SHARE_JUSTIFIED
        cut, reach = _choose_stretch(problem, annealer, rng)
        restore(problem.forward.empty, state.memory)
        generate(problem.forward, state, current, cut)
        restore(state.memory, annealer.saved)
        done += cut
        for _ in range(1 if justifies else _MOVES_AT_A_CUT):
            restore(annealer.saved, state.memory)
            copy_solution(current, trial)
            if len(problem.previous) and uniform(rng) < _SHARE_RETIMED:
                retime(problem, state, trial, annealer.starts, cut, reach, rng)
            else:
                change(problem, state, trial, annealer.urgent, cut, reach, rng)
            allowed = -math.log(1.0 - uniform(rng))
            is_hopeful = justifies or _is_hopeful(problem, state, annealer, coldness, allowed, cut + reach)
            if not is_hopeful:
                done += state.memory[PLACED] - cut + size // 8
                continue
            complete(problem, state, trial)
            done += size - cut + size // 8
            if justifies:
                _justify(problem, state, annealer, rng)
                done += 2 * size
            if _rise(problem, trial.values, current.values, coldness) <= allowed:
                copy_solution(trial, current)
                _take_note(problem, state, annealer)
            if better(problem, trial.values, best.values):
                copy_solution(trial, best)
            if done >= work:
                break
    return done


@inlined
def _choose_stretch(problem: Problem, annealer: Annealer, rng: Rng) -> tuple[int, int]:
    """The first position that may change, and how many from there on may be picked for a move.

    With a previous schedule, that is mostly around a task that has moved.
    """
    size = len(problem.release)
    middle = below(rng, size)
    if len(problem.previous) and annealer.current.values[TARDINESS] > 0 and one_in(rng, 3):
        for _ in range(size):
            middle = below(rng, size)
            if annealer.urgent[problem.forward.tasks[annealer.current.sequence[middle], ORDER]]:
                break
    elif annealer.moved[0] and not one_in(rng, 10):
        count = annealer.moved[0]
        middle = annealer.moved[log_uniform(rng, count) if one_in(rng, 3) else 1 + below(rng, count)]
    half = 4 + log_uniform(rng, size // 4 if len(problem.previous) else size)
    cut = min(size - 1, max(problem.running, middle - half))
    return cut, min(size - cut, 2 * half)


@inlined
def _justify(problem: Problem, state: State, annealer: Annealer, rng: Rng) -> None:
    """Half the time, a late order is first drawn toward its due date, and pushes what is in its way."""
    deadlines, trial = annealer.deadlines, annealer.trial
    set_deadlines(problem, state, trial, deadlines)
    pull, slack, keeps_bays = one_in(rng, 2), one_in(rng, 2), one_in(rng, 2)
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
def _rise(problem: Problem, values: Floats, current: Floats, coldness: Floats) -> float:
    rise = 0.0
    for objective in problem.objectives:
        rise += (values[objective] - current[objective]) * coldness[objective]
    return rise


@inlined
def _is_hopeful(
    problem: Problem, state: State, annealer: Annealer, coldness: Floats, allowed: float, changed: int
) -> bool:
    """Generate the trial piece by piece. False once it has drifted more than the rest is likely to make up
    for, or if it is still the current schedule past the position up to which it was `changed`.
    """
    if coldness[DRIFT] == 0:
        return True
    memory, size, values = state.memory, len(state.start), annealer.current.values
    gain = values[TARDINESS] * coldness[TARDINESS] + values[DRIFT] * coldness[DRIFT]
    differs, rise = False, 0.0
    while memory[READ] + _PIECE < size:
        placed = memory[PLACED]
        generate(problem.forward, state, annealer.trial, memory[READ] + _PIECE)
        for task in state.sequence[placed : memory[PLACED]]:
            now, before, wish = state.start[task], annealer.starts[task], problem.previous[task, 0]
            differs |= now != before
            rise += (wish != NONE) * (abs(now - wish) - abs(before - wish)) * coldness[DRIFT]
        if memory[PLACED] > changed and (not differs or rise > allowed + _LIKELY_GAIN * gain):
            return False
    return True


@inlined
def _take_note(problem: Problem, state: State, annealer: Annealer) -> None:
    copy_range(state.start, annealer.starts, 0, len(state.start))
    count = 0
    for position in range(len(problem.previous)):
        task = annealer.current.sequence[position]
        annealer.moved[count + 1] = position
        count += state.start[task] != problem.previous[task, 0]
    annealer.moved[0] = count
    values = annealer.current.values
    last = NONE if values[TARDINESS] > 0 and problem.objectives[0] == TARDINESS else values[MAKESPAN]
    for order in range(len(annealer.urgent)):
        finish = state.memory[record_of(order) + FINISH]
        annealer.urgent[order] = finish > problem.due[order] or finish == last
