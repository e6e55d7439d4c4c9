"""Working time turned into instants in the plant's time zone.

Working time is real time, so a night shift is an hour shorter when the clocks go forward. A shift starts
and ends when the clock first reaches or passes the time given.
"""

from bisect import bisect_left, bisect_right
from datetime import UTC, datetime, timedelta, timezone
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from math import inf
from threading import Lock
from zoneinfo import ZoneInfo

from hubasp.calendars.shifts import (
    DAY,
    EPOCH,
    LAST_MONDAY,
    WEEK,
    ClockChange,
    Periods,
    Roster,
    clip,
    clock_changes,
    length,
    merge,
    utc_offset,
    weekday,
)
from hubasp.model.types import Calendar

_UNIX_ZERO = datetime(1970, 1, 1, tzinfo=UTC)
_DAYS_AT_A_TIME = 52 * 7


class _Week:
    """Working periods in real seconds from Monday's midnight, repeated for as many weeks as it takes."""

    def __init__(self, periods: Periods) -> None:
        self.periods = periods
        *self._worked_before, self.worked = accumulate((end - begin for begin, end in periods), initial=0)

    def elapsed(self, worked: int) -> int:
        """The real time until the second of work that follows `worked` others."""
        weeks, rest = divmod(worked, self.worked)
        period = bisect_right(self._worked_before, rest) - 1
        return weeks * WEEK + self.periods[period][0] + rest - self._worked_before[period]


