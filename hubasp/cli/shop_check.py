"""What `hubasp check` says of a shop."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from rich.console import Console

from hubasp.calendars.working_time import plant_time
from hubasp.cli.terminal import open_console, print_json, print_list, print_rows, say
from hubasp.model.types import Shift
from hubasp.reports.wording import counted, format_instant, format_number
from hubasp.shop.document.usual_week import UsualWeek, spell_shift
from hubasp.shop.document.warnings import shop_warnings
from hubasp.shop.types import Resource, Shop
from hubasp.shop.workload import Workload
from hubasp.validation.errors import listing

_NOUNS = {"orders": "order", "products": "product", "tasks": "task", "resources": "resource", "bays": "bay"}


def check_shop(shop: Shop, as_json: bool) -> None:
    """Print what was understood of a valid shop, as tables or as JSON."""
    analysis = _analyse(shop)
    if as_json:
        print_json(analysis)
        return
    console = open_console()
    _print_summary(console, shop, analysis)
    _print_orders(console, shop, analysis["orders"])
    _print_resources(console, shop, analysis["resources"])
    _print_skills(console, analysis.get("skills", []))
    _print_links(console, analysis.get("links", []))
    _print_fixed(console, analysis.get("fixed", []))
    print_list(console, "Warnings", analysis["warnings"], "bold yellow")


def _analyse(shop: Shop) -> dict[str, Any]:
    """The counts, hours and warnings of a shop, ready for JSON. Hours are those of the remaining work."""
    workload, needed = Workload(shop), Counter[str]()
    for task in workload.remaining:
        needed.update({id_: count * task.duration for id_, count in task.needs})
    orders = [
        {
            "id": order.id,
            "product": order.product,
            "tasks": len(workload.of_order[order.id]),
            "done": len(order.done),
            "running": len(order.running),
            "hours": round(
                sum(task.duration for task in workload.of_order[order.id] if not task.done) / 3600, 6
            ),
        }
        for order in shop.orders
    ]
    skills = [
        {"id": skill, "members": list(ids), "hours": round(needed[skill] / 3600, 6)}
        for skill, ids in shop.members_with.items()
    ]
    optional = {"skills": skills, "links": list(_links(shop)), "fixed": list(_fixed_starts(workload))}
    sizes = shop.orders, shop.products, workload.tasks, shop.resources, shop.bays
    return {
        "format": shop.format,
        "name": shop.name,
        "start": shop.start and shop.start.isoformat(),
        "timezone": shop.calendar.timezone,
        "counts": dict(zip(_NOUNS, map(len, sizes), strict=True)),
        "orders": orders,
        "resources": [{"id": id_, "hours": round(needed[id_] / 3600, 6)} for id_ in shop.resource_by_id],
        **{key: rows for key, rows in optional.items() if rows},
        "warnings": list(shop_warnings(workload, harmless=True)),
    }


def _links(shop: Shop) -> Iterator[dict[str, Any]]:
    """Each order that another waits for, with the task that waits, or None if all of them do."""
    for order in shop.orders:
        for task, awaited in (*((None, id_) for id_ in order.after), *order.fed_by.items()):
            yield {"order": order.id, "task": task, "after": awaited}


def _fixed_starts(workload: Workload) -> Iterator[dict[str, Any]]:
    """Each remaining task that its order fixes, with the instant that counts. Frozen tasks are left out."""
    for task in workload.fixed_tasks:
        if task.fixed is not None and not task.frozen:
            instant = plant_time(task.fixed, workload.shop.calendar.zone)
            yield {"order": task.order.id, "task": task.id, "starts_at": instant.isoformat()}


def _print_summary(console: Console, shop: Shop, analysis: dict[str, Any]) -> None:
    """Print the shop's size, start and calendar."""
    counts, calendar = analysis["counts"], shop.calendar
    say(console, f"{shop.name or 'The shop'} is valid.", "bold")
    say(
        console,
        f"It has {listing(counted(counts[key], noun) for key, noun in _NOUNS.items() if counts[key])}.",
    )
    say(console, f"Start: {_when(shop.start) or 'now'} (times in {calendar.timezone})")
    say(console, f"Shifts: {_shifts(calendar.shifts or ()) or 'day and night'}")
    if calendar.holidays:
        say(console, f"Holidays: {listing(map(str, calendar.holidays))}")
    if shop.extra_shifts:
        spans = (f"{_when(shift.start)} to {_when(shift.end)}" for shift in shop.extra_shifts)
        say(console, f"Extra shifts: {listing(spans, most=4)}")
    if shop.frozen_until:
        say(console, f"Frozen until: {_when(shop.frozen_until)}")
    if shop.previous:
        say(console, f"Previous schedule: {counted(len(shop.previous.tasks), 'task')}")


