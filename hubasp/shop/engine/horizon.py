"""How much of the calendars the engine lays out: up to a horizon, and only near to where work can be."""

import numpy as np

from hubasp.calendars.shifts import WEEK, Periods
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.engine.dispatching import first_solutions
from hubasp.shop.engine.encoding import ShopEncoding
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.problem import MAKESPAN, TaskList, make_state
from hubasp.shop.engine.serial import evaluate, is_better
from hubasp.shop.workload import LONGEST, Workload
from hubasp.validation.errors import Fault, InputError, show

_WHOLE_UP_TO = 26 * WEEK  # a horizon as near as this has no gaps
_MOST_RESCUES = 3


def encode(workload: Workload, objectives: tuple[str, ...]) -> tuple[ShopEncoding, list[TaskList], TaskList]:
    """The encoded shop, its first solutions, and the best of those.

    The horizon grows until it is twice as far as the best reaches, and gaps shrink until no work is near one.
    """
    graph, start = Graph(workload), workload.start
    previous = (task.previous_start - start for task in graph.tasks if task.previous_start)
    busy = {0, *graph.release.tolist(), *previous}
    work, reach = int(graph.durations.sum()), max(*busy, int(graph.finished.max()))
    horizon, margin = min(LONGEST, 2 * reach + 8 * WEEK + 2 * work), 2 * WEEK + 2 * work
    stuck: list[int] = []  # tasks that found no place, perhaps because they fit only into an extra shift
    while True:
        availability = Availability(
            workload.shop, start, start + horizon, _gaps(busy, margin, start, horizon)
        )
        encoding = ShopEncoding(workload, graph, objectives, availability)
        problem, firsts, state = (
            encoding.problem,
            first_solutions(encoding, stuck),
            make_state(encoding.problem),
        )
        best, worked, overruns = firsts[0], set[int](), False
        for solution in firsts:
            evaluate(problem, state, solution)
            finishes = state.orders["finish"] * encoding.tick
            worked.update((np.unique([state.start, state.end]) * encoding.tick).tolist())
            overruns |= np.isinf(solution.values[MAKESPAN]) and finishes.max() <= horizon
            if solution is best or is_better(problem, solution.values, best.values):
                best, reach = solution, int(finishes.max())
            if finishes.max() > horizon:
                ends = state.end + problem.forward.tasks["tail"]
                overrunning = int(state.sequence[np.argmax(ends[state.sequence] > problem.horizon)])
        near = np.add.outer([*worked], [start - margin // 2, start, start + margin // 2])
        if 2 * reach > horizon and horizon < LONGEST:
            horizon = min(LONGEST, 4 * max(reach, horizon))
        elif overruns or availability.in_gap.at(near).any():
            busy, margin = busy | worked, 2 * margin
        elif reach <= horizon:
            return encoding, firsts, best
        elif overrunning not in stuck and len(stuck) < _MOST_RESCUES:
            stuck.append(overrunning)
        else:
            last = int(graph.orders[overrunning])
            message = (
                f"{show(workload.shop.orders[last].id)} cannot be finished within the limit of ten years, "
                f"as {show(graph.tasks[overrunning].name)} finds no place in time; "
                "schedule fewer orders, or check the times, the shifts and the outages"
            )
            raise InputError([Fault(("orders", last), message)])


def _gaps(busy: set[int], margin: int, start: int, horizon: int) -> Periods:
    """The stretches far from all `busy` times. None unless they spare most of the work of laying out."""
    gaps = idle_gaps(((start + time, start + time) for time in busy), margin, start, start + horizon)
    return gaps if horizon > _WHOLE_UP_TO and 2 * sum(end - begin for begin, end in gaps) > horizon else ()
