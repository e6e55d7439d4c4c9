"""A schedule as the data of its Gantt chart and its loads. Times are seconds from the shop's start."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from itertools import islice
from typing import Any

import numpy as np

from hubasp.calendars.step_function import StepFunction, change_times
from hubasp.calendars.working_time import plant_time
from hubasp.reports.charts.time_axis import clock_offsets
from hubasp.reports.wording import counted, format_duration
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.types import Order, Resource, unix
from hubasp.shop.workload import Task

_MOST_PIECES = 40  # a task that pauses more often is drawn in one
_MOST_STEPS = 200_000  # of the capacities together; past that, each is drawn at its highest throughout
_SHORTEST = 60


def timeline(timetable: Timetable, utilisation: Mapping[str, float]) -> dict[str, Any]:
    """The orders, the resources and the calendar of a schedule, as plain data for the browser."""
    shop, start = timetable.shop, timetable.workload.start
    end = _end(timetable)
    availability, texts = Availability(shop, start, end, timetable.availability.gaps), _Texts(timetable)
    orders = [_order(timetable, order, texts) for order in shop.orders]
    coarse = sum(len(capacity.times) for capacity in availability.capacity.values()) > _MOST_STEPS
    return {
        "origin": start,
        "span": end - start,
        "offsets": list(_offsets(timetable, end)),
        "working": (availability.plant.times - start).tolist(),
        "coarse": coarse,
        "bays": shop.bays,
        "orders": orders,
        "resources": [
            _resource(timetable, resource, availability, coarse) | {"utilisation": utilisation[resource.id]}
            for resource in shop.resources
        ],
        "texts": list(texts.numbers),
    }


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

    def __init__(self, timetable: Timetable) -> None:
        self.numbers: dict[str, int] = {}
        self._timetable, self._waits = timetable, Waits(timetable)

    def of(self, task: Task) -> list[int]:
        """The numbers of the task's name and of the further lines of its tooltip."""
        shop = self._timetable.shop
        held = self._timetable.holdings(task)
        needs = ", ".join(f"{count:,} × {shop.resource_by_id[id_].label}" for (id_, _), count in held)
        work = f"{format_duration(task.duration)} of work{' left' if task.running else ''}"
        if task.station is not None:
            work += f" at {shop.products[task.order.product].station_by_id[task.station].label}"
        if task.wait:
            work += f", then {format_duration(task.wait)} to cure or cool"
        lines = task.name, work, needs and f"Needs {needs}", self._waited_for(task)
        return [self.numbers.setdefault(line, len(self.numbers)) for line in lines if line]

    def _waited_for(self, task: Task) -> str:
        """The line that says what kept the task from starting sooner, or nothing."""
        if not (cause := self._waits.cause(task)):
            return ""
        match cause.kind, cause.id or "":
            case "predecessor", id_:
                return f"Follows {self._timetable.workload.task_by_id[task.order.id, id_].name}"
            case "resource", id_:
                return f"Waits for {self._timetable.shop.resource_by_id[id_].label}"
            case "calendar", _:
                return "Waits for working time"
            case "previous", _:
                return "Stays close to the previous schedule"
            case kind, _:
                return f"Waits for its {kind}"


def _order(timetable: Timetable, order: Order, texts: _Texts) -> dict[str, Any]:
    """An order's row, with its stay in the bay and its remaining tasks."""
    start, tasks = timetable.workload.start, timetable.workload.of_order[order.id]
    remaining = sorted((task for task in tasks if not task.done), key=timetable.spans.__getitem__)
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
    """A task as its texts, the edges of its work, its wait, whether it is a check, and its old start.

    It is a list and not an object, since there may be 20,000.
    """
    start, span = timetable.workload.start, timetable.spans[task]
    pieces = list(islice(timetable.open_time(task).pieces(*span), _MOST_PIECES + 1))
    edges = [
        time - start for piece in (pieces if 0 < len(pieces) <= _MOST_PIECES else [span]) for time in piece
    ]
    old = None if task.running or task.previous_start in (None, span[0]) else task.previous_start
    return [texts.of(task), edges, task.wait, int(task.kind == "check"), old and old - start]


def _resource(
    timetable: Timetable, resource: Resource, availability: Availability, coarse: bool
) -> dict[str, Any]:
    """A resource's capacity, load and outages. If `coarse`, the capacity is drawn at its highest."""
    start, capacity = timetable.workload.start, availability.capacity[resource.id]
    if coarse:
        capacity = StepFunction.of_periods([start], [availability.end], capacity.values.max(initial=0))
    owners = timetable.stays if resource.per_order else [None]
    load = _sum(timetable.load[resource.id, id_] for id_ in owners if (resource.id, id_) in timetable.load)
    if resource.per_order:  # each order brings its own, for as long as it is built
        orders = StepFunction.of_periods(*np.reshape(list(timetable.stays.values()), (-1, 2)).T)
        times = change_times([capacity, orders])
        capacity = StepFunction.of_values(times, capacity.at(times) * orders.at(times))
    outages = ((unix(outage.start), unix(outage.end), outage.capacity) for outage in resource.outages)
    return {
        "name": resource.label,
        "perOrder": resource.per_order,
        "capacity": [(capacity.times - start).tolist(), capacity.values.tolist()],
        "load": [(load.times - start).tolist(), load.values.tolist()],
        "outages": [
            (a - start, b - start, left) for a, b, left in outages if b > start and a < availability.end
        ],
    }


def _sum(functions: Iterable[StepFunction]) -> StepFunction:
    """The sum of the functions at each instant."""
    parts = [
        np.stack([function.times[:-1], function.times[1:], function.values[:-1]]) for function in functions
    ]
    return StepFunction.of_periods(*np.concatenate([np.zeros((3, 0), np.int64), *parts], axis=1))
