"""Faults of a well-formed shop that leave it without a schedule."""

from collections.abc import Iterator
from functools import cache

from hubasp.calendars.shifts import WEEK
from hubasp.scoring.rules import completeness
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.types import Order, Shop, unix
from hubasp.shop.workload import LONGEST, Needs, Task, Workload
from hubasp.validation import limits
from hubasp.validation.errors import Fault, Location, listing, show

_SOON = 4 * WEEK


def unworkable(shop: Shop) -> Iterator[Fault]:
    """The faults that leave the shop without a schedule."""
    if faults := [*_too_many_tasks(shop), *_backward_outages(shop), *_incomplete_plans(shop)]:
        yield from faults
        return
    workload = Workload(shop)
    for check in (_too_far_ahead, _bays_of_started_orders, _plans_against_precedence, _misfits, _never_open):
        yield from check(workload)


def _too_many_tasks(shop: Shop) -> Iterator[Fault]:
    """A fault if the orders have more tasks than the limit."""
    products = (shop.products[order.product] for order in shop.orders)
    if (count := sum(len(model.components) + len(model.checks) for model in products)) > limits.MAX_TASKS:
        message = f"{count:,} tasks are past the limit of {limits.MAX_TASKS:,}; schedule fewer orders at once"
        yield Fault(("orders",), message)


def _backward_outages(shop: Shop) -> Iterator[Fault]:
    """Outages that do not end after they begin."""
    for index, resource in enumerate(shop.resources):
        for number, outage in enumerate(resource.outages):
            if outage.end <= outage.start:
                yield Fault(
                    ("resources", index, "outages", number, "to"),
                    f"{outage.end.isoformat()} is not after {outage.start.isoformat()}; give a later end",
                )


def _incomplete_plans(shop: Shop) -> Iterator[Fault]:
    """Plans that leave a component out."""
    for index, order in enumerate(shop.orders):
        for violation in completeness(shop.products[order.product], order.plan) if order.plan else ():
            yield Fault(("orders", index, "plan", "sequence"), f"{violation.message}; list every component")


def _too_far_ahead(workload: Workload) -> Iterator[Fault]:
    """Releases, material, done work and waits that reach past the limit of ten years."""
    for index, order in enumerate(workload.shop.orders):
        instants = {("release",): order.release} | {
            (name, id_): instant
            for name in ("material", "done")
            for id_, instant in getattr(order, name).items()
        }
        for place, instant in instants.items():
            if instant and unix(instant) > workload.start + LONGEST:
                message = (
                    f"{instant.isoformat()} is more than ten years after the start; give an earlier time"
                )
                yield Fault(("orders", index, *place), message)
    for path, task in {_path(workload, task): task for task in workload.tasks if task.wait > LONGEST}.items():
        yield Fault(
            (*path, "wait"), f"a wait of {_hours(task.wait)} is past the limit of ten years; shorten it"
        )


def _bays_of_started_orders(workload: Workload) -> Iterator[Fault]:
    """Started orders that do not name one bay, or that name the same."""
    occupant: dict[str, Order] = {}
    for index, order in enumerate(workload.shop.orders):
        tasks, bays = workload.of_order[order.id], workload.bays_of(order)
        finished = all(
            task.done_at is not None and task.done_at + task.wait <= workload.start for task in tasks
        )
        if not bays or not order.started or finished:
            continue
        if len(bays) > 1:
            message = (
                f"{show(order.id)} has work that is done or running, so it stands in a bay; name that one"
            )
            yield Fault(("orders", index, "bays"), f"{message}, out of {listing(map(show, bays), 'or')}")
        elif (other := occupant.setdefault(bays[0], order)) is not order:
            message = f"{show(other.id)} and {show(order.id)} have both been started in {show(bays[0])}"
            yield Fault(("orders", index, "bays"), f"{message}, which holds one order; name another bay")


def _plans_against_precedence(workload: Workload) -> Iterator[Fault]:
    """Plans that put a remaining task before its predecessor. Work that has begun may have jumped one."""
    for index, order in enumerate(workload.shop.orders):
        for task in workload.of_order[order.id] if order.plan else ():
            for earlier, *_ in task.binding_links:
                if (
                    earlier.order is order
                    and not earlier.has_begun
                    and (earlier.step or 0) > (task.step or 0)
                ):
                    yield Fault(
                        ("orders", index, "plan", "sequence"),
                        f"{show(task.name)} goes on before {show(earlier.name)}, which it must follow; "
                        "move it later, or leave the plan out",
                    )


