"""Serial schedule generation: each task of a list in turn is placed as early as it fits."""

import math

from hubasp.kernels.jit import inlined, no_alloc_kernel, not_inlined
from hubasp.shop.engine.arrays import at, copy_range, record_of
from hubasp.shop.engine.problem import (
    BAY,
    BAY_SIZE,
    DRIFT,
    FINISH,
    FLOW_TIME,
    FREE_AT,
    LEAD,
    MAKESPAN,
    NEVER,
    NONE,
    OCCUPANT,
    ORDER,
    PARKED,
    PENDING,
    PER_ORDER,
    PLACED,
    QUEUED,
    READ,
    READY,
    TAIL,
    TARDINESS,
    TASKS_LEFT,
    USED,
    Floats,
    Ints,
    Network,
    Problem,
    Solution,
    State,
)
from hubasp.shop.engine.profile import add_user, earliest_slot, is_open_between, occupy


@inlined
def restore(saved: Ints, memory: Ints) -> None:
    copy_range(saved, memory, 0, saved[USED])


@not_inlined
def generate(network: Network, state: State, solution: Solution, last: int) -> None:
    """Go on placing the solution's tasks up to position `last`.

    An order that finds all of its bays taken by unfinished orders is parked until one is finished. So any
    list in precedence order gives a schedule.
    """
    memory, pending = state.memory, state.scratch[PENDING]
    position, head, tail, queued = memory[READ], 0, 0, memory[QUEUED]
    has_bays = len(network.options) > 0
    while head < tail or position < last:
        if state.halt[0]:
            raise TimeoutError
        if head < tail:
            task, head = pending[at(head)], head + 1
        else:
            task, position = solution.sequence[at(position)], position + 1
        order = network.tasks[at(task), ORDER]
        record = record_of(order)
        if has_bays and memory[at(record + BAY)] == NONE:
            parked = memory[at(record + PARKED)]
            if parked or not _admit(network, memory, solution, task):
                state.parked[network.order_at[order] + parked] = task
                memory[record + PARKED] = parked + 1
                if not parked:
                    state.queue[queued], queued = order, queued + 1
                continue
        _place(network, state, task, solution.floor[at(task)])
        if has_bays and memory[at(record + TASKS_LEFT)] == 0:
            bay = network.bays_at + memory[record + BAY] * BAY_SIZE
            memory[bay + OCCUPANT], memory[bay + FREE_AT] = NONE, memory[record + FINISH]
            for place in range(queued):
                waiting = state.queue[place]
                first = network.order_at[waiting]
                if _admit(network, memory, solution, state.parked[first]):
                    for index in range(first, first + memory[record_of(waiting) + PARKED]):
                        pending[tail], tail = state.parked[index], tail + 1
                    queued -= 1
                    for later in range(place, queued):
                        state.queue[later] = state.queue[later + 1]
                    break
    memory[READ], memory[QUEUED] = position, queued


@inlined
def ready_time(network: Network, state: State, task: int, floor: int) -> tuple[int, int]:
    """When all that the task waits for is over, and a segment that begins by then."""
    ready, segment, latest_end = floor, network.profile_at, 0
    for link in range(at(network.pred_at[at(task)]), at(network.pred_at[at(task + 1)])):
        earlier = at(network.preds[link])
        end, its_segment = state.end[earlier], state.end_segment[earlier]
        ready = max(ready, end + network.lags[link])
        segment = its_segment if end > latest_end else segment
        latest_end = max(latest_end, end)
    return ready, segment


@inlined
def _place(network: Network, state: State, task: int, floor: int) -> None:
    memory, order = state.memory, network.tasks[at(task), ORDER]
    record = record_of(order)
    floor = max(floor, memory[at(record + READY)] + network.tasks[at(task), LEAD])
    ready, segment = ready_time(network, state, task, floor)
    start, end, segment = earliest_slot(network, state, task, segment, ready)
    state.start[at(task)], state.end[at(task)] = start, end
    state.end_segment[at(task)] = occupy(network, state, task, segment, start, end)
    if network.tasks[at(task), PER_ORDER]:
        add_user(network, state, task)
    memory[at(record + FINISH)] = max(memory[at(record + FINISH)], end + network.tasks[at(task), TAIL])
    memory[at(record + TASKS_LEFT)] -= 1
    state.sequence[at(memory[PLACED])] = task
    memory[PLACED] += 1


@inlined
def _admit(network: Network, memory: Ints, solution: Solution, task: int) -> bool:
    """Give the task's order the bay that the solution names, or else the one in which it starts soonest."""
    order = network.tasks[task, ORDER]
    chosen, soonest = NONE, NEVER
    for option in range(network.option_at[order], network.option_at[order + 1]):
        bay = network.options[option]
        place = network.bays_at + bay * BAY_SIZE
        start = NONE if bay == solution.bays[order] else max(memory[place + FREE_AT], solution.floor[task])
        if start < soonest and memory[place + OCCUPANT] == NONE:
            chosen, soonest = bay, start
    if chosen == NONE:
        return False
    place, record = network.bays_at + chosen * BAY_SIZE, record_of(order)
    memory[place + OCCUPANT], memory[record + BAY] = order, chosen
    memory[record + READY] = memory[place + FREE_AT]
    return True


@inlined
def score(problem: Problem, state: State, values: Floats) -> None:
    tardiness = flow_time = 0.0
    makespan = drift = 0
    for order in range(len(problem.weight)):
        finish = state.memory[at(record_of(order) + FINISH)]
        makespan = max(makespan, finish)
        tardiness += problem.weight[order] * max(0.0, finish - problem.due[order])
        flow_time += problem.weight[order] * max(0, finish - problem.order_release[order])
    for task in range(len(problem.previous)):
        if problem.previous[task, 0] != NONE:
            drift += abs(state.start[task] - problem.previous[task, 0])
    values[TARDINESS], values[MAKESPAN], values[FLOW_TIME], values[DRIFT] = (
        tardiness,
        makespan,
        flow_time,
        drift,
    )


@inlined
def works_in_a_gap(problem: Problem, state: State, task: int) -> bool:
    """Whether a placed task works where shifts are not laid out, so that its times may be wrong."""
    for gap in range(len(problem.gaps)):
        begin, end = max(state.start[task], problem.gaps[gap, 0]), min(state.end[task], problem.gaps[gap, 1])
        if begin < end and is_open_between(problem.forward, task, begin, end):
            return True
    return False


@not_inlined
def complete(problem: Problem, state: State, solution: Solution) -> None:
    """Place the rest of the solution's tasks, and give it its values and the list as it was placed."""
    size = len(solution.sequence)
    generate(problem.forward, state, solution, size)
    copy_range(state.sequence, solution.sequence, 0, size)
    score(problem, state, solution.values)
    is_known = solution.values[MAKESPAN] <= problem.horizon
    for task in range(size if len(problem.gaps) else 0):
        is_known = is_known and not works_in_a_gap(problem, state, task)
    if not is_known:
        for objective in range(len(solution.values)):
            solution.values[objective] = math.inf


@no_alloc_kernel
def evaluate(problem: Problem, state: State, solution: Solution) -> None:
    restore(problem.forward.empty, state.memory)
    complete(problem, state, solution)


@inlined
def better(problem: Problem, values: Floats, than: Floats) -> bool:
    for objective in problem.objectives:
        if abs(values[objective] - than[objective]) > problem.tolerance:
            return bool(values[objective] < than[objective])
    return False


@no_alloc_kernel
def is_better(problem: Problem, values: Floats, than: Floats) -> bool:
    return better(problem, values, than)
