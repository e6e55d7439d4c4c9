"""Random changes to a solution. Each gives some tasks new keys, and sorting by those makes the new list."""

import math

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below, one_in, uniform
from hubasp.shop.engine.arrays import at, record_of, sort_by_keys
from hubasp.shop.engine.problem import (
    BAY,
    KEYS,
    MARKS,
    NONE,
    ORDER,
    Ints,
    Network,
    Problem,
    Solution,
    State,
)

_SHARE_OF_TASK_MOVES = 0.4  # the others move whole orders


@not_inlined
def change(
    problem: Problem, state: State, solution: Solution, urgent: Ints, cut: int, reach: int, rng: Rng
) -> None:
    """Change nothing before position `cut`, up to which `state` is generated.

    `urgent` marks the orders that should finish sooner.
    """
    network, sequence, keys, size = (
        problem.forward,
        solution.sequence,
        state.scratch[KEYS],
        len(solution.sequence),
    )
    for position in range(at(cut), at(size)):
        keys[at(sequence[position])] = 2 * position
    position, earlier = _pivot(network, sequence, urgent, cut, reach, rng)
    task = sequence[position]
    order, room = network.tasks[task, ORDER], position - cut if earlier else size - 1 - position
    distance = log_uniform(rng, room)
    target = 2 * position + (-2 * distance - 1 if earlier else 2 * distance + 1)

    if len(urgent) == 1 or uniform(rng) < _SHARE_OF_TASK_MOVES:
        _shift_task(network if earlier else problem.backward, state, sequence, position, target)
    elif len(network.options) and one_in(rng, 10):
        _change_bay(network, state, solution, cut, position, rng)
    else:
        if one_in(rng, 3):
            other = network.tasks[sequence[target // 2 + earlier], ORDER]
            _shift_order(network, keys, other, 2 * position - target, 0, 2 * size)
        if one_in(rng, 5):
            _gather_order(network, keys, order, target)
        elif one_in(rng, 2):
            _shift_order(network, keys, order, target - 2 * position, 0, 2 * size)
        else:
            least, most = (0, 2 * position) if earlier else (2 * position, 2 * size)
            _shift_order(network, keys, order, target - 2 * position, least, most)
        if one_in(rng, 2):
            _forget_bays(state, solution)
    sort_by_keys(state, sequence, cut)


@inlined
def _pivot(
    network: Network, sequence: Ints, urgent: Ints, cut: int, reach: int, rng: Rng
) -> tuple[int, bool]:
    """A position, and whether its task should go earlier. Those near the cut cost the least to try."""
    for _ in range(4 * below(rng, 2)):
        position = cut + below(rng, reach)
        if urgent[network.tasks[sequence[position], ORDER]]:
            return position, True
    return cut + below(rng, reach), one_in(rng, 2)


@inlined
def log_uniform(rng: Rng, most: int) -> int:
    return min(most, int(math.exp(uniform(rng) * math.log(most + 1.0))))


@inlined
def _shift_task(network: Network, state: State, sequence: Ints, position: int, target: int) -> None:
    """Take along what it must not pass: its predecessors in `network`, which is mirrored to go later."""
    keys, marks, step = state.scratch[KEYS], state.scratch[MARKS], -1 if target < 2 * position else 1
    passed = range(position, (target - step) // 2 + step, step)
    for place in passed:
        marks[sequence[place]] = place == position
    for place in passed:
        task = sequence[place]
        if marks[task]:
            keys[task] = target
            for link in range(network.pred_at[task], network.pred_at[task + 1]):
                marks[network.preds[link]] = 1


@inlined
def _shift_order(network: Network, keys: Ints, order: int, shift: int, least: int, most: int) -> None:
    for task in range(network.order_at[order], network.order_at[order + 1]):
        if least <= keys[task] <= most:
            keys[task] += shift


@inlined
def _gather_order(network: Network, keys: Ints, order: int, target: int) -> None:
    for task in range(network.order_at[order], network.order_at[order + 1]):
        keys[task] = target


@inlined
def _change_bay(
    network: Network, state: State, solution: Solution, cut: int, position: int, rng: Rng
) -> None:
    """Of the next order that has none yet."""
    for task in solution.sequence[position:]:
        order = network.tasks[task, ORDER]
        if state.memory[record_of(order) + BAY] == NONE:
            first, last = network.option_at[order], network.option_at[order + 1]
            solution.bays[order] = network.options[first + below(rng, last - first)]
            return


@inlined
def _forget_bays(state: State, solution: Solution) -> None:
    for order in range(len(solution.bays)):
        if state.memory[record_of(order) + BAY] == NONE:
            solution.bays[order] = NONE
