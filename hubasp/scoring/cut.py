"""The cut of a sequence into steps of components that go on together."""

from collections.abc import Iterator

from hubasp.model import Model, Plan

_TIE = 1e-9


def cut_into_steps(model: Model, plan: Plan, completed: int = 0) -> list[range]:
    """The positions in each step, for the cut with the least total time; longer steps first on a tie."""
    size = len(plan.sequence)
    time_from, step_end = [0.0] * (size + 1), [0] * size
    for start in reversed(range(size)):
        best = float("inf")
        for end, duration in _steps_from(model, plan, start, completed if start < completed else size):
            total = duration + time_from[end]
            if total <= best + _TIE:
                best, step_end[start] = total, end
        time_from[start] = best

    steps, start = [], 0
    while start < size:
        steps.append(range(start, step_end[start]))
        start = step_end[start]
    return steps


def _steps_from(model: Model, plan: Plan, start: int, limit: int) -> Iterator[tuple[int, float]]:
    """The end and the time of each step that could begin at `start`, shortest first.

    A step is one component, or up to `crews` consecutive ones of one parallel group, none in another's
    `after`, all at one station if `same_station`. It takes its longest member's time.
    """
    first = model.component_by_id[plan.sequence[start]]
    yield start + 1, first.time
    group = model.group_of.get(first.id)
    if group is None:
        return
    members, awaited, duration = {first.id}, set(first.after), first.time
    for position in range(start + 1, min(start + group.crews, limit)):
        part = model.component_by_id[plan.sequence[position]]
        if (
            model.group_of.get(part.id) is not group
            or part.id in awaited
            or not members.isdisjoint(part.after)
        ):
            return
        if group.same_station and plan.stations[position] != plan.stations[start]:
            return
        members.add(part.id)
        awaited.update(part.after)
        duration = max(duration, part.time)
        yield position + 1, duration
