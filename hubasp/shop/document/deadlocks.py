"""Orders, and tasks of one order, that would wait for each other for ever."""

from collections.abc import Collection, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TypeVar

from hubasp.shop.types import Order, Shop
from hubasp.shop.workload import Task, Workload
from hubasp.validation.errors import Fault, Location, listing, show

_Node = TypeVar("_Node")
_LINKED_BY = {"plan": " in its plan", "fitting": " to keep `approaches` and `connected`"}


def order_cycles(shop: Shop) -> Iterator[Fault]:
    """A fault if orders wait for each other by `after` or `material`."""
    if cycle := _cycle({order.id: [*order.after, *order.fed_by.values()] for order in shop.orders}):
        waits = listing(f"{show(later)} waits for {show(earlier)}" for later, earlier in pairwise(cycle))
        path = _link_path(shop, shop.order_by_id[cycle[0]], cycle[1])
        yield Fault(
            path, f"{waits}, so {'it' if len(cycle) == 2 else 'they'} can never finish; remove a link"
        )


def task_cycles(workload: Workload) -> Iterator[Fault]:
    """A fault for each order whose extra tasks would have to come before themselves."""
    for index, order in enumerate(workload.shop.orders):
        reasons = {
            task: {
                link.earlier: link.reason
                for link in reversed(task.links)
                if link.earlier.order is order and (link.reason == "model" or not task.has_begun)
            }
            for task in (workload.of_order[order.id] if order.extra_tasks else ())
        }
        if cycle := _cycle(reasons):
            yield _task_cycle(order, ("orders", index, "extra_tasks"), cycle, reasons)


def bay_deadlocks(workload: Workload) -> Iterator[Fault]:
    """A fault if an order stands in a bay while it waits for an order that has no other bay.

    An order that has not begun can leave its bay alone until all that it waits for is finished. So orders are
    finished here one by one, in any order that works, and those that remain are stuck.
    """
    shop = workload.shop
    waiting = {order.id: _awaited(workload, order) for order in shop.orders if _has_work(workload, order)}
    holder = {
        workload.bays_of(shop.order_by_id[id_])[0]: id_ for id_ in waiting if _stands_in_a_bay(shop, id_)
    }
    while holder:
        count = len(waiting)
        for id_ in list(waiting):
            bays = workload.bays_of(shop.order_by_id[id_])
            if waiting.keys().isdisjoint(waiting[id_]) and any(holder.get(bay, id_) == id_ for bay in bays):
                del waiting[id_]
                if holder.get(bays[0]) == id_:
                    del holder[bays[0]]
        if len(waiting) == count:
            yield _bay_deadlock(workload, waiting, holder)
            return


def _bay_deadlock(workload: Workload, stuck: Mapping[str, list[str]], holder: Mapping[str, str]) -> Fault:
    """Follow the waits from an order in a bay to one that lacks only a bay, and name who holds its bays."""

    def awaited_by(id_: str) -> str | None:
        return next((other for other in stuck[id_] if other in stuck), None)

    id_ = next(iter(holder.values()))
    while other := awaited_by(id_):
        id_ = other
    order = workload.shop.order_by_id[id_]
    held = listing(
        (
            f"{show(holder[bay])} stands in {show(bay)} and waits for {show(awaited_by(holder[bay]))}"
            for bay in workload.bays_of(order)
        ),
        most=4,
    )
    return Fault(
        ("orders", workload.shop.orders.index(order), "bays"),
        f"{show(id_)} can never get a bay, since {held}; let it use another bay, or remove a link",
    )


def _has_work(workload: Workload, order: Order) -> bool:
    return not all(task.done for task in workload.of_order[order.id])


def _stands_in_a_bay(shop: Shop, id_: str) -> bool:
    return bool(shop.bays) and shop.order_by_id[id_].started


def _awaited(workload: Workload, order: Order) -> list[str]:
    """The ids of the orders that any task of the order still has to wait for."""
    to_start = {task.id for task in workload.of_order[order.id] if not task.has_begun}
    return [*order.after * bool(to_start), *(other for id_, other in order.fed_by.items() if id_ in to_start)]


def _task_cycle(
    order: Order, path: Location, cycle: list[Task], reasons: Mapping[Task, Mapping[Task, str]]
) -> Fault:
    """The fault of a cycle of tasks, placed at an extra task on it."""
    on_it = {task.id for task in cycle}
    numbers = [number for number, extra in enumerate(order.extra_tasks) if extra.id in on_it]
    links = listing(
        f"{show(later.name)} comes after {show(earlier.name)}{_LINKED_BY.get(reasons[later][earlier], '')}"
        for later, earlier in pairwise(cycle)
    )
    return Fault(
        (*path, *numbers[:1]), f"{links}, which is a cycle; change the extra task's `after` or `before`"
    )


def _link_path(shop: Shop, order: Order, awaited: str) -> Location:
    """Where the order says that it waits for another."""
    path = "orders", shop.orders.index(order)
    if awaited in order.after:
        return *path, "after", order.after.index(awaited)
    return *path, "material", next(id_ for id_, other in order.fed_by.items() if other == awaited)


def _cycle(waits_for: Mapping[_Node, Collection[_Node]]) -> list[_Node]:
    """A cycle in which each waits for the next, and the last is the first again. Empty if there is none."""
    try:
        TopologicalSorter(waits_for).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []
