"""A schedule as a page that needs no other file and no network."""

from hubasp.reports.charts import assets
from hubasp.reports.charts.report import offline_page
from hubasp.reports.charts.schedule_view import ScheduleView
from hubasp.shop.result import Schedule
from hubasp.shop.types import Shop
from hubasp.validation.errors import printable


def schedule_report(shop: Shop, schedule: Schedule, *, reference: str | None = None) -> str:
    """The schedule as one HTML page. `shop` must have the `start` with which it was scheduled."""
    values = {"view": ScheduleView(shop, schedule), "reference": reference}
    return printable(offline_page("schedule_report.html", assets.schedule_script(), values))