class WorkClock:
    """Counts seconds of work from `start`, a Unix time. Work that falls after the year 9999 has no instant.

    The calendar is laid out only as far as it is asked for, in stretches of equal weeks between the holidays
    and changes of clocks, so a step that lasts a century costs no more to look up than any other.
    """

    def __init__(self, calendar: Calendar, start: int) -> None:
        self._zone, self._roster, self._start = calendar.zone, Roster(calendar), start
        self._unusual_weeks = {day - weekday(day) for day in self._roster.unusual_days}
        self._weeks: dict[tuple[object, ...], _Week] = {}
        self._stretches: list[tuple[int, _Week]] = []  # the Unix time of its first midnight, and its week
        self._worked_before = [0]  # each stretch, and the one still to come
        self._lock = Lock()

        day_before = EPOCH + start // DAY - 1  # in any zone
        self._first_monday = self._next_monday = day_before - weekday(day_before)
        usual_week = sum(map(length, self._roster.usual))
        self._out_of_reach = (usual_week + 3600) * ((LAST_MONDAY - self._first_monday) // 7)

    def around(self, worked: int) -> tuple[datetime | None, datetime | None]:
        """When `worked` seconds are done, unless that is 0, and when work goes on. A break parts the two."""
        resumes = self._unix_time(worked)
        resumed = self._local(resumes)
        if (last_second := self._unix_time(worked - 1) if worked else None) is None:
            return None, resumed
        return resumed if last_second + 1 == resumes else self._local(last_second + 1), resumed

    def worked_by(self, unix_time: int, at_least: int) -> int:
        """The seconds of work before `unix_time`, or `at_least` if that is more."""

        def is_past(worked: int) -> bool:
            time = self._unix_time(worked)
            return time is None or time >= unix_time

        if unix_time >= (LAST_MONDAY + 1 - EPOCH) * DAY:
            return max(at_least, self._out_of_reach)
        reach = 1  # doubled, so that no more of the calendar is laid out than is needed
        while not is_past(at_least + reach - 1):
            reach *= 2
        return at_least + bisect_left(range(at_least, at_least + reach), True, lo=reach // 2, key=is_past)

    def unbroken_from(self, worked: int, seconds: int) -> int:
        """The first second of work from `worked` on at which `seconds` of it begin that have no break."""
        while (idle := self._idle(worked + seconds - 1)) != self._idle(worked) and idle < inf:
            worked += bisect_left(range(worked, worked + seconds), idle, key=self._idle)  # the last break
        return worked

    def _idle(self, worked: int) -> float:
        """The time not worked until that second of work, plus a constant. It grows only over a break."""
        time = self._unix_time(worked)
        return inf if time is None else time - worked

    def _unix_time(self, worked: int) -> int | None:
        """When the second of work that follows `worked` others begins. None if the dates run out first."""
        if worked >= self._worked_before[-1] and not self._lay_out(worked):
            return None
        stretch = bisect_right(self._worked_before, worked) - 1
        midnight, week = self._stretches[stretch]
        return midnight + week.elapsed(worked - self._worked_before[stretch])

    def _local(self, unix_time: int | None) -> datetime | None:
        return None if unix_time is None else plant_time(unix_time, self._zone)

    def _lay_out(self, worked: int) -> bool:
        """Add stretches until they hold more than `worked` seconds; false if the dates run out first."""
        if worked >= self._out_of_reach:
            return False
        with self._lock:
            while worked >= self._worked_before[-1] and self._next_monday < LAST_MONDAY:
                self._add_stretches(self._next_monday, min(self._next_monday + _DAYS_AT_A_TIME, LAST_MONDAY))
            return worked < self._worked_before[-1]

    def _add_stretches(self, first: int, last: int) -> None:
        """Lay out the weeks between two Mondays."""
        changes = {change.monday: change for change in clock_changes(self._zone, first, last)}
        unusual = {*changes, *self._unusual_weeks.intersection(range(first, last, 7))}
        if first == self._first_monday:
            unusual |= {first, first + 7}  # the start lies in one of these
        for monday, until in pairwise(sorted({first, last, *unusual, *(day + 7 for day in unusual)})):
            midnight = (monday - EPOCH) * DAY - utc_offset(self._zone, monday)
            week = self._week(monday, changes.get(monday))
            if midnight < self._start:
                week = _Week(clip(week.periods, self._start - midnight, 2 * WEEK))
            if week.worked:
                self._stretches.append((midnight, week))
                self._worked_before.append(self._worked_before[-1] + week.worked * (until - monday) // 7)
            self._next_monday = until

    def _week(self, monday: int, change: ClockChange | None) -> _Week:
        """The working periods of the week from `monday`. Weeks that are alike share one object."""
        days = range(monday - 1, monday + 7) if monday in self._unusual_weeks else ()
        kind = (change and (change.over, change.jump), *(day in self._roster.holidays for day in days))
        if kind not in self._weeks:
            self._weeks[kind] = _Week(
                merge(
                    (_real(day * DAY + begin, change), _real(day * DAY + end, change))
                    for day in range(7)
                    for begin, end in self._roster.on(monday + day)
                )
            )
        return self._weeks[kind]


def longest_stretch(calendar: Calendar) -> float:
    """The most seconds of work without a break in a usual week; infinite if it has no break."""
    usual = Roster(calendar).usual
    fortnight = merge(
        (day * DAY + begin, day * DAY + end) for day in range(14) for begin, end in usual[day % 7]
    )
    longest = max(end - begin for begin, end in fortnight)
    return longest if longest < WEEK else inf


def _real(shown: int, change: ClockChange | None) -> int:
    """The real seconds from Monday's midnight until the clock first reaches or passes `shown`."""
    if change is None:
        return shown
    return shown - change.jump if shown >= change.over else min(shown, change.over - change.jump)


def plant_time(unix_time: int, zone: ZoneInfo) -> datetime:
    """A Unix time as the plant's clock shows it."""
    # With a plain offset, because Python subtracts and compares times of one zone by the wall clock.
    instant = _UNIX_ZERO + timedelta(0, unix_time)  # Windows has no timestamps after the year 3000
    return instant.astimezone(_fixed_zone(instant.astimezone(zone).utcoffset()))


@cache
def _fixed_zone(offset: timedelta) -> timezone:
    return timezone(offset)


@lru_cache(maxsize=4)
def work_clock(calendar: Calendar, start: int) -> WorkClock:
    """The solutions of one result share a clock, so that the calendar is laid out once."""
    return WorkClock(calendar, start)
