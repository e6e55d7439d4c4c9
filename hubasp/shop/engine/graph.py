"""The remaining tasks, numbered for the engine, with the links between them. Times are in seconds."""

import numpy as np

from hubasp.shop.engine.memory import NONE, Ints
from hubasp.shop.workload import Workload


class Graph:
    """Tasks are numbered order by order. Work that is done appears only in `release` and `finished`."""

    def __init__(self, workload: Workload) -> None:
        place = {id_: number for number, id_ in enumerate(workload.of_order)}
        remaining = [task for task in workload.in_precedence_order if not task.done]
        self.tasks = sorted(remaining, key=lambda task: place[task.order.id])
        self.orders = np.array([place[task.order.id] for task in self.tasks], np.int64)
        self.order_at = np.searchsorted(self.orders, np.arange(len(place) + 1)).astype(np.int64)
        number = {task: index for index, task in enumerate(self.tasks)}
        self.in_precedence_order = np.array([number[task] for task in remaining], np.int64)
        self.running = [number[task] for task in workload.remaining if task.running]
        self.durations = np.array([task.duration for task in self.tasks], np.int64)
        self.waits = np.array([task.wait for task in self.tasks], np.int64)
        fixed = (NONE if task.fixed is None else max(0, task.fixed - workload.start) for task in self.tasks)
        self.fixed = np.array([*fixed], np.int64)
        self.finished = np.zeros(
            len(place), np.int64
        )  # by order: when its done tasks and their waits are over
        for task in workload.tasks:
            if task.done_at is not None:
                order = place[task.order.id]
                self.finished[order] = max(self.finished[order], task.done_at + task.wait - workload.start)

        release = [0 if task.running else task.release - workload.start for task in self.tasks]
        rows: list[int] = []
        for earlier, later, lag, _ in workload.links:
            if earlier.done_at is None:
                rows += number[earlier], number[later], lag
            else:
                release[number[later]] = max(release[number[later]], earlier.done_at + lag - workload.start)
        self.release = np.array(release, np.int64)
        self.links: Ints = np.array(rows, np.int64).reshape(-1, 3)  # earlier, later, lag; in precedence order
