"""A genetic algorithm on lists of tasks, in which every child is improved forward and backward."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine.justification import justify, set_deadlines
from hubasp.shop.engine.lists import copy_solution, keep_precedence, sort_by_keys
from hubasp.shop.engine.memory import Floats, Ints, at, copy_range, restore
from hubasp.shop.engine.moves import change
from hubasp.shop.engine.objectives import better
from hubasp.shop.engine.problem import ShopProblem, State, TaskList, make_solution
from hubasp.shop.engine.serial import evaluate

_AWAITED, _BEFORE, _WITHIN, _AFTER = range(4)


class ListPopulation(NamedTuple):
    sequences: Ints  # [member, position], in the order of their starts
    starts: Ints  # [member, task]
    values: Floats  # [member, objective]
    filled: Ints  # how many members there are so far
    child: TaskList
    mirror: TaskList
    deadlines: Ints
    tails: Ints  # the longest path from each task on


def make_population(problem: ShopProblem, members: int, tails: Ints) -> ListPopulation:
    """Allocate the room for a population that has no members yet."""
    sequences, starts = np.zeros((2, members, len(tails)), np.int64)
    child, mirror = make_solution(problem), make_solution(problem)
    values, filled = np.zeros((members, len(child.values))), np.zeros(1, np.int64)
    return ListPopulation(sequences, starts, values, filled, child, mirror, np.zeros_like(child.bays), tails)


@no_alloc_kernel
def breed(
    problem: ShopProblem,
    state: State,
    population: ListPopulation,
    best: TaskList,
    spread: float,
    rng: Rng,
    work: int,
) -> int:
    """Breed children, and improve `best` in place. Returns the work done, about `work`.

    Members are kept at least `spread` apart, in ticks for each task.
    """
    child, size, done = population.child, len(problem.release), 0
    copy_range(best.sequence, child.sequence, 0, size)  # for its running tasks
    while done < work:
        filling = population.filled[0] < len(population.values)
        if filling:
            _sample(problem, state, population, rng)
        else:
            _cross(problem, state, population, rng)
            restore(problem.forward.empty, state.memory)
            for _ in range(below(rng, 2) + below(rng, 2)):
                change(
                    problem, state, child, population.deadlines, problem.running, size - problem.running, rng
                )
        evaluate(problem, state, child)
        set_deadlines(problem, state, child, population.deadlines)
        justify(
            problem,
            state,
            child,
            population.mirror,
            population.deadlines,
            problem.forward.crew.words > 0 and one_in(rng, 2),
        )
        done += 3 * size
        if better(problem, child.values, best.values):
            copy_solution(child, best)
        place = population.filled[0] if filling else _loser(problem, state, population, spread * size)
        if place >= 0:
            population.filled[0] += filling
            copy_range(state.start, state.keys, 0, size)
            sort_by_keys(state, child.sequence, problem.running)
            copy_range(child.sequence, population.sequences[place], 0, size)
            copy_range(state.start, population.starts[place], 0, size)
            copy_range(child.values, population.values[place], 0, len(child.values))
    return done


@inlined
def _sample(problem: ShopProblem, state: State, population: ListPopulation, rng: Rng) -> None:
    """Make the child a random list that tends to have the tasks with the longest paths first."""
    network, keys, longest = problem.forward, state.keys, max(population.tails)
    noise, stagger = uniform(rng) * longest, uniform(rng) * longest * len(problem.weight) * below(rng, 2)
    for order in range(len(problem.weight)):
        offset = uniform(rng) * stagger
        for task in range(network.order_at[order], network.order_at[order + 1]):
            keys[task] = 8 * (offset + uniform(rng) * noise - population.tails[task])
    keep_precedence(network, keys, population.child.sequence, as_int64(0))
    sort_by_keys(state, population.child.sequence, problem.running)


@inlined
def _cross(problem: ShopProblem, state: State, population: ListPopulation, rng: Rng) -> None:
    """Make the child from two members: a stretch of the father's list, put whole into the mother's."""
    mother = population.sequences[_select(problem, population, rng)]
    father = population.sequences[_select(problem, population, rng)]
    network, keys, running, size = problem.forward, state.keys, problem.running, len(mother)
    first, last = running + below(rng, size - running), running + below(rng, size - running)
    first, last = min(first, last), max(first, last) + 1
    for position in range(size):
        keys[at(mother[position])] = _BEFORE if 2 * position < first + last - 1 else _AFTER
    for position in range(first, last):
        keys[at(father[position])] = _WITHIN
    for position in range(last - 1, running - 1, -1):  # what the stretch waits for goes before it
        task = father[position]
        if keys[task] == _WITHIN or keys[task] == _AWAITED:
            for link in range(at(network.pred_at[task]), at(network.pred_at[task + 1])):
                earlier = at(network.preds[link])
                keys[earlier] = _WITHIN if keys[earlier] == _WITHIN else _AWAITED
    for position in range(first, size):  # and what waits for it goes after
        task = father[position]
        if keys[task] == _BEFORE:
            for link in range(at(network.pred_at[task]), at(network.pred_at[task + 1])):
                if keys[at(network.preds[link])] >= _WITHIN:
                    keys[task] = _AFTER
    child, count = population.child.sequence, 0
    for task in mother:
        child[at(count)] = task
        count += keys[at(task)] < _WITHIN
    for position in range(first, last):
        child[at(count)], count = father[position], count + 1
    for task in mother:
        if keys[at(task)] == _AFTER:
            child[at(count)], count = task, count + 1


@inlined
def _select(problem: ShopProblem, population: ListPopulation, rng: Rng) -> int:
    """Pick a parent: half the time any member, and else the better of two."""
    one, other = below(rng, len(population.values)), below(rng, len(population.values))
    by_chance = one_in(rng, 2)
    return one if by_chance or better(problem, population.values[one], population.values[other]) else other


@inlined
def _loser(problem: ShopProblem, state: State, population: ListPopulation, spread: float) -> int:
    """The member that the child replaces, or -1: its nearest if that is too near, and else the worst."""
    values, worst = population.values, 0
    for member in range(1, len(values)):
        if better(problem, values[worst], values[member]):
            worst = member
    if better(problem, values[worst], population.child.values):
        return -1
    loser, least = worst, spread
    for member in range(len(values)):
        distance, starts = 0, population.starts[member]
        for task in range(len(starts)):
            distance += abs(starts[task] - state.start[task])
        if distance <= spread:
            if better(problem, values[member], population.child.values):
                return -1
            if distance <= least:
                loser, least = member, distance
    return loser
