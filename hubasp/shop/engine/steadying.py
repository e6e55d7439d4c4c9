"""Random changes for a schedule that should stay close to the previous one. They work on times."""

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below, one_in
from hubasp.shop.engine.arrays import sort_by_keys
from hubasp.shop.engine.moves import log_uniform
from hubasp.shop.engine.problem import DURATION, KEYS, MARKS, NONE, ORDER, Ints, Problem, Solution, State


@not_inlined
def retime(
    problem: Problem, state: State, solution: Solution, starts: Ints, cut: int, reach: int, rng: Rng
) -> None:
    """Like `change`. `starts` are those of the solution's schedule."""
    keys, position = state.scratch[KEYS], cut + below(rng, reach)
    for task in solution.sequence[cut:]:
        keys[task] = 2 * starts[task]
    kind = below(rng, 5)
    if kind < 2:
        _put_back(problem, keys, solution, cut, position, rng)
    elif kind == 2:
        _let_go(problem, keys, solution, starts, cut, position, rng)
    else:
        _bring_forward(problem, state, solution, starts, cut, position, rng)
    network = problem.forward
    for task in solution.sequence[:cut]:
        keys[task] = 0
    for task in solution.sequence[cut:]:
        for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
            keys[task] = max(keys[task], keys[earlier])
    sort_by_keys(state, solution.sequence, cut)


@inlined
def _put_back(problem: Problem, keys: Ints, solution: Solution, cut: int, position: int, rng: Rng) -> None:
    """A stretch of the list, or one order's tasks in it, to their previous times."""
    tasks, sequence = problem.forward.tasks, solution.sequence
    order = tasks[sequence[position], ORDER] if one_in(rng, 2) else NONE
    last = len(sequence) if one_in(rng, 4) else position + 1 + log_uniform(rng, len(sequence) - position)
    for task in sequence[position:last]:
        if problem.previous[task, 0] != NONE and (order == NONE or tasks[task, ORDER] == order):
            keys[task] = 2 * problem.previous[task, 0] - 1
            solution.floor[task] = max(problem.release[task], problem.previous[task, 0])


@inlined
def _let_go(
    problem: Problem, keys: Ints, solution: Solution, starts: Ints, cut: int, position: int, rng: Rng
) -> None:
    """One order's tasks, up to one of them or all, to start sooner by the same time."""
    tasks, sequence = problem.forward.tasks, solution.sequence
    pivot, last = sequence[position], len(sequence) if one_in(rng, 2) else position + 1
    sooner, pushes = (
        1 + abs(starts[pivot] - starts[sequence[position - log_uniform(rng, position)]]),
        below(rng, 2),
    )
    for task in sequence[cut:last]:
        if tasks[task, ORDER] == tasks[pivot, ORDER]:
            keys[task] -= 2 * sooner * pushes
            solution.floor[task] = max(
                problem.release[task], min(solution.floor[task], starts[task] - sooner)
            )


@inlined
def _bring_forward(
    problem: Problem, state: State, solution: Solution, starts: Ints, cut: int, position: int, rng: Rng
) -> None:
    """A task to an earlier time, often that of another task, and its predecessors as far as that takes."""
    network, sequence, keys, wish = (
        problem.forward,
        solution.sequence,
        state.scratch[KEYS],
        state.scratch[MARKS],
    )
    for task in sequence[cut : position + 1]:
        wish[task] = starts[task]
    pivot, other = sequence[position], sequence[position - log_uniform(rng, position)]
    wish[pivot] = (
        starts[other]
        if one_in(rng, 2)
        else starts[pivot] - log_uniform(rng, starts[pivot] - starts[other] + 1)
    )
    behind = below(rng, 2) * len(sequence)  # whether it only takes what is free, or pushes others aside
    for place in range(position, cut - 1, -1):
        task = sequence[place]
        if wish[task] < starts[task]:
            solution.floor[task] = max(problem.release[task], min(solution.floor[task], wish[task]))
            if not behind:
                keys[task] = 2 * wish[task] - 1
            for link in range(network.pred_at[task], network.pred_at[task + 1]):
                earlier = network.preds[link]
                latest = wish[task] - network.lags[link] - network.tasks[earlier, DURATION]
                wish[earlier] = min(wish[earlier], latest)
