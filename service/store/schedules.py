"""Schedules as a kind of job, and reading their shop and their tasks, which a poll leaves alone."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, ClassVar

from sqlalchemy import select

import hubasp
from hubasp import Schedule, ScheduleProgress, Shop
from hubasp.shop.document import parse_shop
from hubasp.shop.result import rebuild_schedule
from hubasp.validation.errors import Fault, InputError, show, suggest
from service.context import Service
from service.errors import NotFoundError
from service.store.database import AnyRow, Database
from service.store.jobs import JobKind, StoredJob
from service.store.tables import schedule_deliveries, schedule_tallies, schedules, shops, timetables

_SNAPSHOT_DELAY_PER_TASK = 0.001  # seconds; about ten times what it costs to write a task out


@dataclass(frozen=True)
class StoredSchedule(StoredJob):
    """`result` is a `hubasp.Schedule` without its tasks. `previous_id` may have been pruned since."""

    shop_name: str | None
    order_count: int
    task_count: int
    previous_id: str | None


class _Schedules(JobKind[StoredSchedule, Schedule]):
    name, stored = "schedule", StoredSchedule
    jobs, findings, deliveries, tallies = schedules, timetables, schedule_deliveries, schedule_tallies
    titles = schedules.c.reference, schedules.c.shop_name
    nothing_found: ClassVar[dict[str, Any]] = {"solutions": 0, "objectives": {}}
    prune_batch = 20  # each may hold many megabytes

    def load_search(self, service: Service, job: StoredSchedule) -> Callable[..., Schedule]:
        """Return `hubasp.schedule` with the job's shop and request."""
        return partial(hubasp.schedule, load_stored_shop(service, job.id), **job.request)

    def is_worth_storing(self, progress: ScheduleProgress, so_far: Schedule | None) -> bool:
        """Store a schedule only if the value of an objective has changed."""
        stored = so_far.objectives if so_far else {}
        return any(stored.get(name) != value for name, value in progress.objectives.items())

    def running_figures(self, progress: ScheduleProgress, so_far: Schedule | None) -> dict[str, Any]:
        """Give the search's best values, and whether a schedule can be read yet."""
        return {"objectives": dict(progress.objectives), "solutions": int(so_far is not None)}

    def snapshot_delay(self, job: StoredSchedule) -> float:
        """Let a larger shop wait longer, since it takes longer to write out."""
        return job.task_count * _SNAPSHOT_DELAY_PER_TASK

    def explain_bad_input(self, error: Exception) -> str | None:
        """Pass on the shop's faults. Only the search can tell that work runs past the longest schedule."""
        return "\n".join(fault.detail for fault in in_body(error)) if isinstance(error, InputError) else None

    def findings_row(self, found: Schedule) -> dict[str, Any]:
        """Store the tasks apart from the summary, which every poll of the ended job reads."""
        return {"summary": found.to_dict(tasks=False), "tasks": [task.to_dict() for task in found.tasks]}

    def figures(self, row: dict[str, Any]) -> dict[str, Any]:
        """Give the schedule's objectives."""
        return {"solutions": 1, "objectives": row["summary"]["objectives"]}


SCHEDULES = _Schedules()
get_schedule, list_schedules = SCHEDULES.get, SCHEDULES.page


@dataclass(frozen=True)
class Scheduled:
    """`schedule` is the best so far while the job runs, and None if there is none."""

    job: StoredSchedule
    shop: Shop
    schedule: Schedule | None


def load_scheduled(service: Service, schedule_id: str) -> Scheduled:
    """Load a job with its shop and its schedule."""
    job = get_schedule(service, schedule_id)
    found = read_timetable(service, job.id)
    return Scheduled(job, load_stored_shop(service, job.id), rebuild_schedule(found) if found else None)


def read_timetable(service: Service, schedule_id: str) -> dict[str, Any] | None:
    """Read the JSON of a job's `hubasp.Schedule`, or None if it has none. The id must be a stored one."""
    row = service.db.row(select(timetables).filter_by(schedule_id=schedule_id))
    return row.summary | {"tasks": row.tasks} if row else None


def list_tasks(
    service: Service, schedule_id: str, order: str | None = None, resource: str | None = None
) -> list[dict[str, Any]]:
    """Return a schedule's tasks as JSON. `order` and `resource` keep only those of one order or member."""
    job = get_schedule(service, schedule_id)
    if not (found := read_timetable(service, job.id)):
        return []
    tasks: list[dict[str, Any]] = found["tasks"]
    if order is not None:
        _require_known("order", order, [row["id"] for row in found["orders"]], "an order")
        tasks = [task for task in tasks if task["order"] == order]
    if resource is not None:
        members = [row.id for row in load_stored_shop(service, job.id).resources if row.is_member]
        _require_known("resource", resource, members, "a member (a resource with skills)")
        tasks = [task for task in tasks if resource in (s["resource"] for s in task.get("assigned", ()))]
    return tasks


def _require_known(parameter: str, id_: str, known: list[str], what: str) -> None:
    """Refuse a filter that names something the schedule does not have."""
    if id_ not in known:
        remedy = suggest(id_, known) if known else "it has none, so leave this filter out"
        raise InputError([Fault((parameter,), f"{show(id_)} is not {what} of this schedule; {remedy}")])


def shop_document(service: Service, schedule_id: str) -> dict[str, Any]:
    """Return the shop as it was scheduled: with its `start`, and with all that it named written out."""
    return dict(_shop_row(service.db, get_schedule(service, schedule_id).id).document)


def load_stored_shop(service: Service, schedule_id: str) -> Shop:
    """Load a job's shop. The id must be a stored one."""
    return _load(service.db, schedule_id)


def in_body(error: InputError) -> list[Fault]:
    """Return the faults of a shop, at their places in the body that it came in."""
    return [replace(fault, path=("shop", *fault.path)) for fault in error.faults]


@lru_cache(maxsize=2)
def _load(db: Database, schedule_id: str) -> Shop:
    """Parse the stored shop. It never changes, so the last ones are kept."""
    row = _shop_row(db, schedule_id)
    return replace(parse_shop(row.document), warnings=tuple(row.reader_warnings))


def _shop_row(db: Database, schedule_id: str) -> AnyRow:
    """Read the row with a job's shop, which pruning may have deleted since the job was read."""
    if not (row := db.row(select(shops).filter_by(schedule_id=schedule_id))):
        raise NotFoundError(f"The schedule {schedule_id} has just been deleted.")
    return row
