"""Branch and bound over every list of tasks and every choice of bays, for small shops.

Drift aside, no objective gains by a later start. Write a schedule as its (start, task, bay) in the order of
starts. Branches are followed in the order of those lists, and one is cut only if it holds nothing better, or
if an earlier list is as good. So the first of the best lists is always reached.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.shop.engine.arrays import copy_solution, record_of
from hubasp.shop.engine.bounds import relax
from hubasp.shop.engine.dominance import Seen, is_dominated, make_seen
from hubasp.shop.engine.problem import (
    BAY,
    BAY_SIZE,
    DRIFT,
    DURATION,
    FREE_AT,
    MAKESPAN,
    NEVER,
    NONE,
    OCCUPANT,
    ORDER,
    TAIL,
    Ints,
    Network,
    Problem,
    Solution,
    State,
    copy_of,
    make_solution,
    make_state,
)
from hubasp.shop.engine.serial import better, generate, restore, works_in_a_gap
from hubasp.shop.engine.subsolver import Found, Known, Subsolver

_MOST_TASKS = 40
_MOST_NODES = 3_000_000
_DEPTH, _PAST_HORIZON = range(2)
_START, _TASK, _BAY = range(3)


class Tree(NamedTuple):
    path: Solution
    saved: Ints  # the memory at each depth
    branches: Ints  # [depth, branch, start or task or bay]; the start is NEVER once it has been followed
    branch_count: Ints  # by depth
    placed: Ints
    twin: Ints  # by bay: the first one that the same orders may use
    status: Ints


def can_prove(problem: Problem) -> bool:
    tasks = problem.forward.tasks
    fits_32_bits = problem.horizon + tasks[:, [DURATION, TAIL]].sum() < 2**31
    return len(tasks) <= _MOST_TASKS and DRIFT not in problem.objectives and fits_32_bits


def prove(problem: Problem, known: Known, slice_work: int) -> Subsolver:
    """Gives up when the tree turns out to be large."""
    state, size = make_state(problem), len(problem.release)
    tree, seen = _make_tree(problem, state), make_seen(problem)
    tree.path.sequence[:] = known.best.sequence  # for its running tasks
    nodes = max(1, slice_work // size)
    for _ in range(_MOST_NODES // nodes):
        best = copy_of(known.best)
        left = _explore(problem, state, tree, seen, best, nodes)
        known = yield Found(best, (nodes - left) * size, proven=left > 0 and not tree.status[_PAST_HORIZON])
        if left:
            return


def _make_tree(problem: Problem, state: State) -> Tree:
    network, size = problem.forward, len(problem.release)
    users = np.zeros(((network.users_at - network.bays_at) // BAY_SIZE, len(problem.weight)), bool)
    users[network.options, np.repeat(np.arange(len(problem.weight)), np.diff(network.option_at))] = True
    return Tree(
        path=make_solution(problem),
        saved=np.zeros((size + 1, len(state.memory)), np.int64),
        branches=np.zeros((size, size * max(1, len(users)), 3), np.int64),
        branch_count=np.zeros(size, np.int64),
        placed=np.zeros(size, np.int64),
        twin=np.array([(users == own).all(axis=1).argmax() for own in users], np.int64),
        status=np.array([NONE, 0], np.int64),
    )


@no_alloc_kernel
def _explore(problem: Problem, state: State, tree: Tree, seen: Seen, best: Solution, nodes: int) -> int:
    """Follow up to `nodes` branches, and return how many of them were not needed."""
    network, path, depth = problem.forward, tree.path, tree.status[_DEPTH]
    is_new = depth == NONE  # whether the branches at this depth are still to be listed
    if is_new:
        depth = problem.running
        restore(network.empty, state.memory)
        generate(network, state, path, depth)
        restore(state.memory, tree.saved[depth])
        for task in path.sequence[:depth]:
            tree.placed[task] = 1
    while True:
        if is_new:
            _list_branches(problem, state, tree, depth)
        is_new, branch = False, tree.branches[depth, _next_branch(tree, depth)]
        if nodes == 0 or (branch[_START] == NEVER and depth == problem.running):
            tree.status[_DEPTH] = depth
            return nodes
        if branch[_START] == NEVER:
            depth -= 1
            tree.placed[path.sequence[depth]] = 0
            continue
        start, task, branch[_START], nodes = branch[_START], branch[_TASK], NEVER, nodes - 1
        _follow(network, state, tree, depth, task, branch[_BAY])
        restore(state.memory, tree.saved[depth + 1])
        tree.placed[task] = 1
        if relax(problem, state, tree.placed, start, path.values) and better(
            problem, path.values, best.values
        ):
            if works_in_a_gap(problem, state, task):
                tree.status[_PAST_HORIZON] = 1
            elif depth + 1 < len(path.sequence):
                is_new = not is_dominated(network, state, tree.placed, seen)
            elif path.values[MAKESPAN] > problem.horizon:
                tree.status[_PAST_HORIZON] = 1
            else:
                copy_solution(path, best)
        tree.placed[task], depth = is_new, depth + is_new


@inlined
def _follow(network: Network, state: State, tree: Tree, depth: int, task: int, bay: int) -> None:
    tree.path.sequence[depth] = task
    if bay != NONE:
        tree.path.bays[network.tasks[task, ORDER]] = bay
    restore(tree.saved[depth], state.memory)
    generate(network, state, tree.path, depth + 1)


@inlined
def _list_branches(problem: Problem, state: State, tree: Tree, depth: int) -> None:
    """Among equal starts a lower number goes first, unless that task had to wait for its bay."""
    network, before, count = problem.forward, tree.path.sequence[max(depth - 1, 0)], 0
    for task in range(len(tree.placed)):
        order = network.tasks[task, ORDER]
        options = network.options[network.option_at[order] : network.option_at[order + 1]]
        opens = len(options) > 0 and tree.saved[depth, record_of(order) + BAY] == NONE
        for option in range((len(options) if opens else 1) * _is_ready(network, tree.placed, task)):
            if opens and not _is_a_choice(network, tree, depth, options, option):
                continue
            bay = options[option] if opens else NONE
            _follow(network, state, tree, depth, task, bay)
            if depth == problem.running or state.start[task] >= state.start[before] + (
                task < before and not opens
            ):
                branch, count = tree.branches[depth, count], count + 1
                branch[_START], branch[_TASK], branch[_BAY] = state.start[task], task, bay
    tree.branches[depth, 0, _START] = tree.branches[depth, 0, _START] if count else NEVER
    tree.branch_count[depth] = count


@inlined
def _next_branch(tree: Tree, depth: int) -> int:
    branches, first = tree.branches[depth], 0
    for branch in range(tree.branch_count[depth]):
        if branches[branch, _START] < branches[first, _START]:
            first = branch
    return first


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
        is_twin = tree.twin[other] == tree.twin[options[option]]
        if is_twin and memory[place + OCCUPANT] == NONE and memory[place + FREE_AT] == memory[own + FREE_AT]:
            return False
    return bool(memory[own + OCCUPANT] == NONE)
