"""Tasks, links and resources as a scheduler sees them: by the clock on the wall, without a time zone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from heapq import nlargest

from hubasp.reports.exports.job import AnyJob
from hubasp.reports.exports.msproject.wall_calendar import WallCalendar

_MOST_STEP_LINKS = 4  # or two steps of many crews would need the square of their size


@dataclass(frozen=True, eq=False)
class Resource:
    name: str
    code: str | None
    units: int
    group: str | None = None
    calendar: WallCalendar | None = None


@dataclass(eq=False)
class Task:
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
    assigned: Sequence[tuple[Resource, int]] = ()
    lags: dict["Task", int] = field(default_factory=dict)  # by predecessor, in seconds of the clock

    def __post_init__(self) -> None:
        self.seconds = self.calendar.seconds_between(self.start, self.finish)

    @property
    def begun(self) -> bool:
        return self.done or bool(self.job and self.job.running)

    @property
    def work(self) -> int:
        """Differs from `seconds` only by a change of clocks, by merged breaks, or by rounding."""
        if not self.job or self.done or abs(self.seconds - self.job.seconds) <= 1:
            return self.seconds
        return self.job.seconds

    def follow(self, other: "Task", wait: int = 0) -> None:
        """A link that the times contradict would move the task, so it is shortened or left out.

        The clock shows an hour too little for a wait in autumn, and work that has begun may have jumped.
        """
        if other.finish <= self.start:
            self.lags[other] = min(wait, int((self.start - other.finish).total_seconds()))


@dataclass(frozen=True)
class Project:
    title: str
    reference: str | None
    in_hours: bool
    plant: WallCalendar
    tasks: Sequence[Task]
    resources: Sequence[Resource]
    plan_id: str | None = None
    warnings: Sequence[str] = ()

    @property
    def calendars(self) -> list[WallCalendar]:
        used = [
            self.plant,
            *(task.calendar for task in self.tasks),
            *(own.calendar for own in self.resources),
        ]
        return list(dict.fromkeys(filter(None, used)))


def link(tasks: Mapping[AnyJob, Task]) -> None:
    """A task waits for its `after`, and for the step before it, so that a delay keeps the planned order."""
    steps = defaultdict(list)
    for job, task in tasks.items():
        steps[job.step or 0].append(task)
    last = {
        step: nlargest(_MOST_STEP_LINKS, own, key=lambda task: task.finish) for step, own in steps.items()
    }
    by_key = {job.key: job for job in tasks}
    for job, task in tasks.items():
        for other in last.get(job.step - 1, ()) if job.step else ():
            task.follow(other)
        for earlier in map(by_key.__getitem__, job.after):
            # Done work may have skipped a predecessor, which then comes later and cannot be linked.
            if not (earlier.step and job.step) or earlier.step <= job.step:
                task.follow(tasks[earlier], earlier.wait)


def job_notes(task: Task, job: AnyJob) -> Iterator[str]:
    part, begin, end = job.part, job.row.starts_at, job.row.ends_at
    what = f"{part.quantity} × {part.part_number or part.id}." if part else "a check."
    yield f"Step {job.step}: {what}" if job.step else what[0].upper() + what[1:]
    if job.direction:
        yield f"It comes from {job.direction}."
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
