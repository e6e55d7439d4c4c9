"""The real times at which shifts begin and end, over a stretch of dates."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from hubasp.calendars.shifts import DAY, EPOCH, WEEK, Periods, clock_changes, span, utc_offset, weekday
from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.model.types import DAYS, Calendar, Shift

_SPARE_DAYS = 2  # a shift lies this near to its date in UTC, in any zone and with night shifts


class ShiftTimes:
    """Lays shifts out from `begin` up to `end`, two Unix times, by a calendar's zone and holidays.

    The days in `gaps` are left out, so the results have no meaning there.
    """

    def __init__(self, calendar: Calendar, begin: int, end: int, gaps: Periods = ()) -> None:
        self._begin, self._end = begin, end
        first, last = EPOCH + begin // DAY - _SPARE_DAYS, EPOCH + end // DAY + _SPARE_DAYS
        self._holidays = {day.toordinal() - EPOCH for day in calendar.holidays}
        days = np.setdiff1d(np.arange(first - EPOCH, last - EPOCH, dtype=np.int64), [*self._holidays])
        for since, until in gaps:
            days = days[(days < since // DAY + _SPARE_DAYS) | (days >= until // DAY - _SPARE_DAYS)]
        self._days = days  # from 1970
        monday = first - weekday(first)
        changes = list(clock_changes(calendar.zone, monday, last + 14))
        self._offsets = np.cumsum([utc_offset(calendar.zone, monday), *(change.jump for change in changes)])
        self._changes_over = np.array([(c.monday - EPOCH) * DAY + c.over for c in changes], np.int64)
        self._next_change = np.append(self._changes_over - self._offsets[1:], np.iinfo(np.int64).max)

    def staffing(self, shifts: Sequence[Shift], sizes: ArrayLike = 1) -> StepFunction:
        """At each instant, the sum of the sizes of the shifts that cover it."""
        is_worked = np.array([[name in shift.days for name in DAYS] for shift in shifts])
        shift, day = np.nonzero(is_worked[:, (self._days + EPOCH - 1) % 7])
        begins, ends = self._real(self._days[day] * DAY + np.array([*map(span, shifts)])[shift].T)
        return StepFunction.of_periods(begins, ends, np.broadcast_to(sizes, len(shifts))[shift])

    def kind_of_week(self, begin: int) -> tuple[int, ...]:
        """The clock and the holidays in the seven days from `begin`. Weeks of one kind have equal shifts."""
        since, until = begin - _SPARE_DAYS * DAY, begin + WEEK + _SPARE_DAYS * DAY
        first, last = np.searchsorted(self._changes_over, [since, until])
        holidays = (day in self._holidays for day in range(since // DAY, until // DAY + 1))
        changes = self._changes_over[first:last] - begin
        return begin % WEEK, *self._offsets[first : last + 1].tolist(), *changes.tolist(), *holidays

    def _real(self, shown: Ints) -> Ints:
        """When the clock first reaches or passes each time."""
        changes_past = np.searchsorted(self._changes_over, shown, "right")
        real = np.minimum(shown - self._offsets[changes_past], self._next_change[changes_past])
        return real.clip(self._begin, self._end)  # type: ignore[no-any-return]
