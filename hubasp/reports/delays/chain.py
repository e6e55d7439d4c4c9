"""The chain of tasks that sets an order's finish, and where its time goes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from hubasp.reports.delays.holdups import Holdup, Obstacle, find_holdups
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
    holdups: list[Holdup] = field(default_factory=list)  # in the order of time
    curing: Counter[Task] = field(default_factory=Counter)  # in clock time
    chosen: tuple[Task, Task] | None = None  # a task and the next, if only a chosen sequence links them

    @property
    def work(self) -> int:
        return sum(task.duration for task in self.tasks)


def find_chains(timetable: Timetable, sound: Availability) -> dict[str, Chain]:
    """The chain of each order, by its id. `sound` is the shop's availability without its outages."""
    tracer = _Tracer(timetable)
    chains = {order.id: tracer.trace(order) for order in timetable.shop.orders}
    for holdup in find_holdups(timetable, sound, tracer.ready):
        chains[holdup.task.order.id].holdups.append(holdup)
    for chain in chains.values():
        chain.holdups.sort(key=lambda holdup: holdup.until)
    return chains


class _Tracer:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._waits = timetable, Waits(timetable)
        self._earlier_step = dict(last_of_earlier_steps(timetable))
        self.ready: dict[Task, int] = {}  # from when only calendars and resources held each traced task up

    def trace(self, order: Order) -> Chain:
        """Follow the last predecessors back from the order's finish. Waits for resources are left out."""
        timetable, chain = self._timetable, Chain()
        start, until = timetable.workload.start, timetable.finish[order.id]
        tasks = timetable.workload.of_order[order.id]
        task: Task | None = max(tasks, key=lambda task: timetable.end(task) + task.wait)
        while task and until > start:
            if curing := until - max(timetable.end(task), start):
                chain.curing[task] = curing
            if task.done:
                break
            chain.tasks.append(task)
            until, earlier = self._last_predecessor(task)
            chain.holdups += (
                holdup for holdup in self._until_ready(task, max(until, start)) if holdup.seconds
            )
            if earlier and until > start and not order.plan and is_chosen(timetable.workload, earlier, task):
                chain.chosen = earlier, task
            task = earlier
        return chain

    def _last_predecessor(self, task: Task) -> tuple[int, Task | None]:
        """When the order's own work lets the task start, and which task that is."""
        end = self._timetable.end
        ends = [(end(earlier) + earlier.wait, earlier) for earlier in (() if task.is_fact else task.after)]
        if last := self._earlier_step.get(task):
            ends.append((end(last), last))
        return max(ends, key=lambda pair: pair[0]) if ends else (self._timetable.workload.start, None)

    def _until_ready(self, task: Task, since: int) -> Iterator[Holdup]:
        """The waits for release, bay and material. After the release, the one that ends last gets all."""
        ready, working = self._waits.readiness(task), self._timetable.availability.plant.total
        self.ready[task] = ready.time
        released = max(since, min(ready.time, self._timetable.workload.release_of(task.order)))
        if released > since:
            yield Holdup(Obstacle("release"), task, released, working(since, released))
        if ready.time > released:
            obstacle = Obstacle("bay", ready.occupant) if ready.occupant else Obstacle("material", task.id)
            yield Holdup(obstacle, task, ready.time, working(released, ready.time))


def is_chosen(workload: Workload, earlier: Task, later: Task) -> bool:
    """Whether a predecessor is one only by the sequence that was chosen for `approaches` and `connected`."""
    part = workload.shop.products[later.order.product].component_by_id.get(later.id)
    return part is not None and earlier.kind == "assembly" and earlier.id not in part.after


def awaited(workload: Workload, order: Order) -> dict[Task | int, list[Task | int]]:
    """What each task waits for. A number stands for the end of that step of the plan, and all before it."""
    own = workload.of_order[order.id]
    before: dict[Task | int, list[Task | int]] = {task: [] if task.is_fact else [*task.after] for task in own}
    for number, step in enumerate(workload.steps_of(order)):
        before[number] = [*step, number - 1]
        for task in step:
            before[task] += [] if task.is_fact else [number - 1]
    return before
