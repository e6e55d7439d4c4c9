"""Outages that take away less than their author may think."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise

import numpy as np

from hubasp.calendars.shifts import Roster, weekday
from hubasp.calendars.step_function import Ints, StepFunction
from hubasp.shop.document.plant_times import minute
from hubasp.shop.document.usual_week import MINUTES_A_DAY, UsualWeek
from hubasp.shop.types import ExtraShift, Outage, Resource, Shop, unix


def without_effect(shop: Shop, start: int) -> Iterator[str]:
    """Warn of each outage that leaves all there are, as when its `capacity` counts those who are away."""
    for resource, staffing in _with_outages(shop):
        for outage in resource.outages:
            if outage.capacity and unix(outage.end) > start:
                most = staffing.most(outage.start, outage.end)
                if 0 < most <= outage.capacity:
                    yield (
                        f"{_name(resource, outage)} has no effect: it leaves {outage.capacity:,}, and there "
                        f"are no more than {most:,} then. `capacity` is how many are left; for how many are "
                        "away, use `absent`."
                    )


def overlapping(shop: Shop, start: int) -> Iterator[str]:
    """Warn where several outages each take a part of a resource, since only the largest then counts."""
    for resource, staffing in _with_outages(shop):
        outages = [outage for outage in resource.outages if unix(outage.end) > start and not outage.absent]
        if sum(outage.capacity > 0 for outage in outages) < 2:
            continue
        for begin, end, left in _overlaps(outages, start):
            most = staffing.most(begin, end)
            left = np.sort(left[left < most])
            if len(left) > 1:
                yield (
                    f"{len(left):,} outages of {resource.label} overlap from {minute(begin)} to "
                    f"{minute(end)}. They do not add up: they leave {left[0]:,} of {most:,}. If they are "
                    "different absences, give each `absent`, how many are away, in place of `capacity`."
                )


def harmless(shop: Shop, start: int) -> Iterator[str]:
    """Name each outage in which the resource would not work anyway. A wrong date looks like that."""
    for resource, staffing in _with_outages(shop):
        out_until = start  # by the outages so far that leave nothing
        for outage in sorted(resource.outages, key=lambda outage: (outage.start, outage.capacity)):
            if unix(outage.end) <= start:
                yield f"{_name(resource, outage)} is over before the start, so it changes nothing."
            elif unix(outage.end) <= out_until:
                yield f"{_name(resource, outage)} lies within another, so it changes nothing."
            elif not staffing.most(outage.start, outage.end):
                yield f"{_name(resource, outage)} is outside its working hours, so it changes nothing."
            if not (outage.capacity or outage.absent):
                out_until = max(out_until, unix(outage.end))


class _Staffing:
    """How many of a resource are there when none is out."""

    def __init__(self, resource: Resource, week: UsualWeek, plant: Roster, opened: StepFunction) -> None:
        self._resource, self._week, self._plant, self._opened = resource, week, plant, opened
        self._added = _sizes(resource.extra_shifts, list(map(resource.size_of, resource.extra_shifts)))

    @cached_property
    def _days(self) -> Ints:
        """A row for each weekday, with the capacity in each minute."""
        return self._week.capacity(self._resource).reshape(7, MINUTES_A_DAY)

    def most(self, begin: datetime, end: datetime) -> int:
        """The most at any time between two plant times. It may be too high, but never too low."""
        most = self._usual(begin, end)
        if len(self._added.times) and self._added.total(unix(begin), unix(end)):
            most += int(self._added.values.max())
        return min(most, 1) if self._resource.is_member else most

    def _usual(self, begin: datetime, end: datetime) -> int:
        """The same without the resource's extra shifts."""
        last = end - timedelta(seconds=1)
        is_opened = len(self._opened.times) and self._opened.total(
            unix(begin), unix(end)
        )  # even on a holiday
        if is_opened or end - begin > timedelta(days=28) or begin.utcoffset() != end.utcoffset():
            return int(self._days.max())
        most = 0
        for day in filter(self._plant.on, range(begin.toordinal(), last.toordinal() + 1)):
            since = begin.hour * 60 + begin.minute if day == begin.toordinal() else 0
            until = last.hour * 60 + last.minute + 1 if day == last.toordinal() else MINUTES_A_DAY
            most = max(most, int(self._days[weekday(day), since:until].max()))
        return most


def _with_outages(shop: Shop) -> Iterator[tuple[Resource, _Staffing]]:
    """Each resource that has outages, with its usual staffing."""
    week, plant = UsualWeek(shop.calendar), Roster(shop.calendar)
    opened = _sizes(shop.extra_shifts, 1)
    return (
        (resource, _Staffing(resource, week, plant, opened))
        for resource in shop.resources
        if resource.outages
    )


def _sizes(shifts: Sequence[ExtraShift], sizes: int | list[int]) -> StepFunction:
    """At each instant, the sum of the sizes of the extra shifts that cover it."""
    return StepFunction.of_periods([unix(s.start) for s in shifts], [unix(s.end) for s in shifts], sizes or 1)


def _overlaps(outages: list[Outage], start: int) -> Iterator[tuple[datetime, datetime, Ints]]:
    """Each period after `start` that several outages cover, with what each leaves, unless one leaves 0."""
    begins, ends, left = np.array([(unix(each.start), unix(each.end), each.capacity) for each in outages]).T
    instants = {unix(instant): instant for outage in outages for instant in (outage.start, outage.end)}
    edges = np.array(sorted(instants))
    covering = np.searchsorted(np.sort(begins), edges, "right") - np.searchsorted(
        np.sort(ends), edges, "right"
    )
    for (begin, end), count in zip(pairwise(edges.tolist()), covering.tolist(), strict=False):
        if count > 1 and end > start and (of_period := left[(begins <= begin) & (ends > begin)]).all():
            yield instants[begin], instants[end], of_period


def _name(resource: Resource, outage: Outage) -> str:
    return f"The outage of {resource.label} from {minute(outage.start)} to {minute(outage.end)}"
