"""Tasks, links and resources as a scheduler sees them: by the clock on the wall, without a time zone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from heapq import nlargest
from typing import NamedTuple

from hubasp.reports.exports.job import AnyJob
from hubasp.reports.exports.msproject.wall_calendar import WallCalendar
from hubasp.reports.wording import format_instant

_MOST_STEP_LINKS = 4  # or two steps of many crews would need the square of their size
_MOST_STINTS = 40  # in a note


@dataclass(frozen=True, eq=False)
class ProjectResource:
    name: str
    code: str | None
    units: int
    group: str | None = None
    calendar: WallCalendar | None = None


class Assignment(NamedTuple):
    """`share` is for a member who works only a part of the task: from when, until when, and the seconds."""

    resource: ProjectResource
    units: int = 1
    share: tuple[datetime, datetime, int] | None = None


@dataclass(eq=False)
class ProjectTask:
    """Without a `job`, it is the `summary` of an order, or the milestone at which an order is finished."""

    name: str
    start: datetime
    finish: datetime
    calendar: WallCalendar
    job: AnyJob | None = None
    order: str | None = None
    summary: bool = False
    done: bool = False
    deadline: datetime | None = None
    note: str | None = None
    assigned: Sequence[Assignment] = ()
    lags: dict["ProjectTask", int] = field(default_factory=dict)  # by predecessor, in seconds of the clock

    def __post_init__(self) -> None:
        self.seconds = self.calendar.seconds_between(self.start, self.finish)

    @property
    def begun(self) -> bool:
        """Whether it is done or running, and so has an actual start."""
        return self.done or bool(self.job and self.job.running)

    @property
    def work(self) -> int:
        """The seconds of real work. Only a change of clocks or merged breaks part it from `seconds`."""
        if not self.job or self.done or abs(self.seconds - self.job.seconds) <= 1:
            return self.seconds
        return self.job.seconds

    @property
    def total_work(self) -> int:
        """The seconds of work of all its resources together."""
        return sum(share[2] if share else self.work * units for _, units, share in self.assigned)

    @property
    def is_pinned(self) -> bool:
        """Whether it has a fixed start, and keeps it."""
        return bool(self.job and self.job.fixed and self.job.fixed == self.job.row.starts_at)

    def follow(self, other: "ProjectTask", wait: int = 0) -> None:
        """Link this task after `other`. A link that would move the task is shortened or left out.

        The clock shows an hour too little for a wait in autumn, and work may have begun too soon.
        """
        if other.finish <= self.start:
            self.lags[other] = min(wait, int((self.start - other.finish).total_seconds()))


@dataclass(frozen=True)
class Project:
    title: str
    reference: str | None
    in_hours: bool
    plant: WallCalendar
    tasks: Sequence[ProjectTask]
    resources: Sequence[ProjectResource]
    plan_id: str | None = None
    warnings: Sequence[str] = ()

    @property
    def calendars(self) -> list[WallCalendar]:
        """Each calendar that is used, with the plant's first."""
        used = [
            self.plant,
            *(task.calendar for task in self.tasks),
            *(resource.calendar for resource in self.resources),
        ]
        return list(dict.fromkeys(filter(None, used)))


def link(tasks: Mapping[AnyJob, ProjectTask]) -> None:
    """Link each task to its predecessors and to the step before it, so that a delay keeps the order."""
    steps = defaultdict(list)
    for job, task in tasks.items():
        steps[job.step or 0].append(task)
    last = {
        step: nlargest(_MOST_STEP_LINKS, of_step, key=lambda task: task.finish)
        for step, of_step in steps.items()
    }
    by_key = {job.key: job for job in tasks}
    for job, task in tasks.items():
        for other in last.get(job.step - 1, ()) if job.step else ():
            task.follow(other)
        for earlier in map(by_key.__getitem__, job.after):
            # Done work may have skipped a predecessor, which then comes later and cannot be linked.
            if not (earlier.step and job.step) or earlier.step <= job.step:
                task.follow(tasks[earlier], earlier.wait)


def job_notes(task: ProjectTask, job: AnyJob) -> Iterator[str]:
    """Sentences on what a task fits, on its state, and on why its duration differs from its work."""
    part, begin, end = job.part, job.row.starts_at, job.row.ends_at
    what = f"{part.quantity} × {part.part_number or part.id}." if part else "a check."
    yield f"Step {job.step}: {what}" if job.step else what[0].upper() + what[1:]
    if job.direction:
        yield f"It comes from {job.direction}."
    if any(assignment.share for assignment in task.assigned):
        for need, member, starts_at, ends_at in job.stints[:_MOST_STINTS]:
            yield f"{member.label} ({need}): {format_instant(starts_at)} to {format_instant(ends_at)}."
    if job.running:
        yield "It has begun; this is the work that is left."
    if task.done:
        yield "Done before this schedule starts."
    elif task.work != task.seconds and begin and end:
        held = task.start != begin.replace(tzinfo=None) or task.finish != end.replace(tzinfo=None)
        if not task.calendar.merged or held or begin.utcoffset() != end.utcoffset():
            yield f"The clocks change: it runs from {begin.isoformat()} to {end.isoformat()}."
        else:
            yield "Its duration includes breaks that are merged into working time; its work does not."
