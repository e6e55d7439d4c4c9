"""The chain of tasks that sets an order's finish, and where its time goes."""

from collections import Counter
from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from hubasp.reports.delays.holdups import Holdup, Holdups, Obstacle
from hubasp.shop.availability import Availability
from hubasp.shop.checker.rules import last_of_earlier_steps
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.types import Order
from hubasp.shop.workload import Task, Workload


@dataclass
class Chain:
    """From the shop's start to the order's finish, every second is work, curing, a holdup or a break."""

    tasks: list[Task] = field(default_factory=list)  # the last one first; none that is done
    holdups: list[Holdup] = field(default_factory=list)
    curing: Counter[Task] = field(default_factory=Counter)  # in clock time

    @property
    def work(self) -> int:
        return sum(task.duration for task in self.tasks)


class Chains:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._waits = timetable, Waits(timetable)
        self._earlier_step = dict(last_of_earlier_steps(timetable))
        self.holdups = Holdups(timetable)

    def of_order(self, order: Order) -> Chain:
        timetable, chain = self._timetable, Chain()
        start, until = timetable.workload.start, timetable.finish[order.id]
        own = timetable.workload.of_order[order.id]
        task: Task | None = max(own, key=lambda task: timetable.end(task) + task.wait)
        while task and until > start:
            if curing := until - max(timetable.end(task), start):
                chain.curing[task] = curing
            if task.done:
                break
            chain.tasks.append(task)
            until, predecessor = self._last_predecessor(task)
            chain.holdups += self._holdups(task, max(until, start))
            task = predecessor
        chain.holdups = sorted((own for own in chain.holdups if own.seconds), key=lambda own: own.until)
        return chain

    def _last_predecessor(self, task: Task) -> tuple[int, Task | None]:
        """When the order's own work lets the task start, and which task that is."""
        end = self._timetable.end
        ends = [(end(earlier) + earlier.wait, earlier) for earlier in (() if task.is_fact else task.after)]
        if last := self._earlier_step.get(task):
            ends.append((end(last), last))
        return max(ends, key=lambda pair: pair[0]) if ends else (self._timetable.workload.start, None)

    def _holdups(self, task: Task, since: int) -> list[Holdup]:
        """All the time from the release on is put down to the condition that is met last."""
        ready, working = self._waits.readiness(task), self._timetable.availability.plant.total
        released = max(since, min(ready.time, self._timetable.workload.release_of(task.order)))
        found = [Holdup(Obstacle("release"), task, released, working(since, released))]
        if ready.time > released:
            obstacle = Obstacle("bay", ready.occupant) if ready.occupant else Obstacle("material", task.id)
            found.append(Holdup(obstacle, task, ready.time, working(released, ready.time)))
        return found + self.holdups.of_task(task, ready.time)


def awaited(workload: Workload, order: Order) -> dict[Task | int, list[Task | int]]:
    """What each task waits for. A number stands for the end of that step of the plan, and all before it."""
    own = workload.of_order[order.id]
    before: dict[Task | int, list[Task | int]] = {task: [] if task.is_fact else [*task.after] for task in own}
    for number, step in enumerate(workload.steps_of(order)):
        before[number] = [*step, number - 1]
        for task in step:
            before[task] += [] if task.is_fact else [number - 1]
    return before


def earliest_finish(workload: Workload, order: Order, availability: Availability, *, material: bool) -> int:
    """No schedule finishes the order sooner: here its tasks compete with nothing, not even each other."""
    before = awaited(workload, order)
    end: dict[Task | int, int] = {}
    for node in TopologicalSorter(before).static_order():
        if isinstance(node, int):
            end[node] = max((end[earlier] for earlier in before.get(node, ())), default=workload.start)
        elif node.done_at is not None:
            end[node] = node.done_at
        else:
            release = node.release if material else workload.release_of(order)
            ends = (end[one] + (one.wait if isinstance(one, Task) else 0) for one in before[node])
            ready = max([workload.start if node.running else release, *ends])
            span = availability.open_for(node.needs).earliest(ready, node.duration, node.unbroken)
            assert span  # the schedule itself fits into the calendar
            end[node] = span[1]
    return max(end[task] + task.wait for task in workload.of_order[order.id])
