"""The fault of a task that has a place only on certain dates, and cannot be ready by then."""

from collections.abc import Iterator
from datetime import datetime, time

from hubasp.calendars.shifts import WEEK
from hubasp.calendars.working_time import plant_time
from hubasp.shop.availability import Availability
from hubasp.shop.document.never_open import path_of
from hubasp.shop.types import ExtraShift, Outage, Shop, unix
from hubasp.shop.workload import LONGEST, Task, Workload
from hubasp.validation.errors import Fault, listing, show

_USUAL_WEEKS = 4 * WEEK  # a task that fits into these can be put off for as long as need be


def missed_windows(workload: Workload) -> Iterator[Fault]:
    """A fault for the first task whose predecessors end after its last chance, such as a hired crane's day.

    Each task is placed as early as its links allow, with no other task in its way.
    """
    if not (rare := _without_a_usual_place(workload)):
        return
    shop, start = workload.shop, workload.start
    availability, ends = Availability(shop, start, start + LONGEST), dict[Task, int]()
    for task in workload.in_precedence_order:
        release = start if task.has_begun else task.release
        ready = max([release, *(ends[link.earlier] + link.lag for link in task.binding_links)])
        if task.done_at is not None:
            ends[task] = task.done_at
        elif span := availability.earliest(task, ready):
            ends[task] = span[1]
        else:
            if task in rare and ready < availability.end and availability.earliest(task, release):
                yield Fault(
                    path_of(workload, task),
                    f"{show(task.name)} of {show(task.order.id)} waits for other work until "
                    f"{plant_time(ready, shop.calendar.zone).isoformat()} at least, and from then on "
                    f"{listing(show(id_) for id_, _ in task.needs)} will never be there for long enough; "
                    "add a later extra shift, or shorten an outage",
                )
            return


def _without_a_usual_place(workload: Workload) -> set[Task]:
    """The tasks that do not fit once all extra shifts and holidays are past.

    Only shops with members, extra shifts or unattended tasks are searched.
    """
    shop, tasks = workload.shop, [task for task in workload.remaining if task.needs and not task.running]
    has_extra_shifts = shop.extra_shifts or any(resource.extra_shifts for resource in shop.resources)
    if not (has_extra_shifts or shop.members_with or any(task.unattended for task in tasks)):
        return set()
    since = _last_date(shop, workload.start)
    usual, fits = Availability(shop, since, since + _USUAL_WEEKS), dict[object, bool]()
    for task in tasks:
        if task.kind_of_work not in fits:
            fits[task.kind_of_work] = bool(usual.earliest(task, since))
    return {task for task in tasks if not fits[task.kind_of_work]}


def _last_date(shop: Shop, start: int) -> int:
    """An instant after every holiday, extra shift and edge of an outage within the limit of ten years."""
    periods: list[ExtraShift | Outage] = list(shop.extra_shifts)
    for resource in shop.resources:
        periods += [*resource.extra_shifts, *resource.outages]
    instants = [instant for period in periods for instant in (period.start, period.end)]
    instants += (datetime.combine(day, time(), shop.calendar.zone) for day in shop.calendar.holidays)
    return max([start, *(when for when in map(unix, instants) if when < start + LONGEST)]) + WEEK
