"""When a shop's tasks can work, by the clock on the wall: in the shifts of the plant and of their needs."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import reduce

from hubasp.calendars.open_time import OpenTime
from hubasp.calendars.shifts import DAY, EPOCH, WEEK, Periods, Roster, clip, weekday
from hubasp.model.types import Calendar
from hubasp.shop.availability import Availability, idle_gaps
from hubasp.shop.types import Outage, Resource, Shop

_A_MONDAY = EPOCH + 4
_DAYS_TO_SPARE = 366  # for work that is moved in the scheduler


@dataclass(frozen=True, eq=False)
class OpenRoster:
    """Like a `Roster`, for the time in which a resource has enough capacity."""

    usual: Sequence[Periods]
    holidays: frozenset[int]
    unusual_days: Mapping[int, Periods]
    outage_days: Collection[int]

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
            replace(resource, outages=tuple(map(_on_the_wall, resource.outages)))
            for resource in shop.resources
        )
        self._shop = replace(shop, calendar=replace(shop.calendar, timezone="UTC"), resources=resources)
        outages = (outage for resource in resources for outage in resource.outages)
        unusual = map(_midnight, self._plant.unusual_days.union(self._days_of(outages)))
        span = _midnight(self._days.start), _midnight(self._days.stop)
        self._actual = Availability(self._shop, *span, idle_gaps(((day, day) for day in unusual), DAY, *span))
        usual = replace(
            shop,
            calendar=Calendar(shifts=shop.calendar.shifts),
            resources=tuple(replace(resource, outages=()) for resource in resources),
        )
        self._usual = Availability(usual, _midnight(_A_MONDAY), _midnight(_A_MONDAY) + WEEK)
        self._known: dict[tuple[OpenTime, OpenTime], OpenRoster] = {}
        self._distinct: dict[object, OpenRoster] = {}
        self.plant = self._roster(())

    def of(self, resource: Resource, count: int) -> OpenRoster:
        """When there are `count` of the resource. Equal rosters are one object, which may be the plant's."""
        return self._roster(((resource.id, count),))

    def _roster(self, needs: tuple[tuple[str, int], ...]) -> OpenRoster:
        """When the plant works and the needs can be met."""
        key = in_a_week, actual = self._usual.open_for(needs), self._actual.open_for(needs)
        if key not in self._known:
            usual = tuple(_on(in_a_week, _A_MONDAY + day) for day in range(7))
            out = {day for id_, _ in needs for day in self._days_of(self._shop.resource_by_id[id_].outages)}
            found = {
                day: _on(actual, day) for day in sorted(out | self._plant.unusual_days) if day in self._days
            }
            unusual = {
                day: periods
                for day, periods in found.items()
                if periods != usual[weekday(day)] or day in self._plant.holidays
            }
            roster = OpenRoster(usual, self._plant.holidays, unusual, out & unusual.keys())
            self._known[key] = self._distinct.setdefault((usual, *unusual.items()), roster)
        return self._known[key]

    def _days_of(self, outages: Iterable[Outage]) -> Iterable[int]:
        """The days in range that any of the outages touches."""
        spans = ((outage.start.toordinal(), outage.end.toordinal() + 1) for outage in outages)
        return (day for span in clip(spans, self._days.start, self._days.stop) for day in range(*span))


def shared(rosters: Collection[OpenRoster], days: Iterable[int]) -> OpenRoster:
    """The time in which all of them are open. Of the days that are unusual, only those in `days` are kept."""
    usual = [reduce(_overlap, (roster.usual[day] for roster in rosters)) for day in range(7)]
    unusual = {
        day: reduce(_overlap, (roster.on(day) for roster in rosters))
        for day in days
        if any(day in roster.unusual_days for roster in rosters)
    }
    out = {day for day in unusual if any(day in roster.outage_days for roster in rosters)}
    return OpenRoster(usual, next(iter(rosters)).holidays, unusual, out)


def _overlap(periods: Periods, others: Periods) -> Periods:
    """The time that lies in both lists of periods."""
    return tuple(piece for begin, end in others for piece in clip(periods, begin, end))


def _on_the_wall(outage: Outage) -> Outage:
    """The outage with the same times on the clock, but in UTC."""
    return replace(outage, start=outage.start.replace(tzinfo=UTC), end=outage.end.replace(tzinfo=UTC))


def _on(open_time: OpenTime, day: int) -> Periods:
    """The open periods of a day, in seconds from its midnight."""
    midnight = _midnight(day)
    return tuple(
        (begin - midnight, end - midnight) for begin, end in open_time.pieces(midnight, midnight + DAY)
    )


def _midnight(day: int) -> int:
    """The Unix time at which a day begins in UTC."""
    return (day - EPOCH) * DAY
