"""The list of schedules, and one schedule: watching it, reading it and taking it away."""

import json
from functools import lru_cache
from zoneinfo import ZoneInfo

from flask import Blueprint
from werkzeug import Response

import hubasp
from hubasp.examples import PLANT
from hubasp.reports.charts.schedule_report import schedule_report
from hubasp.reports.charts.schedule_view import ScheduleView
from hubasp.reports.exports import EXPORT_FORMATS, export_schedule
from hubasp.shop.document import dump_shop
from hubasp.shop.formats.workbook.writer import write_shop_workbook
from service.console.jobs import PAGE_SIZE, end_job, list_filters
from service.console.pages import address, attachment, download_name, render, schedule_title
from service.context import Service
from service.errors import ConflictError
from service.runtime.web import current_service
from service.store import jobs, schedules

blueprint = Blueprint("schedules", __name__, url_prefix="/schedules")


@blueprint.get("")
def index() -> Response:
    """Lists the schedules that pass the filters, newest first."""
    filters, query = list_filters()
    page = schedules.list_schedules(current_service(), **query, limit=PAGE_SIZE)
    return render("schedules/list.html", page=page, filters=filters, statuses=jobs.STATUSES)


@blueprint.get("/<schedule_id>")
def show(schedule_id: str) -> Response:
    """Shows a schedule's progress, its result, or why it has none."""
    job = schedules.get_schedule(current_service(), schedule_id)
    zone = _plant_zone(current_service(), job.id)
    if job.status != jobs.SUCCEEDED:  # asked for each second, so it leaves the shop and the tasks alone
        return render(
            "schedules/unsolved.html" if job.is_final else "schedules/live.html", job=job, zone=zone
        )
    found = schedules.load_scheduled(current_service(), job.id)
    assert found.schedule
    return render("schedules/solved.html", job=job, zone=zone, view=ScheduleView(found.shop, found.schedule))


@blueprint.post("/<schedule_id>/<any(stop, cancel):action>")
def end(schedule_id: str, action: str) -> Response:
    """Stops or cancels a schedule."""
    return end_job(
        schedules.SCHEDULES, schedule_id, action, address("schedules.show", schedule_id=schedule_id)
    )


@blueprint.get("/<schedule_id>/export/<format>")
def download(schedule_id: str, format: str) -> Response:
    """Sends a finished schedule as a report or an export."""
    found = schedules.load_scheduled(current_service(), schedule_id)
    if found.job.status != jobs.SUCCEEDED or not found.schedule:
        raise ConflictError(f"There is nothing to download, as the schedule’s status is {found.job.status}.")
    if format == "html":
        report = schedule_report(found.shop, found.schedule, reference=found.job.reference)
        name = download_name(schedule_title(found.job), ".html")
        return attachment(report.encode(), "text/html; charset=utf-8", name)
    file = export_schedule(format, found.shop, found.schedule, reference=found.job.reference)
    return attachment(file.content, file.media_type, file.filename)


@blueprint.get("/<schedule_id>/shop.<any(xlsx, json):format>")
def download_shop(schedule_id: str, format: str) -> Response:
    """Sends the shop that was scheduled."""
    job = schedules.get_schedule(current_service(), schedule_id)
    shop = schedules.load_stored_shop(current_service(), job.id)
    return _shop_file(shop, format, download_name(schedule_title(job), f"-shop.{format}"))


@blueprint.get("/example.xlsx")
def example_workbook() -> Response:
    """Sends the example plant as a workbook to type over."""
    return _shop_file(hubasp.load_shop(PLANT), "xlsx", "example-plant.xlsx")


@lru_cache(maxsize=256)
def _plant_zone(service: Service, schedule_id: str) -> ZoneInfo:
    """The time zone of a schedule's shop. It is cached, because a running schedule is polled."""
    return ZoneInfo(schedules.shop_document(service, schedule_id).get("calendar", {}).get("timezone", "UTC"))


def _shop_file(shop: hubasp.Shop, format: str, name: str) -> Response:
    """A shop as a workbook or as JSON, to download."""
    if format == "xlsx":
        return attachment(write_shop_workbook(shop), EXPORT_FORMATS["xlsx"].media_type, name)
    return attachment(json.dumps(dump_shop(shop), ensure_ascii=False).encode(), "application/json", name)
