"""CSV: one row for each component and check."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from hubasp.model import Model
from hubasp.reports.exports.job import AnyJob, Job, Written
from hubasp.reports.exports.plan_context import PlanContext
from hubasp.reports.exports.shop_context import OrderJobs, ShopContext
from hubasp.reports.wording import format_number, visible
from hubasp.shop.result import ScheduledTask
from hubasp.validation.records import dump_record

_DETAILS = ("station_name", "part_number", "quantity", "duration", "time_unit", "reference")
_PLAN_COLUMNS = (
    *("step", "kind", "id", "name", "station", "done", "start", "end", "starts_at", "ends_at"),
    *_DETAILS,
)
_SHOP_COLUMNS = (
    *(
        "order",
        "id",
        "kind",
        "name",
        "station",
        "done",
        "starts_at",
        "ends_at",
        "waited_for",
        "waited_for_id",
    ),
    *("product", "bay", "needs", "running", "step", "wait", *_DETAILS),
    *("order_due", "order_ends_at", "order_late_hours"),
)
# Where the comma is the decimal mark, Excel also starts a new cell at a semicolon or a line break.
_BEFORE_A_FORMULA = re.compile(r"^(?=[\t\r]|\s*[-=+@])|(?<=[;\n\r])(?=[-=+@])")


def plan_csv(context: PlanContext) -> Written:
    """A plan as a table with one row for each step."""
    stored = {"plan_id": context.plan_id} if context.plan_id else {}
    rows = (_row(job, context.model, context.reference) | stored for job in context.jobs)
    return _write((*_PLAN_COLUMNS, *["direction"] * context.model.has_approaches, *stored), rows)


def shop_csv(context: ShopContext) -> Written:
    """A schedule as a table with one row for each task."""
    rows = (_shop_row(built, job, context.reference) for built in context.orders for job in built.jobs)
    used = {
        "direction": any(job.direction for job in context.jobs),
        "assigned": bool(context.shop.members_with),
        "stints": bool(context.shop.members_with),
        "after_orders": any(job.awaited for job in context.jobs),
        "fixed": any(job.fixed for job in context.jobs),
    }
    return _write((*_SHOP_COLUMNS, *filter(used.get, used)), rows)


def _write(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> Written:
    """The rows as a CSV file that Excel opens as UTF-8."""
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([_cell(row[name]) for name in columns] for row in rows)
    # Without the byte-order mark, Excel reads the file in the local code page.
    return Written(text.getvalue().encode("utf-8-sig"))


def _row(job: AnyJob, model: Model, reference: str | None) -> dict[str, object]:
    """The values by column that a plan's and a schedule's rows share."""
    return vars(job.row) | {
        "station_name": job.station and job.station.label,
        "part_number": job.part and job.part.part_number,
        "quantity": job.part and job.part.quantity,
        "duration": job.time,
        "time_unit": model.time_unit,
        "reference": reference,
        "direction": job.direction,
    }


def _shop_row(built: OrderJobs, job: Job[ScheduledTask], reference: str | None) -> dict[str, object]:
    """A task's values by column, with those of its order."""
    cause = job.row.waited_for
    return _row(job, built.product.model, reference) | {
        "waited_for": cause and cause.kind,
        "waited_for_id": cause and cause.id,
        "product": built.order.product,
        "bay": built.row.bay,
        "needs": ", ".join(f"{resource.id}: {count}" for resource, count in job.needs),
        "assigned": ", ".join(dict.fromkeys(f"{stint.need}: {stint.member.id}" for stint in job.stints)),
        "stints": json.dumps([dump_record(stint) for stint in job.row.assigned], ensure_ascii=False)
        if job.stints
        else None,
        "after_orders": ", ".join(job.awaited),
        "fixed": job.fixed,
        "running": job.running,
        "step": job.step,
        "wait": job.item.wait,
        "order_due": built.order.due,
        "order_ends_at": built.row.ends_at,
        "order_late_hours": built.row.late_hours,
    }


def _cell(value: object) -> object:
    """A value as CSV has it. Text that could start a formula gets an apostrophe."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return format_number(value).replace(",", "")
    if isinstance(value, str):
        return _BEFORE_A_FORMULA.sub("'", visible(value, lines=True))
    return value.isoformat() if isinstance(value, datetime) else value
