"""Branch and bound over every list of tasks and every choice of bays, for small shops.

Drift aside, no objective gains by a later start. So some best schedule is one that serial generation makes
from its own tasks in the order of their starts, and only such lists are followed.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.shop.engine.arrays import copy_solution
from hubasp.shop.engine.bounds import relax
from hubasp.shop.engine.problem import (
    BAY,
    BAY_SIZE,
    DRIFT,
    FREE_AT,
    MAKESPAN,
    NONE,
    OCCUPANT,
    ORDER,
    Ints,
    Network,
    Problem,
    Solution,
    State,
    copy_of,
    make_solution,
    make_state,
)
from hubasp.shop.engine.serial import better, generate, record_of, restore
from hubasp.shop.engine.subsolver import Found, Known, Subsolver

MOST_TASKS = 40
_MOST_NODES = 500_000
_DEPTH, _PAST_HORIZON = range(2)


class Tree(NamedTuple):
    path: Solution
    saved: Ints  # the memory at each depth
    choice: Ints  # at each depth, the next task × the number of bays + the next of its order's bays
    placed: Ints
    twin: Ints  # by bay: the first one that the same orders may use
    status: Ints


def can_prove(problem: Problem) -> bool:
    return len(problem.release) <= MOST_TASKS and DRIFT not in problem.objectives


def prove(problem: Problem, known: Known, slice_work: int) -> Subsolver:
    """Gives up when the tree turns out to be large."""
    network, size, state = problem.forward, len(problem.release), make_state(problem)
    users = np.zeros(((network.profile_at - network.bays_at) // BAY_SIZE, len(problem.weight)), bool)
    users[network.options, np.repeat(np.arange(len(problem.weight)), np.diff(network.option_at))] = True
    twin = np.array([(users == own).all(axis=1).argmax() for own in users], np.int64)
    choice, placed = np.zeros(size + 1, np.int64), np.zeros(size, np.int64)
    saved, status = np.zeros((size + 1, len(state.memory)), np.int64), np.array([NONE, 0], np.int64)
    tree = Tree(make_solution(problem), saved, choice, placed, twin, status)
    tree.path.sequence[:] = known.best.sequence  # for its running tasks
    nodes = max(1, slice_work // size)
    for _ in range(_MOST_NODES // nodes):
        best = copy_of(known.best)
        left = _explore(problem, state, tree, best, nodes)
        known = yield Found(best, (nodes - left) * size, proven=left > 0 and not status[_PAST_HORIZON])
        if left:
            return


@no_alloc_kernel
def _explore(problem: Problem, state: State, tree: Tree, best: Solution, nodes: int) -> int:
    """Try up to `nodes` branches, and return how many of them were not needed."""
    network, path, memory, size = problem.forward, tree.path, state.memory, len(problem.release)
    depth, bays = tree.status[_DEPTH], max(1, len(tree.twin))
    if depth == NONE:
        depth = problem.running
        restore(network.empty, memory)
        generate(network, state, path, depth)
        restore(memory, tree.saved[depth])
        for task in path.sequence[:depth]:
            tree.placed[task] = 1
    while nodes:
        task, option = divmod(tree.choice[depth], bays)
        if task == size:
            if depth == problem.running:
                break
            depth -= 1
            tree.placed[path.sequence[depth]] = 0
            continue
        order = network.tasks[task, ORDER]
        opens = len(tree.twin) > 0 and tree.saved[depth, record_of(order) + BAY] == NONE
        options = network.options[network.option_at[order] : network.option_at[order + 1]]
        is_ready = _is_ready(network, tree.placed, task)
        has_more = is_ready and opens and option + 1 < len(options)
        tree.choice[depth] += 1 if has_more else bays - option
        if not is_ready or (opens and not _is_a_choice(network, tree, depth, options, option)):
            continue
        nodes -= 1
        path.sequence[depth] = task
        if opens:
            path.bays[order] = options[option]
        restore(tree.saved[depth], memory)
        generate(network, state, path, depth + 1)
        start, before = state.start[task], path.sequence[depth - 1]
        if depth > problem.running and start < state.start[before] + (task < before and not opens):
            continue  # the same schedule has a list in the order of starts, and of numbers among equals
        restore(memory, tree.saved[depth + 1])
        tree.placed[task] = 1
        if relax(problem, state, tree.placed, start, path.values) and better(
            problem, path.values, best.values
        ):
            if depth + 1 < size:
                depth += 1
                tree.choice[depth] = 0
                continue
            if path.values[MAKESPAN] > problem.horizon:
                tree.status[_PAST_HORIZON] = 1
            else:
                copy_solution(path, best)
        tree.placed[task] = 0
    tree.status[_DEPTH] = depth
    return nodes


@inlined
def _is_ready(network: Network, placed: Ints, task: int) -> bool:
    ready = not placed[task]
    for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
        ready = ready and placed[earlier] != 0
    return ready


@inlined
def _is_a_choice(network: Network, tree: Tree, depth: int, options: Ints, option: int) -> bool:
    """The bay has no unfinished order, and no bay before it is just the same."""
    memory, own = tree.saved[depth], network.bays_at + options[option] * BAY_SIZE
    for other in options[:option]:
        place = network.bays_at + other * BAY_SIZE
        alike = (
            tree.twin[other] == tree.twin[options[option]]
            and memory[place + FREE_AT] == memory[own + FREE_AT]
        )
        if alike and memory[place + OCCUPANT] == NONE:
            return False
    return bool(memory[own + OCCUPANT] == NONE)
