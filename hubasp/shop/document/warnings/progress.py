"""Done and running work that breaks a rule. It is taken as a fact, but is more often a wrong entry.

Only the end of a done task is known. So it is too soon only if it ended before it was allowed to start.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from math import inf

from hubasp.calendars.working_time import plant_time
from hubasp.shop.document.plant_times import minute
from hubasp.shop.types import unix
from hubasp.shop.workload import Task, Workload

_REMEDY = "This is taken as a fact; correct it if it is a wrong entry."


def skipped_predecessors(workload: Workload) -> Iterator[str]:
    """Warn of work that has begun although a predecessor is not done."""
    for task in _begun(workload):
        state = "is done" if task.done else "is running"
        for earlier in _predecessors(task):
            if earlier.running:
                yield f"{task.label} {state}, but its predecessor {earlier.name} is still running."
            elif not earlier.done:
                yield f"{task.label} {state}, but its predecessor {earlier.name} is not; that is still to do."


def too_soon_after_predecessors(workload: Workload) -> Iterator[str]:
    """Warn of work that was done before a predecessor ended, or before that one's wait was over."""
    for task in _begun(workload):
        for earlier in _predecessors(task):
            if earlier.done_at is None:
                continue
            if _begun_by(workload, task) < earlier.done_at:
                yield _too_soon(workload, task, f"its predecessor {earlier.name} ended", earlier.done_at)
            elif _begun_by(workload, task) < (over := earlier.done_at + earlier.wait):
                yield _too_soon(workload, task, f"the end of the wait after {earlier.name}", over)


def against_the_plan(workload: Workload) -> Iterator[str]:
    """Warn of work that went before an earlier step of its order's plan. Predecessors have their warnings."""
    for task in _begun(workload):
        steps = (link.earlier for link in task.links if link.reason == "plan")
        last = max(steps, key=_end, default=None)
        if not last or last in task.after or _begun_by(workload, task) >= _end(last):
            continue
        if last.done_at is None:
            yield f"{task.label} has begun before {last.name} is done, which is earlier in its plan."
        else:
            yield _too_soon(workload, task, f"{last.name}, which is earlier in its plan, ended", last.done_at)


def before_release(workload: Workload) -> Iterator[str]:
    """Warn of work that was done before its material came, and of an order's first before its release."""
    for order in workload.shop.orders:
        begun = [task for task in workload.of_order[order.id] if task.has_begun]
        first = min(begun, key=lambda task: _begun_by(workload, task), default=None)
        if first and order.release and _begun_by(workload, first) < unix(order.release):
            yield _too_soon(workload, first, "the order's release", unix(order.release))
        for task in begun:
            if task.id in order.arrivals and _begun_by(workload, task) < unix(order.arrivals[task.id]):
                yield _too_soon(workload, task, "its material arrives", unix(order.arrivals[task.id]))


def before_awaited_orders(workload: Workload) -> Iterator[str]:
    """Warn of work that has begun before an order that it waits for was finished."""
    finish = cache(lambda id_: max(_end(task) + task.wait for task in workload.of_order[id_]))
    for order in workload.shop.orders:
        begun = [task for task in workload.of_order[order.id] if task.has_begun]
        first = min(begun, key=lambda task: _begun_by(workload, task), default=None)
        waits = [(first, other) for other in order.after if first]
        waits += [(task, order.fed_by[task.id]) for task in begun if task.id in order.fed_by]
        for task, other in waits:
            if finish(other) == inf:
                yield f"{task.label} has begun, but {other}, which it waits for, is not finished. {_REMEDY}"
            elif _begun_by(workload, task) < finish(other):
                yield _too_soon(workload, task, f"{other} was finished", int(finish(other)))


def done_after_the_start(workload: Workload) -> Iterator[str]:
    """Warn of work that is done at a time still to come."""
    for task in workload.tasks:
        if task.done_at is not None and task.done_at > workload.start:
            yield f"{task.label} is done at a time after the shop's start; what follows it waits until then."


def shared_bays(workload: Workload) -> Iterator[str]:
    """Warn of an order that had work done in its bay while another order still stood there."""
    stays = defaultdict(list)
    for order in workload.shop.orders:
        if order.done and len(bays := workload.bays_of(order)) == 1:
            tasks = workload.of_order[order.id]
            finish = max(_end(task) + task.wait for task in tasks)
            stays[bays[0]].append((min(map(unix, order.done.values())), finish, order.id))
    for bay, in_bay in stays.items():
        for (_, finish, occupant), (first_end, _, order_id) in pairwise(sorted(in_bay)):
            if first_end < finish:
                yield (
                    f"{order_id} had work done in the bay {bay} at {_shown(workload, first_end)}, "
                    f"before {occupant} was finished there. {_REMEDY}"
                )


def _begun(workload: Workload) -> Iterator[Task]:
    return (task for task in workload.tasks if task.has_begun)


def _predecessors(task: Task) -> list[Task]:
    return [earlier for earlier in task.after if earlier.order is task.order]


def _end(task: Task) -> float:
    return inf if task.done_at is None else task.done_at


def _begun_by(workload: Workload, task: Task) -> int:
    """The latest time at which a done or running task can have started."""
    return workload.start if task.done_at is None else task.done_at


def _too_soon(workload: Workload, task: Task, event: str, time: int) -> str:
    """The warning that a task came before `event`, which is at `time`."""
    state = "was done at" if task.done else "is running at"
    when, then = _shown(workload, _begun_by(workload, task)), _shown(workload, time)
    return f"{task.label} {state} {when}, before {event} at {then}. {_REMEDY}"


def _shown(workload: Workload, time: int) -> str:
    """A Unix time as text in plant time."""
    return minute(plant_time(time, workload.shop.calendar.zone))
