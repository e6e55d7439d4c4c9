"""The cut of a sequence into steps of components that go on together."""

from collections.abc import Iterator
from itertools import groupby

from hubasp.model import Model, Plan
from hubasp.model.types import ParallelGroup

_TIE = 1e-9


def cut_into_steps(model: Model, plan: Plan, completed: int = 0) -> list[range]:
    """The positions in each step."""
    shared = {position: step for step in parallel_steps(model, plan, completed) for position in step}
    steps = (shared.get(position, range(position, position + 1)) for position in range(len(plan.sequence)))
    return list(dict.fromkeys(steps))


def parallel_steps(model: Model, plan: Plan, completed: int = 0) -> Iterator[range]:
    """The steps with several members. None spans two groups, or both completed and remaining work."""
    start = 0
    for part in (plan.sequence[:completed], plan.sequence[completed:]):
        for number, members in groupby(part, model.group_number.get):
            end = start + len(list(members))
            if number is not None and end - start > 1:
                group = model.parallel_groups[number]
                yield from (step for step in _best_cut(model, plan, group, start, end) if len(step) > 1)
            start = end


def _best_cut(model: Model, plan: Plan, group: ParallelGroup, begin: int, limit: int) -> Iterator[range]:
    """The cut of a stretch of one group with the least total time; longer steps first on a tie."""
    time_from, step_end = {limit: 0.0}, {}
    for start in reversed(range(begin, limit)):
        time_from[start] = float("inf")
        for end, duration in _steps_from(model, plan, group, start, limit):
            if duration + time_from[end] <= time_from[start] + _TIE:
                time_from[start], step_end[start] = duration + time_from[end], end
    while begin < limit:
        yield range(begin, step_end[begin])
        begin = step_end[begin]


def _steps_from(
    model: Model, plan: Plan, group: ParallelGroup, start: int, limit: int
) -> Iterator[tuple[int, float]]:
    """The end and the time of each step that could begin at `start`, shortest first.

    A step has up to `crews` members, none in another's `after`, all at one station if `same_station`.
    It takes its longest member's time.
    """
    members: set[str] = set()
    awaited: set[str] = set()
    duration = 0.0
    for position in range(start, min(start + group.crews, limit)):
        part = model.component_by_id[plan.sequence[position]]
        if part.id in awaited or not members.isdisjoint(part.after):
            return
        if group.same_station and plan.stations[position] != plan.stations[start]:
            return
        members.add(part.id)
        awaited.update(part.after)
        duration = max(duration, part.time)
        yield position + 1, duration
