"""Values that no schedule can beat."""

from collections import Counter
from typing import Any

import numpy as np

from hubasp.calendars.step_function import StepFunction
from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import no_alloc_kernel, not_inlined
from hubasp.shop.engine.encoding import ShopEncoding
from hubasp.shop.engine.features import BASIC
from hubasp.shop.engine.memory import NEVER, NONE, Floats, Ints, restore
from hubasp.shop.engine.objectives import score
from hubasp.shop.engine.problem import (
    DRIFT,
    FLOW_TIME,
    MAKESPAN,
    TARDINESS,
    ShopProblem,
    State,
    TaskList,
    make_state,
)
from hubasp.shop.engine.profile import earliest_slot
from hubasp.shop.engine.serial import generate, ready_time

HANDLED = BASIC | {"objective.drift", "resource.skills", "link.order.between_orders"}
_PASSES = 4  # over all orders; each carries the bounds at least one link between orders further


@not_inlined
def relax(problem: ShopProblem, state: State, placed: Ints, since: int, values: Floats) -> bool:
    """Write into `values` a bound on all schedules that go on from `state` with no start before `since`.

    Each task that is not `placed` goes as early as if the others were not there, which overwrites the orders'
    finishes. False if a task could be over before `since`, since then a better schedule begins otherwise.
    """
    network = problem.forward
    for turn in range(2 * len(state.orders)):  # first the orders that have a bay, then those that wait
        number = turn % len(state.orders)
        order = state.orders[number]
        waits = order.bay == NONE and len(network.options) > 0
        if waits != (turn > number):
            continue
        bay_free = NEVER if waits else order.ready
        for option in range(network.option_at[number], network.option_at[number + 1] if waits else 0):
            bay = state.bays[network.options[option]]
            bay_free = min(
                bay_free, bay.free_at if bay.occupant == NONE else state.orders[bay.occupant].finish
            )
        for task in range(network.order_at[number], network.order_at[number + 1]):
            if placed[task]:
                continue
            ready, segment = ready_time(network, state, task, max(problem.release[task], bay_free))
            while True:
                start, end, segment = earliest_slot(network, state, task, segment, ready, network.has_special)
                if start >= since:
                    break
                if end <= since and not waits:
                    return False
                ready = since
            state.start[task], state.end[task], state.end_segment[task] = start, end, segment
            order.finish = max(order.finish, end + network.tasks[task].tail)
    score(problem, state, values)
    return True


@no_alloc_kernel
def _relax_all(problem: ShopProblem, state: State, solution: TaskList, placed: Ints, values: Floats) -> None:
    """Bound all schedules. Running tasks are placed first, unless a choice of members may move them."""
    network = problem.forward
    running = 0 if network.crew.words else problem.running
    restore(network.calendar if network.crew.words else network.empty, state.memory)
    generate(network, state, solution, running)
    for task in solution.sequence[:running]:
        placed[task] = 1
    for _ in range(_PASSES if len(network.awaited) else 1):
        relax(problem, state, placed, as_int64(0), values)


def lower_bounds(encoding: ShopEncoding, solution: TaskList) -> Floats | None:
    """A bound on each objective, from the longest path of each order and the work of each resource.

    None if the shop uses a feature that they were not written for.
    """
    if not encoding.features <= HANDLED:
        return None
    problem, state, values = encoding.problem, make_state(encoding.problem), np.zeros_like(solution.values)
    _relax_all(problem, state, solution, np.zeros_like(problem.release), values)

    finish = state.orders["finish"]
    values[MAKESPAN] = last = max(values[MAKESPAN], _work_bound(encoding, state.start))
    for objective, since in ((TARDINESS, problem.due), (FLOW_TIME, problem.order_release)):
        # One of the orders finishes last.
        values[objective] += (problem.weight * ((last - since).clip(0) - (finish - since).clip(0))).min()
    previous = problem.previous_start
    values[DRIFT] = (state.start[: len(previous)] - previous)[previous != NONE].clip(0).sum()
    return values


def meets_bounds(problem: ShopProblem, values: Floats, bounds: Floats) -> bool:
    """Whether the values are proven to be the best.

    The least drift leaves a task only one start. If that is so for all, no later objective can differ.
    """
    settled = 0 if problem.forward.crew.words else problem.running
    for objective in problem.objectives:
        if values[objective] > bounds[objective] + problem.tolerance:
            return False
        if objective == DRIFT and (problem.previous_start == NONE).sum() == settled:
            break
    return True


def _work_bound(encoding: ShopEncoding, earliest: Ints) -> int:
    """When the busiest resource, skill or whole crew can have done all that is asked of it."""
    packing, members, zero, tick = encoding.packing, encoding.members, encoding.workload.start, encoding.tick
    work, first = Counter[Any](), dict[Any, int]()
    for task, holdings, needs, start in zip(
        encoding.graph.tasks, packing.holdings, members.needs, earliest.tolist(), strict=True
    ):
        of_crew = ((None, count) for _, count in needs)
        for supplier, count in () if task.unattended else (*holdings, *needs, *of_crew):
            work[supplier] += count * task.duration
            first[supplier] = min(first.get(supplier, NEVER), start)
    supply = {pool: packing.left[pool] for pool in packing.shared_pools} | members.supply()
    ends = (_done_by(supply[key], zero + first[key] * tick, work[key]) for key in work.keys() & supply)
    return -(-(max(ends, default=zero) - zero) // tick)


def _done_by(capacity: StepFunction, begin: int, work: int) -> int:
    """When a resource that is fully used from `begin` on has done `work`; `begin` if it never has."""
    times = capacity.times.clip(begin)
    done = np.cumsum(np.diff(times) * capacity.values[:-1])
    step = int(np.searchsorted(done, work))
    return begin if step == len(done) else int(times[step + 1] - (done[step] - work) // capacity.values[step])
