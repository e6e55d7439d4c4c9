"""What is done and what is running at a later start, if the shop has kept to its schedule."""

import math
from collections import defaultdict
from collections.abc import Mapping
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
    held_until: dict[Task, int] = field(default_factory=dict)  # by its material or its order's release
    outages: Mapping[str, set[Outage]] = field(default_factory=dict)
    bays: dict[str, str] = field(default_factory=dict)


def progress(timetable: Timetable, update: ProgressUpdate) -> dict[Task, State]:
    """The state of each task at the new start.

    A task is not taken as done if the update rules that out, and neither is the work that had to wait for it.
    """
    states: dict[Task, State] = {}
    occupied: set[str] = set()
    tasks_of = defaultdict(list)
    for task in timetable.workload.in_precedence_order:
        tasks_of[task.order.id].append(task)
    for order in sorted(timetable.shop.orders, key=lambda order: timetable.stays.get(order.id, (0, 0))):
        bay = update.bays.get(order.id) or timetable.bays.get(order.id)
        goes_on, unfinished_step = update.as_scheduled and bay not in occupied, math.inf
        for task in tasks_of[order.id]:
            is_free = task.has_begun or (
                (task.step or 0) <= unfinished_step
                and all(states[link.earlier].ended is not None for link in task.links)
            )
            until = _stopped_at(timetable, task, update) if goes_on and is_free else timetable.workload.start
            states[task] = state = update.states.get(task) or as_scheduled(timetable, task, until)
            if state.ended is None:
                unfinished_step = min(unfinished_step, task.step or 0)
            if bay and (state.ended is None or state.ended + task.wait > update.start):
                occupied.add(bay)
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
    worked = sum(stop - begin for begin, stop in timetable.open_time(task).pieces(start, until))
    return State(left=task.duration - worked)


def _stopped_at(timetable: Timetable, task: Task, update: ProgressUpdate) -> int:
    """Up to when the task can have been worked as scheduled."""
    if task.done or task.goes_on:
        return update.start
    start = timetable.spans[task][0]
    if not task.running and update.held_until.get(task, start) > start:
        return timetable.workload.start
    stops = [
        max(unix(outage.start), begin)
        for (id_, _), count in timetable.holdings(task)
        for outage in update.outages.get(id_, ())
        if outage.capacity < count
        for begin, end in timetable.pieces(task)
        if begin < unix(outage.end) and unix(outage.start) < end
    ]
    return min([update.start, *stops])
