"""Links between orders: from the last tasks of one to the tasks of another that wait for its finish."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

from hubasp.shop.task import Link, Task
from hubasp.shop.types import Order, Shop
from hubasp.validation.errors import Fault, InputError, show

MOST_LINKS = 1_000_000


def order_links(shop: Shop, of_order: Mapping[str, list[Task]]) -> Iterator[Link]:
    """The links for each order's `after`, and for its material from other orders.

    The tasks must already have the links within their orders.
    """
    last_of = cache(lambda id_: _last_tasks(of_order[id_]))
    pairs, count = [], 0
    for index, order in enumerate(shop.orders):
        for id_, waiting in _waiting_tasks(order, of_order[order.id]).items():
            pairs.append((last_of(id_), waiting))
            if (count := count + len(last_of(id_)) * len(waiting)) > MOST_LINKS:
                message = (
                    f"with {show(order.id)} waiting for {show(id_)}, the links from last tasks to first "
                    f"tasks are past the limit of {MOST_LINKS:,}; let the products begin or end with one task"
                )
                raise InputError([Fault(("orders", index, "after" if order.after else "material"), message)])
    for last, waiting in pairs:
        yield from (Link(earlier, later, earlier.wait, "order") for later in waiting for earlier in last)


def _waiting_tasks(order: Order, tasks: list[Task]) -> dict[str, list[Task]]:
    """By the id of each order that this one waits for: the tasks that all its other waiting tasks follow."""
    if not (order.after or order.fed_by):
        return {}
    tasks = [task for task in tasks if not task.has_begun]
    first = [task for task in tasks if all(link.earlier.has_begun for link in task.links)]
    fed = defaultdict(list)
    for task in tasks:
        if task.id in order.fed_by:
            fed[order.fed_by[task.id]].append(task)
    return fed | dict.fromkeys(order.after, first)


def _last_tasks(tasks: list[Task]) -> list[Task]:
    """Those of an order's tasks whose end plus wait can be its finish."""
    followed = {
        link.earlier
        for task in tasks
        for link in task.binding_links
        if link.lag >= link.earlier.wait and link.earlier.order is task.order
    }
    done = sorted((task for task in tasks if task.done), key=lambda task: (task.done_at or 0) + task.wait)
    return [task for task in tasks if not task.done and task not in followed] + done[-1:]
