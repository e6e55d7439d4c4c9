"""The rules of a schedule, one function each."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.shop.checker.assignment import assignment
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.workload import Link, Task


class Breach(NamedTuple):
    rule: str
    message: str


def find_breaches(timetable: Timetable) -> list[Breach]:
    """Every way in which the timetable breaks a rule."""
    if incomplete := list(completeness(timetable)):
        return [Breach("completeness", message) for message in incomplete]  # the others have no meaning then
    return [Breach(rule.__name__, message) for rule in RULES for message in rule(timetable)]


def completeness(timetable: Timetable) -> Iterator[str]:
    """Each task that is not done has a start and an end."""
    for task in timetable.workload.tasks:
        if task.done == (task in timetable.spans):
            yield f"{task.label} is done, but has times" if task.done else f"{task.label} has no times"


def calendar(timetable: Timetable) -> Iterator[str]:
    """A task starts at an open instant, works through every open instant, and ends when its duration is
    worked. An `unbroken` task has no closed instant in between. A task of no duration fits at any instant.
    An `unattended` task ends by the clock, and each instant in between at which the plant works is open.
    For a task that is running and never pauses, every instant is open.
    """
    for task, span in timetable.spans.items():
        if timetable.availability.earliest(task, span[0]) != span:
            start, end = (timetable.shown(time) for time in span)
            yield f"{task.label} cannot be worked from {start} to {end}"


def capacity(timetable: Timetable) -> Iterator[str]:
    """At no instant do the working tasks need more of a resource than its capacity. Running tasks that never
    pause may, and then no other task has any of it.
    """
    for pool, load in timetable.load.items():
        if pool[0] in timetable.availability.members.able:
            continue  # `assignment` sees to members
        available = timetable.availability.capacity[pool[0]]
        excess = load.less(available)
        if pool in timetable.overtime:
            excess = excess.less(timetable.overtime[pool])
        for time in excess.times[:1].tolist():
            yield (
                f"At {timetable.shown(time)}, tasks need {load.at(time)} of {pool[0]}, "
                f"which has {available.at(time)}"
            )


def precedence(timetable: Timetable) -> Iterator[str]:
    """A task starts no earlier than the end plus the lag of each task that it is linked to."""
    for link in _broken_links(timetable):
        if link.reason != "plan":
            earlier = link.earlier.name if link.earlier.order is link.later.order else link.earlier.label
            yield f"{link.later.label} starts too soon after {earlier}"


def sequence(timetable: Timetable) -> Iterator[str]:
    """With a plan, a task starts no earlier than the end of every task in an earlier step."""
    for link in _broken_links(timetable):
        if link.reason == "plan":
            yield f"{link.later.label} starts before {link.earlier.name} ends, which is earlier in the plan"


def release(timetable: Timetable) -> Iterator[str]:
    """Nothing starts before the shop's start, its order's release, its material or its fixed instant."""
    for task, (start, _) in timetable.spans.items():
        if start < (ready := timetable.workload.start if task.has_begun else task.release):
            yield f"{task.label} starts before {timetable.shown(ready)}"


def bay(timetable: Timetable) -> Iterator[str]:
    """An order holds one of its bays, alone, from its first start to its finish."""
    for id_ in timetable.stays if timetable.shop.bays else ():
        if timetable.bays.get(id_) not in timetable.workload.bays_of(timetable.shop.order_by_id[id_]):
            yield f"{id_} is in none of its bays"
    for name, orders in timetable.orders_in_bay.items():
        for first, second in pairwise(orders):
            if timetable.stays[second][0] < timetable.stays[first][1]:
                yield f"{first} and {second} are in the bay {name!r} at the same time"


def running(timetable: Timetable) -> Iterator[str]:
    """A running task that never pauses goes on at once. The other running tasks come next, in the document's
    order, each as early as calendar and capacity allow. It may wait for members that those before it use.
    """
    tasks = sorted(
        (task for task in timetable.workload.remaining if task.running), key=lambda t: not t.goes_on
    )
    for place, task in enumerate(tasks):
        if _could_start_sooner(timetable, task, [] if task.goes_on else tasks[:place]):
            yield f"{task.label} is running, but does not go on as soon as it can"


RULES = (calendar, capacity, precedence, sequence, release, bay, running, assignment)


def _broken_links(timetable: Timetable) -> Iterator[Link]:
    """The links whose later task starts too soon."""
    links = timetable.workload.links
    return (link for link in links if timetable.spans[link.later][0] < timetable.ready_after(link))


def _could_start_sooner(timetable: Timetable, task: Task, others: list[Task]) -> bool:
    """Whether the task would fit at an earlier time, with only `others` in its way."""
    members, blocked = timetable.availability.members, None
    able = members.able_for(members.needs_of(task.needs)) if task.duration else 0
    stints = (stint for other in others if able for stint in timetable.stints.get(other, ()))
    taken_until = (stint.end for stint in stints if able & members.bit.get(stint.member, 0))
    ready = max(taken_until, default=timetable.workload.start)
    while (span := timetable.availability.earliest(task, ready)) and span < timetable.spans[task]:
        blocked = blocked or _blocked(timetable, task, others)
        if not blocked.total(*span):
            return True
        ready = int(blocked.times[np.searchsorted(blocked.times, span[0], "right")])
    return False


def _blocked(timetable: Timetable, task: Task, others: list[Task]) -> StepFunction:
    """1 at each instant that is open for the task, but at which the others leave it too little."""
    load, available = timetable.load_of(others), timetable.availability.capacity
    times = change_times([*load.values(), *(available[pool[0]] for pool, _ in timetable.holdings(task))])
    short = np.zeros(len(times), bool)
    for pool, count in timetable.holdings(task):
        if pool in load:
            short |= load[pool].at(times) + count > available[pool[0]].at(times)
    return StepFunction.of_values(times, timetable.open_time(task).at(times) * short)
