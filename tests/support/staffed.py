"""Small shops with people, with times and crews that a test gives."""

from datetime import datetime

from hubasp.shop.availability import Availability
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.types import unix
from hubasp.shop.workload import Stint, Workload
from tests.support.timetables import WEEKDAYS

EARLY, LATE = (
    [{"days": WEEKDAYS, "start": a, "end": b}] for a, b in (("08:00", "12:00"), ("12:00", "16:00"))
)


def person(id_, *skills, **fields):
    return {"id": id_, "skills": list(skills)} | fields


def staffed(document, plan):
    """The shop and its checked schedule. `plan` has a start and `"need member"`s for each `"order task"`.

    Each of these members works on the task whenever it is present and the task works.
    """
    shop = parse_shop(document)
    workload = Workload(shop)
    availability, spans, stints = Availability(shop, workload.start, workload.start + 60 * 86_400), {}, {}
    for task in workload.remaining:
        start, *crew = plan[f"{task.order.id} {task.id}"]
        ready = unix(datetime.fromisoformat(start).replace(tzinfo=shop.calendar.zone))
        spans[task] = availability.earliest(task, ready)
        stints[task] = [
            Stint(need, member, *stint)
            for need, member in map(str.split, crew)
            for piece in availability.open_time(task).pieces(*spans[task])
            for stint in availability.open_for(((member, 1),)).pieces(*piece)
        ]
    return shop, write_out(
        Timetable(workload, spans, {}, {task: rows for task, rows in stints.items() if rows}), 1, ()
    )
