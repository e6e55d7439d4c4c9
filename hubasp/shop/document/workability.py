"""Faults of a well-formed shop that leave it without a schedule."""

from collections.abc import Iterator

from hubasp.scoring.rules import completeness
from hubasp.shop.document.missed_windows import missed_windows
from hubasp.shop.document.never_open import in_hours, never_open, path_of, too_few_to_go_on
from hubasp.shop.types import Order, Shop, unix
from hubasp.shop.workload import LONGEST, Workload
from hubasp.validation.errors import Fault, listing, show


def unworkable(shop: Shop) -> Iterator[Fault]:
    """The faults that leave the shop without a schedule."""
    if faults := [*_backward_outages(shop), *_incomplete_plans(shop)]:
        yield from faults
        return
    workload = Workload(shop)
    checks = _too_far_ahead, _bays_of_started_orders, _plans_against_precedence, _misfits
    for check in (*checks, never_open, too_few_to_go_on, missed_windows):
        yield from check(workload)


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
            for name, table in (("material", order.arrivals), ("done", order.done))
            for id_, instant in table.items()
        }
        for place, instant in instants.items():
            if instant and unix(instant) > workload.start + LONGEST:
                message = (
                    f"{instant.isoformat()} is more than ten years after the start; give an earlier time"
                )
                yield Fault(("orders", index, *place), message)
    for path, task in {
        path_of(workload, task): task for task in workload.tasks if task.wait > LONGEST
    }.items():
        yield Fault(
            (*path, "wait"), f"a wait of {in_hours(task.wait)} is past the limit of ten years; shorten it"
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
                    and task.step is not None
                    and (earlier.step or 0) > task.step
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
