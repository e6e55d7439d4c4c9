"""When a shop's tasks can work, by the clock on the wall: in the shifts of the plant and of their needs."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import reduce
from typing import TypeVar

from hubasp.calendars.open_time import OpenTime
from hubasp.calendars.shifts import DAY, EPOCH, WEEK, Periods, Roster, clip, weekday
from hubasp.model.types import Calendar
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.types import ExtraShift, Outage, Shop, ShopCalendar
from hubasp.shop.workload import Needs

_A_MONDAY = EPOCH + 4
_DAYS_TO_SPARE = 366  # for work that is moved in the scheduler
_Period = TypeVar("_Period", Outage, ExtraShift)


@dataclass(frozen=True, eq=False)
class OpenRoster:
    """Like a `Roster`, for the time in which a resource has enough capacity."""

    usual: Sequence[Periods]
    holidays: frozenset[int]
    unusual_days: Mapping[int, Periods]
    reasons: Mapping[int, str]  # for the days that an outage or an extra shift makes unusual

    def on(self, day: int) -> Periods:
        """The open periods of a day, in seconds from its midnight."""
        return self.unusual_days.get(day, self.usual[weekday(day)])


class Rosters:
    """The shop's own definition of open time is used, on a copy of the shop whose clocks never change."""

    def __init__(self, shop: Shop, first: datetime, last: datetime) -> None:
        """Lay out a usual week, and the unusual days from `first` to a year after `last`."""
        self._days = range(first.toordinal() - 1, last.toordinal() + _DAYS_TO_SPARE)
        self._plant = Roster(shop.calendar)
        resources = tuple(
            replace(row, outages=_on_the_wall(row.outages), extra_shifts=_on_the_wall(row.extra_shifts))
            for row in shop.resources
        )
        calendar = ShopCalendar(
            "UTC", shop.calendar.shifts, shop.calendar.holidays, _on_the_wall(shop.extra_shifts)
        )
        self._shop = replace(shop, calendar=calendar, resources=resources)
        self._outage_days = {row.id: set(self._days_of(row.outages)) for row in resources}
        self._extra_days = {row.id: set(self._days_of(row.extra_shifts)) for row in resources}
        self._opened_days = set(self._days_of(calendar.extra_shifts))
        dated = self._plant.unusual_days.union(
            self._opened_days, *self._outage_days.values(), *self._extra_days.values()
        )
        span = _midnight(self._days.start), _midnight(self._days.stop)
        gaps = idle_gaps(((time, time) for time in map(_midnight, dated)), DAY, *span)
        self._actual = Availability(self._shop, *span, gaps)
        usual = replace(
            shop,
            calendar=Calendar(shifts=shop.calendar.shifts),
            resources=tuple(replace(row, outages=(), extra_shifts=()) for row in resources),
        )
        self._usual = Availability(usual, _midnight(_A_MONDAY), _midnight(_A_MONDAY) + WEEK)
        self._known: dict[tuple[OpenTime, OpenTime], OpenRoster] = {}
        self._distinct: dict[object, OpenRoster] = {}
        self.plant = self.of(())

    def of(self, needs: Needs) -> OpenRoster:
        """When the plant works and the needs can be met. Equal rosters are one object."""
        key = in_a_week, actual = self._usual.open_for(needs), self._actual.open_for(needs)
        if key not in self._known:
            usual = tuple(_on(in_a_week, _A_MONDAY + day) for day in range(7))
            ids = [id_ for need, _ in needs for id_ in self._shop.members_with.get(need, [need])]
            out = set().union(*(self._outage_days[id_] for id_ in ids))
            extra = self._opened_days.union(*(self._extra_days[id_] for id_ in ids))
            days = sorted(out | extra | self._plant.unusual_days)
            found = {day: _on(actual, day) for day in days if day in self._days}
            unusual = {
                day: periods
                for day, periods in found.items()
                if periods != usual[weekday(day)] or day in self._plant.holidays
            }
            reasons = dict.fromkeys(extra, "Extra shift") | dict.fromkeys(out, "Outage")
            roster = OpenRoster(
                usual, self._plant.holidays, unusual, {day: reasons[day] for day in unusual if day in reasons}
            )
            self._known[key] = self._distinct.setdefault((usual, *unusual.items()), roster)
        return self._known[key]

    def _days_of(self, periods: Iterable[Outage | ExtraShift]) -> Iterable[int]:
        """The days in range that any of the periods touches."""
        spans = ((period.start.toordinal(), period.end.toordinal() + 1) for period in periods)
        return (day for span in clip(spans, self._days.start, self._days.stop) for day in range(*span))


def shared(rosters: Collection[OpenRoster], days: Iterable[int]) -> OpenRoster:
    """The time in which all of them are open. Of the days that are unusual, only those in `days` are kept."""
    usual = [reduce(_overlap, (roster.usual[day] for roster in rosters)) for day in range(7)]
    unusual = {
        day: reduce(_overlap, (roster.on(day) for roster in rosters))
        for day in days
        if any(day in roster.unusual_days for roster in rosters)
    }
    reasons = {day: roster.reasons[day] for roster in rosters for day in unusual if day in roster.reasons}
    return OpenRoster(usual, next(iter(rosters)).holidays, unusual, reasons)


def _overlap(periods: Periods, others: Periods) -> Periods:
    """The time that lies in both lists of periods."""
    return tuple(piece for begin, end in others for piece in clip(periods, begin, end))


def _on_the_wall(periods: Iterable[_Period]) -> tuple[_Period, ...]:
    """The periods with the same times on the clock, but in UTC. One within a repeated hour may vanish."""
    moved = (
        replace(row, start=row.start.replace(tzinfo=UTC), end=row.end.replace(tzinfo=UTC)) for row in periods
    )
    return tuple(row for row in moved if row.start < row.end)


def _on(open_time: OpenTime, day: int) -> Periods:
    """The open periods of a day, in seconds from its midnight."""
    midnight = _midnight(day)
    return tuple(
        (begin - midnight, end - midnight) for begin, end in open_time.pieces(midnight, midnight + DAY)
    )


def _midnight(day: int) -> int:
    """The Unix time at which a day begins in UTC."""
    return (day - EPOCH) * DAY
