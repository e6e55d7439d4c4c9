"""Values that no schedule can beat."""

import numpy as np

from hubasp.calendars.step_function import StepFunction
from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import no_alloc_kernel, not_inlined
from hubasp.shop.checker.timetable import Pool
from hubasp.shop.engine.arrays import record_of
from hubasp.shop.engine.encoding import Encoding, order_records
from hubasp.shop.engine.problem import (
    BAY,
    BAY_SIZE,
    DRIFT,
    FINISH,
    FLOW_TIME,
    FREE_AT,
    MAKESPAN,
    NEVER,
    NONE,
    OCCUPANT,
    READY,
    TAIL,
    TARDINESS,
    Floats,
    Ints,
    Problem,
    Solution,
    State,
    make_state,
)
from hubasp.shop.engine.profile import earliest_slot
from hubasp.shop.engine.serial import generate, ready_time, restore, score


@not_inlined
def relax(problem: Problem, state: State, placed: Ints, since: int, values: Floats) -> bool:
    """Bound all schedules that go on from `state` with no start before `since`: each task that is not
    `placed` goes as early as if the others were not there. This overwrites the orders' finishes.

    False if a task could be over before `since`, since then a better schedule begins otherwise.
    """
    network, memory = problem.forward, state.memory
    for turn in range(2 * len(problem.weight)):  # first the orders that have a bay, then those that wait
        order = turn % len(problem.weight)
        record = record_of(order)
        waits = memory[record + BAY] == NONE and len(network.options) > 0
        if waits != (turn > order):
            continue
        bay_free = NEVER if waits else memory[record + READY]
        for option in range(network.option_at[order], network.option_at[order + 1] if waits else 0):
            bay = network.bays_at + network.options[option] * BAY_SIZE
            occupant = memory[bay + OCCUPANT]
            bay_free = min(
                bay_free, memory[bay + FREE_AT if occupant == NONE else record_of(occupant) + FINISH]
            )
        for task in range(network.order_at[order], network.order_at[order + 1]):
            if placed[task]:
                continue
            ready, segment = ready_time(network, state, task, max(problem.release[task], bay_free))
            while True:
                start, end, segment = earliest_slot(network, state, task, segment, ready)
                if start >= since:
                    break
                if end <= since and not waits:
                    return False
                ready = since
            state.start[task], state.end[task], state.end_segment[task] = start, end, segment
            memory[record + FINISH] = max(memory[record + FINISH], end + network.tasks[task, TAIL])
    score(problem, state, values)
    return True


@no_alloc_kernel
def _relax_all(problem: Problem, state: State, solution: Solution, placed: Ints, values: Floats) -> None:
    restore(problem.forward.empty, state.memory)
    generate(problem.forward, state, solution, problem.running)
    relax(problem, state, placed, as_int64(0), values)


def lower_bounds(encoding: Encoding, solution: Solution) -> Floats:
    """By the longest path of each order, and by the work that each resource has to do."""
    problem, state, values = encoding.problem, make_state(encoding.problem), np.zeros(4)
    placed = np.zeros_like(problem.release)
    placed[encoding.graph.running] = 1
    _relax_all(problem, state, solution, placed, values)

    finish = order_records(problem.forward, state.memory)[:, FINISH]
    values[MAKESPAN] = last = max(values[MAKESPAN], _work_bound(encoding, state.start))
    for objective, since in ((TARDINESS, problem.due), (FLOW_TIME, problem.order_release)):
        # One of the orders finishes last.
        values[objective] += (problem.weight * ((last - since).clip(0) - (finish - since).clip(0))).min()
    previous = problem.previous[:, 0]
    values[DRIFT] = (state.start[: len(previous)] - previous)[previous != NONE].clip(0).sum()
    return values


def meets_bounds(problem: Problem, values: Floats, bounds: Floats) -> bool:
    """The least drift leaves a task only one start. If that is so for all, nothing else can differ."""
    for objective in problem.objectives:
        if values[objective] > bounds[objective] + problem.tolerance:
            return False
        if objective == DRIFT and (problem.previous[:, 0] == NONE).sum() == problem.running:
            break
    return True


def _work_bound(encoding: Encoding, earliest: Ints) -> int:
    """When the busiest resource can have done all that is asked of it."""
    work: dict[Pool, int] = {}
    first: dict[Pool, int] = {}
    for task, needs, start in zip(encoding.graph.tasks, encoding.needs, earliest.tolist(), strict=True):
        for pool, count in needs:
            if not encoding.workload.shop.resource_by_id[pool[0]].per_order:
                work[pool] = work.get(pool, 0) + count * task.duration
                first[pool] = min(first.get(pool, NEVER), start)
    zero, tick = encoding.workload.start, encoding.tick
    ends = (_done_by(encoding.left[pool], zero + first[pool] * tick, work[pool]) for pool in work)
    return -(-(max(ends, default=zero) - zero) // tick)


def _done_by(capacity: StepFunction, begin: int, work: int) -> int:
    times = capacity.times.clip(begin)
    done = np.cumsum(np.diff(times) * capacity.values[:-1])
    step = int(np.searchsorted(done, work))
    return begin if step == len(done) else int(times[step + 1] - (done[step] - work) // capacity.values[step])
