"""Small shops with times that a test gives, so that no search decides what a page has to say."""

from datetime import datetime, timedelta

from hubasp.shop.availability import Availability
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.types import unix
from hubasp.shop.workload import Workload

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
_MONDAY = datetime(2027, 3, 1)  # noqa: DTZ001


def at(day, hour):
    """Plant time. Day 1 is Monday, 1 March 2027."""
    return (_MONDAY + timedelta(days=day - 1, hours=hour)).isoformat(timespec="minutes")


def small_shop(components, orders, **fields):
    """One product, `hub`, in a plant that works from 08:00 to 16:00 on weekdays and has one crane."""
    shifts = [{"days": WEEKDAYS, "start": "08:00", "end": "16:00"}]
    return {
        "start": at(1, 8),
        "calendar": {"timezone": "Europe/Berlin", "shifts": shifts},
        "resources": [{"id": "crane", "name": "Crane"}],
        "products": {"hub": {"time_unit": "h", "components": components}},
        "orders": [{"product": "hub"} | order for order in orders],
    } | fields


def timed(document, starts, bays=None):
    """The shop and its checked schedule. `starts` has a time for each `"order task"` that is not done."""
    shop = parse_shop(document)
    workload = Workload(shop)
    availability, spans = Availability(shop, workload.start, workload.start + 400 * 86_400), {}
    for task in workload.remaining:
        start = datetime.fromisoformat(starts[f"{task.order.id} {task.id}"])
        ready = unix(start.replace(tzinfo=shop.calendar.zone))
        spans[task] = availability.earliest(task, ready)
    return shop, write_out(Timetable(workload, spans, bays or {}), 1, ())
