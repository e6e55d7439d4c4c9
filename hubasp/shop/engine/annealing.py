"""Simulated annealing on one list of tasks. A schedule is generated again only from the first change."""

import math
from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine import tuning
from hubasp.shop.engine.justification import justify, set_deadlines
from hubasp.shop.engine.lists import copy_solution
from hubasp.shop.engine.memory import NONE, Floats, Ints, copy_range, restore
from hubasp.shop.engine.moves import change, log_uniform
from hubasp.shop.engine.objectives import better
from hubasp.shop.engine.perturbation import retime
from hubasp.shop.engine.problem import (
    DRIFT,
    MAKESPAN,
    SLIP,
    TARDINESS,
    ShopProblem,
    State,
    TaskList,
    make_solution,
)
from hubasp.shop.engine.serial import complete, evaluate, generate


class Annealer(NamedTuple):
    current: TaskList
    trial: TaskList
    mirror: TaskList
    starts: Ints  # of the current schedule
    urgent: Ints  # by order: it is late in that schedule, or else the last to finish
    deadlines: Ints
    saved: Ints  # the memory at the cut
    moved: Ints  # how many tasks are not at their previous starts, and then their positions
    inverse_temperatures: Floats  # by objective


def make_annealer(problem: ShopProblem, state: State) -> Annealer:
    """Allocate the room that annealing takes."""
    current, trial, mirror = (make_solution(problem) for _ in range(3))
    urgent, deadlines = np.zeros((2, len(state.orders)), np.int64)
    saved = np.zeros_like(state.memory)
    starts, moved = np.zeros_like(state.start), np.zeros(len(state.start) + 2, np.int64)
    return Annealer(
        current, trial, mirror, starts, urgent, deadlines, saved, moved, np.zeros_like(current.values)
    )


@no_alloc_kernel
def anneal(
    problem: ShopProblem, state: State, annealer: Annealer, best: TaskList, rng: Rng, work: int
) -> int:
    """Anneal the current solution, and improve `best` in place. Returns the work done, about `work`."""
    current, trial, size = annealer.current, annealer.trial, len(problem.release)
    evaluate(problem, state, current)
    _note_current(problem, state, annealer)
    done = size
    while done < work:
        justifies = uniform(rng) < tuning.SHARE_JUSTIFIED
        cut, reach = _choose_stretch(problem, annealer, rng)
        restore(problem.forward.empty, state.memory)
        generate(problem.forward, state, current, cut)
        restore(state.memory, annealer.saved)
        done += cut
        for _ in range(1 if justifies else tuning.MOVES_AT_A_CUT):
            restore(annealer.saved, state.memory)
            copy_solution(current, trial)
            if len(problem.previous_start) and uniform(rng) < tuning.SHARE_RETIMED:
                retime(problem, state, trial, annealer.starts, cut, reach, rng)
            else:
                change(problem, state, trial, annealer.urgent, cut, reach, rng)
            allowed = -math.log(1.0 - uniform(rng))
            if not (justifies or _is_hopeful(problem, state, annealer, allowed, cut + reach)):
                done += state.counts[0].placed - cut + size // 8
                continue
            complete(problem, state, trial)
            done += size - cut + size // 8
            if justifies:
                _justify(problem, state, annealer, rng)
                done += 2 * size
            if _rise(problem, annealer) <= allowed:
                copy_solution(trial, current)
                _note_current(problem, state, annealer)
            if better(problem, trial.values, best.values):
                copy_solution(trial, best)
            if done >= work:
                break
    return done


