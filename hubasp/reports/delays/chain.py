"""The chain of tasks that sets an order's finish, and where its time goes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from hubasp.reports.delays.holdups import Holdup, Obstacle, ObstacleKind, find_holdups
from hubasp.reports.delays.supplies import Supplies
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.types import Order
from hubasp.shop.workload import Link, Task


@dataclass
class Chain:
    """From the shop's start to the order's finish, every second is work, curing, a holdup or a break."""

    tasks: list[Task] = field(default_factory=list)  # the last one first; none that is done
    holdups: list[Holdup] = field(default_factory=list)  # in the order of time
    curing: Counter[Task] = field(default_factory=Counter)  # in clock time
    chosen: Link | None = None  # one of its links that only the sequence chosen for the order asks for

    @property
    def work(self) -> int:
        """The seconds that its tasks work."""
        return sum(task.duration for task in self.tasks)


def find_chains(supplies: Supplies) -> dict[str, Chain]:
    """The chain of each order, by its id."""
    tracer = _Tracer(supplies.timetable)
    chains = {order.id: tracer.trace(order) for order in supplies.timetable.shop.orders}
    for holdup in find_holdups(supplies, tracer.ready):
        chains[holdup.task.order.id].holdups.append(holdup)
    for chain in chains.values():
        chain.holdups.sort(key=lambda holdup: holdup.until)
    return chains


class _Tracer:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._waits = timetable, Waits(timetable)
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
            within = (link for link in task.binding_links if link.earlier.order is order)
            link = max(within, key=timetable.ready_after, default=None)
            until = timetable.ready_after(link) if link else start
            chain.holdups += (
                holdup for holdup in self._until_ready(task, max(until, start)) if holdup.seconds
            )
            if link and link.reason == "fitting" and until > start and not order.plan:
                chain.chosen = link
            task = link.earlier if link else None
        return chain

    def _until_ready(self, task: Task, since: int) -> Iterator[Holdup]:
        """The wait for the release, and after it for the task's last condition, such as its bay."""
        ready, working = self._waits.readiness(task), self._timetable.availability.plant.total
        self.ready[task] = ready.time
        released = max(since, min(ready.time, self._timetable.workload.release_of(task.order)))
        if released > since:
            yield Holdup(Obstacle("release"), task, released, working(since, released))
        if ready.cause and ready.time > released:
            kind, id_ = cast(ObstacleKind, ready.cause.kind), ready.occupant or ready.cause.id
            obstacle = Obstacle(kind, id_ if kind in ("bay", "order") else task.id)
            yield Holdup(obstacle, task, ready.time, working(released, ready.time))
