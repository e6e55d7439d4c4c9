"""Shifts, and parts of shifts, that add no working time."""

from collections.abc import Iterator

from hubasp.model.types import Shift
from hubasp.shop.document.usual_week import UsualWeek, minutes_of, spell_shift
from hubasp.shop.types import Resource, Shop
from hubasp.validation.errors import listing

_NO_DAYS = "has no days, so it is never worked; give it days, or remove it."


def unused_shifts(shop: Shop) -> Iterator[str]:
    """Warn of each shift of the plant or of a resource that is not worked as it is written."""
    week = UsualWeek(shop.calendar)
    yield from _of_the_plant(shop.calendar.shifts or (), week)
    for resource in shop.resources:
        yield from _of_a_resource(resource, week)


def _of_the_plant(shifts: tuple[Shift, ...], week: UsualWeek) -> Iterator[str]:
    """Warn of each shift of the plant that has no days, or that the others cover."""
    covering = week.plant_shifts.copy()
    for shift in reversed(shifts):
        minutes = [minutes_of(shift, day) for day in shift.days]
        if not minutes:
            yield f"The plant's shift {_hours(shift)} {_NO_DAYS}"
        elif all(covering[of_day].min() > 1 for of_day in minutes):
            covering[minutes] -= 1  # of two equal shifts, one is needed
            yield (
                f"The plant's shift {spell_shift(shift)} lies within its other shifts, and that time counts "
                "once. For more hands in it, add the shift to a resource instead."
            )


def _of_a_resource(resource: Resource, week: UsualWeek) -> Iterator[str]:
    """Warn of each shift that has no days or no capacity, or has hours in which the plant is closed."""
    for shift in resource.shifts:
        name = f"The shift {spell_shift(shift)} of {resource.label}"
        if not shift.days:
            yield f"The shift {_hours(shift)} of {resource.label} {_NO_DAYS}"
        elif shift.capacity == 0 and len(resource.shifts) > 1:
            yield (
                f"{name} has a capacity of 0. Shifts add up, so it takes nobody away; for a break, split the "
                "other shifts, or add an outage."
            )
        elif closed := week.parts(shift, worked=False):
            yield (
                f"{name} is not worked on {listing(map(spell_shift, closed), most=4)}, because the plant is "
                "closed then. Add those hours to the plant's `shifts`, or for one date to its "
                "`extra_shifts`, or take them out of this shift."
            )


def _hours(shift: Shift) -> str:
    """`06:00-14:00`"""
    return spell_shift(shift).rpartition(" ")[2]