@inlined
def _choose_stretch(problem: ShopProblem, annealer: Annealer, rng: Rng) -> tuple[int, int]:
    """Pick the first position that may change, and how many from there on may be picked for a move.

    With a previous schedule, that is mostly around a task that has moved.
    """
    size = len(problem.release)
    middle = below(rng, size)
    values = annealer.current.values
    if (values[SLIP] > 0 or (len(problem.previous_start) and values[TARDINESS] > 0)) and one_in(rng, 3):
        for _ in range(size):
            middle = below(rng, size)
            if annealer.urgent[problem.forward.tasks[annealer.current.sequence[middle]].order]:
                break
    elif annealer.moved[0] and not one_in(rng, 10):
        count = annealer.moved[0]
        middle = annealer.moved[log_uniform(rng, count) if one_in(rng, 3) else 1 + below(rng, count)]
    half = 4 + log_uniform(rng, size // 4 if len(problem.previous_start) else size)
    cut = min(size - 1, max(problem.running, middle - half))
    return cut, min(size - cut, 2 * half)


@inlined
def _justify(problem: ShopProblem, state: State, annealer: Annealer, rng: Rng) -> None:
    """Improve the trial forward and backward.

    Half the time, a late order is first drawn toward its due date, and pushes what is in its way.
    """
    deadlines, trial = annealer.deadlines, annealer.trial
    set_deadlines(problem, state, trial, deadlines)
    pull, slack, keeps_bays = one_in(rng, 2), one_in(rng, 2), one_in(rng, 2)
    for order in range(len(deadlines)):
        if not slack:
            deadlines[order] = state.orders[order].finish
        if pull and 0 < problem.due[order] < deadlines[order] and one_in(rng, 2):
            deadlines[order] = problem.due[order]
        if keeps_bays:
            trial.bays[order] = state.orders[order].bay
    justify(
        problem, state, trial, annealer.mirror, deadlines, problem.forward.crew.words > 0 and one_in(rng, 2)
    )


@inlined
def _rise(problem: ShopProblem, annealer: Annealer) -> float:
    """How much worse the trial is than the current solution, in units of the temperature."""
    rise, trial, current = 0.0, annealer.trial.values, annealer.current.values
    for objective in problem.objectives:
        rise += (trial[objective] - current[objective]) * annealer.inverse_temperatures[objective]
    return rise


@inlined
def _is_hopeful(problem: ShopProblem, state: State, annealer: Annealer, allowed: float, changed: int) -> bool:
    """Generate the trial piece by piece, and say whether it is worth completing.

    It is not once it has drifted more than the rest is likely to make up for, or if it is still the current
    schedule past the position up to which it was `changed`.
    """
    weights = annealer.inverse_temperatures
    if weights[DRIFT] == 0:
        return True
    counts, size, values = state.counts[0], len(state.start), annealer.current.values
    gain = values[TARDINESS] * weights[TARDINESS] + values[DRIFT] * weights[DRIFT]
    differs, rise = False, 0.0
    while counts.read + tuning.PIECE < size:
        placed = counts.placed
        generate(problem.forward, state, annealer.trial, counts.read + tuning.PIECE)
        for task in state.sequence[placed : counts.placed]:
            now, before, wish = state.start[task], annealer.starts[task], problem.previous_start[task]
            differs |= now != before
            rise += (wish != NONE) * (abs(now - wish) - abs(before - wish)) * weights[DRIFT]
        if counts.placed > changed and (not differs or rise > allowed + tuning.LIKELY_GAIN * gain):
            return False
    return True


@inlined
def _note_current(problem: ShopProblem, state: State, annealer: Annealer) -> None:
    """Remember the starts, moved tasks and urgent orders of the current schedule, which is in `state`."""
    copy_range(state.start, annealer.starts, 0, len(state.start))
    count = 0
    for position in range(len(problem.previous_start)):
        task = annealer.current.sequence[position]
        annealer.moved[count + 1] = position
        count += state.start[task] != problem.previous_start[task]
    annealer.moved[0] = count
    values = annealer.current.values
    last = NONE if values[TARDINESS] > 0 and problem.leading == TARDINESS else values[MAKESPAN]
    for order in range(len(annealer.urgent)):
        finish = state.orders[order].finish
        annealer.urgent[order] = finish > problem.due[order] or finish == last
    for task in problem.fixed:
        annealer.urgent[problem.forward.tasks[task].order] |= state.start[task] > problem.release[task]
