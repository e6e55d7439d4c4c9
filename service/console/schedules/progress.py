"""What is done and what is running at a later start, if the shop has kept to its schedule."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from hubasp.reports.delays.chain import awaited
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Order, Outage, unix
from hubasp.shop.workload import Task


@dataclass(frozen=True)
class State:
    """With neither, the task has not started."""

    ended: int | None = None  # a Unix time
    left: int | None = None  # seconds of work

    @property
    def started(self) -> bool:
        return self.ended is not None or self.left is not None


@dataclass
class News:
    """What the planner knows better than the schedule. `outages` are only the new ones, by resource."""

    start: int
    as_scheduled: bool
    states: dict[Task, State] = field(default_factory=dict)
    held_until: dict[Task, int] = field(default_factory=dict)  # by its material or its order's release
    outages: Mapping[str, Sequence[Outage]] = field(default_factory=dict)
    bays: dict[str, str] = field(default_factory=dict)


def progress(timetable: Timetable, news: News) -> dict[Task, State]:
    """Work is not taken as done where the news rule it out, and neither is what had to wait for that work."""
    states: dict[Task, State] = {}
    occupied: set[str] = set()
    for order in sorted(timetable.shop.orders, key=lambda order: timetable.stays.get(order.id, (0, 0))):
        bay, own = (
            news.bays.get(order.id) or timetable.bays.get(order.id),
            timetable.workload.of_order[order.id],
        )
        states |= _of_order(timetable, order, news, news.as_scheduled and bay not in occupied)
        ends = ((states[task].ended, task.wait) for task in own)
        if bay and any(ended is None or ended + wait > news.start for ended, wait in ends):
            occupied.add(bay)
    return states


def as_scheduled(timetable: Timetable, task: Task, until: int) -> State:
    if task.done:
        return State(ended=task.done_at)
    start, end = timetable.spans[task]
    if start >= until:
        return State(left=task.duration if task.running else None)
    if end <= until:
        return State(ended=end)
    worked = sum(stop - begin for begin, stop in timetable.open_time(task).pieces(start, until))
    return State(left=task.duration - worked)


def _of_order(timetable: Timetable, order: Order, news: News, goes_on: bool) -> dict[Task, State]:
    before = awaited(timetable.workload, order)
    states: dict[Task, State] = {}
    over: dict[Task | int, bool] = {}
    for node in TopologicalSorter(before).static_order():
        free = all(over[earlier] for earlier in before.get(node, ()))
        if isinstance(node, int):
            over[node] = free
            continue
        until = _stopped_at(timetable, node, news) if goes_on and free else timetable.workload.start
        states[node] = news.states.get(node) or as_scheduled(timetable, node, until)
        over[node] = states[node].ended is not None
    return states


def _stopped_at(timetable: Timetable, task: Task, news: News) -> int:
    """Up to when the task can have been worked as scheduled."""
    if task.done or task.goes_on:
        return news.start
    start = timetable.spans[task][0]
    if not task.running and news.held_until.get(task, start) > start:
        return timetable.workload.start
    stops = [
        max(unix(outage.start), begin)
        for id_, count in task.needs
        for outage in news.outages.get(id_, ())
        if outage.capacity < count
        for begin, end in timetable.pieces(task)
        if begin < unix(outage.end) and unix(outage.start) < end
    ]
    return min([news.start, *stops])
