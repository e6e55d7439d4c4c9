"""Branch and bound over every list of tasks and every choice of bays, for small shops.

No objective that it handles gains by a later start. Write a schedule as its (start, task, bay) in the order
of starts. Branches are followed in the order of those lists, and one is cut only if it holds nothing better,
or if an earlier list is as good. So the first of the best lists is always reached.
"""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.jit import inlined, no_alloc_kernel
from hubasp.shop.engine import tuning
from hubasp.shop.engine.bounds import relax
from hubasp.shop.engine.dominance import Seen, is_dominated, make_seen
from hubasp.shop.engine.encoding import ShopEncoding
from hubasp.shop.engine.features import BASIC
from hubasp.shop.engine.lists import copy_solution
from hubasp.shop.engine.memory import NEVER, NONE, Ints, Records, make_records, restore
from hubasp.shop.engine.objectives import better
from hubasp.shop.engine.problem import (
    MAKESPAN,
    Network,
    ShopProblem,
    State,
    TaskList,
    copy_of,
    make_solution,
    make_state,
)
from hubasp.shop.engine.serial import generate, works_in_a_gap
from hubasp.shop.engine.subsolver import Found, Known, Subsolver

HANDLED = BASIC


class Branch:
    start: int  # NEVER once it has been followed
    task: int
    bay: int


class ProofTree(NamedTuple):
    path: TaskList
    saved: Ints  # the memory at each depth
    branches: Records[Branch]  # those of each depth, one depth after the other
    branch_at: Ints  # by depth: where its branches begin
    placed: Ints  # by task: whether it is on the path
    bay_kinds: Ints  # by bay: the first one that the same orders may use
    depth: Ints  # one number: where the search goes on, or NONE before it has begun
    is_unsure: Ints  # one flag: a better schedule may lie past the horizon or in a gap


def can_prove(encoding: ShopEncoding) -> bool:
    """Whether the shop is small enough, and uses only what the proof handles."""
    tasks = encoding.problem.forward.tasks
    fits_32_bits = encoding.horizon + tasks["duration"].sum() + tasks["tail"].sum() < 2**31
    return len(tasks) <= tuning.MOST_PROOF_TASKS and encoding.features <= HANDLED and bool(fits_32_bits)


