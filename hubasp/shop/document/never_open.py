"""Faults of tasks that the calendars, the resources or the members never let be worked."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from hubasp.calendars.open_time import ALWAYS
from hubasp.calendars.shifts import WEEK
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.members import Members
from hubasp.shop.types import unix
from hubasp.shop.workload import LONGEST, Needs, Task, Workload
from hubasp.validation.errors import Fault, Location, listing, show

_SOON = 4 * WEEK
_MOST_SEARCHES = 10  # in vain through all ten years for a set of members; each takes a while


def never_open(workload: Workload) -> Iterator[Fault]:
    """Tasks that can never be worked, even with no other task in their way.

    Most fit soon after their release or a long outage. All ten years are laid out only for those that do not.
    """
    shop, begin, end = workload.shop, workload.start, workload.start + LONGEST
    outages = ((unix(row.start), unix(row.end)) for resource in shop.resources for row in resource.outages)
    soon = {begin, *(task.release for task in workload.remaining)}
    soon |= {last for first, last in outages if last - first > _SOON}
    gaps = idle_gaps(((time, time + _SOON) for time in soon), 0, begin, end)
    rough, exact = Availability(shop, begin, end, gaps), cache(lambda: Availability(shop, begin, end))

    def fits(task: Task) -> bool:
        """Whether the task has a place in the real calendars."""
        span = rough.earliest(task, task.release)
        holds = ALWAYS if task.unattended else rough.open_time(task)
        pieces = holds.pieces(*span) if span and rough.in_gap.total(*span) else ()
        if any(rough.in_gap.total(*piece) for piece in pieces):
            span = exact().earliest(task, task.release)
        return span is not None

    fitting, told, searches = set[object](), set[Location](), 0
    for task in workload.remaining:
        work = _as_work_to_place(task, begin) if task.running else task
        kind = work.kind_of_work, work.release
        if kind in fitting or work.release > end or (told and path_of(workload, task) in told):
            continue
        if fits(work):
            fitting.add(kind)
            continue
        told.add(path := path_of(workload, task))
        yield _why_never_open(work, exact(), path)
        searches += bool(rough.members.needs_of(work.needs))
        if searches == _MOST_SEARCHES:
            return


def too_few_to_go_on(workload: Workload) -> Iterator[Fault]:
    """A fault if the running tasks that never pause need more members at once than the shop has."""
    members, asked = Members(workload.shop), Counter[str]()
    tasks = [task for task in workload.remaining if task.goes_on and task.duration]
    for task in tasks:
        if members.can_fill(needs := members.needs_of(task.needs), members.everyone):
            asked.update(dict(needs))  # of the others, `never_open` tells
    if short := members.short(tuple(asked.items()), members.everyone):
        competing = [task for task in tasks if dict(task.needs).keys() & dict(short).keys()]
        yield Fault(
            ("orders", workload.shop.orders.index(competing[-1].order), "running", competing[-1].id),
            f"{listing(map(_name, competing))} are running and may not pause, so they need {_spell(short)} "
            f"at once, but the shop has only {members.able_for(short).bit_count()} for that; "
            "correct `running`, or add a member",
        )


def _as_work_to_place(task: Task, start: int) -> Task:
    """A running task as one that is released at the shop's start.

    If it never pauses, it goes on whatever the calendars say, and only its needs can be at fault.
    """
    if task.goes_on:
        task = replace(task, duration=min(task.duration, 1), unattended=False)
    return replace(task, release=start, running=False)


def _why_never_open(task: Task, availability: Availability, path: Location) -> Fault:
    """The fault of a task that cannot be worked from its release on, with the figure that is too small."""
    if fault := _too_few(task, availability, path):
        return fault
    pieces = availability.open_for(task.needs).pieces(task.release, availability.end)
    stretches = [end - begin for begin, end in pieces]
    if not stretches and task.needs:
        message = f"{_name(task)} needs {_spell(task.needs)}, which are never there at the same time"
        return Fault((*path, "needs"), f"{message}; let their shifts overlap")
    keeps_needs = task.unattended or (task.unbroken and availability.members.needs_of(task.needs))
    if keeps_needs and availability.earliest(replace(task, needs=()), task.release):
        return _too_few_for_so_long(task, availability, path)
    if task.unbroken and stretches:
        return Fault(
            (*path, "unbroken"),
            f"{_name(task)} takes {in_hours(task.duration)} without a break, but the longest stretch that is "
            f"open for it is {in_hours(max(stretches))}; let it pause, shorten it, or lengthen a shift",
        )
    return Fault(
        (*path, "time"),
        f"{_name(task)} takes {in_hours(task.duration)}, but only {in_hours(sum(stretches))} are open for it "
        "within the limit of ten years; shorten it, or add shifts",
    )


def _too_few(task: Task, availability: Availability, path: Location) -> Fault | None:
    """The fault of a need, or of several that share members, for which there are never enough at once."""
    members, where = availability.members, f" at station {show(task.station)}" if task.station else ""
    for id_, count in task.needs:
        if (most := availability.capacity[id_].highest_from(task.release)) < count:
            return Fault(
                (*path, "needs", id_),
                f"{_name(task)} needs {count} of {show(id_)}{where}, but there are never more than {most} "
                f"while it could be worked; lower the need, or {_more_of(id_, count, members)}",
            )
    needs = members.needs_of(task.needs)
    if not members.compete(needs):
        return None
    able, steps = members.able_for(needs), availability.present.steps(task.release, availability.end)
    crews = dict.fromkeys([able, *(people & able for *_, people in steps)])
    for short in filter(None, dict.fromkeys(members.short(needs, crew) for crew in crews)):
        most = availability.present.count(members.able_for(short)).highest_from(task.release)
        if most < (asked := sum(count for _, count in short)):
            skill = next(id_ for id_, _ in short if id_ not in members.bit)
            return Fault(
                (*path, "needs", skill),
                f"{_name(task)} needs {_spell(short)}{where}. That is {asked} members, one per need, "
                f"but there are never more than {most} for them at once; lower a need, or give "
                f"{show(skill)} to more members",
            )
    return None


def _more_of(need: str, count: int, members: Members) -> str:
    """How to get `count` of a resource or a skill at once."""
    if need not in members.able:
        return "raise the capacity"
    if len(able := members.ids_of(members.able[need])) >= count:
        return f"check the shifts and outages of {listing(map(show, able), most=4)}"
    return "need a skill in its place" if need in members.bit else "give the skill to more members"


def _too_few_for_so_long(task: Task, availability: Availability, path: Location) -> Fault:
    """The fault of a task that never pauses, whose needs are there at times, but never for long enough."""
    field, manner = ("unattended", "unattended") if task.unattended else ("unbroken", "without a break")
    fact = f"{_name(task)} takes {in_hours(task.duration)} {manner} and needs the same"
    remedy = f"{'lower its needs' if task.unattended else 'let it pause'}, shorten it, or lengthen a shift"
    for id_, count in task.needs:

        def is_too_many(wanted: int, id_: str = id_) -> bool:
            return not availability.earliest(replace(task, needs=((id_, wanted),)), task.release)

        if is_too_many(count):
            most = bisect_left(range(1, count), True, key=is_too_many)
            message = f"{fact} {count} of {show(id_)} to its end, but at most {most} can stay so long"
            return Fault((*path, field), f"{message}; {remedy}")
    message = f"{fact} {_spell(task.needs)} to its end, but they are never there together so long"
    return Fault((*path, field), f"{message}; {remedy}")


def path_of(workload: Workload, task: Task) -> Location:
    """Where the task's component, check or extra task stands in the document."""
    order, index = task.order, workload.of_order[task.order.id].index(task)
    model = workload.shop.products[order.product]
    if index < len(model.components):
        return "products", order.product, "components", index
    if (index := index - len(model.components)) < len(model.checks):
        return "products", order.product, "checks", index
    return "orders", [*workload.of_order].index(order.id), "extra_tasks", index - len(model.checks)


def in_hours(seconds: int) -> str:
    return f"{seconds / 3600:,.6g} h"


def _name(task: Task) -> str:
    return f"{show(task.name)} of {show(task.order.id)}"


def _spell(needs: Needs) -> str:
    return listing(f"{count} of {show(id_)}" for id_, count in needs)
