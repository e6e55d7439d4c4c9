"""What a shop uses, by name. A proof or a bound lists the features that it handles, and declines any other.

Every field, every reason of a link and every objective is a feature, so a new one is declined by itself.
"""

from collections.abc import Iterable, Sequence
from dataclasses import MISSING, fields
from typing import Any

from hubasp.shop.workload import Workload

_BASIC = {
    "shop": "products orders format name metadata start calendar bays resources previous warnings "
    "bays_for frozen_until",
    "calendar": "timezone shifts holidays extra_shifts",
    "resource": "id name capacity shifts outages per_order people extra_shifts",
    "shift": "days start end capacity",
    "outage": "start end capacity absent",
    "order": "id product release due weight bays plan material done running metadata after extra_tasks fixed",
    "task": "order id kind name station step duration wait unbroken needs release done_at running "
    "previous_start links unattended fixed frozen previous_stints",
    "link": "model fitting plan",
    "objective": "tardiness makespan flow_time slip",
}
# With only these, serial generation can reach the optimum, and a later start never gains anything.
BASIC = frozenset(f"{kind}.{name}" for kind, names in _BASIC.items() for name in names.split())


def features_of(workload: Workload, objectives: Iterable[str]) -> set[str]:
    """The objectives, the kinds of link, and the fields not at their defaults, such as `order.due`."""
    shop = workload.shop
    tables: dict[str, Sequence[Any]] = {
        "shop": [shop],
        "calendar": [shop.calendar],
        "resource": shop.resources,
        "shift": [*(shop.calendar.shifts or ()), *(shift for row in shop.resources for shift in row.shifts)],
        "outage": [outage for resource in shop.resources for outage in resource.outages],
        "order": shop.orders,
        "task": workload.tasks,
    }
    used = {f"objective.{name}" for name in objectives}
    for reason, is_inside in {
        (link.reason, link.earlier.order is link.later.order) for link in workload.links
    }:
        used.add(f"link.{reason}" if is_inside else f"link.{reason}.between_orders")
    for kind, rows in tables.items():
        for field in {field for type_ in set(map(type, rows)) for field in fields(type_)}:
            values = (getattr(row, field.name, field.default) for row in rows)
            if any(values if field.default is MISSING else (value != field.default for value in values)):
                used.add(f"{kind}.{field.name}")
    return used
