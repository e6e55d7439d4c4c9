"""Warnings for the running tasks that may not pause, and so go on whatever the calendars say."""

from collections.abc import Iterator

from hubasp.calendars.working_time import plant_time
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.workload import LONGEST, Workload
from hubasp.validation.errors import listing, show


def overtime_warnings(workload: Workload) -> Iterator[str]:
    """Name each such task that works while the plant is closed, or needs more than a resource has."""
    timetable, start = Timetable.of_overtime(workload), workload.start
    last = max((end for _, end in timetable.spans.values()), default=start)
    if not start < last <= start + LONGEST:
        return
    availability, load = timetable.availability, timetable.load
    lacking = {pool: used.less(availability.capacity[pool[0]]) for pool, used in load.items()}
    for task, (_, end) in timetable.spans.items():
        until = plant_time(end, workload.shop.calendar.zone)
        manner = "unattended" if task.unattended else "and may not pause"
        fact = f"{task.label} is running {manner}, so it goes on until {until:%a %Y-%m-%d %H:%M}"
        if task.unbroken and (overtime := task.duration - availability.plant.total(start, end)):
            yield f"{fact}. That is {overtime / 3600:,.3g} h of overtime, while the plant is closed."
        working = [*availability.open_for(()).pieces(start, end)]
        held = [id_ for id_, _ in task.needs if id_ not in availability.members.able]
        held += dict.fromkeys(stint.member for stint in timetable.stints.get(task, ()))
        short = [
            show(id_)
            for id_ in held
            if any(lacking[timetable.pool(id_, task.order)].total(*piece) for piece in working)
        ]
        if short:
            yield (
                f"{fact}. That is overtime for {listing(short)}: shifts, outages and other running tasks "
                "leave too little for it. Arrange for that, or correct `running`."
            )
