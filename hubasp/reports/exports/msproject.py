"""Microsoft Project XML: one task for each component and check, linked so that recalculating moves none."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from heapq import nlargest
from itertools import groupby

from hubasp.calendars.shifts import DAY, Periods, length
from hubasp.reports.exports.handover import Handover, Job
from hubasp.reports.exports.wall_calendar import WallCalendar, wall_times
from hubasp.reports.exports.xml_tree import Element, add, document, duration, fill, serialise
from hubasp.validation.errors import InputError, show

NAMESPACE = "http://schemas.microsoft.com/project"
_CALENDAR = 1
_FIXED_DURATION = 1
_FINISH_TO_START = 1
_START_NO_EARLIER_THAN = 4  # with links alone, a reader's rounding adds up and milestones slide back
_WORK_RESOURCE = 1
_DAILY = 1
_TEXT1 = 188743731
_MINUTES, _HOURS = 3, 5
_MOST_STEP_LINKS = 4  # or two steps of many crews would need the square of their size


@dataclass(frozen=True)
class _Task:
    uid: int
    job: Job
    start: datetime
    finish: datetime
    seconds: int  # on the exported calendar

    @property
    def work(self) -> int:
        """Differs from `seconds` only by a change of clocks, by merged breaks, or by rounding."""
        if self.job.step.done:
            return 0
        return self.seconds if abs(self.seconds - self.job.seconds) <= 1 else self.job.seconds


def write_msproject(handover: Handover) -> bytes:
    tasks, calendar = _place(handover)
    duration_format = _HOURS if handover.model.time_unit == "h" else _MINUTES
    minutes = [length(periods) // 60 for periods in calendar.usual]
    project = document(NAMESPACE, "Project")
    fill(
        project,
        SaveVersion=14,
        Name=handover.title[:255],
        Title=handover.title[:512],
        Subject=handover.reference,
        ScheduleFromStart=1,
        StartDate=tasks[0].start.isoformat(),
        FinishDate=max(task.finish for task in tasks).isoformat(),
        CurrencyCode="EUR",  # required, though nothing has a cost
        CalendarUID=_CALENDAR,
        MinutesPerDay=max(minutes),
        MinutesPerWeek=sum(minutes),
        DefaultTaskType=_FIXED_DURATION,
        DurationFormat=duration_format,
        NewTasksAreManual=0,
    )
    add(
        add(project, "ExtendedAttributes"),
        "ExtendedAttribute",
        FieldID=_TEXT1,
        FieldName="Text1",
        Alias="Model id",
    )
    _add_calendar(add(project, "Calendars"), calendar, handover.model.calendar.timezone)
    parent = add(project, "Tasks")
    for task, predecessors in _with_predecessors(tasks):
        _add_task(parent, task, predecessors, duration_format, " ".join(_notes(task, calendar)))
    _add_resources_and_assignments(project, handover, tasks)
    return serialise(project)


def msproject_warnings(handover: Handover) -> list[str]:
    _, calendar = _place(handover)
    return [calendar.merged] if calendar.merged else []


def _place(handover: Handover) -> tuple[list[_Task], WallCalendar]:
    """Done work has no times, so it becomes a finished milestone where the remaining work starts."""
    first = handover.starts_at or handover.start.astimezone(handover.model.calendar.zone).replace(
        microsecond=0
    )
    spans = [(first, first) if job.step.done else _span(job) for job in handover.jobs]
    shown = wall_times({instant for span in spans for instant in span})
    finishes = {shown[finish] for start, finish in spans if start < finish}
    calendar = WallCalendar(handover.model.calendar, shown[first], finishes)
    tasks = [
        _Task(uid, job, shown[start], shown[finish], calendar.seconds_between(shown[start], shown[finish]))
        for uid, (job, (start, finish)) in enumerate(zip(handover.jobs, spans, strict=True), start=1)
    ]
    return tasks, calendar


def _span(job: Job) -> tuple[datetime, datetime]:
    if not (job.step.starts_at and job.step.ends_at):
        raise InputError(
            f"{show(job.step.name)} ends after the year 9999, and Microsoft Project XML needs a date for "
            "every task; check the model's `time_unit` and times, or export another format"
        )
    return job.step.starts_at, job.step.ends_at


def _with_predecessors(tasks: Sequence[_Task]) -> Iterator[tuple[_Task, list[_Task]]]:
    """A task waits for its `after`, and for the step before it, so that a delay keeps the planned order."""
    placed: dict[str, _Task] = {}
    step_before: list[_Task] = []
    for _, members in groupby(tasks, key=lambda task: task.job.step.step):
        step = list(members)
        for task in step:
            # Done work may have skipped a predecessor, which then comes later and cannot be linked.
            linked = [placed[id_] for id_ in task.job.after if id_ in placed] + step_before
            yield task, sorted({other.uid: other for other in linked}.values(), key=lambda other: other.uid)
        placed |= {task.job.step.id: task for task in step if task.job.part}
        step_before = nlargest(_MOST_STEP_LINKS, step, key=lambda task: task.finish)


def _add_task(
    parent: Element, task: _Task, predecessors: Sequence[_Task], duration_format: int, notes: str
) -> None:
    step = task.job.step
    element = add(
        parent,
        "Task",
        UID=task.uid,
        ID=task.uid,
        Name=step.name,
        Type=_FIXED_DURATION,
        OutlineLevel=1,
        Start=task.start.isoformat(),
        Finish=task.finish.isoformat(),
        Duration=duration(task.seconds),
        DurationFormat=duration_format,
        Work=duration(task.work),
        EffortDriven=0,
        Estimated=0,
        Milestone=int(not task.seconds),
        PercentComplete=100 if step.done else 0,
        ActualStart=task.start.isoformat() if step.done else None,
        ActualFinish=task.finish.isoformat() if step.done else None,
        ActualDuration=duration(0),
        RemainingDuration=duration(task.seconds),
        ConstraintType=_START_NO_EARLIER_THAN,
        CalendarUID=_CALENDAR,
        ConstraintDate=task.start.isoformat(),
        Notes=notes,
    )
    for other in predecessors:
        add(element, "PredecessorLink", PredecessorUID=other.uid, Type=_FINISH_TO_START)
    add(element, "ExtendedAttribute", FieldID=_TEXT1, Value=step.id)


def _notes(task: _Task, calendar: WallCalendar) -> Iterator[str]:
    step, part = task.job.step, task.job.part
    yield f"Step {step.step}: " + (
        f"{part.quantity} × {part.part_number or part.id}." if part else "a check."
    )
    if step.done:
        yield "Done before this schedule starts."
    elif task.work != task.seconds and step.starts_at and step.ends_at:
        begin, end = step.starts_at, step.ends_at
        held = task.start != begin.replace(tzinfo=None) or task.finish != end.replace(tzinfo=None)
        if not calendar.merged or held or begin.utcoffset() != end.utcoffset():
            yield f"The clocks change: it runs from {begin.isoformat()} to {end.isoformat()}."
        else:
            yield "Its duration includes breaks that are merged into working time; its work does not."
    if calendar.merged and task.uid == 1:  # the format has no notes for a calendar or for the project
        yield calendar.merged


def _add_calendar(parent: Element, calendar: WallCalendar, zone: str) -> None:
    name = f"Plant ({zone})" + (", breaks merged" if calendar.merged else "")
    element = add(parent, "Calendar", UID=_CALENDAR, Name=name, IsBaseCalendar=1, BaseCalendarUID=-1)
    week = add(element, "WeekDays")
    for day_type, periods in enumerate([calendar.usual[6], *calendar.usual[:6]], start=1):  # from Sunday
        _add_working_times(add(week, "WeekDay", DayType=day_type), periods)
    if not calendar.exceptions:
        return
    exceptions = add(element, "Exceptions")
    for day, periods in calendar.exceptions.items():
        exception, text = (
            add(exceptions, "Exception", EnteredByOccurrences=0),
            date.fromordinal(day).isoformat(),
        )
        add(exception, "TimePeriod", FromDate=f"{text}T00:00:00", ToDate=f"{text}T23:59:00")
        fill(exception, Occurrences=1, Name=_exception_name(calendar, day), Type=_DAILY)
        _add_working_times(exception, periods)


def _exception_name(calendar: WallCalendar, day: int) -> str:
    if day in calendar.holidays:
        return "Holiday"
    return "Day after a holiday" if day - 1 in calendar.holidays else "Change of clocks"


def _add_working_times(day: Element, periods: Periods) -> None:
    fill(day, DayWorking=int(bool(periods)))
    if periods:
        times = add(day, "WorkingTimes")
        for begin, end in periods:
            add(times, "WorkingTime", FromTime=_time_of_day(begin), ToTime=_time_of_day(end % DAY))


def _time_of_day(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _add_resources_and_assignments(project: Element, handover: Handover, tasks: Sequence[_Task]) -> None:
    """Checks have no station, but a task without an assignment is misread, so they share one resource."""
    names: dict[str | None, str] = {station.id: station.label for station in handover.model.stations}
    if handover.model.checks:
        names[None] = "Inspection"
    uids = {id_: uid for uid, id_ in enumerate(names, start=1)}
    at_once = Counter((task.job.step.station, task.job.step.step) for task in tasks)
    crews = {station: count for (station, _), count in reversed(at_once.most_common())}

    resources = add(project, "Resources")
    for id_, name in names.items():
        uid = uids[id_]
        add(
            resources,
            "Resource",
            UID=uid,
            ID=uid,
            Name=name,
            Type=_WORK_RESOURCE,
            Code=id_,
            MaxUnits=crews.get(id_, 1),
        )
    assignments = add(project, "Assignments")
    for task in tasks:
        add(
            assignments,
            "Assignment",
            UID=task.uid,
            TaskUID=task.uid,
            ResourceUID=uids[task.job.step.station],
            PercentWorkComplete=100 if task.job.step.done else 0,
            Finish=task.finish.isoformat(),
            RemainingWork=duration(task.seconds),
            Start=task.start.isoformat(),
            Units=1,
            Work=duration(task.seconds),
        )
