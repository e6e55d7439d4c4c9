"""Serial schedule generation: each task of a list in turn is placed as early as it fits."""

import math

from hubasp.kernels.jit import inlined, never_inlined, no_alloc_kernel, not_inlined
from hubasp.shop.engine.memory import NEVER, NONE, Floats, at, copy_range, restore
from hubasp.shop.engine.objectives import better, score
from hubasp.shop.engine.problem import MAKESPAN, Network, ShopProblem, State, TaskList
from hubasp.shop.engine.profile import add_user, earliest_slot, is_open_between, occupy
from hubasp.shop.engine.staffing import place_with_team


@never_inlined
def generate(network: Network, state: State, solution: TaskList, last: int) -> None:
    """Go on placing the solution's tasks up to position `last`.

    An order that finds all of its bays taken by unfinished orders is parked until one is finished. So any
    list in precedence order gives a schedule.
    """
    if network.has_special:
        _generate_with_teams(network, state, solution, last)
    else:
        _generate(network, state, solution, last, False)


@never_inlined
def _generate_with_teams(network: Network, state: State, solution: TaskList, last: int) -> None:
    """The same loop compiled apart, so that shops without members or unattended tasks do not pay for them."""
    _generate(network, state, solution, last, True)


@inlined
def _generate(network: Network, state: State, solution: TaskList, last: int, is_special: bool) -> None:
    """Take each task from `pending` or else from the list, and place it or park it."""
    counts, pending = state.counts[0], state.pending
    position, head, tail, has_bays = counts.read, 0, 0, len(network.options) > 0
    while head < tail or position < last:
        if state.halt[0]:
            raise TimeoutError
        if head < tail:
            task, head = pending[at(head)], head + 1
        else:
            task, position = solution.sequence[at(position)], position + 1
        number = network.tasks[at(task)].order
        order, may_admit = state.orders[at(number)], False
        if has_bays and not order.is_admitted and (order.bay == NONE or not network.tasks[at(task)].running):
            if order.parked or not _admit(network, state, solution, task):
                if not order.parked:
                    state.queue[counts.queued], counts.queued = number, counts.queued + 1
                state.parked[network.order_at[number] + order.parked], order.parked = task, order.parked + 1
                continue
            may_admit = len(network.awaited) > 0
        _place(network, state, solution, task, is_special)
        if has_bays and order.tasks_left == 0:
            state.bays[order.bay].occupant, state.bays[order.bay].free_at = NONE, order.finish
            may_admit = True
        if may_admit:
            tail = _unpark(network, state, solution, tail)
    counts.read = position


@inlined
def _unpark(network: Network, state: State, solution: TaskList, tail: int) -> int:
    """Admit the parked orders that can now have a bay. Their tasks join `pending`, whose end is returned."""
    counts, place = state.counts[0], 0
    while place < counts.queued:
        order = int(state.queue[place])
        first, parked = network.order_at[order], state.orders[order].parked
        if not _admit(network, state, solution, state.parked[first]):
            place += 1
            continue
        for index in range(parked):
            state.pending[tail + index] = state.parked[first + index]
        tail, counts.queued = tail + parked, counts.queued - 1
        for later in range(place, counts.queued):
            state.queue[later] = state.queue[later + 1]
        place = 0 if len(network.awaited) else counts.queued  # else one bay was freed, and is taken
    return tail


@inlined
def ready_time(network: Network, state: State, task: int, ready: int) -> tuple[int, int]:
    """The first time from `ready` on that the task's links allow, and a segment that begins by then."""
    segment, latest_end = network.profile_at, 0
    for link in range(at(network.pred_at[at(task)]), at(network.pred_at[at(task + 1)])):
        earlier = at(network.preds[link])
        end, its_segment = state.end[earlier], state.end_segment[earlier]
        ready = max(ready, end + network.lags[link])
        segment = its_segment if end > latest_end else segment
        latest_end = max(latest_end, end)
    return ready, segment


@inlined
def _place(network: Network, state: State, solution: TaskList, task: int, is_special: bool) -> None:
    """Add a task to the schedule, as early as it fits. Its order has a bay, if it needs one."""
    data, counts = network.tasks[at(task)], state.counts[0]
    order = state.orders[at(data.order)]
    ready = max(solution.earliest_start[at(task)], order.ready + data.lead)
    ready, segment = ready_time(network, state, task, ready)
    if is_special:
        place_with_team(network, state, solution.wishes, task, segment, ready)
        end = state.end[at(task)]
    else:
        start, end, segment = earliest_slot(network, state, task, segment, ready, False)
        state.start[at(task)], state.end[at(task)] = start, end
        state.end_segment[at(task)] = occupy(network, state, task, segment, start, end, False)
    if data.per_order:
        add_user(network, state, task)
    order.finish, order.tasks_left = max(order.finish, end + data.tail), order.tasks_left - 1
    state.sequence[at(counts.placed)] = task
    counts.placed += 1


@inlined
def _admit(network: Network, state: State, solution: TaskList, task: int) -> bool:
    """Give the task's order the bay that the solution names, or else the one in which it starts soonest.

    False if all its bays are taken, or if it waits for an order that is not admitted yet.
    """
    order, chosen, soonest = network.tasks[task].order, NONE, NEVER
    for other in network.awaited[network.awaited_at[order] : network.awaited_at[order + 1]]:
        if not state.orders[other].is_admitted:
            return False
    if state.orders[order].bay != NONE:  # it was started there
        state.orders[order].is_admitted = True
        return True
    for bay in network.options[network.option_at[order] : network.option_at[order + 1]]:
        start = (
            NONE
            if bay == solution.bays[order]
            else max(state.bays[bay].free_at, solution.earliest_start[task])
        )
        if start < soonest and state.bays[bay].occupant == NONE:
            chosen, soonest = bay, start
    if chosen != NONE:
        state.bays[chosen].occupant, state.orders[order].is_admitted = order, True
        state.orders[order].bay, state.orders[order].ready = chosen, state.bays[chosen].free_at
    return chosen != NONE


@inlined
def works_in_a_gap(problem: ShopProblem, state: State, task: int) -> bool:
    """Whether a placed task works where shifts are not laid out, so that its times may be wrong."""
    for gap in range(len(problem.gaps)):
        begin, end = max(state.start[task], problem.gaps[gap, 0]), min(state.end[task], problem.gaps[gap, 1])
        if begin < end and is_open_between(problem.forward, state, task, begin, end):
            return True
    return False


@not_inlined
def complete(problem: ShopProblem, state: State, solution: TaskList) -> None:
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
def evaluate(problem: ShopProblem, state: State, solution: TaskList) -> None:
    """Generate the solution's whole schedule in `state`, and give it its values."""
    restore(problem.forward.empty, state.memory)
    complete(problem, state, solution)


@no_alloc_kernel
def is_better(problem: ShopProblem, values: Floats, than: Floats) -> bool:
    """`better`, for Python to call."""
    return better(problem, values, than)
