"""The cut of a sequence into steps of components that go on together."""

from collections.abc import Iterator
from itertools import accumulate

from hubasp.model import Model, Plan
from hubasp.model.types import ParallelGroup
from hubasp.validation.memo import Memo

_TIE = 1e-9


class Cuts:
    """The plans of a front have most of their stretches in common, so each stretch is cut once."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._opens_a_step = Memo(self._cut)

    def step_numbers(self, plan: Plan, completed: int = 0) -> list[int]:
        """The step of each position, from 1."""
        opens = [True] * len(plan.sequence)
        for group, start, end in _stretches(self.model, plan, completed):
            stations = plan.stations[start:end] if group.same_station else ()
            opens[start:end] = self._opens_a_step[plan.sequence[start:end], stations]
        return list(accumulate(opens, initial=0))[1:]

    def _cut(self, stretch: tuple[tuple[str, ...], tuple[str, ...]]) -> list[bool]:
        """For each component of a stretch of one group, whether it begins a step."""
        plan = Plan(*stretch)
        steps = _best_cut(self.model, plan, self.model.group_of[plan.sequence[0]], 0, len(plan.sequence))
        return [position == step.start for step in steps for position in step]


def parallel_steps(model: Model, plan: Plan, completed: int = 0) -> Iterator[range]:
    """The steps with several members."""
    for stretch in _stretches(model, plan, completed):
        yield from (step for step in _best_cut(model, plan, *stretch) if len(step) > 1)


def _stretches(model: Model, plan: Plan, completed: int) -> Iterator[tuple[ParallelGroup, int, int]]:
    """Where two or more of one group follow each other. None spans both completed and remaining work."""
    start, group = 0, None
    for end, next_group in enumerate([*map(model.group_of.get, plan.sequence), None]):
        if next_group is not group or end == completed:
            if group and end - start > 1:
                yield group, start, end
            start, group = end, next_group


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
