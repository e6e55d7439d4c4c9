"""/v1/schedules"""

from typing import Any

from flask import Response

from hubasp.reports import exports
from hubasp.validation.fields import Choice, Id, StrictSchema
from service.api import inputs
from service.api.jobs import accepted, add_job_routes, as_submission
from service.api.routing import ANY_FILE, Routes, caller, file_response
from service.api.schemas import JobsQuerySchema, ScheduledTaskSchema, ScheduleSchema, page_of
from service.api.shop_schemas import ScheduleSubmissionSchema, StoredShopSchema
from service.errors import NotFoundError
from service.runtime.web import current_service
from service.store import schedule_submission, schedules
from service.store.paging import Page
from service.store.schedules import SCHEDULES, StoredSchedule

routes = Routes("schedules", "When every task of a shop's orders is done, on shared bays and resources.")
_EXAMPLE = {
    "shop": {
        "bays": ["A"],
        "products": {"frame": {"components": [{"id": "weld", "time": 90}]}},
        "orders": [{"id": "WO-1", "product": "frame"}, {"id": "WO-2", "product": "frame"}],
    },
    "reference": "week 12",
    "time_limit": 5,
}
_SUBMIT = as_submission(ScheduleSubmissionSchema, _EXAMPLE)


class TasksQuerySchema(StrictSchema):
    order = Id(metadata={"description": "Only the tasks of the order with this id."})
    resource = Id(metadata={"description": "Only the tasks assigned to the person or machine with this id."})


class ScheduleExportQuerySchema(StrictSchema):
    format = Choice(exports.EXPORT_FORMATS, required=True)


@routes.add("POST /v1/schedules", "planner", ScheduleSchema, **_SUBMIT)
def submit_schedule() -> Response:
    """Queue a schedule

    The models, plans and schedule that the shop names are copied now, so the schedule does not need them
    later. Once this has answered 202, it ends exactly once as `succeeded`, `failed` or `cancelled`.
    """
    document, idempotency_key = inputs.read_json(), inputs.read_idempotency_key()
    job = schedule_submission.submit_schedule(current_service(), caller(), document, idempotency_key)
    return accepted(SCHEDULES, job)


@routes.add("GET /v1/schedules", "viewer", page_of(ScheduleSchema), query=JobsQuerySchema)
def list_schedules(**query: Any) -> Page[StoredSchedule]:
    """List schedules, newest first"""
    return schedules.list_schedules(current_service(), **query)


add_job_routes(
    routes,
    SCHEDULES,
    ScheduleSchema,
    "Read a schedule's status and progress, and its result without the tasks",
)


@routes.add(
    "GET /v1/schedules/<schedule_id>/tasks", "viewer", page_of(ScheduledTaskSchema), query=TasksQuerySchema
)
def list_tasks(schedule_id: str, **query: str) -> Page[dict[str, Any]]:
    """All tasks with their times, their members and what each waited for; the best so far while it runs"""
    return Page(schedules.list_tasks(current_service(), schedule_id, **query), None)


@routes.add("GET /v1/schedules/<schedule_id>/shop", "viewer", StoredShopSchema)
def get_shop(schedule_id: str) -> dict[str, Any]:
    """The shop as it was scheduled, ready to be changed and submitted again"""
    return schedules.shop_document(current_service(), schedule_id)


@routes.add("GET /v1/schedules/<schedule_id>/export", "viewer", ANY_FILE, query=ScheduleExportQuerySchema)
def export_schedule(schedule_id: str, format: str) -> Response:
    """All orders as one file for an MES, a scheduler or a spreadsheet"""
    found = schedules.load_scheduled(current_service(), schedule_id)
    if found.schedule is None:
        raise NotFoundError(f"The schedule has no tasks to export; its status is {found.job.status}.")
    return file_response(
        exports.export_schedule(format, found.shop, found.schedule, reference=found.job.reference)
    )
