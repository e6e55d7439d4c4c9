"""Forward-backward improvement: every task as late as it may be, and then again as early as it can."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.shop.engine.arrays import at, record_of, sort_by_keys
from hubasp.shop.engine.problem import (
    BAY,
    FINISH,
    KEYS,
    MAKESPAN,
    NONE,
    RUNNING,
    TAIL,
    Ints,
    Network,
    Problem,
    Solution,
    State,
)
from hubasp.shop.engine.serial import evaluate, generate, restore


@inlined
def set_deadlines(problem: Problem, state: State, solution: Solution, deadlines: Ints) -> None:
    """By order: as late as it may finish without more tardiness or a longer makespan."""
    makespan = min(solution.values[MAKESPAN], problem.horizon)
    for order in range(len(deadlines)):
        finish = state.memory[record_of(order) + FINISH]
        deadlines[order] = max(finish, int(min(problem.due[order], makespan)))


@not_inlined
def justify(problem: Problem, state: State, solution: Solution, mirror: Solution, deadlines: Ints) -> None:
    """Change the solution whose schedule is in `state`, and evaluate it. `mirror` is room to work in.

    Orders with slack give way to those without. A task that is earlier than in the previous schedule goes
    back toward that time, as far as it can.
    """
    network, horizon, size = problem.forward, problem.horizon, len(solution.sequence)
    for order in range(len(deadlines)):
        mirror.bays[order] = state.memory[record_of(order) + BAY]
        for task in range(at(network.order_at[order]), at(network.order_at[order + 1])):
            mirror.floor[task] = max(0, horizon - deadlines[order] + network.tasks[task, TAIL])
    for task in range(len(problem.previous)):
        if problem.previous[task, 1] != NONE:
            mirror.floor[task] = max(
                mirror.floor[task], horizon - max(state.end[task], problem.previous[task, 1])
            )
    for task in solution.sequence[: problem.running]:
        mirror.floor[task] = max(0, horizon - state.end[task])
    _last_first(network, state, mirror.sequence, as_int64(0))
    restore(problem.backward.empty, state.memory)
    generate(problem.backward, state, mirror, size)

    _last_first(network, state, solution.sequence, problem.running)
    for task in range(len(problem.previous)):
        held = min(problem.previous[task, 0], horizon - state.end[task])
        solution.floor[task] = max(problem.release[task], held)
    evaluate(problem, state, solution)


@inlined
def _last_first(network: Network, state: State, sequence: Ints, running: int) -> None:
    """List the tasks by their ends, the latest first. If any are `running`, those stay where they are."""
    position = running
    for placed in range(len(sequence) - 1, -1, -1):
        task = at(state.sequence[at(placed)])
        if not (running and network.tasks[task, RUNNING]):
            sequence[at(position)], state.scratch[KEYS, task] = task, -state.end[task]
            position += 1
    sort_by_keys(state, sequence, running)
