"""The remaining tasks, numbered for the engine, with the links between them. Times are in seconds."""

from collections.abc import Iterator

import numpy as np

from hubasp.shop.engine.problem import Ints
from hubasp.shop.types import Order
from hubasp.shop.workload import Task, Workload


class Graph:
    """Work that is done appears only in `release`, and work that is running follows nothing."""

    def __init__(self, workload: Workload) -> None:
        self.tasks: list[Task] = []
        links: list[tuple[Task, Task, int]] = []
        order_at = [0]
        for order in workload.shop.orders:
            own = list(_links(workload, order))
            self.tasks += _in_precedence_order([t for t in workload.of_order[order.id] if not t.done], own)
            order_at.append(len(self.tasks))
            links += own
        self.number = number = {task: index for index, task in enumerate(self.tasks)}
        self.order_at = np.array(order_at, np.int64)
        self.running = [number[task] for task in workload.remaining if task.running]

        release = [0 if task.running else task.release - workload.start for task in self.tasks]
        rows: list[int] = []
        for earlier, later, lag in links:
            if earlier.done_at is None:
                rows += number[earlier], number[later], lag
            else:
                release[number[later]] = max(release[number[later]], earlier.done_at + lag - workload.start)
        self.release = np.array(release, np.int64)
        self.links: Ints = np.array(rows, np.int64).reshape(-1, 3)  # earlier, later, lag


def _links(workload: Workload, order: Order) -> Iterator[tuple[Task, Task, int]]:
    for task in workload.of_order[order.id]:
        if not task.is_fact:
            for earlier in task.after:
                yield earlier, task, earlier.wait
    last: list[Task] = []  # all of the earlier steps is over when these are
    for step in workload.steps_of(order):
        bound = [task for task in step if not task.is_fact]
        yield from ((earlier, task, 0) for task in bound for earlier in last)
        last = step if bound else last + step


def _in_precedence_order(tasks: list[Task], links: list[tuple[Task, Task, int]]) -> list[Task]:
    awaited = dict.fromkeys(tasks, 0)
    successors: dict[Task, list[Task]] = {task: [] for task in tasks}
    for earlier, later, _ in links:
        if earlier in successors:
            successors[earlier].append(later)
            awaited[later] += 1
    ordered = [task for task in tasks if not awaited[task]]
    for task in ordered:
        for later in successors[task]:
            awaited[later] -= 1
            if not awaited[later]:
                ordered.append(later)
    return ordered
