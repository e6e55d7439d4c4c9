"""A project written as XML. Its elements come in the order of the schema, on which Project insists."""

from collections.abc import Iterator, Mapping
from datetime import date

from hubasp.calendars.shifts import DAY, Periods, length
from hubasp.reports.exports.job import Written
from hubasp.reports.exports.msproject import limits
from hubasp.reports.exports.msproject.limits import distinct_names, shortened
from hubasp.reports.exports.msproject.project import Project, ProjectResource, ProjectTask, job_notes
from hubasp.reports.exports.msproject.wall_calendar import WallCalendar
from hubasp.reports.exports.xml_tree import Element, add, document, duration, fill, serialise

NAMESPACE = "http://schemas.microsoft.com/project"
_FIXED_DURATION = 1
_FINISH_TO_START = 1
_AS_SOON_AS_POSSIBLE = 0
_MUST_START_ON = 2
_START_NO_EARLIER_THAN = 4  # with links alone, a reader's rounding adds up and milestones slide back
_WORK_RESOURCE = 1
_DAILY = 1
_TEXT1, _TEXT2, _TEXT3 = 188743731, 188743734, 188743737
_MINUTES, _HOURS = 3, 5  # each is followed by its elapsed kind, which counts clock time
_LAG_SECONDS = 6  # a lag is in tenths of a minute
_MOST_WARNINGS = 5


class _Names:
    """The project's names within Project's limits. Names that differ still do so."""

    def __init__(self, project: Project) -> None:
        resources = {each: each.name.translate(limits.IN_A_RESOURCE_NAME) for each in project.resources}
        self.of_resource = distinct_names(resources, limits.LONGEST_TEXT)
        calendars: dict[WallCalendar | ProjectResource, str] = {
            **{each: each.name + ", breaks merged" * bool(each.merged) for each in project.calendars},
            **{each: name for each, name in self.of_resource.items() if each.calendar},
        }
        self.of_calendar = distinct_names(calendars, limits.LONGEST_CALENDAR_NAME)
        texts = (text for task in project.tasks for text in (task.name, *_fields(task).values()))
        self.of_text = distinct_names({text: text for text in texts}, limits.LONGEST_TEXT, ignore_case=False)


