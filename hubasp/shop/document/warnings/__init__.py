"""What the planner of a valid shop should know: input that has no effect, or that contradicts itself."""

from collections.abc import Iterable, Iterator
from itertools import islice

from hubasp.scoring.rules import capability, capacity, station_order
from hubasp.shop.document.plant_times import minute
from hubasp.shop.document.warnings import extra_shifts, outages, overtime, previous, progress, shifts
from hubasp.shop.types import unix
from hubasp.shop.workload import Workload
from hubasp.validation.errors import listing, misspelling_of, show

_MOST_OF_A_KIND = 10
_MOST_FROM_THE_READER = 100


def shop_warnings(workload: Workload, *, harmless: bool = False) -> tuple[str, ...]:
    """A few warnings of each kind. `harmless` adds input that is kept to, but changes nothing."""
    shop = workload.shop
    kinds = {
        "skipped predecessors": progress.skipped_predecessors(workload),
        "work that was done too soon": progress.too_soon_after_predecessors(workload),
        "work that did not keep to its plan": progress.against_the_plan(workload),
        "work before its release or material": progress.before_release(workload),
        "work before an order that it waits for": progress.before_awaited_orders(workload),
        "work that is done after the start": progress.done_after_the_start(workload),
        "orders that shared a bay": progress.shared_bays(workload),
        "shifts that have no effect": shifts.unused_shifts(shop),
        "extra shifts": extra_shifts.unused(shop, workload.start),
        "extra shifts that change nothing": extra_shifts.harmless(shop, workload.start) if harmless else (),
        "skills": _misspelt_skills(workload),
        "members": _members_counted_as_several(workload),
        "people who have left": _unknown_members(workload),
        "fixed starts": _fixed_starts(workload, harmless),
        "outages that take nothing away": outages.without_effect(shop, workload.start),
        "outages that overlap": outages.overlapping(shop, workload.start),
        "outages that change nothing": outages.harmless(shop, workload.start) if harmless else (),
        "overtime": overtime.overtime_warnings(workload),
        "the previous schedule": previous.previous_warnings(workload),
        "plans": _broken_plans(workload),
        "products": _products_without_times(workload),
    }
    return (
        *_first_few("the file", shop.warnings, _MOST_FROM_THE_READER),
        *(warning for subject, found in kinds.items() for warning in _first_few(subject, found)),
        *_chosen_sequences(workload),
    )


def _first_few(subject: str, warnings: Iterable[str], most: int = _MOST_OF_A_KIND) -> list[str]:
    """The first warnings, and a last one that says if there are more. The others are never worked out."""
    found = list(islice(warnings, most + 1))
    if len(found) > most:
        found[most] = f"There are more warnings about {subject}; these are the first {most}."
    return list(dict.fromkeys(found))


def _members_counted_as_several(workload: Workload) -> Iterator[str]:
    """Warn of a member whose extra shifts or absences count more than one."""
    for member in (resource for resource in workload.shop.resources if resource.is_member):
        added, away = map(member.size_of, member.extra_shifts), (row.absent or 0 for row in member.outages)
        for what, most in (("An extra shift", max(added, default=0)), ("An absence", max(away, default=0))):
            if most > 1:
                yield (
                    f"{what} of {member.label} counts {most:,}, but a resource with skills is one person or "
                    "machine, so it counts as 1. List each of the others by itself."
                )


def _unknown_members(workload: Workload) -> Iterator[str]:
    """Warn if the previous schedule gives remaining work to someone who is no member of the shop."""
    members = {resource.id for resource in workload.shop.resources if resource.is_member}
    stints = (stint for task in workload.remaining for stint in task.previous_stints)
    if gone := listing(dict.fromkeys(show(s.member) for s in stints if s.member not in members), most=4):
        yield f"The previous schedule gives work to {gone}, whom the shop does not have; others take it over."


def _misspelt_skills(workload: Workload) -> Iterator[str]:
    """Warn of a skill that no task needs, if it is one letter away from a skill that is needed."""
    members_with = workload.shop.members_with
    needed = {need for task in workload.tasks for need, _ in task.needs if need in members_with}
    for skill in (skill for skill in members_with if needed and skill not in needed):
        if meant := misspelling_of(skill, sorted(needed)):
            members = listing(members_with[skill], most=4)
            yield f"No task needs the skill {show(skill)} of {members}; did you mean {show(meant)}?"


def _fixed_starts(workload: Workload, harmless: bool) -> Iterator[str]:
    """Warn of fixed starts that have passed, and of a frozen time without a schedule to freeze."""
    shop = workload.shop
    if shop.frozen_until and not (shop.previous and shop.previous.tasks):
        yield "`frozen_until` has no effect, since there is no schedule to keep; give one as `previous`."
    for order in shop.orders:
        for id_, instant in order.fixed.items():
            task = workload.task_by_id[order.id, id_]
            if not task.has_begun and unix(instant) < workload.start:
                yield f"The fixed start of {task.label}, {minute(instant)}, has passed; it counts as `start`."
            elif task.has_begun and harmless:
                yield f"{task.label} has begun, so its fixed start changes nothing."


def _broken_plans(workload: Workload) -> Iterator[str]:
    """Warn of each plan that breaks a rule about stations, which a schedule does not need."""
    for order in workload.shop.orders:
        model = workload.shop.products[order.product]
        for rule in (capability, capacity, station_order):
            for violation in rule(model, order.plan, 0) if order.plan else ():
                yield f"The plan of {order.id} breaks a rule, and is kept as it is: {violation.message}."


def _products_without_times(workload: Workload) -> Iterator[str]:
    """Warn of each ordered product whose components all take no time."""
    shop = workload.shop
    for name in dict.fromkeys(order.product for order in shop.orders):
        if not any(part.time for part in shop.products[name].components):
            yield f"No component of the product {show(name)} has a time, so each takes none."


def _chosen_sequences(workload: Workload) -> Iterator[str]:
    """Warn of the orders for which one of several valid sequences was chosen."""
    if settled := listing(order.id for order in workload.held_to_one_sequence):
        yield (
            f"For {settled}, one of the sequences that `approaches` and `connected` allow was chosen before "
            "scheduling. Another may give a better schedule; give the order a `plan` to choose it yourself."
        )
