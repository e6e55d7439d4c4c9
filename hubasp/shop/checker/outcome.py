"""A checked timetable written out as a schedule."""

from collections.abc import Iterator
from functools import cache, partial

from hubasp.calendars.working_time import plant_time
from hubasp.scoring.objectives import DECIMALS
from hubasp.shop.checker.objectives import hours, lateness, score
from hubasp.shop.checker.rules import find_breaches
from hubasp.shop.checker.slips import slip_warnings
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.result import ResourceUse, Schedule, ScheduledOrder, ScheduledStint, ScheduledTask
from hubasp.shop.types import Resource


def write_out(timetable: Timetable, seed: int, warnings: tuple[str, ...]) -> Schedule:
    """The schedule, as `feasible` and after 0 seconds. A broken rule is a fault of the engine, and raises."""
    if breaches := find_breaches(timetable):
        raise AssertionError(f"The schedule breaks the rule of {breaches[0].rule}: {breaches[0].message}")
    waits = Waits(timetable)
    return Schedule(
        outcome="feasible",
        seed=seed,
        seconds=0.0,
        warnings=(*warnings, *slip_warnings(timetable, waits)),
        objectives=score(timetable),
        orders=tuple(_orders(timetable)),
        tasks=tuple(_tasks(timetable, waits)),
        resources=tuple(
            ResourceUse(resource.id, _utilisation(timetable, resource))
            for resource in timetable.shop.resources
        ),
    )


def _orders(timetable: Timetable) -> Iterator[ScheduledOrder]:
    """A row for each order, in the document's order."""
    zone = timetable.shop.calendar.zone
    for order in timetable.shop.orders:
        first = timetable.first_start(order)
        yield ScheduledOrder(
            id=order.id,
            bay=timetable.bays.get(order.id),
            starts_at=None if first is None else plant_time(first, zone),
            ends_at=plant_time(timetable.finish[order.id], zone),
            late_hours=hours(lateness(timetable, order)),
        )


def _tasks(timetable: Timetable, waits: Waits) -> Iterator[ScheduledTask]:
    """A row for each task: order by order, and within an order as the work is done."""
    spans = timetable.spans
    local = cache(partial(plant_time, zone=timetable.shop.calendar.zone))
    for id_, tasks in timetable.workload.of_order.items():
        for task in sorted(
            tasks, key=lambda task: (not task.done, spans.get(task) or (timetable.end(task),))
        ):
            about = id_, task.id, task.kind, task.name, task.station, task.done
            if task.done:
                yield ScheduledTask(*about, None, None, None)
            else:
                stints = sorted(timetable.stints.get(task, ()), key=lambda stint: (stint.begin, stint))
                assigned = tuple(ScheduledStint(*row[:2], local(row.begin), local(row.end)) for row in stints)
                start, end = map(local, spans[task])
                yield ScheduledTask(*about, start, end, waits.cause(task), assigned)


def _utilisation(timetable: Timetable, resource: Resource) -> float:
    """The share of its capacity that is used. An order has a `per_order` resource while it is built."""
    whole = {None: (timetable.workload.start, timetable.last_finish)}
    used = available = 0
    spans = timetable.stays.items() if resource.per_order else whole.items()
    for order, span in spans:
        if load := timetable.load.get((resource.id, order)):
            used += load.total(*span)
        if overtime := timetable.overtime.get((resource.id, order)):
            available += overtime.total(*span)
    if not used:
        return 0.0
    available += sum(timetable.availability.total_capacity(resource.id, *span) for _, span in spans)
    return round(used / available, DECIMALS)
