"""Random changes to a solution. Each gives some tasks new keys, and sorting by those makes the new list."""

import math

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine import tuning
from hubasp.shop.engine.lists import keep_precedence, sort_by_keys
from hubasp.shop.engine.memory import NONE, Ints, at
from hubasp.shop.engine.problem import Network, ShopProblem, State, TaskList


@not_inlined
def change(
    problem: ShopProblem, state: State, solution: TaskList, urgent: Ints, cut: int, reach: int, rng: Rng
) -> None:
    """Move a random task or order in the list, or change a bay. `state` is generated up to position `cut`.

    The task is one of the `reach` from there on. `urgent` marks the orders that should finish sooner.
    """
    network, sequence, keys, size = problem.forward, solution.sequence, state.keys, len(solution.sequence)
    for position in range(at(cut), at(size)):
        keys[at(sequence[position])] = 2 * position
    position, earlier = _pivot(network, sequence, urgent, cut, reach, rng)
    task = sequence[position]
    order, room = network.tasks[task].order, position - cut if earlier else size - 1 - position
    distance = log_uniform(rng, room)
    target = 2 * position + (-2 * distance - 1 if earlier else 2 * distance + 1)

    if len(urgent) == 1 or uniform(rng) < tuning.SHARE_OF_TASK_MOVES:
        _shift_task(network if earlier else problem.backward, state, sequence, position, target)
    elif len(network.options) and one_in(rng, 10):
        _change_bay(network, state, solution, position, rng)
    else:
        if one_in(rng, 3):
            other = network.tasks[sequence[target // 2 + earlier]].order
            _shift_order(network, keys, other, 2 * position - target, 0, 2 * size)
        if one_in(rng, 5):
            for task in range(network.order_at[order], network.order_at[order + 1]):
                keys[task] = target
        elif one_in(rng, 2):
            _shift_order(network, keys, order, target - 2 * position, 0, 2 * size)
        else:
            least, most = (0, 2 * position) if earlier else (2 * position, 2 * size)
            _shift_order(network, keys, order, target - 2 * position, least, most)
        if one_in(rng, 2):
            _forget_bays(state, solution)
        if len(network.awaited):
            keep_precedence(network, keys, sequence, cut)
    sort_by_keys(state, sequence, cut)


@inlined
def _pivot(
    network: Network, sequence: Ints, urgent: Ints, cut: int, reach: int, rng: Rng
) -> tuple[int, bool]:
    """Pick a position near the cut, and whether its task should go earlier. Urgent orders are preferred."""
    for _ in range(4 * below(rng, 2)):
        position = cut + below(rng, reach)
        if urgent[network.tasks[sequence[position]].order]:
            return position, True
    return cut + below(rng, reach), one_in(rng, 2)


@inlined
def log_uniform(rng: Rng, most: int) -> int:
    """A random number from 1 to `most`, with each order of magnitude equally likely; 0 if `most` is."""
    return min(most, int(math.exp(uniform(rng) * math.log(most + 1.0))))


@inlined
def _shift_task(network: Network, state: State, sequence: Ints, position: int, target: int) -> None:
    """Give the task at `position` the key `target`, and with it each predecessor that it would pass.

    To move a task later, `network` is the mirrored one.
    """
    keys, marks, step = state.keys, state.spare, -1 if target < 2 * position else 1
    passed = range(position, (target - step) // 2 + step, step)
    for place in passed:
        marks[sequence[place]] = place == position
    for place in passed:
        task = sequence[place]
        if marks[task]:
            keys[task] = target
            for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
                marks[earlier] = 1


@inlined
def _shift_order(network: Network, keys: Ints, order: int, shift: int, least: int, most: int) -> None:
    """Add `shift` to those keys of the order's tasks that lie from `least` to `most`."""
    for task in range(network.order_at[order], network.order_at[order + 1]):
        if least <= keys[task] <= most:
            keys[task] += shift


@inlined
def _change_bay(network: Network, state: State, solution: TaskList, position: int, rng: Rng) -> None:
    """Name a random bay for the first order from `position` on that has none yet."""
    for task in solution.sequence[position:]:
        order = network.tasks[task].order
        if state.orders[order].bay == NONE:
            first, last = network.option_at[order], network.option_at[order + 1]
            solution.bays[order] = network.options[first + below(rng, last - first)]
            return


@inlined
def _forget_bays(state: State, solution: TaskList) -> None:
    """Let each order that has no bay yet take the one in which it starts soonest."""
    for order in range(len(solution.bays)):
        if state.orders[order].bay == NONE:
            solution.bays[order] = NONE
