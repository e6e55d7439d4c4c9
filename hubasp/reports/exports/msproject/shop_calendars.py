"""A calendar for each of a shop's tasks, on which it pauses exactly when it does in the schedule."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime

from hubasp.reports.exports.job import AnyJob, describe_need
from hubasp.reports.exports.msproject.rosters import OpenRoster, Rosters, shared
from hubasp.reports.exports.msproject.wall_calendar import WallCalendar, any_time, plant_name
from hubasp.reports.exports.shop_context import ShopContext
from hubasp.shop.types import Resource

Span = tuple[datetime, datetime]
_Limits = frozenset[OpenRoster]  # all that keep a task from working when the plant does
# Every mix of resources may need a calendar. Past this many exceptions in all, a calendar gets only those on
# the days of its own tasks, or the file would grow with the product of tasks and outages.
_MOST_EXCEPTIONS = 10_000


class ShopCalendars:
    def __init__(self, context: ShopContext, spans: Mapping[AnyJob, Span]) -> None:
        """Make a calendar for each mix of rosters that limits a task."""
        self._zone, self._spans = context.shop.calendar.zone, spans
        self.start = context.start.replace(tzinfo=None)
        self._rosters = Rosters(context.shop, context.start, context.until)
        self._exceptions_left = _MOST_EXCEPTIONS
        self.any_time = any_time(self.start)

        self._limits_of = {
            job: self._limits(job.needs)
            for job, (start, end) in spans.items()
            if start < end and not _runs_by_the_clock(job)
        }
        jobs: dict[_Limits, list[AnyJob]] = defaultdict(list, {frozenset(): []})
        for job, limits in self._limits_of.items():
            jobs[limits].append(job)
        self._calendars: dict[_Limits, WallCalendar] = {}
        for limits, limited in jobs.items():
            self._add(limits, limited[0].needs if limited else (), [spans[job] for job in limited])
        self.plant = self._calendars[frozenset()]

    def of_job(self, job: AnyJob) -> WallCalendar:
        """The task's calendar. It is "Any time" if the task starts or ends outside working time."""
        if job in self._limits_of:
            calendar = self._calendars[self._limits_of[job]]
            if calendar.holds(*self._spans[job]):
                return calendar
        return self.any_time

    def of_resource(self, resource: Resource) -> WallCalendar:
        """The calendar of the times at which there is at least one of the resource."""
        limits = self._limits([(resource, 1)])
        if limits not in self._calendars:
            self._add(limits, [(resource, 1)], [])
        return self._calendars[limits]

    def _limits(self, needs: Sequence[tuple[Resource, int]]) -> _Limits:
        """The rosters of the needs that are not met whenever the plant works.

        The needs that members fill have one together, since a member can fill only one at a time.
        """
        alone = [((resource.id, count),) for resource, count in needs if not resource.is_member]
        together = tuple((resource.id, count) for resource, count in needs if resource.is_member)
        return frozenset(map(self._rosters.of, [*alone, together])) - {self._rosters.plant}

    def _add(self, limits: _Limits, needs: Sequence[tuple[Resource, int]], spans: Sequence[Span]) -> None:
        """Make the calendar for a mix of rosters. `spans` are those of the tasks that use it."""
        rosters = limits or {self._rosters.plant}
        if self._exceptions_left > 0:
            days = {day for roster in rosters for day in roster.unusual_days}
            self._exceptions_left -= len(days)
        else:
            days = {day for start, end in spans for day in range(start.toordinal(), end.toordinal() + 1)}
        name = self._name(needs) if limits else plant_name(self._zone)
        first, finishes = min(spans, default=[self.start])[0], {finish for _, finish in spans}
        self._calendars[limits] = WallCalendar(name, shared(rosters, days), self._zone, first, finishes)

    def _name(self, needs: Sequence[tuple[Resource, int]]) -> str:
        """A calendar's name: the needs that limit it, and its number."""
        scarce = [describe_need(*need) for need in needs if need[0].is_member or self._limits([need])]
        return f"{' + '.join(scarce)} ({len(self._calendars)})"


def _runs_by_the_clock(job: AnyJob) -> bool:
    """Whether the task goes on while the plant is closed."""
    return job.item.unattended or (job.running and job.item.unbroken)
