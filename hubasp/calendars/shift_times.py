"""The real times at which shifts begin and end, over a stretch of dates."""

from collections.abc import Iterable

import numpy as np

from hubasp.calendars.shifts import DAY, EPOCH, clock_changes, span, utc_offset, weekday
from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.model.types import DAYS, Calendar, Shift


class ShiftTimes:
    """Lays shifts out from `begin` up to `end`, two Unix times, by a calendar's zone and holidays."""

    def __init__(self, calendar: Calendar, begin: int, end: int) -> None:
        self._begin, self._end = begin, end
        first, last = EPOCH + begin // DAY - 2, EPOCH + end // DAY + 2  # in any zone, with night shifts
        self._days = np.setdiff1d(np.arange(first, last), [day.toordinal() for day in calendar.holidays])
        monday = first - weekday(first)
        changes = list(clock_changes(calendar.zone, monday, last + 14))
        self._offsets = np.cumsum([utc_offset(calendar.zone, monday), *(change.jump for change in changes)])
        self._changes_over = np.array([(c.monday - EPOCH) * DAY + c.over for c in changes], np.int64)
        self._next_change = np.append(self._changes_over - self._offsets[1:], np.iinfo(np.int64).max)

    def staffing(self, shifts: Iterable[tuple[Shift, int]]) -> StepFunction:
        """At each instant, the sum of the amounts of the shifts that cover it."""
        periods = [self._periods(shift, amount) for shift, amount in shifts]
        return StepFunction.of_periods(*np.concatenate(periods, axis=1))

    def _periods(self, shift: Shift, amount: int) -> Ints:
        days = self._days[np.isin((self._days - 1) % 7, [DAYS.index(name) for name in shift.days])]
        begins, ends = (self._real((days.astype(np.int64) - EPOCH) * DAY + edge) for edge in span(shift))
        return np.stack([begins, ends, np.full(len(days), amount)])

    def _real(self, shown: Ints) -> Ints:
        """When the clock first reaches or passes each time."""
        changes_past = np.searchsorted(self._changes_over, shown, "right")
        real = np.minimum(shown - self._offsets[changes_past], self._next_change[changes_past])
        return real.clip(self._begin, self._end)  # type: ignore[no-any-return]
