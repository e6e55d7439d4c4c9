"""A warning for each fixed task that starts late, with the cause."""

from collections.abc import Iterator

from hubasp.calendars.working_time import plant_time
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.checker.waiting import Waits
from hubasp.shop.result import Cause
from hubasp.shop.workload import Task
from hubasp.validation.errors import show

_BECAUSE = {
    "predecessor": "it waits for {}",
    "order": "it waits for the finish of the order {}",
    "resource": "it waits for {}",
    "bay": "it waits for the bay {}",
    "material": "its material comes later",
    "release": "its order is released later",
    "calendar": "it waits for the plant's working hours",
}


def slip_warnings(timetable: Timetable, waits: Waits) -> Iterator[str]:
    """Name each task that slipped, by how much, and what it waited for."""
    for task in timetable.workload.fixed_tasks:
        start = timetable.spans[task][0]
        if task.fixed is not None and start > task.fixed:
            fixed, actual = (plant_time(time, timetable.shop.calendar.zone) for time in (task.fixed, start))
            yield (
                f"{task.label} is {'frozen' if task.frozen else 'fixed'} at {fixed:%a %Y-%m-%d %H:%M}, but "
                f"starts {round((start - task.fixed) / 3600, 4):,g} h later, at {actual:%a %Y-%m-%d %H:%M}, "
                f"because {_because(timetable, waits, task)}."
            )


def _because(timetable: Timetable, waits: Waits, task: Task) -> str:
    """Why the task slipped: what it was not ready for at its fixed instant, and what it waited for last."""
    ready, last = waits.readiness(task), waits.cause(task)
    words = [_in_words(timetable, task, cause) for cause in dict.fromkeys([ready.cause, last]) if cause]
    if last and last != ready.cause and task.never_pauses and _could_begin(timetable, waits, task, last):
        lacks = (
            f"{show(timetable.shop.label_of(last.id))} is not available"
            if last.id
            else "the plant does not work"
        )
        words[-1] = f"it may not pause, and {lacks} for long enough"
    return ", and then ".join(filter(None, words)) or "the search found no earlier place for it"


def _could_begin(timetable: Timetable, waits: Waits, task: Task, cause: Cause) -> bool:
    """Whether the plant or the need that the task waited for was there when the task was ready."""
    time = waits.readiness(task).time
    if cause.kind not in ("calendar", "resource") or not timetable.availability.plant.at(time):
        return False
    return not any(
        waits.shortage(*held).at(time) for held in timetable.holdings(task) if held[0][0] == cause.id
    )


def _in_words(timetable: Timetable, task: Task, cause: Cause) -> str:
    """A cause as a clause. It is empty for one that cannot make a task slip."""
    name = cause.id
    if cause.kind == "resource" and name:
        name = timetable.shop.label_of(name)
    elif cause.kind == "predecessor" and (link := timetable.last_link(task)):
        name = link.earlier.name
    return _BECAUSE.get(cause.kind, "").format(show(name))
