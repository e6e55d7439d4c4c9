"""Forward-backward improvement: every task as late as it may be, and then again as early as it can."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, not_inlined
from hubasp.shop.engine.lists import reserve_fixed_starts, sort_by_keys
from hubasp.shop.engine.memory import NONE, Ints, at, restore
from hubasp.shop.engine.problem import MAKESPAN, ShopProblem, State, TaskList
from hubasp.shop.engine.serial import evaluate, generate


@inlined
def set_deadlines(problem: ShopProblem, state: State, solution: TaskList, deadlines: Ints) -> None:
    """Give each order the latest finish that adds neither to its lateness nor to the makespan."""
    makespan = min(solution.values[MAKESPAN], problem.horizon)
    for order in range(len(deadlines)):
        deadlines[order] = max(state.orders[order].finish, int(min(problem.due[order], makespan)))


@not_inlined
def justify(
    problem: ShopProblem,
    state: State,
    solution: TaskList,
    mirror: TaskList,
    deadlines: Ints,
    keeps_teams: bool,
) -> None:
    """Improve the solution whose schedule is in `state`, and evaluate it. `mirror` is room to work in.

    Orders with slack give way to those without. A task that is earlier than in the previous schedule goes
    back toward that time, as far as it can.
    """
    network, horizon, size = problem.forward, problem.horizon, len(solution.sequence)
    for order in range(len(deadlines)):
        mirror.bays[order] = state.orders[order].bay
        for task in range(at(network.order_at[order]), at(network.order_at[order + 1])):
            mirror.earliest_start[task] = max(0, horizon - deadlines[order] + network.tasks[task].tail)
    for task in range(len(problem.previous_start)):
        if problem.previous_end[task] != NONE:
            end = max(state.end[task], problem.previous_end[task])
            mirror.earliest_start[task] = max(mirror.earliest_start[task], horizon - end)
    for task in problem.fixed:
        end = state.end[task] - state.start[task] + problem.release[task]
        mirror.earliest_start[task] = max(mirror.earliest_start[task], horizon - end)
    for task in solution.sequence[: problem.running]:
        mirror.earliest_start[task] = max(0, horizon - state.end[task])
    _last_first(problem, state, mirror.sequence, as_int64(0))
    sort_by_keys(state, mirror.sequence, as_int64(0))
    _wish_for_teams(state, mirror, keeps_teams)
    restore(problem.backward.empty, state.memory)
    generate(problem.backward, state, mirror, size)

    _last_first(problem, state, solution.sequence, problem.running)
    if len(problem.fixed):
        reserve_fixed_starts(problem, state.keys, solution.sequence, problem.running)
    sort_by_keys(state, solution.sequence, problem.running)
    _wish_for_teams(state, solution, keeps_teams)
    for task in range(len(problem.previous_start)):
        held = min(problem.previous_start[task], horizon - state.end[task])
        solution.earliest_start[task] = max(problem.release[task], held)
    evaluate(problem, state, solution)


@inlined
def _last_first(problem: ShopProblem, state: State, sequence: Ints, running: int) -> None:
    """List the tasks backward, with keys that put the latest end first. Any `running` ones stay put."""
    position = running
    for placed in range(len(sequence) - 1, -1, -1):
        task = at(state.sequence[at(placed)])
        if not (running and problem.forward.tasks[task].running):
            sequence[at(position)], state.keys[task] = task, problem.horizon - state.end[task]
            position += 1


@inlined
def _wish_for_teams(state: State, solution: TaskList, keeps_teams: bool) -> None:
    """Let each task wish for the members that it has in `state`, or else for none."""
    for word in range(state.teams.shape[1]):
        for task in range(len(state.teams)):
            solution.wishes[task, word] = state.teams[task, word] * keeps_teams
