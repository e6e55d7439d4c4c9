"""Schedules as a kind of job, and reading their shop and their tasks, which a poll leaves alone."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from typing import Any, ClassVar

from sqlalchemy import select

from hubasp import Schedule, Shop
from hubasp.shop.document import parse_shop
from hubasp.shop.result import rebuild_schedule
from hubasp.validation.errors import Fault, InputError, show, suggest
from service.context import Service
from service.errors import NotFoundError
from service.store.database import AnyRow, Database
from service.store.jobs import Kind, StoredJob
from service.store.tables import schedule_deliveries, schedule_tallies, schedules, shops, timetables

_PRUNE_BATCH = 20  # each may hold many megabytes


@dataclass(frozen=True)
class StoredSchedule(StoredJob):
    """`result` is a `hubasp.Schedule` without its tasks. `previous_id` may have been pruned since."""

    shop_name: str | None
    order_count: int
    task_count: int
    previous_id: str | None


class _Schedules(Kind[StoredSchedule, Schedule]):
    name, stored = "schedule", StoredSchedule
    jobs, findings, deliveries, tallies = schedules, timetables, schedule_deliveries, schedule_tallies
    titles = schedules.c.reference, schedules.c.shop_name
    nothing_found: ClassVar[dict[str, Any]] = {"solutions": 0, "objectives": {}}

    def findings_row(self, found: Schedule) -> dict[str, Any]:
        return {"summary": found.to_dict(tasks=False), "tasks": [task.to_dict() for task in found.tasks]}

    def figures(self, row: dict[str, Any]) -> dict[str, Any]:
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
    job = get_schedule(service, schedule_id)
    found = read_timetable(service, job.id)
    return Scheduled(job, load_stored_shop(service, job.id), rebuild_schedule(found) if found else None)


def read_timetable(service: Service, schedule_id: str) -> dict[str, Any] | None:
    """The JSON of the `hubasp.Schedule` of the job that a `StoredSchedule` names."""
    row = service.db.row(select(timetables).filter_by(schedule_id=schedule_id))
    return row.summary | {"tasks": row.tasks} if row else None


def list_tasks(service: Service, schedule_id: str, order: str | None = None) -> list[dict[str, Any]]:
    """As JSON has them."""
    if not (found := read_timetable(service, get_schedule(service, schedule_id).id)):
        return []
    if order is not None and order not in (known := [own["id"] for own in found["orders"]]):
        message = f"{show(order)} is not an order of this schedule; {suggest(order, known)}"
        raise InputError([Fault(("order",), message)])
    return [task for task in found["tasks"] if order in (None, task["order"])]


def shop_document(service: Service, schedule_id: str) -> dict[str, Any]:
    """The shop as it was scheduled: with its `start`, and with all that it referred to written out."""
    return dict(_shop_row(service.db, get_schedule(service, schedule_id).id).document)


def load_stored_shop(service: Service, schedule_id: str) -> Shop:
    """The shop of the job that a `StoredSchedule` or a `Lease` names."""
    return _load(service.db, schedule_id)


def prune_schedules(service: Service, finished_before: datetime) -> int:
    return SCHEDULES.prune(service, finished_before, batch=_PRUNE_BATCH)


@lru_cache(maxsize=2)
def _load(db: Database, schedule_id: str) -> Shop:
    row = _shop_row(db, schedule_id)
    return replace(parse_shop(row.document), warnings=tuple(row.reader_warnings))


def _shop_row(db: Database, schedule_id: str) -> AnyRow:
    if not (row := db.row(select(shops).filter_by(schedule_id=schedule_id))):
        raise NotFoundError(f"The schedule {schedule_id} has just been deleted.")
    return row
