"""Warnings for a previous schedule that does not seem to be one of this shop."""

from collections.abc import Iterator

from hubasp.calendars.shifts import WEEK
from hubasp.calendars.working_time import plant_time
from hubasp.shop.types import unix
from hubasp.shop.workload import LONGEST, Task, Workload
from hubasp.validation.errors import listing, show

_FAR = 26 * WEEK  # half a year
_REMEDY = "Check the dates in `previous`, or leave it out."


def previous_warnings(workload: Workload) -> Iterator[str]:
    """Name what of `previous` matches no task, or lies far from all else in the shop."""
    if not (previous := workload.shop.previous):
        return
    rows = [row for row in previous.tasks if row.order in workload.of_order]
    starts = {
        task: unix(row.starts_at)
        for row in rows
        if row.starts_at and (task := workload.task_by_id.get((row.order, row.id)))
    }
    if not starts:
        yield "No task of the previous schedule is in this shop, so there is nothing to stay close to."
    elif unknown := [row for row in rows if (row.order, row.id) not in workload.task_by_id]:
        names = listing((f"{show(row.id)} of {row.order}" for row in unknown), most=3)
        yield f"Tasks of the previous schedule that their orders do not have are passed over: {names}."

    def first_of(tasks: list[Task]) -> str:
        """The beginning of a warning, which names the first of the tasks."""
        task = min(tasks, key=starts.__getitem__)
        more = f" (and {len(tasks) - 1:,} more)" if len(tasks) > 1 else ""
        day = plant_time(starts[task], workload.shop.calendar.zone).date()
        return f"The previous schedule starts {task.label}{more} on {day}"

    free = sorted((task for task in starts if not task.has_begun), key=starts.__getitem__)
    if past := [task for task in free if starts[task] < workload.start - _FAR]:
        yield f"{first_of(past)}, over half a year before the shop's start; all that time is drift. {_REMEDY}"
    if far := _after_long_idleness(workload, [task for task in free if task.previous_start is not None]):
        yield (
            f"{first_of(far)}, over half a year after anything else that happens in the shop. Staying close "
            f"to it can hold work back until then. {_REMEDY}"
        )
    if beyond := [task for task in free if starts[task] >= workload.start + LONGEST]:
        yield f"{first_of(beyond)}, past the limit of ten years. That is ignored, and is no drift. {_REMEDY}"


def _after_long_idleness(workload: Workload, tasks: list[Task]) -> list[Task]:
    """Of tasks in the order of their previous starts, those from the first that nothing accounts for."""
    outages = (unix(outage.end) for resource in workload.shop.resources for outage in resource.outages)
    cured = (
        (task.done_at or task.previous_start or workload.start) + task.wait
        for task in workload.tasks
        if task.wait or task.done
    )
    events = sorted({workload.start, *outages, *cured}, reverse=True)
    latest = workload.start
    for place, task in enumerate(tasks):
        start = task.previous_start or 0
        while events and events[-1] <= start:
            latest = max(latest, events.pop())
        if start > max(latest, task.release) + _FAR:
            return tasks[place:]
        latest = max(latest, start + task.duration)
    return []
