"""Shifts in a week without holidays, minute by minute. Its cost does not depend on any date."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta
from typing import TypeVar

import numpy as np

from hubasp.calendars.shifts import AROUND_THE_CLOCK, span
from hubasp.calendars.step_function import Ints
from hubasp.formats.days import spell_days
from hubasp.model.types import DAYS, Calendar, Shift
from hubasp.shop.types import Resource, ShopCalendar

MINUTES_A_DAY = 24 * 60
_Shift = TypeVar("_Shift", bound=Shift)


class UsualWeek:
    """Its arrays have a value for each minute from Monday 00:00.

    The plant counts as working in a minute of the week that any of its extra shifts covers.
    """

    def __init__(self, calendar: Calendar) -> None:
        self.plant_shifts = _staffing((shift, 1) for shift in calendar.shifts or AROUND_THE_CLOCK)
        self._works = self.plant_shifts > 0
        for extra in calendar.extra_shifts if isinstance(calendar, ShopCalendar) else ():
            first = extra.start.weekday() * MINUTES_A_DAY + extra.start.hour * 60 + extra.start.minute
            length = extra.end.replace(tzinfo=None) - extra.start.replace(tzinfo=None)
            count = min(length // timedelta(minutes=1), len(self._works))
            self._works[np.arange(first, first + count) % len(self._works)] = True

    def capacity(self, resource: Resource) -> Ints:
        """How many of the resource are there in each minute, if none is out."""
        sizes = [(shift, resource.size_of(shift)) for shift in resource.shifts]
        return self._works * (_staffing(sizes) if sizes else np.int64(resource.capacity))

    def parts(self, shift: _Shift, *, worked: bool) -> list[_Shift]:
        """The parts of a resource's shift in which the plant works, or those in which it does not."""
        days_by_hours = defaultdict(list)
        for day in shift.days:
            minutes = minutes_of(shift, day)
            wanted = self._works[minutes] == worked
            if wanted.any():
                edges = np.flatnonzero(np.diff(wanted, prepend=False, append=False)) + minutes[0]
                for begin, end in edges.reshape(-1, 2).tolist():
                    hours = begin % MINUTES_A_DAY, (end - 1) % MINUTES_A_DAY + 1
                    days_by_hours[hours].append(begin // MINUTES_A_DAY % 7)
        return [
            replace(shift, days=tuple(DAYS[day] for day in sorted(days)), start=start, end=end)
            for (start, end), days in days_by_hours.items()
        ]


def minutes_of(shift: Shift, day: str) -> Ints:
    """The minutes of the week that a shift covers when it starts on `day`."""
    begin, end = span(shift)
    return (np.arange(begin // 60, end // 60) + DAYS.index(day) * MINUTES_A_DAY) % (7 * MINUTES_A_DAY)


def spell_shift(shift: Shift) -> str:
    """`mon-fri 06:00-14:00`"""
    start, end = (f"{minutes // 60:02}:{minutes % 60:02}" for minutes in (shift.start, shift.end))
    return f"{spell_days(shift.days) or 'never'} {start}-{end}"


def _staffing(shifts: Iterable[tuple[Shift, int]]) -> Ints:
    """In each minute, the sum of the sizes of the shifts that cover it."""
    week = np.zeros(7 * MINUTES_A_DAY, np.int64)
    for shift, size in shifts:
        for day in shift.days:
            week[minutes_of(shift, day)] += size
    return week