def prove(problem: ShopProblem, known: Known, slice_work: int) -> Subsolver:
    """Search the tree for a schedule better than the best known one. Gives up if the tree is large."""
    state, size = make_state(problem), len(problem.release)
    tree, seen = _make_tree(problem, state), make_seen(problem)
    tree.path.sequence[:] = known.best.sequence  # for its running tasks
    nodes = max(1, slice_work // size)
    for _ in range(tuning.MOST_PROOF_NODES // nodes):
        best = copy_of(known.best)
        left = _explore(problem, state, tree, seen, best, nodes)
        known = yield Found(best, (nodes - left) * size, proven=left > 0 and not tree.is_unsure[0])
        if left:
            return


def _make_tree(problem: ShopProblem, state: State) -> ProofTree:
    """Allocate the room for a search that has not begun."""
    network, size = problem.forward, len(problem.release)
    users = np.zeros((len(state.bays), len(state.orders)), bool)
    users[network.options, np.repeat(np.arange(len(state.orders)), np.diff(network.option_at))] = True
    return ProofTree(
        path=make_solution(problem),
        saved=np.zeros((size + 1, len(state.memory)), np.int64),
        branches=make_records(Branch, size * size * max(1, len(users))),
        branch_at=np.zeros(size + 1, np.int64),
        placed=np.zeros(size, np.int64),
        bay_kinds=np.array([(users == orders).all(axis=1).argmax() for orders in users], np.int64),
        depth=np.array([NONE], np.int64),
        is_unsure=np.zeros(1, np.int64),
    )


@no_alloc_kernel
def _explore(
    problem: ShopProblem, state: State, tree: ProofTree, seen: Seen, best: TaskList, nodes: int
) -> int:
    """Follow up to `nodes` branches, and return how many of them were not needed."""
    network, path, depth = problem.forward, tree.path, tree.depth[0]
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
        is_new, number = False, _next_branch(tree, depth)
        if nodes == 0 or (number == NONE and depth == problem.running):
            tree.depth[0] = depth
            return nodes
        if number == NONE:
            depth -= 1
            tree.placed[path.sequence[depth]] = 0
            continue
        branch = tree.branches[number]
        start, task, branch.start, nodes = branch.start, branch.task, NEVER, nodes - 1
        restore(tree.saved[depth], state.memory)
        _follow(network, state, path, depth, task, branch.bay)
        restore(state.memory, tree.saved[depth + 1])
        tree.placed[task] = 1
        is_valid = relax(problem, state, tree.placed, start, path.values)
        if is_valid and better(problem, path.values, best.values):
            is_whole = depth + 1 == len(path.sequence)
            if works_in_a_gap(problem, state, task) or (is_whole and path.values[MAKESPAN] > problem.horizon):
                tree.is_unsure[0] = 1
            elif is_whole:
                copy_solution(path, best)
            else:
                is_new = not is_dominated(network, state, tree.placed, seen)
        tree.placed[task], depth = is_new, depth + is_new


@inlined
def _follow(network: Network, state: State, path: TaskList, depth: int, task: int, bay: int) -> None:
    """Place a task next. `bay` is the one that its order takes with it, or NONE."""
    path.sequence[depth] = task
    if bay != NONE:
        path.bays[network.tasks[task].order] = bay
    generate(network, state, path, depth + 1)


@inlined
def _list_branches(problem: ShopProblem, state: State, tree: ProofTree, depth: int) -> None:
    """List each task and bay that can come next, which is no sooner than the last task starts.

    Among equal starts a lower number goes first, unless that task had to wait for its bay.
    """
    network, before, count = problem.forward, tree.path.sequence[max(depth - 1, 0)], tree.branch_at[depth]
    restore(tree.saved[depth], state.memory)
    for task in range(len(tree.placed)):
        order = network.tasks[task].order
        options = network.options[network.option_at[order] : network.option_at[order + 1]]
        opens = len(options) > 0 and state.orders[order].bay == NONE
        for option in range((len(options) if opens else 1) * _is_ready(network, tree.placed, task)):
            if opens and not _is_a_choice(state, tree, options, option):
                continue
            bay = options[option] if opens else NONE
            _follow(network, state, tree.path, depth, task, bay)
            restore(tree.saved[depth], state.memory)
            least = state.start[before] + (task < before and not opens)
            if depth == problem.running or state.start[task] >= least:
                branch, count = tree.branches[count], count + 1
                branch.start, branch.task, branch.bay = state.start[task], task, bay
    tree.branch_at[depth + 1] = count


@inlined
def _next_branch(tree: ProofTree, depth: int) -> int:
    """The branch at this depth that starts first and has not been followed, or NONE."""
    first, start = NONE, NEVER
    for branch in range(tree.branch_at[depth], tree.branch_at[depth + 1]):
        if tree.branches[branch].start < start:
            first, start = branch, tree.branches[branch].start
    return first


@inlined
def _is_ready(network: Network, placed: Ints, task: int) -> bool:
    """Whether the task is not placed, and all its predecessors are."""
    ready = not placed[task]
    for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
        ready = ready and placed[earlier] != 0
    return ready


@inlined
def _is_a_choice(state: State, tree: ProofTree, options: Ints, option: int) -> bool:
    """Whether the bay has no unfinished order, and no bay before it in `options` is just the same."""
    bay = state.bays[int(options[option])]
    for other in options[:option]:
        is_alike = tree.bay_kinds[other] == tree.bay_kinds[options[option]]
        if is_alike and state.bays[other].occupant == NONE and state.bays[other].free_at == bay.free_at:
            return False
    return bay.occupant == NONE