def _print_orders(console: Console, shop: Shop, analysed: list[dict[str, Any]]) -> None:
    """Print a row for each order, with its dates, its work and what is special about it."""
    rows = []
    for order, row in zip(shop.orders, analysed, strict=True):
        notes = [f"{row[state]} {state}" for state in ("done", "running") if row[state]]
        notes += [f"{counted(len(order.arrivals), 'part')} to arrive"] * bool(order.arrivals)
        notes += [counted(len(order.extra_tasks), "extra task")] * bool(order.extra_tasks)
        notes += ["keeps to a plan"] * bool(order.plan) + [f"weight {order.weight:g}"] * (order.weight != 1)
        rows.append(
            [order.id, order.product, _when(order.release), _when(order.due), _hours(row), ", ".join(notes)]
        )
    headings = ["Order", "Product", "Release", "Due", "Work left (h)", "Notes"]
    print_rows(console, "Orders", headings, rows, [0, 1, 2, 3, 5])


def _print_resources(console: Console, shop: Shop, analysed: list[dict[str, Any]]) -> None:
    """Print the resources that are a count, and then the members with their skills."""
    week, pools, members = UsualWeek(shop.calendar), [], []
    for resource, row in zip(shop.resources, analysed, strict=True):
        capacity, shifts = _capacity_and_shifts(resource, week)
        if resource.extra_shifts:
            shifts += f", and {counted(len(resource.extra_shifts), 'extra shift')}"
        outages = str(len(resource.outages) or "")
        if resource.is_member:
            kind = "person" if resource.is_people else "machine"
            members.append([member_label(resource), kind, ", ".join(resource.skills), shifts, outages])
        else:
            pools.append([resource.label, capacity, shifts, outages, _hours(row)])
    print_rows(
        console, "Resources", ["Resource", "Capacity", "Shifts", "Outages", "Needed (h)"], pools, range(3)
    )
    print_rows(
        console, "People and machines", ["Member", "Kind", "Skills", "Shifts", "Outages"], members, range(4)
    )


def member_label(member: Resource) -> str:
    """A member's name together with its id, by which the other tables name it."""
    return member.label if f" {member.id} " in f" {member.label} " else f"{member.id} ({member.name})"


def _print_skills(console: Console, skills: list[dict[str, Any]]) -> None:
    """Print who has each skill, and how many hours of it the remaining work needs."""
    rows = [[skill["id"], listing(skill["members"], most=8), _hours(skill)] for skill in skills]
    print_rows(console, "Skills", ["Skill", "Members", "Needed (h)"], rows, range(2))


def _print_links(console: Console, links: list[dict[str, Any]]) -> None:
    """Print which orders, or which of their tasks, wait for another order."""
    rows = [[link["order"], link["task"] or "all", link["after"]] for link in links]
    print_rows(console, "Links between orders", ["Order", "Task", "Waits for"], rows, range(3))


def _print_fixed(console: Console, fixed: list[dict[str, Any]]) -> None:
    """Print the tasks that should start at a given time."""
    rows = [[row["order"], row["task"], _when(datetime.fromisoformat(row["starts_at"]))] for row in fixed]
    print_rows(console, "Fixed starts", ["Order", "Task", "Starts"], rows, range(3))


def _capacity_and_shifts(resource: Resource, week: UsualWeek) -> list[str]:
    """Two cells of a resource's row. They have only the hours in which the plant works too."""
    shifts = [part for shift in resource.shifts for part in week.parts(shift, worked=True)]
    sizes = list(map(resource.size_of, shifts))
    sizes = sizes if len(set(sizes)) > 1 else sizes[:1] or [resource.capacity]
    noun = " person" if sizes == [1] else " people"
    capacity = "; ".join(map(str, sizes)) + noun * resource.is_people + " for each order" * resource.per_order
    return [capacity, (_shifts(shifts) or "never") if resource.shifts else "the plant's"]


def _shifts(shifts: Sequence[Shift]) -> str:
    return "; ".join(map(spell_shift, shifts))


def _hours(row: dict[str, Any]) -> str:
    return format_number(round(row["hours"], 1))


def _when(instant: datetime | None) -> str:
    return format_instant(instant, year=True) if instant else ""
