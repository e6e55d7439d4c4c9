"""Which order waits for which, as the page of a schedule says and draws it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.types import Order
from hubasp.shop.workload import Task


class OrderLink(NamedTuple):
    """`order` waits for the finish of `earlier`. `first` is the first task to start of those that wait."""

    earlier: Order
    order: Order
    tasks: list[Task]  # those that wait; none if the whole order does
    first: Task
    finish: int  # of `earlier`
    start: int  # of `first`


def order_links(timetable: Timetable) -> Iterator[OrderLink]:
    """One link for each pair of orders. Work that is done or running waits for nothing, and has none."""
    spans = timetable.spans
    for order in timetable.shop.orders:
        if not (order.after or order.fed_by):
            continue
        tasks = (task for task in timetable.workload.of_order[order.id] if not task.has_begun)
        waiting = sorted(tasks, key=spans.__getitem__)
        fed = defaultdict(list)
        for task in waiting:
            if task.id in order.fed_by:
                fed[order.fed_by[task.id]].append(task)
        for id_, named in (fed | {id_: [] for id_ in order.after}).items() if waiting else ():
            first, earlier = (named or waiting)[0], timetable.shop.order_by_id[id_]
            yield OrderLink(earlier, order, named, first, timetable.finish[id_], spans[first][0])
