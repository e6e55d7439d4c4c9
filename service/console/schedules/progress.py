"""What is done and what is running at a later start, if the shop has kept to its schedule."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Outage, unix
from hubasp.shop.workload import Task


@dataclass(frozen=True)
class State:
    """How far a task is. If both fields are None, it has not started."""

    ended: int | None = None  # a Unix time
    left: int | None = None  # seconds of work

    @property
    def started(self) -> bool:
        return self.ended is not None or self.left is not None


@dataclass
class ProgressUpdate:
    """What the planner knows better than the schedule. `outages` are only the new ones, by resource."""

    start: int
    as_scheduled: bool
    states: dict[Task, State] = field(default_factory=dict)
    held_until: dict[Task, int] = field(default_factory=dict)  # by material, a release or a fixed start
    outages: dict[str, set[Outage]] = field(default_factory=dict)
    bays: dict[str, str] = field(default_factory=dict)

    def hold(self, task: Task, until: int) -> None:
        """Notes that the task cannot have started before `until`."""
        self.held_until[task] = max(until, self.held_until.get(task, until))


def progress(timetable: Timetable, update: ProgressUpdate) -> dict[Task, State]:
    """The state of each task at the new start.

    A task is not taken as done if the update rules that out, and neither is the work that had to wait for it.
    """
    workload, states = timetable.workload, dict[Task, State]()
    in_turn = sorted(timetable.shop.orders, key=lambda order: timetable.stays.get(order.id, (0, 0)))
    turn_of = {order.id: turn for turn, order in enumerate(in_turn)}
    occupant_turn = defaultdict[str | None, float](lambda: math.inf)  # by bay, of the first unfinished order
    unfinished_step = defaultdict[str, float](lambda: math.inf)  # by order
    for task in sorted(workload.in_precedence_order, key=lambda task: timetable.spans.get(task, (0, 0))):
        order, step = task.order.id, task.step or 0
        bay = update.bays.get(order) or timetable.bays.get(order)
        is_free = task.has_begun or (
            step <= unfinished_step[order]
            and all(states[link.earlier].ended is not None for link in task.links)
        )
        goes_on = update.as_scheduled and is_free and turn_of[order] <= occupant_turn[bay]
        until = _stopped_at(timetable, task, update) if goes_on else workload.start
        states[task] = state = update.states.get(task) or as_scheduled(timetable, task, until)
        if state.ended is None and task.step is not None:
            unfinished_step[order] = min(unfinished_step[order], step)
        if bay and (state.ended is None or state.ended + task.wait > update.start):
            occupant_turn[bay] = min(occupant_turn[bay], turn_of[order])
    return states


def as_scheduled(timetable: Timetable, task: Task, until: int) -> State:
    """The state of a task that was worked as scheduled up to `until`."""
    if task.done:
        return State(ended=task.done_at)
    start, end = timetable.spans[task]
    if start >= until:
        return State(left=task.duration if task.running else None)
    if end <= until:
        return State(ended=end)
    if task.unattended:
        return State(left=end - until)
    worked = sum(stop - begin for begin, stop in timetable.open_time(task).pieces(start, until))
    return State(left=task.duration - worked)


def _stopped_at(timetable: Timetable, task: Task, update: ProgressUpdate) -> int:
    """Up to when the task can have been worked as scheduled."""
    if task.done or task.goes_on:
        return update.start
    start = timetable.spans[task][0]
    if not task.running and update.held_until.get(task, start) > start:
        return timetable.workload.start
    return min([update.start, *_interruptions(timetable, task, update)])


def _interruptions(timetable: Timetable, task: Task, update: ProgressUpdate) -> Iterator[int]:
    """The times at which a new outage takes away one of the task's members, or too much of a resource."""
    used = [(stint.member, 1, stint.begin, stint.end) for stint in timetable.stints.get(task, ())]
    for id_, count in task.needs:
        if update.outages.get(id_):
            used += [(id_, count, *piece) for piece in timetable.pieces(task)]
    for id_, count, begin, end in used:
        for outage in update.outages.get(id_, ()):
            first = max(unix(outage.start), begin)
            if first < min(unix(outage.end), end):
                usual = int(timetable.availability.capacity[id_].at(first))
                if (usual - outage.absent if outage.absent else outage.capacity) < count:
                    yield first
