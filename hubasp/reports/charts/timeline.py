"""A schedule as the data of its Gantt chart and its loads. Times are seconds from the shop's start."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from itertools import islice, repeat
from typing import Any

import numpy as np

from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.calendars.working_time import plant_time
from hubasp.reports.charts.members import presence, skill_shares
from hubasp.reports.charts.order_links import OrderLink
from hubasp.reports.charts.time_axis import clock_offsets
from hubasp.reports.wording import counted, format_duration
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.types import ExtraShift, Order, Resource, unix
from hubasp.shop.workload import Task

_MOST_PIECES = 40  # a task that pauses more often is drawn in one
_MOST_STEPS = 200_000  # of the capacities together; past that, each is drawn at its highest throughout
_SHORTEST = 60


def timeline(
    timetable: Timetable, waits: Waits, utilisation: Mapping[str, float], links: Iterable[OrderLink]
) -> dict[str, Any]:
    """The orders, the resources and the calendar of a schedule, as plain data for the browser."""
    shop, start = timetable.shop, timetable.workload.start
    end = _end(timetable)
    availability = Availability(shop, start, end, timetable.availability.gaps)
    texts = _Texts(timetable, waits)
    remaining = {
        id_: sorted((task for task in tasks if not task.done), key=timetable.spans.__getitem__)
        for id_, tasks in timetable.workload.of_order.items()
    }
    orders = [_order(timetable, order, remaining[order.id], texts) for order in shop.orders]
    pools, members = ([row for row in shop.resources if row.is_member is kind] for kind in (False, True))
    present = presence(members, Availability(shop, start, end), _MOST_STEPS) if members else []
    coarse = present is None or sum(len(availability.capacity[row.id].times) for row in pools) > _MOST_STEPS
    return {
        "origin": start,
        "span": end - start,
        "offsets": list(_offsets(timetable, end)),
        "working": (availability.plant.times - start).tolist(),
        "extraShifts": _periods(shop.extra_shifts, availability),
        "frozenUntil": shop.previous and shop.frozen_until and unix(shop.frozen_until) - start,
        "coarse": coarse,
        "bays": shop.bays,
        "orders": orders,
        "links": _links(links, remaining, start),
        "resources": [
            _resource(row, availability, utilisation) | _load(timetable, row, availability, coarse)
            for row in pools
        ],
        "members": [
            _resource(row, availability, utilisation)
            | {"id": row.id, "isPerson": row.is_people, "skills": row.skills, "presence": times}
            for row, times in zip(members, present or repeat((None, [0, end - start])), strict=False)
        ],
        "skills": skill_shares(timetable),
        "texts": list(texts.numbers),
    }


def describe_wait(timetable: Timetable, waits: Waits, task: Task) -> str:
    """The line that says what kept the task from starting sooner, or nothing."""
    if not (cause := waits.cause(task)):
        return ""
    match cause.kind, cause.id or "":
        case "predecessor", id_:
            return f"Follows {timetable.workload.task_by_id[task.order.id, id_].name}"
        case "resource", id_ if id_ in timetable.shop.members_with:
            return f"Waits for the skill {id_}"
        case "resource", id_:
            return f"Waits for {timetable.shop.label_of(id_)}"
        case "order", id_:
            return f"Waits for {id_} to finish"
        case "calendar", _:
            return "Waits for working time"
        case "previous", _:
            return "Stays close to the previous schedule"
        case "fixed", _:
            return ""  # the line about its fixed start says so
        case kind, _:
            return f"Waits for its {kind}"


def _end(timetable: Timetable) -> int:
    """The Unix time at which the chart ends. It shows a due date, unless that would squeeze the work."""
    start = timetable.workload.start
    length = max(timetable.last_finish - start, _SHORTEST)
    dues = (unix(order.due) - start for order in timetable.shop.orders if order.due)
    return start + round(1.03 * max([length, *(due for due in dues if due <= 1.5 * length)]))


def _offsets(timetable: Timetable, end: int) -> list[tuple[int, int]]:
    """The plant's offsets from UTC over the chart, and at each due date or previous start beyond it."""
    zone, start = timetable.shop.calendar.zone, timetable.workload.start
    times = {task.previous_start or start for task in timetable.spans}
    times |= {unix(order.due) for order in timetable.shop.orders if order.due}
    around = list(clock_offsets(zone, start, start, end))
    beyond = [
        (time - start, (plant_time(time, zone).utcoffset() or timedelta()) // timedelta(seconds=1))
        for time in times
        if not around[0][0] <= time - start <= end - start
    ]
    return sorted(around + beyond)


class _Texts:
    """Each text is sent once, and tasks have its number."""

    def __init__(self, timetable: Timetable, waits: Waits) -> None:
        self.numbers: dict[str, int] = {}
        self._timetable, self._waits = timetable, waits

    def number(self, text: str) -> int:
        return self.numbers.setdefault(text, len(self.numbers))

    def of(self, task: Task) -> list[int]:
        """The numbers of the task's name and of the further lines of its tooltip."""
        shop = self._timetable.shop
        held = self._timetable.holdings(task)
        needs = ", ".join(f"{count:,} × {shop.label_of(id_)}" for (id_, _), count in held)
        work = f"{format_duration(task.duration)} {'unattended' if task.unattended else 'of work'}"
        if task.running:
            work += " left"
        if task.station is not None:
            work += f" at {shop.products[task.order.product].station_by_id[task.station].label}"
        if task.wait:
            work += f", then {format_duration(task.wait)} to cure or cool"
        wait = describe_wait(self._timetable, self._waits, task)
        return [self.number(line) for line in (task.name, work, needs and f"Needs {needs}", wait) if line]


def _order(timetable: Timetable, order: Order, remaining: Sequence[Task], texts: _Texts) -> dict[str, Any]:
    """An order's row, with its stay in the bay and its remaining tasks."""
    start, tasks = timetable.workload.start, timetable.workload.of_order[order.id]
    stay = timetable.stays.get(order.id)
    return {
        "id": order.id,
        "product": order.product,
        "bay": timetable.bays.get(order.id),
        "stay": stay and [time - start for time in stay],
        "due": order.due and unix(order.due) - start,
        "note": f"{counted(len(remaining), 'task')} to do"
        + (f", {len(tasks) - len(remaining):,} done" if len(remaining) < len(tasks) else ""),
        "tasks": [_task(timetable, task, texts) for task in remaining],
    }


def _task(timetable: Timetable, task: Task, texts: _Texts) -> list[Any]:
    """A task as its texts, the edges of its work, its wait, its look, its old start, and what few tasks have.

    It is a list and not an object, since there may be 20,000. A stint is the place of its member among the
    members, the text of its skill (None if the task asks for that very member), its begin and its end.
    """
    start, span = timetable.workload.start, timetable.spans[task]
    pieces = list(islice(timetable.open_time(task).pieces(*span), _MOST_PIECES + 1))
    is_whole = task.unattended or not 0 < len(pieces) <= _MOST_PIECES
    edges = [time - start for piece in ([span] if is_whole else pieces) for time in piece]
    old = None if task.running or task.previous_start in (None, span[0]) else task.previous_start
    look = 2 if task.unattended else int(task.kind == "check")
    more: dict[str, Any] = {}
    if stints := timetable.stints.get(task):
        bits = timetable.availability.members.bit
        more["stints"] = [
            (bits[id_].bit_length() - 1, None if need == id_ else texts.number(need), a - start, b - start)
            for need, id_, a, b in sorted(stints, key=lambda stint: (stint.begin, stint))
        ]
    if task.fixed is not None:
        more["frozen" if task.frozen else "fixed"] = task.fixed - start
    return [texts.of(task), edges, task.wait, look, old and old - start, *filter(None, [more])]


def _links(
    links: Iterable[OrderLink], remaining: Mapping[str, Sequence[Task]], start: int
) -> list[tuple[int, int, int]]:
    """The links to draw: the places of the earlier order, of the later one, and of the task that waits."""
    order_place = {id_: place for place, id_ in enumerate(remaining)}
    task_place = {task: place for tasks in remaining.values() for place, task in enumerate(tasks)}
    return [
        (order_place[link.earlier.id], order_place[link.order.id], task_place[link.first])
        for link in links
        if link.finish > start
    ]


def _resource(
    resource: Resource, availability: Availability, utilisation: Mapping[str, float]
) -> dict[str, Any]:
    """What pools and members both have. An outage that leaves a member present is left out."""
    start = availability.begin
    outages = (
        (unix(outage.start) - start, unix(outage.end) - start, outage.capacity, outage.absent)
        for outage in resource.outages
        if not resource.is_member or outage.absent or not outage.capacity
    )
    return {
        "name": resource.label,
        "utilisation": utilisation[resource.id],
        "outages": [outage for outage in outages if outage[1] > 0 and outage[0] < availability.end - start],
        "extraShifts": _periods(resource.extra_shifts, availability),
    }


def _load(
    timetable: Timetable, resource: Resource, availability: Availability, coarse: bool
) -> dict[str, Any]:
    """A pool's capacity and load. If `coarse`, the capacity is drawn at its highest."""
    start, capacity = timetable.workload.start, availability.capacity[resource.id]
    if coarse:
        capacity = StepFunction.of_periods([start], [availability.end], capacity.values.max(initial=0))
    owners = timetable.stays if resource.per_order else [None]
    load = _sum(timetable.load[resource.id, id_] for id_ in owners if (resource.id, id_) in timetable.load)
    if resource.per_order:  # each order brings its own, for as long as it is built
        orders = StepFunction.of_periods(*np.reshape(list(timetable.stays.values()), (-1, 2)).T)
        times = change_times([capacity, orders])
        capacity = StepFunction.of_values(times, capacity.at(times) * orders.at(times))
    return {
        "perOrder": resource.per_order,
        "capacity": [(capacity.times - start).tolist(), capacity.values.tolist()],
        "load": [(load.times - start).tolist(), load.values.tolist()],
    }


def _periods(shifts: Iterable[ExtraShift], availability: Availability) -> list[tuple[int, int]]:
    """The extra shifts that fall within the chart."""
    start, periods = availability.begin, ((unix(shift.start), unix(shift.end)) for shift in shifts)
    return [(a - start, b - start) for a, b in periods if b > start and a < availability.end]


def _sum(functions: Iterable[StepFunction]) -> StepFunction:
    """The sum of the functions at each instant."""
    parts = [
        np.stack([function.times[:-1], function.times[1:], function.values[:-1]]) for function in functions
    ]
    return StepFunction.of_periods(*np.concatenate([np.zeros((3, 0), np.int64), *parts], axis=1))
