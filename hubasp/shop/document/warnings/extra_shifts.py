"""Extra shifts that add less working time than their author may think."""

from collections.abc import Iterator
from dataclasses import replace

from hubasp.calendars.shifts import DAY
from hubasp.model.types import Calendar
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.document.plant_times import minute
from hubasp.shop.types import ExtraShift, Resource, Shop, unix
from hubasp.shop.workload import LONGEST


def unused(shop: Shop, start: int) -> Iterator[str]:
    """Warn of overtime for which the plant stays closed, and of a Saturday on which no crew comes."""
    if not (real := _around_extra_shifts(shop, start)):
        return
    rostered = [resource.id for resource in shop.resources if resource.shifts]
    calendar = Calendar(shop.calendar.timezone, shop.calendar.shifts, shop.calendar.holidays)
    usual = Availability(replace(shop, calendar=calendar), real.begin, real.end, real.gaps)
    for shift, (begin, end) in _ahead(shop.extra_shifts, real):
        if usual.working.total(begin, end) == end - begin:
            yield f"{_name(shift, None)} adds nothing, since the plant works then anyway."
        elif rostered and not any(real.capacity[id_].total(begin, end) for id_ in rostered):
            yield (
                f"{_name(shift, None)} has none of the resources that have shifts of their own. "
                "Give those who come in `extra_shifts` too."
            )
    for resource in shop.resources:
        for shift, (begin, end) in _ahead(resource.extra_shifts, real):
            worked = real.working.total(begin, end)
            if not resource.size_of(shift):
                yield f"{_name(shift, resource)} has a capacity of 0, so it adds nothing."
            elif not worked or worked < end - begin <= DAY:  # a hired crane stays over night, unused
                yield (
                    f"{_name(shift, resource)} is {'only partly' if worked else 'not'} worked, because the "
                    "plant is closed then. Add that time to the `extra_shifts` of the shop's calendar."
                )


def harmless(shop: Shop, start: int) -> Iterator[str]:
    """Name each extra shift that is over, or in which a member is there anyway."""
    for resource, shift in _all_shifts(shop):
        if unix(shift.end) <= start:
            yield f"{_name(shift, resource)} is over before the start, so it changes nothing."
    if not (real := _around_extra_shifts(shop, start)):
        return
    usual = tuple(replace(resource, extra_shifts=(), outages=()) for resource in shop.resources)
    without = Availability(replace(shop, resources=usual), real.begin, real.end, real.gaps)
    for member in (resource for resource in shop.resources if resource.is_member):
        for shift, span in _ahead(member.extra_shifts, real):
            if 0 < real.working.total(*span) == without.capacity[member.id].total(*span):
                yield f"{_name(shift, member)} lies within its usual hours, so it changes nothing."


def _all_shifts(shop: Shop) -> Iterator[tuple[Resource | None, ExtraShift]]:
    """Each extra shift with its resource, or with None if it is the plant's."""
    yield from ((None, shift) for shift in shop.extra_shifts)
    yield from ((resource, shift) for resource in shop.resources for shift in resource.extra_shifts)


def _around_extra_shifts(shop: Shop, start: int) -> Availability | None:
    """The calendars near the first four weeks of each extra shift. None if none lies ahead."""
    spans = {(max(start, unix(shift.start)), unix(shift.end)) for _, shift in _all_shifts(shop)}
    spans = {(begin, min(end, begin + 28 * DAY)) for begin, end in spans if begin < min(end, start + LONGEST)}
    if not spans:
        return None
    end = max(end for _, end in spans)
    return Availability(shop, start, end, idle_gaps(spans, DAY, start, end))


def _ahead(
    shifts: tuple[ExtraShift, ...], real: Availability
) -> Iterator[tuple[ExtraShift, tuple[int, int]]]:
    """The shifts that are still to come and last up to four weeks, each with what is left of it."""
    for shift in shifts:
        begin, end = max(real.begin, unix(shift.start)), unix(shift.end)
        if begin < end <= min(real.end, begin + 28 * DAY):
            yield shift, (begin, end)


def _name(shift: ExtraShift, resource: Resource | None) -> str:
    whose = resource.label if resource else "the plant"
    return f"The extra shift of {whose} from {minute(shift.start)} to {minute(shift.end)}"