def write_project(project: Project) -> Written:
    """The project as Microsoft Project XML, with a warning for each thing that it cannot hold."""
    tasks, duration_format = project.tasks, _HOURS if project.in_hours else _MINUTES
    minutes = [length(periods) // 60 for periods in project.plant.usual]
    calendar_uids = {calendar: uid for uid, calendar in enumerate(project.calendars, start=1)}
    task_uids = {task: uid for uid, task in enumerate(tasks, start=1)}
    root, names = document(NAMESPACE, "Project"), _Names(project)
    fill(
        root,
        SaveVersion=14,
        Name=shortened(project.title),
        Title=shortened(project.title),
        Subject=project.reference and shortened(project.reference),
        Category=project.plan_id,
        ScheduleFromStart=1,
        StartDate=min(task.start for task in tasks).isoformat(),
        FinishDate=max(task.finish for task in tasks).isoformat(),
        CurrencyCode="EUR",  # required, though nothing has a cost
        CalendarUID=calendar_uids[project.plant],
        MinutesPerDay=max(minutes),
        MinutesPerWeek=sum(minutes),
        DefaultTaskType=_FIXED_DURATION,
        DurationFormat=duration_format,
        NewTasksAreManual=0,
    )
    fields = add(root, "ExtendedAttributes")
    add(fields, "ExtendedAttribute", FieldID=_TEXT1, FieldName="Text1", Alias="Model id")
    if tasks[0].order is not None:
        add(fields, "ExtendedAttribute", FieldID=_TEXT2, FieldName="Text2", Alias="Order")
    if any(task.job and task.job.direction for task in tasks):
        add(fields, "ExtendedAttribute", FieldID=_TEXT3, FieldName="Text3", Alias="Direction")
    calendars, parent = add(root, "Calendars"), add(root, "Tasks")
    for calendar, uid in calendar_uids.items():
        _add_calendar(calendars, calendar, uid, names.of_calendar[calendar])
    warnings = (*_merged_breaks(project), *project.warnings)
    for task, uid in task_uids.items():
        # The format has no notes for a calendar or for the project.
        name = names.of_text[task.name]
        notes = " ".join([*_notes(task, name), *(warnings if uid == 1 else ())])
        element = _add_task(parent, task, uid, name, calendar_uids[task.calendar], duration_format, notes)
        _add_links(element, task, task_uids, duration_format)
        for field, text in _fields(task).items():
            add(element, "ExtendedAttribute", FieldID=field, Value=names.of_text[text])
    _add_resources(add(root, "Resources"), project, names, calendars, calendar_uids)
    _add_assignments(add(root, "Assignments"), project)
    return Written(serialise(root), warnings)


def _merged_breaks(project: Project) -> tuple[str, ...]:
    """A few warnings that list the breaks which became working time."""
    said: dict[str, str] = {}
    for calendar in project.calendars:
        if calendar.merged:
            where = "" if calendar is project.plant else f"Calendar {calendar.name}: "
            said.setdefault(calendar.merged, where + calendar.merged)
    warnings = list(said.values())
    if (more := len(warnings) - _MOST_WARNINGS) > 1:
        warnings[_MOST_WARNINGS:] = [f"Breaks are merged in {more:,} more calendars."]
    return tuple(warnings)


def _fields(task: ProjectTask) -> dict[int, str]:
    """The texts of a task's custom fields, by field id."""
    id_, direction = (task.job.row.id, task.job.direction) if task.job else (None, None)
    return {field: text for field, text in ((_TEXT1, id_), (_TEXT2, task.order), (_TEXT3, direction)) if text}


def _notes(task: ProjectTask, shown_name: str) -> Iterator[str]:
    """The sentences of a task's note. It has the full name if that had to be changed."""
    if shown_name != task.name:
        yield f"Full name: {task.name}."
    if task.note:
        yield task.note
    if task.job:
        yield from job_notes(task, task.job)


def _add_task(
    parent: Element, task: ProjectTask, uid: int, name: str, calendar: int, duration_format: int, notes: str
) -> Element:
    """Write a task of fixed duration that starts no earlier than it is planned."""
    in_order = task.order is not None and not task.summary
    return add(
        parent,
        "Task",
        UID=uid,
        ID=uid,
        Name=name,
        Type=_FIXED_DURATION,
        OutlineLevel=2 if in_order else 1,
        Start=task.start.isoformat(),
        Finish=task.finish.isoformat(),
        Duration=duration(task.seconds),
        DurationFormat=duration_format,
        Work=None if task.summary else duration(task.total_work),
        EffortDriven=0,
        Estimated=0,
        Milestone=int(not task.seconds and not task.summary),
        Summary=1 if task.summary else None,
        PercentComplete=100 if task.done else 0,
        ActualStart=task.start.isoformat() if task.begun else None,
        ActualFinish=task.finish.isoformat() if task.done else None,
        ActualDuration=duration(task.seconds if task.done else 0),
        RemainingDuration=duration(0 if task.done else task.seconds),
        ConstraintType=_AS_SOON_AS_POSSIBLE
        if task.summary
        else _MUST_START_ON
        if task.is_pinned
        else _START_NO_EARLIER_THAN,
        CalendarUID=calendar,
        ConstraintDate=None if task.summary else task.start.isoformat(),
        Deadline=task.deadline and task.deadline.isoformat(),
        LevelingCanSplit=0 if task.job and task.job.item.unbroken else None,
        # Its own calendar also knows how many it needs, and whether it runs through breaks.
        IgnoreResourceCalendar=1 if in_order or (task.job and task.job.item.unattended) else None,
        Notes=notes or None,
    )


def _add_links(
    element: Element, task: ProjectTask, uids: Mapping[ProjectTask, int], duration_format: int
) -> None:
    """Write a task's finish-to-start links, with each wait as an elapsed lag."""
    for uid, lag in sorted((uids[other], lag // _LAG_SECONDS) for other, lag in task.lags.items()):
        link = add(element, "PredecessorLink", PredecessorUID=uid, Type=_FINISH_TO_START)
        if lag:
            fill(link, LinkLag=lag, LagFormat=duration_format + 1)


def _add_calendar(parent: Element, calendar: WallCalendar, uid: int, name: str) -> None:
    """Write a base calendar: its usual week, and each day that differs."""
    element = add(parent, "Calendar", UID=uid, Name=name, IsBaseCalendar=1, BaseCalendarUID=-1)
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
        fill(exception, Occurrences=1, Name=calendar.reason(day), Type=_DAILY)
        _add_working_times(exception, periods)


def _add_working_times(day: Element, periods: Periods) -> None:
    """Mark a day as working or not, and list its working periods."""
    fill(day, DayWorking=int(bool(periods)))
    if periods:
        times = add(day, "WorkingTimes")
        for begin, end in periods:
            add(times, "WorkingTime", FromTime=_time_of_day(begin), ToTime=_time_of_day(end % DAY))


def _time_of_day(seconds: int) -> str:
    """Seconds after midnight as `06:30:00`."""
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _add_resources(
    parent: Element,
    project: Project,
    names: _Names,
    calendars: Element,
    calendar_uids: Mapping[WallCalendar, int],
) -> None:
    """Write the resources, and add to `calendars` one for each resource that has working hours."""
    for uid, resource in enumerate(project.resources, start=1):
        own_calendar = None
        if resource.calendar:  # a resource cannot use a base calendar, only one that is derived from it
            own_calendar, base = len(calendar_uids) + uid, calendar_uids[resource.calendar]
            add(
                calendars,
                "Calendar",
                UID=own_calendar,
                Name=names.of_calendar[resource],
                IsBaseCalendar=0,
                BaseCalendarUID=base,
            )
        add(
            parent,
            "Resource",
            UID=uid,
            ID=uid,
            Name=names.of_resource[resource],
            Type=_WORK_RESOURCE,
            Code=resource.code and shortened(resource.code),
            Group=resource.group and shortened(resource.group),
            MaxUnits=resource.units,
            CalendarUID=own_calendar,
        )


def _add_assignments(parent: Element, project: Project) -> None:
    """Write which resources work on each task, with actual dates for work that has begun."""
    resource_uids = {resource: uid for uid, resource in enumerate(project.resources, start=1)}
    assignments = (
        (uid, task, *assigned)
        for uid, task in enumerate(project.tasks, start=1)
        for assigned in task.assigned
    )
    for uid, (task_uid, task, resource, units, share) in enumerate(assignments, start=1):
        start, finish, work = share or (task.start, task.finish, task.seconds * units)
        delay = task.calendar.seconds_between(task.start, start) // _LAG_SECONDS if share else 0
        add(
            parent,
            "Assignment",
            UID=uid,
            TaskUID=task_uid,
            ResourceUID=resource_uids[resource],
            PercentWorkComplete=100 if task.done else 0,
            ActualFinish=task.finish.isoformat() if task.done else None,  # or Project shows 99%
            ActualStart=start.isoformat() if task.begun and start == task.start else None,
            ActualWork=duration(work) if task.done else None,
            Delay=delay or None,
            Finish=finish.isoformat(),
            RemainingWork=duration(0 if task.done else work),
            Start=start.isoformat(),
            Units=units,
            Work=duration(work),
        )
