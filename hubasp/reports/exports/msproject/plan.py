"""A plan as a project: one task for each component and check, with the stations as resources."""

from collections import Counter
from datetime import datetime

from hubasp.calendars.shifts import Roster
from hubasp.reports.exports.job import AnyJob, Written
from hubasp.reports.exports.msproject.document import write_project
from hubasp.reports.exports.msproject.limits import refuse_date
from hubasp.reports.exports.msproject.project import Assignment, Project, ProjectResource, ProjectTask, link
from hubasp.reports.exports.msproject.wall_calendar import WallCalendar, any_time, plant_name, wall_times
from hubasp.reports.exports.plan_context import PlanContext
from hubasp.validation.errors import InputError, show


def plan_msproject(context: PlanContext) -> Written:
    """A plan as Microsoft Project XML. Done work becomes a finished milestone at the start."""
    model, zone = context.model, context.model.calendar.zone
    first = context.starts_at or context.start.astimezone(zone).replace(microsecond=0)
    refuse_date("the plan starts", first)
    spans = {job: (first, first) if job.row.done else _span(job) for job in context.jobs}
    shown = wall_times({instant for span in spans.values() for instant in span})
    finishes = {shown[finish] for start, finish in spans.values() if start < finish}
    plant = WallCalendar(plant_name(zone), Roster(model.calendar), zone, shown[first], finishes)
    resources, by_the_clock = _resources(context), any_time(shown[first])
    tasks: dict[AnyJob, ProjectTask] = {}
    for job, (start, finish) in spans.items():
        row, assigned = job.row, [Assignment(resources[job.row.station])]
        calendar = by_the_clock if job.item.unattended else plant
        tasks[job] = ProjectTask(
            row.name, shown[start], shown[finish], calendar, job, done=row.done, assigned=assigned
        )
    link(tasks)
    heading = context.title, context.reference, model.time_unit == "h"
    listed = list(tasks.values()), list(resources.values())
    return write_project(Project(*heading, plant, *listed, context.plan_id))


def _span(job: AnyJob) -> tuple[datetime, datetime]:
    """A step's start and end, or an `InputError` if Project cannot hold them."""
    if not (job.row.starts_at and job.row.ends_at):
        raise InputError(
            f"{show(job.row.name)} ends after the year 9999, and Microsoft Project XML needs a date for "
            "every task; check the model's `time_unit` and times, or export another format"
        )
    refuse_date(f"{show(job.row.name)} ends", job.row.ends_at)
    return job.row.starts_at, job.row.ends_at


def _resources(context: PlanContext) -> dict[str | None, ProjectResource]:
    """A resource for each station. The checks share one more, since a task without any is misread."""
    names: dict[str | None, str] = {station.id: station.label for station in context.model.stations}
    if context.model.checks:
        names[None] = "Inspection"
    at_once = Counter((job.row.station, job.step) for job in context.jobs)
    crews = {station: count for (station, _), count in reversed(at_once.most_common())}
    return {id_: ProjectResource(name, id_, crews.get(id_, 1)) for id_, name in names.items()}
