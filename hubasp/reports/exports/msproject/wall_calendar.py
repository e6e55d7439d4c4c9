"""A calendar for a scheduler that knows no time zones, and so no change of clocks."""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from datetime import date, datetime, timedelta
from itertools import accumulate
from zoneinfo import ZoneInfo

from hubasp.calendars.shifts import (
    DAY,
    ClockChange,
    Periods,
    Roster,
    clip,
    clock_changes,
    length,
    merge,
    weekday,
)
from hubasp.model.types import Calendar
from hubasp.reports.exports.msproject.limits import DAYS
from hubasp.reports.exports.msproject.merged_breaks import breaks_to_merge, describe_merged, within_limit
from hubasp.reports.exports.msproject.rosters import OpenRoster

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def wall_times(instants: Collection[datetime]) -> dict[datetime, datetime]:
    """What the clock shows at each instant, but never less than it showed at an earlier one."""
    in_order = sorted(instants)
    shown = accumulate((instant.replace(tzinfo=None) for instant in in_order), max)
    return dict(zip(in_order, shown, strict=True))


def any_time(first: datetime) -> "WallCalendar":
    """The calendar of tasks that no break holds up."""
    return WallCalendar("Any time", Roster(Calendar()), Calendar().zone, first, ())


def plant_name(zone: ZoneInfo) -> str:
    return f"Plant ({zone.key})"


class WallCalendar:
    """The `usual` periods of each weekday, and the days that are `exceptions`.

    Changes of clocks are among the exceptions from `first` to the last of `finishes`, the ends of the tasks.
    No day has more periods than Microsoft Project takes; `merged` says which breaks that has cost, if any.
    """

    def __init__(
        self,
        name: str,
        roster: Roster | OpenRoster,
        zone: ZoneInfo,
        first: datetime,
        finishes: Collection[datetime],
    ) -> None:
        """Find the days that differ from the usual week, and sum up their working time."""
        self.name, self._roster = name, roster
        self.usual = [within_limit(periods) for periods in roster.usual]
        days = {day: roster.on(day) for day in roster.unusual_days if day in DAYS}
        first_day, last_day = first.toordinal() - 1, max(finishes, default=first).toordinal()
        last_monday = last_day + 7 - weekday(last_day)
        for change in clock_changes(zone, first_day - weekday(first_day), last_monday):
            days.update(_days_of_change(roster, change, finishes))
        self.exceptions = {
            day: within_limit(periods)
            for day, periods in sorted(days.items())
            if periods != roster.usual[weekday(day)] or (day in roster.holidays and not periods)
        }
        actual = dict(zip(_WEEKDAYS, roster.usual, strict=True))
        actual |= {date.fromordinal(day).isoformat(): days[day] for day in self.exceptions}
        self.merged = describe_merged({day: breaks_to_merge(periods) for day, periods in actual.items()})
        self._exception_days = list(self.exceptions)
        extra = (
            length(periods) - length(self.usual[weekday(day)]) for day, periods in self.exceptions.items()
        )
        self._extra_before = list(accumulate(extra, initial=0))
        self._usual_before = list(accumulate(map(length, self.usual), initial=0))

    def seconds_between(self, start: datetime, finish: datetime) -> int:
        """The working time that a scheduler counts between two times on the clock."""
        return self._worked_by(finish) - self._worked_by(start)

    def holds(self, start: datetime, finish: datetime) -> bool:
        """Whether a scheduler would leave a task there: its first and last second are working time."""
        second = timedelta(seconds=1)
        return all(self.seconds_between(moment, moment + second) for moment in (start, finish - second))

    def reason(self, day: int) -> str:
        """Why a day is an exception, as the name that Project shows for it."""
        if day in self._roster.holidays and not self.exceptions[day]:
            return "Holiday"
        if isinstance(self._roster, OpenRoster) and day in self._roster.reasons:
            return self._roster.reasons[day]
        if day in self._roster.holidays:
            return "Holiday"
        return "Day after a holiday" if day - 1 in self._roster.holidays else "Change of clocks"

    def _worked_by(self, moment: datetime) -> int:
        """The working seconds from the first day of the year 1 up to a time on the clock."""
        day = moment.toordinal()
        today = self.exceptions.get(day, self.usual[weekday(day)])
        return (
            (day - 1) // 7 * self._usual_before[7]
            + self._usual_before[weekday(day)]
            + self._extra_before[bisect_left(self._exception_days, day)]
            + length(clip(today, 0, moment.hour * 3600 + moment.minute * 60 + moment.second))
        )


def _days_of_change(
    roster: Roster | OpenRoster, change: ClockChange, finishes: Collection[datetime]
) -> Iterator[tuple[int, Periods]]:
    """The periods of the days on which the clocks change, such that every task keeps its times."""
    if change.jump > 0:
        # Skipped time is not worked, but a task that ends with it would be pulled back to before it.
        worked = datetime.fromordinal(change.monday) + timedelta(seconds=change.over) in finishes
    else:
        days, last_second = divmod(change.over - 1, DAY)
        worked = bool(clip(roster.on(change.monday + days), last_second, last_second + 1))
        if not worked:
            return
    begin = change.over - abs(change.jump)
    for days in range(begin // DAY, (change.over - 1) // DAY + 1):
        day, since, until = change.monday + days, begin - days * DAY, change.over - days * DAY
        others = clip(roster.on(day), 0, since) + clip(roster.on(day), until, DAY)
        yield day, merge(others + clip([(since, until)], 0, DAY)) if worked else others
