"""Faults of a shop whose fields and references are each valid: sizes, members and dated shifts."""

from collections.abc import Iterator, Sequence

from hubasp.shop.types import ExtraShift, Resource, Shop, unix, with_start
from hubasp.shop.workload import LONGEST
from hubasp.validation import limits
from hubasp.validation.errors import Fault, Location, show


def inconsistencies(shop: Shop) -> Iterator[Fault]:
    """Every fault that can be told without listing the shop's tasks."""
    yield from _past_the_limits(shop)
    yield from _backward_shifts(shop.extra_shifts, ("calendar",))
    for index, resource in enumerate(shop.resources):
        yield from _backward_shifts(resource.extra_shifts, ("resources", index))
        if resource.is_member:
            yield from _more_than_one(resource, ("resources", index))
    yield from _fixed_too_far_ahead(with_start(shop))


def _past_the_limits(shop: Shop) -> Iterator[Fault]:
    """A fault for each count that is too large, among those that no single list has."""
    members = sum(resource.is_member for resource in shop.resources)
    products = (shop.products[order.product] for order in shop.orders)
    tasks = sum(len(model.components) + len(model.checks) for model in products)
    tasks += sum(len(order.extra_tasks) for order in shop.orders)
    links = sum(len(order.after) + len(order.fed_by) for order in shop.orders)
    for field, count, what, most, remedy in (
        (
            "resources",
            len(shop.resources) - members,
            "resources without skills",
            limits.MAX_RESOURCES,
            "join some",
        ),
        (
            "resources",
            members,
            "members",
            limits.MAX_MEMBERS,
            "make like members one resource with a capacity",
        ),
        (
            "resources",
            len(shop.members_with),
            "skills",
            limits.MAX_SKILLS,
            "leave out those that no task needs",
        ),
        ("orders", tasks, "tasks", limits.MAX_TASKS, "schedule fewer orders at once"),
        (
            "orders",
            links,
            "links between orders",
            limits.MAX_TASKS,
            "leave out those that follow from others",
        ),
    ):
        if count > most:
            yield Fault((field,), f"{count:,} {what} are past the limit of {most:,}; {remedy}")


def _backward_shifts(shifts: Sequence[ExtraShift], path: Location) -> Iterator[Fault]:
    """A fault for each extra shift that does not end after it begins."""
    for number, shift in enumerate(shifts):
        if shift.end <= shift.start:
            message = f"{shift.end.isoformat()} is not after {shift.start.isoformat()}; give a later end"
            yield Fault((*path, "extra_shifts", number, "to"), message)


def _more_than_one(member: Resource, path: Location) -> Iterator[Fault]:
    """A fault for each field that makes a resource with skills anything but one person or machine."""
    one = f"{show(member.id)} has skills, so it is one person or one machine"
    sizes: dict[Location, int | None] = {("capacity",): member.capacity}
    sizes |= {("shifts", number, "capacity"): shift.capacity for number, shift in enumerate(member.shifts)}
    for place, size in sizes.items():
        if size not in (None, 1):
            remedy = "list each by itself" if size else "give it an outage for the time that it is away"
            yield Fault((*path, *place), f"{one}, and cannot have a capacity of {size:,}; {remedy}")
    if member.per_order:
        yield Fault((*path, "per_order"), f"{one}, which all orders share; remove `per_order`, or the skills")


def _fixed_too_far_ahead(shop: Shop) -> Iterator[Fault]:
    """A fault for each fixed start that lies past the limit of ten years."""
    assert shop.start
    for index, order in enumerate(shop.orders):
        for id_, instant in order.fixed.items():
            if unix(instant) > unix(shop.start) + LONGEST:
                message = (
                    f"{instant.isoformat()} is more than ten years after the start; give an earlier time"
                )
                yield Fault(("orders", index, "fixed", id_), message)