def _misfits(workload: Workload) -> Iterator[Fault]:
    """Orders that cannot keep their product's `approaches` and `connected`."""
    for index, order in enumerate(workload.shop.orders):
        if fault := workload.fitting[order.id].fault:
            yield Fault(("orders", index, "plan", "sequence") if order.plan else ("orders", index), fault)


def _never_open(workload: Workload) -> Iterator[Fault]:
    """Tasks that the calendars never let be worked.

    Most fit soon after their release or a long outage. All ten years are laid out only for those that do not.
    """
    shop, begin, end = workload.shop, workload.start, workload.start + LONGEST
    outages = ((unix(row.start), unix(row.end)) for resource in shop.resources for row in resource.outages)
    soon = {begin, *(task.release for task in workload.remaining)}
    soon |= {last for first, last in outages if last - first > _SOON}
    gaps = idle_gaps(((time, time + _SOON) for time in soon), 0, begin, end)
    rough, exact = Availability(shop, begin, end, gaps), cache(lambda: Availability(shop, begin, end))

    @cache
    def fits(needs: Needs, ready: int, duration: int, unbroken: bool) -> bool:
        """Whether such work has a place in the real calendars."""
        span = rough.open_for(needs).earliest(ready, duration, unbroken)
        pieces = rough.open_for(needs).pieces(*span) if span and rough.in_gap.total(*span) else ()
        if any(rough.in_gap.total(*piece) for piece in pieces):
            span = exact().open_for(needs).earliest(ready, duration, unbroken)
        return span is not None

    told = set()
    for task in workload.remaining:
        ready = begin if task.running else task.release
        duration = min(task.duration, 1) if task.goes_on else task.duration  # only its needs can be at fault
        if ready <= end and not fits(task.needs, ready, duration, task.unbroken):
            path = _path(workload, task)
            if path not in told:
                yield _why_never_open(task, ready, exact(), path)
            told.add(path)


def _why_never_open(task: Task, ready: int, availability: Availability, path: Location) -> Fault:
    """The fault of a task that cannot be worked from `ready` on, with the figure that is too small."""
    name = f"{show(task.name)} of {show(task.order.id)}"
    for id_, count in task.needs:
        capacity = availability.capacity[id_]
        if (
            most := int(capacity.values[capacity.times > ready].max(initial=int(capacity.at(ready))))
        ) < count:
            where = f" at station {show(task.station)}" if task.station else ""
            return Fault(
                (*path, "needs", id_),
                f"{name} needs {count} of {show(id_)}{where}, but there are never more than {most} "
                "while it could be worked; lower the need, or raise the capacity",
            )
    stretches = [
        end - begin for begin, end in availability.open_for(task.needs).pieces(ready, availability.end)
    ]
    if not stretches and task.needs:
        together = listing(f"{count} of {show(id_)}" for id_, count in task.needs)
        message = f"{name} needs {together}, which are never there at the same time; let their shifts overlap"
        return Fault((*path, "needs"), message)
    if task.unbroken and stretches:
        return Fault(
            (*path, "unbroken"),
            f"{name} takes {_hours(task.duration)} without a break, but the longest stretch that is open for "
            f"it is {_hours(max(stretches))}; let it pause, shorten it, or lengthen a shift",
        )
    return Fault(
        (*path, "time"),
        f"{name} takes {_hours(task.duration)}, but only {_hours(sum(stretches))} are open for it within the "
        "limit of ten years; shorten it, or add shifts",
    )


def _path(workload: Workload, task: Task) -> Location:
    """Where the task's component or check stands in the document."""
    model = workload.shop.products[task.order.product]
    index = workload.of_order[task.order.id].index(task)
    place = ("checks", index - len(model.components)) if task.kind == "check" else ("components", index)
    return "products", task.order.product, *place


def _hours(seconds: int) -> str:
    return f"{seconds / 3600:,.6g} h"
