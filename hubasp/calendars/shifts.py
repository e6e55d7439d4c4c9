"""A calendar as the clock on the wall shows it: each day's working periods, and when that clock is changed.

Days are ordinals, as `date.toordinal` gives them, and times are whole seconds.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import chain, pairwise
from zoneinfo import ZoneInfo

from hubasp.model.types import DAYS, Calendar, Shift

DAY = 24 * 3600
WEEK = 7 * DAY
EPOCH = date(1970, 1, 1).toordinal()
LAST_MONDAY = date(9999, 12, 27).toordinal()  # dates end with that year
Periods = tuple[tuple[int, int], ...]  # each from its begin up to its end; in order, and apart

AROUND_THE_CLOCK = (Shift(DAYS, 0, 24 * 60),)
_SECOND = timedelta(seconds=1)


def weekday(day: int) -> int:
    """0 for Monday."""
    return (day - 1) % 7


def merge(periods: Iterable[tuple[int, int]]) -> Periods:
    """Sort the periods, and join those that overlap or touch."""
    merged: list[tuple[int, int]] = []
    for begin, end in sorted(periods):
        if merged and begin <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        elif begin < end:
            merged.append((begin, end))
    return tuple(merged)


def clip(periods: Iterable[tuple[int, int]], earliest: int, latest: int) -> Periods:
    """The parts of the periods that lie from `earliest` up to `latest`."""
    return merge((max(begin, earliest), min(end, latest)) for begin, end in periods)


def between(periods: Periods, begin: int, end: int) -> Iterator[tuple[int, int]]:
    """The stretches from `begin` up to `end` that none of the periods covers."""
    for first, last in chain(periods, [(end, end)]):
        if begin < min(first, end):
            yield begin, min(first, end)
        begin = max(begin, last)


def length(periods: Periods) -> int:
    """The seconds in all the periods together."""
    return sum(end - begin for begin, end in periods)


class Roster:
    """The working periods of each day, from midnight to midnight."""

    def __init__(self, calendar: Calendar) -> None:
        self.holidays = frozenset(day.toordinal() for day in calendar.holidays)
        # A shift belongs to the date on which it starts, so a holiday also frees the next morning.
        self.unusual_days = self.holidays | {day + 1 for day in self.holidays}
        starting = [
            merge(span(shift) for shift in calendar.shifts or AROUND_THE_CLOCK if name in shift.days)
            for name in DAYS
        ]
        self._starting = [clip(periods, 0, DAY) for periods in starting]
        self._overnight = [
            clip(((begin - DAY, end - DAY) for begin, end in starting[day - 1]), 0, DAY) for day in range(7)
        ]
        self.usual = [merge(self._overnight[day] + self._starting[day]) for day in range(7)]

    def on(self, day: int) -> Periods:
        """The working periods of one day, with holidays taken out."""
        if day not in self.unusual_days:
            return self.usual[weekday(day)]
        starting = () if day in self.holidays else self._starting[weekday(day)]
        overnight = () if day - 1 in self.holidays else self._overnight[weekday(day)]
        return overnight or starting  # one of the two days is a holiday


def span(shift: Shift) -> tuple[int, int]:
    """When the shift begins and ends, in seconds from the midnight of the day on which it starts."""
    return shift.start * 60, shift.end * 60 + (DAY if shift.end <= shift.start else 0)


@dataclass(frozen=True)
class ClockChange:
    """The clock is put forward by `jump` seconds, or back if that is negative.

    The time that it skips or repeats ends `over` seconds into the week that begins on `monday`.
    """

    monday: int
    over: int
    jump: int


def clock_changes(zone: ZoneInfo, first_monday: int, last_monday: int) -> Iterator[ClockChange]:
    """The changes between the two Mondays. No zone has had two in one such week since 1970."""
    mondays = range(first_monday, last_monday + 1, 7)
    offsets = map(zone.utcoffset, map(datetime.fromordinal, mondays))
    for monday, (before, after) in zip(mondays, pairwise(offsets), strict=False):
        if before != after:
            yield _change_in_week(zone, monday)


def _change_in_week(zone: ZoneInfo, monday: int) -> ClockChange:
    """Find the second at which the clock is changed, in a week that has a change."""
    before, after = utc_offset(zone, monday), utc_offset(zone, monday + 7)
    over = bisect_left(range(WEEK), True, key=lambda seconds: utc_offset(zone, monday, seconds) == after)
    return ClockChange(monday, over, after - before)


def utc_offset(zone: ZoneInfo, day: int, seconds: int = 0) -> int:
    """In time that the clock skips or repeats, this is the offset before the change."""
    offset = zone.utcoffset(datetime.fromordinal(day) + timedelta(0, seconds))
    return offset // _SECOND if offset else 0
