"""Minimal perturbation: random changes of times, for a schedule that should stay near the previous one."""

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.kernels.rng import Rng, below, one_in
from hubasp.shop.engine.lists import keep_precedence, sort_by_keys
from hubasp.shop.engine.memory import NONE, Ints
from hubasp.shop.engine.moves import log_uniform
from hubasp.shop.engine.problem import ShopProblem, State, TaskList


@not_inlined
def retime(
    problem: ShopProblem, state: State, solution: TaskList, starts: Ints, cut: int, reach: int, rng: Rng
) -> None:
    """Put random tasks back to their previous starts, or let them start sooner, and sort the list to match.

    One of the `reach` tasks from position `cut` on is picked. `starts` are those of the solution's schedule.
    """
    keys, position = state.keys, cut + below(rng, reach)
    for task in solution.sequence[cut:]:
        keys[task] = 2 * starts[task]
    kind = below(rng, 5)
    if kind < 2:
        _put_back(problem, keys, solution, position, rng)
    elif kind == 2:
        _let_go(problem, keys, solution, starts, cut, position, rng)
    else:
        _bring_forward(problem, state, solution, starts, cut, position, rng)
    keep_precedence(problem.forward, keys, solution.sequence, cut)
    sort_by_keys(state, solution.sequence, cut)


@inlined
def _put_back(problem: ShopProblem, keys: Ints, solution: TaskList, position: int, rng: Rng) -> None:
    """Hold a stretch of the list, or one order's tasks in it, at their previous starts."""
    tasks, sequence = problem.forward.tasks, solution.sequence
    order = tasks[sequence[position]].order if one_in(rng, 2) else NONE
    last = len(sequence) if one_in(rng, 4) else position + 1 + log_uniform(rng, len(sequence) - position)
    for task in sequence[position:last]:
        if problem.previous_start[task] != NONE and (order == NONE or tasks[task].order == order):
            keys[task] = 2 * problem.previous_start[task] - 1
            solution.earliest_start[task] = max(problem.release[task], problem.previous_start[task])


@inlined
def _let_go(
    problem: ShopProblem, keys: Ints, solution: TaskList, starts: Ints, cut: int, position: int, rng: Rng
) -> None:
    """Let one order's tasks, all or those up to `position`, start sooner by the same time."""
    tasks, sequence = problem.forward.tasks, solution.sequence
    pivot, last = sequence[position], len(sequence) if one_in(rng, 2) else position + 1
    sooner = 1 + abs(starts[pivot] - starts[sequence[position - log_uniform(rng, position)]])
    pushes = below(rng, 2)
    for task in sequence[cut:last]:
        if tasks[task].order == tasks[pivot].order:
            keys[task] -= 2 * sooner * pushes
            _allow_from(problem, solution, task, starts[task] - sooner)


@inlined
def _bring_forward(
    problem: ShopProblem, state: State, solution: TaskList, starts: Ints, cut: int, position: int, rng: Rng
) -> None:
    """Give a task an earlier time, often that of another task. Its predecessors go as far as they must."""
    network, sequence, keys, wish = problem.forward, solution.sequence, state.keys, state.spare
    for task in sequence[cut : position + 1]:
        wish[task] = starts[task]
    pivot, other = sequence[position], sequence[position - log_uniform(rng, position)]
    distance = starts[pivot] - starts[other]
    wish[pivot] = starts[pivot] - (distance if one_in(rng, 2) else log_uniform(rng, distance + 1))
    pushes = below(rng, 2) == 0  # others aside, or else it takes only what is free
    for place in range(position, cut - 1, -1):
        task = sequence[place]
        if wish[task] < starts[task]:
            _allow_from(problem, solution, task, wish[task])
            if pushes:
                keys[task] = 2 * wish[task] - 1
            for link in range(network.pred_at[task], network.pred_at[task + 1]):
                earlier = network.preds[link]
                latest = wish[task] - network.lags[link] - network.tasks[earlier].duration
                wish[earlier] = min(wish[earlier], latest)


@inlined
def _allow_from(problem: ShopProblem, solution: TaskList, task: int, time: int) -> None:
    """Lower the task's earliest start to `time`, but not below its release."""
    solution.earliest_start[task] = max(problem.release[task], min(solution.earliest_start[task], time))
